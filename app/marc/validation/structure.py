"""Required fields, repeatability, indicators and subfield codes."""

from collections import Counter
from collections.abc import Iterator

from app.common.i18n import _
from app.marc.definition.fields import FieldDefinition
from app.marc.definition.values import shown, unshown
from app.marc.record import MAIN_ENTRY_TAGS, SUBFIELD_MARK, Field, Record
from app.marc.validation.problem import Problem, checked_fields

_LONGEST_FIELD = 9998  # ISO 2709 counts to 9,999, and the field terminator is one of them.


def problems(record: Record) -> Iterator[Problem]:
    yield from _missing(record)
    yield from _repeated(record)
    for place, field, definition in checked_fields(record):
        if field.is_control:
            found = list(_control_field(field))
        else:
            found = [*_indicators(field, definition), *_subfields(field, definition)]
        yield from (Problem(place, field.tag, kind, message) for kind, message in found)
    for place, field in enumerate(record.fields):
        if len(field.content.encode(errors="replace")) > _LONGEST_FIELD:
            message = _("This is too long for one field of a MARC file. Divide it between fields.")
            yield Problem(place, field.tag, "too-long", message)


def _missing(record: Record) -> Iterator[Problem]:
    if record.first("008") is None:
        message = _("Every record needs an 008, which codes its date, place and language.")
        yield Problem(None, "008", "missing", message)
    title = record.first("245")
    if title is None or not (title.value("a") or title.value("k")).strip():
        place = record.fields.index(title) if title else None
        yield Problem(place, "245", "missing", _("The record has no title. Give it in 245 $a."))


def _repeated(record: Record) -> Iterator[Problem]:
    seen: set[str] = set()
    for place, field, definition in checked_fields(record):
        if field.tag in MAIN_ENTRY_TAGS and seen.intersection(MAIN_ENTRY_TAGS):
            message = _("A record has only one main entry (1XX). Make this one a {tag}.")
            yield Problem(place, field.tag, "main-entries", message.format(tag="7" + field.tag[1:]))
        elif field.tag in seen and not definition.repeatable:
            message = _("This field may appear only once in a record.")
            yield Problem(place, field.tag, "repeated-field", message)
        seen.add(field.tag)


def _control_field(field: Field) -> Iterator[tuple[str, str]]:
    if SUBFIELD_MARK in field.content:
        yield "control-subfields", _("A control field has no subfields.")


def _indicators(field: Field, definition: FieldDefinition) -> Iterator[tuple[str, str]]:
    pairs = zip(unshown(field.indicators), definition.indicators, strict=True)
    for number, (value, indicator) in enumerate(pairs, start=1):
        if indicator is None and value != " ":
            message = _("Indicator {number} is not used in this field. Change {value} to a blank.")
            yield "indicator", message.format(number=number, value=value)
        elif indicator is not None and not indicator.values.allow(value):
            message = _("Indicator {number} ({label}) cannot be {value}. Choose from {codes}.")
            codes = ", ".join(sorted(shown(code) for code in indicator.values.codes))
            yield (
                "indicator",
                message.format(
                    number=number, label=indicator.label, value=shown(value), codes=codes
                ),
            )


def _subfields(field: Field, definition: FieldDefinition) -> Iterator[tuple[str, str]]:
    subfields = field.subfields
    if field.content.partition(SUBFIELD_MARK)[0][2:].strip():
        yield "stray-text", _("Some text here is in no subfield. Put $a before it.")
    elif not subfields:
        yield "empty", _("This field is empty.")
    for code, count in Counter(subfield.code for subfield in subfields).items():
        known = definition.subfields.get(code)
        if known is None:
            yield "unknown-subfield", _("This field has no subfield ${code}.").format(code=code)
        elif count > 1 and not known.repeatable:
            message = _("${code} ({label}) may appear only once in this field.")
            yield "repeated-subfield", message.format(code=code, label=known.label)
    for code, value in subfields:
        if code and not value.strip():
            yield "empty", _("${code} is empty.").format(code=code)
