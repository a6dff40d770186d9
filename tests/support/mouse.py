"""Clicks that go through the window, as the system's do, so that they hit whatever is there."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

_LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def spot_on(widget):
    QApplication.processEvents()
    return widget.mapToGlobal(widget.rect().center())


def click_at(spot, after_ms=900):
    """The event's time is `after_ms` after the last click's. Nothing really waits."""
    top = QApplication.activeModalWidget() or QApplication.activeWindow()
    window, within = top.windowHandle(), top.mapFromGlobal(spot)
    QTest.mousePress(window, _LEFT, _PLAIN, within, after_ms)
    QTest.mouseRelease(window, _LEFT, _PLAIN, within, 20)
    QApplication.processEvents()


def double_click(widget):
    spot = spot_on(widget)
    click_at(spot)
    click_at(spot, after_ms=120)
