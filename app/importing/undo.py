"""Undoing an import."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from app.catalogue.derived import Deriver, reindex, remove_from_index
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.common.progress import Progress, no_progress
from app.importing.account import Entry, Outcome
from app.importing.past_imports import account_of
from app.importing.step3_decide.copy_outcome import restore_copies
from app.importing.step3_decide.member_outcome import undo_members
from app.importing.step4_store.new_records import BATCH, rewrite
from app.importing.step4_store.serial_issues import serials_worked_on, take_out_issues
from app.marc.record import Record
from app.models.backups.making import before_bulk_change
from app.models.base import now
from app.models.copies import CopyRow, CopyStatus
from app.models.imports import ImportEntryRow, ImportRow
from app.models.library import Library
from app.models.log import LogRow, log
from app.models.records import RecordRow, VersionRow

_DERIVED_TABLES = ("record_terms", "copies", "serial_issues")
_MOST_NAMED = 12
_REFERRING_COLUMNS = """
    SELECT tables.name, keys."from" FROM sqlite_master AS tables, pragma_foreign_key_list(name) keys
    WHERE tables.type = 'table' AND keys."table" = ?
"""


@dataclass(frozen=True)
class Undone:
    removed: int
    trashed: int
    """Titles that had been edited or lent since. They are in the trash, with their history."""
    restored: int
    members_removed: int = 0
    members_kept: int = 0
    """They have used the desk since."""


def undo_import(library: Library, import_id: int, progress: Progress = no_progress) -> Undone:
    """Take out what the import added and put back what it changed, in one transaction."""
    before_bulk_change(library)
    with library.writing() as session:
        row = session.get(ImportRow, import_id)
        if row is None or row.undone_at:
            raise RefusedError(_("There is no such import, or it has been undone already."))
        entries = account_of(library, import_id)
        added = {e.record_id for e in entries if e.record_id and e.outcome == Outcome.ADDED}
        changed = [e for e in entries if e.record_id and e.outcome == Outcome.UPDATED]
        updated = [e for e in changed if e.record_id not in added]
        _refuse_if_built_on(session, row, added | {e.record_id or 0 for e in updated})
        worked_on = _worked_on(session, row) & added
        take_out_issues(session, row, keep_with=worked_on)
        _take_out_copies(session, row, keep_with=worked_on)
        row.undone_at = now()
        _trash(session, worked_on, row.undone_at)
        removed = sorted(added - worked_on)
        for start in range(0, len(removed), BATCH):
            progress(start, len(removed))
            _remove(session, removed[start : start + BATCH])
        restored = _put_back(session, Deriver(library), updated, row.undone_at, progress)
        members = undo_members(library, [entry for entry in entries if entry.member_id])
        log(session, "undo_import", file=row.file_name)
        return Undone(len(removed), len(worked_on), restored, *members)


def _refuse_if_built_on(session: Session, row: ImportRow, record_ids: set[int]) -> None:
    later = select(ImportEntryRow.record_id, ImportRow.file_name).join(ImportRow)
    later = later.where(ImportRow.id > row.id, ImportRow.undone_at.is_(None))
    for record_id, name in session.execute(later.where(ImportEntryRow.outcome == Outcome.UPDATED)):
        if record_id in record_ids:
            message = _("A later import, of {file}, changed some of these titles. Undo it first.")
            raise RefusedError(message.format(file=name))
    added = select(ImportEntryRow.record_id).filter_by(import_id=row.id, outcome=Outcome.ADDED)
    out = select(CopyRow.barcode).where(
        CopyRow.status.in_((CopyStatus.ON_LOAN, CopyStatus.ON_HOLD)),
        CopyRow.id.between(row.first_copy_id, row.last_copy_id) | CopyRow.record_id.in_(added),
    )
    if codes := session.scalars(out.order_by(CopyRow.id)).all():
        message = ngettext(
            "The import was not undone, because {count} of its copies is on loan or kept for a "
            "reader: {barcodes}. Return it or cancel the hold, then undo again.",
            "The import was not undone, because {count} of its copies are on loan or kept for "
            "readers: {barcodes}. Return them or cancel the holds, then undo again.",
            len(codes),
        )
        named = ", ".join(codes[:_MOST_NAMED]) + ", …" * (len(codes) > _MOST_NAMED)
        raise RefusedError(message.format(count=len(codes), barcodes=named))


def _referred_to(session: Session, table: str) -> set[int]:
    """The ids that loans, holds, versions or any other table of the library mention."""
    run = session.connection().exec_driver_sql
    found: set[int] = set()
    for other, column in run(_REFERRING_COLUMNS, (table,)).all():
        if other not in _DERIVED_TABLES:
            found.update(run(f'SELECT DISTINCT "{column}" FROM "{other}"').scalars())
    return found


def _worked_on(session: Session, row: ImportRow) -> set[int]:
    """Records that someone has edited, lent or added a copy to."""
    used = _referred_to(session, "copies")
    copies = select(CopyRow.id, CopyRow.record_id).where(CopyRow.id >= row.first_copy_id)
    by_copies = {
        record_id
        for copy_id, record_id in session.execute(copies)
        if copy_id in used or copy_id > row.last_copy_id
    }
    edited = select(LogRow.record_id).where(LogRow.action == "edit_copy", LogRow.at >= row.at)
    referred_to = _referred_to(session, "records") | serials_worked_on(session, row)
    return by_copies | referred_to | set(filter(None, session.scalars(edited)))


def _take_out_copies(session: Session, row: ImportRow, keep_with: set[int]) -> None:
    used = _referred_to(session, "copies")
    ours = select(CopyRow.id, CopyRow.record_id).where(
        CopyRow.id.between(row.first_copy_id, row.last_copy_id)
    )
    leaving = {key for key, record_id in session.execute(ours) if record_id not in keep_with}
    for copy_id in leaving & used:
        session.get_one(CopyRow, copy_id).trashed_at = now()
    if unused := [(copy_id,) for copy_id in leaving - used]:
        session.connection().exec_driver_sql("DELETE FROM copies WHERE id = ?", unused)


def _trash(session: Session, record_ids: set[int], undone_at: datetime) -> None:
    """By that time a later import knows that it was not she who threw them away."""
    for record_id in record_ids:
        live = update(RecordRow).where(RecordRow.id == record_id, RecordRow.trashed_at.is_(None))
        session.execute(live.values(trashed_at=undone_at))
        log(session, "trash_record", record_id)


def _remove(session: Session, record_ids: list[int]) -> None:
    remove_from_index(session, record_ids)
    rows = [(record_id,) for record_id in record_ids]
    session.connection().exec_driver_sql("DELETE FROM records WHERE id = ?", rows)


def _put_back(
    session: Session, deriver: Deriver, updated: list[Entry], at: datetime, progress: Progress
) -> int:
    for done, entry in enumerate(updated):
        progress(done, len(updated))
        record = session.get(RecordRow, entry.record_id)
        if record is None:
            continue
        if entry.version_id and (version := session.get(VersionRow, entry.version_id)):
            later = (VersionRow.record_id == record.id) & (VersionRow.id > version.id)
            if session.scalar(select(VersionRow.id).where(later).limit(1)):
                # It was edited after the import; that work stays among its versions.
                kept = VersionRow(record_id=record.id, saved_at=record.updated_at, marc=record.marc)
                session.add(kept)
            rewrite(record, Record.from_stored(version.marc), deriver)
            session.delete(version)
        if entry.before:
            restore_copies(session, entry.before)
        if entry.was_trashed:
            record.trashed_at = at
        reindex(session, record.id)
    return len({entry.record_id for entry in updated})


def undone_line(undone: Undone) -> str:
    line = _("The import is undone. Titles removed: {removed}. Put back as they were: {restored}.")
    trashed = _("Edited or lent since, and so moved to the trash: {count}.")
    line = line.format(removed=undone.removed, restored=undone.restored)
    has_members = undone.members_removed or undone.members_kept
    if has_members and not (undone.removed or undone.restored or undone.trashed):
        line = _("The import is undone.")
    more = (
        (trashed, undone.trashed),
        (_("Members removed: {count}."), undone.members_removed),
        (_("Members kept, because they have used the desk since: {count}."), undone.members_kept),
    )
    return " ".join([line, *(text.format(count=count) for text, count in more if count)])
