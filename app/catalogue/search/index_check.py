"""Comparing the search index with the records, and building it anew."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing

from sqlalchemy import create_engine, func, select
from sqlalchemy.orm import Session

from app.catalogue.derived import Indexed, add_to_index
from app.common.progress import Progress, no_progress
from app.marc.record import Record
from app.models.connection import DamagedLibraryError, cancellable, connect, explaining_failures
from app.models.copies import CopyRow
from app.models.library import Library, driver_of
from app.models.log import log
from app.models.records import SEARCH_COLUMNS, RecordRow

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


def index_agrees_with_itself(library: Library, progress: Progress = no_progress) -> bool:
    """FTS5's own test. It changes nothing, but needs leave to write."""
    try:
        with (
            explaining_failures(library.path),
            closing(connect(library.path)) as connection,
            cancellable(connection, progress),
        ):
            connection.execute("BEGIN IMMEDIATE")
            connection.execute(
                "INSERT INTO record_search (record_search) VALUES ('integrity-check')"
            )
    except DamagedLibraryError:
        return False
    return True


def rebuild_index(library: Library, progress: Progress = no_progress) -> None:
    with library.writing() as session:
        run = session.connection().exec_driver_sql
        # An ordinary DELETE would have to read the very index that is broken.
        run("DELETE FROM record_search_content")
        run("INSERT INTO record_search (record_search) VALUES ('rebuild')")
        run("DELETE FROM record_terms")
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
