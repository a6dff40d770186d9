"""Importing a file: choose it, see what would happen, then see what did."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QSize
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QPushButton, QWidget

from app.common.clashes import ClashError
from app.common.errors import CancelledError
from app.common.i18n import _
from app.importing.past_imports import PastImport, past_imports
from app.importing.pipeline import import_file
from app.importing.row_outcomes import ImportResult
from app.importing.step3_decide.title_outcome import ImportOptions
from app.ui.clash_dialog import ClashDialog
from app.ui.importing.account_page import AccountPage
from app.ui.importing.preview_page import PreviewPage
from app.ui.importing.sheet_template import ask_and_save_template
from app.ui.importing.start_page import StartPage
from app.ui.tasks import run_with_progress
from app.ui.undo_dialog import offer_undo
from app.ui.widgets.basics import button, shortcut
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.file_chooser import file_to_import
from app.ui.workspace import Workspace
from app.undo.outcome import Undone

_ROOMY = QSize(1040, 620)


class ImportDialog(Dialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace, path: Path | None = None):
        super().__init__(parent, _("Import"), width=700)
        self._workspace = workspace
        self.page = QWidget()
        self._pasted: TemporaryDirectory[str] | None = None
        self.setAcceptDrops(True)
        self.resize(_ROOMY.boundedTo(self.screen().availableSize() - QSize(40, 60)))
        self.back = self.add_button(_("Back"), self.show_start)
        self.undo = self.add_button(_("Undo this import…"), self._undo)
        # Far from Close, which it would otherwise stand beside.
        self.buttons.insertWidget(0, self.undo)
        self.cancel = self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(_("Import"), self._import, "primary")
        self.finish = self.add_button(_("Close"), self.accept)
        # Enter in a box of the mapping, or from a scanner, must not start the import.
        self.confirm.setDefault(False)
        self.finished.connect(self._stop_preview)
        self.finished.connect(self._forget_pasted)
        if path:
            self.show_preview(path)
        else:
            self.show_start()

    def show_start(self) -> None:
        page = StartPage(self._workspace, self._choose, self.show_account)
        page.actions_row.insertWidget(2, button(_("Paste rows"), self.paste, icon_name="copy"))
        page.actions_row.insertWidget(3, button(_("Save a blank spreadsheet…"), self._save_blank))
        shortcut(page, "Ctrl+V", self.paste)
        self._turn_to(page, _("Import from a spreadsheet or another program"), self.finish)

    def show_preview(self, path: Path) -> None:
        page = PreviewPage(self._workspace, path)
        page.ready.connect(self.confirm.setEnabled)
        title = _("What importing {file} will do").format(file=path.name)
        self._turn_to(page, title, self.back, self.cancel, self.confirm)
        page.refresh()

    def paste(self) -> None:
        """Rows copied in a spreadsheet program arrive as tab-separated text."""
        text = QGuiApplication.clipboard().text()
        if not text.strip():
            self._say(
                _("Select the rows in Excel, with their headings, and copy them. Then paste.")
            )
            return
        self._pasted = self._pasted or TemporaryDirectory(ignore_cleanup_errors=True)
        path = Path(self._pasted.name, _("Pasted rows") + ".tsv")
        path.write_bytes(text.encode(errors="replace"))
        self.show_preview(path)
        self.heading.setText(_("What importing the pasted rows will do"))

    def show_account(self, done: PastImport) -> None:
        title = _("The import of {file} was undone") if done.undone else _("{file} is imported")
        buttons = (self.back, self.finish) if done.undone else (self.back, self.undo, self.finish)
        page = AccountPage(self._workspace, done)
        page.leave.connect(self.accept)
        self._turn_to(page, title.format(file=done.file_name), *buttons)
        self.finish.setFocus()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        dropped = next(url for url in event.mimeData().urls() if url.isLocalFile())
        self.show_preview(Path(dropped.toLocalFile()))

    def _turn_to(self, page: QWidget, title: str, *buttons: QPushButton) -> None:
        self._stop_preview()
        self.page.hide()
        self.page.deleteLater()
        self.page = page
        self.body.addWidget(page, 1)
        self.heading.setText(title)
        self.text.hide()
        for each in (self.back, self.undo, self.cancel, self.confirm, self.finish):
            each.setVisible(each in buttons)
        page.show()
        page.setFocus()

    def _stop_preview(self) -> None:
        if isinstance(self.page, PreviewPage):
            self.page.stop()

    def _forget_pasted(self) -> None:
        if self._pasted:
            self._pasted.cleanup()

    def _say(self, text: str) -> None:
        self.text.setText(text)
        self.text.setVisible(bool(text))

    def _save_blank(self) -> None:
        self._say(ask_and_save_template(self, self._workspace))

    def _choose(self) -> None:
        if path := file_to_import(self):
            self.show_preview(path)

    def _import(self) -> None:
        assert isinstance(self.page, PreviewPage)
        self.page.stop()
        self._import_with(self.page.path, replace(self.page.options(), must_ask=True))

    def _import_with(self, path: Path, options: ImportOptions) -> None:
        def ask(error: Exception) -> None:
            if isinstance(error, ClashError):
                dialog = ClashDialog(self, error.clashes, is_file=True)
                if dialog.run():
                    answers = {**options.answers, **dialog.answers}
                    self._import_with(path, replace(options, answers=answers))
            elif not isinstance(error, CancelledError):
                raise error

        work = partial(import_file, self._workspace.library, path, options)
        run_with_progress(self, _("Importing…"), work, self._imported, ask)

    def _imported(self, result: ImportResult) -> None:
        self._workspace.changed.emit()
        earlier = past_imports(self._workspace.library)
        self.show_account(next(past for past in earlier if past.id == result.import_id))

    def _undo(self) -> None:
        assert isinstance(self.page, AccountPage)
        offer_undo(self, self._workspace, self.page.done.operation_id or 0, self._undone)

    def _undone(self, undone: Undone) -> None:
        self.show_start()
        self._say(undone.summary)
