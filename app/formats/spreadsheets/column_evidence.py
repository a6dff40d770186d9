"""The points that a column's cells give to each meaning, or take from it."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from app.formats.spreadsheets import cell_shapes as shapes
from app.formats.spreadsheets import cell_values
from app.formats.spreadsheets.cell_words import is_blank, language_in, level_in, look_up
from app.formats.spreadsheets.column_meanings import IGNORE

T = TypeVar("T")
_MOST_CELLS = 60
_MISFIT = 7.5
"""What a long column loses if none of its cells can have the meaning."""
_ENOUGH_FIT = 0.6


def spread(items: Sequence[T], most: int) -> Sequence[T]:
    """From the whole length, since a list is often sorted."""
    return items[:: len(items) // most + 1]


def share(cells: Sequence[str], test: Callable[[str], object]) -> float:
    """A test may give a number, for a cell that is only somewhat like it."""
    found = map(test, cells)
    return sum(x if isinstance(x, int | float) else bool(x) for x in found) / max(len(cells), 1)


class Column:
    def __init__(self, heading: str, cells: Sequence[str]) -> None:
        self.heading = heading
        self.filled = [cell for cell in cells if not is_blank(cell)]
        self.sample = [cell_values.plain_text(c) for c in spread(self.filled, _MOST_CELLS)]
        self.fullness = len(self.filled) / max(len(cells), 1)
        self.variety = len(set(self.filled)) / max(len(self.filled), 1)
        """1 if no cell repeats another."""


Measure = Callable[[Column], float]


def _each(test: Callable[[str], object]) -> Measure:
    return lambda column: share(column.sample, test)


def _matching(pattern: str) -> Measure:
    compiled = re.compile(pattern, re.IGNORECASE)
    return _each(lambda cell: compiled.match(cell_values.whole_number(cell)))


def _worded(group: str, most_words: int) -> Measure:
    return _each(lambda cell: shapes.has_word(group, cell) and len(cell.split()) <= most_words)


def _varied(measure: Measure) -> Measure:
    """Categories repeat; titles and names do so far less."""

    def varied(column: Column) -> float:
        is_constant = column.variety * len(column.filled) < 1.5 < len(column.filled)
        return measure(column) * (0.2 if is_constant else min(1, 0.2 + 3 * column.variety))

    return varied


def _repeating(measure: Measure) -> Measure:
    return lambda column: measure(column) * (1 - column.variety / 2 * (len(column.filled) > 9))


def _unique(column: Column) -> float:
    return max(0, min(1, (column.variety - 0.5) / 0.4))


def _counts_the_rows(column: Column) -> float:
    texts = [cell_values.whole_number(cell).rstrip(".") for cell in column.filled[:200]]
    steps = [int(b) - int(a) for a, b in pairwise(t for t in texts if re.fullmatch(r"\d{1,6}", t))]
    is_padded = any(len(text) > 3 and text[0] == "0" for text in texts)
    if not steps or is_padded or (len(steps) < 9 and texts[0] not in ("0", "1")):
        return 0
    starts_low = len(texts[0]) <= len(str(len(column.filled)))
    return steps.count(1) / (len(texts) - 1) * (1 if starts_low else 0.4)


def _levels(column: Column) -> float:
    # `Tesis` alone names the material; beside `Skripsi` it names a level.
    if {cell.lower() for cell in column.sample} == {"tesis"}:
        return 0
    return share(
        column.sample,
        lambda cell: (
            len(cell.split()) < 4
            and level_in(cell)
            and not (" " in cell and shapes.like_person(cell) == 1)
        ),
    )


def _counts(column: Column) -> float:
    """Most titles have few copies, and a school's years start at 7 or 10."""
    counts = [count for count in map(shapes.count_in, column.sample) if count is not None]
    if len(set(counts)) < 2 or _counts_the_rows(column) > 0.9:
        return 0
    few = sum(count < 200 for count in counts) / len(column.sample)
    return few if min(counts) <= 5 else 0.6 * few


def _titles_fit(column: Column) -> float:
    """Under `Title`, a list of people has only Mr and Ms."""
    is_brief = all(" " not in cell for cell in column.sample)
    return (_varied(_WORDING) if is_brief else _WORDING)(column)


def _never(_column: Column) -> float:
    return 0


def _always(_column: Column) -> float:
    return 1


class Look(NamedTuple):
    points: float = 0
    """For a column whose cells all tell of the meaning."""
    tells: Measure = _never
    fits: Measure = _always
    """The share of its cells that could have the meaning at all."""


_WORDING = _each(shapes.is_wording)
_HAS_LETTERS = _each(lambda cell: any(map(str.isalpha, cell)))
_HAS_DIGITS = _matching(r"(?s).*\d")
_PEOPLE = _each(shapes.like_person)
_NAMES_FIT = _each(lambda cell: shapes.is_wording(cell) and not shapes.is_prose(cell))
_DATES = _each(shapes.is_date)
_DATES_FIT = _each(lambda cell: shapes.is_date(cell) or re.fullmatch(r"[2-6]\d{4}([.,]\d+)?", cell))
_YEARS_FIT = _matching(
    r"(?s).*(?<!\d)(?:1[3-9]|20)\d[\d-](?!\d)|[2-6]\d{4}\b|\d+\W\w+\W\d\d|0\d{3}-"
)
_CODES = _each(shapes.like_barcodes)
_DEPARTMENTS = _repeating(_worded("department", 6))

