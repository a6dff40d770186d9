"""Working out how a collection is numbered from the numbers that it has."""

import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import sqrt
from typing import Any, NamedTuple

from sqlalchemy.orm import Session

from app.catalogue.collections import Collection
from app.catalogue.house_style.filing_word import (
    BODIES_LAST,
    FILES_UNDER,
    ends_with_father,
    family_name,
)
from app.catalogue.house_style.name_words import ReadName, read_name
from app.common.errors import RefusedError
from app.cutter import call_numbers
from app.cutter.fitting import SHARED
from app.cutter.mark_reading import Digits, Letters, read_mark, word_with
from app.cutter.order import CLASS_PATTERNS
from app.cutter.proposal import Request
from app.cutter.schemes import SCHEMES, propose
from app.cutter.schemes.letters import CASES
from app.marc.book.classes import is_dewey, order_of_class
from app.marc.headings.rules import guess_kind
from app.models.quick_reads import quick_rows, quick_value

FEWEST = 3
"""Fewer books than this are no habit."""
_MOST_READ = 1000
_MOST_NAMES = 200
_DELIBERATE = 0.2
"""A title letter is often left off in haste, but nobody adds one by accident."""
_SURE = 4
"""Standard deviations."""
_NEARLY_ALL = 0.9
_LINK = re.compile(r"\b(?:bin|binti|bte?|a/[lp])\b", re.IGNORECASE)
_IDS = "SELECT id FROM records WHERE collection_id = ? AND mark != '' AND trashed_at IS NULL"
_BOOKS = """SELECT id, author, title, call_number, mark, mark_origin IN ('', 'typed')
    FROM records WHERE id IN ({})"""
_SHARING = """SELECT count(*) FROM records r WHERE id IN ({}) AND EXISTS (SELECT 1 FROM records o
    WHERE o.shelf_key = r.shelf_key AND +o.title_key != r.title_key AND o.trashed_at IS NULL)"""


class ShelfBook(NamedTuple):
    record_id: int
    author: str
    title: str
    call_number: str
    mark: str
    is_by_hand: bool
    """Imported or typed, and not made by this program."""


def sample_of(session: Session, home: Collection) -> list[ShelfBook]:
    """Marked books from all over the collection; always the same ones for the same shelf."""
    ids = [record_id for (record_id,) in quick_rows(session, _IDS, home.id)]
    ids = random.Random(0).sample(ids, min(len(ids), _MOST_READ))
    found = {row[0]: ShelfBook(*row) for row in quick_rows(session, _BOOKS.format(_listed(ids)))}
    return [found[key] for key in ids if _is_in_its_order(found[key], home.shelf_order)]


def learn(session: Session, home: Collection, books: Sequence[ShelfBook]) -> Collection | None:
    """`home` as its books are numbered; None if too few of them show a cataloguer's hand."""
    own = [book for book in books if not book.is_by_hand or _is_from_its_name(book)]
    lettered = [book for book in own if isinstance(read_mark(book.mark), Letters)]
    numbered = [book for book in own if isinstance(read_mark(book.mark), Digits)]
    most = lettered if len(lettered) > len(numbered) else numbered
    by_hand = [book for book in most if book.is_by_hand]
    if len(by_hand) < FEWEST or len(own) < len(books) * _DELIBERATE:
        return None
    sharing = quick_value(session, _SHARING.format(_listed([book.record_id for book in most])))
    if most is lettered:
        scheme, options = "letters", _letter_options(most)
        lengthened = sum(len(mark.title) > 1 for mark in _letters_of(most))
        policy = "table" if lengthened > sharing else SHARED
    else:
        scheme, options = _table_of(home, most[:_MOST_NAMES]), _number_options(most)
        is_shared = home.form != "thesis" and sharing >= max(2 * FEWEST, len(most) / 20)
        policy = SHARED if is_shared else SCHEMES[scheme].default_policy
    # She types a mark where the program's was wrong, so a few of those say little of the rest.
    habit = _habit(by_hand) if len(by_hand) >= len(most) * _DELIBERATE else ""
    if habit.startswith("last") or (habit and scheme == "letters"):
        options[FILES_UNDER] = habit
    if habit.startswith("last"):
        ends = Counter(_end_of(*filed) for filed in _filed_names(by_hand, people=False))
        if ends["last"] > max(ends["first"], FEWEST - 1):
            options[BODIES_LAST] = True
    usual = [p for p, count in prefixes(home, most).items() if count >= len(most) * _NEARLY_ALL]
    return replace(home, scheme=scheme, policy=policy, prefix="".join(usual), options=options)


def prefixes(home: Collection, books: Sequence[ShelfBook]) -> dict[str, int]:
    """Those that several books have before the class, commonest first."""
    found: Counter[str] = Counter()
    for book in books if home.shelf_order != "thesis" else ():
        start = CLASS_PATTERNS[home.shelf_order].match(book.call_number)
        if start and re.fullmatch("[A-Z]{1,6}", prefix := start["prefix"].strip(" .").upper()):
            found[prefix] += 1
    return {prefix: count for prefix, count in found.most_common() if count >= FEWEST}


