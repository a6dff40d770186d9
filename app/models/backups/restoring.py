"""Putting a backup in the library's place, and keeping what was there."""

import contextlib
import itertools
import shutil
import sqlite3
import sys
import uuid
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.library_files import SUFFIX
from app.common.progress import Progress, no_progress
from app.models import versions
from app.models.backups import copying
from app.models.backups.listing import Counts, counts_in
from app.models.backups.numbers_given import highest_beside, highest_in, highest_in_backups
from app.models.backups.status import note_failure
from app.models.base import now
from app.models.connection import (
    DamagedLibraryError,
    busy_error,
    connect,
    explaining_failures,
    files_of,
    peek,
)
from app.models.integrity import require_sound
from app.models.issued_numbers import Numbers, go_on_from, remembered_numbers
from app.models.library import Library, driver_of
from app.models.log import log
from app.models.settings import get_setting, put_setting

_LAST_RESTORE = "last_restore"
RESTORE_ACTION = "restore_backup"


@dataclass(frozen=True)
class Restored:
    counts: Counts
    kept: Path | None
    """Where the former library is, if there was one."""
    knows_numbers: bool
    """Whether the file or this PC could tell how far barcodes and receipts had got."""


def restore(path: Path, backup: Path, progress: Progress = no_progress) -> Restored:
    """The library may be sound, damaged, missing or no library at all. It is all or nothing."""
    path, backup = path.resolve(), backup.resolve()
    if path.exists() and backup.exists() and path.samefile(backup):
        raise RefusedError(_("That is the library itself. Choose a backup to restore."))
    with contextlib.suppress(DamagedLibraryError):
        # Before anything is made on the disk.
        _backup_version(backup)
    is_readable = _is_readable(path)
    with copying.explaining_file_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
    with copying.partial_beside(path) as staged:
        _stage(backup, staged, progress)
        witnessed = highest_in([path] if is_readable else [])
        witnessed |= remembered_numbers(path, former_too=True)
        knows_numbers = witnessed >= highest_in([staged])
        highest = witnessed | highest_in_backups(path) | highest_beside(backup)
        _mark(staged, backup, highest)
        counts = counts_in(staged)
        kept = None
        if is_readable:
            with contextlib.suppress(DamagedLibraryError):
                kept = _write_over(path, staged, progress, lambda: _keep_pages(path, progress))
        kept = kept or _swap(path, staged)
    note_failure(path, "")
    return Restored(counts, kept, knows_numbers)


def rewrite(path: Path, mend: Callable[[Path], None], progress: Progress = no_progress) -> None:
    """Let `mend` work on a copy, which takes the library's place only if it is then sound."""
    with copying.partial_beside(path) as staged:
        with closing(copying.Snapshot(path)) as snapshot:
            snapshot.require_room(path.parent)
            copying.copy_pages(snapshot.connection, staged, progress)
        mend(staged)
        _require_one_file(staged)
        with peek(staged) as copy:
            if require_sound(copy, path, progress) != "sound":
                raise DamagedLibraryError.of(path)

        def keep_if_unchanged() -> Path:
            with closing(copying.Snapshot(path)) as present:
                if present.stamp != snapshot.stamp:
                    raise busy_error(path)
                return present.file_away("before-change", progress, thinning=False).path

        _write_over(path, staged, progress, keep_if_unchanged)


def last_restore(library: Library) -> str:
    """It differs after each restore, which tells an open window to start afresh."""
    with library.reading() as session:
        return str(get_setting(session, _LAST_RESTORE, ""))


def _backup_version(backup: Path) -> str:
    if not backup.exists():
        raise RefusedError(_("There is no backup at {file}.").format(file=backup))
    return versions.version_of(backup)


def _is_readable(path: Path) -> bool:
    """A newer release's library is refused, here as everywhere."""
    try:
        return path.exists() and bool(versions.version_of(path))
    except (DamagedLibraryError, versions.NotALibraryError):
        return False


