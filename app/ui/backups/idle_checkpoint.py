"""Keeping the one file whole while the window is open, since people copy it to a stick."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication

from app.common.errors import RefusedError
from app.models.connection import empty_journal, journal_size
from app.ui import tasks

_MS_BETWEEN_LOOKS = 1000
_MS_AFTER_A_FAILURE = 30_000


class IdleCheckpoint(QTimer):
    """Once the write-ahead file has stopped growing, whoever wrote it, it is emptied.

    If a reader or a writer is in the way, the next look tries again.
    """

    def __init__(self, parent: QObject, path: Path) -> None:
        super().__init__(parent)
        self._path, self._size = path, 0
        self.timeout.connect(self._look)
        self.start(_MS_BETWEEN_LOOKS)

    def _look(self) -> None:
        self.setInterval(_MS_BETWEEN_LOOKS)
        before, self._size = self._size, journal_size(self._path)
        if self._size and self._size == before and not _may_be_restoring():
            path = self._path
            tasks.run_task(
                self, lambda progress: empty_journal(path), lambda none: None, self._rest
            )

    def _rest(self, error: Exception) -> None:
        """The work is safe in the write-ahead file, and the next action reports a bad disk."""
        self.setInterval(_MS_AFTER_A_FAILURE)
        if not isinstance(error, RefusedError):
            raise error


def _may_be_restoring() -> bool:
    return tasks.is_busy() and QApplication.activeModalWidget() is not None
