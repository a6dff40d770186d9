"""One row as a record, built by the same code as the thesis and book forms."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from functools import partial
from textwrap import wrap

from app.catalogue.headings import name_for
from app.catalogue.lists import Entry
from app.catalogue.profile import profile
from app.catalogue.theses import MOST_FIELD_BYTES, filer_by_rules
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import words
from app.formats.spreadsheets import cell_values
from app.formats.spreadsheets.cell_words import language_in
from app.formats.spreadsheets.column_meanings import ONLY_OF_THESES
from app.importing.step1_read.lists.library_lists import Filing, degree_in_department
from app.importing.step1_read.lists.row_cells import Cells
from app.importing.step1_read.lists.sheet_layout import Understood
from app.marc.book import Book, Name, read_book, with_book
from app.marc.book.typed_text import tidied
from app.marc.book.years import coded_year
from app.marc.call_number import with_call_number
from app.marc.fixed_fields import new_book_record
from app.marc.headings.rules import guess_kind
from app.marc.record import Record
from app.marc.serial.view import new_serial_record
from app.marc.thesis import Issuer, Thesis, read_thesis, with_nature, with_thesis
from app.marc.validation.agreement import country_of
from app.models.library import Library

_AND_OTHERS = re.compile(r"[\s,.\[(]*\b(?:dkk|dll|et\.? al|cs)\b[\s.\])]*$", re.IGNORECASE)
_EARLIEST_YEAR = 1300
"""Of the Hijri era too, which is often written without its H."""
_ISSN = re.compile(r"(?i:ISSN[ :]*)?\d{4}-?\d{3}[\dXx]")
_BETWEEN_NUMBERS = re.compile(r"(?<=[\dXx-]{9})(?:, ?| / | )(?=[\d-]{9})")
_COLLATION = re.compile(r"(?P<extent>[^:;]*)(?::(?P<pictures>[^;]*))?(?:;(?P<size>.*))?")


class Describer:
    def __init__(self, library: Library, filing: Filing, sheet: Understood, today: date) -> None:
        self._library, self._filing, self._today = library, filing, today
        self._profile, self._filer = profile(library), filer_by_rules(library)
        from_a_catalogue = "responsibility" in sheet.layout.meanings
        self._has_headings = from_a_catalogue or bool(sheet.slims_file)
        """Its names were put in their filing form by a cataloguer."""
        self._from_slims = bool(sheet.slims_file)
        self._names: dict[tuple[str, str], Name] = {}

    def record(self, cells: Cells, kind: Entry) -> Record:
        """Without the row's notes, which `with_notes` adds."""
        start = new_serial_record if kind.form == "serial" else new_book_record
        language = self._language(cells)
        abroad = country_of(place) if (place := cells.line("place")) else None
        record = start(self._today, abroad[0] if abroad else self._profile.marc_country, language)
        book = self._book(cells, language)
        if kind.form == "thesis":
            record = self._as_thesis(with_nature(record, kind.nature), cells, book)
        else:
            for meaning in ONLY_OF_THESES:
                cells.keep(meaning)
            book = tidied(self._completed(cells, book), Book())
            record = with_book(record, book)
            if keywords := self._list(cells, "keywords", commas=True):
                record = with_keywords(record, keywords)
        number = _call_number(cells)
        return with_call_number(record, "", number) if number else record

    def _book(self, cells: Cells, language: str) -> Book:
        """What a book and a thesis have in common, and what a thesis's form does not show."""
        listed = self._list(cells, "isbn")
        written = dict.fromkeys(n for text in listed for n in _BETWEEN_NUMBERS.split(text))
        reader = partial(cell_values.read_isbn, remarks=cells.item.notes)
        numbers = [text for number in written if (text := cells.read("isbn", reader, number))]
        issn = next(filter(_ISSN.fullmatch, numbers), "")
        read_class = partial(cell_values.read_class, remarks=cells.item.notes)
        return Book(
            responsibility=cells.line("responsibility"),
            edition=_number_or_text(cells, "edition"),
            place=cells.line("place"),
            publisher=cells.line("publisher"),
            size=cells.line("size"),
            series=cells.line("series"),
            isbns=tuple(number for number in numbers if number != issn),
            issn=issn,
            language=language,
            class_number=cells.read("class", read_class) or "",
            subjects=self._list(cells, "subjects"),
        )

    def _completed(self, cells: Cells, book: Book) -> Book:
        title, _colon, subtitle = _title(cells).partition(" : ")
        pages = _number_or_text(cells, "pages")
        collation = _COLLATION.fullmatch(pages)
        assert collation
        names = self._book_names(cells)
        read_year = partial(_year_of_book, day_numbers=cells.day_numbers, today=self._today)
        authors = self._people(cells, "author")
        between = "; " if any("," in name for name in authors) else ", "
        as_printed = "" if self._has_headings else between.join(authors)
        return replace(
            book,
            title=title,
            subtitle=subtitle,
            names=names,
            responsibility=book.responsibility or as_printed,
            year=cells.read("year", read_year) or "",
            extent=collation["extent"],
            illustrations=collation["pictures"] or "",
            size=book.size or collation["size"] or "",
            summary=_paragraphs(cells.texts("abstract")),
        )

    def _as_thesis(self, record: Record, cells: Cells, book: Book) -> Record:
        author, *others = [
            *self._people(cells, "author"),
            *self._people(cells, "organisation"),
        ] or [""]
        year_reader = partial(
            cell_values.read_year, remarks=cells.item.notes, day_numbers=cells.day_numbers
        )
        thesis = Thesis(
            author=author.rstrip(" ,"),
            title=_title(cells).rstrip(" /:;=,"),
            abstract="\n".join(_paragraphs(cells.texts("abstract"))),
            keywords=self._list(cells, "keywords", commas=True),
            level=self._level(cells),
            department=self._department(cells),
            year=cells.read("year", year_reader) or "",
            supervisors=tuple(name.rstrip(" ,") for name in self._people(cells, "supervisors")),
            language=book.language,
            pages=_number_or_text(cells, "pages"),
        )
        record = with_thesis(record, thesis, self._profile.issuer, self._filer)
        others += self._people(cells, "other_authors")
        more = {key: value for key, value in vars(tidied(book, Book())).items() if value}
        if not others and more.keys() <= {"language"}:
            return record
        was = read_book(record)
        names = (*was.names, *(Name(name, "contributor") for name in others))
        return with_book(record, replace(was, names=names, **more))

    def _level(self, cells: Cells) -> str:
        text = level_text(cells)
        level = self._filing.level(text) if text else None
        if text and level is None:
            remark = _("“{text}” is not one of the library's levels.")
            cells.item.notes.append(remark.format(text=text))
        return level.name if level else text

    def _department(self, cells: Cells) -> str:
        text, code = department_in(cells)
        department = self._filing.known_department(text, code)
        if alike := self._filing.doubtful_departments.get(text):
            remark = _("“{text}” may be the department {name}. Choose it under “need attention”.")
            cells.item.notes.append(remark.format(text=text, name=alike))
        return department.name if department else text or code

    def _language(self, cells: Cells) -> str:
        text = cells.line("language")
        text = text[:2] if re.fullmatch("[a-z]{2}[-_][A-Z]{2}", text) else text
        code = language_in(text) or (text.lower() if re.fullmatch("[A-Za-z]{3}", text) else "")
        if text and not code:
            cells.keep("language")
        return code or ("und" if text else self._profile.marc_language)

    def _book_names(self, cells: Cells) -> tuple[Name, ...]:
        authors = self._people(cells, "author")
        if self._from_slims:
            # SLiMS exports them in no order, but the call number's letters show who is first.
            letters = "".join(re.findall(r"\b[a-z]{3}\b", cells.line("call_number").lower())[:1])
            authors.sort(key=lambda name: not "".join(words(name)).startswith(letters))
        names = [self._name(name, "author") for name in authors]
        names += [Name(name, "author", "body") for name in self._people(cells, "organisation")]
        role = "author" if names else "contributor"
        return (*names, *(self._name(name, role) for name in self._people(cells, "other_authors")))

    def _name(self, written: str, role: str) -> Name:
        if (written, role) not in self._names:
            try:
                if self._has_headings:
                    name = Name(written, role, guess_kind(written))
                else:
                    name = name_for(self._library, _AND_OTHERS.sub("", written), role)
            except RefusedError:
                name = Name(written, role)
            self._names[written, role] = name
        return self._names[written, role]

    def _people(self, cells: Cells, meaning: str) -> list[str]:
        split = cell_values.split_list
        return [" ".join(n.split()) for text in cells.texts(meaning) for n in split(text) if n]

    def _list(self, cells: Cells, meaning: str, *, commas: bool = False) -> tuple[str, ...]:
        split = partial(cell_values.split_list, commas=commas)
        return tuple(" ".join(p.split()) for text in cells.texts(meaning) for p in split(text) if p)


