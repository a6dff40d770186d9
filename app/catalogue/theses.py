"""Describing and numbering a thesis, a technical report or a volume of proceedings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache, partial

from app.catalogue.collections import collections
from app.catalogue.copies import NewCopy
from app.catalogue.draft import Draft
from app.catalogue.duplicates import likely_duplicates
from app.catalogue.headings import heading_settings, propose
from app.catalogue.list_editing import save_entry
from app.catalogue.lists import Entry, Kind, coded, entries, named
from app.catalogue.numbering.shelf_list import with_free_number
from app.catalogue.profile import profile
from app.catalogue.record_rows import Listed
from app.catalogue.records import Saved, save_record
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line, clean_text, plain_digits
from app.cutter import call_numbers
from app.marc.call_number import with_call_number
from app.marc.fixed_fields import new_book_record
from app.marc.headings.rules import propose_heading
from app.marc.thesis import Thesis, read_thesis, with_nature, with_thesis
from app.marc.thesis_people import Filer
from app.models.library import Library

EARLIEST_YEAR = 1800
YEARS_AHEAD = 5
MOST_FIELD_BYTES = 9000
"""ISO 2709 holds 9,999 bytes a field; the title field also carries the people's names."""
_MOST_TITLE_FIELD_BYTES = 9900
LONGEST_NAME = 250
_SUPERVISORS_KEPT = 4096


@dataclass(frozen=True)
class Added:
    saved: Saved
    likely_duplicates: list[Listed]


def new_thesis(library: Library, today: date, like: Draft | None = None) -> Draft:
    """An empty thesis. Type, level, department, year and language carry over from `like`."""
    home = profile(library)
    record = new_book_record(today, home.marc_country, home.marc_language)
    first_type = entries(library, "type", form="thesis")[0]
    blank = Draft(record, collections(library, form="thesis")[0].id, first_type.id)
    blank = replace(blank, record=with_nature(record, first_type.nature))
    if like is None:
        return blank
    was = read_thesis(like.record)
    kept = Thesis(level=was.level, department=was.department, year=was.year, language=was.language)
    blank = replace(blank, collection_id=like.collection_id)
    return describe_thesis(library, blank, kept, like.material_type_id)


def describe_thesis(library: Library, draft: Draft, thesis: Thesis, type_id: int) -> Draft:
    """Put the form's values into the record. It never refuses, so a half-typed form can be kept."""
    thesis = _tidied(thesis, read_thesis(draft.record))
    record = with_thesis(draft.record, thesis, profile(library).issuer, thesis_filer(library))
    if type_id != draft.material_type_id:
        record = with_nature(record, _type(library, type_id).nature)
    return replace(draft, record=record, material_type_id=type_id)


def thesis_filer(library: Library) -> Filer:
    """Gives an author's or supervisor's heading by this library's rules and its user's choices."""
    return lambda typed: propose(library, typed, "person", form="thesis").heading


def filer_by_rules(library: Library) -> Filer:
    """For an import: asking the catalogue about each name would treble its time."""
    settings = heading_settings(library)

    @lru_cache(maxsize=_SUPERVISORS_KEPT)
    def filer(typed: str) -> str:
        return propose_heading(settings.rules, typed, "person", settings.family_names).heading.text

    return filer


def check_thesis(library: Library, draft: Draft, today: date) -> None:
    """Refuse a thesis that is not ready for its number. The field named is the first at fault."""
    if lacking := lacks(library, draft, today):
        raise RefusedError(" ".join(map(str, lacking)), field=lacking[0].field)
    check_lengths(read_thesis(draft.record))


def lacks(library: Library, draft: Draft, today: date) -> list[RefusedError]:
    """One refusal for each field that a new thesis still needs, in the order of the form."""
    thesis, found = read_thesis(draft.record), []
    if not thesis.author and _type(library, draft.material_type_id).nature == "thesis":
        found.append(RefusedError(_("Type the author's name."), field="author"))
    if not thesis.title:
        found.append(RefusedError(_("Type the title."), field="title"))
    for check in (
        partial(_level_code, library, thesis, _type(library, draft.material_type_id)),
        partial(_department_code, library, thesis),
        partial(checked_year, thesis.year, today),
    ):
        try:
            check()
        except RefusedError as error:
            found.append(error)
    return found


def check_lengths(thesis: Thesis) -> None:
    for field, names in (("author", [thesis.author]), ("supervisors", thesis.supervisors)):
        if any(len(name) > LONGEST_NAME for name in names):
            message = _("A name has at most {count} characters.")
            raise RefusedError(message.format(count=LONGEST_NAME), field=field)
    texts = {
        "title": [thesis.title],
        "abstract": thesis.abstract.split("\n"),
        "keywords": thesis.keywords,
    }
    for field, paragraphs in texts.items():
        if any(len(paragraph.encode()) > MOST_FIELD_BYTES for paragraph in paragraphs):
            message = _("This text is too long. One paragraph holds about {count} letters.")
            raise RefusedError(message.format(count=MOST_FIELD_BYTES), field=field)
    statement = " ; ".join([thesis.title, thesis.author, *thesis.supervisors])
    if len(statement.encode()) > _MOST_TITLE_FIELD_BYTES:
        message = _("This text is too long. One paragraph holds about {count} letters.")
        raise RefusedError(message.format(count=MOST_FIELD_BYTES), field="supervisors")


