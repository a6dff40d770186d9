"""The people and bodies of a book: its main entry and its added entries."""

from collections.abc import Sequence

from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.book.areas import ended
from app.marc.book.field_edits import (
    is_correction,
    origins,
    with_field,
    with_fields,
    with_subfields,
)
from app.marc.book.values import Name
from app.marc.headings.heading import Heading
from app.marc.headings.main_entry import Contributor, Entries, choose_main_entry
from app.marc.headings.roles import ROLES
from app.marc.headings.typed import typed_heading
from app.marc.record import MAIN_ENTRY_TAGS, Field, Record, Subfield
from app.marc.summary import bare
from app.marc.terms import NAME_CODES

KIND_OF_TAG_ENDING = {"00": "person", "10": "body", "11": "meeting"}
_ROLE_OF_RELATOR = {role.relator: key for key, role in ROLES.items()}
_ROLE_WORDS = {
    "foreword": ("foreword", "introduction", "pengantar", "prakata"),
    "author": ("author", "pengarang", "penulis"),
    "editor": ("ed.", "editor", "penyunting"),
    "compiler": ("comp.", "compiler", "penyusun"),
    "translator": ("tr.", "translat", "terjemah", "penerjemah", "alih bahasa"),
    "illustrator": ("ill.", "illustrat", "ilustra"),
    "photographer": ("photograph", "fotograf", "jurugambar"),
    "issuer": ("issuing", "penerbit"),
    "sponsor": ("sponsor", "penaja"),
}


def name_fields(record: Record) -> list[Field]:
    """The main entry first. A name with a title is another work, not a maker of this one."""
    fields = [f for f in record.all(*NAME_CODES) if not f.value("t") and heading_in(f)]
    return sorted(fields, key=lambda field: field.tag[0])


def heading_in(field: Field) -> str:
    """Also of a name used as a subject."""
    return bare(" ".join(field.values(_heading_codes(field))))


def read_names(record: Record) -> tuple[Name, ...]:
    return tuple(
        Name(heading_in(field), role_in(field), KIND_OF_TAG_ENDING[field.tag[1:]])
        for field in name_fields(record)
    )


def entries_for(names: Sequence[Name], *, editors_lead: bool = True) -> Entries:
    contributors = [Contributor(name.heading, name.role, name.kind) for name in names]
    return choose_main_entry(contributors, editors_lead=editors_lead)


def with_names(record: Record, names: Sequence[Name], *, editors_lead: bool = True) -> Record:
    old, was = name_fields(record), read_names(record)
    came_from = origins([name.heading for name in was], [name.heading for name in names])
    entries = entries_for(names, editors_lead=editors_lead)
    main = _main_entry(record, entries_for(was, editors_lead=editors_lead).main, entries, came_from)
    old_main = old[0] if old and old[0].tag[0] == "1" else None
    added: list[tuple[Field | None, Field]] = []
    new_main = None
    for at, (name, origin) in enumerate(zip(names, came_from, strict=True)):
        if origin is None and at != entries.main and at not in entries.added:
            continue
        field = _new_field(name) if origin is None else _changed(old[origin], was[origin], name)
        source = None if origin is None or old[origin] is old_main else old[origin]
        if at == main:
            new_main = Field("1" + field.tag[1:], field.content)
        elif source is not None and field == source:
            added.append((source, source))
        else:
            added.append((source, Field("7" + field.tag[1:], field.content)))
    record = with_fields(record, [field for field in old if field is not old_main], added)
    return with_field(record, old_main, new_main)


def with_one_main_entry(record: Record) -> Record:
    """The first stays. The others become added entries."""
    for field in record.all(*MAIN_ENTRY_TAGS)[1:]:
        record = with_field(record, field, Field("7" + field.tag[1:], field.content))
    return record


