"""Placing, cancelling and listing holds. One whose title or copy is in the trash is not listed."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from typing import Any

from sqlalchemy import ColumnElement, Select, bindparam, func, join, select, true
from sqlalchemy.orm import Session, aliased

from app.circulation import hold_queue
from app.circulation.desk_copy import count_transaction, pass_obstacles
from app.circulation.desk_undo import forget_actions, undoable
from app.circulation.members.membership import member
from app.circulation.rules import rule_for, rules
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.base import condition
from app.models.copies import LIVE_COPY, CopyRow, CopyStatus
from app.models.counts import READY_HOLD
from app.models.library import Library
from app.models.loans import IS_OUT, HoldRow, HoldStatus, LoanRow, TransactionKind
from app.models.log import log
from app.models.members import MemberRow
from app.models.records import RecordRow

LAPSED_SHOWN = timedelta(days=30)
_IS_CURRENT = hold_queue.IS_ACTIVE | (HoldRow.left_behind == true())
_IS_READY = condition(READY_HOLD)
_OF_MEMBER = hold_queue.IS_ACTIVE & (HoldRow.member_id == bindparam("key"))
_LAPSED_OF_MEMBER = (HoldRow.status == HoldStatus.EXPIRED) & (HoldRow.member_id == bindparam("key"))
_WITH_ID = HoldRow.id == bindparam("key")
_WITH_COPIES = join(HoldRow, RecordRow).outerjoin(CopyRow, CopyRow.id == HoldRow.copy_id)
_COUNT_CURRENT = select(func.count()).select_from(_WITH_COPIES).where(LIVE_COPY, _IS_CURRENT)
_OWN_COLUMNS = ("id", "record_id", "member_id", "status", "placed_on", "collect_by", "left_behind")


@dataclass(frozen=True)
class Hold:
    id: int
    record_id: int
    title: str
    call_number: str
    member_id: int
    name: str
    card: str
    status: str
    placed_on: date
    barcode: str
    """Of the copy that is or was kept."""
    collect_by: date | None
    left_behind: bool
    """It is over, but its copy still lies on the hold shelf."""
    place: int
    """Among those who wait for the title, from 1; otherwise 0."""
    on_shelf: bool
    """A copy stands on the shelf for this reader, and should be fetched and scanned."""

    @property
    def state(self) -> str:
        """With what the assistant has to do about it."""
        if self.on_shelf:
            return _("Fetch {number} and scan it").format(number=self.call_number)
        if self.status in (HoldStatus.WAITING, HoldStatus.READY):
            return self.state_for_reader
        if self.collect_by and not self.left_behind:
            return _("Not collected by {date}").format(date=show_date(self.collect_by))
        return _("Hold is over: scan {barcode} to clear it").format(barcode=self.barcode)

    @property
    def state_for_reader(self) -> str:
        if self.collect_by:
            return _("To collect by {date}").format(date=show_date(self.collect_by))
        if self.place == 1:
            return _("First in the queue")
        return _("Number {place} in the queue").format(place=self.place)


def place_hold(
    library: Library, member_id: int, record_id: int, today: date, *, override: str = ""
) -> Hold:
    with undoable(library, "hold", today) as action:
        session, action.record_id, action.member_id = action.session, record_id, member_id
        hold_queue.expire_uncollected(library, session, today)
        reader, record = member(library, member_id), session.get(RecordRow, record_id)
        if record is None or record.trashed_at:
            raise RefusedError(_("This record is no longer in the library."))
        if problem := _why_pointless(session, record_id, member_id):
            raise RefusedError(problem.format(name=reader.name, title=record.title))
        obstacles = reader.obstacles(today)
        rule = rule_for(rules(library), reader.details.category_id, record.material_type_id)
        if rule.reference_only:
            obstacles.append(_("“{title}” is for reference only.").format(title=record.title))
        reason = pass_obstacles(action, obstacles, override)
        row = HoldRow(
            record_id=record_id, member_id=member_id, status=HoldStatus.WAITING, placed_on=today
        )
        session.add(row)
        count_transaction(session, TransactionKind.HOLD, today, record_id, member_id, reason)
        session.flush()
        return hold_of(library, row)


def cancel_hold(library: Library, hold_id: int, today: date) -> None:
    with undoable(library, "cancel_hold", today) as action:
        row = action.session.scalar(
            select(HoldRow).where(HoldRow.id == hold_id, hold_queue.IS_ACTIVE)
        )
        if row is None:
            raise RefusedError(_("This hold is already over."))
        action.record_id, action.member_id = row.record_id, row.member_id
        hold_queue.end_hold(library, action.session, row, HoldStatus.CANCELLED, today)


def expire_holds(library: Library, today: date) -> None:
    """Call before showing holds. It writes only when a hold's last day has passed."""
    with library.reading() as session:
        count = len(hold_queue.uncollected(session, today))
    if count:
        with library.writing() as session:
            hold_queue.expire_uncollected(library, session, today)
            forget_actions(session)
            log(session, "expire_holds", count=count)


