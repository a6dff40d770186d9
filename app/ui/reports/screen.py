"""The Reports screen."""

from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from app.common.errors import RefusedError
from app.common.i18n import _
from app.reports.all_reports import REPORTS, SECTIONS
from app.reports.made_report import Made, run_report
from app.reports.table import Period, Report
from app.ui.reports.chart_view import ChartView
from app.ui.reports.output_buttons import OutputButtons
from app.ui.reports.period_picker import PeriodPicker
from app.ui.reports.table_view import TableSlot
from app.ui.screen import Screen
from app.ui.tasks import run_task
from app.ui.widgets.basics import button, card, column, label, row
from app.ui.widgets.empty_state import OrEmpty
from app.ui.workspace import Workspace

_NAME = Qt.ItemDataRole.UserRole
_PATIENCE_MS = 150
_LEAST_HEIGHT_BESIDE_CHART = 380


class ReportsScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.made: Made | None = None
        """The report on show; None while one is being worked out."""
        self._is_working = self._is_stale = False
        self.index = self._make_index()
        self.period = PeriodPicker(workspace.today)
        self.output = OutputButtons(workspace, self._chosen)
        self.heading, self.about = label(role="heading"), label(role="muted", wrap=True)
        self.summary = label(role="strong", wrap=True)
        self.chart, self._chart_title = ChartView(), label(role="caption")
        self._chart_card = card(column(self._chart_title, self.chart, spacing=4))
        self.slot = TableSlot(workspace)
        self.area = OrEmpty(self.slot, "reports")
        self.renumber = button(_("Renumber…"), self._renumber)
        self.renumber.hide()
        named = column(self.heading, self.about, spacing=2)
        self.widen = button(_("Full width"), role="quiet")
        self.widen.setCheckable(True)
        self.widen.toggled.connect(self.index.setHidden)
        words = row(named, self.renumber, self.widen, grow=named)
        page = column(words, self._chart_card, self.area, self.summary, spacing=10, grow=self.area)
        body = row(self.index, page, spacing=16, grow=page)
        self.lay_out(_("Reports"), [self.period, self.output], body, grow=body)
        self._chart_card.hide()
        self._slow = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._slow.timeout.connect(lambda: self._show_nothing(_("Counting…")))
        self.index.currentRowChanged.connect(self.refresh)
        self.period.changed.connect(self.refresh)
        self.setFocusProxy(self.index)

    def _make_index(self) -> QListWidget:
        index = QListWidget()
        index.setAccessibleName(_("Reports"))
        for section, reports in SECTIONS.items():
            heading = QListWidgetItem(_(section), index)
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            font = heading.font()
            font.setBold(True)
            heading.setFont(font)
            for report in reports:
                QListWidgetItem(_(report.title), index).setData(_NAME, report.name)
        index.setStyleSheet("QListView::item { padding: 4px 8px; }")
        index.setFixedWidth(index.sizeHintForColumn(0) + 24)
        index.setCurrentRow(1)
        return index

    def receive(self, **request: Any) -> None:
        """`report` is a report's name."""
        names = [self.index.item(place).data(_NAME) for place in range(self.index.count())]
        self.index.setCurrentRow(names.index(request["report"]))

    def refresh(self) -> None:
        """One report is worked out at a time; choices made meanwhile wait, and the last wins."""
        self.made, self._is_stale = None, self._is_working
        if self._is_working:
            return
        try:
            report, period = self._chosen()
        except RefusedError as error:
            self._fail(error)
            return
        self._is_working = True
        self._slow.start()
        run_task(self, lambda _p: run_report(self.library, report, period), self._show, self._fail)

    def hideEvent(self, event: QHideEvent) -> None:
        """Her next visit starts with the list of reports."""
        if not event.spontaneous():
            self.widen.setChecked(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_chart()

    def _report(self) -> Report:
        return REPORTS[self.index.currentItem().data(_NAME)]

    def _chosen(self) -> tuple[Report, Period]:
        return self._report(), self.period.period()

    def _arrived(self) -> bool:
        """False if the answer is to a question that she no longer asks."""
        self._slow.stop()
        self._is_working = False
        if self._is_stale:
            self.refresh()
            return False
        return True

    def _show(self, made: Made) -> None:
        if not self._arrived():
            return
        self.made, table = made, made.table
        self.slot.show_table(made.title, table, made.home.currency)
        if not table.rows.count:
            is_limited = made.period.first or made.period.last
            self._show_nothing(_("Nothing to report"), _("Try other dates.") if is_limited else "")
            self._name_report(table.summary)
            return
        self._name_report(table.summary)
        self.area.show_content()
        self.renumber.setVisible(bool(table.to_renumber))
        if table.chart:
            self._chart_title.setText(table.chart.title)
            self.chart.show_chart(table.chart)
        self._fit_chart()

    def _renumber(self) -> None:
        from app.ui.renumbering.actions import renumber_reported

        if self.made and (table := self.slot.table):
            selected = {row.record_id for row in table.selected() if row.record_id}
            renumber_reported(self.workspace, self, self.made.table.to_renumber, sorted(selected))

    def _fail(self, error: Exception) -> None:
        if self._arrived():
            self._show_nothing(_("No report could be made"), str(error))
            if not isinstance(error, RefusedError):
                raise error

    def _show_nothing(self, heading: str, advice: str = "") -> None:
        self._name_report("")
        self._chart_card.hide()
        self.renumber.hide()
        self.area.show_empty(heading, advice)

    def _name_report(self, summary: str) -> None:
        self.heading.setText(_(self._report().title))
        self.about.setText(_(self._report().about))
        self.summary.setText(summary)
        self.summary.setVisible(bool(summary))

    def _fit_chart(self) -> None:
        """On a small screen the figures matter more."""
        if self.made is not None:
            table, room = self.made.table, self.height() - self.chart.height()
            has_bars = bool(table.chart and table.chart.bars and table.rows.count)
            self._chart_card.setVisible(has_bars and room >= _LEAST_HEIGHT_BESIDE_CHART)
