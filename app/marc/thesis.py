"""The thesis form as a view onto a MARC record."""

import re
from dataclasses import dataclass

from app.common.i18n import _
from app.marc.fixed_fields import LANGUAGE, YEAR, read_008, with_008
from app.marc.nonfiling import nonfiling_count
from app.marc.record import MAIN_ENTRY_TAGS, Field, Record
from app.marc.summary import bare, summarise, title_of
from app.marc.thesis_people import (
    Filer,
    author_of,
    responsibility_with,
    supervisors_of,
    titles_behind,
    with_author,
    with_supervisors,
)

_NATURE_OF_CONTENTS = slice(24, 25)
_CONFERENCE = slice(29, 30)
_NATURE_CODES = {"thesis": "m", "report": "t"}
_DEGREE_IN_NOTE = re.compile(r"\(((?:[^()]|\([^()]*\))+)\)")
_YEAR_IN_NOTE = re.compile(r", [0-9]{4}(?=\.?$)")
_PAGES = re.compile(r"(.*?)\s*(?:p|pages|hlm|hal|halaman)\.?[\s:;]*")


@dataclass(frozen=True)
class Thesis:
    """What the form shows. Everything is text, so that a half-typed form is a record too."""

    author: str = ""
    title: str = ""
    abstract: str = ""
    keywords: tuple[str, ...] = ()
    level: str = ""
    department: str = ""
    year: str = ""
    supervisors: tuple[str, ...] = ()
    language: str = ""
    pages: str = ""


@dataclass(frozen=True)
class Issuer:
    """The institution whose theses these are."""

    name: str = ""
    city: str = ""


def read_thesis(record: Record) -> Thesis:
    extent = record.value("300", "a")
    counted = _PAGES.fullmatch(extent)
    return Thesis(
        author=author_of(record),
        title=title_of(record),
        abstract="\n".join(field.value("a") for field in record.all("520")),
        keywords=tuple(word for field in record.all("653") for word in field.values("a")),
        level=level_of(record),
        department=department_of(record),
        year=bare(_imprint(record).value("c")) or str(summarise(record).year or ""),
        supervisors=supervisors_of(record),
        language=read_008(record, LANGUAGE),
        pages=counted[1] if counted else extent.rstrip(" :;"),
    )


def level_of(record: Record) -> str:
    in_note = _DEGREE_IN_NOTE.search(record.value("502", "a"))
    return record.value("502", "b").strip() or (in_note[1] if in_note else "")


def department_of(record: Record) -> str:
    field = record.first("710")
    units = field.values("ab") if field else []
    return units[-1].rstrip(" ,") if units else ""


def with_thesis(
    record: Record, thesis: Thesis, issuer: Issuer, filer: Filer = titles_behind
) -> Record:
    """Write what differs from the record. Every other field and subfield stays as it is."""
    was = read_thesis(record)
    if thesis.language != was.language:
        record = with_008(record, LANGUAGE, thesis.language)
    if (thesis.title, thesis.author, thesis.supervisors) != (
        was.title,
        was.author,
        was.supervisors,
    ):
        responsibility = responsibility_with(record, thesis.author, thesis.supervisors)
        if thesis.supervisors != was.supervisors:
            record = with_supervisors(record, thesis.supervisors, filer)
        if thesis.author != was.author:
            record = with_author(record, thesis.author, filer)
        record = _with_title(record, thesis, was, responsibility)
    if thesis.year != was.year:
        record = _with_year(record, thesis.year, issuer)
    if thesis.pages != was.pages:
        record = _with_pages(record, thesis.pages)
    if thesis.level != was.level:
        record = with_level(record, thesis.level, issuer)
    if thesis.abstract != was.abstract:
        # A field holds 9,999 bytes and no line break, so each paragraph has its own.
        paragraphs = [text for text in thesis.abstract.split("\n") if text]
        abstract = [Field.build("520", "3 ", [("a", text)]) for text in paragraphs]
        record = _with_list(record, record.all("520"), abstract)
    if thesis.keywords != was.keywords:
        keywords = [Field.build("653", "  ", [("a", word)]) for word in thesis.keywords]
        record = _with_list(record, record.all("653"), keywords)
    if thesis.department != was.department:
        record = with_department(record, thesis.department, issuer)
    return record


def with_nature(record: Record, nature: str) -> Record:
    """Code the material type in 008."""
    record = with_008(record, _NATURE_OF_CONTENTS, _NATURE_CODES.get(nature, ""))
    return with_008(record, _CONFERENCE, "1" if nature == "proceedings" else "0")


