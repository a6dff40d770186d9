"""Giving a name or a subject another heading within one record."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.common.text import words
from app.marc.book.field_edits import with_subfields
from app.marc.book.names import KIND_OF_TAG_ENDING, heading_in, role_in, with_heading
from app.marc.book.subjects import subject_in, with_subject
from app.marc.record import Field, Record
from app.marc.terms import NAME_CODES, SUBDIVISION, SUBJECT_TAGS

_NAME_TAGS = {*NAME_CODES, "600", "610", "611"}


class Change(NamedTuple):
    place: int
    old: Field
    new: Field | None
    """None where the record already had the new heading."""


@dataclass(frozen=True)
class NewHeading:
    is_subject: bool
    old_keys: Collection[str]
    """The words of each old heading, folded and joined by spaces."""
    text: str
    kind: str = ""
    """Of a name; empty to leave each as it is."""
    is_merge: bool = False

    def changes(self, record: Record) -> list[Change]:
        fields = [self._renamed(field) for field in record.fields]
        changed = {at for at, field in enumerate(fields) if field != record.fields[at]}
        # Of two fields that now say the same, the main entry stays; or else the untouched one.
        by_claim = sorted(range(len(fields)), key=lambda at: (fields[at].tag[0], at in changed))
        first: dict[object, int] = {}
        dropped = set()
        for at in by_claim if changed else ():
            if (meaning := _meaning(fields[at])) and (kept := first.setdefault(meaning, at)) != at:
                were_twins = _meaning(record.fields[at]) == _meaning(record.fields[kept])
                dropped |= set() if were_twins else {at}
        return [
            Change(at, record.fields[at], None if at in dropped else fields[at])
            for at in sorted(changed | dropped)
        ]

    def _renamed(self, field: Field) -> Field:
        new = self._subject(field) if self.is_subject else self._name(field)
        if new != field and self.is_merge:
            # They identified the heading that has gone.
            return with_subfields(new, [part for part in new.subfields if part.code not in "01"])
        return new

    def _name(self, field: Field) -> Field:
        if field.tag not in _NAME_TAGS or _key(heading_in(field)) not in self.old_keys:
            return field
        if heading_in(field) == self.text:
            return field
        return with_heading(field, self.text, self.kind or KIND_OF_TAG_ENDING[field.tag[1:]])

    def _subject(self, field: Field) -> Field:
        """A subject takes its subdivisions with it."""
        parts = subject_in(field).split(SUBDIVISION) if field.tag in SUBJECT_TAGS else []
        for length in range(len(parts), 0, -1):
            if _key(" ".join(parts[:length])) in self.old_keys:
                return with_subject(field, SUBDIVISION.join([self.text, *parts[length:]]))
        return field


def _key(text: str) -> str:
    return " ".join(words(text))


def _meaning(field: Field) -> object:
    if field.tag in NAME_CODES:
        return "name", heading_in(field), role_in(field), field.value("t")
    if field.tag in SUBJECT_TAGS:
        return subject_in(field), field.indicators[1], field.value("2")
    return None


def with_changes(record: Record, changes: Sequence[Change]) -> Record:
    new = {change.place: change.new for change in changes}
    fields = (new.get(at, field) for at, field in enumerate(record.fields))
    return Record(record.leader, tuple(field for field in fields if field is not None))
