"""Connecting to a library file, and saying what SQLite's failures mean."""

import os
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Engine, QueuePool, create_engine
from sqlalchemy.exc import SQLAlchemyError

from app.common.errors import CancelledError, RefusedError
from app.common.i18n import N_, _
from app.common.library_files import SIDE_FILE_ENDINGS
from app.common.progress import Progress
from app.models.sqlite_version import require_usable_sqlite

WAIT_FOR_WRITER_SECONDS = 10
_STEPS_BETWEEN_REPORTS = 100_000
_NO_SIDE_FILE = (sqlite3.SQLITE_IOERR_SHMSIZE, sqlite3.SQLITE_IOERR_SHMOPEN)


class DamagedLibraryError(RefusedError):
    """The file is a library, but SQLite cannot read all of it."""

    @classmethod
    def of(cls, path: Path) -> "DamagedLibraryError":
        message = _("The library file {file} is damaged. Restore it from a backup.")
        return cls(message.format(file=path))


class DamagedIndexError(DamagedLibraryError):
    """The search index says that it is damaged. It can be built anew from the records."""


_BUSY = N_("Another job is still writing to {file}. Nothing was changed; try again in a moment.")
_NO_ACCESS = N_("Panggil may not write to {file} or to its folder. Nothing was changed.")
_CAUSES = {
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_LOCKED: _BUSY,
    sqlite3.SQLITE_READONLY: _NO_ACCESS,
    sqlite3.SQLITE_CANTOPEN: _NO_ACCESS,
    sqlite3.SQLITE_PERM: _NO_ACCESS,
    sqlite3.SQLITE_FULL: N_("The disk that holds {file} is full. Free some space and try again."),
    sqlite3.SQLITE_IOERR: N_("The disk that holds {file} is full, unplugged or failing."),
}


@contextmanager
def explaining_failures(path: Path) -> Iterator[None]:
    try:
        yield
    except (SQLAlchemyError, sqlite3.Error, UnicodeDecodeError) as error:
        # On a full disk SQLite rolls back by itself, and our own rollback then fails too.
        cause: BaseException | None = error
        while cause is not None:
            if _is_about_the_index(cause):
                raise DamagedIndexError(_("The search index is damaged.")) from error
            code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB) or _is_garbled(cause):
                raise DamagedLibraryError.of(path) from error
            if code in _CAUSES:
                raise RefusedError(_(_CAUSES[code]).format(file=path)) from error
            cause = cause.__cause__ or cause.__context__
        raise


def _is_about_the_index(error: BaseException) -> bool:
    signs = ("vtable constructor failed", "invalid fts5 file format")
    return isinstance(error, sqlite3.Error) and (
        getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_CORRUPT_VTAB
        or str(error).startswith(signs)
    )


def _is_garbled(error: BaseException) -> bool:
    """Damage for which SQLite has no code, or whose report is itself not text."""
    if isinstance(error, UnicodeDecodeError):
        return error.object.startswith(b"malformed database schema")
    signs = ("Could not decode to UTF-8", "unsupported file format")
    return isinstance(error, sqlite3.Error) and str(error).startswith(signs)


def busy_error(path: Path) -> RefusedError:
    return RefusedError(_(_BUSY).format(file=path))


def files_of(path: Path) -> list[Path]:
    """The library, its write-ahead file, and SQLite's other side files."""
    return [Path(f"{path}{ending}") for ending in ("", *SIDE_FILE_ENDINGS)]


def connect(path: Path, *, foreign_keys: bool = True) -> sqlite3.Connection:
    """A connection that begins no transaction by itself, and never creates the file."""
    require_usable_sqlite()
    is_read_only = path.exists() and not all(os.access(p, os.W_OK) for p in (path, path.parent))
    connection = sqlite3.connect(
        _looking_uri(path) if is_read_only else _uri(path, "mode=rw"),
        uri=True,
        timeout=WAIT_FOR_WRITER_SECONDS,
        isolation_level=None,
        check_same_thread=False,
    )
    try:
        if not is_read_only:
            connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA synchronous = FULL")
        # An erased member must not linger in the file's free pages.
        connection.execute("PRAGMA secure_delete = ON")
        connection.execute(f"PRAGMA foreign_keys = {int(foreign_keys)}")
    except BaseException:
        connection.close()
        raise
    return connection


def connect_to_copy(path: Path) -> sqlite3.Connection:
    """It works even on a disk too full for SQLite's side files, so the library can be rescued."""
    try:
        return connect(path)
    except sqlite3.OperationalError as error:
        if not _can_do_without_side_files(path, error):
            raise
        return _immutable(path)


def peek(path: Path) -> closing[sqlite3.Connection]:
    """A look that changes nothing, and leaves no side files by a library that was at rest."""
    require_usable_sqlite()
    connection = sqlite3.connect(_looking_uri(path), uri=True, timeout=WAIT_FOR_WRITER_SECONDS)
    try:
        stamp_of(connection)
    except sqlite3.Error as error:
        # Any other failure comes again, to the caller.
        if _can_do_without_side_files(path, error):
            connection.close()
            connection = _immutable(path)
    return closing(connection)


def empty_journal(path: Path, wait_ms: int = 0) -> None:
    """Move all that no reader still needs from the write-ahead file into the library's own."""
    with explaining_failures(path), closing(connect(path)) as connection:
        connection.execute(f"PRAGMA busy_timeout = {wait_ms}")
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def journal_size(path: Path) -> int:
    try:
        return files_of(path)[1].stat().st_size
    except OSError:
        return 0


def _can_do_without_side_files(path: Path, error: sqlite3.Error) -> bool:
    return getattr(error, "sqlite_errorcode", 0) in _NO_SIDE_FILE and not journal_size(path)


def _immutable(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(_uri(path, "immutable=1"), uri=True, check_same_thread=False)


def stamp_of(connection: sqlite3.Connection) -> int:
    """A number that each change replaces: files with the same stamp hold the same library."""
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def restamp(connection: sqlite3.Connection) -> int:
    """Random, because a counter would repeat itself after a restore."""
    stamp = secrets.randbits(31)
    connection.execute(f"PRAGMA user_version = {stamp}")
    return stamp


@contextmanager
def cancellable(connection: sqlite3.Connection, progress: Progress) -> Iterator[None]:
    """Let `progress` stop a long statement."""
    # SQLite turns an exception in its handler into an interruption.
    connection.set_progress_handler(lambda: progress(0, 0), _STEPS_BETWEEN_REPORTS)
    try:
        yield
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_INTERRUPT:
            raise CancelledError from error
        raise
    finally:
        connection.set_progress_handler(None, 0)


def make_engine(path: Path, *, foreign_keys: bool = True) -> Engine:
    return create_engine(
        "sqlite://",
        creator=lambda: connect(path, foreign_keys=foreign_keys),
        poolclass=QueuePool,
        pool_use_lifo=True,
    )


def _looking_uri(path: Path) -> str:
    return _uri(path, "mode=ro" if files_of(path)[1].exists() else "immutable=1")


def _uri(path: Path, query: str) -> str:
    address = path.absolute().as_uri()
    # SQLite takes no host name, so a Windows share goes in the path: file:////server/share.
    if not address.startswith("file:///"):
        address = address.replace("file://", "file:////", 1)
    return f"{address}?{query}"
