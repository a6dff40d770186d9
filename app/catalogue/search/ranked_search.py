"""Finding records as the user types.

Matches come in tiers, the best first, and each tier is read only as far as it is needed. So the
first page is the start of the whole list, and costs the same however long that list is.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.catalogue.authorities.references import referred_records
from app.catalogue.derived import text_key
from app.catalogue.scans import identify
from app.catalogue.search.filters import NO_FILTERS, Filters
from app.catalogue.search.index_terms import match_expression
from app.catalogue.word_lists import vocabulary
from app.common.progress import Progress, no_progress
from app.common.text import fold, plain_digits
from app.cutter.vocabulary import Vocabulary
from app.models.library import Library
from app.models.quick_reads import quick_rows
from app.models.records import SEARCH_COLUMNS, RecordRow

PAGE = 50

# Weights for title, author, people, subjects, notes and numbers.
_RANK = "bm25(record_search, 8, 10, 3, 4, 1, 10)"
_MATCHING = "SELECT rowid FROM record_search WHERE record_search MATCH ? ORDER BY "
_NEWEST = _MATCHING + "rowid DESC"
_TITLES_BETWEEN = "SELECT id FROM records WHERE title_key >= ? AND title_key < ? ORDER BY title_key"
_BATCH = 250
_MOST_SIFTED_AT_ONCE = 2000
_SHORTEST_QUICK_BEGINNING = 3
_LARGE_LIBRARY = 10_000
_MOST_LOOKED_THROUGH = 3000
_BETWEEN_WORDS = "[^a-z0-9\u00c0-\u1fff\u3040-\U0010ffff]"

_Batches = Generator[Sequence[int] | None, None, None]
"""Ids, a batch at a time. None warns that the next batch may be slow to come."""


@dataclass(frozen=True)
class FirstPage:
    ids: list[int]
    """The start of what `search` gives."""
    is_all: bool


def search(
    library: Library,
    typed: str,
    *,
    trashed: bool = False,
    filters: Filters = NO_FILTERS,
    progress: Progress = no_progress,
    most: int | None = None,
) -> list[int]:
    """The ids of every matching record, best first. A copy's exact barcode comes before all."""
    found: list[int] = []
    with library.reading() as session, closing(_tiers(library, session, typed, filters)) as tiers:
        sift = _sieve(session, filters, trashed)
        for batch in tiers:
            progress(len(found), 0)
            found += sift(batch or ())
            if most is not None and len(found) >= most:
                break
    return found[:most]


def first_page(library: Library, typed: str, filters: Filters = NO_FILTERS) -> FirstPage:
    """Quick enough for the UI thread: it stops short of a page rather than do slow work."""
    found: list[int] = []
    sifted = 0
    with library.reading() as session, closing(_tiers(library, session, typed, filters)) as tiers:
        sift = _sieve(session, filters, trashed=False)
        for batch in tiers:
            if batch is None:
                return FirstPage(found, is_all=False)
            found += sift(batch)
            sifted += len(batch)
            if len(found) >= PAGE or sifted >= _MOST_SIFTED_AT_ONCE:
                return FirstPage(found[:PAGE], is_all=False)
    return FirstPage(found, is_all=True)


def _tiers(library: Library, session: Session, typed: str, filters: Filters) -> _Batches:
    if not typed.strip():
        if filters.conditions():
            yield from _batches(session, "SELECT id FROM records ORDER BY id DESC")
        return
    if scanned := identify(library, typed).record_id:
        yield [scanned]
    if (plain := plain_digits(typed)) != typed:
        # As typed too, because a Jawi title doubles a word with ٢.
        yield from _tiers(library, session, plain, filters)
    lists, key = vocabulary(library), text_key(typed)
    whole = match_expression(typed, lists, whole_words=True)
    if not whole:
        return
    if key:
        yield from _batches(session, _TITLES_BETWEEN, key, key + "\U0010ffff")
    yield from _ranked_if_few(session, f"{{title author numbers}}: ({whole})")
    few, letters = _few_and_letters(session, typed, lists)
    if not few and _has_slow_beginning(session, key):
        yield None
    begun = few or match_expression(typed, lists)
    yield from _beginning_in(session, ("title", "author"), begun, letters)
    yield from _ranked_if_few(session, f"{{title author people subjects}}: ({whole})")
    yield from _beginning_in(session, SEARCH_COLUMNS, begun, letters)
    yield referred_records(library, typed)


def _few_and_letters(session: Session, typed: str, lists: Vocabulary) -> tuple[str, str]:
    """If the words before a last one just begun find few records: their query, and its letters.

    Looking through those few is quicker than having FTS5 gather every word that begins so.
    """
    earlier, _space, letters = fold(typed).strip().rpartition(" ")
    is_plain = letters.isascii() and match_expression(letters, lists) == f'(("{letters}"*))'
    if not is_plain or len(letters) >= _SHORTEST_QUICK_BEGINNING:
        return "", ""
    query = match_expression(earlier, lists)
    if not query or _has_slow_beginning(session, text_key(earlier)):
        return "", ""
    is_many = quick_rows(session, f"{_NEWEST} LIMIT 1 OFFSET {_MOST_LOOKED_THROUGH}", query)
    return ("", "") if is_many else (query, letters)


def _beginning_in(session: Session, columns: Sequence[str], query: str, letters: str) -> _Batches:
    query = f"{{{' '.join(columns)}}}: ({query})"
    if not letters:
        return _batches(session, _NEWEST, query)
    text = " || ".join(f"' ' || {column}" for column in columns)
    sql = _NEWEST.replace(" ORDER BY", f" AND ({text}) GLOB ? ORDER BY")
    return _batches(session, sql, query, f"*{_BETWEEN_WORDS}{letters}*")


def _has_slow_beginning(session: Session, key: str) -> bool:
    """FTS5 gathers every word that begins with one or two letters before it gives any row."""
    if all(len(word) >= _SHORTEST_QUICK_BEGINNING for word in key.split()):
        return False
    return (session.scalar(select(func.max(RecordRow.id))) or 0) > _LARGE_LIBRARY


def _ranked_if_few(session: Session, expression: str) -> Iterator[Sequence[int]]:
    """Scoring many takes long and says little: the newest first will do."""
    with closing(_batches(session, _NEWEST, expression)) as newest:
        first = next(newest, ())
        if 1 < len(first) < _BATCH:
            yield from _batches(session, _MATCHING + _RANK, expression)
        else:
            yield first
            yield from newest


def _batches(session: Session, query: str, *values: str) -> Generator[Sequence[int], None, None]:
    with session.connection().exec_driver_sql(query, values) as rows:
        yield from rows.scalars().partitions(_BATCH)


def _sieve(
    session: Session, filters: Filters, trashed: bool
) -> Callable[[Sequence[int]], list[int]]:
    """Keeps, of each batch, the wanted records that no earlier batch had."""
    ids, conditions = select(RecordRow.id), filters.conditions()
    in_trash = set(session.scalars(ids.where(RecordRow.trashed_at.is_not(None))))
    seen: set[int] = set()

    def sift(batch: Sequence[int]) -> list[int]:
        new = [one for one in batch if one not in seen and (one in in_trash) == trashed]
        seen.update(new)
        if not (new and conditions):
            return new
        passed = set(session.scalars(ids.where(RecordRow.id.in_(new), *conditions)))
        return [one for one in new if one in passed]

    return sift
