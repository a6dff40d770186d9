"""Changing one field of a record while all the others, even its exact twins, stay put."""

from collections.abc import Callable, Sequence
from difflib import SequenceMatcher

from app.common.text import fold
from app.marc.record import SUBFIELD_MARK, Field, Record, Subfield

_ALIKE = 0.6
_COMPARED_LENGTH = 300


def with_field(record: Record, old: Field | None, new: Field | None) -> Record:
    """`old` is one of the record's own field objects. A new tag finds its place in tag order."""
    fields = list(record.fields)
    place = next((at for at, field in enumerate(fields) if field is old), None)
    if place is not None:
        del fields[place]
    if new is not None:
        if place is None or old is None or old.tag[0] != new.tag[0]:
            place = _place_for(fields, new.tag)
        fields.insert(place, new)
    return Record(record.leader, tuple(fields))


def _place_for(fields: list[Field], tag: str) -> int:
    """After the last of its hundred, for notes, subjects and names are listed as they are given."""
    grouped = [at for at, field in enumerate(fields) if field.tag[0] == tag[0]]
    if tag[0] in "56" and grouped:
        return grouped[-1] + 1
    same = [at for at in grouped if fields[at].tag == tag]
    later = (at for at, field in enumerate(fields) if field.tag > tag)
    return same[-1] + 1 if same else next(later, len(fields))


def with_subfields(field: Field, subfields: Sequence[Subfield]) -> Field:
    """Unlike `Field.build`, this keeps an empty subfield that came with the record."""
    parts = [code + value.replace(SUBFIELD_MARK, " ") for code, value in subfields]
    return Field(field.tag, SUBFIELD_MARK.join([field.indicators, *parts]))


def with_indicator(field: Field, place: int, value: str) -> Field:
    indicators = field.indicators[:place] + value + field.indicators[place + 1 :]
    return with_subfields(Field(field.tag, indicators), field.subfields)


def is_correction(old: str, new: str) -> bool:
    """Whether `new` is `old` put right, rather than something else typed over it."""
    old, new = fold(old[:_COMPARED_LENGTH]), fold(new[:_COMPARED_LENGTH])
    return SequenceMatcher(None, old, new, autojunk=False).ratio() >= _ALIKE or old in new


def origins(old: Sequence[str], new: Sequence[str]) -> list[int | None]:
    """For each new entry, the old one that it is, or was typed over."""
    found: list[int | None] = [None] * len(new)
    steps: list[tuple[str, int, int, int, int]] = [("replace", 0, len(old), 0, len(new))]
    if len(old) == len(new):
        # Twins are common: one subject from two thesauri. Each stays in its own line.
        found = [at if old[at] == text else None for at, text in enumerate(new)]
    else:
        steps = [*SequenceMatcher(None, old, new, autojunk=False).get_opcodes()]

    def pair(step_name: str) -> None:
        for name, old_start, old_end, start, end in steps:
            if name == step_name:
                free = [at for at in range(old_start, old_end) if at not in found]
                wanting = [at for at in range(start, end) if found[at] is None]
                for at, origin in zip(wanting, free, strict=False):
                    found[at] = origin

    pair("equal")
    for at, text in enumerate(new):
        if found[at] is None:
            moved = (o for o, other in enumerate(old) if other == text and o not in found)
            found[at] = next(moved, None)
    pair("replace")
    return found


def with_list(
    record: Record,
    old: Sequence[tuple[Field, str]],
    new: Sequence[str],
    write: Callable[[Field | None, str], Field],
) -> Record:
    """Make the fields of `old`, each with its text, say `new`. `write` rewords or makes a field."""
    fields = []
    for text, origin in zip(new, origins([text for _field, text in old], new), strict=True):
        field, was = (None, None) if origin is None else old[origin]
        fields.append((field, field if field and text == was else write(field, text)))
    return with_fields(record, [field for field, _text in old], fields)


def with_fields(
    record: Record, old: Sequence[Field], new: Sequence[tuple[Field | None, Field]]
) -> Record:
    """Each of `new` is (the old field that it comes from, the field). They keep their order."""
    kept = {id(origin) for origin, _field in new}
    leaving = {id(field) for field in old} - kept
    coming = [field for _origin, field in new]
    fields: list[Field] = []
    waiting = iter(new)
    for field in record.fields:
        if id(field) in kept:
            # An entry added in the middle comes in with the next old one.
            for origin, replacement in waiting:
                fields.append(replacement)
                if origin is not None:
                    break
        elif id(field) not in leaving:
            fields.append(field)
    record = Record(record.leader, tuple(fields))
    for field in coming[len(coming) - len(list(waiting)) :]:
        record = with_field(record, None, field)
    return record
