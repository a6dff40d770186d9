"""An open library file, and its transactions."""

import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import cast

from sqlalchemy.orm import Session

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.library_files import note_as_opened
from app.models import issued_numbers, versions
from app.models.backups.folder import backup_folder, backups_in
from app.models.connection import explaining_failures, make_engine, restamp, stamp_of


class _Current(threading.local):
    session: Session | None = None
    writable = False


def driver_of(session: Session) -> sqlite3.Connection:
    """A library's own sessions note theirs, because asking SQLAlchemy is slow."""
    driver = session.info.get("driver") or session.connection().connection.driver_connection
    return cast(sqlite3.Connection, driver)


class _RehearsalOverError(Exception):
    """Unwinds the transaction."""


class Library:
    """Safe to share between threads: each has its own connection and transaction.

    Transactions nest, so one operation can be built from others and still be all or nothing.
    """

    def __init__(self, path: Path, *, throwaway: bool = False) -> None:
        """This PC remembers nothing of one that is `throwaway`."""
        self.path = path
        self._highest = None if throwaway else issued_numbers.remembered_numbers(path)
        self._engine = make_engine(path)
        self._current = _Current()
        self._known_stamp: int | None = None
        self._changed_elsewhere = False
        self.in_background: Callable[[Callable[[], None]], None] | None = None
        """Set by the window: a way to finish a slow backup without holding up the caller."""

    @classmethod
    def open(cls, path: Path, *, create: bool = False, throwaway: bool = False) -> "Library":
        try:
            path = path.resolve()
            with explaining_failures(path):
                if create and not path.exists():
                    versions.create(path)
                    if not backups_in(backup_folder(path)):
                        issued_numbers.start_numbers_afresh(path)
                if versions.version_of(path) != versions.known_versions()[-1]:
                    versions.upgrade(path)
        except OSError as error:
            message = _("The library {file} could not be opened: {reason}.")
            raise RefusedError(message.format(file=path, reason=error.strerror)) from error
        note_as_opened(path)
        return cls(path, throwaway=throwaway)

    def close(self) -> None:
        self._engine.dispose()

    @property
    def is_in_transaction(self) -> bool:
        return self._current.session is not None

    def stamp(self) -> int:
        with self.reading() as session:
            return stamp_of(driver_of(session))

    def was_changed_elsewhere(self) -> bool:
        """Whether another program has written to the library since this was last asked."""
        self._compare_stamp(self.stamp())
        changed, self._changed_elsewhere = self._changed_elsewhere, False
        return changed

    def _compare_stamp(self, found: int) -> None:
        self._changed_elsewhere |= self._known_stamp not in (None, found)
        self._known_stamp = found

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """One steady view of the library, which never waits for a writer."""
        if self._current.session is not None:
            yield self._current.session
            return
        with self._transaction(writable=False) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """Commit if the block ends well. The write lock is taken first, so checks stay true."""
        outer = self._current.session
        if outer is None:
            with self._transaction(writable=True) as session:
                driver = driver_of(session)
                stamp, changes = stamp_of(driver), driver.total_changes
                self._compare_stamp(stamp)
                if self._highest:
                    # An older copy may have been put in the file's place.
                    issued_numbers.go_on_from(driver, self._highest)
                yield session
                session.flush()
                if driver.total_changes != changes:
                    stamp = restamp(driver)
                reached = issued_numbers.numbers_in(driver)
                session.commit()
                self._known_stamp = stamp
            if self._highest is not None and reached != self._highest:
                self._highest = reached
                issued_numbers.remember_numbers(self.path, reached)
        elif self._current.writable:
            with outer.begin_nested():
                yield outer
        else:
            raise RuntimeError("a write cannot start inside a read")

    @contextmanager
    def rehearsing(self) -> Iterator[Session]:
        """Like `writing`, but nothing is kept: a preview is the work itself, rolled back."""
        with suppress(_RehearsalOverError), self.writing() as session:
            yield session
            raise _RehearsalOverError

    @contextmanager
    def _transaction(self, *, writable: bool) -> Iterator[Session]:
        with (
            explaining_failures(self.path),
            Session(self._engine, expire_on_commit=False) as session,
        ):
            session.info["driver"] = driver_of(session)
            driver_of(session).execute("BEGIN IMMEDIATE" if writable else "BEGIN")
            self._current.session, self._current.writable = session, writable
            try:
                yield session
            finally:
                self._current.session = None
