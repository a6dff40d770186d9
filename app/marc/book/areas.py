"""The areas of a description, and the ISBD punctuation between their parts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from app.marc.book.field_edits import with_field, with_subfields
from app.marc.record import Field, Record, Subfield

_SEPARATOR = re.compile(r"\s*(?:[/:;=,]|(?<=\s)\+)?\s*\Z")
# The stop of an initial or of a common short form is part of the text.
_OWN_STOP = re.compile(
    r"(?:\.\.|(?<!\d )\b[^\W\d_]|\b(?:etc|Co|Inc|Ltd|Bhd|Jr|Sr|Hs|al|dkk|dll|dsb))\.\Z"
)
_LONGEST_ENDING = 40


def split_ending(value: str, *, closed: bool = True) -> tuple[str, str]:
    """A subfield's text, and the punctuation after it. A `closed` one may end in a full stop."""
    found = _SEPARATOR.search(value, max(0, len(value) - _LONGEST_ENDING))
    end = found.start() if found else len(value)
    is_last = not value[end:].strip() and value[:end].endswith(".")
    if closed and is_last and not _OWN_STOP.search(value[:end]):
        end -= 1
    return value[:end], value[end:]


def ended(text: str, ending: str) -> str:
    return text if ending.strip() == "." and text.endswith((".", "?", "!")) else text + ending


@dataclass(frozen=True)
class Area:
    tags: tuple[str, ...]
    """The first is the one that a new field gets."""
    indicators: str
    before: Mapping[str, str]
    """Each subfield in its order, with the punctuation that leads to it."""
    closed: bool = True
    """False where a last full stop is most likely a short form's, as in `2nd ed.` or `ilus.`."""

    def field(self, record: Record) -> Field | None:
        fields = record.all(*self.tags)
        # A 264 may name a printer or a copyright date instead.
        wanted = (field for field in fields if field.tag != "264" or field.indicators[1] == "1")
        return next(wanted, fields[0] if fields else None)

    def read(self, record: Record, code: str) -> str:
        field = self.field(record)
        return split_ending(field.value(code), closed=self.closed)[0].strip() if field else ""

    def write(self, record: Record, code: str, text: str, lead: str | None = None) -> Record:
        """An empty `text` takes the part out. `lead` replaces the usual punctuation before it."""
        old = self.field(record)
        field = old or Field(self.tags[0], self.indicators)
        parts = field.subfields
        at = next((at for at, part in enumerate(parts) if part.code == code), None)
        if at is None and text:
            self._insert(parts, Subfield(code, text), self.before[code] if lead is None else lead)
        elif at is not None:
            ending = split_ending(parts[at].value, closed=self.closed)[1]
            if text:
                parts[at] = Subfield(code, ended(text, ending))
            else:
                del parts[at]
            if lead is not None or not text:
                self._end_part_before(parts, at, lead if text and lead else ending)
        is_empty = not any(part.code.isalpha() for part in parts)
        return with_field(record, old, None if is_empty else with_subfields(field, parts))

    def _insert(self, parts: list[Subfield], new: Subfield, lead: str) -> None:
        order = list(self.before)
        later = order[order.index(new.code) + 1 :]
        described = [at for at, part in enumerate(parts) if part.code.isalpha()]
        end = described[-1] + 1 if described else len(parts)
        at = next((at for at, part in enumerate(parts) if part.code in later), end)
        ending = self._end_part_before(parts, at, lead)
        if ending is None:
            ending = self.before.get(parts[at].code, "") if at < len(parts) else ""
        parts.insert(at, Subfield(new.code, ended(new.value, ending)))

    def _end_part_before(self, parts: list[Subfield], at: int, ending: str) -> str | None:
        """Gives the ending that it had, or None if there is no such part."""
        if not at or not parts[at - 1].code.isalpha():
            return None
        text, was = split_ending(parts[at - 1].value, closed=self.closed)
        parts[at - 1] = parts[at - 1]._replace(value=ended(text, ending))
        return was


TITLE = Area(("245",), "00", {"a": "", "n": ".", "p": ".", "h": "", "b": " :", "c": " /"})
EDITION = Area(("250",), "  ", {"a": "", "b": " /"}, closed=False)
IMPRINT = Area(("260", "264"), "  ", {"a": "", "b": " :", "c": ",", "e": "", "f": "", "g": ""})
COLLATION = Area(("300",), "  ", {"a": "", "b": " :", "c": " ;", "e": " +"}, closed=False)
SERIES = Area(("490", "440"), "0 ", {"a": "", "x": ",", "v": " ;"}, closed=False)
ISSN = Area(("022",), "  ", {"a": "", "l": "", "y": "", "z": ""})
