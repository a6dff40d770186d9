"""What the shelves say about a book: each of its words, and the books most like it."""

import heapq
import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from app.assist.class_suggestions.shelves import Matches, Shelved, Shelves
from app.assist.class_suggestions.stems import SMALL_WORDS, beginnings
from app.common.text import words

_MOST_WORDS = 16
_LONGEST_TEXT = 1000
_RELATIVES_WEIGHT = 1.5
_AUTHOR_WEIGHT = 4.0
_SERIES_WEIGHT = 2.0
_LENGTH_PENALTY = 0.3


@dataclass(frozen=True)
class Clues:
    title: str
    authors: tuple[str, ...] = ()
    series: str = ""
    subjects: tuple[str, ...] = ()

    @property
    def topic(self) -> str:
        return " ".join([self.title[:_LONGEST_TEXT], *self.subjects])[: 2 * _LONGEST_TEXT]


class Probe(NamedTuple):
    weight: float
    """Greater for a rarer word."""
    matches: Matches
    is_telling: bool
    """False for a word such as `untuk`, which sways a vote a little but explains nothing."""


class Neighbour(NamedTuple):
    likeness: float
    book: Shelved


def probe(shelves: Shelves, clues: Clues) -> list[Probe]:
    probes = []
    for (expression, is_telling), weight in _expressions(clues).items():
        matches = shelves.matching(expression)
        if matches.books:
            rarity = math.log(1 + shelves.size / len(matches.ids))
            probes.append(Probe(weight * rarity, matches, is_telling))
    return probes


def neighbours(probes: list[Probe], count: int) -> list[Neighbour]:
    """The likest first."""
    books = {book.record_id: book for one in probes for book in one.matches.books}
    shared: dict[int, float] = defaultdict(float)
    for weight, matches, _is_telling in probes:
        for record_id in matches.ids.intersection(books):
            shared[record_id] += weight
    found = (
        Neighbour(shared[book.record_id] / (book.title.count(" ") + 2) ** _LENGTH_PENALTY, book)
        for book in books.values()
    )
    return heapq.nlargest(count, found)


def worth_showing(similar: list[Neighbour], probes: list[Probe]) -> list[Neighbour]:
    telling = [one.matches.ids for one in probes if one.is_telling]
    return [one for one in similar if any(one.book.record_id in ids for ids in telling)]


def _expressions(clues: Clues) -> dict[tuple[str, bool], float]:
    """The weight of each (FTS5 query, is it telling). Only quoted letters and digits get out."""
    found: dict[tuple[str, bool], float] = defaultdict(float)
    topic = list(dict.fromkeys(words(clues.topic)))[:_MOST_WORDS]
    for word in topic:
        is_telling = word not in SMALL_WORDS
        found[f'{{title subjects}}: "{word}"', is_telling] += 1
        relatives = " OR ".join(f'"{start}"*' for start in beginnings(word)) or f'"{word}"'
        found[f"{{title subjects}}: ({relatives})", is_telling] += _RELATIVES_WEIGHT
    if len(title := words(clues.title[:_LONGEST_TEXT])) > 1:
        # However common its words are, another edition of the book must be among those read.
        found[f"title: ({_all_of(title)})", True] += 1
    for author in clues.authors[:3]:
        if name := [word for word in words(author) if len(word) > 1 and word.isalpha()]:
            found[f"{{author people}}: ({_all_of(name)})", True] += _AUTHOR_WEIGHT
    if series := words(clues.series):
        found[f'title: "{" ".join(series[:_MOST_WORDS])}"', True] += _SERIES_WEIGHT
    return found


def _all_of(wanted: list[str]) -> str:
    return " AND ".join(f'"{word}"' for word in wanted[:_MOST_WORDS])
