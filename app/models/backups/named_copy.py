"""A backup in a place and under a name of the user's own choosing."""

import itertools
import sqlite3
from contextlib import closing
from pathlib import Path

from app.common.errors import RefusedError
from app.common.files import move_over
from app.common.i18n import _
from app.common.library_files import SUFFIX, has_our_header
from app.common.progress import Progress, no_progress
from app.models.backups.copying import Snapshot
from app.models.backups.folder import backup_folder
from app.models.backups.lineage import continues
from app.models.base import now
from app.models.connection import files_of, peek
from app.models.versions import version_of


def back_up_to(path: Path, target: Path, progress: Progress = no_progress) -> Path:
    """A folder gets a dated file. A backup that has the name already becomes `.previous`."""
    path = path.resolve()
    version_of(path)
    if target.is_dir():
        target = target / f"{path.stem}-{now():%Y-%m-%d-%H%M%S}{SUFFIX}"
    real = target.resolve()
    if real in files_of(path) or (real.exists() and real.samefile(path)):
        raise RefusedError(_("That is the library itself. Choose another name for the backup."))
    if (real.exists() and not real.is_file()) or any(map(Path.exists, files_of(real)[1:])):
        message = _("{file} is in use. Choose another name for the backup.")
        raise RefusedError(message.format(file=target))
    with closing(Snapshot(path)) as snapshot:
        if real.exists() and real.stat().st_size:
            _require_a_backup(real, snapshot)
            _write_in_place_of(real, snapshot, progress)
        else:
            snapshot.write(real, progress)
    return target


def _require_a_backup(file: Path, snapshot: Snapshot) -> None:
    if not has_our_header(file):
        message = _("{file} is not a backup, and was left untouched. Choose another name.")
        raise RefusedError(message.format(file=file))
    if _is_a_working_library(file) and not _is_superseded(file, snapshot):
        message = _("{file} is another library, and was left untouched. Choose another name.")
        raise RefusedError(message.format(file=file))


def _write_in_place_of(older: Path, snapshot: Snapshot, progress: Progress) -> None:
    written, previous = older.with_name(f".{older.name}.new"), Path(f"{older}.previous")
    snapshot.write(written, progress)
    if previous.exists() and not _is_superseded(previous, snapshot):
        # It may be the last copy of a lost library, or of work that a restore took away.
        names = (Path(f"{previous}-{number}") for number in itertools.count(2))
        move_over(previous, next(name for name in names if not name.exists()))
    move_over(older, previous)
    move_over(written, older)


def _is_superseded(file: Path, snapshot: Snapshot) -> bool:
    try:
        with peek(file) as connection:
            return continues(snapshot.connection, connection)
    except sqlite3.Error:
        return False


def _is_a_working_library(file: Path) -> bool:
    """SQLite's backup API starts a copy's count of schema changes at 1; migrations pass that."""
    try:
        with peek(file) as connection:
            (changes,) = connection.execute("PRAGMA schema_version").fetchone()
    except sqlite3.Error:
        changes = 1
    return changes != 1 or backup_folder(file).is_dir()
