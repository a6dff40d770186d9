"""The highest numbers that a library has given out, remembered outside its file as well.

Barcodes and receipt numbers are on paper, and ids are in exported files. None may be given again,
even when the file is destroyed or an older one takes its place.
"""

import contextlib
import json
import sqlite3
from collections import Counter
from pathlib import Path

from app.common.errors import RefusedError
from app.common.pc_settings import read_section, section_for, write_section

LAST_BARCODE = "last_barcode"
"""The key of a setting. Every other name here is a table's."""
RECEIPTS = "ledger"

Numbers = Counter[str]
"""A counter for its operators: `a | b` has the higher of each, and `a >= b` compares them all."""


def numbers_in(connection: sqlite3.Connection) -> Numbers:
    numbers = dict(connection.execute("SELECT name, seq FROM sqlite_sequence"))
    for (value,) in connection.execute("SELECT value FROM settings WHERE key = ?", (LAST_BARCODE,)):
        with contextlib.suppress(ValueError, TypeError, LookupError):
            numbers[LAST_BARCODE] = json.loads(value)[0]
    return _usable(numbers)


def go_on_from(connection: sqlite3.Connection, numbers: Numbers) -> None:
    """Inside a transaction. No number is lowered."""
    for name in numbers - numbers_in(connection):
        if name == LAST_BARCODE:
            setting = "INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)"
            connection.execute(setting, (name, json.dumps([numbers[name]])))
        else:
            connection.execute("DELETE FROM sqlite_sequence WHERE name = ?", (name,))
            connection.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", (name, numbers[name]))


def remembered_numbers(path: Path, *, former_too: bool = False) -> Numbers:
    notes = read_section(section_for("numbers", path))
    return _usable(notes.get("highest")) | _usable(notes.get("former") if former_too else None)


def remember_numbers(path: Path, numbers: Numbers) -> None:
    if not numbers <= (known := remembered_numbers(path)):
        _note(path, highest=known | numbers)


def start_numbers_afresh(path: Path) -> None:
    """For a new library in an earlier one's place. Those of the earlier wait for a restore."""
    if remembered_numbers(path):
        _note(path, highest=Counter(), former=remembered_numbers(path, former_too=True))


def _note(path: Path, **numbers: Numbers) -> None:
    section = section_for("numbers", path)
    # The library itself has them, so work goes on without this second record.
    with contextlib.suppress(RefusedError, OSError):
        write_section(section, {**read_section(section), **numbers})


def _usable(stored: object) -> Numbers:
    """What a damaged file holds may be anything."""
    pairs = stored.items() if isinstance(stored, dict) else ()
    return Counter(
        {name: n for name, n in pairs if type(name) is str and type(n) is int and 0 < n < 2**31}
    )
