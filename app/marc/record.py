"""A MARC record in memory, and the text that a library file stores it as.

A field keeps its content exactly as ISO 2709 lays it out, so an odd field from elsewhere survives
untouched and reading a record splits nothing until it is asked for.
"""

from collections.abc import Iterable
from typing import NamedTuple

SUBFIELD_MARK = "\x1f"
FIELD_END = "\x1e"
MAIN_ENTRY_TAGS = ("100", "110", "111", "130")
_NO_DELIMITERS = str.maketrans("\x1d\x1e\x1f", "   ")


class Subfield(NamedTuple):
    code: str
    value: str


class Field(NamedTuple):
    tag: str
    """Always three characters."""
    content: str
    """A control field's value; or the indicators, then mark, code and value for each subfield."""

    @classmethod
    def build(cls, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> "Field":
        """A data field. Blank indicators are spaces; empty subfields are left out."""
        parts = [code + value.translate(_NO_DELIMITERS) for code, value in subfields if value]
        return cls(tag, SUBFIELD_MARK.join([indicators.ljust(2), *parts]))

    @property
    def is_control(self) -> bool:
        return self.tag.startswith("00")

    @property
    def indicators(self) -> str:
        return self.content.partition(SUBFIELD_MARK)[0][:2].ljust(2)

    @property
    def subfields(self) -> list[Subfield]:
        return [Subfield(part[:1], part[1:]) for part in self.content.split(SUBFIELD_MARK)[1:]]

    def values(self, codes: str) -> list[str]:
        """The values of every subfield whose code is one of `codes`, in order."""
        parts = self.content.split(SUBFIELD_MARK)[1:]
        return [part[1:] for part in parts if part and part[0] in codes]

    def value(self, code: str) -> str:
        return self.content.partition(SUBFIELD_MARK + code)[2].partition(SUBFIELD_MARK)[0]


class Record(NamedTuple):
    leader: str
    fields: tuple[Field, ...]

    @classmethod
    def from_stored(cls, text: str) -> "Record":
        leader, *fields = text.split(FIELD_END)
        return cls(leader, tuple([Field(field[:3], field[3:]) for field in fields]))

    def to_stored(self) -> str:
        return FIELD_END.join([self.leader, *[f.tag + f.content for f in self.fields]])

    def all(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def first(self, *tags: str) -> Field | None:
        for field in self.fields:
            if field.tag in tags:
                return field
        return None

    def value(self, tag: str, code: str) -> str:
        """The first such subfield in any such field, or an empty string."""
        for field in self.fields:
            if field.tag == tag and (value := field.value(code)):
                return value
        return ""

    def control(self, tag: str) -> str:
        field = self.first(tag)
        return field.content if field else ""

    def replace(self, old: Iterable[Field], new: Iterable[Field]) -> "Record":
        """Put `new` where the first of `old` stood, or else in tag order. The rest stay put."""
        leaving = set(old)
        place = next((i for i, field in enumerate(self.fields) if field in leaving), None)
        kept = [field for field in self.fields if field not in leaving]
        for field in new:
            if place is None or field.tag not in {gone.tag for gone in leaving}:
                later = (i for i, other in enumerate(kept) if other.tag > field.tag)
                at = next(later, len(kept))
            else:
                at = place
            kept.insert(at, field)
            if place is not None and at <= place:
                place += 1
        return Record(self.leader, tuple(kept))
