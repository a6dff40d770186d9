"""Labels, buttons, cards and layouts in the house style."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from app.ui.icons import icon
from app.ui.widgets.type_ahead import TypeAhead, is_typing

STRETCH = None
"""In `row` and `column`: a gap that takes the spare room."""
Item = QWidget | QLayout | None
_Box = TypeVar("_Box", bound=QBoxLayout)


def set_role(widget: QWidget, role: str) -> None:
    """Roles are styled in resources/theme.qss."""
    restyle(widget, "role", role)


def restyle(widget: QWidget, name: str, value: object) -> None:
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Always plain text. Roles: title, heading, large, strong, caption, muted, or a tone."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    if wrap:
        # One very long word must not push the window wider than the screen.
        widget.setMinimumWidth(40)
    return widget


def button(
    text: str, action: Callable[[], object] | None = None, role: str = "", *, icon_name: str = ""
) -> QPushButton:
    """Roles: primary, quiet. Enter presses it only when it has the focus: a scanner sends Enter."""
    widget = _Button(text.replace("&", "&&"))
    widget.setProperty("role", role)
    widget.setAutoDefault(False)
    if icon_name:
        tint = {"primary": "on_accent", "quiet": "accent"}.get(role, "muted")
        widget.setIcon(icon(icon_name, tint))
    if action is not None:
        widget.clicked.connect(lambda: action())
    return widget


def icon_button(icon_name: str, name: str, action: Callable[[], object]) -> QPushButton:
    widget = button("", action, "quiet", icon_name=icon_name)
    widget.setAccessibleName(name)
    widget.setToolTip(name)
    widget.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    return widget


class _Button(QPushButton):
    def keyPressEvent(self, event: Any) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():
            self.click()

    def mouseDoubleClickEvent(self, event: Any) -> None:
        """Qt would take it for another press."""
        if self.autoRepeat():
            super().mouseDoubleClickEvent(event)


def line_edit(example: str = "", *, name: str = "") -> QLineEdit:
    widget = QLineEdit()
    widget.setPlaceholderText(example)
    widget.setAccessibleName(name)
    return widget


class Choice(QComboBox):
    """A drop-down list of (value, text). The wheel scrolls the page, never the choice."""

    def __init__(self, options: Iterable[tuple[Any, str]] = (), *, name: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(16)
        self.setMinimumWidth(90)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.set_options(options)

    def set_options(self, options: Iterable[tuple[Any, str]]) -> None:
        """Keeps the present choice if it is still offered. Emits no signal."""
        chosen, was_blocked = self.currentData(), self.blockSignals(True)
        self.clear()
        for value, text in options:
            self.addItem(text, value)
        self.setCurrentIndex(max(0, self.findData(chosen)))
        self.blockSignals(was_blocked)

    def value(self) -> Any:
        return self.currentData()

    def set_value(self, value: Any) -> None:
        """A value that is not offered, as in an imported record, is added rather than lost."""
        if self.findData(value) < 0:
            self.addItem(str(value), value)
        self.setCurrentIndex(self.findData(value))

    @cached_property
    def type_ahead(self) -> TypeAhead:
        return TypeAhead(self)

    @property
    def typed(self) -> str:
        """An event filter may ask. Building `type_ahead` there would make Qt call it twice."""
        return self.type_ahead.typed if "type_ahead" in vars(self) else ""

    def keyPressEvent(self, event: Any) -> None:
        is_ours = is_typing(event) and not self.isEditable()
        # A space on its own opens the list.
        if is_ours and (typed := self.typed + event.text()).strip():
            self.type_ahead.show_matches(typed)
        elif not (self.typed and self.type_ahead.takes(event.key())):
            super().keyPressEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self.typed and self.type_ahead.takes(Qt.Key.Key_Tab):
            return True
        return super().focusNextPrevChild(forward)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


def row(*items: Item, spacing: int = 8, grow: Item = None) -> QHBoxLayout:
    """`grow` names the item that takes the spare room."""
    return _filled(QHBoxLayout(), items, spacing, grow)


def column(*items: Item, spacing: int = 8, grow: Item = None) -> QVBoxLayout:
    return _filled(QVBoxLayout(), items, spacing, grow)


def _filled(box: _Box, items: Iterable[Item], spacing: int, grow: Item) -> _Box:
    box.setContentsMargins(0, 0, 0, 0)
    box.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            box.addStretch(1)
        elif isinstance(item, QLayout):
            box.addLayout(item, int(item is grow))
        else:
            box.addWidget(item, int(item is grow))
    return box


def keep_room(widget: QWidget) -> None:
    """While it is hidden, so that its neighbours stay where they are."""
    policy = widget.sizePolicy()
    policy.setRetainSizeWhenHidden(True)
    widget.setSizePolicy(policy)


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def card(layout: QLayout, role: str = "card") -> QFrame:
    """Roles: card, good, warning, error."""
    frame = QFrame()
    frame.setProperty("role", role)
    layout.setContentsMargins(16, 14, 16, 14)
    frame.setLayout(layout)
    return frame


def scrolling(content: QWidget) -> QScrollArea:
    """So that nothing is cut off on a small or enlarged screen."""
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def shortcut(owner: QWidget, keys: str, action: Callable[[], object]) -> QShortcut:
    """It works while `owner` is on show."""
    binding = QShortcut(QKeySequence(keys), owner)
    binding.activated.connect(lambda: action())
    return binding
