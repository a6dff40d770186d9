"""Whether two records describe the same book. A shared title alone never says so."""

import hashlib
import re
from typing import NamedTuple

from app.catalogue.derived import text_key
from app.common.text import words
from app.marc.own_record import OWN_CONTROL_NUMBER
from app.marc.record import Record
from app.marc.summary import summarise
from app.marc.terms import standard_number

_DISTINCTIVE_NUMBER = 8
_DISTINCTIVE_TITLE_WORDS = 6
_VOLATILE = re.compile("\x1e00(?:5[^\x1e]*|8[0-9]{6})")
_SHELVING = re.compile("\x1e(?:084|852|866|876|942|952)[^\x1e]*")


def fingerprint(stored: str) -> int:
    """Of a record's stored text, without its leader or the dates of typing and of last change."""
    digest = hashlib.blake2b(_VOLATILE.sub("", stored[24:]).encode(), digest_size=8)
    return int.from_bytes(digest.digest(), signed=True)


def description_fingerprint(stored: str) -> int:
    """Without the call number, or the copies that an export adds."""
    return fingerprint(_SHELVING.sub("", stored))


class Identity(NamedTuple):
    number: str
    agency: str
    title: str
    author: str
    year: int | None
    publisher: str
    isbns: frozenset[str]
    network_numbers: frozenset[str]
    particulars: tuple[str, ...]
    """Edition, volume, extent and the like: two that differ are two books."""


def identity(record: Record) -> Identity:
    summary = summarise(record)
    isbns = {standard_number(field.value("a")) for field in record.all("020")}
    shared = {field.value("a") for field in record.all("035")}
    particulars = (
        record.leader[6].replace("t", "a"),
        record.value("250", "a"),
        record.value("490", "v") or record.value("440", "v") or record.value("830", "v"),
        record.value("773", "g") or record.value("362", "a"),
        record.value("502", "b"),
        record.value("086", "a"),
    )
    return Identity(
        number=record.control("001").strip(),
        agency=record.control("003").strip(),
        title=text_key(summary.title),
        author=" ".join(sorted(words(summary.author))),
        year=summary.year,
        publisher=text_key(record.value("260", "b") or record.value("264", "b")),
        isbns=frozenset(isbns - {""}),
        network_numbers=frozenset(number for number in shared if number.startswith("(OCoLC)")),
        particulars=tuple(map(text_key, particulars)),
    )


def same_book(ours: Identity, theirs: Identity, *, shares_barcode: bool = False) -> bool:
    if ours.isbns and theirs.isbns and not ours.isbns & theirs.isbns:
        return _is_trusted_number(ours, theirs) and ours.title == theirs.title
    if ours.number and ours.number == theirs.number and _number_is_borne_out(ours, theirs):
        return True
    if ours.title != theirs.title or not ours.title:
        return False
    if any(map(_differ, ours.particulars, theirs.particulars)) or _differ(ours.year, theirs.year):
        return False
    if ours.isbns & theirs.isbns or ours.network_numbers & theirs.network_numbers:
        return True
    if _differ(ours.author, theirs.author) or _differ(ours.publisher, theirs.publisher):
        return False
    if shares_barcode:
        return True
    if _differ(foreign_number(ours), foreign_number(theirs)):
        return False
    return _agree(ours.author, theirs.author) and (
        _agree(ours.year, theirs.year)
        or _agree(ours.publisher, theirs.publisher)
        or len(ours.title.split()) >= _DISTINCTIVE_TITLE_WORDS
    )


def looks_alike(ours: Identity, theirs: Identity) -> bool:
    """For two books of one title. It is enough for a warning, but not for merging them."""
    is_other_part = any(map(_differ, ours.particulars, theirs.particulars))
    same_imprint = _agree(ours.publisher, theirs.publisher) and _agree(ours.year, theirs.year)
    return same_imprint and not is_other_part and not _differ(ours.isbns, theirs.isbns)


def _is_trusted_number(ours: Identity, theirs: Identity) -> bool:
    """Every database has a record 1. Only ours, or one with its issuer named, stands alone."""
    issued = ours.number.startswith(OWN_CONTROL_NUMBER) or _agree(ours.agency, theirs.agency)
    return _agree(ours.number, theirs.number) and issued


def _number_is_borne_out(ours: Identity, theirs: Identity) -> bool:
    same_author, same_year = _agree(ours.author, theirs.author), _agree(ours.year, theirs.year)
    if _is_trusted_number(ours, theirs):
        is_own = ours.number.startswith(OWN_CONTROL_NUMBER)
        return is_own or ours.title == theirs.title or same_author or same_year
    if _differ(ours.agency, theirs.agency) or _differ(ours.author, theirs.author):
        return False
    if ours.title == theirs.title:
        return same_author or not _differ(ours.year, theirs.year)
    # The title was corrected in the other program.
    distinctive = len(ours.number) >= _DISTINCTIVE_NUMBER
    same_publisher = _agree(ours.publisher, theirs.publisher)
    if ours.isbns & theirs.isbns or (same_author and (same_year or distinctive)):
        return True
    return distinctive and same_year and same_publisher


def foreign_number(book: Identity) -> str:
    return "" if book.number.startswith(OWN_CONTROL_NUMBER) else book.number


def _agree(one: object, other: object) -> bool:
    return bool(one) and one == other


def _differ(one: object, other: object) -> bool:
    return bool(one and other) and one != other
