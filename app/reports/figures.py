"""Cells as she reads them."""

from datetime import date
from decimal import Decimal

from app.common.dates import show_date
from app.common.i18n import current_language
from app.common.money import show_money
from app.formats.spreadsheets.sheet_writer import Cell

_INDONESIAN = str.maketrans(",.", ".,")


def show_number(number: int | Decimal) -> str:
    text = f"{number:,}"
    return text.translate(_INDONESIAN) if current_language() == "id" else text


def show_cell(cell: Cell, kind: str, currency: str) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    if isinstance(cell, date):
        return show_date(cell)
    if kind == "money":
        return show_money(int(cell), currency)
    # A year is a number in a column of text.
    return str(cell) if kind == "text" else show_number(cell)
