"""Noticing that a backup holds work which the library lacks.

That happens when an older copy is put in the file's place, or a crash loses the write-ahead file.
"""

import contextlib
import sqlite3
from pathlib import Path

from app.common.dates import show_moment
from app.common.i18n import _
from app.models.backups.folder import FORMER, Backup, backup_folder, backups_in, relabel
from app.models.backups.lineage import continues, has_entry, last_entry
from app.models.backups.restoring import RESTORE_ACTION
from app.models.backups.status import remembered, second_folder
from app.models.connection import peek
from app.models.library import Library
from app.models.log import log

_KEEP_ACTION = "keep_library"


def newer_backup(path: Path, *, latest_only: bool = False) -> Backup | None:
    """`latest_only` is quick: it opens one backup, and leaves the second folder alone."""
    own = backups_in(backup_folder(path))
    fullest, most = None, 0
    for backup in own[:1] if latest_only else [*own, *_in_second_folder(path)]:
        with contextlib.suppress(sqlite3.Error, UnicodeDecodeError, OSError):
            if backup.reason != FORMER and (length := _log_length_if_newer(path, backup)) > most:
                fullest, most = backup, length
    return fullest


def newer_backup_warning(path: Path, *, latest_only: bool = False) -> str:
    if (backup := newer_backup(path, latest_only=latest_only)) is None:
        return ""
    message = _("The backup of {date} holds work that the library lacks. It is {file}.")
    return message.format(date=show_moment(backup.made), file=backup.path)


def keep_library_despite(library: Library, backup: Backup) -> None:
    """She is not asked again, and the backup is never thinned."""
    with contextlib.suppress(OSError):
        relabel(backup, FORMER)
    with library.writing() as session:
        log(session, _KEEP_ACTION, despite=backup.path.name)


def _in_second_folder(path: Path) -> list[Backup]:
    """Without a former library's, which are renamed there only when it is next written."""
    folder, until = second_folder(path), str(remembered(path).get("former_until", ""))
    return [one for one in backups_in(folder) if one.made.isoformat() > until] if folder else []


def _log_length_if_newer(path: Path, backup: Backup) -> int:
    with peek(path) as present, peek(backup.path) as copy:
        if continues(present, copy):
            return 0
        # A choice that the backup knows nothing of was made after it, and left it behind.
        if not has_entry(copy, last_entry(present, RESTORE_ACTION, _KEEP_ACTION)):
            return 0
        return int(copy.execute("SELECT max(id) FROM log").fetchone()[0])
