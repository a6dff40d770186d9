"""Reading reports, and invented shelves for stock-takes."""

from app.reports.all_reports import REPORTS
from app.reports.made_report import run_report
from app.reports.table import Period
from tests.support.desk import book
from tests.support.records import TODAY


def report(library, name, first=None, last=None, *, today=TODAY):
    """Its rows and then its total, each by the columns' keys."""
    made = run_report(library, REPORTS[name], Period(today, first, last))
    keys = [one.key for one in made.table.columns]
    return [dict(zip(keys, cells, strict=True)) for cells in made.cells()]


def column(rows, key):
    """One column, by each row's first cell."""
    return {next(iter(row.values())): row[key] for row in rows}


def shelf_of(library, count):
    """The barcodes of T.Ph04.TS.A11, A12 and so on, all on the shelf."""
    with library.writing():
        return [book(library, f"Kajian {n}", mark=f"A{n + 11}") for n in range(count)]
