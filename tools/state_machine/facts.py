"""What a library file holds, read without any of the product's code."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple


class Thing(NamedTuple):
    kind: str
    id: int

    def __repr__(self) -> str:
        return f"{self.kind} {self.id}"


Facts = dict[Thing, dict[str, Any]]
_IN_MARC = {
    "title": ("245", "a"),
    "author": ("100", "a"),
    "publisher": ("260", "b"),
    "year": ("260", "c"),
    "subject": ("650", "a"),
}
_QUERIES = {
    "title": """
        SELECT id, marc, call_number AS number, trashed_at IS NOT NULL AS trashed, department_id
        FROM records
    """,
    "copy": """
        SELECT id, record_id AS title_id, barcode, location, status,
            trashed_at IS NOT NULL AS trashed, labelled_at IS NOT NULL AS labelled,
            (SELECT member_id FROM loans WHERE copy_id = copies.id AND ended_on IS NULL) AS borrower
        FROM copies
    """,
    "member": "SELECT id, card, name, programme, phone FROM members",
}


def read_facts(path: Path) -> Facts:
    facts: Facts = {}
    with closing(sqlite3.connect(path)) as file:
        file.row_factory = sqlite3.Row
        for kind, query in _QUERIES.items():
            for values in map(dict, file.execute(query)):
                if marc := values.pop("marc", ""):
                    values |= {name: _subfield(marc, *place) for name, place in _IN_MARC.items()}
                facts[Thing(kind, values.pop("id"))] = values
    return facts


def active_holds(path: Path) -> dict[int, int]:
    """The title of each."""
    query = "SELECT id, record_id FROM holds WHERE status IN ('waiting', 'ready')"
    with closing(sqlite3.connect(path)) as file:
        return dict(file.execute(query))


def shares_numbers(path: Path) -> bool:
    """A collection may have learnt from its shelf to put several titles on one number."""
    with closing(sqlite3.connect(path)) as file:
        return bool(file.execute("SELECT 1 FROM collections WHERE policy = 'shared'").fetchone())


def _subfield(marc: str, tag: str, code: str) -> str:
    found = re.search(f"\x1e{tag}[^\x1e]*?\x1f{code}([^\x1e\x1f]*)", marc)
    return found[1].rstrip(" /:;,.") if found else ""
