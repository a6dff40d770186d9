"""Cells as she reads them."""

from datetime import date

from app.common.dates import show_date
from app.common.i18n import with_grouped_digits
from app.common.money import show_money
from app.formats.spreadsheets.sheet_writer import Cell

show_number = with_grouped_digits


def show_cell(cell: Cell, kind: str, currency: str) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    if isinstance(cell, date):
        return show_date(cell)
    if kind == "money":
        return show_money(int(cell), currency)
    # A year is a number in a column of text.
    return str(cell) if kind == "text" else show_number(cell)
