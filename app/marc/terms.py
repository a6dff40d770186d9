"""The names, subjects and numbers in a record, and its text sorted for searching."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from app.marc.record import SUBFIELD_MARK, Field, Record
from app.marc.summary import SUPERVISED_BY, bare

NAME_CODES = {
    **dict.fromkeys(("100", "700"), "abcd"),
    **dict.fromkeys(("110", "710"), "ab"),
    **dict.fromkeys(("111", "711"), "andc"),
}
SUBJECT_TAGS = frozenset({"600", "610", "611", "630", "650", "651"})
TERM_TAGS = frozenset({*NAME_CODES, *SUBJECT_TAGS, "020", "022", "260", "264", "440", "490", "653"})
"""The fields in which `terms_in` can find anything."""
SUBDIVISION = " -- "

_STANDARD_NUMBER = re.compile(r"\d[\d\- ]{6,}[\dXx]")
_SUBFIELD_CODES = re.compile(f"{SUBFIELD_MARK}(?:[0-9][^{SUBFIELD_MARK}]*|.)", re.DOTALL)
_SEARCH_COLUMN_OF_TAG = {
    tag: column
    for column, tags in enumerate(
        (
            "130 210 222 240 245 246 247 440 490 730 740 773 780 785 830",
            "100 110 111",
            "700 710 711 720",
            "600 610 611 630 650 651 653 655 690",
            "260 264 500 502 505 520",
            "020 022",
        )
    )
    for tag in tags.split()
}
_SEARCHED_TAGS = frozenset({*_SEARCH_COLUMN_OF_TAG, "880"})


class Term(NamedTuple):
    kind: str
    """`name`, `subject`, `keyword`, `publisher`, `place`, `series` or `isbn`."""
    text: str


class SearchText(NamedTuple):
    title: str
    author: str
    people: str
    subjects: str
    notes: str
    numbers: str


def terms_of(record: Record) -> Iterator[Term]:
    for field in record.fields:
        yield from terms_in(field)


def terms_in(field: Field) -> Iterator[Term]:
    tag = field.tag
    if tag in NAME_CODES:
        yield Term("name", bare(" ".join(field.values(NAME_CODES[tag]))))
    elif tag in SUBJECT_TAGS:
        parts = [" ".join(field.values("abcdt")), *field.values("vxyz")]
        yield Term("subject", bare(SUBDIVISION.join(parts)))
    elif tag == "653":
        yield from (Term("keyword", keyword) for keyword in field.values("a"))
    elif tag in ("260", "264"):
        yield Term("place", bare(field.value("a")))
        yield Term("publisher", bare(field.value("b")))
    elif tag in ("440", "490"):
        yield Term("series", bare(field.value("a")))
    elif tag in ("020", "022"):
        yield Term("isbn", standard_number(field.value("a")))


def standard_number(text: str) -> str:
    """An ISBN in its 13-digit form, or an ISSN, as bare digits: both ISBN forms compare equal."""
    found = _STANDARD_NUMBER.search(text)
    digits = re.sub(r"[\- ]", "", found[0]).upper() if found else ""
    if len(digits) != 10:
        return digits
    stem = "978" + digits[:9]
    total = sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(stem))
    return f"{stem}{-total % 10}"


def search_text(record: Record) -> SearchText:
    columns: list[list[str]] = [[], [], [], [], [], []]
    for field in [field for field in record.fields if field.tag in _SEARCHED_TAGS]:
        tag = field.tag
        if tag == "880":  # The field that its $6 names, in another script.
            tag = field.value("6")[:3]
        if (column := _SEARCH_COLUMN_OF_TAG.get(tag)) is None:
            continue
        if tag in ("100", "700"):
            columns[column] += field.values("abcq")
        elif tag in ("020", "022"):
            columns[column] += [field.value("a"), standard_number(field.value("a"))]
        elif tag == "245" and (found := SUPERVISED_BY.search(statement := field.value("c"))):
            # They are found by their 700s. Here they would pass for words of the title.
            columns[column].append(field.content[2:].replace(statement, statement[: found.start()]))
        else:
            columns[column].append(field.content[2:])
    # The mark between the parts ends a numbered subfield, which is left out whole.
    joined = [f"{SUBFIELD_MARK} ".join(parts) for parts in columns]
    return SearchText(*[text and _SUBFIELD_CODES.sub(" ", text) for text in joined])
