"""A double-click is one click, on a button and on whatever the first click brings up."""

from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPoint, QTimer, Signal
from PySide6.QtGui import QMouseEvent, QWindow
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QWidget

_PRESS, _RELEASE = QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonRelease
_SLOW_DOUBLE_CLICK_MS = 500
_UNSTEADY_HAND_PIXELS = 8


class _Press(NamedTuple):
    at_ms: int
    spot: QPoint
    widget: QWidget | None


class ClickGuard(QObject):
    """It watches the windows, which see each click before any widget does.

    A filter on the application would slow every event. Time is the event's own, so a second click
    that waited behind a slow save is still the second click.
    """

    pressed = Signal(object)
    """The widget that is about to get a press."""

    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        self._last: _Press | None = None
        self._is_dropping = False
        application.focusWindowChanged.connect(self.watch_windows)

    def watch_windows(self) -> None:
        for window in QApplication.topLevelWindows():
            window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent):
            return False
        if event.type() == _PRESS and isinstance(watched, QWindow):
            self._take_press(event, QWidget.find(watched.winId()))
        is_dropped = self._is_dropping
        if event.type() == _RELEASE or not event.buttons():
            self._is_dropping = False
        if event.type() in (_PRESS, _RELEASE):
            # A menu or a list that this opens is a window that never gets the focus.
            QTimer.singleShot(0, self, self.watch_windows)
        return is_dropped

    def _take_press(self, event: QMouseEvent, top: QWidget | None) -> None:
        spot = event.globalPosition().toPoint()
        press = _Press(event.timestamp(), spot, top and (top.childAt(event.position()) or top))
        last = self._last if self._last and _is_double(self._last, press) else None
        self._is_dropping = last is not None and not _takes_both(last.widget, press.widget)
        # A dropped press has no widget, so that a third is dropped too.
        self._last = press._replace(widget=None) if self._is_dropping else press
        if not self._is_dropping:
            self.pressed.emit(press.widget)


def _is_double(first: _Press, second: _Press) -> bool:
    interval = max(QApplication.doubleClickInterval(), _SLOW_DOUBLE_CLICK_MS)
    is_near = (second.spot - first.spot).manhattanLength() <= _UNSTEADY_HAND_PIXELS
    return is_near and 0 <= second.at_ms - first.at_ms < interval


def _takes_both(first: QWidget | None, second: QWidget | None) -> bool:
    """Text and rows have a use for a double-click, and a button that repeats counts each click."""
    if first is None or first is not second or isinstance(first, QComboBox):
        return False
    return not isinstance(first, QAbstractButton) or first.autoRepeat()


@cache
def click_guard() -> ClickGuard:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    return ClickGuard(application)
