"""Fitting a proposed mark among the books of its class. No book already there ever moves."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import NamedTuple

from app.common.i18n import N_, _
from app.cutter.between import digits_between, letters_between
from app.cutter.mark_reading import is_near
from app.cutter.order import LONGEST_NUMBER, mark_key
from app.cutter.proposal import Proposal, same_heading

SHARED = "shared"
UNIQUE_POLICIES = {
    "table": N_("Keep the table's mark"),
    "alphabetical": N_("Keep alphabetical order"),
}
"""Those that give each title a number of its own."""
POLICIES = {**UNIQUE_POLICIES, SHARED: N_("Titles may share a number")}

_NUMBER = re.compile(r"[A-Za-z]\d+")
_COUNTED = re.compile(r"(.*\d) (\d{1,3})")
_LETTERS = re.compile(r"[A-Za-z]+")
_LONGEST_WORK_MARK = 3


@dataclass(frozen=True)
class Shelved:
    mark: str
    filing_key: str


@dataclass(frozen=True)
class Fit:
    mark: str
    reason: str
    """Empty when the table's mark stands."""


class _Book(NamedTuple):
    key: str
    filing_key: str
    mark: str


_NO_BOOK = _Book("", "", "")


def fit(policy: str, proposal: Proposal, shelf: Sequence[Shelved]) -> Fit:
    """A mark that is free on `shelf`, the other books of the same class, unless it may be shared.

    Three letters leave no room to keep order by, so they are only ever lengthened.
    """
    if policy == SHARED:
        return Fit(proposal.mark, "")
    books = _under_same_initial(proposal.mark, shelf)
    taken = {book.key for book in books}
    if policy == "alphabetical" and _NUMBER.match(proposal.mark):
        before, after = _neighbours(proposal, books)
        for mark in _alphabetical_marks(proposal, before, after):
            key = mark_key(mark)
            is_between = before.key < key and (not after.key or key < after.key)
            if is_between and key not in taken and is_near(mark, proposal.mark):
                return Fit(mark, _why_moved(proposal.mark, mark, before, after))
    mark = next(mark for mark in lengthened_marks(proposal) if mark_key(mark) not in taken)
    reason = _("{wanted} is taken, so it is lengthened to {mark}, the shortest form that is free.")
    return Fit(
        mark, "" if mark == proposal.mark else reason.format(wanted=proposal.mark, mark=mark)
    )


def _under_same_initial(mark: str, shelf: Sequence[Shelved]) -> list[_Book]:
    """No other book can clash with the mark or be its neighbour."""
    upper, lower = mark[0].upper(), mark[0].lower()
    return [
        _Book(key, book.filing_key, book.mark)
        for book in shelf
        if (upper in book.mark or lower in book.mark or not book.mark.isascii())
        and (key := mark_key(book.mark)).startswith(lower)
    ]


def lengthened_marks(proposal: Proposal) -> Iterator[str]:
    yield proposal.mark
    yield from proposal.longer_marks
    stem = proposal.mark
    if stem[-1].isdigit():
        stem = (
            proposal.longer_marks[0].rstrip("0123456789") if proposal.longer_marks else stem + "A"
        )
    elif " " not in stem and not proposal.work_letters:
        stem += " "
    yield from (f"{stem}{number}" for number in count(2) if number % 10 > 1)


def _neighbours(proposal: Proposal, books: list[_Book]) -> tuple[_Book, _Book]:
    """The gap with fewest books on the wrong side; of several, the nearest to the table's."""
    row = [_NO_BOOK, *sorted(filter(_shows_order, books)), _NO_BOOK]
    wanted = mark_key(proposal.mark)
    home = sum(book.key <= wanted for book in row[1:-1])
    misplaced = 0
    gaps = [(0, home, 0)]
    for place in range(1, len(row) - 1):
        misplaced += 1 if row[place].filing_key > proposal.filing_key else -1
        if row[place].key != row[place + 1].key:
            gaps.append((misplaced, abs(place - home), place))
    place = min(gaps)[2]
    return row[place], row[place + 1]


def _shows_order(book: _Book) -> bool:
    """Not a mark of another scheme, nor one that was made from some other word than the heading."""
    initial = book.filing_key[:1]
    is_own = initial == book.key[0] or initial.isdigit()
    return is_own and book.key[1:2] == " " and book.key[2:3].isdigit()


def _alphabetical_marks(proposal: Proposal, before: _Book, after: _Book) -> Iterator[str]:
    """Marks that may fit between two books, best first."""
    work = proposal.work_letters
    stem = proposal.mark[:-1] if work else proposal.mark
    if not work:
        yield from chain([stem], _with_digits(stem[0], stem[1:], before, after))
    else:
        # An author keeps one number, and his titles are told apart by their letters.
        for book in (before, after):
            number = _NUMBER.match(book.mark)
            if number and same_heading(book.filing_key, proposal.filing_key):
                yield from _with_work_mark(number[0], work, before, after)
        yield from (mark + work[0] for mark in _with_digits(stem[0], stem[1:], before, after))
    yield from sorted(_squeezed_marks(before, after), key=len)
    if before.mark:
        # Only a whole number files between A545 and A545a.
        counted = _COUNTED.fullmatch(before.mark)
        yield f"{counted[1]} {int(counted[2]) + 1}" if counted else f"{before.mark} 2"


def _with_work_mark(stem: str, work: str, before: _Book, after: _Book) -> Iterator[str]:
    yield from (stem + work[:length] for length in range(1, _LONGEST_WORK_MARK + 1))
    low, high = (_token_after(stem, book, str.isalpha) for book in (before, after))
    if letters := letters_between(low, high, _LONGEST_WORK_MARK):
        yield stem + letters


def _with_digits(stem: str, wanted: str, before: _Book, after: _Book) -> Iterator[str]:
    low, high = (_token_after(stem, book, str.isdecimal) for book in (before, after))
    if digits := digits_between(low, high, wanted):
        yield stem + digits


def _squeezed_marks(before: _Book, after: _Book) -> Iterator[str]:
    """For neighbours that share a number, such as S33 and S33A3: digits further along."""
    second_number = before.mark + "A" if before.mark[-1:].isdigit() else ""
    for mark in (second_number, before.mark, after.mark):
        mark = mark.strip(" .")
        for letters in _LETTERS.finditer(mark[:LONGEST_NUMBER]):
            yield from _with_digits(mark[: letters.end()], "5", before, after)


def _token_after(stem: str, book: _Book, is_wanted: Callable[[str], bool]) -> str:
    start = mark_key(stem) + " "
    token = book.key[len(start) :].partition(" ")[0]
    return token if book.key.startswith(start) and is_wanted(token) else ""


def _why_moved(wanted: str, mark: str, before: _Book, after: _Book) -> str:
    if mark == wanted:
        return ""
    if before.mark and after.mark:
        reason = _("{mark} keeps the shelf in alphabetical order, between {before} and {after}.")
    elif before.mark:
        reason = _("{mark} keeps the shelf in alphabetical order, after {before}.")
    else:
        reason = _("{mark} keeps the shelf in alphabetical order, before {after}.")
    return reason.format(mark=mark, before=before.mark, after=after.mark)