def put_back_hold(library: Library, hold_id: int, today: date) -> Hold:
    """An expired hold gets its place again, and its copy if that is still on the hold shelf."""
    with undoable(library, "hold", today) as action:
        session = action.session
        row = session.get(HoldRow, hold_id)
        if row is None or row.status != HoldStatus.EXPIRED:
            raise RefusedError(_("Only a hold that was not collected in time can be put back."))
        action.record_id, action.member_id = row.record_id, row.member_id
        reader, record = member(library, row.member_id), session.get_one(RecordRow, row.record_id)
        if record.trashed_at:
            raise RefusedError(_("This record is no longer in the library."))
        if problem := _why_pointless(session, row.record_id, row.member_id):
            raise RefusedError(problem.format(name=reader.name, title=record.title))
        hold_queue.put_back(library, session, row, today)
        session.flush()
        return hold_of(library, row)


def put_back_holds_ended_early(library: Library, today: date) -> int:
    """Those that have expired although their last day is still to come."""
    early = select(HoldRow.id).filter_by(status=HoldStatus.EXPIRED, left_behind=True)
    count = 0
    with library.writing() as session:
        for hold_id in session.scalars(
            early.where(HoldRow.collect_by >= today).order_by(HoldRow.id)
        ).all():
            with suppress(RefusedError):
                put_back_hold(library, hold_id, today)
                count += 1
    return count


def current_holds(library: Library) -> list[Hold]:
    """Those to fetch, collect or clear come before those that only wait."""
    found = _holds(library, _IS_CURRENT)
    return sorted(found, key=lambda hold: hold.place > 0 and not hold.on_shelf)


def count_current_holds(library: Library) -> int:
    with library.reading() as session:
        return session.execute(_COUNT_CURRENT).scalar_one()


def holds_to_collect(library: Library) -> list[Hold]:
    return _holds(library, _IS_READY)


def holds_of(library: Library, member_id: int) -> list[Hold]:
    return _holds(library, _OF_MEMBER, member_id)


def lapsed_holds_of(library: Library, member_id: int, today: date) -> list[Hold]:
    """Those that were lately not collected, and can be put back."""
    since = today - LAPSED_SHOWN
    lapsed = _holds(library, _LAPSED_OF_MEMBER, member_id)
    return [hold for hold in lapsed if hold.collect_by and hold.collect_by >= since]


def hold_of(library: Library, row: HoldRow) -> Hold:
    return _holds(library, _WITH_ID, row.id)[0]


def _holds(library: Library, condition: ColumnElement[bool], key: int = 0) -> list[Hold]:
    with library.reading() as session:
        return [_hold(**row) for row in session.execute(_query(condition), {"key": key}).mappings()]


@cache
def _query(condition: ColumnElement[bool]) -> Select[Any]:
    other, shelved = aliased(HoldRow), aliased(CopyRow)
    # Filters, rather than conditions, keep SQLite on each table's index of records.
    waiting = func.count().filter(other.status == HoldStatus.WAITING, other.id <= HoldRow.id)
    free = func.count().filter(shelved.status == CopyStatus.AVAILABLE, shelved.trashed_at.is_(None))
    return (
        select(
            *(getattr(HoldRow, name) for name in _OWN_COLUMNS),
            RecordRow.title,
            RecordRow.call_number,
            MemberRow.name,
            MemberRow.card,
            func.coalesce(CopyRow.barcode, "").label("barcode"),
            select(waiting).where(other.record_id == HoldRow.record_id).label("place"),
            select(free).where(shelved.record_id == HoldRow.record_id).label("free"),
        )
        .select_from(_WITH_COPIES)
        .join(MemberRow, MemberRow.id == HoldRow.member_id)
        .where(LIVE_COPY, condition)
        .order_by(HoldRow.id)
    )


def _hold(place: int, free: int, **values: Any) -> Hold:
    place = place if values["status"] == HoldStatus.WAITING else 0
    return Hold(place=place, on_shelf=0 < place <= free, **values)


def _why_pointless(session: Session, record_id: int, member_id: int) -> str:
    if hold_queue.hold_of_member(session, record_id, member_id):
        return _("{name} already has a hold on “{title}”.")
    out = session.scalars(select(LoanRow.record_id).where(LoanRow.member_id == member_id, IS_OUT))
    if record_id in out.all():
        return _("{name} already has “{title}” on loan.")
    statuses = session.scalars(
        select(CopyRow.status).where(CopyRow.record_id == record_id, CopyRow.trashed_at.is_(None))
    )
    if set(statuses) <= {CopyStatus.LOST}:
        return _("The library has no copy of “{title}” to keep.")
    return ""
