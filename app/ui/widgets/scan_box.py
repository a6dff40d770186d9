"""A line that a scanner, or a slow typist, can send a code to."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit


def ends_a_scan(event: QKeyEvent) -> bool:
    """CR, LF (which arrives as Ctrl+J) or Tab."""
    enders = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)
    is_ctrl_j = (
        event.key() == Qt.Key.Key_J and event.modifiers() & Qt.KeyboardModifier.ControlModifier
    )
    return event.key() in enders or event.text() in ("\r", "\n") or bool(is_ctrl_j)


class ScanBox(QLineEdit):
    """Speed does not matter here, and Enter never reaches a dialog's default button.

    A desk's box empties itself and keeps the focus. One that `keeps_text` is a form's field, such
    as an ISBN or a barcode, and lets Tab move on.
    """

    scanned = Signal(str)

    def __init__(self, example: str = "", *, name: str = "", keeps_text: bool = False) -> None:
        super().__init__()
        self.setPlaceholderText(example)
        self.setAccessibleName(name)
        self.keeps_text = keeps_text
        self.last_scan = ""
        """The end of the text that is being entered, if it came at a scanner's pace."""

    def take(self, code: str) -> None:
        """A scan that came while the focus was elsewhere."""
        self.setText(code if self.keeps_text else "")
        self.setModified(True)
        self.scanned.emit(code)

    def event(self, event: QEvent) -> bool:
        is_press = event.type() == QEvent.Type.KeyPress
        if not (is_press and isinstance(event, QKeyEvent) and ends_a_scan(event)):
            return super().event(event)
        code = self.text().strip()
        if code and not self.keeps_text:
            self.clear()
        # So that a second scan replaces the first, and is not joined to it.
        self.selectAll()
        had_focus = self.hasFocus()
        if code:
            self.scanned.emit(code)
        self.last_scan = ""
        moved_on = had_focus and not self.hasFocus()
        if event.key() == Qt.Key.Key_Tab and (self.keeps_text or not code) and not moved_on:
            return super().event(event)
        event.accept()
        return True
