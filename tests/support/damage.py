"""Looking into library files, and spoiling them."""

import sqlite3
from contextlib import closing

PAGE = 4096


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def titles(path):
    return [title for (title,) in sql(path, "SELECT title FROM records ORDER BY id")]


def spoil_page(path, name="ix_records_title_key"):
    """Overwrite the first page of a table or index, in a library that is closed."""
    ((page,),) = sql(path, f"SELECT rootpage FROM sqlite_master WHERE name = '{name}'")
    with path.open("r+b") as file:
        file.seek((page - 1) * PAGE)
        file.write(b"\xff" * PAGE)


def _cut(end):
    return lambda path: path.write_bytes(path.read_bytes()[:end])


INDEX_DAMAGE = {
    "its words gone": lambda path: sql(path, "DELETE FROM record_search_data WHERE id > 10"),
    "its outline garbled": lambda path: sql(
        path, "UPDATE record_search_data SET block = x'00000000ffffffff7f' WHERE id = 10"
    ),
    "its settings gone": lambda path: sql(path, "DELETE FROM record_search_config"),
    "a page of its words": lambda path: spoil_page(path, "record_search_data"),
    "a page of its text": lambda path: spoil_page(path, "record_search_content"),
    "a page of its terms": lambda path: spoil_page(path, "record_terms"),
}

DAMAGE = {
    "a spoilt page": spoil_page,
    "cut off": _cut(3 * PAGE),
    "its last bytes gone": _cut(-10),
    "emptied": _cut(0),
    "no header": lambda path: path.write_bytes(bytes(200) + path.read_bytes()[200:]),
    "a letter": lambda path: path.write_bytes(b"Tuan,\n" * 900),
    "missing": lambda path: path.unlink(),
}
