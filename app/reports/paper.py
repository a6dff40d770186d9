"""A report as pages."""

from functools import partial

from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.printing.paper import type_setting
from app.printing.paper.flow import BODY, MARGIN, SMALL, Flow, Line, TableColumn
from app.printing.paper.page import A4, A4_LANDSCAPE, Box, Document, Style
from app.reports.chart import BAR, TRACK, Chart, Lettering, chart_height, chart_marks
from app.reports.made_report import Made, width_of
from app.reports.table import Column

_INKS = {BAR: "#0f766e", TRACK: "#d0d6da"}
_HEADING = Style(8.5, bold=True)
_MM_PER_CHARACTER = 1.9
_PADDING_MM = 4.2
_LEAST_TEXT_MM = 28


def document_of(made: Made, progress: Progress = no_progress) -> Document:
    table = made.table
    is_wide = sum(map(_least_width, table.columns)) > A4.width - 2 * MARGIN - _LEAST_TEXT_MM / 2
    flow = Flow(made.title, A4_LANDSCAPE if is_wide else A4)
    flow.title(made.title, " · ".join(filter(None, [made.home.name, str(made.period)])))
    flow.text(f"{_(made.report.about)} {table.summary}".strip(), BODY)
    if table.chart and table.rows.count:
        _draw(flow, table.chart)
    flow.table(_columns(made, flow.width), map(made.shown, made.cells(progress)))
    if not table.rows.count:
        flow.text(_("Nothing to report"))
    flow.text(made.made_on, SMALL)
    return flow.document()


def _least_width(column: Column) -> float:
    """A heading may wrap, but not within a word."""
    heading = max(
        (type_setting.width_of(word, _HEADING) for word in column.title.split()), default=0
    )
    cells = _LEAST_TEXT_MM if column.stretches else width_of(column) * _MM_PER_CHARACTER
    return max(heading, cells) + _PADDING_MM


def _columns(made: Made, width: float) -> list[TableColumn]:
    columns = made.table.columns
    spare = max(width - sum(map(_least_width, columns)), 0)
    growing = columns if made.table.total else [column for column in columns if column.stretches]
    return [
        TableColumn(
            c.title, _least_width(c) + (spare / len(growing) if c in growing else 0), c.is_figure
        )
        for c in columns
    ]


def _draw(flow: Flow, chart: Chart) -> None:
    style = Style(8.5)
    lettering = Lettering(style.line_height * 1.2, partial(type_setting.width_of, style=style))
    marks = [
        mark._replace(colour=_INKS[mark.colour])
        if isinstance(mark, Box)
        else mark._replace(style=style)
        for mark in chart_marks(chart, flow.width, lettering)
    ]
    flow.heading(chart.title)
    flow.add([Line(chart_height(chart, lettering.line), marks)])
    flow.space(5)