def level_text(cells: Cells) -> str:
    text = cells.line("level") or degree_in_department(cells.line("department"))
    if not text and (kind := cells.line("type")).lower() in ("skripsi", "latihan ilmiah"):
        return kind
    return text


def department_in(cells: Cells) -> tuple[str, str]:
    """The text and the code."""
    return cells.line("department"), cell_values.whole_number(cells.line("department_code"))


def with_notes(record: Record, notes: list[str]) -> Record:
    if not notes:
        return record
    book = read_book(record)
    return with_book(record, replace(book, notes=(*book.notes, *_paragraphs(notes))))


def with_keywords(record: Record, keywords: tuple[str, ...]) -> Record:
    return with_thesis(record, replace(read_thesis(record), keywords=keywords), Issuer())


def _title(cells: Cells) -> str:
    title, subtitle = _number_or_text(cells, "title"), cells.line("subtitle")
    return f"{title.rstrip(' :')} : {subtitle}" if subtitle else title


def _number_or_text(cells: Cells, meaning: str) -> str:
    text = cells.line(meaning)
    return text.removesuffix(".0") if re.fullmatch(r"\d{2,}\.0", text) else text


def _year_of_book(text: str, *, day_numbers: bool, today: date) -> str:
    """A catalogue may say `[199-]` or `1420 H`, so whatever the form accepts stays as written."""
    text = cell_values.whole_number(text)
    if re.fullmatch(r"\d{4}", text) and not _EARLIEST_YEAR <= int(text) <= today.year + 2:
        raise cell_values.DoubtError(_("{text} cannot be its year.").format(text=text))
    is_date = bool(re.search(r"\d[-/. ]\w+[-/. ]\d|^\d{5}$|^[^\W\d]{3,9}\.? \d", text))
    is_plain = not is_date and coded_year(text) is not None
    return text if is_plain else cell_values.read_year(text, [], day_numbers=day_numbers)


def _call_number(cells: Cells) -> str:
    """The title's own, or else its copy's."""
    text = cells.line("call_number") or cells.line("copy_call_number")
    if re.fullmatch(r"\d\d?\.\d+", text):
        return cell_values.read_class(text, cells.item.notes)
    return text


def _paragraphs(texts: Iterable[str]) -> tuple[str, ...]:
    """Each short enough for a MARC field."""
    lines = [line for text in texts for line in text.split("\n") if line]
    return tuple(
        part
        for line in lines
        for part in ([line] if len(line.encode()) <= MOST_FIELD_BYTES else wrap(line, 2200))
    )
