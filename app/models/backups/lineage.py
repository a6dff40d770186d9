"""Which of two files holds work that the other lacks. Their logs tell, whatever the clock said."""

import sqlite3
from typing import Any

LogEntry = tuple[Any, ...]

_ENTRIES = "SELECT id, at, action, record_id, detail FROM log"


def last_entry(connection: sqlite3.Connection, *actions: str) -> LogEntry | None:
    """Of one of these actions, if any are named."""
    among = f" WHERE action IN ({', '.join('?' * len(actions))})" if actions else ""
    query = f"{_ENTRIES}{among} ORDER BY id DESC LIMIT 1"
    entry: LogEntry | None = connection.execute(query, actions).fetchone()
    return entry


def has_entry(connection: sqlite3.Connection, entry: LogEntry | None) -> bool:
    if entry is None:
        return True
    return bool(connection.execute(f"{_ENTRIES} WHERE id = ?", entry[:1]).fetchone() == entry)


def continues(later: sqlite3.Connection, earlier: sqlite3.Connection) -> bool:
    """Whether `later` has been through everything that `earlier` has."""
    return has_entry(later, last_entry(earlier))
