"""A member's leaving: the check that nothing is out or owed, and erasing the person."""

from datetime import date

from sqlalchemy import delete, select, update

from app.circulation import hold_queue
from app.circulation.desk_undo import forget_actions
from app.circulation.ledger import balance, money
from app.circulation.loan_lists import loans_of
from app.circulation.members.membership import member, member_row
from app.circulation.members.rejected_rows import erase_rejected_rows
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.connection import empty_journal
from app.models.imports import ImportEntryRow
from app.models.library import Library
from app.models.loans import HoldRow, HoldStatus, LedgerRow, TransactionRow
from app.models.log import log
from app.models.members import PhotoRow
from app.models.operations import ChangeRow

_PERSONAL = (
    *("card", "name", "search_key", "programme", "intake"),
    *("phone", "email", "address", "note", "particulars", "block_reason"),
)


def require_clear(library: Library, member_id: int, today: date) -> None:
    """Refuse, naming what is out and what is owed."""
    with library.reading():
        name, problems = member(library, member_id).name, []
        if loans := loans_of(library, member_id, today):
            titles = ", ".join(f"“{loan.item.title}”" for loan in loans)
            problems.append(_("{name} has not returned {titles}.").format(name=name, titles=titles))
        if owed := balance(library, member_id):
            message = _("{name} still owes {amount}.")
            problems.append(message.format(name=name, amount=money(library, owed)))
    if problems:
        raise RefusedError(" ".join(problems))


def erase_member(library: Library, member_id: int, today: date) -> None:
    """For good. Loans, transactions and sums stay, under a number that is nobody's."""
    with library.writing() as session:
        require_clear(library, member_id, today)
        holds = select(HoldRow).where(HoldRow.member_id == member_id, hold_queue.IS_ACTIVE)
        for hold in session.scalars(holds).all():
            hold_queue.end_hold(library, session, hold, HoldStatus.CANCELLED, today)
        row = member_row(session, member_id)
        # First, so that a file which is open in Excel leaves the member to be erased again.
        erase_rejected_rows(session, library.path, row)
        for name in _PERSONAL:
            setattr(row, name, "")
        # Codes are compared without their outer spaces, so no card can ever have this key.
        row.card_key, row.erased_on = f" {member_id}", today
        session.execute(delete(PhotoRow).filter_by(member_id=member_id))
        session.execute(update(LedgerRow).filter_by(member_id=member_id).values(note=""))
        overridden = update(TransactionRow).filter_by(member_id=member_id)
        session.execute(overridden.values(override_reason=""))
        imported = update(ImportEntryRow).filter_by(member_id=member_id)
        session.execute(imported.values(title="", message="", before=""))
        session.execute(delete(ChangeRow).filter_by(table_name="members", row_id=member_id))
        forget_actions(session)
        log(session, "erase_member", member=member_id)
    # The write-ahead file would keep the old pages until it is next overwritten.
    empty_journal(library.path, wait_ms=200)
