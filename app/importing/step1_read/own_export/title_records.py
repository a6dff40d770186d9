"""A record from the cells that `catalogue_sheet.cells_of` would give for it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from app.catalogue.lists import Entry, named
from app.catalogue.profile import profile
from app.catalogue.theses import filer_by_rules
from app.formats.spreadsheets.catalogue_sheet import parts_of_cell
from app.formats.spreadsheets.cell_words import language_in
from app.importing.step1_read.lists.library_lists import Filing
from app.importing.step1_read.lists.row_record import with_keywords, with_notes
from app.marc.book import Book, Name, read_book, with_book
from app.marc.call_number import with_call_number
from app.marc.fixed_fields import new_book_record
from app.marc.headings.rules import guess_kind
from app.marc.record import Record
from app.marc.serial.view import new_serial_record
from app.marc.thesis import Thesis, with_nature, with_thesis
from app.marc.validation.agreement import country_of
from app.models.library import Library

_ISSN = re.compile(r"(?i:ISSN[ :]*)?\d{4}-?\d{3}[\dXx]")


class _Cells:
    def __init__(self, cells: Mapping[str, str]) -> None:
        self._cells = cells

    def line(self, meaning: str) -> str:
        return " ".join(self._cells.get(meaning, "").split())

    def list(self, meaning: str) -> tuple[str, ...]:
        return tuple(filter(None, parts_of_cell(self.line(meaning))))

    def paragraphs(self, meaning: str) -> tuple[str, ...]:
        return tuple(filter(None, self._cells.get(meaning, "").split("\n")))


class RecordBuilder:
    def __init__(self, library: Library, filing: Filing, today: date) -> None:
        self._filing, self._today = filing, today
        self._profile, self._filer = profile(library), filer_by_rules(library)

    def record(self, given: Mapping[str, str], kind: Entry, more_notes: list[str]) -> Record:
        cells = _Cells(given)
        language = cells.line("language")
        if not re.fullmatch("[a-z]{3}", language):
            language = language_in(language) or language.lower()[:3]
        abroad = country_of(place) if (place := cells.line("place")) else None
        start = new_serial_record if kind.form == "serial" else new_book_record
        record = start(self._today, abroad[0] if abroad else self._profile.marc_country, language)
        if kind.form == "thesis":
            record = self._as_thesis(with_nature(record, kind.nature), cells, language)
        else:
            record = with_book(record, _as_book(cells, language))
            if keywords := cells.list("keywords"):
                record = with_keywords(record, keywords)
        if number := cells.line("call_number"):
            record = with_call_number(record, "", number)
        return with_notes(record, [*cells.list("notes"), *more_notes])

    def _as_thesis(self, record: Record, cells: _Cells, language: str) -> Record:
        author, *others = cells.list("author") or [""]
        level = self._filing.level(cells.line("level")) if cells.line("level") else None
        thesis = Thesis(
            author=author,
            title=cells.line("title"),
            abstract="\n".join(cells.paragraphs("abstract")),
            keywords=cells.list("keywords"),
            level=_as_listed(cells.line("level"), level),
            department=self._department(cells.line("department"), cells.line("department_code")),
            year=cells.line("year"),
            supervisors=cells.list("supervisors"),
            language=language,
            pages=cells.line("pages"),
        )
        record = with_thesis(record, thesis, self._profile.issuer, self._filer)
        was = read_book(record)
        more = (Name(name, "contributor") for name in (*others, *cells.list("other_authors")))
        return with_book(record, replace(_with_shared_parts(was, cells), names=(*was.names, *more)))

    def _department(self, text: str, code: str) -> str:
        return _as_listed(text or code, self._filing.known_department(text, code))


def _as_listed(text: str, found: Entry | None) -> str:
    """A code or another word that she typed becomes the library's name for it."""
    return text if found is None or named([found], text) else found.name


def _with_shared_parts(book: Book, cells: _Cells) -> Book:
    numbers = cells.list("isbn")
    issn = next(filter(_ISSN.fullmatch, numbers), "")
    return replace(
        book,
        responsibility=cells.line("responsibility"),
        edition=cells.line("edition"),
        place=cells.line("place"),
        publisher=cells.line("publisher"),
        size=cells.line("size"),
        series=cells.line("series"),
        isbns=tuple(number for number in numbers if number != issn),
        issn=issn,
        class_number=cells.line("class"),
        subjects=cells.list("subjects"),
    )


def _as_book(cells: _Cells, language: str) -> Book:
    title, _colon, subtitle = cells.line("title").partition(" : ")
    extent, _colon, illustrations = cells.line("pages").partition(" : ")
    roles = (("author", "author"), ("other_authors", "contributor"))
    names = (Name(one, role, guess_kind(one)) for key, role in roles for one in cells.list(key))
    book = Book(
        title=title,
        subtitle=subtitle,
        names=tuple(names),
        year=cells.line("year"),
        extent=extent,
        illustrations=illustrations,
        summary=cells.paragraphs("abstract"),
        language=language,
    )
    return _with_shared_parts(book, cells)
