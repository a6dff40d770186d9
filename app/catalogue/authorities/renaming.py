"""Renaming a heading, or merging several, in every record."""

from collections.abc import Sequence
from dataclasses import replace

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
from app.catalogue.filing_guard import FilingGuard
from app.catalogue.headings import name_in_use
from app.catalogue.records import load_record, save_record
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.marc.book.renaming import NewHeading, with_changes
from app.marc.headings.rules import checked_name
from app.models.authorities import CorrectionRow, ReferenceRow
from app.models.backups.making import before_bulk_change
from app.models.change_recorder import recorded
from app.models.library import Library
from app.models.log import log
from app.models.records import TermRow


def rename_headings(
    library: Library,
    kind: TermKind,
    old: Sequence[str],
    new: str,
    progress: Progress = no_progress,
    *,
    keep_reference: bool = True,
) -> int:
    """Gives how many records changed, those in the trash included. Call numbers stay.

    If `new` is in use, this merges.
    """
    new = checked_heading(kind, new, "heading")
    new = checked_name(new) if kind == "name" else new
    if not (old := [one for one in old if one != new]):
        raise RefusedError(_("Type a different heading."), field="heading")
    keys = {text_key(one) for one in old}
    before_bulk_change(library)
    with recorded(library, "rename") as operation, library.writing() as session:
        known = name_in_use(session, new) if kind == "name" else None
        is_merge = text_key(new) not in keys and is_in_use(session, kind, new)
        heading = NewHeading(kind == "subject", keys, new, known.kind if known else "", is_merge)
        count = _rename_in_records(library, _candidates(session, kind, keys), heading, progress)
        _repoint(session, heading)
        _move_references(session, kind, keys, new)
        for form in old if keep_reference else ():
            put_reference(session, Reference(kind, "see", form, new))
        operation.subject = {"old": "; ".join(old), "new": new, "count": count}
        log(session, "rename_heading", kind=kind, **operation.subject)
        return count


def _candidates(session: Session, kind: str, keys: set[str]) -> list[int]:
    """A name may be a subject too, and a subject may have subdivisions."""
    found: set[int] = set()
    for key in keys:
        starts = TermRow.kind.in_({kind, "subject"}), TermRow.key >= key, TermRow.key < key + "!"
        found.update(session.scalars(select(TermRow.record_id).where(*starts)))
    return sorted(found)


def _rename_in_records(
    library: Library, ids: list[int], heading: NewHeading, progress: Progress
) -> int:
    count, guard = 0, FilingGuard(library)
    for done, record_id in enumerate(ids):
        progress(done, len(ids))
        draft = load_record(library, record_id)
        if changes := heading.changes(draft.record):
            renamed = with_changes(draft.record, changes)
            guard.check(draft.record, renamed, "heading")
            save_record(library, replace(draft, record=renamed))
            count += 1
    return count


def _repoint(session: Session, heading: NewHeading) -> None:
    """Remembered corrections follow a name."""
    following = select(CorrectionRow).where(CorrectionRow.heading_key.in_(heading.old_keys))
    for row in [] if heading.is_subject else session.scalars(following).all():
        row.heading, row.heading_key = heading.text, text_key(heading.text)
        row.heading_kind = heading.kind or row.heading_kind


def _move_references(session: Session, kind: str, keys: set[str], new: str) -> None:
    # The new heading may have been a form that led elsewhere.
    from_new = ReferenceRow.source_key == text_key(new), ReferenceRow.relation == "see"
    session.execute(delete(ReferenceRow).where(ReferenceRow.kind == kind, *from_new))
    moving = session.execute(select(ReferenceRow.__table__).where(touching(kind, *keys))).all()
    session.execute(delete(ReferenceRow).where(touching(kind, *keys)))
    for one in moving:
        source = new if one.source_key in keys else one.source
        target = new if one.target_key in keys else one.target
        put_reference(session, Reference(kind, one.relation, source, target), by_rule=one.by_rule)
