"""Comparing the search index with the records, and building it anew."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from sqlalchemy import create_engine, func, select
from sqlalchemy.orm import Session

from app.catalogue.derived import Indexed, add_to_index
from app.common.progress import Progress, no_progress
from app.marc.record import Record
from app.models.backups.making import verify
from app.models.backups.restoring import rewrite
from app.models.connection import DamagedLibraryError, cancellable, connect, explaining_failures
from app.models.copies import CopyRow
from app.models.integrity import OF_THE_INDEX
from app.models.library import Library, driver_of
from app.models.log import log
from app.models.records import SEARCH_COLUMNS, RecordRow
from app.models.versions import version_of

_BATCH = 500
_COLUMNS = ", ".join(SEARCH_COLUMNS)


def wrongly_indexed(library: Library, progress: Progress = no_progress) -> int:
    """For how many records the index is missing, out of date or left over."""
    wrong = 0
    # What the index should hold is worked out in memory, by the code that fills the real one.
    engine = create_engine("sqlite://")
    with library.reading() as session, Session(engine) as scratch:
        live, ideal = driver_of(session), driver_of(scratch)
        ideal.execute(f"CREATE TABLE record_search ({_COLUMNS})")
        ideal.execute("CREATE TABLE record_terms (kind, key, record_id, text)")
        for batch in _batches(session, progress):
            add_to_index(scratch, batch)
            wrong += _differing(live, ideal, [item.record_id for item in batch])
            ideal.execute("DELETE FROM record_search")
            ideal.execute("DELETE FROM record_terms")
        strays = "SELECT count(*) FROM record_search WHERE rowid NOT IN (SELECT id FROM records)"
        wrong += int(live.execute(strays).fetchone()[0])
    engine.dispose()
    return wrong


def index_agrees_with_itself(path: Path, progress: Progress = no_progress) -> bool:
    """FTS5's own test. It changes nothing, but needs leave to write."""
    try:
        with (
            explaining_failures(path),
            closing(connect(path)) as connection,
            cancellable(connection, progress),
        ):
            connection.execute("BEGIN IMMEDIATE")
            connection.execute(
                "INSERT INTO record_search (record_search) VALUES ('integrity-check')"
            )
    except DamagedLibraryError:
        return False
    return True


def mend_index(path: Path, progress: Progress = no_progress) -> bool:
    """Rebuild it if it is damaged, and say whether it was. Any other damage is an error."""
    version_of(path)
    is_sound = verify(path, progress, quickly=True) == "sound"
    if is_sound and index_agrees_with_itself(path, progress):
        return False
    rebuild_index(path, progress)
    return True


def rebuild_index(path: Path, progress: Progress = no_progress) -> None:
    """In a copy, since SQLite can neither empty nor drop a table whose pages are damaged."""

    def mend(copy: Path) -> None:
        with explaining_failures(path):
            _empty_index(copy)
        with closing(Library(copy, throwaway=True)) as library:
            _fill_index(library, progress)

    rewrite(path.resolve(), mend, progress)


def _empty_index(copy: Path) -> None:
    """The tables are struck out of the schema unread, and VACUUM leaves their pages behind."""
    own = f"SELECT sql FROM sqlite_master WHERE {OF_THE_INDEX} AND name NOT GLOB 'record_search_*'"
    with closing(connect(copy)) as connection:
        statements = connection.execute(f"{own} AND sql NOT NULL ORDER BY type DESC").fetchall()
        connection.execute("PRAGMA writable_schema = ON")
        connection.execute(f"DELETE FROM sqlite_master WHERE {OF_THE_INDEX}")
    with closing(connect(copy)) as connection:
        connection.execute("VACUUM")
        for (statement,) in statements:
            connection.execute(statement)


def _fill_index(library: Library, progress: Progress) -> None:
    with library.writing() as session:
        for batch in _batches(session, progress):
            add_to_index(session, batch)
        log(session, "rebuild_index")


def _batches(session: Session, progress: Progress) -> Iterator[list[Indexed]]:
    total = session.execute(select(func.count(RecordRow.id))).scalar_one()
    records = select(RecordRow.id, RecordRow.marc, RecordRow.call_number).order_by(RecordRow.id)
    copies = select(CopyRow.record_id, CopyRow.barcode, CopyRow.call_number)
    done = last = 0
    while rows := session.execute(records.where(RecordRow.id > last).limit(_BATCH)).all():
        progress(done, total)
        done, last = done + len(rows), rows[-1].id
        theirs = copies.where(CopyRow.record_id.between(rows[0].id, last))
        numbers: dict[int, list[str]] = defaultdict(list)
        for record_id, *codes in session.execute(theirs.where(CopyRow.trashed_at.is_(None))):
            numbers[record_id] += codes
        yield [
            Indexed(record_id, Record.from_stored(marc), [call_number, *numbers[record_id]])
            for record_id, marc, call_number in rows
        ]


def _differing(live: sqlite3.Connection, ideal: sqlite3.Connection, ids: list[int]) -> int:
    span = (ids[0], ids[-1])
    found, wanted = _entries(live, span), _entries(ideal, span)
    return sum(found[record_id] != wanted[record_id] for record_id in ids)


def _entries(connection: sqlite3.Connection, span: tuple[int, int]) -> dict[int, set[object]]:
    """Sets, because an import adds a record's numbers in another order."""
    entries: dict[int, set[object]] = defaultdict(set)
    texts = f"SELECT rowid, {_COLUMNS} FROM record_search WHERE rowid BETWEEN ? AND ?"
    for record_id, *text, numbers in connection.execute(texts, span):
        entries[record_id].update([tuple(text), *str(numbers).split()])
    terms = "SELECT record_id, kind, key FROM record_terms WHERE record_id BETWEEN ? AND ?"
    for record_id, kind, key in connection.execute(terms, span):
        entries[record_id].add((kind, key))
    return entries
