"""Starting an empty library where one was lost, without its backups pushing out the old ones."""

from datetime import datetime
from pathlib import Path

from app.models.backups.copying import explaining_file_errors
from app.models.backups.folder import backup_folder, backups_in, mark_as_former
from app.models.backups.listing import folders_of
from app.models.backups.numbers_given import highest_in_backups
from app.models.backups.status import remember, remembered
from app.models.issued_numbers import remember_numbers


def set_backups_aside(path: Path) -> None:
    """They are still listed for restoring. The second folder's follow when it is next written."""
    if made := [backup.made for folder in folders_of(path) for backup in backups_in(folder)]:
        remember(path, former_until=max(made).isoformat())
        # The lost library's stickers are still on the books.
        remember_numbers(path, highest_in_backups(path))
        spare_former_backups(path, backup_folder(path))


def spare_former_backups(path: Path, folder: Path) -> None:
    if until := remembered(path).get("former_until"):
        with explaining_file_errors(folder):
            mark_as_former(folder, datetime.fromisoformat(until))
