"""What lists, searches and the shelf need to know of any record, without its punctuation."""

import re
from typing import NamedTuple

from app.marc.fixed_fields import LANGUAGE, YEAR
from app.marc.record import Field, Record

_MAIN_ENTRY_CODES = {"100": "a", "110": "ab", "111": "a"}
_SUPERVISOR_CODES = {"dgs", "ths"}
_SUPERVISOR_WORDS = ("supervis", "advis", "penyelia", "pembimbing", "promotor")
SUPERVISED_BY = re.compile(rf"(?:^| ; )(?:{'|'.join(_SUPERVISOR_WORDS)})\w*, ", re.IGNORECASE)
"""Where the supervisors begin in a thesis's 245 $c."""
_YEAR = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")
# A full stop after an initial, a degree or a short abbreviation belongs to the text.
_CLOSING_STOP = re.compile(r"(?:(?<=[^\W\d_]{4})|(?<=[\d)\]]))\.$")


class Summary(NamedTuple):
    title: str
    heading: str
    """The main entry; empty for a work entered under its title."""
    author: str
    """The heading, or else the first person named."""
    year: int | None
    language: str


def summarise(record: Record) -> Summary:
    main = record.first(*_MAIN_ENTRY_CODES)
    heading = bare(" ".join(main.values(_MAIN_ENTRY_CODES[main.tag]))) if main else ""
    general = record.control("008")
    return Summary(
        title=title_of(record),
        heading=heading,
        author=heading or _first_person(record),
        year=_year(record, general[YEAR]),
        language=general[LANGUAGE].strip(" #|"),
    )


def bare(text: str) -> str:
    """Without the punctuation that only separates it from the next subfield or ends the field."""
    text = text.strip().rstrip(" /:;=,")
    return text[:-1] if _CLOSING_STOP.match(text, len(text) - 1) else text


def title_of(record: Record) -> str:
    field = record.first("245") or record.first("130", "240", "246")
    if field is None:
        return ""
    title = " ".join(" ".join(field.values("abnp")).split())
    # Before a slash, a full stop is the title's own; at the end of the field it is punctuation.
    if title.endswith(".") and not title.endswith("..."):
        title = title[:-1]
    return title.rstrip(" /:;=,")


def is_supervisor(field: Field) -> bool:
    if field.tag != "700":
        return False
    role = " ".join(field.values("e")).lower()
    return field.value("4") in _SUPERVISOR_CODES or any(word in role for word in _SUPERVISOR_WORDS)


def _first_person(record: Record) -> str:
    return next((bare(f.value("a")) for f in record.all("700") if not is_supervisor(f)), "")


def _year(record: Record, coded: str) -> int | None:
    if _YEAR.fullmatch(coded):
        return int(coded)
    written = _YEAR.search(record.value("260", "c") or record.value("264", "c"))
    return int(written[0]) if written else None
