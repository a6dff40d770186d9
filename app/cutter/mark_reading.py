"""Whether a mark belongs to a name: reading marks, where the schemes make them."""

import re
from itertools import chain
from typing import NamedTuple

from app.common.text import APOSTROPHES, fold
from app.cutter.entry import latin_words

_NO_APOSTROPHES = str.maketrans("", "", APOSTROPHES)
# A Cutter number may have a work mark or a second number, and either kind a year or a volume.
_LETTERS = re.compile(r"([A-Za-z]{2,4})(?:[\s./-]+([A-Za-z]{1,3})(?![A-Za-z]|\.\s*\d))?(?:\W|$)")
_COUNTED_TITLE = re.compile(r"([A-Za-z]{2,4}) ([A-Za-z]{1,3})\d")
_NUMBER = re.compile(r"([A-Za-z]) ?(\d+)([a-z]?)")
_WITH_ARTICLE = re.compile(r"(?:[ae]l|a(?P<doubled>[drstz][hy]?|n)(?=(?P=doubled)))(?P<word>.{4,})")
_MOST_DRIFT = 0.15
"""How far, as a decimal, keeping order may move a number from the table's."""


class Letters(NamedTuple):
    """`SIR a`, as it is written."""

    name: str
    title: str


class Digits(NamedTuple):
    """`L676j`."""

    initial: str
    digits: str
    work: str

    @property
    def number(self) -> str:
        return self.initial + self.digits


def read_mark(mark: str) -> Letters | Digits | None:
    """None for what no scheme makes, such as `DAY55` or `11/8/2015`."""
    mark = mark.translate(_NO_APOSTROPHES).strip(" ./")
    if found := _NUMBER.match(mark):
        return Digits(found[1].upper(), found[2], found[3])
    if found := _COUNTED_TITLE.match(mark) or _LETTERS.match(mark):
        return Letters(found[1], found[2] or "")
    return None


def is_near(mark: str, table_mark: str) -> bool:
    """Whether `mark` has the table's letters, or a neighbouring number under the same initial."""
    found, wanted = read_mark(mark), read_mark(table_mark)
    if isinstance(found, Digits) and isinstance(wanted, Digits):
        drift = abs(float(f".{found.digits}") - float(f".{wanted.digits}"))
        return found.initial == wanted.initial and drift <= _MOST_DRIFT
    return name_part(mark) == name_part(table_mark)


def name_part(mark: str) -> str:
    """What the name gave to a mark, in small letters: `sir` of `SIR a`, `l676` of `L676j`."""
    found = read_mark(mark)
    if found is None:
        return fold(mark)
    return (found.name if isinstance(found, Letters) else found.number).lower()


def word_with(letters: str, text: str) -> str:
    """The word of `text` at which the letters begin. A short word runs on: `LIP` for Li Ping.

    An article may be written as part of the word: `MAU` finds the `maududi` of Almaududi.
    """
    letters, words = fold(letters), latin_words(text)
    whole = (word for word in words if word.startswith(letters))
    run_on = (word for at, word in enumerate(words) if "".join(words[at:]).startswith(letters))
    bare = (found["word"] for word in words if (found := _WITH_ARTICLE.fullmatch(word)))
    return next(chain(whole, run_on, (word for word in bare if word.startswith(letters))), "")
