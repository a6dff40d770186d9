"""Fines: a dated ledger of charges, payments and waivers. Nobody is ever in credit."""

from dataclasses import dataclass
from datetime import date

from sqlalchemy import bindparam, case, func, select
from sqlalchemy.orm import Session

from app.catalogue.profile import profile
from app.circulation.desk_copy import last_loan
from app.circulation.desk_undo import undoable
from app.circulation.members.membership import member_row
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.common.money import show_money
from app.common.text import clean_line
from app.models.library import Library
from app.models.loans import Cause, EntryKind, LedgerRow, LoanRow
from app.models.members import MemberRow
from app.models.records import RecordRow

OWED = func.sum(
    case((LedgerRow.kind == EntryKind.CHARGE, LedgerRow.amount), else_=-LedgerRow.amount)
)
"""The balance of the ledger rows that a query covers."""
_BALANCE = select(OWED).where(LedgerRow.member_id == bindparam("member"))

ENTRY_NAMES: dict[str, str] = {
    Cause.LATE: N_("Late fine"),
    Cause.LOST: N_("Charge for loss"),
    Cause.DAMAGED: N_("Charge for damage"),
    EntryKind.CHARGE: N_("Other charge"),
    EntryKind.PAYMENT: N_("Payment"),
    EntryKind.WAIVER: N_("Waiver"),
}


@dataclass(frozen=True)
class LedgerEntry:
    id: int
    member_id: int
    day: date
    kind: str
    amount: int
    cause: str
    title: str
    note: str
    balance: int
    """What was owed after it."""

    @property
    def description(self) -> str:
        return ": ".join(
            filter(None, [_(ENTRY_NAMES[self.cause or self.kind]), self.title, self.note])
        )


def money(library: Library, amount: int) -> str:
    return show_money(amount, profile(library).currency)


def balance(library: Library, member_id: int) -> int:
    """Charged and unpaid. The fine of a book that is still out is charged when it comes back."""
    with library.reading() as session:
        return session.scalar(_BALANCE, {"member": member_id}) or 0


def ledger_of(library: Library, member_id: int) -> list[LedgerEntry]:
    """In the order of entry."""
    query = (
        select(LedgerRow, func.coalesce(RecordRow.title, ""), OWED.over(order_by=LedgerRow.id))
        .outerjoin(LoanRow, LoanRow.id == LedgerRow.loan_id)
        .outerjoin(RecordRow, RecordRow.id == LoanRow.record_id)
        .where(LedgerRow.member_id == member_id)
        .order_by(LedgerRow.id)
    )
    with library.reading() as session:
        return [
            LedgerEntry(
                row.id, member_id, row.day, row.kind, row.amount, row.cause, title, row.note, owed
            )
            for row, title, owed in session.execute(query)
        ]


def settled_by(library: Library, entry: LedgerEntry) -> list[tuple[LedgerEntry, int]]:
    """The charges that a payment or waiver met, oldest first, and how much of each."""
    if entry.kind == EntryKind.CHARGE:
        return []
    earlier = [one for one in ledger_of(library, entry.member_id) if one.id < entry.id]
    met_before = sum(one.amount for one in earlier if one.kind != EntryKind.CHARGE)
    settled, charged = [], 0
    for one in earlier:
        if one.kind == EntryKind.CHARGE:
            start, charged = max(charged, met_before), charged + one.amount
            if (part := min(charged, met_before + entry.amount) - start) > 0:
                settled.append((one, part))
    return settled


def loss_charge_note(library: Library, copy_id: int) -> str:
    """For a lost copy that has turned up. Empty if its last borrower was not charged."""
    with library.reading() as session:
        if (loan := last_loan(session, copy_id)) is None:
            return ""
        charges = select(func.sum(LedgerRow.amount)).filter_by(loan_id=loan.id, cause=Cause.LOST)
        amount, reader = session.scalar(charges), session.get_one(MemberRow, loan.member_id)
        if not amount or reader.erased_on:
            return ""
        if balance(library, reader.id):
            note = _("{name} was charged {amount} for it. What is unpaid can be waived in Fines.")
        else:
            note = _("{name} was charged {amount} for it, and owes nothing now.")
        return note.format(name=f"{reader.name} ({reader.card})", amount=money(library, amount))


def pay(library: Library, member_id: int, amount: int, today: date, note: str = "") -> LedgerEntry:
    return _enter(library, member_id, EntryKind.PAYMENT, amount, today, note)


def waive(library: Library, member_id: int, amount: int, today: date, note: str) -> LedgerEntry:
    return _enter(library, member_id, EntryKind.WAIVER, amount, today, note)


def charge(library: Library, member_id: int, amount: int, today: date, note: str) -> LedgerEntry:
    return _enter(library, member_id, EntryKind.CHARGE, amount, today, note)


def charge_for_loan(session: Session, loan: LoanRow, cause: Cause, amount: int, day: date) -> None:
    if amount > 0:
        entry = LedgerRow(day=day, kind=EntryKind.CHARGE, amount=amount, cause=cause)
        entry.member_id, entry.loan_id = loan.member_id, loan.id
        session.add(entry)


def _enter(
    library: Library, member_id: int, kind: EntryKind, amount: int, today: date, note: str
) -> LedgerEntry:
    note = clean_line(note)
    if amount <= 0:
        raise RefusedError(_("Type an amount above zero."), field="amount")
    if not note and kind is not EntryKind.PAYMENT:
        raise RefusedError(_("Type the reason."), field="note")
    with undoable(library, kind, today) as action:
        action.member_id = member_id
        name = member_row(action.session, member_id).name
        owed = balance(library, member_id)
        if kind is not EntryKind.CHARGE and amount > owed:
            message = _("That is more than the {amount} that {name} owes.")
            raise RefusedError(
                message.format(amount=money(library, owed), name=name), field="amount"
            )
        action.session.add(
            LedgerRow(member_id=member_id, day=today, kind=kind, amount=amount, note=note)
        )
        return ledger_of(library, member_id)[-1]
