"""How copies and holds find each other. For use inside the desk's transactions."""

from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.circulation.calendar import calendar
from app.circulation.due_dates_and_fines import due_date
from app.circulation.rules import desk_settings
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library
from app.models.loans import HoldRow, HoldStatus
from app.models.quick_reads import quick_rows

IS_ACTIVE = HoldRow.status.in_((HoldStatus.WAITING, HoldStatus.READY))


def _holds(session: Session, condition: str, *values: int | date) -> list[HoldRow]:
    """Each scan asks several times and mostly finds none, so the asking is plain SQL."""
    ids = quick_rows(session, f"SELECT id FROM holds WHERE {condition} ORDER BY id", *values)
    return [session.get_one(HoldRow, hold_id) for (hold_id,) in ids]


def waiting_for(session: Session, record_id: int) -> list[HoldRow]:
    return _holds(session, "record_id = ? AND status = 'waiting'", record_id)


def hold_on_copy(session: Session, copy_id: int) -> HoldRow | None:
    return next(iter(_holds(session, "copy_id = ? AND status = 'ready'", copy_id)), None)


def hold_of_member(session: Session, record_id: int, member_id: int) -> HoldRow | None:
    own = "record_id = ? AND member_id = ? AND status IN ('waiting', 'ready')"
    return next(iter(_holds(session, own, record_id, member_id)), None)


def _others_on_shelf(session: Session, copy: CopyRow) -> int:
    # Counting with a filter keeps SQLite on the record's index, not on that of the status.
    on_shelf = (CopyRow.status == CopyStatus.AVAILABLE) & CopyRow.trashed_at.is_(None)
    count = func.count().filter(on_shelf, CopyRow.id != copy.id)
    return session.execute(select(count).where(CopyRow.record_id == copy.record_id)).scalar_one()


def claim_on(session: Session, copy: CopyRow, member_id: int) -> HoldRow | None:
    """The hold of someone else who would wait longer if this member had the copy."""
    if kept := hold_on_copy(session, copy.id):
        return None if kept.member_id == member_id else kept
    own = hold_of_member(session, copy.record_id, member_id)
    if own and own.status == HoldStatus.READY:
        return None
    ahead = [hold for hold in waiting_for(session, copy.record_id) if not own or hold.id < own.id]
    if ahead and len(ahead) > _others_on_shelf(session, copy):
        return ahead[0]
    return None


def offer(library: Library, session: Session, copy: CopyRow, today: date) -> HoldRow | None:
    """Keep a free copy for the first in the queue, or else put it on the shelf."""
    hold = next(iter(waiting_for(session, copy.record_id)), None)
    copy.status = CopyStatus.ON_HOLD if hold else CopyStatus.AVAILABLE
    if hold:
        hold.status, hold.copy_id = HoldStatus.READY, copy.id
        hold.collect_by = due_date(today, desk_settings(library).hold_days, calendar(library))
    return hold


def end_hold(
    library: Library, session: Session, hold: HoldRow, status: HoldStatus, today: date
) -> None:
    """A copy that was kept for it goes to the next reader."""
    hold.status = status
    if hold.copy_id:
        hold.left_behind = True
        offer(library, session, session.get_one(CopyRow, hold.copy_id), today)


def put_back(library: Library, session: Session, hold: HoldRow, today: date) -> None:
    """Its id keeps its place. A copy that has left the hold shelf is not taken from anybody."""
    copy = session.get(CopyRow, hold.copy_id) if hold.copy_id and hold.left_behind else None
    hold.status, hold.copy_id, hold.collect_by = HoldStatus.WAITING, None, None
    hold.left_behind = False
    if copy and not copy.trashed_at and copy.status in (CopyStatus.AVAILABLE, CopyStatus.ON_HOLD):
        withdraw(session, copy)
        offer(library, session, copy, today)


def withdraw(session: Session, copy: CopyRow) -> None:
    """The reader for whom it was kept waits again, in the same place."""
    if hold := hold_on_copy(session, copy.id):
        hold.status, hold.copy_id, hold.collect_by = HoldStatus.WAITING, None, None
    take_in_hand(session, copy)


def take_in_hand(session: Session, copy: CopyRow) -> None:
    """A copy that is scanned no longer lies forgotten on the hold shelf."""
    for hold in _holds(session, "copy_id = ? AND left_behind", copy.id):
        hold.left_behind = False


def uncollected(session: Session, today: date) -> list[HoldRow]:
    return _holds(session, "status = 'ready' AND collect_by < ?", today)


def expire_uncollected(library: Library, session: Session, today: date) -> None:
    for hold in uncollected(session, today):
        end_hold(library, session, hold, HoldStatus.EXPIRED, today)
