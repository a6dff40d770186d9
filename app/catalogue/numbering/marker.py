"""A record's mark as this library would make it, and whether the one that it has still fits."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import product

from app.catalogue.collections import Collection
from app.catalogue.derived import text_key
from app.catalogue.house_style.filing_word import (
    BODIES_LAST,
    FILES_UNDER,
    HABIT_REASONS,
    POINTED,
    pointed_word,
    word_by_habit,
)
from app.catalogue.house_style.name_words import read_name
from app.catalogue.house_style.namesakes import MarkedBook, WholeShelf, books_by
from app.catalogue.word_lists import vocabulary
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.cutter.entry import latin_words
from app.cutter.mark_reading import Digits, Letters, is_near, name_part, read_mark, word_with
from app.cutter.proposal import Proposal, Request
from app.cutter.schemes import SCHEMES, propose
from app.cutter.schemes.letters import CASES
from app.marc.record import Record
from app.marc.summary import summarise
from app.models.library import Library
from app.models.quick_reads import quick_rows, quick_value

_BORROWED = re.compile(r"[A-Za-z]{2,}\d")
_TITLE_WORDS = 3
_ANY_POINTED = "SELECT 1 FROM settings WHERE key > ? AND key < ? LIMIT 1"
_CORRECTED = "SELECT heading FROM heading_corrections WHERE heading_key = ?"


class Misfit(StrEnum):
    NAME = "name"
    """The mark comes from neither the author nor the title."""
    SCHEME = "scheme"
    """It is the book's own, but has digits on a shelf of letters, or the other way round."""


@dataclass(frozen=True)
class _Filing:
    word: str = ""
    why: str = ""


class Marker:
    """Reads the library's lists once. With `many`, also the shelf, to serve a whole import."""

    def __init__(self, library: Library, *, many: bool = False) -> None:
        self._library, self._many, self.lists = library, many, vocabulary(library)
        self._shelves: dict[str, WholeShelf] = {}

    def propose(
        self, home: Collection, record: Record, own_id: int | None = None, filed_under: str = ""
    ) -> Proposal:
        """The table's mark for the word that the name goes under. Refuses as the schemes do.

        Her own choice of word comes first, then the name's other books, then the shelf's habit.
        """
        summary = summarise(record)
        request = Request(
            summary.heading, summary.title, summary.language, self.lists, home.options
        )
        plain = propose(home.scheme, request)
        if not summary.heading:
            return plain
        filing = self._chosen(summary.heading, filed_under)
        filing = filing or self._as_before(home, request, plain, own_id)
        if filing is None and record.first("100"):
            filing = self._by_habit(home, summary.heading)
        elif filing is None:
            filing = _body_by_habit(home, summary.heading)
        if filing is None:
            return plain
        found = plain
        if filing.word not in ("", plain.filing_key.split()[0]):
            found = propose(home.scheme, replace(request, filed_under=filing.word))
        return replace(found, steps=(filing.why, *found.steps)) if filing.why else found

    def word_giving(self, home: Collection, heading: str, mark: str) -> str:
        """The word of a heading that the mark was made from, if any."""
        main = read_name(heading).main_keys
        request = Request(heading, "", "", self.lists, home.options)
        made = {}
        for word in (word for word in latin_words(heading) if word in main):
            with suppress(RefusedError):
                made[word] = propose(home.scheme, replace(request, filed_under=word)).mark
        exact = (word for word in made if name_part(mark).startswith(name_part(made[word])))
        return next(exact, "") or next((word for word in made if is_near(mark, made[word])), "")

    def misfit(
        self,
        home: Collection,
        author: str,
        title: str,
        mark: str,
        origin: str = "",
        filing_key: str = "",
    ) -> Misfit | None:
        """What is wrong with a mark, from the columns of its record. Any word may have given it.

        A mark that cannot be judged, such as a date or one for a name in Jawi, passes.
        """
        found = read_mark(mark)
        if found is None:
            return Misfit.NAME if _BORROWED.match(mark) else None
        is_as_made = origin == "table" and filing_key.partition(" ")[0] in text_key(author).split()
        if is_as_made or not any(word.isalpha() for word in latin_words(author or title)):
            belongs = True
        elif isinstance(found, Letters):
            belongs = self._are_own_letters(home, found, author, title, origin)
        else:
            belongs = self._is_own_number(home, found, author, title, origin)
        if not belongs:
            return Misfit.NAME
        return Misfit.SCHEME if isinstance(found, Letters) != (home.scheme == "letters") else None

    def _are_own_letters(
        self, home: Collection, found: Letters, author: str, title: str, origin: str
    ) -> bool:
        made = self._table_marks(home, ["letters"], author, title)
        # Earlier versions kept order by taking a neighbour's title letter too.
        is_ours = origin == "extended" and author and found.title and _opening(title)[:1].isalpha()
        if is_ours and not word_with(found.title[0], _opening(title)):
            return False
        return (
            bool(word_with(found.name, author) or word_with(found.name, _opening(title)))
            or any(is_near(found.name, mark) for mark in made)
            or _usual_letters(self._books_by(home, author))[0] == found.name.lower()
        )

    def _is_own_number(
        self, home: Collection, found: Digits, author: str, title: str, origin: str
    ) -> bool:
        # Another library's table may give any digits.
        if origin in ("", "typed") and word_with(found.initial, f"{author} {_opening(title)}"):
            return True
        tables = dict.fromkeys(name for name in (home.scheme, *SCHEMES) if name != "letters")
        made = self._table_marks(home, list(tables), author, title)
        if origin == "table":
            return any(name_part(mark) == found.number.lower() for mark in made)
        return any(is_near(found.number, mark) for mark in made)

    def _table_marks(
        self, home: Collection, schemes: list[str], author: str, title: str
    ) -> Iterator[str]:
        """For the heading, for each of its words, and for the title in each likely language."""
        asked = [Request(author, title, "", self.lists, home.options)]
        asked += [replace(asked[0], filed_under=word) for word in latin_words(author)]
        asked += [replace(asked[0], heading="", language=code) for code in ("ind", "may", "eng")]
        for scheme, request in product(schemes, asked):
            with suppress(RefusedError):
                yield propose(scheme, request).mark

    def _chosen(self, heading: str, word: str) -> _Filing | None:
        if not word and self._has_pointed:
            with self._library.reading() as session:
                word = pointed_word(session, read_name(heading))
        if word not in latin_words(heading):
            return None
        why = _("You chose to file this name under “{word}”.")
        return _Filing(word, why.format(word=word.capitalize()))

    @cached_property
    def _has_pointed(self) -> bool:
        with self._library.reading() as session:
            return bool(quick_value(session, _ANY_POINTED, POINTED, POINTED + "\U0010ffff"))

    def _as_before(
        self, home: Collection, request: Request, plain: Proposal, own_id: int | None
    ) -> _Filing | None:
        books = [book for book in self._books_by(home, request.heading) if book.record_id != own_id]
        shown, count = _usual_letters(books)
        word = word_with(shown, request.heading) if shown else ""
        if shown and not word and home.scheme == "letters":
            word = shown
        if word:
            shown = CASES.get(home.options.get("style", ""), str.upper)(shown)
        elif home.scheme != "letters":
            word, count = _usual_word(home.scheme, request, plain, books)
            shown = f"“{word.capitalize()}”"
        if not word:
            return None
        why = ngettext(
            "The library has {count} title by this name under {word}.",
            "The library has {count} titles by this name under {word}.",
            count,
        )
        return _Filing(word, why.format(count=count, word=shown))

    def _by_habit(self, home: Collection, heading: str) -> _Filing | None:
        habit = home.options.get(FILES_UNDER, "")
        if not habit or not (word := word_by_habit(heading, habit)):
            return None
        with self._library.reading() as session:
            is_hers = (heading,) in quick_rows(session, _CORRECTED, text_key(heading))
        why = "" if read_name(heading).is_inverted else _(HABIT_REASONS[habit])
        return None if is_hers else _Filing(word, why)

    def _books_by(self, home: Collection, heading: str) -> list[MarkedBook]:
        if self._many and home.form in self._shelves:
            return self._shelves[home.form].books_by(heading)
        with self._library.reading() as session:
            if not self._many:
                return books_by(session, home.form, heading)
            self._shelves[home.form] = WholeShelf(session, home.form)
        return self._shelves[home.form].books_by(heading)