def thesis_class(library: Library, draft: Draft, today: date, new_department: str = "") -> str:
    """The part of the call number before the mark, such as `T.Ph04.TS`.

    `new_department` is the code of one that is about to be added to the list.
    """
    thesis, kind = read_thesis(draft.record), _type(library, draft.material_type_id)
    level = _level_code(library, thesis, kind)
    department = new_department or _department_code(library, thesis)
    year = checked_year(thesis.year, today)
    return call_numbers.thesis_class(kind.code, level, year, department)


def _level_code(library: Library, thesis: Thesis, kind: Entry) -> str:
    level = named(entries(library, "level"), thesis.level)
    if level is None and kind.nature == "thesis":
        raise RefusedError(_("Choose the level."), field="level")
    return level.code if level else ""


def _department_code(library: Library, thesis: Thesis) -> str:
    department = named(entries(library, "department"), thesis.department)
    if department is None:
        raise RefusedError(_("Choose the department, or type its name."), field="department")
    return department.code


def checked_year(typed: str, today: date) -> int:
    latest = today.year + YEARS_AHEAD
    if not re.fullmatch(r"[0-9]{4}", typed) or not EARLIEST_YEAR <= int(typed) <= latest:
        message = _("Type the year in four digits, between {first} and {last}.")
        raise RefusedError(message.format(first=EARLIEST_YEAR, last=latest), field="year")
    return int(typed)


def add_thesis(
    library: Library,
    thesis: Thesis,
    copies: Sequence[NewCopy],
    today: date,
    *,
    type_code: str = "",
    mark: str = "",
) -> Added:
    """Describe, number and save in one step. Level and department may be given by their codes.

    An unknown department code is added to the list.
    """
    with library.writing():
        draft = new_thesis(library, today)
        type_id = _chosen(library, "type", type_code).id if type_code else draft.material_type_id
        thesis = replace(
            thesis,
            level=thesis.level and _chosen(library, "level", thesis.level).name,
            department=thesis.department.strip() and _department(library, thesis.department).name,
            language=thesis.language or read_thesis(draft.record).language,
        )
        draft = describe_thesis(library, draft, thesis, type_id)
        check_thesis(library, draft, today)
        class_number = thesis_class(library, draft, today)
        if mark:
            mark = call_numbers.clean_mark(mark, "thesis")
            draft = replace(draft, record=with_call_number(draft.record, class_number, mark))
        else:
            draft = with_free_number(library, draft, class_number)
        duplicates = likely_duplicates(library, draft)
        return Added(save_record(library, draft, copies), duplicates)


def split_keywords(typed: str) -> tuple[str, ...]:
    """At semicolons; at commas only if there is no semicolon, so a keyword can hold a comma."""
    return tuple(
        word for word in map(clean_line, typed.split(";" if ";" in typed else ",")) if word
    )


def _tidied(thesis: Thesis, was: Thesis) -> Thesis:
    """Only what was edited is tidied: an imported record's own spacing is not ours to change."""
    supervisors = (name for line in thesis.supervisors for name in line.split(";"))
    tidy = Thesis(
        author=clean_line(thesis.author).rstrip(" ,"),
        title=clean_line(thesis.title).rstrip(" /:;=,"),
        abstract=clean_text(thesis.abstract),
        keywords=tuple(filter(None, map(clean_line, thesis.keywords))),
        level=thesis.level,
        department=thesis.department,
        year=plain_digits(clean_line(thesis.year)),
        supervisors=tuple(filter(None, (clean_line(n).rstrip(" ,") for n in supervisors))),
        language=thesis.language,
        pages=plain_digits(clean_line(thesis.pages)),
    )
    return replace(
        tidy, **{name: old for name, old in vars(was).items() if getattr(thesis, name) == old}
    )


def _type(library: Library, type_id: int) -> Entry:
    return next(entry for entry in entries(library, "type") if entry.id == type_id)


def _chosen(library: Library, kind: Kind, text: str) -> Entry:
    choices = entries(library, kind, form="thesis" if kind == "type" else None)
    entry = coded(choices, text.strip()) or named(choices, text.strip())
    if entry is None:
        message = _("“{text}” is not in the list. Use one of these: {choices}.")
        known = ", ".join(f"{choice.code} ({choice.name})" for choice in choices)
        raise RefusedError(message.format(text=text, choices=known), field=kind)
    return entry


def _department(library: Library, text: str) -> Entry:
    choices, text = entries(library, "department"), text.strip()
    return (
        coded(choices, text)
        or named(choices, text)
        or save_entry(library, "department", text, text)
    )
