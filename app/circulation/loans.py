"""Lending, returning and renewing. `on` back-dates; `override` is a reason to set a rule aside."""

from dataclasses import dataclass
from datetime import date

from sqlalchemy.orm import Session

from app.circulation import hold_queue
from app.circulation.calendar import Calendar, calendar
from app.circulation.desk_copy import (
    begin_with_copy,
    count_transaction,
    counted_as,
    item_of,
    last_loan,
    open_loan,
    pass_obstacles,
)
from app.circulation.desk_undo import Action, undoable
from app.circulation.due_dates_and_fines import Lateness, due_date, lateness
from app.circulation.holds import Hold, hold_of
from app.circulation.ledger import charge_for_loan, loss_charge_note
from app.circulation.loan_lists import Loan, loan_of
from app.circulation.members.membership import Member, member
from app.circulation.rules import Rule, rule_for, rule_name, rules
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library
from app.models.loans import Cause, HoldStatus, LoanRow, TransactionKind
from app.models.members import MemberRow
from app.models.quick_reads import keep, quick_rows
from app.models.records import RecordRow

EARLIEST_YEAR = 1950
_TYPES_OUT = "SELECT material_type_id FROM loans WHERE member_id = ? AND ended_on IS NULL"


@dataclass(frozen=True)
class Lent:
    loan: Loan
    rule: Rule
    notices: list[str]


@dataclass(frozen=True)
class Renewed:
    loan: Loan
    rule: Rule
    late: Lateness
    """How late it was; the fine has been charged."""


@dataclass(frozen=True)
class Returned:
    loan: Loan
    late: Lateness
    keep_for: Hold | None


def lend(
    library: Library,
    member_id: int,
    barcode: str,
    today: date,
    *,
    on: date | None = None,
    override: str = "",
) -> Lent:
    day = _checked_day(on, today)
    with undoable(library, "lend", today) as action:
        session, action.member_id = action.session, member_id
        hold_queue.expire_uncollected(library, session, today)
        reader, copy = member(library, member_id), begin_with_copy(library, action, barcode)
        _refuse_if_out(session, copy)
        choices = rules(library)
        rule = _rule(session, choices, copy, reader)
        obstacles = [
            *_obstacles(session, copy, reader, rule, day),
            *_obstacles_to_lending(session, copy, day),
            *_over_limit(session, choices, reader, rule),
        ]
        reason = pass_obstacles(action, obstacles, override)
        notices = _take_for_loan(library, session, copy, member_id, today)
        closures = calendar(library)
        loan = LoanRow(copy_id=copy.id, **counted_as(session, copy.record_id, member_id))
        loan.lent_on, loan.due_on = day, due_date(day, rule.loan_days, closures)
        _apply_terms(library, loan, rule)
        session.add(loan)
        count_transaction(session, TransactionKind.LOAN, day, copy.record_id, member_id, reason)
        session.flush()
        return Lent(loan_of(session, loan, today, closures), rule, notices)


def return_copy(library: Library, barcode: str, today: date, *, on: date | None = None) -> Returned:
    with undoable(library, "return", today) as action:
        session = action.session
        hold_queue.expire_uncollected(library, session, today)
        copy, loan, day = _begin_with_loan(library, action, barcode, on, today)
        closures = calendar(library)
        late = end_loan(session, loan, day, closures)
        hold = hold_queue.offer(library, session, copy, today)
        keep_for = hold_of(library, hold) if hold else None
        return Returned(loan_of(session, loan, today, closures), late, keep_for)


def renew(
    library: Library, barcode: str, today: date, *, on: date | None = None, override: str = ""
) -> Renewed:
    """Another period under today's rule, from the due date or, if that has passed, from the day."""
    with undoable(library, "renew", today) as action:
        session = action.session
        hold_queue.expire_uncollected(library, session, today)
        copy, loan, day = _begin_with_loan(library, action, barcode, on, today)
        reader = member(library, loan.member_id)
        rule = _rule(session, rules(library), copy, reader)
        obstacles = _obstacles(session, copy, reader, rule, day)
        if loan.renewals >= rule.most_renewals:
            message = _("No renewals are left for “{title}”: the rule allows {count}.")
            title = item_of(session, copy).title
            obstacles.append(message.format(title=title, count=rule.most_renewals))
        reason = pass_obstacles(action, obstacles, override)
        closures = calendar(library)
        late = _charge_lateness(session, loan, day, closures)
        loan.due_on = due_date(max(day, loan.due_on), rule.loan_days, closures)
        loan.renewals, loan.renewed_on = loan.renewals + 1, day
        _apply_terms(library, loan, rule)
        count_transaction(session, TransactionKind.RENEWAL, day, copy.record_id, reader.id, reason)
        return Renewed(loan_of(session, loan, today, closures), rule, late)


def end_loan(
    session: Session, loan: LoanRow, day: date, closures: Calendar, *, lost: bool = False
) -> Lateness:
    loan.ended_on, loan.lost = day, lost
    if not lost:
        count_transaction(session, TransactionKind.RETURN, day, loan.record_id, loan.member_id)
    return _charge_lateness(session, loan, day, closures)


