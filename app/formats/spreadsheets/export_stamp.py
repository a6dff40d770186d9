"""The last cell of a row that we export: a short digest of each of its other cells.

It tells an import which cells were retyped, and which only lag behind the library.
"""

import re
import zlib
from base64 import urlsafe_b64encode
from collections.abc import Mapping, Sequence
from functools import lru_cache
from string import ascii_letters
from typing import NamedTuple

from app.common.text import clean_line

HEADING = "Panggil check"
_PART = re.compile(r"([a-zA-Z])(.{4})")


@lru_cache(maxsize=2000)
def digest(text: str) -> str:
    """Of the words: a spreadsheet program may change the spaces and line ends."""
    is_plain = text.isascii() and text.isprintable()
    words = " ".join(text.split()) if is_plain else clean_line(text)
    return urlsafe_b64encode(zlib.crc32(words.encode()).to_bytes(4)[:3]).decode()


_OF_NOTHING = digest("")


class Exported(NamedTuple):
    """A title, a copy or a member as it was exported."""

    digests: dict[str, str]

    def had(self, name: str, text: str) -> bool:
        return self.digests.get(name, _OF_NOTHING) == digest(text)


def packed(names: Sequence[str], cells: Mapping[str, str]) -> str:
    """A letter stands for each name, by its place: new names go at the end."""
    lettered = zip(ascii_letters, names, strict=False)
    return "".join([letter + digest(cells[name]) for letter, name in lettered if cells.get(name)])


def unpacked(names: Sequence[str], part: str) -> Exported:
    named = dict(zip(ascii_letters, names, strict=False))
    return Exported({named[key]: found for key, found in _PART.findall(part) if key in named})


def stamp(parts: Sequence[str], owner: str) -> str:
    body = ".".join(parts)
    return f"P{digest(owner + body)}.{body}"


def parts_of(text: str, owner: str) -> list[str]:
    """Empty if it was retyped, or belongs to another row or another library."""
    parts = text.split(".")[1:]
    return parts if text == stamp(parts, owner) else []
