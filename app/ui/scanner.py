"""Telling a keyboard-wedge scan from typing, wherever the focus happens to be."""

from collections import deque
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import shiboken6
from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from app.catalogue.scans import KeyStroke, identify, read_keys
from app.models.library import Library
from app.ui.key_positions import KeyReader
from app.ui.scanner_settings import scanner_settings
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.restoring import restorer
from app.ui.widgets.scan_box import ScanBox, ends_a_scan

RAW_KEYS = "takesRawKeys"
"""Set this property on a widget that must see every key, as the scanner test does."""

MODIFIER_KEYS = (Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_CapsLock)
_WATCHED = (QEvent.Type.KeyPress, QEvent.Type.KeyRelease, QEvent.Type.InputMethod)
_SHORTEST_SCAN = 3
_TOO_LONG_FOR_CHANCE = 6
_LONGEST_STALL_MS = 1000
_MOST_STALLS = 2
_KEYS_TO_A_STALL = 5


class _Burst(NamedTuple):
    """Keys to one widget with no pause between them, and how to take them out of it again."""

    widget: QWidget
    strokes: list[KeyStroke]
    put_back: Callable[[], object]


class Scanner(QObject):
    """Keys reach the focused widget as usual, so typing is never delayed.

    When they turn out to be a scan, the widget is put back as it was and the Enter goes no
    further. Time is the key event's own: a busy window makes keys late, not slow.
    """

    scanned = Signal(str)

    def __init__(self, window: QWidget, library: Library) -> None:
        super().__init__(window)
        self._window, self._library = window, library
        self._settings = scanner_settings()
        self._keys = KeyReader()
        # One more than a scan can have, so that steady typing is not taken for stalls.
        self._bursts: deque[_Burst] = deque(maxlen=_MOST_STALLS + 2)
        self._before_composing: Callable[[], object] | None = None
        self._ended_at: int | None = None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        window.installEventFilter(self)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        """Only the focused widget is watched: a filter on the application slows every event."""
        self._settings = scanner_settings()
        self._before_composing = None
        if new is not None:
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in _WATCHED:
            return False
        focused = QApplication.focusWidget() or self._window
        # A key that its widget ignores comes round again, on its way up through the parents.
        if watched is not focused or focused.property(RAW_KEYS):
            return False
        if not isinstance(event, QKeyEvent):
            self._before_composing = restorer(focused)
            return False
        if not event.timestamp() or event.key() in MODIFIER_KEYS:
            return False
        if stroke := self._keys.stroke(event):
            self._add(stroke, focused, is_composed=event.type() == QEvent.Type.KeyRelease)
            return False
        return event.type() == QEvent.Type.KeyPress and self._take_other_key(event, focused)

    def _add(self, stroke: KeyStroke, focused: QWidget, *, is_composed: bool) -> None:
        self._ended_at = None
        is_paused = self._pause_before(stroke.at_ms) > self._settings.gap_ms
        if is_paused or self._bursts[-1].widget is not focused:
            earlier = self._before_composing if is_composed else None
            self._bursts.append(_Burst(focused, [], earlier or restorer(focused)))
        self._before_composing = None
        self._bursts[-1].strokes.append(stroke)

    def _pause_before(self, at_ms: int) -> float:
        """Forgets the keys so far if it is too long for a stall."""
        pause = at_ms - self._bursts[-1].strokes[-1].at_ms if self._bursts else -1
        if 0 <= pause <= max(_LONGEST_STALL_MS, self._settings.gap_ms):
            return pause
        self._bursts.clear()
        return float("inf")

    def _take_other_key(self, event: QKeyEvent, focused: QWidget) -> bool:
        at = event.timestamp()
        if self._ended_at is not None and 0 <= at - self._ended_at <= self._settings.gap_ms:
            # The second half of CR LF, which some scanners send as Down Arrow.
            return True
        self._ended_at = None
        if event.key() == Qt.Key.Key_Backspace:
            self._bursts.clear()
        return ends_a_scan(event) and self._end(at, focused)

    def _end(self, at: int, focused: QWidget) -> bool:
        is_prompt = self._pause_before(at) <= self._settings.gap_ms
        bursts = list(self._bursts)
        self._bursts.clear()
        code, parts = self._scan_in(bursts, at, focused)
        # The focus may have moved in the middle of it.
        for part in reversed(parts):
            if shiboken6.isValid(part.widget):
                part.put_back()
        if isinstance(focused, ScanBox):
            self._ended_at = at if is_prompt else None
            focused.last_scan = code
            if code:
                focused.insert(code)
            return False
        if not code:
            return False
        self._ended_at = at
        self.scanned.emit(code)
        return True

    def _scan_in(
        self, bursts: Sequence[_Burst], ended_at: int, focused: QWidget
    ) -> tuple[str, Sequence[_Burst]]:
        """The code, and the bursts that make it up. A quick typist's word is never taken."""
        from app.circulation.members.membership import find_card

        unknown: tuple[str, Sequence[_Burst]] = ("", [])
        for first in range(max(0, len(bursts) - _MOST_STALLS - 1), len(bursts)):
            strokes = [stroke for burst in bursts[first:] for stroke in burst.strokes]
            if not self._has_scanners_pace(strokes, ended_at):
                continue
            code = read_keys(self._library, strokes, self._settings.prefix)
            found = identify(self._library, code, self._settings.prefix)
            if found.is_known or find_card(self._library, found.code) is not None:
                return code, bursts[first:]
            # Letters that she was typing just before are not the start of an unknown code.
            is_alone = first == 0 or (first == len(bursts) - 1 and not unknown[0])
            is_a_date = isinstance(focused, DayEdit) and focused.understands(code)
            if is_alone and _looks_like_a_code(code) and not is_a_date:
                unknown = code, bursts[first:]
        return unknown

    def _has_scanners_pace(self, strokes: Sequence[KeyStroke], ended_at: int) -> bool:
        times, longest = [*(stroke.at_ms for stroke in strokes), ended_at], self._settings.gap_ms
        steady = [later - at for at, later in pairwise(times) if later - at <= longest]
        stalls = len(strokes) - len(steady)
        if len(strokes) < max(_SHORTEST_SCAN, stalls * _KEYS_TO_A_STALL):
            return False
        # With a stall, only a speed that no hand has tells it from typing.
        if stalls:
            return sum(steady) / len(steady) <= longest / 3
        return sum(steady) / len(steady) <= longest / 2 or len(strokes) >= _TOO_LONG_FOR_CHANCE


def _looks_like_a_code(text: str) -> bool:
    return " " not in text and sum(map(str.isdigit, text)) * 2 >= len(text) > 4
