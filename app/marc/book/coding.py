"""The codes of a book's 008 that follow from its description."""

import re
from collections.abc import Iterator
from functools import lru_cache

from app.marc.fixed_fields import with_008
from app.marc.own_record import is_ours_to_code
from app.marc.record import Record

ILLUSTRATIONS = slice(18, 22)
_CONTENTS, _GOVERNMENT, _INDEX, _LITERARY_FORM = (
    slice(24, 28),
    slice(28, 29),
    slice(31, 32),
    slice(33, 34),
)


def _patterns(**by_code: str) -> dict[str, re.Pattern[str]]:
    return {code: re.compile(rf"\b(?:{text})", re.IGNORECASE) for code, text in by_code.items()}


_KINDS_OF_ILLUSTRATION = _patterns(
    a=r"ill?us|ill?\b|gambar|gbr|gamb\b|bergambar",
    b=r"maps?\b|peta\b",
    c=r"port|potret",
    d=r"chart|carta\b|bagan\b|grafik|diagr",
    e=r"plans?\b|pelan\b|denah",
    g=r"music|mu[sz]ik",
    h=r"facsim|faksim",
    o=r"photo|foto",
)
_FORMS = _patterns(
    j=r"cerpen|cerita pendek|short stories",
    f=r"novel(?:s|et)?\b",
    p=r"puisi|sajak|syair|pantun|poetry|poems",
    d=r"drama\b",
    **{"1": r"(?<!non[- ])(?:fiksi|fiksyen|fiction|cereka|dongeng)\b"},
)
_ABOUT_LITERATURE = re.compile(
    r"kriti[ck]|critic|pengajaran|teaching|penulisan|authorship|teknik|technique|apresiasi|teori",
    re.IGNORECASE,
)
# Dewey's fiction, with that of Indonesian and Malay. A 09 after it is criticism.
_FICTION_CLASS = re.compile(r"(?:8[1-6]3|899\.2(?:21|8)3)(?![\d.]*09)[\d.]*|F|FI[CK]|FIKSI")
_MINISTRY = re.compile(r"\b(?:kemen|kemdik|depdik|depag\b|ministry)", re.IGNORECASE)
_HAS_INDEX = re.compile(r"(?:^|(?:termasuk|includes|dan|and) )inde(?:ks|x)\b", re.IGNORECASE)


def with_codes(record: Record, before: Record) -> Record:
    """Follow what has changed since `before`. A code that somebody set by hand stays."""
    if record.leader[6:8] not in ("am", "tm") or not is_ours_to_code(record):
        return record
    general = record.control("008")
    for (place, was), (_place, code) in zip(_codes(before), _codes(record), strict=True):
        if code != was and general[place].strip() in (was, "", "0"):
            record = with_008(record, place, code)
    return record


@lru_cache(maxsize=256)
def illustration_codes(statement: str) -> str:
    return "".join(c for c, kind in _KINDS_OF_ILLUSTRATION.items() if kind.search(statement))[:4]


def _codes(record: Record) -> Iterator[tuple[slice, str]]:
    notes = [field.value("a") for field in record.all("500", "504")]
    yield ILLUSTRATIONS, illustration_codes(record.value("300", "b"))
    yield _CONTENTS, "b" if record.first("504") else ""
    yield _GOVERNMENT, _government(record)
    yield _INDEX, "1" if any(map(_HAS_INDEX.search, notes)) else "0"
    yield _LITERARY_FORM, _literary_form(record)


def _government(record: Record) -> str:
    """`f` is a national body's publication, and `o` that of a government of unknown level."""
    for field in record.all("110", "710"):
        if field.indicators[0] == "1":
            return "f" if field.value("a").strip(" .,") in ("Indonesia", "Malaysia") else "o"
    return "f" if _MINISTRY.search(record.value("260", "b")) else ""


def _literary_form(record: Record) -> str:
    subjects = " ".join(" ".join(field.values("avx")) for field in record.all("650", "651", "655"))
    if _ABOUT_LITERATURE.search(subjects):
        return "0"
    by_class = "1" if _FICTION_CLASS.fullmatch(record.value("082", "a").replace(" ", "")) else "0"
    return next((code for code, form in _FORMS.items() if form.search(subjects)), by_class)
