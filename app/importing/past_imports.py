"""Past imports, and their accounts."""

import csv
import io
from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from sqlalchemy import func, select, text

from app.common.files import replacing
from app.common.i18n import _
from app.importing.row_outcomes import OUTCOME_NAMES, Entry, Outcome, counts_line
from app.models.base import LARGEST_ID
from app.models.copies import CopyRow
from app.models.counts import UNLABELLED_COPY, UNNUMBERED_TITLE
from app.models.imports import ImportEntryRow, ImportRow
from app.models.library import Library
from app.models.members import MemberRow
from app.models.records import RecordRow


@dataclass(frozen=True)
class PastImport:
    id: int
    file_name: str
    at: datetime
    undone: bool
    counts: Counter[str]
    rejects_file: Path | None
    operation_id: int | None

    @property
    def summary(self) -> str:
        return _("Undone") if self.undone else counts_line(self.counts)


def past_imports(library: Library) -> list[PastImport]:
    """Newest first."""
    keys = (ImportEntryRow.import_id, ImportEntryRow.outcome)
    with library.reading() as session:
        rows = session.scalars(select(ImportRow).order_by(ImportRow.id.desc())).all()
        counts: dict[int, Counter[str]] = {row.id: Counter() for row in rows}
        for key, outcome, count in session.execute(select(*keys, func.count()).group_by(*keys)):
            counts[key][outcome] = count
    return [
        PastImport(
            row.id,
            row.file_name,
            row.at,
            row.undone_at is not None,
            counts[row.id],
            Path(row.rejects_file) if row.rejects_file else None,
            row.operation_id,
        )
        for row in rows
    ]


def work_left_by(library: Library, import_id: int) -> tuple[int, int]:
    """How many of its titles have no call number, and how many of its copies no label."""
    touched = select(ImportEntryRow.record_id).filter_by(import_id=import_id)
    titles = select(func.count(RecordRow.id)).where(
        RecordRow.id.in_(touched), text(UNNUMBERED_TITLE)
    )
    ours = CopyRow.id.between(ImportRow.first_copy_id, ImportRow.last_copy_id)
    copies = (
        select(func.count(CopyRow.id))
        .join(ImportRow, ours)
        .join(RecordRow, RecordRow.id == CopyRow.record_id)
    )
    copies = copies.where(
        ImportRow.id == import_id, RecordRow.trashed_at.is_(None), text(UNLABELLED_COPY)
    )
    with library.reading() as session:
        return session.scalar(titles) or 0, session.scalar(copies) or 0


def account_of(library: Library, import_id: int, most: int | None = None) -> list[Entry]:
    if not 0 < import_id <= LARGEST_ID:
        return []
    columns = {name: getattr(ImportEntryRow, name) for name in Entry._fields}
    columns["title"] = func.coalesce(MemberRow.name, ImportEntryRow.title)
    is_named = (MemberRow.id == ImportEntryRow.member_id) & (
        ImportEntryRow.outcome != Outcome.FAILED
    )
    query = select(*columns.values()).outerjoin(MemberRow, is_named)
    query = query.where(ImportEntryRow.import_id == import_id).order_by(ImportEntryRow.position)
    with library.reading() as session:
        return [Entry(*row) for row in session.execute(query.limit(most))]


def save_account(library: Library, import_id: int, path: Path) -> None:
    """As a CSV file that Excel opens rightly."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([_("In the file"), _("Result"), _("Title"), _("Remarks")])
    for entry in account_of(library, import_id):
        title = f"'{entry.title}" if entry.title.startswith(tuple("=+-@")) else entry.title
        writer.writerow([entry.place, _(OUTCOME_NAMES[entry.outcome]), title, entry.message])
    with replacing(path) as file:
        file.write(text.getvalue().encode("utf-8-sig"))
