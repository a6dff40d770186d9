"""Finding what the library already has by a person, in any order and with any titles."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from sqlalchemy.orm import Session

from app.catalogue.derived import text_key
from app.catalogue.house_style.name_words import (
    Likeness,
    ReadName,
    is_common_word,
    likeness,
    read_name,
)
from app.models.quick_reads import quick_rows

_MOST_READ = 200
_LIVE = "JOIN collections c ON c.id = r.collection_id WHERE r.trashed_at IS NULL"
# The exact form is asked for apart, because a common word may match more than is read.
_MENTIONING = f"""r.id IN (
    SELECT * FROM (SELECT rowid FROM record_search WHERE record_search MATCH ?
        ORDER BY rowid DESC LIMIT {_MOST_READ})
    UNION SELECT * FROM (SELECT record_id FROM record_terms WHERE kind = 'name' AND key = ?
        ORDER BY record_id DESC LIMIT {_MOST_READ}))"""
_HEADINGS = f"""SELECT t.text FROM records r CROSS JOIN record_terms t ON t.record_id = r.id {_LIVE}
    AND c.form != 'thesis' AND +t.kind = 'name' AND {_MENTIONING} ORDER BY r.id DESC"""
# A number that the program made from a table says nothing that the table would not say again.
_MARKED = f"""SELECT r.id, r.author, r.title, r.mark FROM records r {_LIVE} AND c.form = ?
    AND r.mark != '' AND r.author != '' AND (r.mark_origin IN ('', 'typed')
        OR r.mark_origin = 'table' AND r.mark NOT GLOB '*[0-9]*')"""
_Found = TypeVar("_Found")


class MarkedBook(NamedTuple):
    record_id: int
    author: str
    title: str
    mark: str


def known_heading(session: Session, forms: Iterable[str]) -> str:
    """The heading that most books and serials have for the person, under any of the forms."""
    for form in dict.fromkeys(forms):
        name = read_name(form)
        if not name.main_keys:
            continue
        rows = quick_rows(session, _HEADINGS, _query("{author people}", name), text_key(form))
        found = _closest(name, [str(text) for (text,) in rows], str, Likeness.SAME)
        # Without her dates, there is no telling which of two namesakes she means.
        if found and len({read_name(text).dates for text in found} - {""}) < 2:
            return Counter(found).most_common(1)[0][0]
    return ""


def books_by(session: Session, form: str, heading: str) -> list[MarkedBook]:
    """The person's marked books in collections of that form, newest first."""
    name = read_name(heading)
    if not name.main_keys:
        return []
    sql = f"{_MARKED} AND {_MENTIONING} ORDER BY r.id DESC"
    rows = quick_rows(session, sql, form, _query("author", name), text_key(heading))
    return _own(name, [MarkedBook(*row) for row in rows])


class WholeShelf:
    """`books_by` for many names in turn. It needs no search index, which a preview lacks."""

    def __init__(self, session: Session, form: str) -> None:
        self._books: dict[str, list[MarkedBook]] = defaultdict(list)
        self._authors: dict[str, set[str]] = defaultdict(set)
        for book in map(MarkedBook._make, quick_rows(session, _MARKED, form)):
            self._books[book.author].append(book)
        for author in self._books:
            for word in text_key(author).split():
                self._authors[word].add(author)

    def books_by(self, heading: str) -> list[MarkedBook]:
        if not self._books or not (name := read_name(heading)).main_keys:
            return []
        authors = set.intersection(*(self._authors.get(word, set()) for word in _sought(name)))
        likeliest = sorted(authors, key=lambda author: (len(author), author))[:_MOST_READ]
        books = (book for author in likeliest for book in self._books[author][-_MOST_READ:])
        return _own(name, sorted(books, reverse=True))


def _sought(name: ReadName) -> list[str]:
    """Muhammad may be only an initial on the shelf, so it is left out if two words remain."""
    rare = [key for key in name.main_keys if not is_common_word(key)]
    return rare if len(rare) > 1 else name.main_keys


def _query(columns: str, name: ReadName) -> str:
    return " AND ".join(f'{columns}: "{word}"' for word in _sought(name))


def _own(name: ReadName, books: list[MarkedBook]) -> list[MarkedBook]:
    return _closest(name, books, lambda book: book.author, Likeness.OTHER_INITIALS)


def _closest(
    name: ReadName, found: list[_Found], heading_of: Callable[[_Found], str], enough: Likeness
) -> list[_Found]:
    """Those that are `enough` alike; failing that, the likest."""
    rated = [(likeness(name, read_name(heading_of(one))), one) for one in found]
    best = max((rating for rating, _one in rated), default=Likeness.NONE)
    return [one for rating, one in rated if rating and rating >= min(best, enough)]
