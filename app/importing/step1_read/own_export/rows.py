"""The rows of one of our own sheets, with their cells by meaning."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple, TypeVar

from app.common.i18n import _
from app.common.text import clean_line, clean_text
from app.formats.incoming_item import Incoming
from app.formats.spreadsheets.cell_values import DoubtError, is_month_first, read_date
from app.formats.spreadsheets.column_meanings import IGNORE, NOTE
from app.formats.spreadsheets.grid import Row, Sheet, column_letter
from app.formats.spreadsheets.sheet_writer import csv_line, without_guard
from app.importing.step1_read.lists.sheet_layout import Correction

T = TypeVar("T")
_ROWS_ABOVE_THE_HEADINGS = 10
_OF_MEMBERS = {
    "department": "programme",
    "category": "category_id",
    "expires": "expires_on",
    "notes": "note",
}


class OwnRow(NamedTuple):
    item: Incoming
    cells: dict[str, str]
    """Empty ones too. A column that she has deleted is absent."""
    extra: list[str]
    """The cells of columns that she has added, each after its heading."""


@dataclass(frozen=True)
class OwnSheet:
    sheet: Sheet
    heading_at: int
    meanings: Mapping[str, str]
    """By our heading."""
    said: Correction

    @property
    def headings(self) -> Row:
        return self.sheet.rows[self.heading_at]

    @property
    def body(self) -> list[Row]:
        return self.sheet.rows[self.heading_at + 1 :]

    def heading(self, meaning: str) -> str:
        return next(heading for heading, other in self.meanings.items() if other == meaning)

    @cached_property
    def _meanings(self) -> list[str]:
        """Of each column; empty for one that she has added."""
        ours = {heading.casefold(): meaning for heading, meaning in self.meanings.items()}
        hers = {
            name.casefold(): self._ours(meaning) for name, meaning in self.said.meanings.items()
        }
        taken = set(hers.values())
        meanings = []
        for at, heading in enumerate(map(str.casefold, self.headings.cells)):
            told = [
                hers[n] for n in (heading, column_letter(at).lower(), f"#{at + 1}") if n in hers
            ]
            usual = ours.get(heading, "")
            meanings.append(told[0] if told else "" if usual in taken else usual)
            taken.add(meanings[-1])
        return meanings

    def _ours(self, meaning: str) -> str:
        """A list of members has other names for some meanings."""
        names = (meaning, _OF_MEMBERS.get(meaning, ""))
        known = (IGNORE, *self.meanings.values())
        return "" if meaning == NOTE else next((name for name in names if name in known), "")

    @cached_property
    def places(self) -> dict[str, int]:
        return {name: at for at, name in enumerate(self._meanings) if name not in ("", IGNORE)}

    def column(self, meaning: str) -> list[str]:
        at = self.places.get(meaning)
        return [] if at is None else [row.cell(at) for row in self.body]

    def rows(self, *, name_the_sheet: bool) -> Iterator[OwnRow]:
        places, name = self.places, self.sheet.name
        place = _("{sheet}, row {number}") if name_the_sheet else _("Row {number}")
        known = {at for at, meaning in enumerate(self._meanings) if meaning}
        values = {self._ours(meaning): text for meaning, text in self.said.values.items()}
        # Only in a text file is a cell guarded against being run as a formula.
        text_of = clean_text if name else lambda cell: clean_text(without_guard(cell))
        for row in self.body:
            item = Incoming(place.format(sheet=name, number=row.number), csv_line(row.cells))
            cells = {
                meaning: (cell := row.cell(at)) and text_of(cell) for meaning, at in places.items()
            }
            cells |= {name: text for name, text in values.items() if name and not cells.get(name)}
            extra = [
                f"{self.headings.cell(at) or column_letter(at)}: {clean_line(cell)}"
                for at, cell in enumerate(row.cells)
                if cell and at not in known
            ]
            if any("\ufffd" in cell for cell in row.cells):
                item.notes.append(_("Some letters could not be read, and are shown as �."))
            yield OwnRow(item, cells, extra)

    def read(self, row: OwnRow, meaning: str, reader: Callable[[str], T], text: str) -> T | None:
        """What cannot be read is remarked on, and counts as a column that is not there."""
        try:
            return reader(text) if text else None
        except DoubtError as doubt:
            row.item.notes.append(f"{self.heading(meaning)}: {doubt}")
            row.cells.pop(meaning, None)
            return None


class Dates:
    """We write 2026-12-31, but Excel saves a text file again in the order of its own country."""

    def __init__(self, cells: list[str]) -> None:
        self._month_first = is_month_first(cells)

    def read(self, text: str, was_exported: Callable[[str], bool]) -> date:
        for month_first in (False, True):
            try:
                if was_exported(str(day := read_date(text, month_first=month_first))):
                    return day
            except DoubtError:
                continue
        return read_date(text, month_first=self._month_first)


def find_headings(
    sheet: Sheet,
    said: Correction,
    meanings: Mapping[str, str],
    are_ours: Callable[[set[str]], bool],
) -> OwnSheet | None:
    for at in range(min(len(sheet.rows), _ROWS_ABOVE_THE_HEADINGS)):
        if are_ours(set((found := OwnSheet(sheet, at, meanings, said)).places)):
            return found
    return None
