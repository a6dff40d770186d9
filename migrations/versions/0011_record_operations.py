"""Keep what every undoable operation did in one form, and bring the earlier forms into it.

Format 0010 kept no fingerprints, so a row counts as untouched only if nothing that it has
logged, versioned or imported later says otherwise.
"""

import json
import secrets
from collections import defaultdict
from collections.abc import Iterable
from sqlite3 import Connection
from typing import Any, cast

import sqlalchemy as sa
from alembic import op

from app.models.operations import Images, fingerprint_of

revision = "0011"
down_revision = "0010"

_FINGERPRINTED = {
    "records": "marc, collection_id, material_type_id",
    "copies": "status, barcode, volume, call_number, location, source, price, ordered_on,"
    " received_on, note, trashed_at",
    "members": "card, name, category_id, programme, intake, phone, email, address, note,"
    " particulars, expires_on, block_reason, cleared_on",
    "serial_issues": "year, volume, number, chronology, received_on, removed",
}
_TOUCHED = 0
"""No row has this fingerprint."""
_LEADER = " " * 24


def upgrade() -> None:
    op.create_table(
        "operations",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("subject", sa.JSON(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("undone_at", sa.DateTime(), nullable=True),
        sa.Column("last_log_id", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_operations")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "operation_changes",
        sa.Column("operation_id", sa.Integer(), nullable=False),
        sa.Column("table_name", sa.Text(), nullable=False),
        sa.Column("row_id", sa.Integer(), nullable=False),
        sa.Column("fingerprint", sa.Integer(), nullable=True),
        sa.Column("images", sa.LargeBinary(), nullable=True),
        sa.ForeignKeyConstraint(
            ["operation_id"],
            ["operations.id"],
            name=op.f("fk_operation_changes_operation_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint(
            "operation_id", "table_name", "row_id", name=op.f("pk_operation_changes")
        ),
        sqlite_with_rowid=False,
    )
    op.add_column("imports", sa.Column("operation_id", sa.Integer(), nullable=True))
    file = cast(Connection, op.get_bind().connection.driver_connection)
    file.execute("INSERT INTO settings VALUES ('library_id', ?)", (f'["{secrets.token_hex(8)}"]',))
    _convert_imports(file)
    _convert_replacement(file)
    _convert_renamings(file)


def _begin(file: Connection, kind: str, subject: dict[str, Any], at: str, log_id: int) -> int:
    values = (kind, json.dumps(subject), at, log_id)
    return file.execute("INSERT INTO operations VALUES (NULL,?,?,?,NULL,?)", values).lastrowid or 0


def _keep(file: Connection, operation: int, table: str, changes: dict[int, Images]) -> None:
    rows = [(operation, table, key, images.packed()) for key, images in changes.items()]
    file.executemany("INSERT OR IGNORE INTO operation_changes VALUES (?,?,?,NULL,?)", rows)


def _around(file: Connection, record_id: int, version_id: int | None) -> Images:
    """A version, and the form that followed it."""
    query = "SELECT marc FROM record_versions WHERE record_id = ? AND id >= ? ORDER BY id LIMIT 2"
    forms = [marc for (marc,) in file.execute(query, (record_id, version_id))]
    forms += [m for (m,) in file.execute("SELECT marc FROM records WHERE id = ?", (record_id,))]
    return Images({"marc": forms[0]}, {"marc": forms[:2][-1]}) if forms else Images({}, {})


class _Work:
    """The last time that each record, barcode and member was worked on, as an id of the log."""

    def __init__(self, file: Connection, imported_at: dict[int, int]) -> None:
        self.last: dict[tuple[str, object], int] = defaultdict(int)
        query = "SELECT id, action, record_id, detail FROM log WHERE action NOT IN (?, ?, ?, ?)"
        for log_id, action, record_id, text in file.execute(
            query, ("lend", "return", "renew", "visit")
        ):
            detail = json.loads(text)
            if "barcode" in detail:
                self.last["copies", detail["barcode"]] = log_id
            elif record_id:
                self.last["serial_issues" if "_issue" in action else "records", record_id] = log_id
            for member_id in [detail.get("member"), *detail.get("members", ())]:
                self.last["members", member_id] = log_id
        query = """
            SELECT import_id, record_id, before FROM import_entries JOIN imports ON id = import_id
            WHERE undone_at IS NULL AND outcome = 'updated' AND record_id IS NOT NULL
        """
        for import_id, record_id, before in file.execute(query).fetchall():
            ids = [(json.loads(line)[0],) for line in before.splitlines()]
            codes = [file.execute("SELECT barcode FROM copies WHERE id = ?", key) for key in ids]
            for key in [("records", record_id), *(("copies", r[0]) for c in codes for r in c)]:
                self.last[key] = max(self.last[key], imported_at[import_id])


def _convert_imports(file: Connection) -> None:
    imports = file.execute(
        "SELECT id, file_name, at, undone_at, first_copy_id, last_copy_id FROM imports ORDER BY id"
    ).fetchall()
    logged = [key for (key,) in file.execute("SELECT id FROM log WHERE action = 'import'")]
    if len(logged) != len(imports):
        logged = [0] * len(imports)
    imported_at = {row[0]: log_id for row, log_id in zip(imports, logged, strict=True)}
    work = _Work(file, imported_at) if imports else None
    for import_id, name, at, undone_at, *copies in imports:
        if work is None or undone_at:
            continue
        log_id = imported_at[import_id]
        operation = _begin(file, "import", {"file": name}, at, log_id)
        file.execute("UPDATE imports SET operation_id = ? WHERE id = ?", (operation, import_id))
        added = "id IN (SELECT {} FROM import_entries WHERE import_id = ? AND outcome = 'added')"
        for table, key, where, values in (
            ("records", "id", added.format("record_id"), [import_id]),
            ("members", "id", added.format("member_id"), [import_id]),
            ("copies", "barcode", "id BETWEEN ? AND ?", copies),
            ("serial_issues", "record_id", "copy_id BETWEEN ? AND ?", copies),
        ):
            query = f"SELECT id, {key}, {_FINGERPRINTED[table]} FROM {table} WHERE {where}"
            rows = [
                (operation, table, row[0], _TOUCHED if is_touched else fingerprint_of(row[2:]))
                for row in file.execute(query, values)
                for is_touched in [work.last.get((table, row[1]), 0) > log_id]
            ]
            file.executemany("INSERT INTO operation_changes VALUES (?,?,?,?,NULL)", rows)
        _convert_updates(file, operation, import_id, at)


def _convert_updates(file: Connection, operation: int, import_id: int, at: str) -> None:
    changes: dict[str, dict[int, Images]] = defaultdict(dict)
    query = """
        SELECT record_id, version_id, was_trashed, before FROM import_entries
        WHERE import_id = ? AND outcome = 'updated' ORDER BY position
    """
    for record_id, version_id, was_trashed, lines in file.execute(query, (import_id,)).fetchall():
        if (version_id or was_trashed) and (images := _around(file, record_id, version_id)).after:
            images.before["trashed_at"] = at if was_trashed else None
            images.after["trashed_at"] = None
            changes["records"].setdefault(record_id, images)
        for key, pairs in map(json.loads, lines.splitlines()):
            of_table = changes["copies" if record_id else "members"]
            before, after = of_table.setdefault(key, Images({}, {}))
            for name, (old, new) in pairs.items():
                before.setdefault(name, old)
                after[name] = new
    for table, of_table in changes.items():
        _keep(file, operation, table, of_table)


def _convert_replacement(file: Connection) -> None:
    stored = file.execute("SELECT value FROM settings WHERE key = 'last_replacement'").fetchone()
    logged = "SELECT at, id FROM log WHERE action = 'replace_text' ORDER BY id DESC"
    if stored and (last := json.loads(stored[0])[0]) and (entry := file.execute(logged).fetchone()):
        subject = {"old": last["find"], "new": last["replace"], "count": len(last["versions"])}
        found = {key: _around(file, key, version_id) for key, version_id in last["versions"]}
        changes = {key: images for key, images in found.items() if images.after}
        _keep(file, _begin(file, "replace", subject, *entry), "records", changes)


def _convert_renamings(file: Connection) -> None:
    """Only the renamed fields were kept, which is all that a merge needs."""

    def record(fields: Iterable[list[str] | None]) -> dict[str, str]:
        return {"marc": "\x1e".join([_LEADER, *("".join(field) for field in fields if field)])}

    log_id = file.execute("SELECT max(id) FROM log").fetchone()[0]
    query = "SELECT at, old, new, undoing FROM heading_renamings ORDER BY id"
    for at, old, new, text in file.execute(query).fetchall():
        undoing = json.loads(text)
        subject = {"old": old, "new": new, "count": len(undoing["records"])}
        operation = _begin(file, "rename", subject, at, log_id or 0)
        records = {
            key: Images(record(one[1] for one in fields), record(one[2] for one in fields))
            for key, fields in undoing["records"]
        }
        references = [Images({}, made) for made in undoing["made"]]
        references += [Images(gone, {}) for gone in undoing["gone"]]
        corrections = [
            Images(was, {"name_key": was["name_key"], "heading": new})
            for was in undoing["corrections"]
        ]
        _keep(file, operation, "records", records)
        _keep(file, operation, "heading_references", dict(enumerate(references)))
        _keep(file, operation, "heading_corrections", dict(enumerate(corrections)))
