"""Taking back desk actions, latest first. Each action's changes to rows are noted as it runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from typing import Any

from sqlalchemy import Date, bindparam, delete, event, inspect, select
from sqlalchemy.orm import Session

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.models.base import Base
from app.models.copies import LIVE_COPY, CopyRow
from app.models.library import Library
from app.models.loans import HoldRow, LedgerRow, LoanRow, TransactionRow, UndoRow
from app.models.log import log
from app.models.quick_reads import quick_value
from app.models.records import RecordRow

MOST_ACTIONS = 50

_TABLES: dict[str, type[Base]] = {
    table.__tablename__: table for table in (CopyRow, LoanRow, HoldRow, LedgerRow, TransactionRow)
}
# Rows of other tables refer to these, so theirs are deleted first.
_DELETED_LAST = LoanRow.__tablename__
_LATEST = select(UndoRow).order_by(UndoRow.id.desc()).limit(1)
_FORGET = delete(UndoRow).where(UndoRow.id <= bindparam("last"))
_DESCRIPTIONS = {
    "shelve": N_("Shelving “{title}”"),
    "lend": N_("Lending “{title}” to {name}"),
    "return": N_("Returning “{title}” from {name}"),
    "renew": N_("Renewing “{title}” for {name}"),
    "lost": N_("Marking “{title}” as lost"),
    "damaged": N_("Marking “{title}” as damaged"),
    "hold": N_("Placing a hold on “{title}” for {name}"),
    "cancel_hold": N_("Cancelling the hold on “{title}” for {name}"),
    "charge": N_("Charging {name}"),
    "payment": N_("Taking a payment from {name}"),
    "waiver": N_("Waiving a fine for {name}"),
}


@dataclass
class Action:
    """An operation fills in what it is about, for the log and for the Undo button."""

    session: Session
    record_id: int | None = None
    member_id: int | None = None
    barcode: str = ""
    overridden: bool = False


@contextmanager
def undoable(library: Library, name: str, today: date) -> Iterator[Action]:
    """A transaction that `undo_last` can take back. One that changes nothing leaves no trace."""
    changes: list[Any] = []

    def note_changes(session: Session, context: object) -> None:
        changes.extend(_changes(session))

    with library.writing() as session:
        session.flush()
        action = Action(session)
        event.listen(session, "after_flush", note_changes)
        try:
            yield action
            session.flush()
        finally:
            event.remove(session, "after_flush", note_changes)
        if changes:
            _remember(action, name, today, changes)


def last_action(library: Library, today: date) -> str:
    """What `undo_last` would take back, in words; empty if nothing."""
    with library.reading() as session:
        row = _latest(session, today)
        return _describe(session, row) if row else ""


def undo_last(library: Library, today: date, expected: str = "") -> str:
    """Take back today's latest desk action, and say what it was.

    An offer to undo that stays on the screen passes what `last_action` said when it was made.
    """
    with library.writing() as session:
        row = _latest(session, today)
        if row is None:
            raise RefusedError(_("There is nothing from today to undo."))
        if expected and _describe(session, row) != expected:
            raise RefusedError(_("Nothing was undone, because the desk has been used since."))
        for table, row_id, columns in reversed(row.changes):
            _take_back(session, _TABLES[table], row_id, columns)
        log(session, "undo", row.record_id, undone=row.action, member=row.member_id)
        session.delete(row)
        return _describe(session, row)


def forget_actions(session: Session) -> None:
    """For a change made outside the desk that earlier actions cannot be taken back across."""
    session.execute(delete(UndoRow))


def _changes(session: Session) -> Iterator[list[Any]]:
    """`[table, id, None]` for a new row; `[table, id, {column: [before, after]}]` for a change."""
    for row in sorted(session.new, key=lambda new: new.__tablename__ != _DELETED_LAST):
        if row.__tablename__ in _TABLES:
            yield [row.__tablename__, row.id, None]
    for row in session.dirty:
        columns = {
            column.key: [_plain(next(iter(column.history.deleted), None)), _plain(column.value)]
            for column in inspect(row).attrs
            if column.history.added
        }
        if columns and row.__tablename__ in _TABLES:
            yield [row.__tablename__, row.id, columns]


def _plain(value: object) -> object:
    return value.isoformat() if isinstance(value, date) else value


def _remember(action: Action, name: str, today: date, changes: list[Any]) -> None:
    session, record_id, member_id = action.session, action.record_id, action.member_id
    detail = {"member": member_id, "barcode": action.barcode, "overridden": action.overridden}
    log(session, name, record_id, **{key: value for key, value in detail.items() if value})
    row = UndoRow(day=today, action=name, record_id=record_id, member_id=member_id, changes=changes)
    session.add(row)
    session.flush()
    session.connection().execute(_FORGET, {"last": row.id - MOST_ACTIONS})


def _latest(session: Session, today: date) -> UndoRow | None:
    row = session.scalar(_LATEST)
    return row if row and row.day == today else None


def _describe(session: Session, row: UndoRow) -> str:
    title = quick_value(session, "SELECT title FROM records WHERE id = ?", row.record_id)
    name = quick_value(session, "SELECT name FROM members WHERE id = ?", row.member_id)
    return _(_DESCRIPTIONS[row.action]).format(title=title or "", name=name or "")


def _take_back(
    session: Session, table: type[Base], row_id: int, columns: dict[str, Any] | None
) -> None:
    row = session.get(table, row_id)
    changed_since = _("This cannot be undone, because the copy has been changed since.")
    if row is None:
        raise RefusedError(changed_since)
    live = select(CopyRow.id).join(RecordRow).where(CopyRow.id == row_id, LIVE_COPY)
    if table is CopyRow and not session.scalar(live):
        raise RefusedError(_("This cannot be undone while the copy is in the trash."))
    if isinstance(row, HoldRow) and session.get_one(RecordRow, row.record_id).trashed_at:
        raise RefusedError(_("This cannot be undone while the title is in the trash."))
    if columns is None:
        session.delete(row)
    for name, (before, after) in (columns or {}).items():
        if _plain(getattr(row, name)) != after:
            raise RefusedError(changed_since)
        is_date = before and isinstance(table.__table__.columns[name].type, Date)
        setattr(row, name, date.fromisoformat(before) if is_date else before)
    session.flush()
