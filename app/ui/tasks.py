"""Running long work off the UI thread, with progress and Cancel."""

import gc
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

import shiboken6
from PySide6.QtCore import QCoreApplication, QObject, Qt, Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from app.common.errors import CancelledError, RefusedError
from app.common.i18n import _
from app.common.progress import Progress
from app.ui.widgets.dialogs import Dialog

T = TypeVar("T")
Failed = Callable[[Exception], object]
_SECONDS_BETWEEN_REPORTS = 0.05
_MS_BETWEEN_COLLECTIONS = 200
_SECONDS_OF_A_LONG_JOB = 2
_SECONDS_BEFORE_GIVING_WAY = 0.00002

_running: set["Task"] = set()


class Task(QObject):
    progressed = Signal(int, int)
    ended = Signal()
    """Before either callback."""
    _returned = Signal()

    def __init__(
        self,
        owner: QObject,
        work: Callable[[Progress], Any],
        done: Callable[[Any], object],
        failed: Failed | None,
    ) -> None:
        # Qt owns it, so that it outlives the signal that its thread leaves queued.
        super().__init__(QCoreApplication.instance())
        self._owner, self._work, self._done, self._failed = owner, work, done, failed
        self._result: Any = None
        self._error: Exception | None = None
        self._cancelled = threading.Event()
        self._reported_at, self._made_at = 0.0, time.monotonic()
        self._returned.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._thread = threading.Thread(target=self._run, daemon=True)

    def start(self) -> None:
        _running.add(self)
        # Python's collector runs on whichever thread allocates, and would destroy Qt objects there.
        gc.disable()
        # One repaint calls Python a thousand times, and each call would wait 5 ms for the worker.
        sys.setswitchinterval(_SECONDS_BEFORE_GIVING_WAY)
        self.startTimer(_MS_BETWEEN_COLLECTIONS)
        self._thread.start()

    def cancel(self) -> None:
        """The work stops at its next report of progress. Work that makes none runs to its end."""
        self._cancelled.set()

    def abandon(self) -> None:
        """Cancel, wait, and call nobody back."""
        self.cancel()
        self._join()

    def timerEvent(self, event: object) -> None:
        gc.collect(1)

    def _join(self) -> None:
        self._thread.join()
        _running.discard(self)
        if not _running:
            gc.enable()
            if time.monotonic() - self._made_at > _SECONDS_OF_A_LONG_JOB:
                _give_memory_back()

    def _report(self, done: int, total: int) -> None:
        if self._cancelled.is_set():
            raise CancelledError
        if time.monotonic() - self._reported_at >= _SECONDS_BETWEEN_REPORTS:
            self._reported_at = time.monotonic()
            self.progressed.emit(
                min(1000, done * 1000 // total) if total else 0, 1000 if total else 0
            )

    def _run(self) -> None:
        try:
            self._result = self._work(self._report)
        except Exception as error:
            self._error = error
        self._returned.emit()

    def _deliver(self) -> None:
        self.deleteLater()
        if self not in _running:
            return
        self._join()
        if not shiboken6.isValid(self._owner):
            return
        self.ended.emit()
        if self._error is None:
            self._done(self._result)
        elif self._failed is not None:
            self._failed(self._error)
        elif not isinstance(self._error, CancelledError):
            raise self._error


def _give_memory_back() -> None:
    """glibc keeps what a worker thread has freed, which after a large job is 50 MB or more."""
    if sys.platform == "linux":
        import ctypes

        if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
            trim(0)


def run_task(
    owner: QObject,
    work: Callable[[Progress], T],
    done: Callable[[T], object],
    failed: Failed | None = None,
    progress: Progress | None = None,
) -> Task:
    """The callbacks run on the UI thread, and only while `owner` exists. `progress` is per mille.

    Without `failed`, an error is shown like any other and a cancellation passes in silence.
    """
    task = Task(owner, work, done, failed)
    if progress is not None:
        task.progressed.connect(progress)
    task.start()
    return task


def on_refusal(show: Callable[[RefusedError], object]) -> Failed:
    """A `failed` that gives a refusal to `show`. A cancellation passes in silence."""

    def failed(error: Exception) -> None:
        if isinstance(error, RefusedError):
            show(error)
        elif not isinstance(error, CancelledError):
            raise error

    return failed


class ProgressDialog(Dialog):
    def __init__(self, parent: QWidget | None, title: str, task: Task) -> None:
        super().__init__(parent, title, width=380)
        self._task = task
        self._bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.body.addWidget(self._bar)
        self.cancel = self.add_button(_("Cancel"), self.reject)
        task.progressed.connect(self._advance)
        task.ended.connect(self.accept)
        task.ended.connect(self.deleteLater)

    def reject(self) -> None:
        """It stays until the work has really stopped."""
        self.cancel.setEnabled(False)
        self._task.cancel()

    def _advance(self, done: int, total: int) -> None:
        self._bar.setMaximum(total)
        self._bar.setValue(done)


def run_with_progress(
    parent: QWidget,
    title: str,
    work: Callable[[Progress], T],
    done: Callable[[T], object],
    failed: Failed | None = None,
) -> Task:
    """`run_task` behind a modal bar with Cancel. It returns at once."""
    task = Task(parent, work, done, failed)
    ProgressDialog(parent, title, task).open()
    task.start()
    return task


def is_busy() -> bool:
    return bool(_running)


def abandon_all() -> None:
    for task in list(_running):
        task.abandon()
