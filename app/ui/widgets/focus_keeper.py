"""Typing never goes to a widget that is out of sight."""

import warnings
from functools import cache

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from app.ui.widgets.tab_order import first_stop
from app.ui.widgets.type_ahead import is_typing


class FocusKeeper(QObject):
    """Qt gives the focus to a widget on a hidden tab, and leaves it on one scrolled away."""

    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        application.focusChanged.connect(self._follow)

    def watch(self, top: QWidget) -> None:
        """For a window that is on show."""
        top.windowHandle().installEventFilter(self)

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if new is not None:
            new.installEventFilter(self)
            if not new.isVisible():
                QTimer.singleShot(0, self, _rescue_focus)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(watched, QWindow):
            if isinstance(event, QKeyEvent) and QApplication.activeWindow() is None:
                _reactivate(watched)
            return False
        is_typed = (
            event.type() == QEvent.Type.KeyPress
            and isinstance(event, QKeyEvent)
            and is_typing(event)
        )
        if is_typed and isinstance(watched, QWidget) and watched.hasFocus():
            if _is_put_away(watched):
                _rescue_focus()
                return True
            if watched.visibleRegion().boundingRect().height() < watched.fontMetrics().height():
                bring_into_view(watched)
        return False


def _reactivate(window: QWindow) -> None:
    """On X11, a dialog that closes before it is drawn leaves Qt believing no window has the keys.

    The system knows better, so asking it to activate the window would change nothing.
    """
    if top := QWidget.find(window.winId()):
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            QApplication.setActiveWindow(top)


def _is_put_away(widget: QWidget | None) -> bool:
    """A row that has just been added is not visible yet either, but is about to be."""
    if widget is None or widget.isVisible():
        return False
    is_meant = widget.testAttribute(Qt.WidgetAttribute.WA_WState_ExplicitShowHide)
    return (is_meant and widget.isHidden()) or _is_put_away(widget.parentWidget())


def _rescue_focus() -> None:
    focused = within = QApplication.focusWidget()
    if focused is None or focused.isVisible():
        return
    while within is not None and not within.isWindow():
        within = within.parentWidget()
        if within is not None and within.isVisible() and (stop := first_stop(within)):
            stop.setFocus()
            return


def bring_into_view(widget: QWidget) -> None:
    area = widget.parentWidget()
    while area is not None:
        if isinstance(area, QScrollArea):
            area.ensureWidgetVisible(widget)
        area = None if area.isWindow() else area.parentWidget()


def scroll_to_top(page: QWidget) -> None:
    for area in page.findChildren(QScrollArea):
        area.verticalScrollBar().setValue(0)


@cache
def keep_focus_in_sight() -> FocusKeeper:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    return FocusKeeper(application)
