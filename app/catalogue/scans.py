"""Working out what a scanned code belongs to, whatever the scanner added to it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.common.text import clean_line, plain_digits
from app.models.library import Library
from app.models.quick_reads import quick_rows
from app.printing.code39 import check_character

_COPY = "SELECT barcode, id, record_id FROM copies WHERE barcode_key = ?"
_MEMBER = "SELECT card, id FROM members WHERE card_key = ?"
_AIM_PREFIX = re.compile(r"\A\][A-Za-z][0-9]")

_CODE_32 = re.compile(r"[Aa][0-9]{9}")
_CODE_32_DIGITS = "0123456789BCDFGHJKLMNPQRSTUVWXYZ"


class KeyStroke(NamedTuple):
    text: str
    """As this PC's keyboard layout makes it."""
    at_ms: int
    by_position: str = ""
    """What the same key gives on a US keyboard, if that is known."""


@dataclass(frozen=True)
class Scanned:
    code: str
    """As the library has it; if it is unknown, as scanned but tidied."""
    copy_id: int | None = None
    record_id: int | None = None
    member_id: int | None = None

    @property
    def is_known(self) -> bool:
        return self.copy_id is not None or self.member_id is not None


def tidy_scan(raw: str, prefix: str = "") -> str:
    """Without control characters, the scanner's prefix, an AIM prefix or Code 39's asterisks."""
    code = plain_digits(clean_line(raw))
    if prefix and code.casefold().startswith(prefix.casefold()):
        code = code[len(prefix) :]
    return _AIM_PREFIX.sub("", code).strip("* ")


def identify(library: Library, raw: str, prefix: str = "") -> Scanned:
    """The exact code wins. A last character is dropped only if it is a right mod-43 check."""
    from app.models.copies import code_key  # Not at launch, for its models.

    tidy = tidy_scan(raw, prefix)
    candidates = [raw.strip(), tidy_scan(raw), tidy]
    if len(tidy) > 1 and check_character(tidy[:-1].upper()) == tidy[-1].upper():
        candidates.append(tidy[:-1])
    if _CODE_32.fullmatch(tidy):
        candidates.append(_as_code_39(int(tidy[1:])))
    with library.reading() as session:
        for key in dict.fromkeys(code_key(clean_line(code)) for code in candidates):
            for barcode, copy_id, record_id in quick_rows(session, _COPY, key):
                return Scanned(barcode, copy_id=copy_id, record_id=record_id)
            for card, member_id in quick_rows(session, _MEMBER, key):
                return Scanned(card, member_id=member_id)
    return Scanned(tidy)


def read_keys(library: Library, strokes: Sequence[KeyStroke], prefix: str = "") -> str:
    """A scanner presses the keys of a US keyboard, unless it has been set to this PC's layout."""
    as_laid_out = "".join(stroke.text for stroke in strokes)
    by_position = "".join(stroke.by_position or stroke.text for stroke in strokes)
    if as_laid_out.casefold() == by_position.casefold():
        return as_laid_out

    def likelihood(code: str) -> tuple[bool, int, bool]:
        plain = sum(character.isascii() and character.isalnum() for character in code)
        return identify(library, code, prefix).is_known, plain, code.isascii()

    return max(as_laid_out, by_position, key=likelihood)


def _as_code_39(number: int) -> str:
    """A scanner with Code 32 switched on reads one six-character Code 39 in ten as a number."""
    return "".join(_CODE_32_DIGITS[number >> shift & 31] for shift in range(25, -1, -5))