def _listed(ids: Sequence[int]) -> str:
    return ", ".join(map(str, ids))


def _is_in_its_order(book: ShelfBook, order: str) -> bool:
    """Books with LC numbers may have been put among Dewey ones for want of their own shelf."""
    class_number = call_numbers.split(book.call_number, order)[0]
    return order != "dewey" or is_dewey(class_number) or order_of_class(class_number) != "lc"


def _is_from_its_name(book: ShelfBook) -> bool:
    """A department's code or a shelf's can look like a mark, and says nothing of one."""
    mark = read_mark(book.mark)
    if mark is None:
        return False
    start = mark.name if isinstance(mark, Letters) else mark.initial
    return bool(word_with(start, book.author or " ".join(book.title.split()[:2])))


def _letters_of(books: Sequence[ShelfBook]) -> list[Letters]:
    return [mark for book in books if isinstance(mark := read_mark(book.mark), Letters)]


def _letter_options(books: Sequence[ShelfBook]) -> dict[str, Any]:
    marks = _letters_of(books)
    style = max(CASES, key=lambda case: sum(CASES[case](mark.name) == mark.name for mark in marks))
    # A book without an author has no title letter in any style.
    authored = _letters_of([book for book in books if book.author])
    letters = [mark.title[0] for mark in authored if mark.title]
    if len(letters) < len(authored) * _DELIBERATE:
        return {"style": style, "title_letter": "none"}
    is_capital = sum(map(str.isupper, letters)) > len(letters) / 2
    return {"style": style, "title_letter": "capital" if is_capital else "small"}


def _number_options(books: Sequence[ShelfBook]) -> dict[str, Any]:
    marks = [read_mark(book.mark) for book in books]
    with_work_mark = sum(isinstance(mark, Digits) and bool(mark.work) for mark in marks)
    return {"work_marks": True} if with_work_mark > len(books) / 2 else {}


def _table_of(home: Collection, books: Sequence[ShelfBook]) -> str:
    """The table that gives most of the numbers. Of equals, the one that is in use."""
    tables = dict.fromkeys(name for name in (home.scheme, "lc", *SCHEMES) if name != "letters")
    agreeing = {table: sum(_is_from(table, book) for book in books) for table in tables}
    best = max(tables, key=lambda table: agreeing[table])
    return best if agreeing[best] >= FEWEST or home.scheme == "letters" else home.scheme


def _is_from(table: str, book: ShelfBook) -> bool:
    mark = read_mark(book.mark)
    assert isinstance(mark, Digits)
    words = [word for word in read_name(book.author).main_keys if word[0].upper() == mark.initial]
    try:
        requests = (Request(book.author, book.title, filed_under=word) for word in ["", *words])
        made = [propose(table, request).mark for request in requests]
    except RefusedError:
        return False
    # A letter table's two digits are often followed by a third; Sanborn's stand as they are.
    return mark.number in made or (table != "sanborn" and mark.number[:3] in made)


def _habit(books: Sequence[ShelfBook]) -> str:
    """Names with a family name are counted apart: most libraries put that first in any case."""
    plain: Counter[str] = Counter()
    with_family: Counter[str] = Counter()
    for name, word in _filed_names(books):
        if family := family_name(name):
            with_family[{name.main_keys[0]: "first", family: "family"}.get(word, "")] += 1
        else:
            plain[_end_of(name, word)] += 1
        is_first = _leads(plain, "first", "last") and (
            _leads(with_family, "first", "family") or _leads(with_family, "family", "first")
        )
        if is_first or _leads(plain, "last", "first"):
            break
    if max(plain["first"], plain["last"]) < FEWEST:
        return ""
    if plain["last"] > plain["first"]:
        linked = _filed_names([book for book in books if _LINK.search(book.author)])
        ends = Counter(_end_of(name, word) for name, word in linked if ends_with_father(name))
        return "last" if ends["last"] > ends["first"] else "last_own"
    return "first" if with_family["first"] > max(with_family["family"], FEWEST - 1) else "family"


def _leads(votes: Counter[str], one: str, other: str) -> bool:
    """By so much that reading more names, which is slow, would not change it."""
    return votes[one] - votes[other] > _SURE * sqrt(votes[one] + votes[other])


def _filed_names(
    books: Sequence[ShelfBook], *, people: bool = True
) -> Iterator[tuple[ReadName, str]]:
    """Each name of several words, with the one word that can have given the book's mark."""
    for book in books:
        if (guess_kind(book.author) == "person") != people:
            continue
        name, mark = read_name(book.author), read_mark(book.mark)
        start = (mark.name if isinstance(mark, Letters) else book.mark[0]).lower()
        giving = [word for word in name.main_keys if word.startswith(start)]
        if len(name.main_keys) > 1 and len(giving) == 1:
            yield name, giving[0]


def _end_of(name: ReadName, word: str) -> str:
    return {name.main_keys[0]: "first", name.main_keys[-1]: "last"}.get(word, "")
