"""A thesis's author and supervisors: as typed in 245 $c, and as headings in 100 and 700.

A record from elsewhere or from an earlier version has no typed form, and shows its fields' names.
"""

import re
from collections.abc import Callable, Sequence

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import words
from app.marc.headings.rules import guess_kind, propose_heading
from app.marc.headings.typed import typed_heading
from app.marc.record import Field, Record, Subfield
from app.marc.summary import SUPERVISED_BY, bare, is_supervisor

Filer = Callable[[str], str]
"""Gives the heading for a person's name as typed."""

_BETWEEN = " ; "
_BYLINE = re.compile(r"(?:by|oleh) ", re.IGNORECASE)
_NEXT_PERSON = re.compile(r" *(?:;| & | dan | and )")
_AUTHOR = Subfield("4", "aut")


def titles_behind(typed: str) -> str:
    """The `Filer` for when no library is at hand: it turns the fewest names round."""
    return propose_heading("malay", typed, "person").heading.text


def filed_as_in(record: Record) -> Filer:
    """The `Filer` that gives people the headings that they have in another thesis."""
    author = record.all("100")[:1]
    typed = [author_of(record)] * len(author) + list(supervisors_of(record))
    fields = author + _supervisor_fields(record)
    headings = {n: bare(" ".join(f.values("acd"))) for n, f in zip(typed, fields, strict=True)}
    return lambda name: headings.get(name) or titles_behind(name)


def author_of(record: Record) -> str:
    return typed_author(record) or record.value("100", "a").rstrip(" ,")


def typed_author(record: Record) -> str:
    """Empty where the record has only the heading."""
    field, typed = record.first("100"), _statement(record)[0]
    is_typed = field and _AUTHOR in field.subfields and _is_form_of(typed, field)
    return typed if is_typed and not _BYLINE.match(typed) else ""


def supervisors_of(record: Record) -> tuple[str, ...]:
    fields = _supervisor_fields(record)
    typed = _statement(record)[1] if fields else []
    if len(typed) < len(fields):
        typed = []
    names = []
    for field in fields:
        form = next((one for one in typed if _is_form_of(one, field)), None)
        if form:
            typed.remove(form)
        names.append(form or _name_in(field))
    return tuple(names)


def responsibility_with(record: Record, author: str, supervisors: Sequence[str]) -> str:
    """245 $c for these people. Another library's wording of the author stands."""
    whole, was_author = record.value("245", "c"), author_of(record)
    first = _statement(record)[0]
    rest = whole.removeprefix(first).removeprefix(_BETWEEN)
    is_ours = any(_AUTHOR in field.subfields for field in record.all("100"))
    if author != was_author and (is_ours or first.rstrip(".") in ("", was_author.rstrip("."))):
        first = author
    if tuple(supervisors) != supervisors_of(record):
        rest = f"{_('supervisor')}, {_BETWEEN.join(supervisors)}" if supervisors else ""
    return _BETWEEN.join(filter(None, (first, rest)))


def with_author(record: Record, author: str, filer: Filer) -> Record:
    """Dates and links that another library gave the name stay."""
    old = record.all("100")[:1]
    if not author:
        return record.replace(old, [])
    indicator, parts = _heading(_NEXT_PERSON.split(author)[0] or author, filer)
    replaced = {part.code for part in parts}
    if old and _AUTHOR in old[0].subfields:
        replaced |= {"c", "d"}
    kept = [p for field in old for p in field.subfields if p.code not in replaced and p != _AUTHOR]
    if any(part.code.isalpha() for part in kept):
        parts[-1] = _before_more(parts[-1])
    return record.replace(old, [Field.build("100", indicator, [*parts, *kept, _AUTHOR])])


def with_supervisors(record: Record, supervisors: Sequence[str], filer: Filer) -> Record:
    """One who is still wanted keeps the old field, with whatever else that field holds."""
    old = _supervisor_fields(record)
    by_name = dict(zip(supervisors_of(record), old, strict=True))
    return record.replace(old, [by_name.get(n) or _supervisor(n, filer) for n in supervisors])


def _supervisor(typed: str, filer: Filer) -> Field:
    indicator, (*parts, last) = _heading(typed, filer)
    role = [("e", _("supervisor")), ("4", "dgs")]
    return Field.build("700", indicator, [*parts, _before_more(last), *role])


def _heading(typed: str, filer: Filer) -> tuple[str, list[Subfield]]:
    """What is no person's name, such as the body behind a report, stays as it is."""
    try:
        if guess_kind(typed) == "person":
            heading = typed_heading(filer(typed), "person")
            return heading.indicator, list(heading.parts)
    except RefusedError:
        pass
    return "0", [Subfield("a", typed)]


def _before_more(part: Subfield) -> Subfield:
    is_open_date = part.code == "d" and part.value.endswith("-")
    return part if is_open_date else part._replace(value=part.value + ",")


def _statement(record: Record) -> tuple[str, list[str]]:
    """What 245 $c says of the author, and its supervisors."""
    first, *rest = SUPERVISED_BY.split(record.value("245", "c"), maxsplit=1)
    return first, rest[0].split(_BETWEEN) if rest else []


def _supervisor_fields(record: Record) -> list[Field]:
    return [field for field in record.all("700") if is_supervisor(field)]


def _is_form_of(typed: str, field: Field) -> bool:
    """Not once the heading has been changed to another name."""
    return bool(typed) and set(words(field.value("a"))) <= set(words(typed))


def _name_in(field: Field) -> str:
    return field.value("a").rstrip(" ,")
