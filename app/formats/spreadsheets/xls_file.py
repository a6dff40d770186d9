"""Excel's older .xls workbooks. Calamine would take 512 MB for each sheet with a far-off cell."""

import io
from contextlib import suppress
from typing import Any

from app.formats.spreadsheets.grid import Sheet, cell_text, with_zeros
from app.formats.spreadsheets.sheet_builder import SheetBuilder

_TEXT, _NUMBER, _DATE, _TRUTH = 1, 2, 3, 4
"""The kinds of cell that xlrd gives a value for. The rest are blanks and errors."""


def read_xls(raw: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=raw,
        logfile=io.StringIO(),
        formatting_info=True,
        ragged_rows=True,
        # Files from PHP programs list their sectors wrongly, and Excel opens them.
        ignore_workbook_corruption=True,
    )
    return [_sheet(book, sheet) for sheet in book.sheets()]


def _sheet(book: Any, sheet: Any) -> Sheet:
    builder = SheetBuilder()
    for at in range(sheet.nrows):
        builder.add(at + 1, [_text(book, cell) for cell in sheet.row(at)])
    merged = [(place, top + 1, end) for top, end, place, _right in sheet.merged_cells]
    return builder.even_sheet(sheet.name, merged, hidden=bool(sheet.visibility))


def _text(book: Any, cell: Any) -> str:
    from xlrd import xldate_as_datetime

    if cell.ctype == _DATE:
        with suppress(OverflowError):
            moment = xldate_as_datetime(cell.value, book.datemode)
            return cell_text(moment.time() if cell.value < 1 else moment)
    if cell.ctype in (_NUMBER, _DATE):
        shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return with_zeros(cell_text(cell.value), (shown and shown.format_str) or "")
    if cell.ctype == _TRUTH:
        return cell_text(bool(cell.value))
    return cell_text(cell.value) if cell.ctype == _TEXT else ""
