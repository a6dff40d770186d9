"""What is wrong with a window for someone who uses the keyboard, a screen reader or long words."""

import itertools

from PySide6.QtCore import QSize, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QRadioButton,
    QScrollArea,
    QTabBar,
    QWidget,
)

SCREEN = QSize(1366, 728)
_ACROSS = Qt.Orientation.Horizontal
_LINE_PADDING, _CHOICE_PADDING = 22, 38
_HEADING_SLACK = 8
"""Qt asks for a margin on top of the theme's padding."""
_MOST_TABS = 300


def _on_show(top, kind=QWidget):
    return [one for one in top.findChildren(kind) if one.isVisible() and one.window() is top]


def _controls(top):
    return [
        one
        for one in _on_show(top)
        if one.focusPolicy() & Qt.FocusPolicy.TabFocus
        and one.focusProxy() is None
        and not isinstance(one.parent(), QComboBox | QAbstractSpinBox)
    ]


def _words(widget):
    if isinstance(widget, QTabBar):
        return widget.tabText(0)
    text = widget.text() if isinstance(widget, QAbstractButton | QLabel) else ""
    return text.strip() or widget.accessibleName()


def _described(widget):
    return f"{type(widget).__name__} “{_words(widget)}” in {type(widget.parent()).__name__}"


def nameless(top):
    return [f"{_described(one)} has no name" for one in _controls(top) if not _words(one)]


def rich_by_accident(top):
    labels = [one for one in _on_show(top, QLabel) if one.textFormat() == Qt.TextFormat.AutoText]
    return [f"{_described(one)} guesses at rich text" for one in labels]


def clipped(top):
    faults = []
    for one in _on_show(top, QAbstractButton) + _on_show(top, QLabel):
        is_icon = isinstance(one.parent(), QLineEdit)
        if one.text().strip() and not is_icon and one.width() < _width_needed(one):
            faults.append(f"{_described(one)} is {one.width()} wide, not {_width_needed(one)}")
    faults += [f"“{text}” is cut short" for text, is_cut in _texts_in_boxes(top) if is_cut]
    for area in _on_show(top, QScrollArea):
        if hidden := area.horizontalScrollBar().maximum():
            faults.append(f"{hidden} pixels of {_described(area.widget())} are out of sight")
    if SCREEN.expandedTo(least := top.minimumSizeHint()) != SCREEN:
        faults.append(f"it needs {least.width()} by {least.height()}")
    return faults


def _texts_in_boxes(top):
    """Column headings, examples and choices, each with whether it overflows."""
    for header in _on_show(top, QHeaderView):
        for place in range(header.count() if header.orientation() == _ACROSS else 0):
            needed = header.sectionSizeHint(place) - _HEADING_SLACK
            yield header.model().headerData(place, _ACROSS), 0 < header.sectionSize(place) < needed
    for line in _on_show(top, QLineEdit):
        text = line.placeholderText()
        yield text, line.fontMetrics().horizontalAdvance(text) > line.width() - _LINE_PADDING
    for choice in _on_show(top, QComboBox):
        text = choice.currentText()
        yield text, choice.fontMetrics().horizontalAdvance(text) > choice.width() - _CHOICE_PADDING


def _width_needed(widget):
    if isinstance(widget, QLabel) and widget.wordWrap():
        plain = widget.text() if widget.textFormat() == Qt.TextFormat.PlainText else ""
        words = [word for word in plain.split() if word.isalpha()]
        return max(map(widget.fontMetrics().horizontalAdvance, words), default=0)
    return widget.sizeHint().width()


def tab_faults(top):
    """Presses Tab until the focus comes round."""
    wanted = [one for one in _controls(top) if one.isEnabled() and not _is_reached_by_arrows(one)]
    wanted[0].setFocus()
    reached = [QApplication.focusWidget()]
    for _press in range(_MOST_TABS):
        QTest.keyClick(reached[-1], Qt.Key.Key_Tab)
        now = QApplication.focusWidget()
        if now is reached[0]:
            break
        if now in reached:
            return [f"Tab is trapped at {_described(now)}"]
        reached.append(now)
    missed = [one for one in wanted if one not in reached and one.isVisible() and one.isEnabled()]
    faults = [f"Tab misses {_described(one)}" for one in missed]
    steps = itertools.pairwise([*reached, reached[0]])
    back = [(one, other) for one, other in steps if _comes_before(other, one)]
    if len(back) > 1:
        faults += [f"Tab goes back from {_described(a)} to {_described(b)}" for a, b in back]
    return faults


def _is_reached_by_arrows(widget):
    return isinstance(widget, QRadioButton) and not widget.isChecked()


def _comes_before(one, other):
    """Compares the largest parts of the layout that hold one and not the other."""
    first, second = _nesting(one), _nesting(other)
    for a, b in zip(first, second, strict=False):
        if a is not b:
            a, b = _place(a), _place(b)
            if a.bottom() < b.top() or b.bottom() < a.top():
                return a.top() < b.top()
            return a.left() < b.left()
    return False


def _nesting(widget):
    parent = widget.parentWidget()
    if widget.isWindow():
        return [widget]
    return [*_nesting(parent), *(_layouts_round(widget, parent.layout()) or []), widget]


def _layouts_round(widget, layout):
    if layout is None:
        return None
    if layout.indexOf(widget) >= 0:
        return [layout]
    for inner in layout.children():
        if found := _layouts_round(widget, inner):
            return [layout, *found]
    return None


def _place(part):
    return part.geometry()