def _opening(title: str) -> str:
    """Enough words to reach past an article."""
    return " ".join(latin_words(title)[:_TITLE_WORDS])


def _body_by_habit(home: Collection, heading: str) -> _Filing | None:
    is_last = home.options.get(BODIES_LAST) and home.options.get(FILES_UNDER, "").startswith("last")
    if not is_last or not (main := read_name(heading).main_keys):
        return None
    return _Filing(main[-1], _("This library files organisations under their last word."))


def _usual_letters(books: list[MarkedBook]) -> tuple[str, int]:
    """The letters that most of a name's books have, and how many have them.

    Letters that are not the name's own may be a slip, so they count only where most books agree.
    """
    own: Counter[str] = Counter()
    other: dict[str, set[str]] = {}
    for book in books:
        if isinstance(found := read_mark(book.mark), Letters):
            letters = found.name.lower()
            if word_with(letters, book.author):
                own[letters] += 1
            elif len(letters) == 3 and not word_with(letters, book.title):
                other.setdefault(letters, set()).add(text_key(book.title))
    for letters, titles in other.items():
        if len(titles) > max(1, len(books) / 2):
            return letters, len(titles)
    return next(iter(own.most_common(1)), ("", 0))


def _usual_word(
    scheme: str, request: Request, plain: Proposal, books: list[MarkedBook]
) -> tuple[str, int]:
    """The word whose Cutter number most of a name's books have, if it is not the heading's."""
    marks = [book.mark for book in books if isinstance(read_mark(book.mark), Digits)]
    best, most = "", sum(is_near(mark, plain.mark) for mark in marks)
    for word in read_name(request.heading).main_keys if most < len(marks) else ():
        wanted = propose(scheme, replace(request, filed_under=word)).mark
        if (count := sum(is_near(mark, wanted) for mark in marks)) > most:
            best, most = word, count
    return best, most
