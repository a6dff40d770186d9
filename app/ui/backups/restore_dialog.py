"""Choosing a backup and restoring it: from Settings, or because the library is damaged."""

from contextlib import closing
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from app.catalogue.search.index_check import mend_index
from app.common.dates import show_moment
from app.common.errors import CancelledError, RefusedError
from app.common.i18n import _
from app.common.library_files import SUFFIX
from app.models.backups.folder import Backup
from app.models.backups.listing import counts_in
from app.models.backups.newer import keep_library_despite
from app.models.backups.numbers_given import SKIPPED, skip_numbers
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


def _described(file: Path) -> str:
    counts = {key: show_number(count) for key, count in vars(counts_in(file)).items()}
    holds = _("Records: {records}. Copies: {copies}. Members: {members}. On loan: {on_loan}.")
    return holds.format(**counts)


def confirm_restore(parent: QWidget, backup: Path, name: str) -> bool:
    effect = _(
        "Everything done since then is taken out of the library. The library as it is now is "
        "kept among the backups."
    )
    title, text = _("Go back to {backup}?").format(backup=name), _described(backup)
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
    if library is not None:
        library.close()
    if not done.knows_numbers:
        _ask_about_numbers(parent, path)
    _mended_index(parent, path)
    text = _("Loans, returns and records made after this backup must be entered again.")
    if done.kept:
        text += "\n\n" + _("The library as it was is kept in {file}.").format(file=done.kept)
    tell(parent, _("The backup has been restored"), text)
    if library is not None:
        library.was_changed_elsewhere()
    return True


def _ask_about_numbers(parent: QWidget, path: Path) -> None:
    title = _("Were labels or receipts printed after this backup?")
    text = _(
        "This PC cannot tell which numbers they have. If there are any, Panggil skips {count} "
        "numbers, so that no two books get the same barcode. The gap does no harm."
    ).format(count=show_number(SKIPPED))
    if ask(parent, title, text, _("No, none"), _("Yes, or I am not sure")) != 0:
        with closing(Library.open(path)) as library:
            skip_numbers(library)


def _mended_index(parent: QWidget | None, path: Path) -> bool:
    try:
        return wait_for(parent, _("Checking the search index"), partial(mend_index, path))
    except (RefusedError, CancelledError):
        return False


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
    """For damage that is found while the window is open. The search index needs no backup."""
    library, parent = workspace.library, QApplication.activeWindow()
    if _mended_index(parent, library.path):
        workspace.changed.emit()
        said = _("The search index was damaged, and has been rebuilt. Nothing is lost.")
        workspace.notify(said, "warning")
    elif RecoveryDialog(parent, library.path, _("The library file is damaged"), library).run():
        workspace.reopen_requested.emit()


def offer_newer_backup(workspace: Workspace, parent: QWidget, backup: Backup) -> None:
    """Escape decides nothing, so she is asked again at the next start."""
    library = workspace.library
    text = _(
        "The backup of {date} holds work that the library lacks. An older copy may have been put "
        "in the library's place, or a crash may have taken its last changes. Whichever you "
        "choose, the other is kept among the backups."
    ).format(date=show_moment(backup.made))
    comparison = [
        f"{_('In the backup:')}\n{_described(backup.path)}",
        f"{_('In the library now:')}\n{_described(library.path)}",
    ]
    answer = ask(
        parent,
        _("A backup is newer than the library"),
        "\n\n".join([text, *comparison]),
        _("Keep the library as it is"),
        _("Restore the backup"),
    )
    if answer == 0:
        keep_library_despite(library, backup)
    elif answer == 1 and run_restore(parent, library.path, backup.path, library):
        workspace.reopen_requested.emit()
