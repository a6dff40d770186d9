"""SQLite's own check of a file, made to mean the same in every version.

Before 3.44 it does not look inside FTS5 tables. From 3.44.0 to 3.45.0 it tries, and fails where it
may not write. Later ones report them like any other damage.
"""

import sqlite3
from pathlib import Path
from typing import Literal

from app.common.progress import Progress
from app.models.connection import DamagedLibraryError, cancellable, explaining_failures

Soundness = Literal["sound", "index damaged"]

OF_THE_INDEX = "(tbl_name GLOB 'record_search*' OR tbl_name = 'record_terms')"
"""The rows of `sqlite_master` whose content can be worked out again from the records."""
_MOST_FINDINGS = 5


def require_sound(
    connection: sqlite3.Connection, name: Path, progress: Progress, *, quickly: bool = False
) -> Soundness:
    """Damage to the search index alone is no error, since nothing is lost by it.

    The quick way reads every page, but does not compare the indexes with their tables.
    """
    test = "quick_check" if quickly else "integrity_check"

    def any_table_fails(condition: str) -> bool:
        query = f"SELECT quote(name) FROM sqlite_master WHERE type = 'table' AND {condition}"
        tables = connection.execute(query).fetchall()
        return any(_findings(connection, f"{test}({table})") for (table,) in tables)

    with explaining_failures(name), cancellable(connection, progress):
        findings = _findings(connection, f"{test}({_MOST_FINDINGS})")
        if not findings:
            return "sound"
        if all("fts5" in finding.lower() for finding in findings):
            return "index damaged"
        if any_table_fails(OF_THE_INDEX) and not any_table_fails(f"NOT {OF_THE_INDEX}"):
            return "index damaged"
    raise DamagedLibraryError.of(name)


def _findings(connection: sqlite3.Connection, pragma: str) -> list[str]:
    try:
        findings = [text for (text,) in connection.execute(f"PRAGMA {pragma}")]
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code not in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_ERROR):
            raise
        # Without its words: the check broke off, so they may not be all that is wrong.
        return ["unfinished"]
    return [text for text in findings if text != "ok" and "readonly database" not in text]
