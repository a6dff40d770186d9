"""MARC-8 to Unicode. Only the character tables come from pymarc: its decoder drops what it
does not know, and reads the right-hand sets wrongly."""

import re
from functools import cache

UNKNOWN = "\ufffd"
_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
ESCAPE = re.compile(rb"\x1b(?:([gbps])|(\$?[(,]|\$?[)-]|\$)!?([1-4BENQS]))")
_DELIMITER = re.compile(rb"(\x1f[ -~]?|[\x1e\r\n])")
_HALVES = re.compile("\ufe20([^\ufe20]{1,4}?)\ufe21|\ufe22([^\ufe22]{1,4}?)\ufe23")
_REFERENCE = re.compile(r"&#x((?:10|[0-9A-Fa-f])?[0-9A-Fa-f]{4});")


@cache
def character_set(final: int) -> dict[int, tuple[str, bool]]:
    """Code to (character, is a combining mark). A set may sit in either half, so bit 8 is off."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    table: dict[int, tuple[int, int]] = CODESETS[final]
    found = {code & 0x7F7F7F: (chr(point), bool(mark)) for code, (point, mark) in table.items()}
    if final == _EAST_ASIAN:
        found |= {code: (chr(point), False) for code, point in ODD_MAP.items()}
    return found


def decode(raw: bytes) -> str:
    parts = _DELIMITER.split(raw)
    return "".join(
        part.decode("ascii") if part.isascii() and b"\x1b" not in part else _decode_value(part)
        for part in parts
    )


def expand_references(text: str) -> str:
    """`&#x06A0;` is how MARC 21 writes a character that the file's encoding lacks."""

    def character(match: re.Match[str]) -> str:
        point = int(match[1], 16)
        return match[0] if 0x1D <= point <= 0x1F or 0xD800 <= point <= 0xDFFF else chr(point)

    return _REFERENCE.sub(character, text) if "&#x" in text else text


def _decode_value(raw: bytes) -> str:
    sets = [_ASCII, _ANSEL]
    text: list[str] = []
    marks = ""  # MARC-8 puts accents before their letter; Unicode puts them after.
    at = 0
    while at < len(raw):
        if raw[at] == 0x1B and (escape := ESCAPE.match(raw, at)):
            if escape[1]:
                sets[0] = _ASCII if escape[1] == b"s" else escape[1][0]
            else:
                sets[escape[2].endswith((b")", b"-"))] = escape[3][0]
            at = escape.end()
            continue
        character, is_mark, width = _character_at(raw, at, sets[raw[at] >> 7])
        at += width
        if is_mark:
            marks += character
        else:
            text.append(character + marks)
            marks = ""
    return join_double_marks("".join(text) + (" " + marks if marks else ""))


def join_double_marks(text: str) -> str:
    """MARC-8 has a tie or wide tilde in two halves; Unicode has one mark between the letters."""
    return _HALVES.sub(lambda m: "\u0361" + m[1] if m[1] else "\u0360" + m[2], text)


def _character_at(raw: bytes, at: int, final: int) -> tuple[str, bool, int]:
    byte = raw[at]
    if byte <= 0x20 or (final == _ASCII and byte < 0x80):
        return chr(byte), False, 1
    if 0x80 <= byte <= 0xA0:
        final = _ANSEL  # The control characters, such as the joiners, belong to no switchable set.
    width = 3 if final == _EAST_ASIAN else 1
    code = int.from_bytes(raw[at : at + width]) & 0x7F7F7F
    return *character_set(final).get(code, (UNKNOWN, False)), width
