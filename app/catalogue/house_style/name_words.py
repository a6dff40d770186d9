"""The words of a person's name in title-page order, whichever way round its heading has them."""

import re
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from app.cutter.entry import latin_words
from app.cutter.word_files import read_sections
from app.marc.headings.personal_name import indonesian_titles, malay_titles, parse_name
from app.marc.headings.phrases import Phrase, listed

# `HEIDEGGER Martin` is turned round by its capitals alone.
_FAMILY_IN_CAPITALS = re.compile(r"((?=\S*[AEIOUY])[A-Z][A-Z'’-]{3,})\.? (?=[^,]*[a-z][^,]*$)")
_WORD = re.compile(r"[^\W\d_]+(?:['’‘`ʻʼ/][^\W\d_]+)*")
_ARTICLES = frozenset({"al", "el"})
_AND_OTHERS = frozenset({"dkk", "dll"})
_GENERATIONS = frozenset({"ii", "iii", "iv"})
_LONGEST = 300


class Word(NamedTuple):
    text: str
    key: str
    is_minor: bool
    """An initial, or a small word such as bin or van: nobody files under it unasked."""


class ReadName(NamedTuple):
    words: tuple[Word, ...]
    """Without titles, degrees and Arabic articles."""
    direct: str
    """As a title page would have it, without titles and degrees."""
    is_inverted: bool
    suffix: str
    dates: str

    @property
    def keys(self) -> list[str]:
        return [word.key for word in self.words]

    @property
    def main_keys(self) -> list[str]:
        return [word.key for word in self.words if not word.is_minor]

    @property
    def is_common(self) -> bool:
        """So many people have these words that only the very same name is the same person."""
        return all(map(is_common_word, self.main_keys))


class Likeness(IntEnum):
    NONE = 0
    OTHER_ORDER = 1
    OTHER_INITIALS = 2
    SAME = 3


@cache
def _titles() -> dict[Phrase, str]:
    return malay_titles() | indonesian_titles()


@cache
def _common_words() -> frozenset[str]:
    return frozenset(map(str.lower, read_sections("cutter", "common-names.txt")["common"]))


@cache
def _small_words(*sections: str) -> frozenset[str]:
    return frozenset("".join(phrase) for phrase in listed("name-parts", *sections))


def is_common_word(key: str) -> bool:
    return key in _common_words()


def is_link(key: str) -> bool:
    """Bin, binti, a/p and the like."""
    return key in _small_words("parentage")


@lru_cache(maxsize=20_000)
def read_name(text: str) -> ReadName:
    text = text[:_LONGEST]
    capitals = _FAMILY_IN_CAPITALS.match(text)
    if capitals and tuple(latin_words(capitals[1])) not in _titles():
        text = f"{capitals[1]}, {text[capitals.end() :]}"
    if not latin_words(text):
        return ReadName((), text, False, "", "")
    name = parse_name(text, _titles())
    family, comma, given = name.direct.partition(",")
    # Titles may lead the given names too: `Hamka, Prof. Dr. Abdul Malik`.
    turned = parse_name(f"{given.replace(',', ' ')} {family}", _titles()) if comma else name
    direct = re.sub(r"(?<=\w-) ", "", turned.direct)
    suffix = "".join(latin_words(name.suffix))
    return ReadName(_words(direct), direct, bool(comma), suffix, name.dates)


def _words(direct: str) -> tuple[Word, ...]:
    words: list[Word] = []
    for found in _WORD.finditer(direct):
        text, after = found[0], direct[found.end() : found.end() + 1]
        if not (key := "".join(latin_words(text))):
            continue
        is_last = not _WORD.search(direct, found.end())
        is_joining = key in _small_words("joining") and "/" not in text and not is_last
        if key in _AND_OTHERS and (words or not is_last):
            continue
        if is_joining and (key in _ARTICLES or after == "-" or (words and text.islower())):
            continue
        if _are_initials(text, key, direct):
            words += [Word(letter.upper(), letter, True) for letter in key]
            continue
        is_small = is_link(key) or is_joining or key in _small_words("dutch", "german", "iberian")
        is_short = len(key) < 3 and after == "." and not is_last
        is_minor = is_short or key in _GENERATIONS or (is_small and bool(words) and not is_last)
        words.append(Word(text, key, is_minor or not re.search("[aeiouy]|^ng$", key)))
    return tuple(words)


def _are_initials(text: str, key: str, direct: str) -> bool:
    return len(key) == 1 or (len(key) == 2 and text.isupper() and not direct.isupper())


def person_key(name: ReadName) -> str:
    """The same for a name however it is turned round."""
    turns = [name.keys] if name.is_common else _turns(name.keys)
    return " ".join([*min(turns, default=[]), name.suffix, name.dates]).strip()


def likeness(typed: ReadName, known: ReadName) -> Likeness:
    """Life dates that she types tell two people apart; those that she leaves out do not."""
    if typed.dates not in ("", known.dates) or typed.suffix != known.suffix or not typed.main_keys:
        return Likeness.NONE
    if typed.keys == known.keys:
        return Likeness.SAME
    if typed.is_common or known.is_common:
        return Likeness.NONE
    if _differ_by_initials(typed.keys, known.keys):
        return Likeness.OTHER_INITIALS
    return Likeness.OTHER_ORDER if typed.keys in _turns(known.keys) else Likeness.NONE


def _turns(keys: list[str]) -> list[list[str]]:
    return [keys[at:] + keys[:at] for at in range(len(keys))]


def _differ_by_initials(one: list[str], other: list[str]) -> bool:
    """One has initials that the other spells out or leaves out, around two whole words."""
    if sum(len(key) > 1 and key in other for key in one) < 2:
        return False
    if len(one) == len(other):
        return all(a == b or a == b[0] or b == a[0] for a, b in zip(one, other, strict=True))
    shorter, longer = sorted((one, other), key=len)
    return shorter == [key for key in longer if len(key) > 1]