def _main_entry(
    record: Record, before: int | None, entries: Entries, came_from: list[int | None]
) -> int | None:
    """Another library's choice stands until an edit changes what our own rule would choose."""
    old = name_fields(record)
    has_main = bool(old) and old[0].tag[0] == "1"
    if not has_main and record.first(*MAIN_ENTRY_TAGS):
        return None
    now = None if entries.main is None else came_from[entries.main]
    if now != before or (now is None and entries.main is not None):
        return entries.main
    if has_main and 0 in came_from:
        return came_from.index(0)
    return entries.main if has_main else None


def with_heading(field: Field, text: str, kind: str) -> Field:
    """The name alone changes. Its role, links and subdivisions stay, and their punctuation."""
    heading, codes, parts = _parsed(text, kind), _heading_codes(field), field.subfields
    places = [at for at, part in enumerate(parts) if part.code in codes]
    last = parts[places[-1]].value
    new = list(heading.parts)
    new[-1] = new[-1]._replace(value=_closed(new[-1].value, last[len(bare(last)) :].strip()))
    if [parts[at].code for at in places] == [part.code for part in new]:
        for at, part in zip(places, new, strict=True):
            unchanged = bare(parts[at].value) == bare(part.value)
            parts[at] = parts[at] if unchanged else part
    else:
        parts[places[0] :] = new + [part for part in parts[places[0] :] if part.code not in codes]
    tag = field.tag[0] + heading.field(main=True).tag[1:]
    keeps_order = tag == field.tag and kind != "person"
    first = field.indicators[0] if keeps_order else heading.indicator
    return with_subfields(Field(tag, first + field.indicators[1]), parts)


def _closed(text: str, ending: str) -> str:
    """An open date, `1950-`, takes no punctuation after it."""
    return text if text.endswith("-") and text[-2:-1].isdigit() else ended(text, ending)


def _heading_codes(field: Field) -> str:
    return NAME_CODES["1" + field.tag[1:]]


def _role_code(field: Field) -> str:
    return "j" if field.tag.endswith("11") else "e"


def role_in(field: Field) -> str:
    if coded := _ROLE_OF_RELATOR.get(field.value("4").strip(" .")):
        return coded
    said = field.value(_role_code(field)).lower()
    if not said:
        return "author" if field.tag[0] == "1" else "contributor"
    roles = (role for role, words in _ROLE_WORDS.items() if any(word in said for word in words))
    return next(roles, "contributor")


def _parsed(text: str, kind: str) -> Heading:
    try:
        return typed_heading(text, kind)
    except RefusedError:
        return Heading(kind, "0" if kind == "person" else "2", (Subfield("a", text),))


def _new_field(name: Name) -> Field:
    field = _parsed(name.heading, name.kind).field(main=False)
    return _with_role(field, name.role, _role_code(field))


def _changed(field: Field, was: Name, name: Name) -> Field:
    old_role_code = _role_code(field)
    if (name.heading, name.kind) != (was.heading, was.kind):
        if not is_correction(was.heading, name.heading):
            return _new_field(name)
        field = with_heading(field, name.heading, name.kind)
    if name.role != was.role or _role_code(field) != old_role_code:
        field = _with_role(_unclosed(field), name.role, old_role_code)
    return field


def _unclosed(field: Field) -> Field:
    """Without the full stop that another library ends the field with."""
    parts = field.subfields
    last = max(at for at, part in enumerate(parts) if part.code.isalpha())
    parts[last] = parts[last]._replace(value=bare(parts[last].value))
    return with_subfields(field, parts)


def _with_role(field: Field, role: str, old_code: str) -> Field:
    """An author goes without saying, and a meeting's role has no place in INDOMARC but its code."""
    parts = [part for part in field.subfields if part.code not in (old_code, "4")]
    end = max(at for at, part in enumerate(parts) if part.code.isalpha()) + 1
    text = parts[end - 1].value.rstrip(" ,")
    said = []
    if role != "author" and _role_code(field) == "e":
        text, said = _closed(text, ","), [Subfield("e", _(ROLES[role].label).lower())]
    coded = Subfield("4", ROLES[role].relator)
    parts[end - 1 : end] = [parts[end - 1]._replace(value=text), *said, coded]
    return with_subfields(field, parts)
