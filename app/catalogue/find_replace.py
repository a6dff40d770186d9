"""Find and replace across records: the preview and the change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.filing_guard import FilingGuard
from app.catalogue.records import load_record, save_record
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.marc.find_replace import FieldChange, Replacement
from app.marc.record import Record
from app.marc.summary import title_of
from app.models.backups.making import before_bulk_change
from app.models.change_recorder import recorded
from app.models.library import Library
from app.models.log import log
from app.models.records import RecordRow

_BATCH = 500


@dataclass(frozen=True)
class RecordChange:
    record_id: int
    title: str
    fields: list[FieldChange]


def preview_replacement(
    library: Library,
    record_ids: Sequence[int],
    replacement: Replacement,
    progress: Progress = no_progress,
) -> list[RecordChange]:
    changes = []
    with library.reading() as session:
        for record_id, stored in _stored(session, record_ids, progress):
            if replacement.may_match(stored):
                record = Record.from_stored(stored)
                if fields := replacement.applied(record)[1]:
                    changes.append(RecordChange(record_id, title_of(record), fields))
    return changes


def apply_replacement(
    library: Library,
    previewed: Sequence[RecordChange],
    replacement: Replacement,
    progress: Progress = no_progress,
) -> int:
    """Make exactly the changes previewed, in all the records or in none. Gives the operation."""
    before_bulk_change(library, len(previewed))
    with recorded(library, "replace") as operation, library.writing() as session:
        guard = FilingGuard(library)
        for done, change in enumerate(previewed):
            progress(done, len(previewed))
            draft = load_record(library, change.record_id)
            record, fields = replacement.applied(draft.record)
            try:
                if fields != change.fields:
                    raise RefusedError(_("It has changed since the preview. Preview again."))
                guard.check(draft.record, record)
                save_record(library, replace(draft, record=record))
            except RefusedError as error:
                message = _("Nothing was changed, because “{title}” could not be saved. {reason}")
                raise RefusedError(message.format(title=change.title, reason=error)) from error
        texts = {"old": replacement.find, "new": replacement.replace}
        operation.subject = {**texts, "count": len(previewed)}
        log(session, "replace_text", None, **operation.subject)
        return operation.id


def _stored(
    session: Session, record_ids: Sequence[int], progress: Progress
) -> Iterator[tuple[int, str]]:
    for start in range(0, len(record_ids), _BATCH):
        progress(start, len(record_ids))
        batch = record_ids[start : start + _BATCH]
        query = select(RecordRow.id, RecordRow.marc).where(RecordRow.id.in_(batch))
        found = {row.id: row.marc for row in session.execute(query)}
        yield from ((record_id, found[record_id]) for record_id in batch if record_id in found)
