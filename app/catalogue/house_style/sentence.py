"""A shelf's house style in one sentence, with the library's own books as examples."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from app.catalogue.collections import Collection
from app.catalogue.house_style.filing_word import FILES_UNDER, word_by_habit
from app.catalogue.house_style.following import follows_shelf
from app.catalogue.house_style.learning import FEWEST, ShelfBook, learn, prefixes, sample_of
from app.catalogue.house_style.name_words import read_name
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.cutter.fitting import SHARED
from app.cutter.proposal import Request
from app.cutter.schemes import propose
from app.models.library import Library

_MARKS = {
    "indomarc": N_("three capital letters"),
    "muhammadiyah": N_("three letters with one capital"),
    "small": N_("three small letters"),
    "sanborn": N_("a Cutter-Sanborn number"),
    "lc": N_("a Library of Congress Cutter number"),
    "malay": N_("a Cutter number for Malay names"),
}
_WORDS = {
    "": N_("the author's name"),
    "first": N_("the author's first name"),
    "family": N_("the author's first name (or family name, if there is one)"),
    "last": N_("the author's last name"),
    "last_own": N_("the author's last name"),
}
_MOST_TRIED = 100
_TITLE_WIDTH = 32
_MOST_PREFIXES = 4


@dataclass(frozen=True)
class HouseStyle:
    home: Collection
    """As it numbers new books."""
    sentence: str
    """What its shelf shows."""
    is_overruled: bool
    """She has chosen a style that gives other marks than the shelf has."""


def house_style(library: Library, home: Collection) -> HouseStyle | None:
    """None while the shelf has too few numbers to show one."""
    with library.reading() as session:
        books = sample_of(session, home)
        learnt = learn(session, home, books)
        is_followed = follows_shelf(library, home.id)
    if learnt is None:
        return None
    examples = [_shown(book) for book in _examples(learnt, books)]
    sentence = _("In “{collection}”, the mark is {marks}, and {sharing}, as in {examples}.").format(
        collection=home.name,
        marks=_marks(learnt),
        sharing=_sharing(learnt, list(prefixes(home, books))[:_MOST_PREFIXES]),
        examples="; ".join(examples),
    )
    if is_followed:
        return HouseStyle(learnt, sentence, False)
    return HouseStyle(home, sentence, _trial(home) != _trial(learnt))


def mark_in_style(home: Collection, author: str, title: str) -> str:
    """For a name that the library does not have, on an empty shelf."""
    word = word_by_habit(author, home.options.get(FILES_UNDER, ""))
    return propose(home.scheme, Request(author, title, options=home.options, filed_under=word)).mark


def _trial(home: Collection) -> tuple[str, bool]:
    return mark_in_style(home, "Salim Ahmad", "Teori"), home.policy == SHARED


def _marks(style: Collection) -> str:
    is_letters = style.scheme == "letters"
    if style.options.get("title_letter", "none") != "none" or style.options.get("work_marks"):
        wording = _("{marks} from {name} with the title's first letter")
    else:
        wording = _("{marks} from {name}")
    marks = _MARKS[style.options["style"] if is_letters else style.scheme]
    return wording.format(marks=_(marks), name=_(_WORDS[style.options.get(FILES_UNDER, "")]))


def _sharing(style: Collection, used: list[str]) -> str:
    is_shared = style.policy == SHARED
    text = _("titles may share a number") if is_shared else _("each title has its own number")
    if style.prefix:
        return _("{sharing}, which begins with {prefix}").format(sharing=text, prefix=style.prefix)
    if used:
        wording = _("{sharing} (some begin with {prefixes})")
        return wording.format(sharing=text, prefixes=", ".join(used))
    return text


def _examples(style: Collection, books: Sequence[ShelfBook]) -> list[ShelfBook]:
    """Best are books that the style would number just so, by names of more than one word."""

    def fault(book: ShelfBook) -> tuple[bool, bool, bool]:
        name = read_name(book.author)
        try:
            written = name.direct if style.options.get(FILES_UNDER) else book.author
            is_off = mark_in_style(style, written, book.title) != book.mark
        except RefusedError:
            is_off = True
        return is_off, len(name.main_keys) != 2, len(book.title) > _TITLE_WIDTH

    ranked = sorted(books[:_MOST_TRIED], key=fault)
    by_author: dict[str, ShelfBook] = {}
    for book in ranked:
        by_author.setdefault(book.author, book)
    return list(dict.fromkeys([*by_author.values(), *ranked]))[:FEWEST]


def _shown(book: ShelfBook) -> str:
    title = textwrap.shorten(book.title, _TITLE_WIDTH, placeholder="…")
    if not book.author:
        return _("{number} for “{title}”").format(number=book.call_number, title=title)
    wording = _("{number} for “{title}” by {author}")
    return wording.format(
        number=book.call_number, title=title, author=read_name(book.author).direct
    )
