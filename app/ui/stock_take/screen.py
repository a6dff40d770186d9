"""The Stock-take screen: starting one, scanning, and the result."""

from PySide6.QtWidgets import QStackedLayout

from app.circulation.stock_take.under_way import current_stock_take
from app.ui.screen import Screen
from app.ui.stock_take.result_page import ResultPage
from app.ui.stock_take.scan_page import ScanPage
from app.ui.stock_take.start_page import StartPage
from app.ui.workspace import Workspace


class StockTakeScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.start = StartPage(workspace)
        self.scanning = ScanPage(workspace)
        self.result = ResultPage(workspace)
        self._pages = QStackedLayout(self)
        for page in (self.start, self.scanning, self.result):
            self._pages.addWidget(page)
        self.start.result_wanted.connect(self._show_result)
        self.scanning.result_wanted.connect(self._show_result)
        self.result.closed.connect(self._show_work)

    @property
    def page(self) -> Screen:
        page = self._pages.currentWidget()
        assert isinstance(page, Screen)
        return page

    def refresh(self) -> None:
        if self.page is self.result:
            self.result.refresh()
        else:
            self._show_work()

    def handle_scan(self, code: str) -> bool:
        """While a stock-take is under way, a book scanned on this screen is always counted."""
        if current_stock_take(self.library) is None:
            return False
        if self.page is not self.scanning:
            self._show_work()
        return self.scanning.handle_scan(code)

    def _show_work(self) -> None:
        self._turn_to(self.scanning if current_stock_take(self.library) else self.start)

    def _show_result(self, stock_take_id: int) -> None:
        self.result.stock_take_id = stock_take_id
        self._turn_to(self.result)

    def _turn_to(self, page: Screen) -> None:
        self._pages.setCurrentWidget(page)
        self.setFocusProxy(page)
        page.refresh()
        page.setFocus()
