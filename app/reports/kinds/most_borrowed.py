"""The titles that were lent most often."""

from sqlalchemy import func, select

from app.common.i18n import N_, _
from app.models.library import Library
from app.models.loans import LoanRow
from app.models.records import RecordRow
from app.reports.chart import Bar, Chart
from app.reports.figures import show_number
from app.reports.table import Column, Period, Report, Row, Rows, Table
from app.reports.title_lists import count_of_titles, title_columns

_MOST_TITLES = 100
_MOST_BARS = 5


def _build(library: Library, period: Period) -> Table:
    trashed = select(RecordRow.id).where(RecordRow.trashed_at.is_not(None))
    top = (
        select(LoanRow.record_id, func.count().label("loans"))
        .where(*period.covers(LoanRow.lent_on), LoanRow.record_id.not_in(trashed))
        .group_by(LoanRow.record_id)
        .order_by(func.count().desc(), LoanRow.record_id)
        .limit(_MOST_TITLES)
        .subquery()
    )
    query = (
        select(RecordRow.id, RecordRow.call_number, RecordRow.title, RecordRow.author, top.c.loans)
        .join_from(top, RecordRow, RecordRow.id == top.c.record_id)
        .order_by(top.c.loans.desc(), RecordRow.id)
    )
    with library.reading() as session:
        found = session.execute(query).all()
    bars = [Bar(one.title, one.loans, show_number(one.loans)) for one in found[:_MOST_BARS]]
    return Table(
        [*title_columns(), Column("loans", _("Loans"), "count")],
        Rows.of([Row(cells, record_id) for record_id, *cells in found]),
        count_of_titles(len(found)),
        chart=Chart(_("Loans"), bars),
    )


REPORT = Report(
    "most-borrowed",
    N_("Most borrowed"),
    N_("The titles that were lent most often in the period, up to a hundred."),
    _build,
)
