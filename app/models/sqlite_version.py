"""What Panggil needs of the SQLite that Python was built with."""

import sqlite3
from contextlib import closing
from functools import cache

from app.common.errors import RefusedError
from app.common.i18n import _

OLDEST = (3, 35)
"""It brought RETURNING."""


@cache
def require_usable_sqlite() -> None:
    if sqlite3.sqlite_version_info < OLDEST or not _has_extensions():
        message = _(
            "Panggil needs SQLite {oldest} or later, with FTS5 and JSON. This Python has SQLite "
            "{found}. Install a newer Python. The library was left untouched."
        )
        oldest = ".".join(map(str, OLDEST))
        raise RefusedError(message.format(oldest=oldest, found=sqlite3.sqlite_version))


def _has_extensions() -> bool:
    try:
        with closing(sqlite3.connect(":memory:")) as connection:
            connection.execute("SELECT fts5_source_id() FROM json_each('[1]')")
    except sqlite3.OperationalError:
        return False
    return True
