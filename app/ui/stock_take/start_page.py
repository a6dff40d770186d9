"""Starting a stock-take, or looking at an earlier one."""

from PySide6.QtCore import Signal

from app.catalogue.collections import collections
from app.circulation.stock_take.under_way import StockTake, begin_stock_take, stock_takes
from app.common.dates import show_date
from app.common.i18n import _
from app.ui.screen import Screen
from app.ui.widgets.basics import STRETCH, Choice, button, card, column, holder, label, row
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


class StartPage(Screen):
    result_wanted = Signal(int)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.scope = Choice(name=_("Shelves to check"))
        self.begin = button(_("Start a stock-take"), self._begin, "primary", icon_name="barcode")
        steps = _(
            "Scan every book along the shelves, from left to right. Panggil tells you at once "
            "when one is out of order, and at the end which are missing."
        )
        lending = _("Stop whenever you like and go on another day. Lending goes on as usual.")
        invitation = column(
            label(_("Check the shelves against the catalogue"), "heading", wrap=True),
            label(steps, wrap=True),
            label(lending, "muted", wrap=True),
            row(self.scope, self.begin, STRETCH),
            spacing=10,
        )
        columns: list[Column[StockTake]] = [
            Column(_("Shelves"), lambda take: take.scope),
            Column(_("Begun"), lambda take: show_date(take.started_on), 14),
            Column(
                _("Finished"), lambda take: take.finished_on and show_date(take.finished_on), 14
            ),
        ]
        self.earlier = Table(_("Earlier stock-takes"), columns)
        self.earlier.opened.connect(self._open)
        self.open = button(_("Show the result"), self._open)
        caption = row(label(_("Earlier stock-takes"), "heading"), STRETCH, self.open)
        self._history = holder(column(caption, self.earlier))
        body = column(card(invitation), self._history, STRETCH, spacing=16)
        self.lay_out(_("Stock-take"), [], body, grow=body)
        self.setFocusProxy(self.begin)

    def refresh(self) -> None:
        runs = [(one.id, one.name) for one in collections(self.library)]
        self.scope.set_options([(None, _("Whole library")), *runs])
        self.earlier.set_rows(stock_takes(self.library))
        self.earlier.selectRow(0)
        self._history.setVisible(self.earlier.count() > 0)

    def _begin(self) -> None:
        begin_stock_take(self.library, self.scope.value(), self.workspace.today())
        self.workspace.changed.emit()

    def _open(self) -> None:
        if take := self.earlier.current():
            self.result_wanted.emit(take.id)
