"""Putting cards in their drawers and in order."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from app.common.i18n import N_
from app.common.text import words
from app.marc.isbd.entries import EntryKind, filed_title, printed_subject
from app.marc.isbd.paragraphs import Description
from app.marc.serial.holdings import HeldVolume
from app.marc.terms import SUBDIVISION

CARD_KINDS = {
    "main": N_("Main (author)"),
    "title": N_("Title"),
    "subject": N_("Subject"),
    "added": N_("Other names and series"),
    "reference": N_("See and see also"),
    "shelf": N_("Shelf list"),
}
ARRANGEMENTS = {
    "dictionary": N_("Dictionary: all in one run"),
    "two": N_("Divided: subjects apart"),
    "three": N_("Divided: authors, titles, subjects"),
}
SHELF_LIST = N_("Shelf list")
_ALL, _AUTHORS_AND_TITLES = N_("Authors, titles and subjects"), N_("Authors and titles")
_AUTHORS, _TITLES, _SUBJECTS = N_("Authors"), N_("Titles"), N_("Subjects")
_DRAWER_ORDER = (_ALL, _AUTHORS_AND_TITLES, _AUTHORS, _TITLES, _SUBJECTS)
_CARD_KIND = {"name": "added", "series": "added", "title": "title", "subject": "subject"}
# Under the same words: works by, then works about, then works called so.
_PRECEDENCE = ("name", "subject", "series", "title")
_DIGITS = re.compile(r"[0-9]+")


@dataclass(frozen=True)
class Work:
    """A record with what the library adds to its description."""

    description: Description
    call_number: str = ""
    number_parts: Sequence[str] = ()
    holdings: Sequence[HeldVolume] = ()
    copies: Sequence[str] = ()
    """A line about each, for the shelf list."""
    is_shelved: bool = True
    """An article has no place of its own."""


class Entry(NamedTuple):
    work: Work
    role: Literal["main", "added", "shelf"]
    heading: str = ""
    """What an added entry has above the main heading."""


class Reference(NamedTuple):
    kind: EntryKind
    heading: str
    also: bool
    """`see also` leads on from a heading in use; `see` leads away from one that is not."""
    targets: tuple[str, ...]


class Drawer(NamedTuple):
    name: str
    """To be translated."""
    cards: list[Entry | Reference]


@dataclass(frozen=True)
class Filing:
    kinds: Collection[str] = tuple(CARD_KINDS)
    arrangement: str = "dictionary"
    letter_by_letter: bool = False


def filing_key(heading: str, *, letter_by_letter: bool) -> str:
    """Case, accents and punctuation do not count; numbers file by value, before letters."""
    parts = [
        [_DIGITS.sub(lambda number: number[0].zfill(12), word) for word in words(part)]
        for part in heading.split(SUBDIVISION)
    ]
    # A subject's subdivisions come before any longer heading that starts with the same words.
    return "\x01".join(("" if letter_by_letter else " ").join(part) for part in parts)


def file_cards(works: Sequence[Work], references: Iterable[Reference], how: Filing) -> list[Drawer]:
    """`works` come in shelf order, which the shelf list keeps."""

    def key(text: str) -> str:
        return filing_key(text, letter_by_letter=how.letter_by_letter)

    filed: dict[str, list[tuple[tuple[object, ...], Entry | Reference]]] = {}

    def put(card: Entry | Reference, kind: EntryKind, heading: str, *within: object) -> None:
        order = (key(heading), _PRECEDENCE.index(kind), isinstance(card, Entry), *within)
        filed.setdefault(_drawer(kind, how.arrangement), []).append((order, card))

    for work in works:
        described = work.description
        author, title = key(described.heading), key(described.filed_title)
        for card, kind, heading in _entries(work, how.kinds):
            put(
                card,
                kind,
                heading,
                "" if kind == "name" else author or title,
                title,
                described.year or 0,
            )
    for reference in references if "reference" in how.kinds else ():
        shown = _in_capitals(reference) if reference.kind == "subject" else reference
        is_title = reference.kind == "title"
        put(
            shown,
            reference.kind,
            filed_title(shown.heading, "", "") if is_title else reference.heading,
        )
    drawers = [
        Drawer(name, [card for _order, card in sorted(filed[name], key=lambda pair: pair[0])])
        for name in _DRAWER_ORDER
        if name in filed
    ]
    shelved: list[Entry | Reference] = [Entry(work, "shelf") for work in works if work.is_shelved]
    return [*drawers, Drawer(SHELF_LIST, shelved)] if shelved and "shelf" in how.kinds else drawers


def _entries(work: Work, kinds: Collection[str]) -> Iterator[tuple[Entry, EntryKind, str]]:
    described = work.description
    if described.heading:
        if "main" in kinds:
            yield Entry(work, "main"), "name", described.heading
    elif "main" in kinds or "title" in kinds:
        yield Entry(work, "main"), "title", described.filed_title
    for entry in described.entries:
        if _CARD_KIND[entry.kind] in kinds:
            yield Entry(work, "added", entry.heading), entry.kind, entry.filed_as


def _in_capitals(reference: Reference) -> Reference:
    heading, *targets = (
        printed_subject(t).upper() for t in (reference.heading, *reference.targets)
    )
    return reference._replace(heading=heading, targets=tuple(targets))


def _drawer(kind: EntryKind, arrangement: str) -> str:
    if arrangement == "dictionary":
        return _ALL
    if kind == "subject":
        return _SUBJECTS
    if arrangement == "two":
        return _AUTHORS_AND_TITLES
    return _AUTHORS if kind == "name" else _TITLES
