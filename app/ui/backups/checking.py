"""Checking the library from the window, and offering the remedy."""

from functools import partial

from PySide6.QtWidgets import QWidget

from app.catalogue.search.index_check import rebuild_index
from app.common.i18n import _
from app.reports.soundness import Verdict, check_library
from app.ui.backups.restore_dialog import offer_recovery
from app.ui.tasks import run_with_progress
from app.ui.widgets.dialogs import ask, tell
from app.ui.workspace import Workspace


def check(workspace: Workspace, parent: QWidget) -> None:
    work = partial(check_library, workspace.library.path)
    run_with_progress(parent, _("Checking the library"), work, partial(_show, workspace, parent))


def _show(workspace: Workspace, parent: QWidget, verdict: Verdict) -> None:
    def text(advice: str) -> str:
        return "\n\n".join([*(fault.message for fault in verdict.faults), advice])

    title = _("The check found something wrong")
    if not verdict.faults:
        said = " ".join([_("The library is sound."), *verdict.warnings])
        workspace.notify(said, "warning" if verdict.warnings else "good")
    elif verdict.has("file"):
        if ask(parent, title, text("").strip(), _("Not now"), _("Restore…")) == 1:
            offer_recovery(workspace)
    elif verdict.has("index"):
        advice = _("Panggil can build the index anew from your records. Nothing is lost.")
        if ask(parent, title, text(advice), _("Not now"), _("Rebuild the index")) == 1:
            work = partial(rebuild_index, workspace.library.path)
            again = partial(check, workspace, parent)
            run_with_progress(parent, _("Rebuilding the index"), work, lambda result: again())
    else:
        advice = _(
            "You can go on working. Look these up and put them right, or restore a backup from "
            "before the fault."
        )
        tell(parent, title, text(advice))
