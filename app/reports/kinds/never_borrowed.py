"""The titles that nobody borrowed."""

from sqlalchemy import exists, select

from app.common.i18n import N_
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.loans import LoanRow
from app.models.records import RecordRow
from app.reports.table import Period, Report, Table
from app.reports.title_lists import in_shelf_order, table_of_titles


def _build(library: Library, period: Period) -> Table:
    has_copy = exists().where(CopyRow.record_id == RecordRow.id, CopyRow.trashed_at.is_(None))
    lent = select(LoanRow.record_id).where(*period.covers(LoanRow.lent_on))
    held_by_then = Period(period.today, None, period.last).covers(RecordRow.created_at)
    ids = in_shelf_order(library, RecordRow.id.not_in(lent), has_copy, *held_by_then)
    return table_of_titles(library, ids)


REPORT = Report(
    "never-borrowed",
    N_("Never borrowed"),
    N_("Titles that were not lent once in the period, in shelf order."),
    _build,
)
