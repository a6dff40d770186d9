"""A spreadsheet as rows of text, whatever file it came from."""

import re
from datetime import date, datetime, time
from typing import NamedTuple

from app.common.errors import RefusedError
from app.common.i18n import _

MOST_ROWS = 300_000
MOST_COLUMNS = 300
"""Both count from the table's own cells: blank rows and stray cells do not count."""
SHOWS_ZEROS = re.compile(r"(00+)(?:\.(0*)#*)?")
"""A number format like 000000, under which 12 is shown as 000012."""
_EXACT_DIGITS = 15
"""Excel keeps no more of a number."""

Merged = tuple[int, int, int]
"""A cell that is merged downwards: its column's place, and its first and last row's numbers."""


class Number(str):
    """The text of a cell that the workbook stored as a number: its point is a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    number: int
    """As the spreadsheet program shows it."""
    cells: list[str]

    def cell(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""


class Sheet(NamedTuple):
    name: str
    """Empty for a text file."""
    rows: list[Row]
    """Without the blank ones."""
    hidden: bool = False
    notes: tuple[str, ...] = ()
    """What was left out of `rows`, and why."""


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Number(f"{value:.{_EXACT_DIGITS}G}")
    if isinstance(value, datetime):
        return str(value.date() if value.time() == time() else value.replace(microsecond=0))
    return value.isoformat() if isinstance(value, date) else str(value)


def with_zeros(cell: str, number_format: str) -> str:
    zeros = SHOWS_ZEROS.fullmatch(number_format)
    whole, _point, fraction = cell.partition(".")
    if not zeros or not isinstance(cell, Number) or not whole.isdigit() or "E" in fraction:
        return cell
    fraction = fraction.ljust(len(zeros[2] or ""), "0")
    return Number(whole.zfill(len(zeros[1])) + (f".{fraction}" if fraction else ""))


def check_size(rows: int, columns: int) -> None:
    if rows > MOST_ROWS:
        message = _("This sheet has more than {count} rows. Split it into several files.")
        raise RefusedError(message.format(count=MOST_ROWS))
    if columns > MOST_COLUMNS:
        message = _("This sheet has more than {count} columns. Delete those you do not need.")
        raise RefusedError(message.format(count=MOST_COLUMNS))


def column_letter(place: int) -> str:
    """A for 0, AA for 26."""
    higher, lowest = divmod(place, 26)
    return (column_letter(higher - 1) if higher else "") + chr(ord("A") + lowest)