LOOKS = {
    IGNORE: Look(4, _counts_the_rows, _matching(r"\W?(?:\d{1,3}|[1-9]\d{3,5})\W?$|[a-z]\W?$")),
    "title": Look(4.5, _varied(_each(shapes.like_title)), _titles_fit),
    "subtitle": Look(fits=_WORDING),
    "author": Look(4, _varied(_PEOPLE), _NAMES_FIT),
    "given_name": Look(fits=_NAMES_FIT),
    "family_name": Look(fits=_NAMES_FIT),
    "other_authors": Look(2, _PEOPLE, _NAMES_FIT),
    "supervisors": Look(3, _PEOPLE, _NAMES_FIT),
    "level": Look(
        5, _levels, _matching(r"(?!s[dm][pak]?\b|m[ia]\b|mts|tk\b|umum|[ivx\d]+$).{1,60}$")
    ),
    "department": Look(
        3.5, _DEPARTMENTS, _each(lambda cell: len(cell.split()) < 9 and shapes.like_class(cell) < 1)
    ),
    "year": Look(
        3.5, _each(lambda cell: shapes.is_year(cell) or 0.4 * shapes.is_date(cell)), _YEARS_FIT
    ),
    "abstract": Look(5, _each(shapes.is_prose), _WORDING),
    "keywords": Look(fits=_WORDING),
    "subjects": Look(fits=_WORDING),
    "publisher": Look(6, _each(shapes.like_publisher), _WORDING),
    "place": Look(5.5, _each(shapes.is_place), _WORDING),
    "edition": Look(
        5,
        _matching(r"(?:edisi|cet|ed\b|revisi)|\w+ ed(?:ition|\.)$"),
        _each(lambda cell: not shapes.is_year(cell)),
    ),
    "series": Look(fits=_HAS_LETTERS),
    "isbn": Look(9, _each(shapes.ISBN.fullmatch), _HAS_DIGITS),
    "language": Look(4.5, _each(language_in), _HAS_LETTERS),
    "pages": Look(6, _matching(r".{0,14}\d ?(?:hlm|hal|halaman|ms|p|pages)\b"), _HAS_DIGITS),
    "size": Look(5, _matching(r"[\d.,x ]+cm"), _matching(r"\D*\d{1,3}(?!\d)")),
    "class": Look(
        4.5,
        _each(shapes.like_class),
        _matching(
            r"(?:\w{1,3}[ ./])?(?:\d{3}|2x\d)|\d+[.,]\d|[a-z]{1,3} ?\d|.*\(\d{3}|(?:f|fi[ck]|ref)$"
        ),
    ),
    "call_number": Look(6.5, _each(shapes.like_call_number), _each(lambda cell: len(cell) < 45)),
    "mark": Look(1.5, _matching(r"[a-z]{3}(?: [a-z])?$"), _matching(r"[a-z]\w{0,4}(?:\W+\w)?\W?$")),
    "type": Look(3, _each(lambda cell: look_up("type", cell))),
    "copies": Look(2.2, _counts, _each(lambda cell: shapes.count_in(cell) is not None)),
    "barcode": Look(
        4.2,
        lambda column: _CODES(column) * _unique(column),
        lambda column: _HAS_DIGITS(column) * _unique(column),
    ),
    "location": Look(5, _matching(r"(?:rak|lemari|almari|shelf)\b")),
    "status": Look(4, _each(lambda cell: look_up("status", cell) or cell.lower() == "dipinjam")),
    "source": Look(4.5, _worded("source", 3)),
    "price": Look(5, _matching(r"R[Mp]\.? ?\d"), _HAS_DIGITS),
    "received": Look(2, _DATES, _DATES_FIT),
    "card": Look(3.5, lambda column: min(1, 2 * _CODES(column)) * _unique(column), _HAS_DIGITS),
    "name": Look(4, _varied(_PEOPLE), _NAMES_FIT),
    "email": Look(9, _each(shapes.EMAIL.fullmatch)),
    "phone": Look(4.5, _each(shapes.PHONE.fullmatch), _HAS_DIGITS),
    "address": Look(5, _matching(r"(?:jl|jln|jalan|lot|kampung|kg|dusun|desa)\b")),
    "expires": Look(2, _DATES, _DATES_FIT),
}
"""By meaning. One that is not here is told by its heading alone."""


class Evidence(NamedTuple):
    gain: float
    loss: float


def cell_evidence(column: Column, meaning: str) -> Evidence:
    look, count = LOOKS.get(meaning), len(column.sample)
    if look is None or not count:
        return Evidence(0, 0)
    # One odd cell is a slip; sixty are another meaning.
    misfit = max(0, 1 - look.fits(column) / _ENOUGH_FIT) * count / (count + 2)
    weight = min(1, 0.3 + 2 * column.fullness)
    return Evidence(weight * look.points * look.tells(column), _MISFIT * misfit)
