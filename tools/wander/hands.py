"""Real mouse and key events, given to a window as the system would give them.

A click may open a dialog and not return until it closes. So a script is a generator of small
acts, and each is made from a timer, which fires in whichever event loop is then running.
"""

import itertools
import re
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

import shiboken6
from PySide6.QtCore import QEvent, QPoint, Qt, QThread, QTimer
from PySide6.QtGui import QCloseEvent, QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from tools.wander import sight

Script = Iterator[Callable[[], object] | None]
_BETWEEN_CLICKS_MS, _WITHIN_DOUBLE_CLICK_MS, _HELD_MS = 2000, 90, 40
_TYPIST_MS, _SCANNER_MS = 180, 8
_MOMENT_MS = 1000
"""A timer up to this long runs out between two steps; a longer one only when she waits."""
_ENDERS = {"\r": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}
_bursts = itertools.count(1)


def play(script: Script, failed: Callable[[BaseException], object]) -> None:
    """Returns at once. `failed` gets an error of the script's own."""
    acting_in: list[int] = []

    def turn() -> None:
        level = QThread.currentThread().loopLevel()
        try:
            # An act that lets events through, without a dialog, is still going on.
            act = None if level in acting_in else next(script)
        except StopIteration:
            return
        except BaseException as error:
            failed(error)
            return
        QTimer.singleShot(0, turn)
        if act is None:
            return
        acting_in.append(level)
        try:
            act()
        except Exception:
            # Qt passes up to us what it would otherwise have given to the program's own hook.
            sys.excepthook(*sys.exc_info())
        finally:
            acting_in.remove(level)

    QTimer.singleShot(0, turn)


def scroll_to(widget: QWidget) -> None:
    if widget.visibleRegion().contains(widget.rect().center()):
        return
    area = widget.parentWidget()
    while area is not None:
        if isinstance(area, QScrollArea):
            middle = widget.mapTo(area.widget(), widget.rect().center())
            area.ensureVisible(middle.x(), middle.y())
        area = area.parentWidget()


def click(spot: QPoint, *, is_second: bool = False) -> Script:
    """On whatever is at that spot of the screen by now."""
    stack = filter(None, (sight.front(), sight.front_window(), sight.main_window()))
    under = next((window for window in stack if window.geometry().contains(spot)), None)
    if under is None:
        return
    window, local = under.windowHandle(), under.mapFromGlobal(spot)
    hand = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    pause = _WITHIN_DOUBLE_CLICK_MS if is_second else _BETWEEN_CLICKS_MS
    yield partial(QTest.mouseMove, window, local, 1)
    for move, delay in ((QTest.mousePress, pause), (QTest.mouseRelease, _HELD_MS)):
        if not (shiboken6.isValid(window) and window.isVisible()):
            if (under := sight.front_window()) is None:
                return
            window, local = under.windowHandle(), under.mapFromGlobal(spot)
        yield partial(move, window, *hand, local, delay)


def press(keys: str) -> Script:
    if window := sight.front_window():
        yield partial(QTest.keySequence, window.windowHandle(), QKeySequence(keys))


def close_window() -> Script:
    """By its cross, which the program can tell from its own `close`."""
    yield partial(QApplication.sendEvent, sight.front_window().windowHandle(), QCloseEvent())


def type_text(text: str, gap_ms: int = _TYPIST_MS) -> Script:
    """The keys carry their own times, so that nobody has to wait for them."""
    times = itertools.count(next(_bursts) * 100_000 + 1_000_000_000, gap_ms)
    # A space or Enter may press a button, so the window gets to answer before the next word.
    for run in re.findall(r"\s|\S+", text):
        yield partial(_strike, run, times)
        if run.isspace():
            yield from come_to_rest()


def _strike(characters: str, times: Iterator[int]) -> None:
    for character, at in zip(characters, times, strict=False):
        key = _ENDERS.get(character) or (ord(character.upper()) if character.isascii() else 0)
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            event = QKeyEvent(kind, key, Qt.KeyboardModifier.NoModifier, character)
            event.setTimestamp(at)
            if window := sight.front_window():
                QApplication.sendEvent(window.windowHandle(), event)


def scan(code: str) -> Script:
    return type_text(f"{code}\r", _SCANNER_MS)


def come_to_rest() -> Script:
    """Until long work is done and the window in front has the keys."""
    from app.ui.tasks import is_busy

    quiet = 0
    while quiet < 3:
        yield None
        quiet += 1
        window = sight.front_window()
        if is_busy() or window is None:
            time.sleep(0.005)
            quiet = 0
        elif not (QApplication.activeWindow() is window or QApplication.activePopupWidget()):
            # There is no window manager to do this.
            window.activateWindow()
            quiet = 0


def let_time_pass(*, long: bool = False) -> Script:
    """The window's timers run out at once, so that a run is quick and does not depend on luck."""
    for _round in range(3):
        yield from come_to_rest()
        timers = (timer for window in sight.roots() for timer in window.findChildren(QTimer))
        running = [timer for timer in timers if timer.isActive() and timer.isSingleShot()]
        due = [timer for timer in running if long or timer.interval() <= _MOMENT_MS]
        for timer in running:
            timer.start()
        if not due:
            return
        for timer in due:
            yield partial(_run_out, timer)
        long = False
    yield from come_to_rest()


def _run_out(timer: QTimer) -> None:
    if shiboken6.isValid(timer) and timer.isActive():
        timer.stop()
        timer.timeout.emit()
