"""The rows of an understood sheet, with their cells by meaning."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from app.common.i18n import _
from app.common.text import clean_line, clean_text
from app.formats.incoming_item import Incoming
from app.formats.slims import csv_files
from app.formats.spreadsheets.cell_values import (
    DoubtError,
    are_day_numbers,
    is_month_first,
    plain_text,
    whole_number,
)
from app.formats.spreadsheets.cell_words import is_blank
from app.formats.spreadsheets.column_meanings import IGNORE, LABELS, MEMBER, NOTE, needed
from app.formats.spreadsheets.grid import Number, Row, column_letter
from app.formats.spreadsheets.heading_names import is_sure_name, read_heading
from app.formats.spreadsheets.sheet_writer import csv_line, unguarded
from app.importing.step1_read.lists.row_kinds import SortedRows
from app.importing.step1_read.lists.row_parts import RowParts
from app.importing.step1_read.lists.sheet_layout import Understood

T = TypeVar("T")
_SHORT_FORM = re.compile(
    r"(?i)\b(?:is[bsm]n|ni[mpks]n?|npm|nrp|nidn|rfid|url|ktp|ddc|id|r[tw]|hp|i+)\b"
)
_DATES = ("received", "expires")
_DASHES = "-–—"
_LONGEST_CAPTION = 30
_MOST_ROWS_NAMED = 10


@dataclass
class Cells:
    """One row. What cannot be read is remarked on and kept as a note, so that nothing is lost."""

    item: Incoming
    by_meaning: dict[str, list[tuple[str, str]]]
    """The heading and text of each filled cell."""
    month_first: bool = False
    day_numbers: bool = False
    """Its column of years holds dates as Excel counts them."""
    notes: list[str] = field(default_factory=list)

    def texts(self, meaning: str) -> list[str]:
        return [text for _heading, text in self.by_meaning.get(meaning, ())]

    def line(self, meaning: str, joined_by: str = ", ") -> str:
        texts = self.texts(meaning)
        if len(texts) == 1 and isinstance(texts[0], Number):
            return texts[0]
        return " ".join(joined_by.join(texts).split())

    def heading(self, meaning: str) -> str:
        return next((name for name, _text in self.by_meaning.get(meaning, ())), _(LABELS[meaning]))

    def labelled(self, meaning: str) -> list[str]:
        pairs = self.by_meaning.get(meaning, ())
        return [f"{name}: {clean_line(_shown(text))}" for name, text in pairs]

    def keep(self, meaning: str, text: str = "") -> None:
        self.notes += [f"{self.heading(meaning)}: {text}"] if text else self.labelled(meaning)

    def read(self, meaning: str, reader: Callable[[str], T], text: str | None = None) -> T | None:
        text = self.line(meaning) if text is None else text
        try:
            return reader(text) if text else None
        except DoubtError as doubt:
            remark = _("{column}: {problem} It is kept as a note.")
            self.item.notes.append(remark.format(column=self.heading(meaning), problem=doubt))
            self.keep(meaning, text)
            return None


def _shown(text: str) -> str:
    return whole_number(text) if text.endswith(".0") else text


class SheetRows:
    """Leaves out totals, footers and section labels, and says so in `notes`."""

    def __init__(self, sheet: Understood, *, name_the_sheet: bool) -> None:
        self._sheet, self._name_the_sheet = sheet, name_the_sheet
        layout, rows = sheet.layout, sheet.table.rows
        self._columns = [
            (column.meaning, _in_one_case(column.heading) or _column_name(place))
            for place, column in enumerate(layout.columns)
        ]
        self._used = [at for at, meaning in enumerate(layout.meanings) if meaning != IGNORE]
        dated = [at for at in self._used if layout.meanings[at] in _DATES]
        self._month_first = is_month_first(row.cell(at) for row in rows for at in dated)
        years = [at for at in self._used if layout.meanings[at] == "year"]
        self._day_numbers = are_day_numbers(row.cell(at) for row in rows for at in years)
        self._parts = RowParts(sheet)
        widths = Counter(len(row.cells) for row in rows).most_common(1)
        self._usual_width = widths[0][0] if widths and widths[0][1] > 0.8 * len(rows) else 0
        self._sorted = SortedRows(sheet)
        self.rows = self._sorted.entries
        labels = _("These rows are totals or labels, and are left out: {rows}.")
        dittos = _("Ditto marks were filled in from the row above in these rows: {rows}.")
        told = ((labels, self._sorted.left_out), (dittos, self._sorted.dittoed))
        self.notes = [self._naming(note, numbers) for note, numbers in told if numbers]
        self.notes += self._about_unused_columns()
        if self._month_first:
            self.notes.append(_("The dates have the month first, and were read that way."))

    @property
    def given(self) -> set[str]:
        """The meanings that any row may have a value for."""
        in_sections = (name for section in self._sorted.sections.values() for name in section)
        return {*self._sheet.layout.meanings, *self._sheet.layout.values, *in_sections}

    def __iter__(self) -> Iterator[Cells]:
        return map(self._cells, self.rows)

    def _about_unused_columns(self) -> list[str]:
        """A running number is not worth telling of. Those of a list of members are told there."""
        layout = self._sheet.layout
        unused = [
            self._columns[at][1]
            for at, (heading, meaning, examples) in enumerate(layout.columns)
            if meaning == IGNORE and examples and not _counts_the_rows(heading, examples)
        ]
        if not unused or layout.kind == MEMBER:
            return []
        return [self._naming(_("These columns are left out: {list}."), unused, len(unused))]

    def _naming(self, note: str, numbers: Sequence[object], most: int = _MOST_ROWS_NAMED) -> str:
        listed = ", ".join(map(str, numbers[:most]))
        listed += "…" * (len(numbers) > most)
        note = note.format(rows=listed, list=listed)
        return f"{self._sheet.layout.sheet}: {note}" if self._name_the_sheet else note

    def _cells(self, row: Row) -> Cells:
        layout, file = self._sheet.layout, self._sheet.slims_file
        place = _("{sheet}, row {number}") if self._name_the_sheet else _("Row {number}")
        item = Incoming(place.format(sheet=layout.sheet, number=row.number), csv_line(row.cells))
        item.notes += self._sorted.remarks.get(row.number, ())
        found: dict[str, list[tuple[str, str]]] = {}
        texts = csv_files.plain_cells(file, row) if file else row.cells
        for at, cell in enumerate(texts):
            meaning, heading = self._column(at)
            cell = _without_caption(plain_text(cell), meaning)
            if not cell or _says_nothing(cell, meaning):
                continue
            if text := cell if isinstance(cell, Number) else clean_text(unguarded(cell)):
                found.setdefault(meaning, []).append((heading, text))
        for heading, text in found.get(needed(layout.kind), ()):
            if not any(map(str.isalnum, text)):
                item.notes.append(_("{column} is only “{text}”.").format(column=heading, text=text))
        if not file:
            self._parts.rearrange(found)
        for meaning, text in {**layout.values, **self._sorted.sections.get(row.number, {})}.items():
            found.setdefault(meaning, [(_(LABELS[meaning]), clean_line(text))])
        if self._usual_width and len(row.cells) != self._usual_width:
            remark = _("Other rows have {usual} cells, and this has {count}. Check its columns.")
            item.notes.append(remark.format(count=len(row.cells), usual=self._usual_width))
        if any("\ufffd" in cell for cell in row.cells):
            item.notes.append(_("Some letters could not be read, and are shown as �."))
        return Cells(item, found, self._month_first, self._day_numbers)

    def _column(self, place: int) -> tuple[str, str]:
        return self._columns[place] if place < len(self._columns) else (NOTE, _column_name(place))


def _without_caption(cell: str, meaning: str) -> str:
    """Copied from a web page, a cell may start with its own heading: `Pembimbing II : Ali`."""
    caption, colon, rest = cell[:_LONGEST_CAPTION].partition(":")
    if not colon or meaning in (NOTE, "notes", "copy_note") or not is_sure_name(caption, meaning):
        return cell
    return (rest + cell[_LONGEST_CAPTION:]).strip()


def _says_nothing(cell: str, meaning: str) -> bool:
    """A book may be called `None`, and `Tidak ada` is news of a copy."""
    if meaning in ("title", "name"):
        return not cell.strip(_DASHES)
    if meaning in ("status", "notes", "copy_note") and " " in cell:
        return False
    return is_blank(cell) or (meaning, cell) == ("pages", "0")


def _counts_the_rows(heading: str, cells: Sequence[str]) -> bool:
    return IGNORE in read_heading(heading).points or (not heading and cells[0].isdigit())


def _in_one_case(heading: str) -> str:
    """So that a note reads the same however its heading was typed."""
    return _SHORT_FORM.sub(lambda found: found[0].upper(), heading.replace("_", " ").capitalize())


def _column_name(place: int) -> str:
    return _("Column {letter}").format(letter=column_letter(place))
