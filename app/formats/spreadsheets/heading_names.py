"""What a column's heading speaks for, by the names and words in resources/sheets."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from app.common.i18n import in_every_language
from app.common.text import words
from app.cutter.word_files import read_sections
from app.formats.spreadsheets.column_meanings import IGNORE, LABELS

SURE, VAGUE = 6.0, 2.0
"""The points that a whole heading gives to its meaning."""
_LOSS_BY_RANK = 0.008
_LONGEST_HEADING = 70
_MOST_WORDS = 7
_SHORTEST_MISSPELT = 7
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_ORDINAL = re.compile(r"(?<=[a-z])\s?\d$| (?:i{1,3}|iv|pertama|kedua|ketiga)$")
_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_SPELLINGS = {
    **dict.fromkeys(("nomor", "nomer", "nombor", "number", "num", "nmr"), "no"),
    **dict.fromkeys(("tanggal", "tarikh", "tkh"), "tgl"),
    **dict.fromkeys(("thn", "th"), "tahun"),
    **dict.fromkeys(("jml", "jlh", "jmlh", "jum"), "jumlah"),
    **dict.fromkeys(("kod", "kd"), "kode"),
    "nm": "nama",
}


class Heading(NamedTuple):
    points: Mapping[str, float]
    """By meaning."""
    is_exact: bool = False
    """It is a known name as a whole, and does not merely hold one."""


def name_key(heading: str) -> str:
    return " ".join(_SPELLINGS.get(word, word) for word in words(heading))


def _joined(name: str) -> str:
    """Without spaces, so that `ItemCode`, `item_code` and `Item code` are one name."""
    return name_key(name).replace(" ", "")


@cache
def _known() -> dict[str, dict[str, float]]:
    known: dict[str, dict[str, float]] = {}
    for meaning, names in read_sections("sheets", "column-names.txt").items():
        for rank, name in enumerate(filter(None, names)):
            points = (VAGUE if name.endswith("?") else SURE) - rank * _LOSS_BY_RANK
            known.setdefault(_joined(name), {}).setdefault(meaning, points)
    # Our own names for the columns, as the blank workbook has them in any language.
    for meaning, label in LABELS.items():
        for name in in_every_language(label):
            known.setdefault(_joined(name), {meaning: SURE})
    return known


@cache
def _group(name: str) -> frozenset[str]:
    return frozenset(map(name_key, read_sections("sheets", "heading-words.txt")[name]))


@lru_cache(maxsize=4000)
def words_from(group: str, text: str) -> frozenset[str]:
    """The entries of a group in heading-words.txt that stand in the text as whole words."""
    spaced = f" {name_key(_HUMP.sub(' ', text))} "
    return frozenset(entry for entry in _group(group) if f" {entry} " in spaced)


@lru_cache(maxsize=4000)
def read_heading(heading: str) -> Heading:
    if len(heading) > _LONGEST_HEADING:
        return Heading({})
    heading = _HUMP.sub(" ", heading)
    bare = name_key(_BRACKETED.sub(" ", heading))
    plain = _ORDINAL.sub("", bare)
    telling = " ".join(word for word in plain.split() if word not in _group("filler"))
    bracketed = " ".join(_BRACKETED.findall(heading))
    for form in (name_key(heading), bare, plain, telling):
        if found := _known().get(form.replace(" ", "")):
            # `Kelas (DDC)` is surer than `Kelas`.
            hinted = _known().get(_joined(bracketed), {})
            return Heading({m: max(points, hinted.get(m, 0)) for m, points in found.items()}, True)
    halves = [_known().get(_joined(half), {}) for half in re.split(r"[/\n]", heading)]
    if any(halves):
        return Heading(_best_of(halves, [1 - at / 10 for at in range(len(halves))]), True)
    if found := _known().get(_respelt(plain.replace(" ", ""))):
        return Heading(_best_of([found], [0.85]))
    return Heading(_by_its_words(_ORDINAL.sub("", name_key(heading)).split()))


def _by_its_words(parts: list[str]) -> dict[str, float]:
    """A name within a longer heading counts by how much of the heading it is."""
    if len(parts) > _MOST_WORDS:
        return {}
    parts = [_respelt(word) or word for word in parts]
    telling = sum(word not in _group("filler") for word in parts)
    found, shares = list[dict[str, float]](), list[float]()
    for start, end in _spans(parts):
        if all(word in _group("filler") for word in parts[start:end]):
            continue
        share = 0.4 + 0.45 * min((end - start) / telling, 1) - 0.05 * len(found)
        share *= 0.2 if " ".join(parts[start:end]) in _group("general") else 1
        is_aside = _group("about").intersection(parts[:start] + parts[end:])
        found.append({m: p for m, p in _known()["".join(parts[start:end])].items() if m != IGNORE})
        shares.append(-share if is_aside else share)
    return _best_of(found, shares)


def _spans(parts: list[str]) -> Iterator[tuple[int, int]]:
    """Where the known names are, taking the longest each time."""
    start = 0
    while start < len(parts):
        ends = range(len(parts), start, -1)
        end = next((end for end in ends if "".join(parts[start:end]) in _known()), None)
        if end:
            yield start, end
        start = end or start + 1


def _best_of(found: Sequence[Mapping[str, float]], shares: Sequence[float]) -> dict[str, float]:
    best: dict[str, float] = {}
    for points, share in zip(found, shares, strict=True):
        for meaning, given in points.items():
            best[meaning] = max(best.get(meaning, -SURE), given * share)
    return best


def _respelt(name: str) -> str:
    """The known name that is one slip of the finger away."""
    from rapidfuzz import distance, process

    if len(name) < _SHORTEST_MISSPELT or name in _group("about") or name in _group("filler"):
        return ""
    near = process.extractOne(name, list(_known()), scorer=distance.OSA.distance, score_cutoff=1)
    return near[0] if near else ""


def is_heading(cell: str) -> bool:
    return read_heading(cell).is_exact


def is_sure_name(heading: str, meaning: str = "") -> bool:
    """`Buku 1` may be a heading or a title, but `Penerbit` is a heading, and of this meaning."""
    points, is_exact = read_heading(heading)
    return is_exact and (points.get(meaning, 0) if meaning else max(points.values())) > VAGUE


def program_meanings(headings: Sequence[str]) -> list[str] | None:
    """If these are the headings of a program's export, the meaning of each."""
    keys = [name_key(heading) for heading in headings]
    for entries in read_sections("sheets", "programs.txt").values():
        pairs = [entry.split("=") for entry in entries]
        if all(name_key(name) in keys for name, _meaning in pairs if name.startswith("*")):
            meanings = {name_key(name): meaning for name, meaning in pairs}
            return [meanings.get(key, IGNORE) for key in keys]
    return None
