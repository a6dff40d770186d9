"""The wording of what the desk hands out: notices, clearance letters, slips and receipts."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from sqlalchemy import select

from app.catalogue.profile import profile
from app.circulation.holds import holds_of
from app.circulation.ledger import LedgerEntry, balance, money, settled_by
from app.circulation.loan_lists import Loan, loans_of, loans_overdue
from app.circulation.members.erasure import require_clear
from app.circulation.members.intakes import end_memberships
from app.circulation.members.member_lists import listed_members
from app.circulation.members.membership import Member, member, member_row
from app.common.dates import show_date
from app.common.i18n import N_, _, ngettext
from app.common.money import show_money
from app.models.library import Library
from app.models.loans import EntryKind
from app.models.log import log
from app.models.members import MemberRow
from app.printing.letter_to_reader import Letter

CLEARANCE_WARNS_FOR = timedelta(days=180)
"""Some come back for a higher degree, and must not be warned of for ever."""
_ENTRY_LINES: dict[str, str] = {
    EntryKind.PAYMENT: N_("Paid: {amount}"),
    EntryKind.WAIVER: N_("Waived: {amount}"),
    EntryKind.CHARGE: N_("Charged: {amount}"),
}


@dataclass(frozen=True)
class Notice:
    member: Member
    loans: list[Loan]
    letter: Letter


def overdue_notices(library: Library, today: date) -> list[Notice]:
    """One for each member with something overdue, the longest overdue first."""
    with library.reading():
        late = defaultdict[int, list[Loan]](list)
        for loan in loans_overdue(library, today):
            late[loan.member_id].append(loan)
        sender, currency = _letterhead(library), profile(library).currency
        members = listed_members(library, list(late))
    notices = []
    for listed in members:
        reader, loans = listed.member, late[listed.member.id]
        letter = Letter(
            sender=sender,
            date=show_date(today),
            subject=_("Overdue notice"),
            addressee=_address(reader),
            opening=_overdue_opening(reader, len(loans)),
            items=[_overdue_item(loan, currency) for loan in loans],
            closing=_overdue_closing(loans, listed.owed, currency),
        )
        notices.append(Notice(reader, loans, letter))
    return notices


def issue_clearance(
    library: Library, member_id: int, today: date, *, end_membership: bool = False
) -> Letter:
    """Only when nothing is out or owed."""
    with library.writing() as session:
        require_clear(library, member_id, today)
        reader = member(library, member_id)
        member_row(session, member_id).cleared_on = today
        if end_membership:
            end_memberships(library, [member_id], today)
        log(session, "issue_clearance", member=member_id)
    facts = [
        (_("Name"), reader.name),
        (_("Member number"), reader.card),
        (_("Category"), reader.category),
        (_("Programme"), reader.details.programme),
    ]
    clear = _("On {date} this member has nothing on loan from the library and owes it nothing.")
    return Letter(
        sender=_letterhead(library),
        date=show_date(today),
        subject=_("Library clearance letter"),
        opening=[_("To whom it may concern,"), _("This letter is issued for:")],
        facts=[fact for fact in facts if fact[1]],
        closing=[clear.format(date=show_date(today))],
        signed_by=_("Signature and stamp of the library"),
    )


def clearance_note(library: Library, member_id: int, today: date | None = None) -> str:
    """That a letter was issued, if one was. Given `today`, only while the desk warns of it."""
    with library.reading() as session:
        issued = session.scalar(select(MemberRow.cleared_on).filter_by(id=member_id))
    if issued is None or (today and today - issued > CLEARANCE_WARNS_FOR):
        return ""
    return _("A clearance letter was issued on {date}.").format(date=show_date(issued))


def loan_slip(library: Library, member_id: int, today: date) -> list[str]:
    with library.reading():
        lines = _slip_head(library, _("Loan slip"), member(library, member_id), today)
        loans = loans_of(library, member_id, today)
        for loan in loans:
            due = _("Due {date}").format(date=show_date(loan.due_on, weekday=True))
            lines += [f"{loan.item.title} ({loan.item.barcode})", due, ""]
        if not loans:
            lines += [_("Nothing on loan"), ""]
        for hold in holds_of(library, member_id):
            lines += [_("Hold: {title}").format(title=hold.title), hold.state_for_reader, ""]
        if owed := balance(library, member_id):
            lines.append(_("Unpaid: {amount}.").format(amount=money(library, owed)))
    return lines


def receipt(library: Library, entry: LedgerEntry) -> list[str]:
    """It reads the same whenever it is printed again."""
    title = _("Receipt no. {number}").format(number=entry.id)
    purposes = [
        _("For: {charge} ({date}), {amount}").format(
            charge=charge.description, date=show_date(charge.day), amount=money(library, part)
        )
        for charge, part in settled_by(library, entry)
    ]
    own = entry.description if entry.kind == EntryKind.CHARGE else entry.note
    return [
        *_slip_head(library, title, member(library, entry.member_id), entry.day),
        entry_line(library, entry),
        *filter(None, [*purposes, own]),
        _("Still owed: {amount}").format(amount=money(library, entry.balance)),
    ]


def entry_line(library: Library, entry: LedgerEntry) -> str:
    return _(_ENTRY_LINES[entry.kind]).format(amount=money(library, entry.amount))


def _letterhead(library: Library) -> list[str]:
    who = profile(library)
    return list(filter(None, [who.name or _("The library"), who.institution, who.city]))


def _address(reader: Member) -> list[str]:
    details = reader.details
    return list(
        filter(None, [f"{reader.name} ({reader.card})", details.programme, details.address])
    )


def _slip_head(library: Library, title: str, reader: Member, day: date) -> list[str]:
    return [_letterhead(library)[0], title, show_date(day), _address(reader)[0], ""]


def _overdue_opening(reader: Member, count: int) -> list[str]:
    request = ngettext(
        "This item is overdue. Please return or renew it as soon as you can.",
        "These items are overdue. Please return or renew them as soon as you can.",
        count,
    )
    return [_("Dear {name},").format(name=reader.name), request]


def _overdue_item(loan: Loan, currency: str) -> tuple[str, str]:
    facts = [_("Due {date}").format(date=show_date(loan.due_on)), str(loan.late)]
    if loan.late.fine:
        facts.append(_("Fine so far {amount}").format(amount=show_money(loan.late.fine, currency)))
    return f"{loan.item.title} ({loan.item.barcode})", " · ".join(facts)


def _overdue_closing(loans: list[Loan], owed: int, currency: str) -> list[str]:
    lines, fines = [], sum(loan.late.fine for loan in loans)
    if owed:
        lines.append(_("Unpaid from before: {amount}.").format(amount=show_money(owed, currency)))
    if fines:
        total = _("In all, {amount} is payable if everything comes back today.")
        lines.append(total.format(amount=show_money(fines + owed, currency)))
    return [*lines, _("Thank you.")]
