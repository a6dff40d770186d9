"""What she can see: the window in front, and its controls by name."""

import re
from collections import Counter
from functools import cache

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QMainWindow,
    QMenu,
    QPlainTextEdit,
    QTabBar,
    QWidget,
)

_KINDS = {
    QAbstractButton: "button",
    QLineEdit: "box",
    QPlainTextEdit: "box",
    QAbstractSpinBox: "box",
    QComboBox: "choice",
    QAbstractItemView: "list",
    QTabBar: "tabs",
    QMenu: "menu",
}
_CHILDREN_ONLY = Qt.FindChildOption.FindDirectChildrenOnly
_OWNER = re.compile("(Dialog|Screen|Page|Form|Tab|MarcView|Question|Editor)$")
_looked_at: set[QWidget] = set()
"""Once a widget of Qt's own is let go of, PySide takes its children for deleted."""
Box = QLineEdit | QPlainTextEdit


def windows() -> list[QWidget]:
    return [window for window in QApplication.topLevelWidgets() if window.isVisible()]


def roots() -> list[QWidget]:
    """Everything on the screen is one of these or a descendant."""
    return [window for window in windows() if window.parent() is None]


def main_window() -> QMainWindow | None:
    return next((window for window in windows() if isinstance(window, QMainWindow)), None)


def front_window() -> QWidget | None:
    """A pop-up list is not counted. Help, the only other window, stays in front until closed."""
    window = QApplication.activeModalWidget() or QApplication.activeWindow()
    if window is not None and window.isVisible() and window.windowTitle():
        return window
    others = (w for w in windows() if w.windowTitle() and not isinstance(w, QMainWindow))
    return next(others, None) or main_window()


def front() -> QWidget | None:
    return QApplication.activePopupWidget() or front_window()


def controls() -> dict[str, QWidget]:
    """Those that she could click, perhaps after scrolling."""
    top, found, seen = front(), {}, Counter()
    for widget in _shown_in(top) if top else ():
        name = name_of(widget)
        seen[name] += 1
        found[name if seen[name] == 1 else f"{name} no. {seen[name]}"] = widget
    return found


def _shown_in(top: QWidget) -> list[QWidget]:
    found, waiting = [], [top]
    while waiting:
        widget = waiting.pop()
        _looked_at.add(widget)
        if kind := _kind_of(type(widget)):
            found.append(widget)
        if kind not in ("choice", "tabs") and not isinstance(widget, QAbstractSpinBox):
            inner = widget.findChildren(QWidget, options=_CHILDREN_ONLY)
            waiting += [
                w for w in inner[::-1] if w.isVisible() and w.isEnabled() and not w.isWindow()
            ]
    return found


@cache
def _kind_of(widget_type: type) -> str:
    kinds = (name for kind, name in _KINDS.items() if issubclass(widget_type, kind))
    return "" if issubclass(widget_type, QHeaderView) else next(kinds, "")


def name_of(widget: QWidget) -> str:
    kind = _kind_of(type(widget)) or "widget"
    words = widget.text() if isinstance(widget, QAbstractButton) else ""
    if isinstance(widget, QTabBar):
        words = widget.tabText(0)
    elif isinstance(widget.parent(), QComboBox | QAbstractSpinBox):
        words = widget.parent().accessibleName()
    words = words.strip() or widget.accessibleName().partition(":")[0] or widget.toolTip()
    # A count in a caption depends on the steps before.
    words = re.sub(r"\b\d+\b", "#", words or type(widget).__name__)
    return f"{kind} “{words}”"


def place_of(widget: QWidget) -> str:
    """The control and the class that it belongs to, to say where in the program a fault is."""
    owner = widget.parentWidget()
    while owner is not None and not _OWNER.search(type(owner).__name__):
        owner = owner.parentWidget()
    return name_of(widget) + (f" in {type(owner).__name__}" if owner else "")


def is_within(widget: QWidget, class_name: str) -> bool:
    while widget is not None and type(widget).__name__ != class_name:
        widget = widget.parentWidget()
    return widget is not None


def count_parts(widget: QWidget) -> int | None:
    """Of a list, tabs or a menu; None for a control that is one thing."""
    if isinstance(widget, QAbstractItemView):
        return widget.model().rowCount() if widget.model() else 0
    if isinstance(widget, QMenu):
        return len(widget.actions())
    return widget.count() if isinstance(widget, QTabBar) else None


def spot_on(widget: QWidget, part: int | None) -> QPoint | None:
    """Where on the screen she aims. None if that part is not there."""
    if part is None:
        area = widget.rect()
        # A tick box answers only on its box and words, and a drop-down list opens by its arrow.
        if isinstance(widget, QAbstractButton) and widget.isCheckable():
            area.setWidth(min(area.width(), 24))
        elif isinstance(widget, QComboBox):
            area.setLeft(area.right() - 20)
    elif part >= (count_parts(widget) or 0):
        return None
    elif isinstance(widget, QAbstractItemView):
        index = widget.model().index(part, 0)
        widget.scrollTo(index)
        area, widget = widget.visualRect(index), widget.viewport()
        area.setWidth(min(area.width(), 28))
    elif isinstance(widget, QMenu):
        area = widget.actionGeometry(widget.actions()[part])
    else:
        area = widget.tabRect(part)
    is_there = not area.isEmpty() and widget.visibleRegion().contains(area.center())
    return widget.mapToGlobal(area.center()) if is_there else None


def boxes() -> list[Box]:
    """Every text box that she can still get to: those of other screens, but of no closed dialog."""
    found = (box for top in roots() for kind in Box.__args__ for box in top.findChildren(kind))
    return [box for box in found if box.window().isVisible()]


def text_of(box: Box) -> str:
    return box.text() if isinstance(box, QLineEdit) else box.toPlainText()


def focused_box() -> Box | None:
    focused = QApplication.focusWidget()
    if isinstance(focused, QComboBox | QAbstractSpinBox):
        focused = focused.findChild(QLineEdit)
    return focused if isinstance(focused, Box) and not focused.isReadOnly() else None


def is_in_sight(widget: QWidget) -> bool:
    return widget.isVisible() and not widget.visibleRegion().isEmpty()
