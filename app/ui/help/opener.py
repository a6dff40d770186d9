"""F1 opens the guide, at the page for what is on show."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget

from app.ui.widgets.basics import shortcut

if TYPE_CHECKING:
    from app.ui.help.guide import Guide


class GuideOpener(QObject):
    """The guide stays open beside the window, so that she can follow it step by step.

    It comes and goes with the side bar: its print dialog reaches files, so readers never get it.
    """

    def __init__(
        self, window: QWidget, sidebar: QWidget, on_show: Callable[[], tuple[str, QWidget]]
    ) -> None:
        """`on_show` gives the current screen's key, and the screen."""
        super().__init__(window)
        self._window, self._sidebar, self._on_show = window, sidebar, on_show
        self.guide: Guide | None = None
        shortcut(window, "F1", self.open)

    def open(self) -> None:
        from app.ui.help.guide import Guide
        from app.ui.help.pages import page_for

        if not self._sidebar.isVisible():
            return
        if self.guide is None:
            self.guide = Guide(self._window)
            self._sidebar.installEventFilter(self)
        self.guide.turn_to(page_for(*self._on_show()))
        self.guide.show()
        self.guide.raise_()
        self.guide.activateWindow()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide and not event.spontaneous() and self.guide is not None:
            self.guide.close()
        return False
