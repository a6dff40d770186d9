"""A report as pages."""

from collections.abc import Sequence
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
_CELL, _HEADING = Style(8.5), Style(8.5, bold=True)
_SAMPLE_RUNS, _SAMPLE_RUN = 10, 20
_MM_PER_CHARACTER = 1.9
_PADDING_MM = 4.2
_LEAST_TEXT_MM = 28
_TITLE_SHARES = 4


def document_of(made: Made, progress: Progress = no_progress) -> Document:
    table = made.table
    is_wide = sum(map(_usual_width, table.columns)) > A4.width - 2 * MARGIN - _LEAST_TEXT_MM / 2
    flow = Flow(made.title, A4_LANDSCAPE if is_wide else A4)
    flow.title(made.title, " · ".join(filter(None, [made.home.name, str(made.period)])))
    flow.text(f"{_(made.report.about)} {table.summary}".strip(), BODY)
    if table.chart and table.rows.count:
        _draw(flow, table.chart)
    rows = map(made.shown, made.cells(progress))
    flow.table(_columns(made, flow.width), rows, ends_in_total=bool(table.total))
    if not table.rows.count:
        flow.text(_("Nothing to report"))
    flow.text(made.made_on, SMALL)
    return flow.document()


def _usual_width(column: Column) -> float:
    cells = _LEAST_TEXT_MM if column.stretches else width_of(column) * _MM_PER_CHARACTER
    return max(_heading_width(column), cells) + _PADDING_MM


def _heading_width(column: Column) -> float:
    """A heading may wrap, but not within a word."""
    return max((type_setting.width_of(word, _HEADING) for word in column.title.split()), default=0)


def _cell_width(text: str) -> float:
    return type_setting.width_of(text, _CELL) + _PADDING_MM


def _columns(made: Made, width: float) -> list[TableColumn]:
    """Room goes where the text is: an empty column is as narrow as its heading."""
    columns, sample = made.table.columns, _sample(made)
    least, lacking = [], []
    for place, column in enumerate(columns):
        texts = [row[place] for row in sample]
        own = _usual_width(column)
        if len(sample) >= made.table.rows.count or not any(texts):
            own = min(own, max([_heading_width(column) + _PADDING_MM, *map(_cell_width, texts)]))
        word = max(map(_cell_width, set(" ".join(texts).split())), default=0)
        least.append(max(own, min(word, _LEAST_TEXT_MM)))
        lacking.append(max([least[-1], *map(_cell_width, texts)]) - least[-1])
    widths, spare = list(least), max(width - sum(least), 0)
    shares = {at: _TITLE_SHARES if column.stretches else 1 for at, column in enumerate(columns)}
    # Those that lack little are served first, and none takes more than its share.
    for place in sorted(shares, key=lambda at: lacking[at] / shares[at]):
        granted = min(lacking[place], spare / sum(shares.values()) * shares.pop(place))
        widths[place], spare = widths[place] + granted, spare - granted
    growing = columns if made.table.total else [column for column in columns if column.stretches]
    return [
        TableColumn(c.title, own + (spare / len(growing) if c in growing else 0), c.is_figure)
        for c, own in zip(columns, widths, strict=True)
    ]


def _sample(made: Made) -> list[Sequence[str]]:
    """Runs of rows from all through the table, and its total."""
    rows = made.table.rows
    starts = range(0, rows.count, max(rows.count // _SAMPLE_RUNS, _SAMPLE_RUN))
    cells = [row.cells for start in starts for row in rows.fetch(start, start + _SAMPLE_RUN)]
    return [made.shown(one) for one in (*cells, made.table.total) if one]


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
