"""Writing a report as CSV, .xlsx or PDF."""

import codecs
from collections.abc import Callable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import BinaryIO

from app.common.files import replacing
from app.common.i18n import _
from app.common.money import CURRENCIES
from app.common.progress import Progress, no_progress
from app.formats.spreadsheets.sheet_writer import Cell, Tab, csv_line, write_workbook
from app.models.library import Library
from app.reports.made_report import Made, width_of


def write_csv(
    made: Made, file: BinaryIO, progress: Progress = no_progress, *, for_excel: bool = True
) -> None:
    """Excel takes a file for UTF-8 only if it begins with a byte-order mark."""
    file.write(codecs.BOM_UTF8 * for_excel + csv_line(_headings(made)))
    file.writelines(map(csv_line, _sheet_rows(made, progress)))


def write_xlsx(made: Made, file: BinaryIO, progress: Progress = no_progress) -> None:
    """The table has its sheet to itself, so that it can be sorted and filtered."""
    widths = [width_of(column) + 3 for column in made.table.columns]
    about = [made.home.name, str(made.period), _(made.report.about), made.table.summary]
    tabs = [
        Tab(_("Report"), _headings(made), widths, _sheet_rows(made, progress)),
        Tab(_("About"), [made.title], [100], [[line] for line in (*about, made.made_on) if line]),
    ]
    write_workbook(file, tabs)


def write_pdf(made: Made, file: BinaryIO, progress: Progress = no_progress) -> None:
    from app.printing.paper.output import pdf_bytes
    from app.reports.paper import document_of

    file.write(pdf_bytes(document_of(made, progress), progress))


WRITERS: dict[str, Callable[[Made, BinaryIO, Progress], None]] = {
    "csv": write_csv,
    "xlsx": write_xlsx,
    "pdf": write_pdf,
}


def save_report(
    library: Library, made: Made, path: Path, kind: str, progress: Progress = no_progress
) -> None:
    """`kind` is a key of `WRITERS`."""
    with library.reading(), replacing(path) as file:
        WRITERS[kind](made, file, progress)


def _headings(made: Made) -> list[str]:
    sign = CURRENCIES[made.home.currency]
    return [f"{c.title} ({sign})" if c.kind == "money" else c.title for c in made.table.columns]


def _sheet_rows(made: Made, progress: Progress) -> Iterator[list[Cell]]:
    """Money is a plain number of ringgit or rupiah, so that it can be added up."""
    is_money = [column.kind == "money" for column in made.table.columns]
    for cells in made.cells(progress):
        yield [
            Decimal(cell).scaleb(-2) if money and isinstance(cell, int) else cell
            for cell, money in zip(cells, is_money, strict=True)
        ]
