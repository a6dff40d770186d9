"""Excel and OpenDocument workbooks."""

import io
import zipfile
from collections.abc import Iterable
from datetime import date, datetime, time
from typing import Any

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.source import MEGABYTE
from app.formats.spreadsheets import xlsx_details
from app.formats.spreadsheets.grid import Number, Row, Sheet, check_size

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LARGEST_UNPACKED = 500 * MEGABYTE
_EXACT_DIGITS = 15
"""Excel keeps no more of a number."""


def read_workbook(raw: bytes, name: str) -> list[Sheet]:
    import python_calamine as calamine

    try:
        padded = _inspect(raw, name) if raw.startswith(ZIP) else {}
        with calamine.CalamineWorkbook.from_filelike(io.BytesIO(raw)) as book:
            return [
                Sheet(
                    about.name,
                    _rows(book.get_sheet_by_name(about.name), padded.get(about.name, {})),
                    about.visible != calamine.SheetVisibleEnum.Visible,
                )
                for about in book.sheets_metadata
                if about.typ == calamine.SheetTypeEnum.WorkSheet
            ]
    except calamine.PasswordError as error:
        message = _("{file} is locked with a password. Save a copy without one, and import that.")
        raise RefusedError(message.format(file=name)) from error
    except (RefusedError, KeyboardInterrupt):
        raise
    except BaseException as error:  # Some damage makes the reader panic, which is no Exception.
        message = _("{file} is damaged, or is not a spreadsheet. Open it and save it as .xlsx.")
        raise RefusedError(message.format(file=name)) from error


def _inspect(raw: bytes, name: str) -> dict[str, xlsx_details.Padded]:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(part.file_size for part in archive.infolist()) > _LARGEST_UNPACKED:
            message = _("{file} holds more than {limit} MB. Export it in several smaller files.")
            raise RefusedError(message.format(file=name, limit=_LARGEST_UNPACKED // MEGABYTE))
        if any(part.flag_bits & 1 for part in archive.infolist()):
            raise zipfile.BadZipFile
        return xlsx_details.inspect(archive)


def _rows(sheet: Any, padded: xlsx_details.Padded) -> list[Row]:
    if sheet.end is None:
        return []
    check_size(sheet.end[0] + 1, sheet.end[1] + 1)
    grid = [list(map(_text, cells)) for cells in sheet.to_python(skip_empty_area=False)]
    for (row, place), (digits, decimals) in padded.items():
        if row < len(grid) and place < len(grid[row]) and isinstance(grid[row][place], Number):
            grid[row][place] = _pad(grid[row][place], digits, decimals)
    filled = [any(cells) for cells in grid]
    _fill_merged(grid, sheet.merged_cell_ranges or ())
    return [Row(number + 1, cells) for number, cells in enumerate(grid) if filled[number]]


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Number(f"{value:.{_EXACT_DIGITS}G}")
    if isinstance(value, datetime):
        return str(value.date() if value.time() == time() else value.replace(microsecond=0))
    return value.isoformat() if isinstance(value, date) else str(value)


def _pad(number: str, digits: int, decimals: int) -> str:
    whole, _point, fraction = number.partition(".")
    if not whole.isdigit() or "E" in fraction:
        return number
    fraction = fraction.ljust(decimals, "0")
    return Number(whole.zfill(digits) + (f".{fraction}" if fraction else ""))


def _fill_merged(grid: list[list[str]], ranges: Iterable[Any]) -> None:
    """A cell merged downwards belongs to each of its rows, as a year does to its theses."""
    for (top, place), (bottom, _right) in ranges:
        if top < len(grid) and place < len(grid[top]):
            for cells in grid[top + 1 : bottom + 1]:
                cells[place] = cells[place] or grid[top][place]
