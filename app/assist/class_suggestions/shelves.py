"""Reading the classed books through the search index, so that there is no model to keep fresh."""

import json
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from sqlalchemy import func, select

from app.catalogue.collections import collections
from app.cutter.order import CLASS_PATTERNS
from app.marc.book import classes
from app.marc.record import Record
from app.models.library import Library
from app.models.log import LogRow
from app.models.records import RecordRow, TermRow

_BOOKS_PER_PROBE = 150
_BOOKS_COUNTED = 5000
_UNNUMBERED = "class_key NOT GLOB '*[0-9][0-9][0-9]*'"
_COLUMNS = f"id, title, call_number, collection_id, CASE WHEN {_UNNUMBERED} THEN marc END"


class Shelved(NamedTuple):
    record_id: int
    title: str
    call_number: str
    class_number: str
    """Three digits, LC's letters and whole number, or a letter class such as `F`."""
    full_number: str


class Matches(NamedTuple):
    ids: frozenset[int]
    """Every record that matches, classed or not."""
    books: list[Shelved]
    """The newest classed books among them."""


class Shelves:
    """The books that file in one order, or in any if that is empty. Use it inside one reading."""

    def __init__(self, library: Library, shelf_order: str, own_id: int | None = None) -> None:
        self._library, self._shelf_order, self._own_id = library, shelf_order, own_id
        self._orders = {
            home.id: home.shelf_order
            for home in collections(library)
            if home.form != "thesis" and shelf_order in ("", home.shelf_order)
        }
        homes = ", ".join(map(str, self._orders))
        self._is_usable = f"trashed_at IS NULL AND collection_id IN ({homes})"
        with library.reading() as session:
            self._session = session
            self.size = session.scalar(select(func.max(RecordRow.id))) or 0

    def matching(self, expression: str) -> Matches:
        query = "SELECT json_group_array(rowid) FROM record_search WHERE record_search MATCH ?"
        ids = json.loads(self._rows(query, expression)[0][0])
        ids.sort(reverse=True)
        # CROSS JOIN keeps the order of the list, and LIMIT then stops the reading early.
        newest = self._books(
            f"FROM (SELECT value FROM json_each(?)) CROSS JOIN records ON id = value"
            f" WHERE {self._is_usable} LIMIT {_BOOKS_PER_PROBE}",
            json.dumps(ids),
        )
        return Matches(frozenset(ids), [b for b in newest if b.record_id != self._own_id])

    def class_counts(self) -> Counter[str]:
        with self._library.reading() as session:
            last_change = session.scalar(select(func.max(LogRow.id)))
        return _class_counts(self._library, self._shelf_order, (last_change, self.size))

    def even_sample(self) -> list[Shelved]:
        step = self.size // _BOOKS_COUNTED + 1
        return self._books(f"FROM records WHERE id % ? = 0 AND {self._is_usable}", step)

    def subjects_of(self, record_ids: Iterable[int]) -> list[tuple[int, str, str]]:
        """Each as (record, key, text)."""
        terms = select(TermRow.record_id, TermRow.kind, TermRow.key, TermRow.text)
        rows = self._session.execute(terms.where(TermRow.record_id.in_(list(record_ids))))
        return [(record_id, key, text) for record_id, kind, key, text in rows if kind == "subject"]

    def _books(self, source: str, parameter: object) -> list[Shelved]:
        books = []
        for record_id, title, call_number, home, marc in self._rows(
            f"SELECT {_COLUMNS} {source}", parameter
        ):
            order = self._orders[home]
            found = class_in(call_number, order)
            if found is None and marc:
                found = class_in(classes.read_class(Record.from_stored(marc), order), order)
            if found is not None:
                books.append(Shelved(record_id, title, call_number, *found))
        return books

    def _rows(self, query: str, parameter: object) -> Any:
        return self._session.connection().exec_driver_sql(query, (parameter,)).all()


@lru_cache(maxsize=2)
def _class_counts(library: Library, shelf_order: str, state: object) -> Counter[str]:
    """`state` differs after any change to the library, so a stale count is never used."""
    return Counter(book.class_number for book in Shelves(library, shelf_order).even_sample())


@lru_cache(maxsize=8192)
def class_in(call_number: str, order: str) -> tuple[str, str] | None:
    """The class and the full number: `R 2x4.13 THA t` gives `2X4` and `2X4.13`."""
    found = CLASS_PATTERNS[order].match(call_number)
    if order == "lc":
        if found is None:
            return None
        head = found["letters"].upper() + found["whole"]
        return head, f"{head}.{found['decimals']}" if found["decimals"] else head
    if found is None or not (found["islam"] or len(found["whole"]) == 3):
        letters = call_number.upper().partition(" ")[0]
        return (letters, letters) if letters.isalpha() and classes.is_dewey(letters) else None
    head = found["whole"] or f"2X{found['islam']}"
    decimals = "".join(filter(str.isdecimal, found["decimals"] or ""))
    return head, f"{head}.{decimals}" if decimals else head
