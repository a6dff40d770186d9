"""Printing labels from any screen. These return at once; the job runs behind a progress bar."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from app.catalogue.label_queue import Item, Which, items_of_copies, print_labels
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.printing.job import Batch, Outcome, plan, remaining
from app.printing.profile import Profile
from app.printing.profile_store import load_printers
from app.printing.transports.file import keeping_earlier_jobs
from app.ui.labels.label_files import is_document, open_file
from app.ui.labels.resume_dialog import ResumeDialog
from app.ui.labels.sheet_questions import with_sheet_answers
from app.ui.settings.printer_dialog import PrinterDialog
from app.ui.tasks import run_with_progress
from app.ui.widgets.dialogs import tell
from app.ui.widgets.empty_state import NextStep
from app.ui.workspace import Workspace


def print_copy_labels(
    parent: QWidget, workspace: Workspace, copy_ids: Sequence[int], which: Which = Which.NEEDED
) -> None:
    print_items(parent, workspace, items_of_copies(workspace.library, copy_ids), which)


def print_items(
    parent: QWidget,
    workspace: Workspace,
    items: Sequence[Item],
    which: Which,
    cover: bool = False,
    done: Callable[[], object] = lambda: None,
) -> None:
    """The first time, printer set-up opens on the way. `done` follows a job that ends well."""
    if not items:
        workspace.notify(_("There is no copy to label. Add a copy first."), "warning")
        return
    labels = [label for item in items for label in item.labels(which, cover=cover)]
    if not load_printers().profiles:
        if not PrinterDialog(parent, workspace, to_print=labels).run():
            return
        workspace.changed.emit()
    _Job(parent, workspace, items, plan(labels, load_printers()), done).send_from(0)


class _Job:
    def __init__(
        self,
        parent: QWidget,
        workspace: Workspace,
        items: Sequence[Item],
        batches: list[Batch],
        done: Callable[[], object],
    ) -> None:
        self._parent, self._workspace = parent.window(), workspace
        self._items, self._batches, self._done = items, batches, done
        self._start = 0
        self._profiles = [batch.profile for batch in batches]

    def send_from(self, start: int) -> None:
        self._start = start
        self._name_files()
        try:
            if not self._ask_about_sheets():
                return
        except RefusedError as error:
            self._failed(error)
            return
        library = self._workspace.library
        run_with_progress(
            self._parent,
            _("Printing labels"),
            lambda progress: print_labels(
                library, self._items, self._batches, progress, start=start
            ),
            self._ended,
            self._failed,
        )

    def _name_files(self) -> None:
        """Named anew on resuming, so that the rest does not replace what came before it."""
        files: set[str] = set()
        for index, saved in enumerate(self._profiles):
            profile = keeping_earlier_jobs(saved, files)
            files.add(profile.address)
            self._batches[index] = replace(self._batches[index], profile=profile)

    def _ask_about_sheets(self) -> bool:
        """Asked again on resuming, because the sheet in the printer is no longer the same."""
        finished = len(self._batches) - len(remaining(self._batches, self._start))
        for index in range(finished, len(self._batches)):
            if (answered := with_sheet_answers(self._parent, self._batches[index])) is None:
                return False
            self._batches[index] = answered
        return True

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, RefusedError):
            raise error
        tell(self._parent, _("Nothing was printed"), str(error))

    def _ended(self, outcome: Outcome) -> None:
        if not outcome.problem:
            self._done()
        self._workspace.changed.emit()
        if outcome.problem and outcome.sent:
            self._offer_resume(outcome)
        elif outcome.problem:
            again = _("Try again"), lambda: self.send_from(0)
            self._workspace.notify(outcome.problem, "error", again)
        else:
            self._announce(outcome)

    def _announce(self, outcome: Outcome) -> None:
        count = outcome.total - self._start
        profiles = [batch.profile for batch in remaining(self._batches, self._start)]
        message = ngettext(
            "{count} label was sent to {place}.", "{count} labels were sent to {place}.", count
        )
        text = message.format(count=count, place=", ".join(map(_place, profiles)))
        documents = list(filter(is_document, profiles))
        for sheets in (profile for profile in documents if profile.on_sheets):
            open_file(sheets)
        if any(profile.on_sheets for profile in documents):
            text += " " + _("Print the PDF at its actual size (100%).")
        next_step: NextStep = _("Did some not come out?"), lambda: self._offer_resume(outcome)
        if documents:
            next_step = _("Open the file"), partial(open_file, documents[-1])
        self._workspace.notify(text, "good", next_step)

    def _offer_resume(self, outcome: Outcome) -> None:
        labels = [label for batch in self._batches for label in batch.labels]
        dialog = ResumeDialog(self._parent, labels, outcome)
        if dialog.run():
            self.send_from(dialog.start)


def _place(profile: Profile) -> str:
    return profile.address if profile.transport == "file" else profile.name
