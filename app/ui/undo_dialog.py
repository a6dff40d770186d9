"""Undoing an import, a replacement or any other change to many things: see it first, then do it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from app.common.dates import show_moment
from app.common.i18n import _, ngettext
from app.ui.tasks import run_with_progress
from app.ui.widgets.basics import label
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace
from app.undo.outcome import Kept, Undone
from app.undo.taking_back import preview_undo, undo


class UndoDialog(Dialog):
    def __init__(self, parent: QWidget | None, preview: Undone) -> None:
        operation = preview.operation
        text = f"{operation.name} ({show_moment(operation.at)})"
        super().__init__(parent, _("Undo this?"), text, width=1000 if preview.kept else 480)
        self.summary = label("\n".join(preview.lines()), "strong", wrap=True)
        self.body.addWidget(self.summary)
        self.kept = Table[Kept](
            _("What stays"),
            [
                Column(_("What stays"), lambda kept: kept.name, 26),
                Column(_("Number"), lambda kept: kept.code, 16),
                Column(_("Why"), lambda kept: kept.reason),
            ],
        )
        self.kept.set_rows(preview.kept)
        if count := len(preview.kept):
            stays = ngettext(
                "{count} thing stays as it is now, so that later work is not lost:",
                "{count} things stay as they are now, so that later work is not lost:",
                count,
            )
            self.body.addWidget(label(stays.format(count=count), wrap=True))
            self.body.addWidget(self.kept, 1)
        self.cancel = self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(_("Undo"), self.accept, "primary")
        # Enter from a scanner must not undo anything.
        self.confirm.setDefault(False)
        self.cancel.setFocus()


def offer_undo(
    parent: QWidget,
    workspace: Workspace,
    operation_id: int,
    done: Callable[[Undone], object] | None = None,
) -> None:
    """Without `done`, the result is told in a notice."""
    window, library = parent.window(), workspace.library

    def finish(undone: Undone) -> None:
        workspace.changed.emit()
        if done:
            done(undone)
        else:
            workspace.notify(undone.summary, "warning" if undone.kept else "good")

    def ask(preview: Undone) -> None:
        if UndoDialog(window, preview).run():
            run_with_progress(window, _("Undoing"), partial(undo, library, operation_id), finish)

    looking = _("Seeing what can be undone")
    run_with_progress(window, looking, partial(preview_undo, library, operation_id), ask)