def _stage(backup: Path, staged: Path, progress: Progress) -> None:
    """Verify and upgrade a copy, so that neither the backup nor the library is at risk."""
    try:
        version = _backup_version(backup)
        with explaining_failures(staged.parent), peek(backup) as source:
            copying.copy_pages(source, staged, progress)
        with peek(staged) as copy:
            require_sound(copy, backup, progress)
        if version != versions.known_versions()[-1]:
            versions.migrate(staged)
    except DamagedLibraryError as error:
        message = _("The backup {file} is damaged, so nothing was changed. Choose another one.")
        raise RefusedError(message.format(file=backup)) from error


def _mark(staged: Path, backup: Path, highest: Numbers) -> None:
    with closing(Library(staged, throwaway=True)) as library, library.writing() as session:
        go_on_from(driver_of(session), highest)
        put_setting(session, _LAST_RESTORE, uuid.uuid4().hex)
        log(session, RESTORE_ACTION, file=backup.name.encode(errors="replace").decode())
    _require_one_file(staged)


def _require_one_file(staged: Path) -> None:
    """Closing moves everything into the file itself, unless the disk has filled meanwhile."""
    if files_of(staged)[1].exists():
        message = _("The disk that holds {file} is full. Free some space and try again.")
        raise RefusedError(message.format(file=staged.parent))


def _write_over(path: Path, staged: Path, progress: Progress, keep: Callable[[], Path]) -> Path:
    """One SQLite transaction, so other programs may have the library open, on Windows too."""
    kept: list[Path] = []

    def after_step(status: int, left: int, total: int) -> None:
        if status & 0xFF in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise busy_error(path)
        if not kept:
            # The first step took the write lock, so this copy misses nobody's last change.
            kept.append(keep())
        if left:
            progress(total - left, total)

    with explaining_failures(path), peek(staged) as source, closing(connect(path)) as live:
        (pages,) = source.execute("PRAGMA page_count").fetchone()
        source.backup(live, pages=min(copying.PAGES_AT_A_TIME, pages // 2), progress=after_step)
        # The write-ahead file is now as large as the library. It is committed, whatever follows.
        with contextlib.suppress(sqlite3.Error):
            live.executescript("PRAGMA busy_timeout = 1000; PRAGMA wal_checkpoint(TRUNCATE)")
    return kept[0]


def _keep_pages(path: Path, progress: Progress) -> Path:
    with closing(copying.Snapshot(path)) as snapshot:
        try:
            return snapshot.file_away("before-restore", progress, thinning=False).path
        except DamagedLibraryError:
            kept = _name_for_damaged(path)
            snapshot.write(kept, progress, verify=False)
            return kept


def _swap(path: Path, staged: Path) -> Path | None:
    """For a file that SQLite cannot open. A crash part-way leaves it in place."""
    present = [file for file in files_of(path) if file.exists()]
    if any(map(_is_held_open, present)):
        raise _still_open(path)
    kept = _name_for_damaged(path) if present else None
    for file, copy in zip(files_of(path), files_of(kept or path), strict=True):
        if file in present and not file.name.endswith("-shm"):
            with copying.partial_beside(copy) as partial:
                shutil.copyfile(file, partial)
                copying.publish(partial, copy)
    try:
        # A write-ahead file left behind would be played into the restored library.
        for side_file in files_of(path)[1:]:
            side_file.unlink(missing_ok=True)
        copying.publish(staged, path)
    except PermissionError as error:
        raise _still_open(path) from error
    return kept if path in present else None


def _is_held_open(file: Path) -> bool:
    """By SQLite in another process. Windows needs no test: it refuses to replace such a file."""
    if sys.platform != "win32":
        import fcntl

        with file.open("r+b") as opened:
            try:
                fcntl.lockf(opened, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                return True
    return False


def _still_open(path: Path) -> RefusedError:
    message = _("{file} is still open. Close Panggil's window, then restore it again.")
    return RefusedError(message.format(file=path))


def _name_for_damaged(path: Path) -> Path:
    """Not a backup's name, so it is never offered for restoring and never thinned."""
    folder, moment = copying.made_backup_folder(path), f"{now():%Y-%m-%d-%H%M%S}"
    names = (folder / f"damaged-{moment}-{number}{SUFFIX}" for number in itertools.count(1))
    return next(name for name in names if not name.exists())
