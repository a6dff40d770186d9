"""Renaming a heading, or merging several, in every record; and undoing that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.catalogue.authorities.references import (
    Reference,
    TermKind,
    checked_heading,
    is_in_use,
    put_reference,
    touching,
)
from app.catalogue.derived import text_key
from app.catalogue.headings import name_in_use
from app.catalogue.lists import Entry, entries, named
from app.catalogue.records import load_record, save_record
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.marc.book.renaming import Change, NewHeading, with_changes, without_changes
from app.marc.headings.rules import checked_name
from app.marc.record import Field, Record
from app.marc.thesis import department_of
from app.models.authorities import CorrectionRow, ReferenceRow, RenamingRow
from app.models.backups.making import before_bulk_change
from app.models.base import now
from app.models.library import Library
from app.models.log import log
from app.models.records import RecordRow, TermRow

UNDOS_KEPT = 50


@dataclass(frozen=True)
class Renaming:
    old: str
    new: str
    records: int
    edited_since: int = 0
    """After an undo: the records whose heading had been changed again, and was left."""


def rename_headings(
    library: Library,
    kind: TermKind,
    old: Sequence[str],
    new: str,
    progress: Progress = no_progress,
    *,
    keep_reference: bool = True,
) -> Renaming:
    """If `new` is in use, this merges. Call numbers stay; records in the trash change too."""
    new = checked_heading(kind, new, "heading")
    new = checked_name(new) if kind == "name" else new
    if not (old := [one for one in old if one != new]):
        raise RefusedError(_("Type a different heading."), field="heading")
    keys = {text_key(one) for one in old}
    before_bulk_change(library)
    with library.writing() as session:
        known = name_in_use(session, new) if kind == "name" else None
        is_merge = text_key(new) not in keys and is_in_use(session, kind, new)
        heading = NewHeading(kind == "subject", keys, new, known.kind if known else "", is_merge)
        changed = _rename_in_records(library, _candidates(session, kind, keys), heading, progress)
        undoing: dict[str, Any] = {"records": changed, "corrections": _repoint(session, heading)}
        before = _references(session, kind, keys | {text_key(new)})
        _move_references(session, kind, keys, new)
        for form in old if keep_reference else ():
            put_reference(session, Reference(kind, "see", form, new))
        after = _references(session, kind, keys | {text_key(new)})
        undoing["gone"] = [one for one in before if one not in after]
        undoing["made"] = [one for one in after if one not in before]
        row = RenamingRow(at=now(), kind=kind, old="; ".join(old), new=new, undoing=undoing)
        session.add(row)
        session.flush()
        session.execute(delete(RenamingRow).where(RenamingRow.id <= row.id - UNDOS_KEPT))
        log(session, "rename_heading", kind=kind, old=row.old, new=new, records=len(changed))
        return _renaming(row)


def last_renaming(library: Library) -> Renaming | None:
    with library.reading() as session:
        return _renaming(row) if (row := _latest(session)) else None


def undo_renaming(library: Library, progress: Progress = no_progress) -> Renaming:
    """The latest one that has not been undone. Other edits made since then stay."""
    before_bulk_change(library)
    with library.writing() as session:
        row = _latest(session)
        if row is None:
            raise RefusedError(_("There is nothing to undo."))
        records, edited_since = row.undoing["records"], 0
        for done, (record_id, stored) in enumerate(records):
            progress(done, len(records))
            if session.get(RecordRow, record_id) is not None:
                draft = load_record(library, record_id)
                changes = [Change(at, Field(*old), new and Field(*new)) for at, old, new in stored]
                record, is_whole = without_changes(draft.record, changes)
                save_record(library, replace(draft, record=record))
                edited_since += not is_whole
        for made in row.undoing["made"]:
            ends = {name: made[name] for name in ("kind", "source_key", "target_key")}
            session.execute(delete(ReferenceRow).filter_by(**ends))
        for gone in row.undoing["gone"]:
            session.merge(ReferenceRow(**gone))
        for correction in row.undoing["corrections"]:
            session.merge(CorrectionRow(**correction))
        session.delete(row)
        log(session, "undo_rename_heading", kind=row.kind, old=row.old, new=row.new)
        return replace(_renaming(row), edited_since=edited_since)


def _latest(session: Session) -> RenamingRow | None:
    return session.scalar(select(RenamingRow).order_by(RenamingRow.id.desc()).limit(1))


def _renaming(row: RenamingRow) -> Renaming:
    return Renaming(row.old, row.new, len(row.undoing["records"]))


def _candidates(session: Session, kind: str, keys: set[str]) -> list[int]:
    """A name may be a subject too, and a subject may have subdivisions."""
    found: set[int] = set()
    for key in keys:
        starts = TermRow.kind.in_({kind, "subject"}), TermRow.key >= key, TermRow.key < key + "!"
        found.update(session.scalars(select(TermRow.record_id).where(*starts)))
    return sorted(found)


def _rename_in_records(
    library: Library, ids: list[int], heading: NewHeading, progress: Progress
) -> list[tuple[int, list[Change]]]:
    changed, departments = [], entries(library, "department")
    for done, record_id in enumerate(ids):
        progress(done, len(ids))
        draft = load_record(library, record_id)
        if changes := heading.changes(draft.record):
            renamed = with_changes(draft.record, changes)
            _refuse_to_orphan(departments, draft.record, renamed)
            save_record(library, replace(draft, record=renamed))
            changed.append((record_id, changes))
    return changed


def _refuse_to_orphan(departments: list[Entry], record: Record, renamed: Record) -> None:
    """A thesis belongs to its department by name."""
    was = named(departments, department_of(record))
    if was and not named(departments, department_of(renamed)):
        message = _("{name} is a department. Rename it in Settings, under Departments and levels.")
        raise RefusedError(message.format(name=was.name), field="heading")


def _repoint(session: Session, heading: NewHeading) -> list[dict[str, Any]]:
    """Remembered corrections follow a name. Gives them as they were."""
    following = select(CorrectionRow).where(CorrectionRow.heading_key.in_(heading.old_keys))
    rows = [] if heading.is_subject else session.scalars(following).all()
    before = [_values(row) for row in rows]
    for row in rows:
        row.heading, row.heading_key = heading.text, text_key(heading.text)
        row.heading_kind = heading.kind or row.heading_kind
    return before


def _references(session: Session, kind: str, keys: set[str]) -> list[dict[str, Any]]:
    return [_values(r) for r in session.scalars(select(ReferenceRow).where(touching(kind, *keys)))]


def _move_references(session: Session, kind: str, keys: set[str], new: str) -> None:
    # The new heading may have been a form that led elsewhere.
    from_new = ReferenceRow.source_key == text_key(new), ReferenceRow.relation == "see"
    session.execute(delete(ReferenceRow).where(ReferenceRow.kind == kind, *from_new))
    moving = _references(session, kind, keys)
    session.execute(delete(ReferenceRow).where(touching(kind, *keys)))
    for one in moving:
        source = new if one["source_key"] in keys else one["source"]
        target = new if one["target_key"] in keys else one["target"]
        put_reference(
            session, Reference(kind, one["relation"], source, target), by_rule=one["by_rule"]
        )


def _values(row: ReferenceRow | CorrectionRow) -> dict[str, Any]:
    return {column.name: getattr(row, column.name) for column in row.__table__.columns}
