"""Where an error goes when no screen has caught it."""

import contextlib
import sys
import traceback
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.paths import data_folder
from app.models.connection import DamagedIndexError, DamagedLibraryError
from app.ui.lazy import load
from app.ui.widgets.dialogs import tell
from app.ui.widgets.empty_state import NextStep
from app.ui.workspace import Workspace

_LARGEST_LOG_BYTES = 1_000_000


def error_log() -> Path:
    return data_folder() / "errors.log"


def catch_failures(workspace: Callable[[], Workspace | None]) -> None:
    """A refusal becomes a notice, so a slot needs no `try` of its own. Anything else is logged."""
    is_telling = False

    def hook(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        nonlocal is_telling
        current = workspace()
        if isinstance(error, RefusedError):
            title, text = _("That could not be done"), str(error)
            if current is not None and QApplication.activeModalWidget() is None:
                current.notify(text, "error", _remedy(error, current))
                return
        else:
            _log(error)
            title = _("Something went wrong")
            text = _(
                "Panggil met a fault of its own. What you saved is safe, and what you typed is "
                "still on the screen. The details are in {file}."
            ).format(file=error_log())
        # A fault in painting would otherwise open dialogs without end.
        if not is_telling:
            is_telling = True
            try:
                tell(QApplication.activeWindow(), title, text)
            finally:
                is_telling = False

    sys.excepthook = hook


def _remedy(error: RefusedError, workspace: Workspace) -> NextStep | None:
    if isinstance(error, DamagedLibraryError):
        name = _("Rebuild the index") if isinstance(error, DamagedIndexError) else _("Restore…")
        return name, lambda: load("backups.restore_dialog:offer_recovery")(workspace)
    return None


def _log(error: BaseException) -> None:
    report = f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{''.join(traceback.format_exception(error))}\n"
    if sys.stderr is not None:
        sys.stderr.write(report)
    with contextlib.suppress(OSError):
        path = error_log()
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _LARGEST_LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8") as file:
            file.write(report)
