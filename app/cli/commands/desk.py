"""`shelve`, `lend`, `return` and `renew`. A copy that is refused does not stop the others."""

from collections.abc import Callable
from datetime import date
from typing import TYPE_CHECKING, Any

from app.cli.context import Commands, Context, iso_date
from app.common import clock
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _

if TYPE_CHECKING:
    from app.circulation.due_dates_and_fines import Lateness
    from app.circulation.holds import Hold
    from app.circulation.loan_lists import Loan

Row = dict[str, Any]


def register(commands: Commands) -> None:
    shelve = commands.add("shelve", _("put new, found or repaired copies on the shelf"), _shelve)
    lend = commands.add("lend", _("lend copies to a member"), _lend)
    take_back = commands.add("return", _("take back copies that are on loan"), _return)
    renew = commands.add("renew", _("renew the loans of copies"), _renew)
    lend.add_argument("member", metavar="MEMBER", help=_("the member's number"))
    for parser in (shelve, lend, take_back, renew):
        parser.add_argument("barcodes", metavar="BARCODE", nargs="+")
        trust = _("take the PC's date as right, though the library has seen a later one")
        parser.add_argument("--trust-clock", action="store_true", help=trust)
    for parser in (lend, take_back, renew):
        parser.add_argument("--date", type=iso_date, help=_("an earlier day, like 2026-12-31"))
    for parser in (lend, renew):
        why = _("set the rules aside, for this reason")
        parser.add_argument("--override", metavar="REASON", default="", help=why)


def _shelve(context: Context) -> None:
    from app.circulation.shelving import shelve

    def one(barcode: str) -> tuple[Row, list[str]]:
        done = shelve(context.library(create=True), barcode, _today())
        item = done.item
        row: Row = {"barcode": item.barcode, "title": item.title, "status": item.status}
        return row, [*_kept(row, done.keep_for)] or [_("On the shelf")]

    _each_copy(context, one)


def _lend(context: Context) -> None:
    from app.circulation.loans import lend
    from app.circulation.members.membership import member_with_card

    library, args = context.library(create=True), context.args
    reader = member_with_card(library, args.member)

    def one(barcode: str) -> tuple[Row, list[str]]:
        done = lend(library, reader.id, barcode, _today(), on=args.date, override=args.override)
        for notice in done.notices:
            context.warn(notice)
        return _loan(done.loan), [done.loan.name, _due(done.loan)]

    _each_copy(context, one)


def _return(context: Context) -> None:
    from app.circulation.loans import return_copy

    def one(barcode: str) -> tuple[Row, list[str]]:
        library = context.library(create=True)
        done = return_copy(library, barcode, _today(), on=context.args.date)
        row = _loan(done.loan) | {"returned": done.loan.ended_on}
        late, kept = _late(context, row, done.late), _kept(row, done.keep_for)
        return row, [done.loan.name, _("Returned"), *late, *kept]

    _each_copy(context, one)


def _renew(context: Context) -> None:
    from app.circulation.loans import renew

    def one(barcode: str) -> tuple[Row, list[str]]:
        library, args = context.library(create=True), context.args
        done = renew(library, barcode, _today(), on=args.date, override=args.override)
        row = _loan(done.loan)
        return row, [done.loan.name, _due(done.loan), *_late(context, row, done.late)]

    _each_copy(context, one)


def _today() -> date:
    return clock.pc_time().date()


def _each_copy(context: Context, act: Callable[[str], tuple[Row, list[str]]]) -> None:
    rows, lines = [], []
    # A barcode given twice is a double scan: it must not use up two renewals.
    for barcode in {code.strip().casefold(): code for code in context.args.barcodes}.values():
        try:
            row, remarks = act(barcode)
        except RefusedError as error:
            context.refuse(error)
        else:
            rows.append(row)
            lines.append("\t".join([row["barcode"], row["title"], *remarks]))
    context.result(rows, lines)


def _loan(loan: "Loan") -> Row:
    return {
        "barcode": loan.item.barcode,
        "title": loan.item.title,
        "member": loan.card,
        "name": loan.name,
        "lent": loan.lent_on,
        "due": loan.due_on,
        "renewals": loan.renewals,
        "rule": loan.rule,
    }


def _due(loan: "Loan") -> str:
    return _("Due {date}").format(date=show_date(loan.due_on))


def _late(context: Context, row: Row, late: "Lateness") -> list[str]:
    from app.circulation.ledger import money

    row.update(days_late=late.days, fine=late.fine)
    return [str(late), money(context.library(), late.fine)] if late.days else []


def _kept(row: Row, hold: "Hold | None") -> list[str]:
    row["keep_for"] = hold.card if hold else None
    return [_("Keep it for {name}").format(name=hold.name)] if hold else []
