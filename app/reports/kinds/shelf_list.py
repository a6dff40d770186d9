"""Every title, in the order of the shelves."""

from app.common.i18n import N_
from app.models.library import Library
from app.models.records import RecordRow
from app.reports.table import Period, Report, Table
from app.reports.title_lists import in_shelf_order, table_of_titles


def _build(library: Library, period: Period) -> Table:
    return table_of_titles(library, in_shelf_order(library, *period.covers(RecordRow.created_at)))


REPORT = Report(
    "shelf-list",
    N_("Shelf list"),
    N_("Titles catalogued in the period, in shelf order. Those with no number come last."),
    _build,
)
