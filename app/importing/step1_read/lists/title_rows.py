"""The rows of a list of theses or books, as records with their copies."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from app.catalogue.collections import Collection
from app.catalogue.lists import Entry, coded
from app.catalogue.profile import profile
from app.catalogue.theses import MOST_FIELD_BYTES
from app.common.i18n import _
from app.formats.incoming_item import Incoming, RowSays
from app.formats.slims import csv_files
from app.formats.spreadsheets.cell_shapes import THESIS_NUMBER
from app.formats.spreadsheets.column_evidence import share
from app.formats.spreadsheets.column_meanings import BOOK, IGNORE, NOTE, OF_COPIES, THESIS
from app.formats.spreadsheets.column_relations import parts_titles
from app.importing.step1_read.lists.copy_doubts import CopyRules
from app.importing.step1_read.lists.library_lists import LC_CLASS, Filing
from app.importing.step1_read.lists.row_cells import Cells, SheetRows
from app.importing.step1_read.lists.row_copies import copies_in
from app.importing.step1_read.lists.row_issues import take_issue
from app.importing.step1_read.lists.row_record import (
    Describer,
    department_in,
    level_text,
    with_notes,
)
from app.importing.step1_read.lists.sheet_layout import Understood
from app.marc.book.classes import read_class
from app.marc.call_number import read_call_number
from app.marc.record import Record
from app.models.library import Library

_MAY_BE_LONG = ("abstract", "notes", NOTE, IGNORE, *OF_COPIES)
_LONGEST_TEXT = MOST_FIELD_BYTES // 2


class TitleReader:
    """Rows that describe one title, as in an accession book, share its record."""

    def __init__(self, library: Library, today: date) -> None:
        self._library, self._today = library, today
        self.filing = Filing(library)
        self._first_notes: dict[int, list[str]] = {}
        """By description: the notes of the row that made the title."""
        self._first_places: dict[int, tuple[str, list[str]]] = {}
        """By the mapped cells alone: where the first such row is, and its other cells."""
        self._rows_seen: Counter[int] = Counter()
        known = profile(library)
        self._currency = known.currency if known.name else ""

    def add_to_lists(self, sheet: Understood, rows: SheetRows) -> None:
        """Before any record is stored, so that each is filed under its own."""
        layout = sheet.layout
        classed = [
            at for at, name in enumerate(layout.meanings) if name in ("class", "call_number")
        ]
        numbers = [row.cell(at) for row in rows.rows for at in classed]
        numbers += [layout.values.get("class", "")]
        if layout.kind == BOOK and share(list(filter(None, numbers)), LC_CLASS.match) > 0.3:
            self.filing.make_room_for_lc()
        if {"department", "department_code", "level"} & rows.given:
            levels, departments = set(), Counter[tuple[str, str]]()
            for cells in rows:
                if not _fault_in(cells) and self._kind(cells, sheet).form == THESIS:
                    levels.add(level_text(cells))
                    if any(named := department_in(cells)):
                        departments[named] += 1
            self.filing.make_room_for_diplomas(levels)
            self.filing.add_departments(departments)

    def items(self, sheet: Understood, rows: SheetRows, rules: CopyRules) -> Iterator[Incoming]:
        describer = Describer(self._library, self.filing, sheet, self._today)
        for cells in rows:
            if cells.by_meaning.keys() <= {IGNORE, *sheet.layout.values}:
                cells.item.left_out = _("It holds nothing but dashes.")
            elif fault := _fault_in(cells):
                cells.item.failure = fault
            else:
                self._read(cells, sheet, describer, rules)
            yield cells.item

    def _read(
        self, cells: Cells, sheet: Understood, describer: Describer, rules: CopyRules
    ) -> None:
        item, kind = cells.item, self._kind(cells, sheet)
        texts = {meaning: " ".join(cells.texts(meaning)) for meaning in cells.by_meaning}
        item.says = says = RowSays(texts, cells.labelled(NOTE))
        issue = ""
        if kind.form == "serial" and not sheet.slims_file:
            says.issue, issue = take_issue(cells)
            says.is_an_issue = bool(issue)
        if issue:
            says.cells = {name: says.cells[name] for name in cells.by_meaning}
        record = describer.record(cells, kind)
        apart_by = [] if issue else [*filter(_parts_titles, says.unmapped), *cells.notes]
        item.copies = copies_in(cells, sheet, self._currency, rules.most)
        if issue:
            item.copies = [replace(copy, volume=issue) for copy in item.copies]
        item.home = (self._home(cells, kind, record).id, kind.id)
        notes = [*cells.texts("notes"), *cells.labelled(NOTE), *cells.notes]
        if sheet.slims_file is csv_files.ITEMS:
            item.describes_a_copy = True
            item.copies = [replace(copy, note=_joined(copy.note, notes)) for copy in item.copies]
            item.record = record
        elif sheet.slims_file or cells.line("barcode").startswith("<"):
            item.record = with_notes(record, notes)
            item.told_apart_by = self._as_the_program_had_it(item)
        elif issue:
            item.copies = [replace(copy, note=_joined(copy.note, notes)) for copy in item.copies]
            item.record = with_notes(record, self._notes_of_the_title(item, hash(record), []))
        else:
            self._tell_if_apart(item, record, apart_by)
            key = hash((record, *map(str.casefold, apart_by)))
            # With its own running number, or on another sheet, a book was written again on purpose.
            running = f"{sheet.layout.sheet} {cells.line(IGNORE)}" if kind.form == "book" else ""
            item.record = with_notes(record, self._notes_of_the_title(item, key, notes, running))
            if rules.repeats_are_copies is not None:
                item.adds_copies = rules.repeats_are_copies

    def _tell_if_apart(self, item: Incoming, record: Record, apart_by: list[str]) -> None:
        place, first = self._first_places.setdefault(hash(record), (item.place, apart_by))
        ours, theirs = ({text.casefold(): text for text in one} for one in (apart_by, first))
        if differing := sorted(ours.keys() ^ theirs.keys()):
            column = (ours | theirs)[differing[0]].partition(": ")[0]
            remark = _("{place} has the same title but another “{column}”, so they are kept apart.")
            item.notes.append(remark.format(place=place, column=column))

    def _as_the_program_had_it(self, item: Incoming) -> str:
        """Each of its rows is a title of its own, however alike two may look."""
        assert item.record
        barcodes = " ".join(copy.barcode for copy in item.copies)
        key = hash((item.record.to_stored(), barcodes))
        self._rows_seen[key] += 1
        return f"{barcodes} {self._rows_seen[key]}"

    def _notes_of_the_title(
        self, item: Incoming, key: int, notes: list[str], running: str = ""
    ) -> list[str]:
        """A later row's remark, such as `torn`, is about its own copies."""
        first = self._first_notes.setdefault(key, notes)
        row = hash((key, running, *item.copies, *notes))
        item.adds_copies = not self._rows_seen[row]
        self._rows_seen[row] += 1
        if extra := [note for note in notes if note not in first]:
            if not item.copies:
                return notes
            item.copies = [replace(copy, note=_joined(copy.note, extra)) for copy in item.copies]
        return first

    def _kind(self, cells: Cells, sheet: Understood) -> Entry:
        filing, text = self.filing, cells.line("type")
        if text and (kind := filing.material_type(text)):
            return kind
        cells.keep("type")
        is_thesis_number = THESIS_NUMBER.match(number := cells.line("call_number"))
        if is_thesis_number and (kind := coded(filing.types, number.partition(".")[0])):
            return kind
        home = filing.collection(cells.line("collection"))
        form = home.form if home else sheet.layout.kind
        return next(entry for entry in filing.types if entry.form == form)

    def _home(self, cells: Cells, kind: Entry, record: Record) -> Collection:
        home = self.filing.collection(cells.line("collection"))
        if home and home.form == kind.form:
            return home
        cells.keep("collection")
        return self.filing.home_for(
            kind, "".join(read_call_number(record, "")) or read_class(record)
        )


def _parts_titles(note: str) -> bool:
    heading, _colon, text = note.partition(": ")
    return parts_titles(heading, text)


def _fault_in(cells: Cells) -> str:
    if not cells.line("title"):
        return _("It has no title.")
    for meaning, filled in cells.by_meaning.items():
        for heading, text in () if meaning in _MAY_BE_LONG else filled:
            if len(text) > _LONGEST_TEXT // 4 and len(text.encode()) > _LONGEST_TEXT:
                message = _("{column} is too long. Check that it is the right column.")
                return message.format(column=heading)
    return ""


def _joined(note: str, more: list[str]) -> str:
    return "; ".join(" ".join(text.split()) for text in (note, *more) if text)
