"""Putting a widget back as it was before some keys, which turned out to be a scan."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QAbstractSpinBox, QComboBox, QLineEdit, QPlainTextEdit, QWidget

from app.ui.widgets.basics import Choice
from app.ui.widgets.entries import CompletingEdit


def restorer(widget: QWidget) -> Callable[[], object]:
    if isinstance(widget, Choice) and not widget.isEditable():
        typed = widget.typed
        return lambda: widget.type_ahead.show_matches(typed)
    if isinstance(widget, QPlainTextEdit):
        cursor = widget.textCursor()
        ends = cursor.anchor(), cursor.position()
        return partial(_restore_text, widget, widget.toPlainText(), ends)
    is_framed = isinstance(widget, QComboBox | QAbstractSpinBox)
    line = widget.findChild(QLineEdit) if is_framed else widget
    if not isinstance(line, QLineEdit):
        return lambda: None
    start = line.selectionStart() if line.hasSelectedText() else line.cursorPosition()
    selection = start, line.selectionLength()
    return partial(_restore_line, line, line.text(), selection, is_modified=line.isModified())


def _restore_line(
    line: QLineEdit, text: str, selection: tuple[int, int], *, is_modified: bool
) -> None:
    line.setText(text)
    line.setModified(is_modified)
    line.setCursorPosition(selection[0])
    if selection[1]:
        line.setSelection(*selection)
    if isinstance(line, CompletingEdit):
        line.close_suggestions()


def _restore_text(area: QPlainTextEdit, text: str, ends: tuple[int, int]) -> None:
    cursor = area.textCursor()
    cursor.select(QTextCursor.SelectionType.Document)
    cursor.insertText(text)
    cursor.setPosition(ends[0])
    cursor.setPosition(ends[1], QTextCursor.MoveMode.KeepAnchor)
    area.setTextCursor(cursor)
