"""Undoing an operation, and saying beforehand what that would do."""

from sqlalchemy import delete, update
from sqlalchemy.orm import Session

from app.catalogue.house_style.following import follow_shelf
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.models.backups.making import before_bulk_change
from app.models.base import LARGEST_ID, now
from app.models.imports import ImportRow
from app.models.library import Library, driver_of
from app.models.log import last_log_id, log, logging_for
from app.models.operations import ChangeRow, OperationRow
from app.undo.added_members import remove_added_members
from app.undo.added_titles import trash_added
from app.undo.changed_details import (
    restore_copies,
    restore_headings,
    restore_label_queue,
    restore_members,
)
from app.undo.changed_titles import restore_titles
from app.undo.operations import operation_of
from app.undo.outcome import Undone
from app.undo.since import Since

_LEFT_IN_THE_TRASH = "INSERT INTO operation_changes VALUES (?, ?, ?, NULL, NULL)"


def preview_undo(library: Library, operation_id: int, progress: Progress = no_progress) -> Undone:
    """It is the undo itself, rolled back, so the two cannot disagree."""
    with library.rehearsing() as session:
        return _take_back(library, session, _standing(session, operation_id), progress)


def undo(library: Library, operation_id: int, progress: Progress = no_progress) -> Undone:
    with library.reading() as session:
        _standing(session, operation_id)
    before_bulk_change(library)
    with library.writing() as session:
        undone = _take_back(library, session, _standing(session, operation_id), progress)
        follow_shelf(library, afresh=True)
        return undone


def _standing(session: Session, operation_id: int) -> OperationRow:
    row = session.get(OperationRow, operation_id) if 0 < operation_id <= LARGEST_ID else None
    if row is None or row.undone_at:
        raise RefusedError(_("There is no such change, or it has been undone already."))
    return row


def _take_back(library: Library, session: Session, row: OperationRow, progress: Progress) -> Undone:
    since, undone = Since(session, row), Undone(operation_of(row))
    with logging_for(session, row.id):
        trashed = trash_added(library, since, undone, progress)
        restore_copies(library, since, undone, progress)
        restore_titles(library, since, undone, progress)
        restore_label_queue(since)
        remove_added_members(since, undone)
        restore_members(library, since, undone, progress)
        restore_headings(since)
        log(session, f"undo_{row.kind}", kept=len(undone.kept))
    row.undone_at, row.last_log_id = now(), last_log_id(session)
    session.execute(update(ImportRow).filter_by(operation_id=row.id).values(undone_at=now()))
    session.execute(delete(ChangeRow).filter_by(operation_id=row.id))
    left = [(row.id, table, key) for table, keys in trashed.items() for key in keys]
    driver_of(session).executemany(_LEFT_IN_THE_TRASH, left)
    return undone
