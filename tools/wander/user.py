"""Taking one step, and the checks that follow it."""

import re
import zlib
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path

import shiboken6
from PySide6.QtCore import QPoint
from PySide6.QtGui import QWindow
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QWidget

from tools.wander import hands, sight
from tools.wander.hands import Script
from tools.wander.steps import Fault, Step
from tools.wander.stored import Stored
from tools.wander.typed_text import TypedText, is_for_dates

_STEPS_TO_A_PAINTING = 16
"""Painting a window costs more than the rest of a step, so it is done only now and then."""


class User:
    def __init__(self, stored: Stored, error_log: Path, tell: Callable[[Step | Fault], None]):
        """`tell` gets each step before it is taken, and then whatever is wrong after it."""
        self._stored, self._error_log, self._tell = stored, error_log, tell
        self._typed = TypedText(stored)
        self._checked = stored.stamp()
        self.steps_taken = 0
        _stop_painting(QApplication.focusWindow())
        QApplication.instance().focusWindowChanged.connect(_stop_painting)

    @cached_property
    def controls(self) -> dict[str, QWidget]:
        """As they stand between two steps."""
        return sight.controls()

    def take(self, step: Step) -> Script:
        """A step whose control is not there is passed over."""
        control, spot = self.controls.get(step.control) if step.control else None, None
        if control is not None:
            hands.scroll_to(control)
            spot = sight.spot_on(control, step.part)
            if step.action == "fill" and isinstance(control, QComboBox):
                spot = sight.spot_on(control.lineEdit(), None)
        if step.control and spot is None:
            return
        self._tell(step)
        self.steps_taken += 1
        self.__dict__.pop("controls", None)
        self._typed.before(step, control)
        yield from self._act(step, control, spot)
        yield from hands.let_time_pass(long=step.action == "wait")
        if step.action == "wait" or zlib.crc32(str(step).encode()) % _STEPS_TO_A_PAINTING == 0:
            yield from _paint()
        self._report(self._typed.after(step))
        self.check()

    def check(self) -> None:
        for faults in (self._logged_errors(), self._hidden_focus(), self._unsoundness()):
            self._report(faults)

    def _report(self, faults: Iterator[Fault]) -> None:
        for fault in faults:
            self._tell(fault)

    def _act(self, step: Step, control: QWidget | None, spot: QPoint | None) -> Script:
        match step.action:
            case "click":
                yield from hands.click(spot)
            case "double-click":
                yield from self._double_click(control, spot)
            case "fill":
                yield from self._fill(step, control, spot)
            case "type":
                yield from hands.type_text(step.text)
            case "press":
                yield from hands.press(step.text)
            case "scan":
                yield from hands.scan(step.text)
            case "close":
                yield from hands.close_window()

    def _fill(self, step: Step, control: QWidget, spot: QPoint) -> Script:
        yield from hands.click(spot)
        yield from hands.come_to_rest()
        is_date = shiboken6.isValid(control) and is_for_dates(control) and control.hasFocus()
        yield from hands.press("Ctrl+A")
        self._typed.before(step, None)
        yield from hands.type_text(step.text)
        if is_date:
            yield from hands.press("Tab")
            self._report(self._typed.misread_date(control, step.text))

    def _double_click(self, control: QWidget, spot: QPoint) -> Script:
        place, states = sight.place_of(control), [self._state(control)]
        for is_second in (False, True):
            yield from hands.click(spot, is_second=is_second)
            yield from hands.come_to_rest()
            states.append(self._state(control))
        first, second = (
            [name for name in was if was[name] != now[name]]
            for was, now in (states[:2], states[1:])
        )
        if first and second:
            detail = f"first {' and '.join(first)}, then {' and '.join(second)}"
            self._tell(Fault("a double-click made two changes", place, detail))

    def _state(self, control: QWidget) -> dict[str, object]:
        is_button = shiboken6.isValid(control) and isinstance(control, QAbstractButton)
        return {
            "the library": self._stored.changes(),
            "the window in front": sight.front(),
            "the tick": is_button and control.isChecked(),
        }

    def _logged_errors(self) -> Iterator[Fault]:
        if self._error_log.exists():
            report = self._error_log.read_text(encoding="utf-8").strip()
            self._error_log.unlink()
            places = re.findall(r'File ".*?[\\/](app[\\/].*?)", line \d+, in (\S+)', report)
            yield Fault("an error was logged", " ".join(places[-1]) if places else "", report)

    @staticmethod
    def _hidden_focus() -> Iterator[Fault]:
        focused = QApplication.focusWidget()
        if focused is not None and not focused.isVisible():
            yield Fault("a hidden widget has the focus", sight.place_of(focused))

    def _unsoundness(self) -> Iterator[Fault]:
        from app.reports.soundness import check_library

        if self._stored.stamp() != self._checked:
            for fault in check_library(self._stored.library).faults:
                yield Fault("check failed", re.sub(r"\d+", "#", fault.message), fault.message)
            self._checked = self._stored.stamp()


def _stop_painting(handle: QWindow | None) -> None:
    if handle is not None and (window := QWidget.find(handle.winId())):
        window.setUpdatesEnabled(False)


def _paint() -> Script:
    if window := sight.front():
        window.setUpdatesEnabled(True)
        yield window.repaint
        if shiboken6.isValid(window):
            window.setUpdatesEnabled(False)
