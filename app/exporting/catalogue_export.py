"""Writing the catalogue, or a part of it, to a file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from datetime import date
from itertools import count
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.default_names import shown_name
from app.catalogue.serials.issue_grid import holdings_of
from app.common.files import replacing
from app.common.i18n import ngettext
from app.common.progress import Progress, no_progress
from app.exporting.format_list import EXPORT_FORMATS
from app.exporting.record_numbers import record_number
from app.formats.incoming_item import LABELS, SHELVING, SPINE_LABEL, IncomingCopy
from app.formats.marc_exports import write_collection
from app.formats.outgoing_item import ExportOptions, Filed, Outgoing, Report
from app.marc.record import Record
from app.marc.serial.holdings import holdings_fields
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library
from app.models.lists import CollectionRow, DepartmentRow, MaterialTypeRow
from app.models.records import RecordRow

_PAGE = 500
_USUAL = ExportOptions()


@dataclass(frozen=True)
class Exported:
    written: int
    notes: list[str]
    overflow_file: Path | None
    """Holds, as MARCXML, the records that were too long for the format."""


def export_records(
    library: Library,
    path: Path,
    format_name: str,
    record_ids: Sequence[int] | None = None,
    options: ExportOptions = _USUAL,
    progress: Progress = no_progress,
) -> Exported:
    """Without `record_ids`, every record outside the trash, in the order in which they came."""
    report, overflow = Report(), None
    with library.reading() as session, replacing(path) as file:
        every = select(RecordRow.id).where(RecordRow.trashed_at.is_(None)).order_by(RecordRow.id)
        ids = list(session.scalars(every))
        if record_ids is not None:
            live = set(ids)
            ids = [record_id for record_id in record_ids if record_id in live]
        EXPORT_FORMATS[format_name].write(
            file, outgoing(library, session, ids, progress), options, report
        )
        if report.too_long:
            overflow = _save_overflow(path, report)
    return Exported(len(ids) - len(report.too_long), report.notes, overflow)


def _save_overflow(beside: Path, report: Report) -> Path:
    names = (beside.with_name(f"{beside.stem}-too-long-{number}.xml") for number in count(1))
    path = next(name for name in names if not name.exists())
    with replacing(path) as file:
        write_collection(file, report.too_long)
    message = ngettext(
        "{count} title is too long for this format, and was written to {file} instead.",
        "{count} titles are too long for this format, and were written to {file} instead.",
        len(report.too_long),
    )
    report.notes.append(message.format(count=len(report.too_long), file=path.name))
    return path


def outgoing(
    library: Library, session: Session, ids: Sequence[int], progress: Progress = no_progress
) -> Iterator[Outgoing]:
    own = (
        RecordRow.id,
        RecordRow.marc,
        RecordRow.title,
        RecordRow.call_number,
        RecordRow.created_at,
    )
    filing = (CollectionRow.form, CollectionRow.name, MaterialTypeRow.name, DepartmentRow.code)
    records = select(*own, *filing).select_from(RecordRow).join(CollectionRow)
    records = records.join(MaterialTypeRow).outerjoin(DepartmentRow)
    for start in range(0, len(ids), _PAGE):
        progress(start, len(ids))
        page = ids[start : start + _PAGE]
        rows = {row.id: row for row in session.execute(records.where(RecordRow.id.in_(page)))}
        copies, issues = _copies(session, page), holdings_of(library, page, date.min)
        for record_id in page:
            marc, title, number, made, form, home, kind, code = rows[record_id][1:]
            held = [replace(c, call_number=c.call_number or number) for c in copies[record_id]]
            filed = Filed(form, shown_name(home), shown_name(kind), code or "")
            record = Record.from_stored(marc)
            known_by = record_number(record_id, made, record)
            if record_id in issues:
                told = holdings_fields(issues[record_id])
                record = record.replace([], [field for field in told if field not in record.fields])
            yield Outgoing(record_id, record, title, number, held, filed, known_by)


def _copies(session: Session, record_ids: Sequence[int]) -> dict[int, list[IncomingCopy]]:
    names = [field.name for field in fields(IncomingCopy) if field.name != "waiting_for"]
    labels = (CopyRow.labelled_at.is_(None), CopyRow.keeps_sticker)
    query = select(CopyRow.record_id, *labels, *(getattr(CopyRow, name) for name in names))
    query = query.where(CopyRow.record_id.in_(record_ids), CopyRow.trashed_at.is_(None))
    found = defaultdict(list)
    for record_id, is_unlabelled, keeps_sticker, *values in session.execute(
        query.order_by(CopyRow.id)
    ):
        copy = IncomingCopy(*values)
        waits = [SPINE_LABEL if keeps_sticker else LABELS] * is_unlabelled
        waits += [SHELVING] * (copy.status == CopyStatus.PROCESSING)
        # Loans are not exported, so a copy that is out is simply one in use.
        status = copy.status if copy.status in (CopyStatus.LOST, CopyStatus.DAMAGED) else ""
        found[record_id].append(replace(copy, status=status, waiting_for=", ".join(waits)))
    return found


def written_line(done: Exported, file_name: str) -> str:
    line = ngettext(
        "{count} title was written to {file}.",
        "{count} titles were written to {file}.",
        done.written,
    )
    return line.format(count=done.written, file=file_name)
