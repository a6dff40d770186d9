"""The site's data, in small files, so that a phone fetches only what one search needs."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from sqlalchemy import select

from app.catalogue.description import description_of
from app.catalogue.lists import Kind, entries
from app.catalogue.record_rows import Listed, listed, record_ids
from app.catalogue.search import old_spelling
from app.catalogue.search.index_terms import MOST_QUERY_WORDS, indexed_words, spelling_groups
from app.catalogue.word_lists import vocabulary
from app.common.progress import Progress
from app.common.text import APOSTROPHES, fold
from app.marc.record import Record
from app.marc.terms import search_text
from app.models.library import Library
from app.models.records import RecordRow

RECORDS_A_FILE = 40
WORD_FILES = 251
_KINDS: tuple[Kind, ...] = ("type", "level", "department")
_LETTERS_WITHOUT_ACCENTS = "øđðłıæœþħßς"


class Contents:
    """A record is known on the site by its place in shelf order."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._ids = record_ids(library)
        self.count = len(self._ids)
        # Arrays, because a large catalogue has millions of places.
        self._places: dict[str, array[int]] = defaultdict(lambda: array("I"))
        self._columns: dict[str, list[int]] = {name: [] for name in (*_KINDS, "year", "available")}

    def files(self, progress: Progress) -> Iterator[tuple[str, Any]]:
        """Each file's name and data. Call it inside one `library.reading()`."""
        for number, start in enumerate(range(0, self.count, RECORDS_A_FILE)):
            progress(start, self.count)
            yield f"records-{number}", self._records(start)
        shares: list[list[str]] = [[] for _file in range(WORD_FILES)]
        for word in self._places:
            shares[_file_of(word)].append(word)
        for number, share in enumerate(shares):
            progress(self.count, self.count)
            yield f"words-{number}", {word: _steps(self._places[word]) for word in share}
        yield "filters", self._columns

    def settings(self) -> dict[str, Any]:
        """What the page needs at once. Call it after `files`."""
        used = {kind: set(self._columns[kind]) for kind in _KINDS}
        return {
            "count": self.count,
            "recordsAFile": RECORDS_A_FILE,
            "wordFiles": WORD_FILES,
            "mostWords": MOST_QUERY_WORDS,
            "lists": {
                kind: [(e.id, e.name) for e in entries(self._library, kind) if e.id in used[kind]]
                for kind in _KINDS
            },
            "apostrophes": APOSTROPHES,
            "plainLetters": {letter: fold(letter) for letter in _LETTERS_WITHOUT_ACCENTS},
            "spellings": spelling_groups(vocabulary(self._library).spellings),
            "olderAndNewer": old_spelling.OLDER_AND_NEWER,
            "shortestRespelt": old_spelling.SHORTEST_RESPELT,
            "shortestRespeltBeginning": old_spelling.SHORTEST_RESPELT_BEGINNING,
            "mostMixtures": old_spelling.MOST_MIXTURES,
        }

    def _records(self, start: int) -> list[dict[str, Any]]:
        ids = self._ids[start : start + RECORDS_A_FILE]
        with self._library.reading() as session:
            rows = {
                r.id: r for r in session.scalars(select(RecordRow).where(RecordRow.id.in_(ids)))
            }
        found = []
        for place, item in enumerate(listed(self._library, ids), start):
            row = rows[item.id]
            record = Record.from_stored(row.marc)
            values = (row.material_type_id, row.level_id, row.department_id, row.year)
            for column, value in zip(self._columns.values(), (*values, item.on_shelf), strict=True):
                column.append(value or 0)
            # A shelf key's first letter keeps thesis, Dewey and LC numbers apart.
            shown = _shown(item, record) | {"run": row.shelf_key[:1]}
            found.append(shown)
            self._index(place, shown, record)
        return found

    def _index(self, place: int, shown: dict[str, Any], record: Record) -> None:
        """Notes are not shown and so not indexed: the words alone could give one away."""
        text = search_text(record)
        leading = set(indexed_words(f"{text.title} {text.author} {shown['number']}"))
        facts = (value for _caption, value in shown["facts"])
        others = " ".join([text.people, text.subjects, text.numbers, shown["summary"], *facts])
        for word in leading.union(indexed_words(others)):
            # An odd number marks a word of the title, author or call number.
            self._places[word].append(place * 2 + (word in leading))


def _steps(places: Iterable[int]) -> list[int]:
    """Steps from one place to the next are shorter to write than the places."""
    return [b - a for a, b in pairwise([0, *places])]


def _shown(item: Listed, record: Record) -> dict[str, Any]:
    description = description_of(record)
    return {
        "title": item.title,
        "byline": " · ".join(filter(None, [item.author, item.material_type, str(item.year or "")])),
        "number": item.call_number,
        "availability": item.availability,
        "onShelf": item.on_shelf > 0,
        "facts": description.facts,
        "summary": description.summary,
    }


def _file_of(word: str) -> int:
    """By its first two letters, so that words which begin alike lie together. As in search.js."""
    return (ord(word[0]) * 31 + (ord(word[1]) if len(word) > 1 else 0)) % WORD_FILES