def with_level(record: Record, level: str, issuer: Issuer) -> Record:
    old = record.all("502")[:1]
    if not level:
        return record.replace(old, [])
    if old and old[0].value("b"):
        return record.replace(old, [_with_subfield(old[0], "b", level)])
    if old and (degree := _DEGREE_IN_NOTE.search(note := old[0].value("a"))):
        reworded = note[: degree.start(1)] + level + note[degree.end(1) :]
        return record.replace(old, [_with_subfield(old[0], "a", reworded)])
    if old:
        return record.replace(old, [_with_subfield(old[0], "b", level)])
    # INDOMARC's 502 has only $a: `Tesis (Magister) - Universitas Indonesia, 1995`.
    note = f"{_('Thesis')} ({level})" + (f" - {issuer.name}" if issuer.name else "")
    year = read_008(record, YEAR)
    return record.replace([], [Field.build("502", "  ", [("a", _dated(note, year))])])


def _dated(note: str, year: str) -> str:
    ending = f", {year}" if re.fullmatch(r"[0-9]{4}", year) else ""
    redated, found = _YEAR_IN_NOTE.subn(ending, note)
    return redated if found else note + ending


def with_department(record: Record, department: str, issuer: Issuer) -> Record:
    old = record.all("710")[:1]
    if not department:
        return record.replace(old, [])
    if not old:
        parent = [("a", issuer.name.rstrip(".") + ".")] if issuer.name else []
        new = Field.build("710", "2 ", [*parent, ("b" if parent else "a", department)])
        return record.replace([], [new])
    subfields = old[0].subfields
    units = [place for place, subfield in enumerate(subfields) if subfield.code in "ab"]
    if not units:
        return record.replace(old, [_with_subfield(old[0], "a", department)])
    subfields[units[-1]] = subfields[units[-1]]._replace(value=department)
    return record.replace(old, [Field.build("710", old[0].indicators, subfields)])


def _with_subfield(field: Field, code: str, value: str) -> Field:
    subfields: list[tuple[str, str]] = list(field.subfields)
    place = next((i for i, (other, _value) in enumerate(subfields) if other == code), None)
    if place is None:
        subfields.insert(0 if code == "a" else len(subfields), (code, value))
    else:
        subfields[place] = (code, value)
    return Field.build(field.tag, field.indicators, subfields)


def _with_list(record: Record, old: list[Field], new: list[Field]) -> Record:
    """An entry that is still wanted keeps its old field, with whatever else that field holds."""
    by_text = {field.value("a"): field for field in old if len(field.values("a")) == 1}
    return record.replace(old, [by_text.get(field.value("a"), field) for field in new])


def _with_title(record: Record, thesis: Thesis, was: Thesis, responsibility: str) -> Record:
    old = record.first("245") or Field("245", "00")
    if thesis.title == was.title and responsibility == old.value("c"):
        return record
    main, colon, subtitle = thesis.title.partition(" : ")
    slash = " /" if responsibility else ""
    parts = [("a", main + " :"), ("b", subtitle + slash)] if colon else [("a", main + slash)]
    links = [subfield for subfield in old.subfields if subfield.code in "68"]
    others = [subfield for subfield in old.subfields if subfield.code not in "68abnpc"]
    added_entry = "1" if record.first(*MAIN_ENTRY_TAGS) else "0"
    indicators = f"{added_entry}{nonfiling_count(thesis.title, thesis.language)}"
    new = Field.build("245", indicators, [*links, *parts, *others, ("c", responsibility)])
    return record.replace([old], [new] if thesis.title or responsibility else [])


def _imprint(record: Record) -> Field:
    return record.first("260", "264") or Field("260", "  ")


def _with_year(record: Record, year: str, issuer: Issuer) -> Record:
    record = with_008(record, YEAR, year if re.fullmatch(r"[0-9]{4}", year) else "uuuu")
    old = _imprint(record)
    place, publisher = f"{issuer.city or '[s.l.]'} :", f"{issuer.name or '[s.n.]'},"
    imprint = old if old.subfields else Field.build("260", "  ", [("a", place), ("b", publisher)])
    record = record.replace([old], [_with_subfield(imprint, "c", year)])
    note = record.first("502")
    if note is None:
        return record
    if note.value("a"):
        return record.replace([note], [_with_subfield(note, "a", _dated(note.value("a"), year))])
    return record.replace([note], [_with_subfield(note, "d", year)])


def _with_pages(record: Record, pages: str) -> Record:
    old = record.first("300") or Field("300", "  ")
    extent = _("{count} p.").format(count=pages) if pages[-1:].isdigit() else pages
    separator = re.search(r" ?[:;]$", old.value("a"))
    new = _with_subfield(old, "a", extent and extent + (separator[0] if separator else ""))
    return record.replace([old], [new] if new.subfields else [])
