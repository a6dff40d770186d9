"""Recognising a library file, creating one, and bringing an older one up to date."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.library_files import APPLICATION_ID, has_our_header
from app.common.paths import bundled
from app.models.backups.copying import Snapshot
from app.models.connection import (
    DamagedLibraryError,
    explaining_failures,
    files_of,
    make_engine,
    peek,
)


class NotALibraryError(RefusedError):
    """Some other kind of file, or a library whose very first bytes are gone."""


def known_versions() -> list[str]:
    """Read from the migrations' file names, because importing Alembic would slow every launch."""
    return sorted(file.name[:4] for file in bundled("migrations", "versions").glob("[0-9]*.py"))


def version_of(path: Path) -> str:
    """The file's format version. Anything that this release must not touch is refused."""
    if not path.exists():
        raise RefusedError(_("There is no library at {file}.").format(file=path))
    if not path.is_file():
        raise RefusedError(_("{file} is a folder, not a library file.").format(file=path))
    with explaining_failures(path), peek(path) as connection:
        # Asked through SQLite: closing a second handle on the file would drop its POSIX locks.
        try:
            (found,) = connection.execute("PRAGMA application_id").fetchone()
        except sqlite3.DatabaseError as error:
            if isinstance(error, sqlite3.OperationalError) or has_our_header(path):
                raise
            found = 0
        if found != int.from_bytes(APPLICATION_ID):
            message = _("{file} is not a Panggil library. It was left untouched.")
            raise NotALibraryError(message.format(file=path))
        version = _stored_version(connection, path)
    if version not in known_versions():
        message = _(
            "{file} was saved by a newer Panggil, and was left untouched. "
            "Update Panggil on this PC to open it."
        )
        raise RefusedError(message.format(file=path))
    return version


def _stored_version(connection: sqlite3.Connection, path: Path) -> str:
    has_table = connection.execute("SELECT 1 FROM pragma_table_info('alembic_version')")
    row = has_table.fetchone() and connection.execute("SELECT * FROM alembic_version").fetchone()
    if not row or not str(row[0]).isdecimal() or _ends_inside_a_page(connection, path):
        raise DamagedLibraryError.of(path)
    return str(row[0])


def _ends_inside_a_page(connection: sqlite3.Connection, path: Path) -> bool:
    """SQLite would read the missing end as zeros, and might never notice."""
    (page_size,) = connection.execute("PRAGMA page_size").fetchone()
    return bool(path.stat().st_size % page_size) and not files_of(path)[1].exists()


def create(path: Path, version: str = "head") -> None:
    """Build it under another name, so that an interrupted start leaves no half-made library."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.new")
    try:
        partial.write_bytes(b"")
        migrate(partial, version)
        try:
            # Unlike a rename, a link never replaces a library that another command just made.
            os.link(partial, path)
        except OSError:
            if not path.exists():
                partial.rename(path)
    finally:
        partial.unlink(missing_ok=True)


def upgrade(path: Path) -> None:
    """Back the file up, then migrate it in one transaction."""
    with closing(Snapshot(path)) as snapshot:
        snapshot.file_away("before-upgrade")
    migrate(path)


def migrate(path: Path, version: str = "head") -> None:
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(bundled("migrations")).replace("%", "%%"))
    # Rebuilding a table with foreign keys on would cascade into the tables that refer to it.
    engine = make_engine(path, foreign_keys=False)
    try:
        with engine.begin() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            connection.exec_driver_sql(f"PRAGMA application_id = {int.from_bytes(APPLICATION_ID)}")
            config.attributes["connection"] = connection
            command.upgrade(config, version)
            if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                message = _("{file} could not be upgraded, and was left as it was.")
                raise DamagedLibraryError(message.format(file=path))
    finally:
        engine.dispose()
