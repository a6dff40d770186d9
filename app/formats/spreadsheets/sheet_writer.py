"""Writing rows as CSV or .xlsx, so that a spreadsheet program never takes text for a formula."""

import csv
import io
import re
import tempfile
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import BinaryIO, NamedTuple

from app.common.errors import RefusedError
from app.common.i18n import _

Cell = str | int | Decimal | date | None
"""Only what is given as a number or a date becomes one: the text `007` stays text."""
LONGEST_CELL = 32_767
"""Excel's own limit."""
_FIRST_EXCEL_YEAR = 1900
_NEEDS_A_GUARD = re.compile(r"'*[=+\-@]")
_GUARDED = re.compile(r"'(?:[=+\-@]|\d{4,}$)")
_FORCED_TEXT = re.compile(r'="([^"]*)"')


class Tab(NamedTuple):
    name: str
    headings: Sequence[str]
    widths: Sequence[int]
    rows: Iterable[Sequence[Cell]] = ()
    hints: Sequence[str] = ()
    """For each column: what Excel shows beside a cell while it is selected."""


def unguarded(text: str) -> str:
    """Also undoes the two ways people keep zeros in a CSV file: `'007` and `="007"`."""
    if forced := _FORCED_TEXT.fullmatch(text):
        return forced[1]
    return text[1:] if _GUARDED.match(text) else text


def without_guard(cell: str) -> str:
    """Exactly what `csv_line` was given."""
    return cell.removeprefix("'") if _NEEDS_A_GUARD.match(cell) else cell


def csv_line(cells: Iterable[Cell], *, enclosed: bool = False) -> bytes:
    """An apostrophe stops Excel from running a cell as a formula. Importing takes it off."""
    line = io.StringIO()
    csv.writer(line, quoting=csv.QUOTE_ALL if enclosed else csv.QUOTE_MINIMAL).writerow(
        [f"'{c}" if isinstance(c, str) and _NEEDS_A_GUARD.match(c) else c for c in cells]
    )
    return line.getvalue().encode(errors="replace")


def write_workbook(file: BinaryIO, tabs: Iterable[Tab]) -> None:
    from xlsxwriter.exceptions import FileCreateError

    # Zipped in memory: a zip file that meets a full disk complains again when it is collected.
    zipped = io.BytesIO()
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            _fill_workbook(zipped, tabs, scratch)
    except (OSError, FileCreateError) as error:
        message = _("The disk that holds {file} is full. Free some space and try again.")
        raise RefusedError(message.format(file=tempfile.gettempdir())) from error
    file.write(zipped.getvalue())


def _fill_workbook(file: BinaryIO, tabs: Iterable[Tab], scratch: str) -> None:
    from xlsxwriter import Workbook

    with Workbook(file, {"constant_memory": True, "tmpdir": scratch}) as book:
        as_text, as_whole, as_decimal, as_date = (
            book.add_format({"num_format": pattern, "valign": "top"})
            for pattern in ("@", "0", "#,##0.00", "d mmm yyyy")
        )
        heading = book.add_format({"bold": True, "bg_color": "#E3EEEC", "bottom": 1})
        for tab in tabs:
            sheet = book.add_worksheet(tab.name)
            sheet.freeze_panes(1, 0)
            for place, (name, width) in enumerate(zip(tab.headings, tab.widths, strict=True)):
                sheet.set_column(place, place, max(width, len(name) + 2), as_text)
                sheet.write_string(0, place, name, heading)
            for place, hint in enumerate(tab.hints):
                shown = {"validate": "any", "input_message": hint}
                if hint:
                    sheet.data_validation(1, place, sheet.xls_rowmax - 1, place, shown)
            for number, cells in enumerate(tab.rows, 1):
                for place, cell in enumerate(cells):
                    if isinstance(cell, int | Decimal):
                        style = as_whole if isinstance(cell, int) else as_decimal
                        sheet.write_number(number, place, cell, style)
                    elif isinstance(cell, date) and cell.year >= _FIRST_EXCEL_YEAR:
                        sheet.write_datetime(number, place, cell, as_date)
                    elif cell:
                        sheet.write_string(number, place, str(cell), as_text)
