"""The window's date: the PC's own while it can be believed, and otherwise hers."""

import contextlib
from datetime import date

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from app.circulation.date_check import EARLIEST, Doubt, doubt_about
from app.circulation.reader_lock import is_locked
from app.common import clock
from app.common.errors import RefusedError
from app.models.library import Library
from app.ui.lazy import load
from app.ui.main_window import MainWindow
from app.ui.widgets.dialogs import Dialog

_MS_BETWEEN_LOOKS = 1000


class ClockWatch:
    """Until a doubt is settled, it is the day of the last use: nothing expires or is fined."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._pc_day: date | None = None
        self._doubt: Doubt | None = None
        self._question: Dialog | None = None

    def today(self) -> date:
        pc_day = clock.pc_time().date()
        if pc_day != self._pc_day:
            self._doubt = doubt = doubt_about(self._library, pc_day)
            self._pc_day = pc_day
            clock.take_today_as((doubt.last_used or EARLIEST) if doubt else None)
        return clock.corrected_time().date()

    def watch_over(self, window: MainWindow) -> None:
        self._question = None
        timer = QTimer(window, interval=_MS_BETWEEN_LOOKS)
        timer.timeout.connect(lambda: self._look(window))
        timer.start()
        self._look(window)

    def _look(self, window: MainWindow) -> None:
        before = self._doubt
        # A fault here would repeat each second. The next action reports it.
        with contextlib.suppress(RefusedError):
            self.today()
            if self._question is not None:
                if self._doubt != before:
                    # She has set the clock meanwhile.
                    self._question.accept()
            elif self._doubt is not None and not is_locked(self._library):
                self._ask(window, self._doubt)

    def _ask(self, window: MainWindow, doubt: Doubt) -> None:
        def settle(is_accepted: int) -> None:
            self._question = None
            question.deleteLater()
            if question.is_answered:
                self._doubt = None
            if is_accepted:
                window.workspace.changed.emit()
            else:
                window.close()

        parent = QApplication.activeModalWidget() or window
        self._question = question = load("date_dialog:DateDialog")(parent, window.workspace, doubt)
        question.finished.connect(settle)
        question.setModal(True)
        question.show()
