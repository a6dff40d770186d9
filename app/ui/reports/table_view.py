"""A report's table on the screen."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QStackedWidget

from app.reports import table as report
from app.reports.figures import show_cell
from app.reports.table import Row
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

_PADDING = 22
_LEAST_CHARACTERS, _MOST_CHARACTERS = 22, 120
_SAMPLE_ROWS = 64


class ReportTable(Table[Row]):
    """A double-click opens the row's member or record. Too many columns scroll sideways."""

    def __init__(self, workspace: Workspace, name: str, table: report.Table, currency: str) -> None:
        self._workspace, self._table, self._currency = workspace, table, currency
        columns = [
            Column(column.title, partial(self._text, place), 1, self._tint, column.is_figure)
            for place, column in enumerate(table.columns)
        ]
        super().__init__(name, columns, many=True)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().sectionResized.disconnect(self._column_resized)
        self.set_pages(table.rows.count + bool(table.total), self._fetch)
        self._wanted = [self._wanted_width(place) for place in range(len(columns))]
        self.opened.connect(self._open)

    def hide_first_column(self) -> None:
        self._wanted[0] = 0
        self.hideColumn(0)
        self.share_room()

    def _fetch(self, start: int, stop: int) -> Sequence[Row]:
        rows = list(self._table.rows.fetch(start, stop))
        ends_here = self._table.total and start <= self._table.rows.count < stop
        return [*rows, Row(self._table.total)] if ends_here else rows

    def _text(self, place: int, row: Row) -> str:
        return show_cell(row.cells[place], self._table.columns[place].kind, self._currency)

    def _tint(self, row: Row) -> str:
        return "accent" if row.cells is self._table.total else "text"

    def _wanted_width(self, place: int) -> int:
        """That of its title and its first rows."""
        rows = filter(None, map(self.item, range(min(self.count(), _SAMPLE_ROWS))))
        texts = [self._table.columns[place].title, *(self._text(place, row) for row in rows)]
        return max(self._measure(text[:_MOST_CHARACTERS]) for text in texts)

    def _least_width(self, column: report.Column, wanted: int) -> int:
        """Figures and dates are never cut short."""
        usual = self._measure("0" * (column.width + 3 if column.width else _LEAST_CHARACTERS))
        return (
            min(wanted, max(usual, self._measure(column.title)))
            if column.kind == "text"
            else wanted
        )

    def _measure(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text) + _PADDING

    def share_room(self) -> None:
        """Spare room goes first to the columns that are cut short, and then to all."""
        least = list(map(self._least_width, self._table.columns, self._wanted))
        spare, lacking = (
            max(self.viewport().width() - sum(least), 0),
            sum(self._wanted) - sum(least),
        )
        extra = max(spare - lacking, 0) // sum(map(bool, self._wanted))
        for place, (width, wanted) in enumerate(zip(least, self._wanted, strict=True)):
            granted = (wanted - width) * min(spare, lacking) // max(lacking, 1)
            self.setColumnWidth(place, width + granted + extra)

    def _open(self) -> None:
        row = self.current()
        if row and row.member_id:
            self._workspace.go("desk", member_id=row.member_id)
        elif row and row.record_id:
            self._workspace.open_record(row.record_id)


class TableSlot(QStackedWidget):
    """Holds one table at a time, because each report has its own columns."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.table: ReportTable | None = None
        self._name = ""

    def show_table(self, name: str, table: report.Table, currency: str) -> ReportTable:
        """A table of the same name keeps its place, so that she can work down a list."""
        old, new = self.table, ReportTable(self._workspace, name, table, currency)
        self.addWidget(new)
        self.setCurrentWidget(new)
        if old is not None:
            if name == self._name and (positions := old.selected_positions()):
                new.selectRow(min(positions[0], new.count() - 1))
            self.removeWidget(old)
            old.deleteLater()
        self.table, self._name = new, name
        return new
