"""What a column's heading may mean, by the names in resources/sheets."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from app.common.i18n import in_every_language
from app.common.text import words
from app.cutter.word_files import read_sections
from app.formats.spreadsheets.column_meanings import LABELS

_LONGEST_HEADING = 70
_MOST_WORDS = 6
_SHORTEST_MISSPELT = 7
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_ORDINAL = re.compile(r"(?<=[a-z])\s?\d$| (?:i{1,3}|iv|pertama|kedua|ketiga)$")
_SPELLINGS = {
    **dict.fromkeys(("nomor", "nomer", "nombor", "number", "num", "nmr"), "no"),
    **dict.fromkeys(("tanggal", "tarikh", "tkh"), "tgl"),
    **dict.fromkeys(("thn", "th"), "tahun"),
    **dict.fromkeys(("jml", "jlh", "jmlh", "jum"), "jumlah"),
    "kod": "kode",
}


class Match(NamedTuple):
    meaning: str
    rank: int
    """Of two columns with one meaning, the lower rank has the better claim."""
    is_exact: bool


def name_key(heading: str) -> str:
    return " ".join(_SPELLINGS.get(word, word) for word in words(heading))


@cache
def _known() -> dict[str, list[tuple[str, int]]]:
    """Without spaces, so that `ItemCode`, `item_code` and `Item code` are one name."""
    known: dict[str, list[tuple[str, int]]] = {}
    for meaning, names in read_sections("sheets", "column-names.txt").items():
        for rank, name in enumerate(filter(None, names)):
            known.setdefault(name_key(name).replace(" ", ""), []).append((meaning, rank))
    # Our own names for the columns, as the blank workbook has them in any language.
    for meaning, label in LABELS.items():
        for name in in_every_language(label):
            known.setdefault(name_key(name).replace(" ", ""), [(meaning, 0)])
    return known


@lru_cache(maxsize=4000)
def matches(heading: str) -> tuple[Match, ...]:
    """The likeliest first. A heading that merely starts with a known name is not exact."""
    if len(heading) > _LONGEST_HEADING:
        return ()
    key, bare = name_key(heading), name_key(_BRACKETED.sub(" ", heading))
    halves = [name_key(half) for half in re.split(r"[/\n]", heading)]
    for form in (key, bare, _ORDINAL.sub("", bare), *halves):
        if found := _known().get(form.replace(" ", "")):
            return tuple(Match(meaning, rank, True) for meaning, rank in found)
    parts = bare.split()
    if len(parts) > _MOST_WORDS:
        return ()
    starts = ["".join(parts[:count]) for count in range(len(parts) - 1, 0, -1)]
    for form in (_respelt("".join(parts)), *starts):
        if len(form) > 3 and (found := _known().get(form)):
            return tuple(Match(meaning, rank + 1000, False) for meaning, rank in found)
    return ()


def _respelt(name: str) -> str:
    """The known name that is one slip of the finger away."""
    from rapidfuzz import distance, process

    if len(name) < _SHORTEST_MISSPELT:
        return ""
    near = process.extractOne(name, list(_known()), scorer=distance.OSA.distance, score_cutoff=1)
    return near[0] if near else ""


def is_heading(cell: str) -> bool:
    return any(match.is_exact for match in matches(cell))
