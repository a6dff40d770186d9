"""Settings: backups, the second folder, restoring and checking."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QLabel

from app.common.dates import show_moment
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.library_files import SUFFIX
from app.common.progress import Progress
from app.models.backups.making import back_up
from app.models.backups.named_copy import back_up_to
from app.models.backups.second_folder import copy_to_second, set_second_folder
from app.models.backups.status import BackupStatus, backup_status, note_failure, second_folder
from app.models.unsafe_places import location_warning
from app.ui.backups.backup_table import BackupTable
from app.ui.backups.restore_dialog import (
    choose_backup_file,
    confirm_restore,
    file_filter,
    run_restore,
)
from app.ui.lazy import load
from app.ui.settings.page import SettingsPage
from app.ui.tasks import run_with_progress
from app.ui.widgets.basics import STRETCH, button, column, label, row, set_role
from app.ui.widgets.empty_state import OrEmpty
from app.ui.workspace import Workspace


def _back_up_everywhere(path: Path, progress: Progress) -> bool:
    """False if the second folder is away."""
    try:
        back_up(path, "asked", progress)
        is_whole = copy_to_second(path, progress) or second_folder(path) is None
    except RefusedError as error:
        note_failure(path, str(error))
        raise
    note_failure(path, "")
    return is_whole


def _say(place: QLabel, text: str) -> None:
    place.setText(text)
    place.setVisible(bool(text))


class BackupsPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._path = path = self.library.path
        about = _(
            "Panggil backs up by itself: while you work, on closing, and before an import or a "
            "large change. It keeps one for each recent day, week and month."
        )
        self.failure, self.warning = (label(role=r, wrap=True) for r in ("error", "warning"))
        self.back_up = button(_("Back up now"), self._back_up, "primary", icon_name="shield")
        self.save_copy = button(_("Save a copy…"), self._save_copy, icon_name="export")
        self.check = button(_("Check the library"), self._check, icon_name="check")
        self.second = label(wrap=True)
        self.choose = button(_("Choose a folder…"), self._choose_second)
        self.stop = button(_("Stop using it"), partial(self._set_second, None), "quiet")
        self.table = BackupTable(path)
        self._list = OrEmpty(self.table, "shield")
        self.restore = button(_("Restore…"), self._restore_chosen, icon_name="undo")
        self.from_file = button(_("Restore from a file…"), self._restore_file)
        second_heading = label(_("A second copy, in case this PC is lost"), "strong")
        second_heading.setContentsMargins(0, 8, 0, 0)
        parts = (
            *(label(_("Backups"), "heading"), label(about, "muted", wrap=True)),
            *(self.failure, self.warning, row(self.back_up, self.save_copy, self.check, STRETCH)),
            second_heading,
            row(self.second, self.stop, self.choose, grow=self.second),
            *(self._list, row(self.restore, self.from_file, STRETCH)),
            label(_("The library is the file {file}").format(file=path), "muted", wrap=True),
        )
        self.setLayout(column(*parts, spacing=10, grow=self._list))
        self.table.selection_changed.connect(self._enable)
        self.table.opened.connect(self._restore_chosen)
        self.table.loaded.connect(self._show_list)
        self.choose.setEnabled(not workspace.is_sample)
        self._enable()

    def refresh(self) -> None:
        status = backup_status(self.library, self.workspace.today())
        failed = _("The backup failed. {reason}").format(reason=status.failure)
        _say(self.failure, failed if status.failure else "")
        _say(self.warning, location_warning(self._path))
        self._show_second(status)
        self.table.load()

    def _show_second(self, status: BackupStatus) -> None:
        if status.second_folder is None:
            text = _("Choose a USB stick or a synced drive. It is kept up to date when plugged in.")
        elif status.last_in_second is None:
            text = _("Nothing has been copied to {folder} yet. Plug it in, then back up.")
        elif status.second_is_stale:
            text = _("The copy in {folder} is from {date}. Plug it in, then back up.")
        else:
            text = _("The copy in {folder} is from {date}.")
        date = show_moment(status.last_in_second) if status.last_in_second else ""
        place = status.second_folder.parent if status.second_folder else ""
        self.second.setText(text.format(folder=place, date=date))
        set_role(self.second, "warning" if status.second_is_stale else "muted")
        self.stop.setVisible(status.second_folder is not None)

    def _show_list(self) -> None:
        if self.table.count():
            self._list.show_content()
        else:
            advice = _("They begin by themselves once the library has a record or a member.")
            self._list.show_empty(_("No backups yet"), advice)

    def _enable(self) -> None:
        self.restore.setEnabled(self.table.chosen() is not None)

    def _back_up(self) -> None:
        work = partial(_back_up_everywhere, self._path)
        run_with_progress(self, _("Backing up"), work, self._backed_up).ended.connect(self.refresh)

    def _backed_up(self, is_whole: bool) -> None:
        if is_whole:
            self.workspace.notify(_("The backup was made and checked."))
        else:
            away = _("The backup was made on this PC only. The second folder is not plugged in.")
            self.workspace.notify(away, "warning")

    def _save_copy(self) -> None:
        offered = str(Path.home() / f"{self._path.stem}-{self.workspace.today()}{SUFFIX}")
        name, _kind = QFileDialog.getSaveFileName(self, _("Save a copy"), offered, file_filter())
        if name:
            said = _("The library was backed up to {file}.").format(file=name)
            work = partial(back_up_to, self._path, Path(name))
            run_with_progress(self, _("Backing up"), work, lambda file: self.workspace.notify(said))

    def _check(self) -> None:
        load("backups.checking:check")(self.workspace, self)

    def _choose_second(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, _("Choose the second folder")):
            self._set_second(Path(name))
            self._back_up()

    def _set_second(self, place: Path | None) -> None:
        set_second_folder(self._path, place)
        note_failure(self._path, "")
        self.refresh()

    def _restore_chosen(self) -> None:
        if backup := self.table.chosen():
            self._restore(backup.path, show_moment(backup.made))

    def _restore_file(self) -> None:
        if file := choose_backup_file(self):
            self._restore(file, file.name)

    def _restore(self, backup: Path, name: str) -> None:
        if confirm_restore(self, backup, name) and run_restore(
            self, self._path, backup, self.library
        ):
            self.workspace.reopen_requested.emit()
