"""Looking after the library while its window is open."""

import contextlib
from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication

from app.circulation.reader_lock import is_locked
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress
from app.models.backups.folder import Backup
from app.models.backups.making import back_up, is_due, verify
from app.models.backups.newer import newer_backup
from app.models.backups.restoring import last_restore
from app.models.backups.second_folder import copy_to_second, second_is_behind
from app.models.backups.status import note_failure
from app.models.connection import DamagedLibraryError
from app.models.integrity import Soundness
from app.models.unsafe_places import location_warning
from app.ui.backups.idle_checkpoint import IdleCheckpoint
from app.ui.lazy import load
from app.ui.main_window import MainWindow
from app.ui.tasks import run_task
from app.ui.widgets.empty_state import NextStep

T = TypeVar("T")
_MS_BEFORE_FIRST_ROUND = 1500
_MS_BETWEEN_ROUNDS = 5 * 60_000
_MS_BETWEEN_LOOKS = 1000


class _Findings(NamedTuple):
    soundness: Soundness
    newer: Backup | None


def _inspect(path: Path, progress: Progress) -> _Findings:
    return _Findings(verify(path, progress, quickly=True), newer_backup(path))


def _round(path: Path, progress: Progress) -> None:
    if is_due(path):
        back_up(path, "working", progress)
        note_failure(path, "")
    if second_is_behind(path) and copy_to_second(path, progress):
        note_failure(path, "")


class Keeper(QObject):
    """Checks the file after opening, backs it up now and then, and notices other writers."""

    round_ended = Signal()
    _handed_over = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._workspace = window, window.workspace
        self._library = window.workspace.library
        self._is_first, self._at_work = True, 0
        self._told = ""
        self._waiting: deque[Callable[[], None]] = deque()
        self._restore_seen = last_restore(self._library)
        self._library.was_changed_elsewhere()
        self._handed_over.connect(self._start_waiting, Qt.ConnectionType.QueuedConnection)
        self._library.in_background = self._take_over
        self._rounds = QTimer(self, interval=_MS_BEFORE_FIRST_ROUND)
        self._rounds.timeout.connect(self.do_round)
        self._looks = QTimer(self, interval=_MS_BETWEEN_LOOKS)
        self._looks.timeout.connect(self._look_for_changes)
        self._idle = IdleCheckpoint(self, self._library.path)
        self._rounds.start()
        self._looks.start()

    def stop(self) -> None:
        self._rounds.stop()
        self._looks.stop()
        self._idle.stop()
        self._library.in_background = None
        while self._waiting:
            with contextlib.suppress(RefusedError):
                self._waiting.popleft()()

    def do_round(self) -> None:
        # An open box may be restoring the library; look again soon.
        if self._at_work or self._waiting or QApplication.activeModalWidget() is not None:
            self._rounds.setInterval(_MS_BEFORE_FIRST_ROUND)
            return
        self._rounds.setInterval(_MS_BETWEEN_ROUNDS)
        if self._is_first:
            self._is_first = False
            self._start(partial(_inspect, self._library.path), self._act_on)
        else:
            self._back_up()

    def _back_up(self) -> None:
        self._start(partial(_round, self._library.path), lambda result: self._show_outcome())

    def _start(self, work: Callable[[Progress], T], done: Callable[[T], None]) -> None:
        self._at_work += 1
        # Unlike its callbacks, this comes even if the task is abandoned.
        run_task(self, work, done, self._report).destroyed.connect(self._count_off)

    def _count_off(self) -> None:
        self._at_work -= 1
        if not self._at_work:
            self.round_ended.emit()

    def _act_on(self, found: _Findings) -> None:
        if found.newer is not None:
            offer = load("backups.restore_dialog:offer_newer_backup")
            ask = partial(offer, self._workspace, self._window, found.newer)
            self._put_to_staff(_("A backup is newer than the library"), (_("Restore…"), ask))
        elif found.soundness != "sound":
            self._put_to_staff(
                _("The search index is damaged."), self._remedy(_("Rebuild the index"))
            )
        else:
            if warning := location_warning(self._library.path):
                self._workspace.notify(warning, "warning")
            self._back_up()

    def _remedy(self, name: str) -> NextStep:
        return name, partial(load("backups.restore_dialog:offer_recovery"), self._workspace)

    def _put_to_staff(self, news: str, step: NextStep) -> None:
        """A reader must not be the one who restores: in reader mode the notice waits for her."""
        if is_locked(self._library):
            self._workspace.notify(news, "error", step)
        else:
            step[1]()

    def _show_outcome(self) -> None:
        """Only screens that speak of backups are refreshed, so that no list jumps under her."""
        if self._window.current_key in ("today", "settings"):
            self._window.current.refresh()

    def _take_over(self, work: Callable[[], None]) -> None:
        """From any thread."""
        self._waiting.append(work)
        self._handed_over.emit()

    def _start_waiting(self) -> None:
        if self._waiting:
            work = self._waiting.popleft()
            self._start(lambda progress: work(), lambda result: self._show_outcome())

    def _report(self, error: Exception) -> None:
        if not isinstance(error, RefusedError):
            raise error
        note_failure(self._library.path, str(error))
        is_news, self._told = self._told != str(error), str(error)
        if is_news and isinstance(error, DamagedLibraryError):
            remedy = self._remedy(_("Restore…"))
            self._workspace.notify(str(error), "error", remedy)
            self._put_to_staff(str(error), remedy)
        elif is_news:
            self._show_outcome()
            message = _("The backup failed. {reason}").format(reason=error)
            see = partial(self._workspace.go, "settings", page="backups")
            self._workspace.notify(message, "warning", (_("Backups"), see))

    def _look_for_changes(self) -> None:
        if QApplication.activeModalWidget() or QApplication.activePopupWidget():
            return
        # A fault here would repeat each second. The next round or action reports it.
        with contextlib.suppress(RefusedError):
            if self._library.was_changed_elsewhere():
                self._workspace.changed.emit()
                seen, self._restore_seen = self._restore_seen, last_restore(self._library)
                if seen != self._restore_seen:
                    self._workspace.reopen_requested.emit()
