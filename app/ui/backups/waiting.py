"""Long work that must end before the program goes on."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from app.common.errors import CancelledError, RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.models.backups.making import LARGE_LIBRARY_BYTES, back_up, has_unsaved_work
from app.models.backups.second_folder import copy_to_second, second_is_behind
from app.models.backups.status import note_failure
from app.ui.tasks import ProgressDialog, Task
from app.ui.widgets.dialogs import tell

T = TypeVar("T")


def wait_for(parent: QWidget | None, title: str, work: Callable[[Progress], T]) -> T:
    """Behind a bar with Cancel. It raises what the work raised, `CancelledError` included."""
    results: list[T] = []
    errors: list[Exception] = []
    owner = QObject()
    task = Task(owner, work, results.append, errors.append)
    dialog = ProgressDialog(parent, title, task)
    task.start()
    dialog.exec()
    if results:
        return results[0]
    raise errors[0] if errors else CancelledError


def back_up_on_closing(path: Path) -> None:
    def work(progress: Progress) -> None:
        if has_unsaved_work(path):
            back_up(path, "closing", progress)
            note_failure(path, "")
        if second_is_behind(path):
            copy_to_second(path, progress)

    try:
        if path.is_file() and path.stat().st_size < LARGE_LIBRARY_BYTES:
            work(no_progress)
        elif has_unsaved_work(path) or second_is_behind(path):
            wait_for(None, _("Backing up before closing"), work)
    except CancelledError:
        pass
    except RefusedError as error:
        note_failure(path, str(error))
        tell(None, _("The backup failed"), str(error))
