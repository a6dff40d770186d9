"""Driving the real window as a person or a scanner would."""

import itertools
from contextlib import contextmanager

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from app.ui.key_positions import US_KEYS

_bursts = itertools.count(1)
_KEYS = {
    "\r": Qt.Key.Key_Return,
    "\n": Qt.Key.Key_Enter,
    "\t": Qt.Key.Key_Tab,
    "↓": Qt.Key.Key_Down,
}


def _target():
    return (
        QApplication.activePopupWidget()
        or QApplication.focusWidget()
        or QApplication.activeWindow()
    )


def send_keys(text, gap_ms):
    """Key events to whatever has the focus, stamped `gap_ms` apart and long after earlier ones."""
    start = next(_bursts) * 10_000_000
    for place, character in enumerate(text):
        key = _KEYS.get(character) or (ord(character.upper()[0]) if character.isascii() else 0)
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            event = QKeyEvent(kind, key, Qt.KeyboardModifier.NoModifier, character.strip("↓"))
            event.setTimestamp(start + place * gap_ms)
            if (target := _target()) is not None:
                QApplication.sendEvent(target, event)
        if not character.isalpha():
            QApplication.processEvents()
    QApplication.processEvents()


def scan_keys(code, layout=None, pauses=None):
    """A scanner's US keys, on a PC whose `layout` makes other text of them."""
    at, places = next(_bursts) * 10_000_000, {}
    for scan_code, pair in US_KEYS.items():
        places |= {character: (scan_code, pair.index(character)) for character in pair}
    for place, character in enumerate(code + "\r"):
        scan_code, is_shifted = places.get(character, (0, False))
        modifiers = Qt.KeyboardModifier.ShiftModifier if is_shifted else Qt.KeyboardModifier(0)
        text, at = (layout or {}).get(character, character), at + (pauses or {}).get(place, 8)
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            event = QKeyEvent(kind, _KEYS.get(character, 0), modifiers, scan_code, 0, 0, text)
            event.setTimestamp(at)
            QApplication.sendEvent(_target(), event)
    QApplication.processEvents()


def scan(code, suffix="\r", gap_ms=8):
    send_keys(code + suffix, gap_ms)


def type_into(widget, text):
    """Replace the widget's text at a typist's speed. Any Unicode will do."""
    widget.setFocus()
    QTest.keyClick(widget, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClick(widget, Qt.Key.Key_Delete)
    if not widget.hasFocus():
        widget.window().activateWindow()
        QTest.qWaitForWindowActive(widget.window())
    assert _target() is widget or widget.hasFocus(), "the widget cannot take the focus"
    send_keys(text, gap_ms=180)
    if popup := QApplication.activePopupWidget():
        popup.hide()


def choose(choice, text):
    """Pick, by the arrow keys, the first item of a drop-down list that begins with `text`."""
    choice.setFocus()
    QTest.keyClick(choice, Qt.Key.Key_Home)
    for _step in range(choice.count()):
        if choice.currentText().startswith(text):
            return
        QTest.keyClick(choice, Qt.Key.Key_Down)
    raise AssertionError(f"{text!r} is not offered")


def click(widget):
    assert widget.isVisible() and widget.isEnabled(), "it cannot be clicked"
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)


def press(parent, text):
    """Click the one visible button that says `text`."""
    (found,) = [b for b in parent.findChildren(QPushButton) if b.isVisible() and b.text() == text]
    click(found)


def click_row(table, row, *, double=False):
    spot = table.visualRect(table.model().index(row, 0)).center()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    if double:
        QTest.mouseDClick(table.viewport(), Qt.MouseButton.LeftButton, pos=spot)


def cells(table):
    model = table.model()
    columns = range(model.columnCount())
    return [[model.index(row, c).data() for c in columns] for row in range(model.rowCount())]


@contextmanager
def answering(*answers, optional=False):
    """While the block runs, give each modal dialog that opens to the next answer.

    An answer is a function of the dialog, or the text of the button to press.
    """
    waiting, seen, failures = list(answers), [], []

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog in seen or type(dialog).__name__ == "ProgressDialog":
            return
        seen.append(dialog)
        # From a timer of its own, so that this one still fires if the answer opens another dialog.
        QTimer.singleShot(0, lambda: give(dialog))

    def give(dialog):
        try:
            assert waiting, f"unexpected dialog: {dialog.windowTitle()}"
            answer = waiting.pop(0)
            QTest.qWaitForWindowActive(dialog)
            press(dialog, answer) if isinstance(answer, str) else answer(dialog)
            assert not dialog.isVisible(), f"the dialog is still open: {dialog.windowTitle()}"
        except BaseException as failure:
            failures.append(failure)
            dialog.reject()

    before = QApplication.activeWindow()
    timer = QTimer(interval=5)
    timer.timeout.connect(look)
    timer.start()
    try:
        yield seen
    finally:
        timer.stop()
        if failures:
            raise failures[0]
    assert optional or not waiting, "a dialog that was expected did not open"
    if seen and before is not None and before.isVisible():
        before.activateWindow()
        QTest.qWaitForWindowActive(before)
