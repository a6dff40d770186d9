"""What a key would give on the US keyboard that a scanner pretends to be."""

import sys

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent

from app.catalogue.scans import KeyStroke

# Each row of keys, by the scan code of its first: plain, and with Shift.
_ROWS = {
    2: ("1234567890-=", "!@#$%^&*()_+"),
    16: ("qwertyuiop[]", "QWERTYUIOP{}"),
    30: ("asdfghjkl;'`", 'ASDFGHJKL:"~'),
    43: ("\\zxcvbnm,./", "|ZXCVBNM<>?"),
}
_FIRST_CODE = 0 if sys.platform == "win32" else 8
US_KEYS = {
    _FIRST_CODE + first + place: pair
    for first, rows in _ROWS.items()
    for place, pair in enumerate(zip(*rows, strict=True))
}
_COMMANDS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


class KeyReader:
    """Give it presses and releases: an input method keeps the press of an accent or a ligature."""

    def __init__(self) -> None:
        self._down: set[int] = set()

    def stroke(self, event: QKeyEvent) -> KeyStroke | None:
        """None unless the key types something, on this PC's layout or on the scanner's."""
        code, modifiers = event.nativeScanCode(), event.modifiers()
        text = event.text() if event.text().isprintable() else ""
        if event.type() == QEvent.Type.KeyPress:
            self._down.add(code)
        elif code in self._down or code not in US_KEYS:
            self._down.discard(code)
            return None
        if code in US_KEYS and not modifiers & _COMMANDS:
            key = US_KEYS[code][bool(modifiers & Qt.KeyboardModifier.ShiftModifier)]
            # By a release, Shift may be up again. Codes are printed in capitals.
            is_press = event.type() == QEvent.Type.KeyPress
            return KeyStroke(text, event.timestamp(), key if is_press else key.upper())
        return KeyStroke(text, event.timestamp()) if text else None
