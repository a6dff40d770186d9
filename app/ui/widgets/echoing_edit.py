"""A line for a value that can be written in many ways, and that says how it was understood."""

from functools import cached_property
from typing import Generic, TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QLineEdit

from app.common.errors import RefusedError
from app.ui.widgets.basics import restyle
from app.ui.widgets.floating import Remark

T = TypeVar("T")
_AWAY_FOR_A_MOMENT = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)


class EchoingEdit(QLineEdit, Generic[T]):
    """The text is hers until she leaves it. Then it is written out, or marked and left as typed.

    A refusal names the widget's object name as its field. `Fields.add` sets that name.
    """

    settled = Signal()
    """She has changed the text and left it, whether or not it can be read."""

    def __init__(self) -> None:
        super().__init__()
        self._settled_text = ""
        self._given: tuple[str, T | None] = ("", None)
        self._is_first_click = False
        self.textEdited.connect(self._echo)
        self.textChanged.connect(self._unmark)

    def read(self, text: str) -> T:
        raise NotImplementedError

    def written(self, value: T) -> str:
        raise NotImplementedError

    def in_words(self, value: T) -> str:
        return self.written(value)

    def understands(self, text: str) -> bool:
        try:
            self.read(text)
        except RefusedError:
            return False
        return True

    def value(self) -> T | None:
        """None if it is empty. Refuses what cannot be read; the caller then shows the reason."""
        self.remark.hide()
        if self.text() == self._given[0]:
            # What came with an imported record may be odd, and is not hers to mend.
            return self._given[1]
        return self.read(self.text()) if self.text().strip() else None

    def set_value(self, value: T | None) -> None:
        self._settled_text = "" if value is None else self.written(value)
        self._given = (self._settled_text, value)
        self.setText(self._settled_text)

    def settle(self) -> None:
        refusal = ""
        try:
            if (value := self.value()) is not None and self.written(value) != self.text():
                was_modified = self.isModified()
                self.setText(self.written(value))
                self.setModified(was_modified)
        except RefusedError as error:
            refusal = str(error)
        if self.text() != self._settled_text:
            self._settled_text = self.text()
            self.settled.emit()
        if refusal and not self.property("invalid"):
            restyle(self, "invalid", True)
            self.remark.say(refusal, is_error=True)

    @cached_property
    def remark(self) -> Remark:
        return Remark(self)

    def _echo(self, text: str) -> None:
        self.remark.say(self.in_words(self.read(text)) if self.understands(text) else "")

    def _unmark(self) -> None:
        if self.property("invalid"):
            restyle(self, "invalid", False)
        if not self.isModified():
            self.remark.hide()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._is_first_click = event.reason() == Qt.FocusReason.MouseFocusReason
        if event.reason() not in _AWAY_FOR_A_MOMENT:
            self.selectAll()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """After the first click, as after Tab, what she types replaces what was there."""
        if not self._is_first_click:
            super().mousePressEvent(event)
        self._is_first_click = False

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in _AWAY_FOR_A_MOMENT:
            self.settle()
        super().focusOutEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.settle()
            self.selectAll()
        super().keyPressEvent(event)
