"""The evidence that lies between columns: what one says of another in the same rows."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from app.common.text import words
from app.formats.spreadsheets import cell_shapes
from app.formats.spreadsheets.column_evidence import Column, share, spread
from app.formats.spreadsheets.column_meanings import IGNORE, NOTE, OF_COPIES
from app.formats.spreadsheets.heading_names import words_from

Rows = Sequence[Sequence[str]]
_MOST_COMPARED = 80
_SEVERAL_CODES = re.compile(r"[<;,|\n ]|\d-\D*\d+\D*$|s[./]d", re.IGNORECASE)
_PART = re.compile(r"[IVX]{1,4}|(?i:(?:kelas|kls|tingkatan|semester|jilid|bagian|juz)\b.{1,20})")
_LONE_CODE = re.compile(r"\D*\d{0,3}\D*-\d+|(?:\w+-){2,}\w+")


def cell_at(row: Sequence[str], place: int) -> str:
    return row[place] if place < len(row) else ""


def parts_titles(heading: str, cell: str) -> bool:
    """`Kelas: 7` and `Kelas: 8` are two books. Two dates of arrival are two copies of one."""
    return bool(words_from("parts titles", heading) or _PART.fullmatch(cell))


class Relations:
    """Asked once the columns have their first meanings."""

    def __init__(self, rows: Rows, columns: Sequence[Column], meanings: Sequence[str]) -> None:
        self._rows = rows
        self._of_the_title = [
            at
            for at, (column, meaning) in enumerate(zip(columns, meanings, strict=True))
            if meaning not in (NOTE, IGNORE, "notes", *OF_COPIES)
            or (
                meaning == NOTE and column.filled and parts_titles(column.heading, column.filled[0])
            )
        ]

    @cached_property
    def _titles(self) -> list[Rows]:
        """The rows of each title."""
        titles = defaultdict(list)
        for row in self._rows:
            titles[tuple(cell_at(row, at).lower() for at in self._of_the_title)].append(row)
        return list(titles.values())

    def count_is_the_titles_total(self, count: int) -> bool:
        """Each of a title's three rows says 3."""
        several = [
            (number, len(rows))
            for rows in self._titles
            if (number := cell_shapes.count_in(cell_at(rows[0], count)) or 0) > 1
        ]
        return sum(number == rows for number, rows in several) > 0.6 * len(several)

    def one_code_for_many(self, code: int, count: int) -> float:
        """The share of rows that have several copies but one code, which is then the title's."""
        rows = [row for row in spread(self._rows, 10 * _MOST_COMPARED) if cell_at(row, code)]
        many = [
            cell_at(row, code)
            for row in rows
            if (cell_shapes.count_in(cell_at(row, count)) or 0) > 1
        ]
        lone = sum(bool(_LONE_CODE.fullmatch(c)) or not _SEVERAL_CODES.search(c) for c in many)
        return lone / max(len(rows), 1)

    def describes_the_copy(self, place: int) -> bool:
        """It varies between the rows of one title, in a list that has a row for each copy."""
        several = [rows for rows in self._titles if len(rows) > 1]
        varying = sum(len({cell_at(row, place) for row in rows}) > 1 for rows in several)
        return varying > 0 and sum(map(len, several)) > len(self._rows) / 5

    def starts(self, place: int, other: int) -> bool:
        """As a class starts its call number."""
        rows = [row for row in spread(self._rows, _MOST_COMPARED) if cell_at(row, place)]
        starting = sum(cell_at(row, other).startswith(cell_at(row, place)) for row in rows)
        return starting > 0.6 * len(rows)

    def repeats(self, place: int, other: int) -> bool:
        """Its words are those of the other column: `Hirata, Andrea` beside `Andrea Hirata`."""
        pairs = [
            (set(words(cell[:200])), set(words(cell_at(row, other)[:200])))
            for row in spread(self._rows, _MOST_COMPARED)
            if (cell := cell_at(row, place))
        ]
        return sum(bool(ours) and ours == theirs for ours, theirs in pairs) > 0.9 * len(pairs) > 0


def split_name(columns: Sequence[Column]) -> int | None:
    """The first of two neighbours that each hold one word of a name."""

    def is_half(column: Column) -> bool:
        return (
            column.variety > 0.2
            and share(column.sample, lambda cell: cell.isalpha() and len(cell) > 3) > 0.6
            and share(column.sample, cell_shapes.like_person) > 0.35
        )

    pairs = enumerate(pairwise(columns))
    return next((at for at, pair in pairs if all(not c.heading and is_half(c) for c in pair)), None)
