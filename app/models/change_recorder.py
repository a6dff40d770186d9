"""Noting what an operation does to the library, however it writes, so that it can be undone."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from sqlite3 import Connection

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.models.base import now
from app.models.library import Library, driver_of
from app.models.log import OPERATION, last_log_id, logging_for
from app.models.operations import FINGERPRINTED, Images, OperationRow, fingerprint_of

IMPORT = "import"
MOST_KEPT = 50
"""Of each kind. Every import is kept."""
HOW_NUMBERED = ("mark_origin", "filing_key", "used_unlisted_letter")
_WATCHED = {
    "records": (*FINGERPRINTED["records"], "call_number", "trashed_at", *HOW_NUMBERED),
    "copies": (*FINGERPRINTED["copies"], "record_id", "labelled_at"),
    "members": FINGERPRINTED["members"],
    "heading_references": ("relation", "source", "target", "by_rule"),
    "heading_corrections": ("heading", "heading_key", "heading_kind"),
}
KEYS = {
    "heading_references": ("kind", "source_key", "target_key"),
    "heading_corrections": ("name_key",),
}
"""Of the watched tables that have no ids."""
_KEEP = "INSERT INTO operation_changes VALUES (?, ?, ?, ?, ?)"


@contextmanager
def recorded(library: Library, kind: str) -> Iterator[OperationRow]:
    """A write transaction that `app.undo` can take back. One inside another is part of it."""
    with library.writing() as session:
        if outer := session.info.get(OPERATION):
            yield session.get_one(OperationRow, outer)
            return
        operation = OperationRow(kind=kind, subject={}, at=now(), last_log_id=0)
        session.add(operation)
        session.flush()
        driver = driver_of(session)
        last_ids = {table: _last_id(driver, table) for table in FINGERPRINTED}
        # A failure rolls the triggers back with everything else.
        triggers = _watch(driver, last_ids)
        with logging_for(session, operation.id):
            yield operation
        operation.last_log_id = last_log_id(session)
        _keep_added(driver, operation.id, last_ids)
        _keep_changed(driver, operation.id)
        for trigger in triggers:
            driver.execute(f"DROP TRIGGER {trigger}")
        driver.execute("DELETE FROM touched")
        _forget_old(session, kind)


def _last_id(driver: Connection, table: str) -> int:
    found = driver.execute("SELECT seq FROM sqlite_sequence WHERE name = ?", (table,)).fetchone()
    return int(found[0]) if found else 0


def _image(table: str, row: str) -> str:
    names = (*KEYS.get(table, ()), *_WATCHED[table])
    return "json_object({})".format(", ".join(f"'{name}', {row}.{name}" for name in names))


def _watch(driver: Connection, last_ids: dict[str, int]) -> list[str]:
    """Have SQLite note each row as it was before the first write to it."""
    driver.execute(
        "CREATE TEMP TABLE IF NOT EXISTS touched (name, key, image, PRIMARY KEY (name, key))"
    )
    triggers = []
    for table in _WATCHED:
        for event in ("INSERT", "UPDATE", "DELETE") if table in KEYS else ("UPDATE",):
            row = "new" if event == "INSERT" else "old"
            key = ", ".join(f"{row}.{name}" for name in KEYS.get(table, ("id",)))
            image = "'{}'" if event == "INSERT" else _image(table, row)
            is_old = f"WHEN old.id <= {last_ids[table]}" if table in last_ids else ""
            triggers.append(f"watch_{event}_{table}")
            driver.execute(
                f"CREATE TEMP TRIGGER {triggers[-1]} AFTER {event} ON main.{table} {is_old} BEGIN"
                f" INSERT INTO touched SELECT '{table}', json_array({key}), {image}"
                f" WHERE NOT EXISTS (SELECT 1 FROM touched WHERE name = '{table}'"
                f" AND key = json_array({key})); END"
            )
    return triggers


def _keep_added(driver: Connection, operation_id: int, last_ids: dict[str, int]) -> None:
    for table, names in FINGERPRINTED.items():
        query = f"SELECT id, {', '.join(names)} FROM {table} WHERE id > ?"
        rows = driver.execute(query, (last_ids[table],))
        added = ((operation_id, table, row[0], fingerprint_of(row[1:]), None) for row in rows)
        driver.executemany(_KEEP, added)


def _keep_changed(driver: Connection, operation_id: int) -> None:
    for count, table, key, image in driver.execute("SELECT rowid, * FROM touched"):
        where = " AND ".join(f"{name} = ?" for name in KEYS.get(table, ("id",)))
        query = f"SELECT {_image(table, table)} FROM {table} WHERE {where}"
        after = driver.execute(query, key := json.loads(key)).fetchone()
        images = Images(json.loads(image), json.loads(after[0]) if after else {})
        if images.before == images.after or not (after or table in KEYS):
            continue
        if table == "copies":
            images.before["title_number"] = _number_before(driver, images.before["record_id"])
        row_id = count if table in KEYS else key[0]
        driver.execute(_KEEP, (operation_id, table, row_id, None, images.packed()))


def _number_before(driver: Connection, record_id: int) -> str:
    """With the copy's own columns, it tells what the label on the book says."""
    query = """
        SELECT coalesce(json_extract(image, '$.call_number'), call_number) FROM records
        LEFT JOIN touched ON name = 'records' AND key = json_array(id) WHERE id = ?
    """
    return str(driver.execute(query, (record_id,)).fetchone()[0])


def _forget_old(session: Session, kind: str) -> None:
    if kind != IMPORT:
        standing = select(OperationRow.id).filter_by(kind=kind, undone_at=None)
        old = standing.order_by(OperationRow.id.desc()).offset(MOST_KEPT)
        session.execute(delete(OperationRow).where(OperationRow.id.in_(old)))
