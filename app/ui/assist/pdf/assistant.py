"""Filling the thesis form from a PDF: one file, or a queue of them."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QSizePolicy

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress
from app.marc.linked_file import linked_file, with_linked_file
from app.marc.record import Record
from app.ui.assist.pdf.file_drop import FileDrop, choose_files, choose_folder
from app.ui.assist.pdf.recaser import Recaser
from app.ui.assist.pdf.review_queue import ReviewQueue
from app.ui.assist.pdf.side_panel import SidePanel
from app.ui.assist.proposed import Proposals
from app.ui.editor.view import RecordForm
from app.ui.tasks import Task, on_refusal, run_task, run_with_progress
from app.ui.widgets.basics import button, holder, label, row
from app.ui.widgets.dialogs import ask
from app.ui.widgets.entries import GrowingList

if TYPE_CHECKING:
    from app.assist.thesis_pdf.findings import Findings

_NEEDED = ("author", "title", "level", "department", "year")


class ProposingForm(RecordForm):
    """A form that a PDF can fill."""

    proposals: Proposals
    recaser: Recaser
    supervisors: GrowingList

    @property
    def is_new(self) -> bool:
        raise NotImplementedError

    def captions(self, names: list[str]) -> str:
        """The fields of these names, as she sees them."""
        raise NotImplementedError

    def start_afresh(self) -> None:
        raise NotImplementedError


class PdfAssistant(QObject):
    """The form lays out `queue`, `buttons` and `side`, and then calls `take_drops`."""

    def __init__(self, form: ProposingForm) -> None:
        super().__init__(form)
        self._form, self._workspace = form, form.workspace
        self._path: Path | None = None
        self._was_linked: Path | None = None
        self._task: Task | None = None
        self._is_saved = False
        self.side, self.queue = SidePanel(form.number), ReviewQueue()
        self.choose = button(_("Fill from a PDF…"), self._choose, icon_name="file")
        hint = label(_("or drop them on this form"), "muted", wrap=True)
        self.choose_folder = button(_("From a folder…"), self._choose_folder)
        self.show_linked = button(_("Show its PDF"), self._show_linked, "quiet")
        self._more = holder(row(self.choose_folder, hint, grow=hint))
        self.buttons = row(self.choose, self.show_linked, self._more, grow=self._more)
        self.buttons.addWidget(form.recaser.button, alignment=Qt.AlignmentFlag.AlignRight)
        self.choose.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.buttons.insertStretch(3)
        self.side.link.clicked.connect(form.edited)
        self.queue.accepted.connect(form.save_requested)
        self.queue.skipped.connect(self._skip)

    def take_drops(self) -> None:
        drop = FileDrop(self._form)
        drop.dropped.connect(self.take)
        self._form.supervisors.edited.connect(drop.cover_fields)

    def take(self, paths: list[Path]) -> None:
        if len(paths) == 1 and not paths[0].is_dir():
            self._read(paths[0].absolute())
        elif self._form.is_new:
            self._list(paths)
        else:
            text = _("This record is saved already. Open a new thesis, and drop the files there.")
            self._workspace.notify(text, "warning")

    def linked(self, record: Record) -> Record:
        wanted = self._path if self.side.link.isChecked() else None
        return record if wanted == self._was_linked else with_linked_file(record, wanted)

    def follow(self, record: Record) -> None:
        """The form has been filled from this record."""
        self._path = self._was_linked = linked_file(record)
        self.side.link.setChecked(self._path is not None)
        self.show_linked.setVisible(self._path is not None)
        self._more.setVisible(self._form.is_new and not self.queue.current)
        if self._is_saved:
            self._is_saved = False
            self._go_on(skipping=False)

    def note_saved(self) -> None:
        self._is_saved = self.queue.current is not None

    def put_away(self) -> None:
        """Another record is coming into the form."""
        self._close_side()
        if not self._is_saved:
            self.queue.stop()

    def _close_side(self) -> None:
        self._cancel()
        self.side.hide_pdf()
        self._more.setVisible(self._form.is_new)

    def _choose(self) -> None:
        if paths := choose_files(self._form):
            self.take(paths)

    def _choose_folder(self) -> None:
        if paths := choose_folder(self._form):
            self.take(paths)

    def _show_linked(self) -> None:
        self.side.say([])
        self.side.viewer.show_file(self._path)
        self.side.show_pdf()

    def _list(self, paths: list[Path]) -> None:
        from app.assist.thesis_pdf.library_terms import files_to_review

        work = partial(files_to_review, self._form.library, paths)
        run_with_progress(
            self._form, _("Looking for PDFs"), work, self._start, on_refusal(self._refuse)
        )

    def _start(self, paths: list[Path]) -> None:
        self.queue.start(paths)
        self._read(paths[0])

    def _skip(self) -> None:
        if self._form.proposals.is_edited:
            text = _("What you typed in this record has not been saved.")
            if ask(self._form, _("Skip this thesis?"), text, _("Discard"), _("Keep editing")) != 0:
                return
        self._form.start_afresh()
        self._go_on(skipping=True)

    def _go_on(self, *, skipping: bool) -> None:
        self.queue.advance(skipping=skipping)
        if self.queue.current:
            self._read(self.queue.current)
            return
        self._close_side()
        # After the editor's own word on the last thesis.
        QTimer.singleShot(0, self, self._sum_up)

    def _sum_up(self) -> None:
        labels = (_("Print labels"), lambda: self._workspace.go("labels"))
        skipped = (_("Show the skipped files"), self.queue.tell_left_out)
        next_step = skipped if self.queue.has_left_out else labels
        self._workspace.notify(self.queue.summary(), next_step=next_step)

    def _read(self, path: Path) -> None:
        self._cancel()
        self.side.viewer.show_file(None)
        self.side.say([_("Reading “{name}”…").format(name=path.name)], "muted", busy=True)
        self.side.show_pdf()
        self._more.hide()
        self.queue.accept.setEnabled(False)

        def unless_replaced(then: Any, outcome: object) -> None:
            if self._task is task:
                self._task = None
                self.queue.accept.setEnabled(True)
                then(path, outcome)

        done, failed = (partial(unless_replaced, then) for then in (self._propose, self._fail))
        task = self._task = run_task(self, partial(_findings_in, path), done, failed)

    def _cancel(self) -> None:
        if self._task is not None:
            self._task.cancel()
            self._task = None

    def _propose(self, path: Path, found: "Findings") -> None:
        form, values = self._form, self._values(found)
        form.proposals.withdraw()
        kept = form.proposals.propose(values)
        form.proposals.empty_defaults(_NEEDED, _("not in the PDF"))
        if self.queue.current:
            form.recaser.apply_habit()
            self.queue.accept.setFocus()
        missing = [name for name in _NEEDED if not values[name]]
        said = list(found.notes)
        if missing:
            said.append(_("Not found: {fields}.").format(fields=form.captions(missing)))
        if kept:
            said.append(_("Left as it was: {fields}.").format(fields=form.captions(kept)))
        self.side.say(said)
        self.side.viewer.show_file(path, found.title_page, found.abstract_page)
        self._path = path
        self.side.link.setChecked(True)
        form.edited.emit()

    def _values(self, found: "Findings") -> dict[str, Any]:
        from app.assist.thesis_pdf.library_terms import listed_department, listed_level

        level = listed_level(self._form.library, found.level)
        department = listed_department(self._form.library, found.units)
        same = ("author", "title", "year", "supervisors", "abstract", "language", "university")
        return {name: getattr(found, name) for name in same} | {
            "level": level.name if level else "",
            "department": department.name if department else found.department,
            "keywords": "; ".join(found.keywords),
        }

    def _fail(self, path: Path, error: Exception) -> None:
        """In a queue it stays on show, for her to skip, or to type and accept."""
        if self.queue.current and isinstance(error, RefusedError):
            self.side.say([str(error)], "error")
            self._form.proposals.empty_defaults(_NEEDED, _("not in the PDF"))
            self._path = path
            self.side.link.setChecked(True)
            self.queue.skip.setFocus()
            return
        self._close_side()
        on_refusal(self._refuse)(error)

    def _refuse(self, error: RefusedError) -> None:
        self._workspace.notify(str(error), "error")


def _findings_in(path: Path, progress: Progress) -> "Findings":
    from app.assist.thesis_pdf.findings import read_thesis_file

    return read_thesis_file(path, progress)
