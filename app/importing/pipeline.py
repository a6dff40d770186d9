"""The one import pipeline: preview a file, or bring all of it in as one transaction."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from shutil import copyfileobj
from typing import IO

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.catalogue.collections import collection
from app.catalogue.house_style.following import follow_shelf
from app.catalogue.house_style.sentence import HouseStyle, house_style
from app.catalogue.numbering.bulk_numbers import Numbered, number_records
from app.common.errors import RefusedError
from app.common.files import replacing
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.common.progress import Progress, no_progress
from app.formats.incoming_item import Incoming, Question, Reading
from app.formats.source import Source
from app.importing.finished_records import FinishedRecord, finished_member, finished_title
from app.importing.row_outcomes import Entry, ImportResult, Outcome, Problem
from app.importing.step1_read.format_list import ImportFormat, recognise
from app.importing.step3_decide.title_outcome import ImportOptions, Taker
from app.importing.step4_store.new_records import BATCH, insert_rows, tuned_for_bulk
from app.importing.totals import Totals
from app.marc.summary import summarise
from app.models.backups.making import before_import
from app.models.base import now
from app.models.change_recorder import IMPORT, recorded
from app.models.imports import ImportRow, rejects_folder
from app.models.library import Library
from app.models.log import OPERATION, log
from app.models.records import RecordRow

PREVIEWED = 1000
_PROGRESS_EVERY = 50
_USUAL = ImportOptions()


@dataclass(frozen=True)
class PreviewRow:
    entry: Entry
    author: str
    year: int | None
    copies: int
    member: MemberDetails | None = None
    call_number: str = ""
    lacks: tuple[str, ...] = ()
    """Why it would get no call number."""


@dataclass(frozen=True)
class Preview:
    format_label: str
    encoding: str | None
    """The one that most records needed; None if all were plain letters."""
    layout: object
    notes: list[str]
    rows: list[PreviewRow]
    is_whole_file: bool
    """Whether `totals` are those of the whole file."""
    house_style: HouseStyle | None
    totals: Totals
    records: list[FinishedRecord]
    questions: list[Question]
    refusal: str

    @property
    def counts(self) -> Counter[str]:
        return Counter(row.entry.outcome for row in self.rows)


def preview_file(
    library: Library,
    path: Path,
    options: ImportOptions = _USUAL,
    progress: Progress = no_progress,
    *,
    whole: bool = False,
) -> Preview:
    """What importing would do with the first records, or the `whole` file. Nothing is changed."""
    source = Source(path)
    file_format = recognise(source)
    rows, totals, is_whole = list[PreviewRow](), Totals(), True
    today = options.reading.today or now().date()
    with _rehearsal(library) as session:
        reading = _read(library, file_format, source, options, today)
        taker = Taker(library, session, options, today, indexed=False)
        for item in _watched(reading.items, source, progress):
            # Past the middle, going on is quicker than counting the file afresh.
            if len(rows) == PREVIEWED and not whole and source.done < source.size / 2:
                is_whole = False
                break
            copies_before = taker.store.copies_added
            entry = taker.take(item)
            totals.count(item, entry, taker.store.first_record_id)
            if len(rows) == PREVIEWED:
                continue
            entry = _with_notes(entry, item)
            summary = summarise(item.record) if item.record else None
            author, year = (summary.author, summary.year) if summary else ("", None)
            copies = taker.store.copies_added - copies_before
            rows.append(
                PreviewRow(
                    entry, author, year, copies, item.member.details if item.member else None
                )
            )
        taker.finish()
        numbered = _number(library, reading, taker, today, progress)
        rows = _with_numbers(session, rows, numbered, is_whole=is_whole)
        style = _house_style(library, session, taker)
        records = _examples(library, session, rows)
    totals.copies, totals.lacking = taker.store.copies_added, len(numbered.lacking)
    totals.lacks = tuple(dict.fromkeys(lack for each in numbered.lacking.values() for lack in each))
    encoding = next((name for name, _count in reading.encodings.most_common(1)), None)
    label = reading.label or _(file_format.label)
    return Preview(
        label,
        encoding,
        reading.layout,
        reading.notes,
        rows,
        is_whole,
        style,
        totals,
        records,
        reading.questions,
        reading.refusal,
    )


def import_file(
    library: Library,
    path: Path,
    options: ImportOptions = _USUAL,
    progress: Progress = no_progress,
    *,
    dry_run: bool = False,
    rejects_file: Path | None = None,
) -> ImportResult:
    """Records that cannot be read are set aside. Any other failure, or Cancel, changes nothing."""
    source = Source(path)
    if rejects_file and rejects_file.resolve() == path.resolve():
        raise RefusedError(_("Choose another name for the file of rejected records."))
    file_format, today = recognise(source), options.reading.today or now().date()
    if not dry_run:
        before_import(library, source.size)
    transaction = _rehearsal(library) if dry_run else _undoable(library, _name(path))
    with tempfile.TemporaryFile() as rejects, transaction as session:
        reading = _read(library, file_format, source, options, today)
        if reading.refusal:
            raise RefusedError(reading.refusal)
        taker = Taker(library, session, options, today, indexed=not dry_run)
        first_copy = taker.store.first_copy_id
        row = ImportRow(file_name=_name(path), at=now(), first_copy_id=first_copy, last_copy_id=0)
        row.operation_id = session.info.get(OPERATION)
        session.add(row)
        session.flush()
        items = _watched(reading.items, source, progress)
        counts, problems = _take_all(session, row.id, taker, items, rejects)
        taker.finish()
        done = _number(library, reading, taker, today, progress)
        progress(source.size, source.size)
        result = ImportResult(counts, taker.store.copies_added, problems, reading.notes)
        result = replace(result, numbered=len(done.numbers), needing_attention=len(done.lacking))
        if style := _house_style(library, session, taker):
            result = replace(result, house_style=style.sentence)
        result = replace(result, clashes=taker.referee.unanswered)
        result = replace(result, questions=[q for q in reading.questions if not q.is_answered])
        if dry_run:
            return result
        if counts[Outcome.FAILED]:
            rejects_file = rejects_file or _rejects_path(library, row.id, source, reading)
            _save_rejects(rejects, reading, rejects_file)
            row.rejects_file = _name(rejects_file.absolute(), whole=True)
            result = replace(result, rejects_file=rejects_file)
        row.last_copy_id = first_copy + result.copies - 1
        log(session, "import", file=row.file_name, **counts)
        return replace(result, import_id=row.id)


def _read(
    library: Library, file_format: ImportFormat, source: Source, options: ImportOptions, today: date
) -> Reading:
    return file_format.read(library, source, replace(options.reading, today=today))


def _number(
    library: Library, reading: Reading, taker: Taker, today: date, progress: Progress
) -> Numbered:
    """Records from other catalogues stay as they came; those made from rows get their numbers."""
    if taker.store.written_ids:
        follow_shelf(library, afresh=True)
    if not reading.is_list:
        return Numbered()
    ids = [key for key in taker.store.written_ids if key not in taker.catalogued_elsewhere]
    return number_records(library, ids, today, progress)


def _house_style(library: Library, session: Session, taker: Taker) -> HouseStyle | None:
    """That of the collection which has most of the new titles."""
    homes = select(RecordRow.collection_id).where(RecordRow.id >= taker.store.first_record_id)
    most = session.scalar(homes.group_by(RecordRow.collection_id).order_by(func.count().desc()))
    return house_style(library, collection(library, most)) if most else None


def _examples(library: Library, session: Session, rows: list[PreviewRow]) -> list[FinishedRecord]:
    """The first, the middle and the last that are new, since a list often changes as it goes on."""
    new = [row for row in rows if row.entry.outcome == Outcome.ADDED]
    places = sorted({0, len(new) // 2, len(new) - 1}) if new else []
    return [
        finished_member(row.member)
        if row.member
        else finished_title(library, session, row.entry.record_id or 0)._replace(
            number=row.call_number
        )
        for row in map(new.__getitem__, places)
    ]


def _with_numbers(
    session: Session, rows: list[PreviewRow], numbered: Numbered, *, is_whole: bool
) -> list[PreviewRow]:
    """A mark depends on the rest of the file, so a preview of its start shows only the class."""
    ids = {row.entry.record_id for row in rows}
    query = select(RecordRow.id, RecordRow.call_number, RecordRow.mark).where(RecordRow.id.in_(ids))
    numbers = {
        key: number if is_whole or key not in numbered.numbers else number.removesuffix(mark) + "…"
        for key, number, mark in session.execute(query)
    }
    return [
        replace(
            row,
            call_number=numbers.get(row.entry.record_id or 0, ""),
            lacks=numbered.lacking.get(row.entry.record_id or 0, ()),
        )
        for row in rows
    ]


def _take_all(
    session: Session, import_id: int, taker: Taker, items: Iterable[Incoming], rejects: IO[bytes]
) -> tuple[Counter[str], list[Problem]]:
    counts: Counter[str] = Counter()
    problems, entries = [], []
    columns = ("import_id", "position", "was_trashed", *Entry._fields)
    for position, item in enumerate(items):
        entry = _with_notes(taker.take(item), item)
        counts[entry.outcome] += 1
        if entry.outcome == Outcome.FAILED:
            rejects.write(item.raw)
        if item.notes or item.left_out or entry.outcome == Outcome.FAILED:
            problems.append(Problem(*entry[:4]))
        stored = entry._replace(title="") if item.member else entry
        entries.append((import_id, position, False, *stored))
        if len(entries) >= BATCH:
            insert_rows(session, "import_entries", columns, entries)
            entries = []
    insert_rows(session, "import_entries", columns, entries)
    return counts, problems


def _with_notes(entry: Entry, item: Incoming) -> Entry:
    if not item.notes:
        return entry
    return entry._replace(message=" ".join(dict.fromkeys([entry.message, *item.notes])).strip())


def _watched(items: Iterable[Incoming], source: Source, progress: Progress) -> Iterator[Incoming]:
    for count, item in enumerate(items):
        if count % _PROGRESS_EVERY == 0:
            progress(source.done, source.size)
        yield item


@contextmanager
def _rehearsal(library: Library) -> Iterator[Session]:
    with library.rehearsing() as session, tuned_for_bulk(session):
        yield session


@contextmanager
def _undoable(library: Library, file_name: str) -> Iterator[Session]:
    with recorded(library, IMPORT) as operation, library.reading() as session:
        operation.subject = {"file": file_name}
        with tuned_for_bulk(session):
            yield session


def _name(path: Path, *, whole: bool = False) -> str:
    """A name from another system may hold bytes that are no text, which SQLite refuses."""
    return (str(path) if whole else path.name).encode(errors="replace").decode()


def _rejects_path(library: Library, import_id: int, source: Source, reading: Reading) -> Path:
    folder = rejects_folder(library.path)
    folder.mkdir(exist_ok=True)
    name = source.plain_name
    return folder / f"{name.stem[:80]}-{import_id}{reading.rejects_suffix or name.suffix}"


def _save_rejects(rejects: IO[bytes], reading: Reading, path: Path) -> None:
    rejects.seek(0)
    with replacing(path) as file:
        file.write(reading.rejects_header)
        copyfileobj(rejects, file)
