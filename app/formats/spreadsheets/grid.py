"""A spreadsheet as rows of text, whatever file it came from."""

from typing import NamedTuple

from app.common.errors import RefusedError
from app.common.i18n import _

MOST_ROWS = 300_000
MOST_COLUMNS = 300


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
