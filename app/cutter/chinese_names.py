"""Recognising a romanised Chinese given name by its one-syllable words."""

import re
from collections.abc import Sequence

from app.common.text import fold

_SYLLABLE = (
    r"(?:[hs]?ng|(?:ch|dj|hs|kh|ng|nj|ph|sh|sj|sz|th|tj|ts|tz|zh|[bcdfghjklmnpqstwxyz])?"
    r"h?[wy]?[aeiou]{1,3}(?:ng|ck|tt|rn|[hkmnptwy])?)"
)
_ONE_SYLLABLE = re.compile(_SYLLABLE)
_GIVEN_NAME = re.compile(rf"{_SYLLABLE}(?:-?{_SYLLABLE})?")
_LONGEST_GIVEN_NAME = 14
_ALSO_MALAY_TITLES = {"wan", "ku"}
_SHORT_MALAY_NAMES = {
    "mat",
    "che",
    "nik",
    "din",
    "zin",
    "zain",
    "noh",
    "lah",
    "shah",
    "daim",
    "bin",
}


def is_syllable(word: str) -> bool:
    return bool(_ONE_SYLLABLE.fullmatch(fold(word)))


def is_given_name(word: str) -> bool:
    """One syllable, or two written as one word."""
    return len(word) <= _LONGEST_GIVEN_NAME and bool(_GIVEN_NAME.fullmatch(fold(word)))


def title_is_family_name(name: Sequence[str]) -> bool:
    """Whether the first of these folded words is the Wan of `Wan Chee Keong`, not of `Wan Ali`."""
    given = name[1:3]
    return (
        len(given) == 2
        and name[0] in _ALSO_MALAY_TITLES
        and all(len(word) > 1 and is_syllable(word) for word in given)
        and _SHORT_MALAY_NAMES.isdisjoint(name)
        and "binti" not in name
    )
