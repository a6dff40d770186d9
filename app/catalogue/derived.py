"""Everything that is worked out from a record's MARC: list columns, terms, the search index."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from sqlalchemy.orm import Session

from app.catalogue.collections import collections
from app.catalogue.draft import Draft
from app.catalogue.lists import entries, named
from app.catalogue.search.index_terms import indexable
from app.common.text import words
from app.cutter import call_numbers
from app.cutter.order import shelf_key
from app.marc.call_number import read_call_number
from app.marc.record import Field, Record
from app.marc.summary import summarise
from app.marc.terms import TERM_TAGS, search_text, terms_in
from app.marc.thesis import department_of, level_of
from app.marc.thesis_people import supervisors_of, typed_author
from app.models.library import Library
from app.models.records import SEARCH_COLUMNS

_WORD_BYTES = bytes(byte if bytes([byte]).isalnum() else ord(" ") for byte in range(256)).lower()


class Columns(NamedTuple):
    """Named as in `RecordRow`."""

    level_id: int | None
    department_id: int | None
    year: int | None
    call_number: str
    mark: str
    class_key: str
    shelf_key: str
    author: str
    title: str
    title_key: str


class Number(NamedTuple):
    class_number: str
    mark: str
    whole: str


class Indexed(NamedTuple):
    record_id: int
    record: Record
    numbers: Sequence[str]
    """Its call numbers and barcodes."""


def text_key(text: str) -> str:
    """Equal for texts that differ only in case, accents or punctuation."""
    if text.isascii():  # The same answer, several times sooner.
        return " ".join(text.encode().translate(_WORD_BYTES, b"'`").decode().split())
    return " ".join(words(text))


def place_key(call_number: str, shelf_order: str) -> str:
    """The stored shelf key. Its first letter keeps thesis, Dewey and LC numbers apart."""
    return shelf_order[0] + shelf_key(call_number, shelf_order) if call_number else ""


def number_of(record: Record, shelf_order: str) -> Number:
    class_number, mark = read_call_number(record, shelf_order)
    if class_number and mark:
        return Number(class_number, mark, call_numbers.join(class_number, mark, shelf_order))
    whole = class_number or mark
    return Number(*call_numbers.split(whole, shelf_order), whole) if whole else Number("", "", "")


class Deriver:
    """Reads the library's lists once, so that it can serve a whole import."""

    def __init__(self, library: Library) -> None:
        self.collections = {collection.id: collection for collection in collections(library)}
        self._levels = entries(library, "level")
        self._departments = entries(library, "department")

    def columns(self, draft: Draft) -> Columns:
        record, collection = draft.record, self.collections[draft.collection_id]
        summary = summarise(record)
        number = number_of(record, collection.shelf_order)
        is_thesis = collection.form == "thesis"
        level = named(self._levels, level_of(record)) if is_thesis else None
        department = named(self._departments, department_of(record)) if is_thesis else None
        return Columns(
            level_id=level.id if level else None,
            department_id=department.id if department else None,
            year=summary.year,
            call_number=number.whole,
            mark=number.mark,
            class_key=place_key(number.class_number, collection.shelf_order),
            shelf_key=place_key(number.whole, collection.shelf_order),
            author=(is_thesis and typed_author(record)) or summary.author,
            title=summary.title,
            title_key=text_key(summary.title),
        )


@lru_cache(maxsize=20_000)
def _keyed_terms(field: Field) -> list[tuple[str, str, str]]:
    """Kept, because a catalogue names the same publishers and subjects again and again."""
    return [(kind, key, term) for kind, term in terms_in(field) if (key := text_key(term))]


def add_to_index(session: Session, items: Iterable[Indexed]) -> None:
    """Straight through the driver, because an import comes here with thousands at a time."""
    texts, terms = [], []
    for record_id, record, numbers in items:
        *text, standard_numbers = search_text(record)
        text.append(" ".join(filter(None, [standard_numbers, *numbers])))
        texts.append((record_id, *map(indexable, text)))
        terms += [
            (kind, key, record_id, term)
            for field in record.fields
            if field.tag in TERM_TAGS
            for kind, key, term in _keyed_terms(field)
        ]
        # As typed, titles and all, so that the form can complete them.
        supervisors = ((text_key(name), name) for name in supervisors_of(record))
        terms += [("supervisor", key, record_id, name) for key, name in supervisors if key]
    run = session.connection().exec_driver_sql
    if texts:
        columns, marks = ", ".join(SEARCH_COLUMNS), ", ?" * len(SEARCH_COLUMNS)
        run(f"INSERT INTO record_search (rowid, {columns}) VALUES (?{marks})", texts)
    if terms:
        run(
            "INSERT OR IGNORE INTO record_terms (kind, key, record_id, text) VALUES (?,?,?,?)",
            terms,
        )


def remove_from_index(session: Session, record_ids: Sequence[int]) -> None:
    if record_ids:
        rows = [(record_id,) for record_id in record_ids]
        run = session.connection().exec_driver_sql
        run("DELETE FROM record_search WHERE rowid = ?", rows)
        run("DELETE FROM record_terms WHERE record_id = ?", rows)


def reindex(session: Session, record_id: int) -> None:
    """Call after any change to a record or to its copies' barcodes or call numbers."""
    session.flush()
    run = session.connection().exec_driver_sql
    marc, call_number = run(
        "SELECT marc, call_number FROM records WHERE id = ?", (record_id,)
    ).one()
    copies = run(
        "SELECT barcode, call_number FROM copies WHERE record_id = ? AND trashed_at IS NULL",
        (record_id,),
    )
    numbers = [call_number, *(text for copy in copies for text in copy)]
    remove_from_index(session, [record_id])
    add_to_index(session, [Indexed(record_id, Record.from_stored(marc), numbers)])
