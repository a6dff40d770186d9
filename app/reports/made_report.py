"""Running a report."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.catalogue.profile import Profile, profile
from app.common.dates import show_date
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.formats.spreadsheets.sheet_writer import Cell
from app.models.library import Library
from app.reports.figures import show_cell
from app.reports.table import Column, Period, Report, Table

_USUAL_WIDTHS = {"text": 36, "count": 7, "decimal": 7, "money": 13, "date": 11}


@dataclass(frozen=True)
class Made:
    """A report's table, with what its heading says."""

    report: Report
    period: Period
    home: Profile
    table: Table

    @property
    def title(self) -> str:
        return _(self.report.title)

    @property
    def made_on(self) -> str:
        return _("Made on {date}").format(date=show_date(self.period.today))

    def cells(self, progress: Progress = no_progress) -> Iterator[Sequence[Cell]]:
        """Every row, and then the total."""
        for done, row in enumerate(self.table.rows):
            progress(done, self.table.rows.count)
            yield row.cells
        if self.table.total:
            yield self.table.total

    def shown(self, cells: Sequence[Cell]) -> list[str]:
        pairs = zip(cells, self.table.columns, strict=True)
        return [show_cell(cell, column.kind, self.home.currency) for cell, column in pairs]


def run_report(library: Library, report: Report, period: Period) -> Made:
    with library.reading():
        return Made(report, period, profile(library), report.build(library, period))


def width_of(column: Column) -> int:
    """In characters."""
    return column.width or _USUAL_WIDTHS[column.kind]
