"""Telling a keyboard-wedge scan from typing, wherever the focus happens to be."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from app.catalogue.scans import identify
from app.models.library import Library
from app.ui.scanner_settings import scanner_settings
from app.ui.widgets.basics import Choice
from app.ui.widgets.scan_box import ScanBox, ends_a_scan

RAW_KEYS = "takesRawKeys"
"""Set this property on a widget that must see every key, as the scanner test does."""

MODIFIER_KEYS = (Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_CapsLock)
_SHORTEST_SCAN = 3
_TOO_LONG_FOR_CHANCE = 6


class Scanner(QObject):
    """Keys reach the focused widget as usual, so typing is never delayed.

    When a burst turns out to be a scan, the widget is put back as it was and the Enter goes no
    further. Time is the key event's own: a busy window makes keys late, not slow.
    """

    scanned = Signal(str)

    def __init__(self, window: QWidget, library: Library) -> None:
        super().__init__(window)
        self._window, self._library = window, library
        self._settings = scanner_settings()
        self._burst = ""
        self._began_at = self._last_at = 0
        self._ended_at: int | None = None
        self._put_back: Callable[[], object] = lambda: None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        window.installEventFilter(self)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        """Only the focused widget is watched: a filter on the application slows every event."""
        self._settings = scanner_settings()
        if new is None:
            return
        new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        focused = QApplication.focusWidget() or self._window
        # A key that its widget ignores comes round again, on its way up through the parents.
        is_first_sight = watched in (focused, QApplication.activePopupWidget())
        if not is_first_sight or not event.timestamp() or focused.property(RAW_KEYS):
            return False
        return self._take(event, focused)

    def _take(self, event: QKeyEvent, focused: QWidget) -> bool:
        at, gap = event.timestamp(), self._settings.gap_ms
        if event.key() in MODIFIER_KEYS:
            return False
        is_printable = bool(event.text()) and event.text().isprintable()
        if self._ended_at is not None and not is_printable and 0 <= at - self._ended_at <= gap:
            # The second half of CR LF, which some scanners send as Down Arrow.
            return True
        self._ended_at = None
        if not 0 <= at - self._last_at <= gap:
            self._burst = ""
        self._last_at = at
        if ends_a_scan(event):
            return self._end_burst(at, focused)
        if is_printable:
            if not self._burst:
                self._began_at, self._put_back = at, _restorer(focused)
            self._burst += event.text()
        return False

    def _end_burst(self, at: int, focused: QWidget) -> bool:
        burst, self._burst = self._burst, ""
        if isinstance(focused, ScanBox):
            self._ended_at = at if burst else None
            return False
        if not self._is_scan(burst, at - self._began_at):
            return False
        self._ended_at = at
        if (popup := QApplication.activePopupWidget()) is not None:
            popup.hide()
        self._put_back()
        self.scanned.emit(burst)
        return True

    def _is_scan(self, burst: str, duration: int) -> bool:
        """A quick typist's word followed by Tab must never be taken from her."""
        from app.circulation.members.membership import find_card

        if len(burst) < _SHORTEST_SCAN:
            return False
        is_superhuman = duration / len(burst) <= self._settings.gap_ms / 2
        is_long = len(burst) >= _TOO_LONG_FOR_CHANCE
        found = identify(self._library, burst, self._settings.prefix)
        if found.is_known or find_card(self._library, found.code) is not None:
            return is_superhuman or is_long
        digits = sum(character.isdigit() for character in burst)
        looks_like_a_code = " " not in burst and digits * 2 >= len(burst) > 4
        return looks_like_a_code and (is_superhuman or is_long)


def _restorer(widget: QWidget) -> Callable[[], object]:
    if isinstance(widget, Choice) and not widget.isEditable():
        return partial(widget.type_ahead.show_matches, widget.type_ahead.typed)
    if isinstance(widget, QPlainTextEdit):
        return partial(_restore_text, widget, widget.toPlainText(), widget.textCursor().position())
    line = (
        widget.findChild(QLineEdit) if isinstance(widget, QComboBox | QAbstractSpinBox) else widget
    )
    if isinstance(line, QLineEdit):
        return partial(_restore_line, line, line.text(), line.cursorPosition())
    return lambda: None


def _restore_line(line: QLineEdit, text: str, position: int) -> None:
    line.setText(text)
    line.setCursorPosition(position)


def _restore_text(area: QPlainTextEdit, text: str, position: int) -> None:
    cursor = area.textCursor()
    cursor.select(cursor.SelectionType.Document)
    cursor.insertText(text)
    cursor.setPosition(position)
    area.setTextCursor(cursor)
