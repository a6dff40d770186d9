"""Four votes choose the classes: similar books, each word, the outline, and the shelves' sizes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from app.assist.class_suggestions.evidence import (
    Clues,
    Neighbour,
    Probe,
    neighbours,
    probe,
    worth_showing,
)
from app.assist.class_suggestions.outline import Keyword, Topic, find_topics, keywords_in, name_of
from app.assist.class_suggestions.shelves import Shelved, Shelves
from app.catalogue.derived import text_key
from app.catalogue.profile import profile
from app.common.i18n import _
from app.models.library import Library

MOST_CLASSES = 3
MOST_SUBJECTS = 3
_MOST_REASONS = 3
_VOTERS = 30
_NEIGHBOURS = 300
_OUTLINE_WEIGHT = 0.3
_SIZE_WEIGHT = 0.4
_WELL_USED_SHARE = 0.01
_UNUSED_CLASS_BOOKS = 0.3
"""A class with no books yet counts as having this many."""
_LIKENESS_FOR_A_SUBJECT = 0.6

Votes = Mapping[str, float]


@dataclass(frozen=True)
class ClassSuggestion:
    class_number: str
    name: str
    """From the outline."""
    full_number: str
    """What its similar books mostly carry, such as `2X4.13` for `2X4`."""
    books: tuple[Shelved, ...]
    because: tuple[str, ...]
    """The titles of those books or, if there are none, one sentence."""
    is_guess: bool
    """Neither a similar book nor the outline speaks for it."""


@dataclass(frozen=True)
class SubjectSuggestion:
    subject: str
    books: tuple[Shelved, ...]


@dataclass(frozen=True)
class Suggestions:
    classes: tuple[ClassSuggestion, ...] = ()
    subjects: tuple[SubjectSuggestion, ...] = ()


def suggest(
    library: Library, clues: Clues, shelf_order: str = "", own_id: int | None = None
) -> Suggestions:
    """The likeliest first. `own_id` is the record being edited, which is no evidence for itself."""
    if not any(map(text_key, [clues.topic, clues.series, *clues.authors])):
        return Suggestions()
    with library.reading():
        shelves = Shelves(library, shelf_order, own_id)
        probes, sizes = probe(shelves, clues), shelves.class_counts()
        similar = neighbours(probes, _NEIGHBOURS)
        shown = worth_showing(similar, probes)
        subjects = _subjects(shelves, shown[:_VOTERS], clues)
        divides_islam = _divides_islam(library, sizes)
    is_lc = shelf_order == "lc" or (bool(sizes) and not any(n[0].isdecimal() for n in sizes))
    keywords = [] if is_lc and shelf_order != "dewey" else keywords_in(clues.topic)
    votes = _added(
        _neighbour_votes(similar[:_VOTERS]),
        _word_votes(probes),
        _outline_votes(keywords, sizes, divides_islam),
        _scaled(sizes, _SIZE_WEIGHT),
    )
    ranked = _ranked(votes)
    # One book has one class, so Dewey and LC are never offered side by side.
    best = [n for n in ranked if n[0].isdecimal() == ranked[0][0].isdecimal()][:MOST_CLASSES]
    return Suggestions(tuple(_explained(number, shown, keywords) for number in best), subjects)


def outline_for(library: Library, typed: str = "") -> list[Topic]:
    """The topics that `typed` finds, without the 2X classes where they are not the custom."""
    with library.reading():
        divides_islam = _divides_islam(library, Shelves(library, "dewey").class_counts())
    return [topic for topic in find_topics(typed) if divides_islam or "X" not in topic.number]


def _divides_islam(library: Library, sizes: Counter[str]) -> bool:
    return profile(library).country == "ID" or any(number.startswith("2X") for number in sizes)


def _neighbour_votes(similar: list[Neighbour]) -> Votes:
    return _scaled(_summed((book.class_number, likeness**2) for likeness, book in similar))


def _word_votes(probes: list[Probe]) -> Votes:
    """A word counts for more when its books stand in few classes."""
    votes = []
    for weight, matches, _is_telling in probes:
        counts = Counter(book.class_number for book in matches.books)
        shares = {number: count / (len(matches.books) + 1) for number, count in counts.items()}
        purity = sum(share**2 for share in shares.values()) ** 0.5
        votes += [(number, weight * purity * share) for number, share in shares.items()]
    return _scaled(_summed(votes))


def _outline_votes(keywords: list[Keyword], sizes: Counter[str], divides_islam: bool) -> Votes:
    """A keyword leans to the classes that this library really uses."""
    votes, total = [], sizes.total() + 1
    for keyword in keywords:
        books = {
            number: sizes[number] or _UNUSED_CLASS_BOOKS * languages
            for number, languages in keyword.classes.items()
            if divides_islam or "X" not in number
        }
        leanings = _scaled({number: count**0.5 for number, count in books.items()})
        for number, leaning in leanings.items():
            use = min(1, books[number] / total / _WELL_USED_SHARE) ** 0.5
            votes.append((number, _OUTLINE_WEIGHT * len(keyword.stems) * leaning * use))
    return _summed(votes)


def _explained(number: str, similar: list[Neighbour], keywords: list[Keyword]) -> ClassSuggestion:
    own = [one for one in similar if one.book.class_number == number][:_VOTERS]
    books = _distinct(one.book for one in own)
    fuller = _ranked(_summed((book.full_number, likeness**4) for likeness, book in own))
    found = [keyword.text for keyword in keywords if number in keyword.classes]
    if books:
        because = tuple(book.title for book in books)
    elif found:
        because = (_("The outline has “{word}” here.").format(word=found[0]),)
    else:
        because = (_("A guess: no book is much like it."),)
    full_number, is_guess = next(iter(fuller), number), not (books or found)
    return ClassSuggestion(number, name_of(number), full_number, books, because, is_guess)


def _subjects(
    shelves: Shelves, similar: list[Neighbour], clues: Clues
) -> tuple[SubjectSuggestion, ...]:
    close = {
        one.book.record_id: one
        for one in similar
        if one.likeness >= _LIKENESS_FOR_A_SUBJECT * similar[0].likeness
    }
    given = set(map(text_key, clues.subjects))
    holders: dict[str, list[Neighbour]] = defaultdict(list)
    texts: dict[str, str] = {}
    for record_id, key, text in shelves.subjects_of(close):
        if key not in given:
            holders[key].append(close[record_id])
            texts.setdefault(key, text)
    votes = {key: sum(one.likeness**2 for one in found) for key, found in holders.items()}
    return tuple(
        SubjectSuggestion(texts[key], _distinct(n.book for n in sorted(holders[key], reverse=True)))
        for key in _ranked(votes)[:MOST_SUBJECTS]
    )


def _distinct(books: Iterable[Shelved]) -> tuple[Shelved, ...]:
    by_title: dict[str, Shelved] = {}
    for book in books:
        by_title.setdefault(text_key(book.title), book)
    return tuple(by_title.values())[:_MOST_REASONS]


def _summed(votes: Iterable[tuple[str, float]]) -> Votes:
    totals: dict[str, float] = defaultdict(float)
    for choice, weight in votes:
        totals[choice] += weight
    return totals


def _added(*votes: Votes) -> Votes:
    return _summed(vote for some in votes for vote in some.items())


def _scaled(votes: Votes, total: float = 1) -> Votes:
    whole = sum(votes.values())
    return {choice: total * weight / whole for choice, weight in votes.items()}


def _ranked(votes: Votes) -> list[str]:
    return sorted(votes, key=lambda choice: (-votes[choice], choice))