def _checked_day(on: date | None, today: date) -> date:
    if on and on > today:
        message = _("{date} has not come yet. Give today's date or an earlier one.")
        raise RefusedError(message.format(date=show_date(on)), field="date")
    if on and on.year < EARLIEST_YEAR:
        message = _("The year {year} is too long ago. Check the date.")
        raise RefusedError(message.format(year=on.year), field="date")
    return on or today


def _begin_with_loan(
    library: Library, action: Action, barcode: str, on: date | None, today: date
) -> tuple[CopyRow, LoanRow, date]:
    day = _checked_day(on, today)
    copy = begin_with_copy(library, action, barcode)
    loan, title = open_loan(action.session, copy.id), item_of(action.session, copy).title
    if loan is None:
        message = _("“{title}” ({code}) is not on loan.")
        raise RefusedError(message.format(title=title, code=copy.barcode))
    if on is None:
        # Lent under a clock that ran ahead. It could otherwise not come back until that day.
        loan.lent_on = min(loan.lent_on, day)
        loan.renewed_on = loan.renewed_on and min(loan.renewed_on, day)
    if day < (since := loan.renewed_on or loan.lent_on):
        message = _("“{title}” was lent or renewed on {date}. Give that date or a later one.")
        raise RefusedError(message.format(title=title, date=show_date(since)), field="date")
    action.member_id = loan.member_id
    keep(action.session, action.session.get_one(MemberRow, loan.member_id))
    return copy, loan, day


def _refuse_if_out(session: Session, copy: CopyRow) -> None:
    if loan := open_loan(session, copy.id):
        raise RefusedError(
            _("“{title}” ({code}) is already on loan to {name}, due {date}.").format(
                title=item_of(session, copy).title,
                code=copy.barcode,
                name=session.get_one(MemberRow, loan.member_id).name,
                date=show_date(loan.due_on),
            )
        )


def _rule(session: Session, choices: list[Rule], copy: CopyRow, reader: Member) -> Rule:
    type_id = session.get_one(RecordRow, copy.record_id).material_type_id
    return rule_for(choices, reader.details.category_id, type_id)


def _apply_terms(library: Library, loan: LoanRow, rule: Rule) -> None:
    loan.rule = rule_name(library, rule)
    loan.fine_per_day, loan.fine_cap = rule.fine_per_day, rule.fine_cap
    loan.grace_days, loan.fines_closed_days = rule.grace_days, rule.fines_closed_days


def _obstacles(session: Session, copy: CopyRow, reader: Member, rule: Rule, day: date) -> list[str]:
    """To a loan and a renewal alike."""
    found, title = reader.obstacles(day), item_of(session, copy).title
    if rule.reference_only:
        found.append(_("“{title}” is for reference only.").format(title=title))
    if hold := hold_queue.claim_on(session, copy, reader.id):
        name = session.get_one(MemberRow, hold.member_id).name
        found.append(_("{name} has a hold on “{title}”.").format(name=name, title=title))
    return found


def _obstacles_to_lending(session: Session, copy: CopyRow, day: date) -> list[str]:
    found = []
    if copy.status == CopyStatus.DAMAGED:
        found.append(_("Copy {code} is marked as damaged.").format(code=copy.barcode))
    earlier = last_loan(session, copy.id)
    if earlier and earlier.ended_on and day < earlier.ended_on:
        message = _("The last loan of copy {code} only ended on {date}.")
        found.append(message.format(code=copy.barcode, date=show_date(earlier.ended_on)))
    return found


def _over_limit(session: Session, choices: list[Rule], reader: Member, rule: Rule) -> list[str]:
    """A rule's limit counts the loans that fall under that rule."""
    category_id = reader.details.category_id
    out = quick_rows(session, _TYPES_OUT, reader.id)
    count = sum(rule_for(choices, category_id, type_id) == rule for (type_id,) in out)
    message = ngettext(
        "{name} already has {count} item out, and the limit is {limit}.",
        "{name} already has {count} items out, and the limit is {limit}.",
        count,
    )
    full = message.format(name=reader.name, count=count, limit=rule.most_loans)
    return [full] if count >= rule.most_loans else []


def _take_for_loan(
    library: Library, session: Session, copy: CopyRow, member_id: int, today: date
) -> list[str]:
    """Settle the copy's status and holds, and return what she should be told."""
    notices = []
    if copy.status == CopyStatus.PROCESSING:
        message = _("Copy {code} was still in processing, and has now been shelved.")
        notices.append(message.format(code=copy.barcode))
    elif copy.status == CopyStatus.LOST:
        message = _("Copy {code} was marked as lost, and now counts as found.")
        notices.append(message.format(code=copy.barcode))
        notices += filter(None, [loss_charge_note(library, copy.id)])
    hold_queue.withdraw(session, copy)
    copy.status = CopyStatus.ON_LOAN
    if own := hold_queue.hold_of_member(session, copy.record_id, member_id):
        hold_queue.end_hold(library, session, own, HoldStatus.COLLECTED, today)
        if own.copy_id:
            message = _("Copy {code} was being kept for this member. Scan it to clear it.")
            notices.append(message.format(code=session.get_one(CopyRow, own.copy_id).barcode))
    return notices


def _charge_lateness(session: Session, loan: LoanRow, day: date, closures: Calendar) -> Lateness:
    late = lateness(loan, day, closures)
    loan.fined += late.fine
    charge_for_loan(session, loan, Cause.LATE, late.fine, day)
    return late
