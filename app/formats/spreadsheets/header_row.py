"""Finding a sheet's headings: under a title, spread over two rows, or absent."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.common.text import clean_line
from app.formats.spreadsheets.grid import Row, Sheet
from app.formats.spreadsheets.heading_names import is_heading, is_sure_name, name_key, read_heading
from app.formats.spreadsheets.packed_rows import unpacked

_SEARCHED_ROWS = 30
_MOST_HEADING_ROWS = 3
_SUBHEADING = re.compile(r"\(.*\)|\[.*\]|[1-4]|I{1,3}|IV|[LP]|R[Mp]\.?|[-=_: ]+")
_COLUMN_NUMBER = re.compile(r"[(\[-]?(\d+)[)\]]?")
_IDENTIFIER = re.compile(r"[a-z][a-zA-Z_]+\d?|[A-Z][a-z]+(?:[A-Z_][a-z]*)+|")
_NUMERIC = re.compile(r"[\d.,/ -]+")


class Table(NamedTuple):
    sheet: Sheet
    headings: list[str]
    """One for each column; empty where it has none."""
    rows: list[Row]
    heading_rows: list[Row]

    @property
    def signature(self) -> str:
        """The same for any sheet that is laid out like this one."""
        return "|".join(map(name_key, self.headings))

    @property
    def banner(self) -> list[Row]:
        """The lines above the table."""
        first = min((rows[0].number for rows in (self.heading_rows, self.rows) if rows), default=0)
        return [row for row in self.sheet.rows[:_SEARCHED_ROWS] if row.number < first]


def best_heading_row(rows: Sequence[list[str]]) -> tuple[int, float]:
    """Its place and its score; a score of 0 if no row reads as headings."""
    scores = [_score(cells) for cells in rows[:_SEARCHED_ROWS]]
    best = max(scores, default=0)
    return (scores.index(best), best) if best else (0, 0)


def _score(cells: list[str]) -> float:
    """`Novel | Bahasa Indonesia | 2019` holds known words, but headings are seldom numbers."""
    filled = {cell.strip() for cell in cells[:100]} - {""}
    found = [heading for heading in map(read_heading, filled) if heading.points]
    exact = [heading for heading in found if heading.is_exact]
    sure = sum(map(is_sure_name, filled))
    numbers = sum(bool(_NUMERIC.fullmatch(cell)) for cell in filled)
    score = (len(found) + len(exact)) / 2
    is_likely = score - numbers > len(filled) / 3 and (sure or len(found) == len(filled))
    is_enough = sure or len(filled) > 2 or not any(map(str.isdigit, "".join(filled)))
    return score if sure >= 3 or (is_likely and is_enough and (exact or len(found) > 2)) else 0


def find_table(sheet: Sheet, heading_row: int | None = None) -> Table:
    """`heading_row` is the user's own word for the row's number, or 0 for none."""
    rows = unpacked(sheet.rows)
    if heading_row is None:
        place = _heading_place(rows)
    else:
        place = next((at for at, row in enumerate(rows) if row.number == heading_row), None)
    if place is None:
        body = rows[_banner_count(rows) :]
        return Table(sheet, [""] * _width(body), body, [])
    top, end = [rows[place]], place + 1
    if place and _groups_the_headings(rows[place - 1], rows[place]):
        top.insert(0, rows[place - 1])
    while (
        end < len(rows)
        and len(top) < _MOST_HEADING_ROWS
        and _continues_the_headings(rows[end], top[-1])
    ):
        if not _numbers_the_columns(rows[end]):
            top.append(rows[end])
        end += 1
    # A printed list repeats its headings on every page.
    repeated = {_folded(row) for row in rows[place:end]} | {_folded(top[0])}
    body = [row for row in rows[end:] if _folded(row) not in repeated]
    return Table(sheet, _joined(top, _width([*top, *body])), body, top)


def _heading_place(rows: list[Row]) -> int | None:
    place, score = best_heading_row([row.cells for row in rows])
    if score and not _stands_among_entries(rows, place):
        return place
    # Headings that we do not know still stand out: words above a column of numbers.
    first = _banner_count(rows)
    sample = rows[first + 1 : first + _SEARCHED_ROWS]
    if len(sample) < 2 or any(_NUMERIC.fullmatch(cell) for cell in rows[first].cells):
        return None
    if _are_identifiers(rows[first]) and not any(map(_are_identifiers, sample)):
        return first
    for column, cell in enumerate(rows[first].cells):
        below = [row.cell(column) for row in sample]
        if cell and not any(map(str.isdigit, cell)) and all(map(_NUMERIC.fullmatch, below)):
            return first
    return None


def _are_identifiers(row: Row) -> bool:
    """As a database names its columns."""
    return all(map(_IDENTIFIER.fullmatch, row.cells))


def _stands_among_entries(rows: list[Row], place: int) -> bool:
    """A book may be called `Bahasa`. Headings do not follow rows as full as themselves."""
    width = sum(map(bool, rows[place].cells))
    return width < 3 and sum(sum(map(bool, row.cells)) >= width for row in rows[:place]) > 4


def _banner_count(rows: list[Row]) -> int:
    """Lines of one cell above a table of several columns are its title."""
    filled = [sum(map(bool, row.cells)) for row in rows[:_SEARCHED_ROWS]]
    count = next((place for place, cells in enumerate(filled) if cells > 1), 0)
    return count if filled and min(filled[count:]) > 1 else 0


def _groups_the_headings(above: Row, headings: Row) -> bool:
    """It names a column that the lower row leaves blank, or that it only numbers."""
    return sum(map(bool, above.cells)) > 1 and any(
        is_heading(cell) and not is_heading(headings.cell(place))
        for place, cell in enumerate(above.cells)
    )


def _continues_the_headings(row: Row, headings: Row) -> bool:
    if _numbers_the_columns(row):
        return True
    if len(headings.cells) == len(row.cells) == 1:
        return False
    filled = [(place, cell) for place, cell in enumerate(row.cells) if cell]
    named = [
        place
        for place, cell in filled
        if is_sure_name(cell) or _SUBHEADING.fullmatch(cell) or cell == headings.cell(place)
    ]
    in_words = sum(is_sure_name(cell) for _place, cell in filled)
    under_group = any(not headings.cell(place) for place, _cell in filled)
    # It divides some headings, and leaves blank those that stand for both rows.
    is_wording = all(len(cell) < 25 and not _NUMERIC.fullmatch(cell) for _place, cell in filled)
    is_blank_below = any(
        is_heading(cell) and not row.cell(at) for at, cell in enumerate(headings.cells)
    )
    divides = under_group and is_wording and is_blank_below and not row.cell(0)
    return (
        len(named) == len(filled)
        or (divides and len(filled) > 1)
        or (in_words > len(filled) / 2 and (in_words > 1 or under_group))
    )


def _numbers_the_columns(row: Row) -> bool:
    numbers = [_COLUMN_NUMBER.fullmatch(cell) for cell in row.cells if cell]
    return len(numbers) > 1 and all(n and n[1] == str(at) for at, n in enumerate(numbers, 1))


def _joined(top: list[Row], width: int) -> list[str]:
    headings, group = [], ""
    for place in range(width):
        upper = top[0].cell(place)
        lower = next((row.cell(place) for row in reversed(top[1:]) if row.cell(place)), "")
        group = upper or (group if lower else "")
        both = f"{group} {lower}".strip() if group != lower else lower
        is_alike = read_heading(upper) == read_heading(lower)
        # `Harga` over `Rp` is `Harga`, but `Asal` over `Beli` is not `Asal`.
        whole = group if not lower or _SUBHEADING.fullmatch(lower) else both
        forms = (both, upper, lower) if is_alike else (both, lower, whole)
        headings.append(clean_line(next(filter(is_heading, forms), both)))
    return headings


def _folded(row: Row) -> str:
    return "\0".join(row.cells).rstrip("\0").lower()


def _width(rows: list[Row]) -> int:
    width = 0
    for row in rows:
        if any(row.cells[width:]):
            width = max(place for place, cell in enumerate(row.cells, 1) if cell)
    return width
