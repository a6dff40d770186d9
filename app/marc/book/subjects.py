"""Subject headings as one line each: `Islam -- History`."""

import re

from app.marc.book.areas import ended
from app.marc.book.field_edits import is_correction, with_subfields
from app.marc.book.names import KIND_OF_TAG_ENDING, with_heading
from app.marc.record import Field, Record, Subfield
from app.marc.summary import bare
from app.marc.terms import SUBDIVISION, SUBJECT_TAGS

_HEAD, _SUBDIVISIONS = "abcdt", "vxyz"
_DASH = re.compile(r"\s*(?:--+|—)\s*|(?<!\d)\s+[-–]\s+|\s+[-–]\s+(?!\d)")
_PERIOD = re.compile(r"\d{3,4}(?:-\d{0,4})?|(?:abad|\d+\w\w century)\b.*", re.IGNORECASE)


def subject_in(field: Field) -> str:
    return bare(SUBDIVISION.join([" ".join(field.values(_HEAD)), *field.values(_SUBDIVISIONS)]))


def subject_fields(record: Record) -> list[tuple[Field, str]]:
    return [(field, text) for field in record.all(*SUBJECT_TAGS) if (text := subject_in(field))]


def subject_parts(text: str) -> list[str]:
    """The heading and its subdivisions, whichever dash was typed between them."""
    return [part.strip() for part in _DASH.split(text) if part.strip()]


def subject_field(old: Field | None, text: str) -> Field:
    """A corrected subject keeps its field; any other is a topic from the library's own list."""
    if old is not None and is_correction(subject_in(old), text):
        return with_subject(old, text)
    head, *subdivisions = subject_parts(text) or [text]
    parts = [("a", head), *((_subdivision_code(part), part) for part in subdivisions)]
    return Field.build("650", " 4", parts)


def with_subject(field: Field, text: str) -> Field:
    """Parts that read the same keep their subfields."""
    head, *subdivisions = subject_parts(text) or [text]
    field = _with_head(field, head)
    parts = field.subfields
    old = [part for part in parts if part.code in _SUBDIVISIONS]
    code_of = {bare(part.value): part.code for part in old}
    same_shape = len(old) == len(subdivisions)
    new = [
        Subfield(
            code_of.get(part) or (old[at].code if same_shape else _subdivision_code(part)), part
        )
        for at, part in enumerate(subdivisions)
    ]
    if [bare(part.value) for part in old] == [bare(part) for part in subdivisions]:
        return field
    last = max(at for at, part in enumerate(parts) if part.code.isalpha())
    closing = parts[last].value[len(bare(parts[last].value)) :].strip()
    parts[last] = parts[last]._replace(value=bare(parts[last].value))
    described = [part for part in parts[: last + 1] if part.code not in _SUBDIVISIONS] + new
    described[-1] = described[-1]._replace(value=ended(described[-1].value, closing))
    return with_subfields(field, described + parts[last + 1 :])


def _with_head(field: Field, head: str) -> Field:
    was, parts = " ".join(field.values(_HEAD)), field.subfields
    if bare(was) == bare(head):
        return field
    if field.tag in ("600", "610") and field.value("a") and not field.value("t"):
        return with_heading(field, head, KIND_OF_TAG_ENDING[field.tag[1:]])
    at = next((at for at, part in enumerate(parts) if part.code in _HEAD), 0)
    new = Subfield("a", ended(head, was[len(bare(was)) :].strip()))
    return with_subfields(
        field, [*parts[:at], new, *(p for p in parts[at:] if p.code not in _HEAD)]
    )


def _subdivision_code(part: str) -> str:
    return "y" if _PERIOD.fullmatch(part) else "x"
