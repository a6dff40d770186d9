"""Small controls that the desk, Members and their settings share."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton

from app.ui.widgets.basics import button, set_role, shortcut
from app.ui.widgets.scan_box import ScanBox
from app.ui.widgets.table import Table


def with_key(text: str, key: str) -> str:
    return f"{text} ({key})" if key else text


def keyed_button(
    text: str, key: str, action: Callable[[], object], role: str = "", *, icon_name: str = ""
) -> QPushButton:
    """It names its key, and a click leaves the focus in the scan box."""
    made = button(with_key(text, key), action, role, icon_name=icon_name)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if key:
        shortcut(made, key, made.click).setAutoRepeat(False)
    return made


def step_selection(table: Table[Any], step: int) -> None:
    positions = table.selected_positions()
    table.selectRow(max(0, min(positions[0] + step if positions else 0, table.count() - 1)))


class FindingBox(ScanBox):
    """A scan box that also takes words. Up and Down move through a list without leaving it."""

    def __init__(self, example: str, name: str, step: Callable[[int], object]) -> None:
        super().__init__(example, name=name)
        set_role(self, "large")
        self._step = step

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._step(-1 if event.key() == Qt.Key.Key_Up else 1)
        else:
            super().keyPressEvent(event)
