"""Putting a copy on the shelf, and taking one out of use as lost or damaged."""

from dataclasses import dataclass
from datetime import date

from app.circulation import hold_queue
from app.circulation.calendar import calendar
from app.circulation.desk_copy import Item, begin_with_copy, item_of, last_loan, open_loan
from app.circulation.desk_undo import undoable
from app.circulation.holds import Hold, hold_of
from app.circulation.ledger import charge_for_loan
from app.circulation.loans import end_loan
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.copies import CopyStatus
from app.models.library import Library
from app.models.loans import Cause
from app.models.members import MemberRow


@dataclass(frozen=True)
class Shelved:
    item: Item
    was: str
    """The status before."""
    keep_for: Hold | None


@dataclass(frozen=True)
class Withdrawn:
    item: Item
    name: str
    """Of the member who had it last, if any."""
    charged: int
    """With any fine for lateness."""


def shelve(library: Library, barcode: str, today: date) -> Shelved:
    """For a new, found or repaired copy, or one fetched for a hold. Harmless to repeat."""
    with undoable(library, "shelve", today) as action:
        session = action.session
        hold_queue.expire_uncollected(library, session, today)
        copy = begin_with_copy(library, action, barcode)
        if loan := open_loan(session, copy.id):
            message = _("“{title}” ({code}) is on loan to {name}. Return it instead.")
            title, reader = item_of(session, copy).title, session.get_one(MemberRow, loan.member_id)
            raise RefusedError(message.format(title=title, code=copy.barcode, name=reader.name))
        was = copy.status
        hold_queue.take_in_hand(session, copy)
        hold = hold_queue.hold_on_copy(session, copy.id)
        hold = hold or hold_queue.offer(library, session, copy, today)
        return Shelved(item_of(session, copy), was, hold_of(library, hold) if hold else None)


def mark_lost(library: Library, barcode: str, today: date, charge: int = 0) -> Withdrawn:
    """Ends its loan, if any. The charge goes to the member who had it last."""
    return _withdraw(library, barcode, today, Cause.LOST, charge)


def mark_damaged(library: Library, barcode: str, today: date, charge: int = 0) -> Withdrawn:
    """Returns it, if it is out. The charge goes to the member who had it last."""
    return _withdraw(library, barcode, today, Cause.DAMAGED, charge)


def _withdraw(library: Library, barcode: str, today: date, cause: Cause, charge: int) -> Withdrawn:
    status = CopyStatus(cause)
    with undoable(library, cause, today) as action:
        session = action.session
        copy = begin_with_copy(library, action, barcode)
        if copy.status == status:
            raise RefusedError(_("Copy {code} is already marked so.").format(code=copy.barcode))
        loan = last_loan(session, copy.id)
        reader = session.get_one(MemberRow, loan.member_id) if loan else None
        if charge < 0:
            raise RefusedError(_("Type an amount above zero."), field="charge")
        if charge and (reader is None or reader.erased_on):
            raise RefusedError(_("There is no borrower to charge."), field="charge")
        fine = 0
        if loan and loan.ended_on is None:
            action.member_id = loan.member_id
            fine = end_loan(session, loan, today, calendar(library), lost=cause is Cause.LOST).fine
        if loan:
            charge_for_loan(session, loan, cause, charge, today)
        hold_queue.withdraw(session, copy)
        copy.status = status
        return Withdrawn(item_of(session, copy), reader.name if reader else "", charge + fine)
