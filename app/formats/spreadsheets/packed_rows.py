"""Whole rows of a CSV file that a spreadsheet program has left in one cell each."""

import csv
from collections import Counter

from app.formats.spreadsheets.grid import Row
from app.formats.spreadsheets.heading_names import is_heading

_SEPARATORS = ",;\t|"
_LONGEST_ROW = 100_000


def unpacked(rows: list[Row]) -> list[Row]:
    """Only under headings: a title may well have commas in it."""
    if not rows:
        return rows
    first = [cell for cell in rows[0].cells if cell]
    split = [_split(first[0], separator) for separator in _SEPARATORS] if len(first) == 1 else []
    headings = max(split, key=len, default=first)
    if sum(map(is_heading, headings)) < 2:
        return rows
    packed = {
        at: row.cells[0] for at, row in enumerate(rows) if row.cells and not any(row.cells[1:])
    }
    widths = Counter(
        s for text in packed.values() for s in _SEPARATORS if len(_split(text, s)) == len(headings)
    )
    if not widths or (len(headings) < 4 and len(first) > 1):
        return rows
    separator = widths.most_common(1)[0][0]
    found = {at: _split(text, separator) for at, text in packed.items()}
    return [
        Row(row.number, found[at]) if len(found.get(at, ())) == len(headings) else row
        for at, row in enumerate(rows)
    ]


def _split(text: str, separator: str) -> list[str]:
    if separator not in text or len(text) > _LONGEST_ROW:
        return [text]
    line = text.replace("\n", " ").replace("\r", " ")
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
