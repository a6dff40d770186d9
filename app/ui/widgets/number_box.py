"""Entries for a number."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QDoubleSpinBox, QLineEdit, QSpinBox

from app.common.text import plain_digits


class NumberBox(QSpinBox):
    """It takes digits of any script. The wheel scrolls the page, never the number."""

    def __init__(self, **properties: Any) -> None:
        super().__init__(**properties)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return super().validate(plain_digits(text), position)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


class DecimalBox(QDoubleSpinBox):
    """The same, with a point or a comma."""

    def __init__(self, **properties: Any) -> None:
        super().__init__(**properties)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        point = self.locale().decimalPoint()
        return super().validate(plain_digits(text).replace(",", ".").replace(".", point), position)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


def with_plain_digits(*lines: QLineEdit) -> None:
    """For a year, a class or a code. A title keeps its own: Jawi doubles a word with ٢."""
    for line in lines:
        line.setValidator(_PlainDigits(line))


class _PlainDigits(QValidator):
    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return QValidator.State.Acceptable, plain_digits(text), position
