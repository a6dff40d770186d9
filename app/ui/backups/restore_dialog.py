"""Choosing a backup and restoring it: from Settings, or because the library is damaged."""

from pathlib import Path

from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from app.common.errors import CancelledError, RefusedError
from app.common.i18n import _
from app.common.library_files import SUFFIX
from app.models.backups.listing import counts_in
from app.models.backups.restoring import restore
from app.models.library import Library
from app.reports.figures import show_number
from app.ui import tasks
from app.ui.backups.backup_table import BackupTable
from app.ui.backups.waiting import wait_for
from app.ui.widgets.basics import button
from app.ui.widgets.dialogs import Dialog, ask, tell
from app.ui.workspace import Workspace


def file_filter() -> str:
    return f"{_('Panggil libraries')} (*{SUFFIX})"


def choose_backup_file(parent: QWidget) -> Path | None:
    kinds = f"{file_filter()};;{_('All files')} (*)"
    name, _kind = QFileDialog.getOpenFileName(parent, _("Choose a backup"), str(Path.home()), kinds)
    return Path(name) if name else None


def confirm_restore(parent: QWidget, backup: Path, name: str) -> bool:
    counts = {key: show_number(count) for key, count in vars(counts_in(backup)).items()}
    holds = _("Records: {records}. Copies: {copies}. Members: {members}. On loan: {on_loan}.")
    effect = _(
        "Everything done since then is taken out of the library. The library as it is now is "
        "kept among the backups."
    )
    title, text = _("Go back to {backup}?").format(backup=name), holds.format(**counts)
    return ask(parent, title, f"{text}\n\n{effect}", _("Restore"), _("Cancel")) == 0


def run_restore(parent: QWidget, path: Path, backup: Path, library: Library | None) -> bool:
    """`library` is the one that this program has open on `path`, if any."""
    # A file too damaged to be written over is replaced, and for that nothing may hold it open.
    tasks.abandon_all()
    if library is not None:
        library.close()
    try:
        done = wait_for(parent, _("Restoring"), lambda progress: restore(path, backup, progress))
    except CancelledError:
        return False
    except RefusedError as error:
        tell(parent, _("The backup was not restored"), str(error))
        return False
    text = _("Loans, returns and records made after this backup must be entered again.")
    if done.kept:
        text += "\n\n" + _("The library as it was is kept in {file}.").format(file=done.kept)
    tell(parent, _("The backup has been restored"), text)
    if library is not None:
        library.close()
        library.was_changed_elsewhere()
    return True


class RecoveryDialog(Dialog):
    """It is accepted once a backup has been restored."""

    def __init__(
        self, parent: QWidget | None, path: Path, title: str, library: Library | None = None
    ) -> None:
        text = _(
            "Choose a backup to go on from. The newest is usually best. "
            "Nothing is deleted: whatever is left of {file} is kept."
        )
        super().__init__(parent, title, text.format(file=path), width=760)
        self._path, self._library = path, library
        self.table = BackupTable(path)
        self.body.addWidget(self.table)
        self.from_file = button(_("Restore from a file…"), self._restore_file)
        self.buttons.insertWidget(0, self.from_file)
        self.leave = self.add_button(_("Not now"), self.reject)
        self.confirm = self.add_button(_("Restore"), self._restore_chosen, "primary")
        self.confirm.setEnabled(False)
        self.table.selection_changed.connect(self._enable)
        self.table.loaded.connect(self._explain_if_none)
        self.table.load()

    def _enable(self) -> None:
        self.confirm.setEnabled(self.table.chosen() is not None)

    def _explain_if_none(self) -> None:
        if not self.table.count():
            self.table.hide()
            none = _(
                "There is no backup of {file} on this PC. If you have one on a USB stick or "
                "another drive, restore it from there. The present file is kept."
            )
            self.text.setText(none.format(file=self._path))
            self.body.addStretch(1)

    def _restore_chosen(self) -> None:
        if backup := self.table.chosen():
            self._restore(backup.path)

    def _restore_file(self) -> None:
        file = choose_backup_file(self)
        if file and confirm_restore(self, file, file.name):
            self._restore(file)

    def _restore(self, backup: Path) -> None:
        if run_restore(self, self._path, backup, self._library):
            self.accept()


def offer_recovery(workspace: Workspace) -> None:
    """For damage that is found while the window is open."""
    library, title = workspace.library, _("The library file is damaged")
    if RecoveryDialog(QApplication.activeWindow(), library.path, title, library).run():
        workspace.reopen_requested.emit()
