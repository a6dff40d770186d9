"""Gathering a sheet's rows, without what merely lies around its table."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import compress, count, pairwise
from operator import attrgetter

from app.common.i18n import _
from app.formats.spreadsheets.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    Merged,
    Row,
    Sheet,
    check_size,
    column_letter,
)

_FAR_ROWS, _FAR_COLUMNS = 1000, 26
"""A cell is far from the table beyond this many blank ones."""
_MOST_STRAYS = 10
"""More than this many are a part of the table, wherever they are."""
_FEWEST_FILLED_DOWN, _FEWEST_WITH_WORDS = 1000, 50_000
"""Rows with words need a longer run, because they may be the copies of one textbook."""
_MOST_FORMULAS = 6
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d*)(?:[.,]\d+)?")
_NUMBER = attrgetter("number")


class SheetBuilder:
    """Takes the rows in order. The memory used follows the filled cells, not the sheet's extent."""

    def __init__(self) -> None:
        self._rows: list[Row] = []
        self._strays: list[tuple[int, int]] = []
        self._columns: set[int] = set()
        self._fullest = 0
        self._pattern: list[tuple[int, str]] = []
        self._repeats = 0
        """How many of the last rows have that pattern. Those past the limit are not kept."""
        self._first_repeat = self._last_number = 0
        self._overflows = False

    def add(self, number: int, cells: list[str]) -> None:
        """`cells` are stripped, and start at column A."""
        if not (places := list(compress(count(), cells))):
            return
        if len(cells) > MOST_COLUMNS:
            self._strays += [(number, at) for at in places if at >= MOST_COLUMNS]
            if len(self._strays) > _MOST_STRAYS:
                check_size(0, len(cells))
            self.add(number, cells[:MOST_COLUMNS])
            return
        self._note_pattern(number, cells, places)
        self._columns.update(places)
        if len(self._rows) < MOST_ROWS:
            self._rows.append(Row(number, cells))
        elif self._repeats:
            self._overflows = True
        else:
            check_size(MOST_ROWS + 1, 0)

    def _note_pattern(self, number: int, cells: list[str], places: list[int]) -> None:
        """A formula filled downwards gives rows with few cells, which differ only in numbers."""
        self._fullest, pattern = max(self._fullest, len(places)), []
        if len(places) < self._fullest and len(places) <= _MOST_FORMULAS:
            pattern = [
                (at, "" if _PLAIN_NUMBER.fullmatch(cells[at]) else cells[at]) for at in places
            ]
        if pattern != self._pattern:
            check_size(len(self._rows) + self._overflows, 0)
            self._pattern, self._repeats, self._first_repeat = pattern, 0, number
        self._repeats += bool(pattern)
        self._last_number = number

    def sheet(self, name: str = "", *, hidden: bool = False) -> Sheet:
        """Each row is as long as it was given, up to the table's edge."""
        notes = []
        has_words = any(text for _place, text in self._pattern)
        if self._repeats >= (_FEWEST_WITH_WORDS if has_words else _FEWEST_FILLED_DOWN):
            del self._rows[bisect_left(self._rows, self._first_repeat, key=_NUMBER) :]
            note = _("Rows {first} to {last} only repeat a formula or a count, and are left out.")
            notes.append(note.format(first=self._first_repeat, last=self._last_number))
        else:
            check_size(len(self._rows) + self._overflows, 0)
        self._drop_far_columns()
        self._drop_far_rows()
        if self._strays:
            note = _("These cells lie far from the table, and are left out: {cells}.")
            cells = [f"{column_letter(place)}{number}" for number, place in sorted(self._strays)]
            notes.append(note.format(cells=", ".join(cells)))
        return Sheet(name, self._rows, hidden, tuple(f"{name}: {n}" if name else n for n in notes))

    def even_sheet(
        self, name: str, merged: Iterable[Merged] = (), *, hidden: bool = False
    ) -> Sheet:
        """A workbook's rows are of one length, and a merged cell belongs to each of its rows."""
        sheet = self.sheet(name, hidden=hidden)
        rows = sheet.rows
        width = max(self._columns, default=-1) + 1
        for row in rows:
            row.cells[width:] = []
            row.cells.extend([""] * (width - len(row.cells)))
        for place, first, last in merged:
            top, end = bisect_left(rows, first, key=_NUMBER), bisect_right(rows, last, key=_NUMBER)
            if top < end and rows[top].number == first and place < width:
                for row in rows[top + 1 : end]:
                    row.cells[place] = row.cells[place] or rows[top].cells[place]
        return sheet

    def _drop_far_columns(self) -> None:
        gaps = [at + 1 for at, then in pairwise(sorted(self._columns)) if then - at > _FAR_COLUMNS]
        for edge in gaps:
            beyond = [
                (row.number, place)
                for row in self._rows
                for place in compress(count(edge), row.cells[edge:])
            ]
            if len(beyond) <= _MOST_STRAYS and len(beyond) < len(self._rows):
                self._strays += beyond
                self._columns = {place for place in self._columns if place < edge}
                cut = (Row(row.number, row.cells[:edge]) for row in self._rows)
                self._rows = [row for row in cut if any(row.cells)]
                return

    def _drop_far_rows(self) -> None:
        rows = self._rows
        for at in range(max(len(rows) - _MOST_STRAYS, 2), len(rows)):
            beyond = [(row.number, p) for row in rows[at:] for p in compress(count(), row.cells)]
            is_far = rows[at].number - rows[at - 1].number > _FAR_ROWS
            if is_far and len(beyond) == len(rows) - at:
                self._strays += beyond
                del rows[at:]
                return
