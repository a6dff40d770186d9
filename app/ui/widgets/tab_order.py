"""Tab follows the layout. Qt's own order is that in which widgets happened to get their parents."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractSpinBox, QComboBox, QLayout, QWidget


def move_focus(window: QWidget, *, forward: bool) -> bool:
    """False if the focus is on nothing that Tab stops at, which is left to Qt."""
    stops, focused = list(_stops(window)), window.focusWidget()
    if focused not in stops:
        return False
    following = stops[(stops.index(focused) + (1 if forward else -1)) % len(stops)]
    following.setFocus(
        Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason
    )
    return True


def first_stop(within: QWidget) -> QWidget | None:
    return next(_stops(within), None)


def _stops(widget: QWidget) -> Iterator[QWidget]:
    if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.focusProxy() is None:
        yield widget
    if isinstance(widget, QComboBox | QAbstractSpinBox):
        return
    shown = [
        child
        for child in widget.children()
        if isinstance(child, QWidget)
        and child.isVisible()
        and child.isEnabled()
        and not child.isWindow()
    ]
    shown.sort(key=lambda child: _place(child, widget.layout()))
    for child in shown:
        yield from _stops(child)


def _place(child: QWidget, layout: QLayout | None) -> list[tuple[int, int]]:
    """Its position in each layout that holds it, outermost first; without one, where it lies."""
    return (layout and _place_within(child, layout)) or [(child.y(), child.x())]


def _place_within(child: QWidget, layout: QLayout) -> list[tuple[int, int]]:
    if (index := layout.indexOf(child)) >= 0:
        return [(-1, index)]
    for inner in layout.children():
        if isinstance(inner, QLayout) and (place := _place_within(child, inner)):
            return [(-1, layout.indexOf(inner)), *place]
    return []
