"""Copying a library through SQLite's backup API, and verifying the copy."""

import contextlib
import os
import shutil
import sqlite3
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from app.common.errors import RefusedError
from app.common.files import move_over
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.models.backups.folder import Backup, backup_folder, next_in, thin
from app.models.base import now
from app.models.connection import (
    connect_to_copy,
    explaining_failures,
    peek,
    stamp_of,
)
from app.models.integrity import require_sound

PAGES_AT_A_TIME = 1024
_MOST_SPARE_BYTES = 50_000_000
_ABANDONED_AFTER_SECONDS = 3600
_PARTIAL = ".panggil-part-"


class Snapshot:
    """The library as it is at this moment, whatever is written to it afterwards."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with explaining_failures(path):
            self.connection = connect_to_copy(path)
            try:
                # SQLite 3.44's integrity check would otherwise take the write lock.
                self.connection.execute("PRAGMA query_only = ON")
                self.connection.execute("BEGIN")
                self.stamp = stamp_of(self.connection)
                self.size = self._number("PRAGMA page_count") * self._number("PRAGMA page_size")
            except BaseException:
                self.close()
                raise

    def close(self) -> None:
        self.connection.close()

    def is_empty(self) -> bool:
        anything = "SELECT EXISTS (SELECT 1 FROM records) OR EXISTS (SELECT 1 FROM members)"
        with explaining_failures(self.path):
            return not self._number(anything)

    def require_room(self, folder: Path) -> None:
        """A backup must not take the last of the space that the library needs to go on."""
        with explaining_file_errors(folder):
            free = shutil.disk_usage(folder).free
        if free < self.size + min(self.size, _MOST_SPARE_BYTES):
            message = _("The disk that holds {folder} is too full for a backup. Free some space.")
            raise RefusedError(message.format(folder=folder))

    def write(self, target: Path, progress: Progress = no_progress, *, verify: bool = True) -> None:
        """`target` appears only once it is whole, sound and on the disk."""
        self.require_room(target.parent)
        with partial_beside(target) as partial:
            copy_pages(self.connection, partial, progress)
            if verify:
                with peek(partial) as copy:
                    require_sound(copy, self.path, progress)
            publish(partial, target)

    def file_away(
        self, reason: str, progress: Progress = no_progress, *, thinning: bool = True
    ) -> Backup:
        folder = made_backup_folder(self.path)
        backup = next_in(folder, reason, now())
        self.write(backup.path, progress)
        if thinning:
            thin(folder)
        return backup

    def _number(self, query: str) -> int:
        return int(self.connection.execute(query).fetchone()[0])


def made_backup_folder(library_path: Path) -> Path:
    folder = backup_folder(library_path)
    with explaining_file_errors(folder):
        folder.mkdir(exist_ok=True)
    return folder


def copy_pages(source: sqlite3.Connection, partial: Path, progress: Progress) -> None:
    with closing(sqlite3.connect(partial, isolation_level=None)) as copy:
        copy.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
        source.backup(
            copy,
            pages=PAGES_AT_A_TIME,
            progress=lambda status, left, total: progress(total - left, total),
        )


def stamp_in(backup: Path) -> int | None:
    """None if the file cannot be read."""
    try:
        with peek(backup) as connection:
            return stamp_of(connection)
    except sqlite3.Error:
        return None


@contextmanager
def explaining_file_errors(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = _("{file} could not be written: {reason}.")
        raise RefusedError(message.format(file=target, reason=error.strerror or error)) from error


@contextmanager
def partial_beside(target: Path) -> Iterator[Path]:
    """A file to build `target` in. Those left by a crash are cleared away."""
    partial = target.with_name(f"{_PARTIAL}{uuid.uuid4().hex[:12]}")
    with explaining_file_errors(target), explaining_failures(target):
        for old in target.parent.glob(f"{_PARTIAL}*"):
            with contextlib.suppress(OSError):
                if abs(time.time() - old.stat().st_mtime) > _ABANDONED_AFTER_SECONDS:
                    old.unlink()
        partial.touch()
        try:
            yield partial
        finally:
            for leftover in target.parent.glob(f"{partial.name}*"):
                leftover.unlink(missing_ok=True)


def publish(partial: Path, target: Path) -> None:
    """Flushed first, so that a power cut cannot leave the name without the content."""
    with partial.open("r+b") as file:
        os.fsync(file.fileno())
    move_over(partial, target)
    if sys.platform != "win32":
        # Not every file system can flush a folder.
        with contextlib.suppress(OSError):
            folder = os.open(target.parent, os.O_RDONLY)
            try:
                os.fsync(folder)
            finally:
                os.close(folder)
