"""The result of a stock-take."""

from collections.abc import Sequence
from functools import partial

from app.circulation.stock_take.remarks import describe
from app.circulation.stock_take.result import PROBLEM_NAMES, Finding, Result, result_of
from app.circulation.stock_take.under_way import StockTake, stock_takes
from app.common.i18n import N_, _
from app.models.library import Library
from app.reports.figures import show_number
from app.reports.table import Column, Period, Report, Row, Rows, Table
from app.reports.title_lists import barcode_column, number_column


def summary_of(take: StockTake, result: Result) -> str:
    counts = _("Scanned: {seen} of {total}. Accounted for at the desk: {desk}.").format(
        seen=show_number(result.seen),
        total=show_number(result.expected),
        desk=show_number(result.at_the_desk),
    )
    return f"{take.title}. {counts}"


def table_of(library: Library, findings: Sequence[Finding], summary: str) -> Table:
    columns = [
        Column("problem", _("Problem"), width=14),
        barcode_column(),
        number_column(),
        Column("title", _("Title")),
        Column("remark", _("Remark")),
    ]
    return Table(columns, Rows.by_key(findings, partial(_read, library)), summary)


def _read(library: Library, findings: Sequence[Finding]) -> list[Row]:
    rows = []
    for one in describe(library, findings):
        problem = _(PROBLEM_NAMES[one.problem])
        cells = [problem, one.code, one.call_number, one.title, one.remark]
        rows.append(Row(cells, one.record_id, one.member_id))
    return rows


def _of_take(take: StockTake, library: Library, period: Period) -> Table:
    result = result_of(library, take.id)
    return table_of(library, result.findings, summary_of(take, result))


def _of_latest(library: Library, period: Period) -> Table:
    begun = [take for take in stock_takes(library) if take.started_on in period]
    if not begun:
        return table_of(library, [], _("No stock-take was begun in the period."))
    return _of_take(begun[0], library, period)


REPORT = Report(
    "stock-take",
    N_("Stock-take result"),
    N_("What the last stock-take that was begun in the period found."),
    _of_latest,
)


def report_of(take: StockTake) -> Report:
    about = N_(
        "Copies that are missing, misplaced, unknown, or on the shelf when they should not be."
    )
    return Report(REPORT.name, REPORT.title, about, partial(_of_take, take))
