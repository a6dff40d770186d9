"""Telling a scanned card from a typed number more strictly than the staff's screens need to."""

from collections import deque
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from app.common.pc_settings import read_section, write_section

_SLOWEST_MS = 35
"""Between two keys. Fingers manage 50 for a few keys; a USB scanner takes under 20."""
_KEYS_FOR_EACH_STALL = 6
_KEYS_KEPT = 64


def takes_slow_cards() -> bool:
    """This PC's scanner is no faster than fingers. Its cards count, but show nobody's details."""
    return read_section("reader-mode").get("slow_cards") is True


def take_slow_cards(is_wanted: bool) -> None:
    write_section("reader-mode", {"slow_cards": is_wanted})


class KeyPace(QObject):
    """Notes when the latest keys went down, in whichever part of `screen` has the focus."""

    def __init__(self, screen: QWidget) -> None:
        super().__init__(screen)
        self._screen = screen
        self._times: deque[int] = deque(maxlen=_KEYS_KEPT)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def was_scanned(self, code: str) -> bool:
        times = list(self._times)[-len(code) - 1 :]
        self._times.clear()
        gaps = [later - earlier for earlier, later in pairwise(times)]
        stalls = sum(not 0 <= gap <= _SLOWEST_MS for gap in gaps)
        return len(times) >= len(code) and stalls <= len(gaps) // _KEYS_FOR_EACH_STALL

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if new is not None and self._screen.isAncestorOf(new):
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_press = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if is_press and watched is QApplication.focusWidget():
            assert isinstance(event, QKeyEvent)
            if event.isAutoRepeat():
                # A key that is held down repeats as fast as a scanner types.
                self._times.clear()
            else:
                self._times.append(event.timestamp())
        return False
