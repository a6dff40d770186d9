"""Levels, languages, months and the like, as people write them in a cell."""

import re
from functools import cache, lru_cache

from app.common.text import words
from app.cutter.word_files import read_sections

_BEFORE_A_LANGUAGE = re.compile(r"^(?:bahasa|bhs|b)\b\W*", re.IGNORECASE)
_NOT_KNOWN = re.compile(
    r"\W*(?:(?:[a-z]+ ){0,2}(?:tidak|tdk|belum) "
    r"(?:tersedia|diketahui|ditemukan|dinyatakan|dicantumkan)"
    r"|(?:tidak ada|tiada)"
    r"(?: (?:data|informasi|maklumat|deskripsi|sinopsis|abstrak|isbn|penerbit))?"
    r"|unknown(?: (?:author|publisher|place|year|date))?"
    r"|(?:[a-z]+ )?not (?:available|found|known|specified)"
    r"|no [a-z]+ available)\W*",
    re.IGNORECASE,
)
_LONGEST_BLANK = 45


def _sections() -> dict[str, tuple[str, ...]]:
    return read_sections("sheets", "cell-words.txt")


@cache
def _vocabulary(group: str) -> dict[str, str]:
    return {
        "".join(words(word)): section.removeprefix(f"{group} ")
        for section, listed in _sections().items()
        if section.startswith(f"{group} ")
        for word in listed
    }


@lru_cache(maxsize=4000)
def look_up(group: str, text: str) -> str:
    """`look_up("level", "S-2")` is `Master`. Empty if the text is not in the group."""
    return _vocabulary(group).get("".join(words(text)), "")


def level_in(text: str) -> str:
    """Also from a degree's full name, such as `Sarjana Muda Sains` or `Sarjana (S1)`."""
    if coded := re.search(r"\bS[-. ]?[123]\b", text, re.IGNORECASE):
        return look_up("level", coded[0])
    parts = words(text)[:4]
    starts = (" ".join(parts[:count]) for count in range(len(parts), 0, -1))
    return next(filter(None, (look_up("level", start) for start in starts)), "")


def language_in(text: str) -> str:
    return look_up("language", _BEFORE_A_LANGUAGE.sub("", text))


@cache
def _blanks() -> frozenset[str]:
    """What is written for `nothing`, in lower case."""
    return frozenset({"-", "--", "---", "–", "—", "?", *map(str.lower, _sections()["blank cell"])})


def is_blank(cell: str) -> bool:
    """Also `N/A`, or `Penerbit tidak diketahui`."""
    if len(cell) > _LONGEST_BLANK:
        return False
    return not cell or cell.lower() in _blanks() or bool(_NOT_KNOWN.fullmatch(cell))
