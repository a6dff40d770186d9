"""Carrying the edits made in one copy of a record over to another copy, which has its own."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise, zip_longest

from app.common.i18n import N_, _
from app.marc.record import SUBFIELD_MARK, Field, Record

TakesEdited = Callable[[str, Sequence[Field], Sequence[Field]], bool]
"""Given a slot, what the present record has there, and what the edited one has."""
TIME_OF_CHANGE = "005"
_SAME_SLOT = {"110": "100", "111": "100", "130": "100", "264": "260", "440": "490"}
_SINGLE = frozenset({"001", "003", "008", "082", "084", "100", "245", "250", "260", "300", "502"})
_PARTS_OF_008 = (0, 6, 15, 18, *range(19, 36), 38, 39, 40)
_SLOT_NAMES = {
    **dict.fromkeys(("050", "082"), N_("Class number")),
    **dict.fromkeys(("084", "090", "092", "099"), N_("Call number")),
    **dict.fromkeys(("020", "022"), N_("ISBN")),
    **{
        "100": N_("Author"),
        "245": N_("Title"),
        "250": N_("Edition"),
        "260": N_("Publisher or year"),
    },
    **{"300": N_("Pages"), "490": N_("Series"), "520": N_("Abstract"), "653": N_("Keywords")},
    **{"5": N_("Notes"), "6": N_("Subjects"), "7": N_("Other names")},
}


def slots_of(record: Record) -> dict[str, list[Field]]:
    """The fields by tag, with the tags that stand in for one another together."""
    slots = defaultdict(list)
    for field in record.fields:
        if field.tag != TIME_OF_CHANGE:
            slots[_SAME_SLOT.get(field.tag, field.tag)].append(field)
    return dict(slots)


def slot_name(slot: str) -> str:
    return _(_SLOT_NAMES.get(slot) or _SLOT_NAMES.get(slot[0]) or N_("Other details"))


def shown(fields: Iterable[Field]) -> str:
    def text(field: Field) -> str:
        values = (value for code, value in field.subfields if code.isalpha())
        return field.content if field.is_control else " ".join(values)

    return " | ".join(map(text, fields))


def is_unchanged(one: Record, other: Record) -> bool:
    return one.replace(one.all(TIME_OF_CHANGE), []) == other.replace(other.all(TIME_OF_CHANGE), [])


def merged(opened: Record, edited: Record, present: Record, takes_edited: TakesEdited) -> Record:
    """`present` with the changes that lead from `opened` to `edited`."""
    if is_unchanged(opened, present):
        return edited
    was, new, now = slots_of(opened), slots_of(edited), slots_of(present)
    record, answers = present, dict[str, bool]()

    def settle(slot: str, theirs: Sequence[Field], hers: Sequence[Field]) -> bool:
        # The coded year goes the way of the printed one.
        is_settled = slot == "008" and "260" in answers
        answers[slot] = answers["260"] if is_settled else takes_edited(slot, theirs, hers)
        return answers[slot]

    for slot in sorted(was.keys() | new.keys(), key=lambda slot: (slot == "008", slot)):
        old, mine, other = (slots.get(slot, []) for slots in (was, new, now))
        record = with_slot(record, slot, _merged_slot(slot, old, mine, other, settle))
    leader = edited.leader if opened.leader == present.leader else present.leader
    return record._replace(leader=leader)


def with_slot(record: Record, slot: str, fields: Sequence[Field]) -> Record:
    """Each new field stands where the old one in its turn stood."""
    old = slots_of(record).get(slot, [])
    if len(old) != len(fields):
        return record.replace(old, fields)
    turns = iter(fields)
    return record._replace(fields=tuple(next(turns) if f in old else f for f in record.fields))


def _merged_slot(
    slot: str, was: list[Field], new: list[Field], now: list[Field], takes_edited: TakesEdited
) -> list[Field]:
    if new in (was, now):
        return now
    if now == was:
        return new
    if slot in _SINGLE and not len(was) == len(new) == len(now):
        return new if takes_edited(slot, now, new) else now
    # What the other side made of a field is found by turn, among those that it added.
    theirs = dict(zip(_without(was, now), _without(now, was), strict=False))
    fields = list(now)
    for old, mine in zip_longest(_without(was, new), _without(new, was)):
        other = old if old in fields else theirs.get(old)
        if old is not None and other not in (old, mine):
            hers, ours = _either_way(old, mine, other) if mine and other else (other, mine)
            if hers == ours or takes_edited(slot, [hers] if hers else [], [ours] if ours else []):
                mine = ours
            else:
                mine = hers
        at = fields.index(other) if other in fields else len(fields)
        fields[at : at + 1] = [mine] if mine and (mine == other or mine not in fields) else []
    return fields


def _without(fields: list[Field], others: list[Field]) -> list[Field]:
    return [field for field in fields if field not in others]


def _either_way(was: Field, new: Field, now: Field) -> tuple[Field, Field]:
    """Both sides' edits, such as the year and the publisher: with `now` winning, and with `new`."""
    parts = [_parts(field) for field in (was, new, now)]
    shapes = {tuple(part[:2] if part[:1] == SUBFIELD_MARK else "" for part in p) for p in parts}
    if len(shapes) > 1 or len({was.tag, new.tag, now.tag}) > 1:
        return now, new
    triples = list(zip(*parts, strict=True))
    return (
        Field(now.tag, "".join(mine if other == old else other for old, mine, other in triples)),
        Field(now.tag, "".join(other if mine == old else mine for old, mine, other in triples)),
    )


def _parts(field: Field) -> list[str]:
    if field.tag == "008" and len(field.content) == _PARTS_OF_008[-1]:
        return [field.content[start:stop] for start, stop in pairwise(_PARTS_OF_008)]
    first, *subfields = field.content.split(SUBFIELD_MARK)
    return [first, *(SUBFIELD_MARK + subfield for subfield in subfields)]
