"""What a stock-take has found, so far or in the end."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTabBar

from app.catalogue.profile import profile
from app.circulation.stock_take import result as results
from app.circulation.stock_take.result import PROBLEM_NAMES, Problem, Result
from app.circulation.stock_take.under_way import StockTake, stock_takes
from app.common.i18n import _, ngettext
from app.reports.figures import show_number
from app.reports.kinds.stock_take import report_of, summary_of, table_of
from app.reports.table import Period, Report
from app.ui.reports.output_buttons import OutputButtons
from app.ui.reports.table_view import TableSlot
from app.ui.screen import Screen
from app.ui.tasks import run_task, run_with_progress
from app.ui.widgets.basics import STRETCH, button, label, row
from app.ui.widgets.dialogs import ask
from app.ui.widgets.empty_state import OrEmpty
from app.ui.workspace import Workspace


class ResultPage(Screen):
    closed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.stock_take_id = 0
        self.result: Result | None = None
        self.back = button(_("Back"), self.closed.emit, icon_name="back")
        self.output = OutputButtons(workspace, self._report)
        self.finish = button(_("Finish the stock-take"), self._finish, "primary", icon_name="check")
        self.reopen = button(_("Scan some more"), self._reopen, icon_name="barcode")
        self.mark_lost = button(_("Mark as lost…"), self._mark_lost, icon_name="warning")
        self.summary, self._hint = label(wrap=True), label(role="muted", wrap=True)
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName(_("Problem"))
        for name in PROBLEM_NAMES.values():
            self.tabs.addTab(_(name))
        self.tabs.currentChanged.connect(self._list)
        self.slot = TableSlot(workspace)
        self.area = OrEmpty(self.slot, "check")
        self.lay_out(
            _("Stock-take"),
            [self.back, self.output, self.reopen, self.finish],
            self.summary,
            row(self.tabs, STRETCH),
            self.area,
            row(self._hint, self.mark_lost, grow=self._hint),
            grow=self.area,
        )
        self.setFocusProxy(self.tabs)

    @property
    def _take(self) -> StockTake:
        return next(take for take in stock_takes(self.library) if take.id == self.stock_take_id)

    @property
    def _problem(self) -> str:
        return list(PROBLEM_NAMES)[self.tabs.currentIndex()]

    def refresh(self) -> None:
        take, self.result = self._take, None
        self.finish.setVisible(take.finished_on is None)
        self.reopen.setVisible(take.finished_on is not None)
        self.mark_lost.hide()
        self.summary.setText(take.title)
        self.area.show_empty(_("Counting…"))
        run_task(
            self, lambda _p: results.result_of(self.library, take.id), partial(self._show, take)
        )

    def _show(self, take: StockTake, result: Result) -> None:
        if take != self._take:
            return
        self.result = result
        self.summary.setText(summary_of(take, result))
        for place, (problem, name) in enumerate(PROBLEM_NAMES.items()):
            self.tabs.setTabText(place, f"{_(name)} ({show_number(len(result.of(problem)))})")
        self._list()

    def _list(self) -> None:
        if self.result is None:
            return
        findings, is_finished = self.result.of(self._problem), self._take.finished_on is not None
        table = table_of(self.library, findings, "")
        name, currency = _(PROBLEM_NAMES[self._problem]), profile(self.library).currency
        self.slot.show_table(name, table, currency).hide_first_column()
        if findings:
            self.area.show_content()
        else:
            self.area.show_empty(_("None"))
        has_missing = bool(findings) and self._problem == Problem.MISSING
        self.mark_lost.setVisible(has_missing and is_finished)
        if not has_missing:
            self._hint.setText(_("Double-click a row to open it.") if findings else "")
        elif is_finished:
            self._hint.setText(_("Select those that you have given up on, or none for all."))
        else:
            self._hint.setText(_("Books that you have not reached yet are in this list too."))

    def _report(self) -> tuple[Report, Period]:
        take = self._take
        period = Period(self.workspace.today(), take.started_on, take.finished_on)
        return report_of(take), period

    def _finish(self) -> None:
        today = self.workspace.today()

        def done(_nothing: None) -> None:
            self.workspace.changed.emit()
            self.workspace.notify(
                _("The stock-take is finished."), "good", (_("Undo"), self._reopen)
            )

        run_with_progress(
            self, _("Finishing"), lambda _p: results.finish_stock_take(self.library, today), done
        )

    def _reopen(self) -> None:
        results.reopen_stock_take(self.library, self.stock_take_id)
        self.closed.emit()

    def _mark_lost(self) -> None:
        if self.result is None or self.slot.table is None:
            return
        missing = self.result.of(Problem.MISSING)
        chosen = [missing[place] for place in self.slot.table.selected_positions()] or missing
        ids = [finding.copy_id for finding in chosen if finding.copy_id]
        question = ngettext("Mark {count} copy as lost?", "Mark {count} copies as lost?", len(ids))
        advice = _("Nobody is charged. If one turns up, scan it at the loan desk.")
        if ask(self, question.format(count=len(ids)), advice, _("Cancel"), _("Mark as lost")) == 1:
            take_id, today = self.stock_take_id, self.workspace.today()
            work = partial(results.mark_missing_as_lost, self.library, take_id, ids, today)
            run_with_progress(self, _("Marking copies as lost"), work, self._marked)

    def _marked(self, count: int) -> None:
        self.workspace.changed.emit()
        text = ngettext(
            "{count} copy is marked as lost.", "{count} copies are marked as lost.", count
        )
        self.workspace.notify(text.format(count=count))
