"""Reading a `Book` from a record, and writing back what differs."""

import re
from functools import lru_cache, partial

from app.marc.book import areas, translation
from app.marc.book.classes import read_class, with_class
from app.marc.book.coding import with_codes
from app.marc.book.field_edits import is_correction, with_list, with_subfields
from app.marc.book.names import read_names, with_names
from app.marc.book.subjects import subject_field, subject_fields
from app.marc.book.titles import read_other_titles, with_other_titles, with_title_indicator
from app.marc.book.values import Book
from app.marc.book.years import UNKNOWN, coded_year
from app.marc.fixed_fields import LANGUAGE, YEAR, read_008, with_008
from app.marc.nonfiling import nonfiling_count
from app.marc.record import MAIN_ENTRY_TAGS, Field, Record, Subfield

_PARTS = {
    "title": (areas.TITLE, "a"),
    "part_number": (areas.TITLE, "n"),
    "part_name": (areas.TITLE, "p"),
    "responsibility": (areas.TITLE, "c"),
    "edition": (areas.EDITION, "a"),
    "edition_remainder": (areas.EDITION, "b"),
    "place": (areas.IMPRINT, "a"),
    "publisher": (areas.IMPRINT, "b"),
    "year": (areas.IMPRINT, "c"),
    "extent": (areas.COLLATION, "a"),
    "illustrations": (areas.COLLATION, "b"),
    "size": (areas.COLLATION, "c"),
    "accompanying": (areas.COLLATION, "e"),
    "series": (areas.SERIES, "a"),
    "series_number": (areas.SERIES, "v"),
    "issn": (areas.ISSN, "a"),
}
_NOTE_TAGS = ("500", "502", "504", "505", "546")
_BIBLIOGRAPHY = re.compile(r"(includes |termasuk )?(bibliogra|daftar pustaka)", re.IGNORECASE)
_DATE_KIND, _SECOND_YEAR = slice(6, 7), slice(11, 15)
_PLAIN_DATE_KINDS = ("", "|", "s", "n", "q", "m")


@lru_cache(maxsize=4)
def read_book(record: Record) -> Book:
    subtitle, parallel_title = read_other_titles(record)
    return Book(
        subtitle=subtitle,
        parallel_title=parallel_title,
        names=read_names(record),
        notes=tuple(text for _field, text in _texts(record, *_NOTE_TAGS)),
        summary=tuple(text for _field, text in _texts(record, "520")),
        isbns=tuple(text for _field, text in _isbns(record)),
        language=read_008(record, LANGUAGE),
        original_title=translation.read_original_title(record),
        original_language=translation.read_original_language(record),
        class_number=read_class(record),
        subjects=tuple(text for _field, text in subject_fields(record)),
        **{name: area.read(record, code) for name, (area, code) in _PARTS.items()},
    )


def with_book(record: Record, book: Book, *, editors_lead: bool = True) -> Record:
    """Write what differs from the record. Every other field and subfield stays as it is."""
    was, original = read_book(record), record
    if book == was:
        return record
    for name, (area, code) in _PARTS.items():
        if (text := getattr(book, name)) != getattr(was, name):
            follows_number = name == "part_name" and book.part_number
            record = area.write(record, code, text, "," if follows_number else None)
    other_titles = (book.subtitle, book.parallel_title)
    if other_titles != (was.subtitle, was.parallel_title) or other_titles != read_other_titles(
        record
    ):
        record = with_other_titles(record, *other_titles, was.parallel_title)
    record = _with_own_stops(record, book)
    if book.names != was.names:
        record = with_names(
            translation.without_title_entry(record), book.names, editors_lead=editors_lead
        )
    if book.year != was.year:
        record = _with_coded_year(record, book.year)
    if book.language != was.language:
        record = with_008(record, LANGUAGE, book.language)
    record = translation.with_original(_with_lists(record, book, was), book, was)
    record = with_codes(_with_title_indicators(record, original, book, was), original)
    if book.class_number != was.class_number:
        record = with_class(record, book.class_number, was.class_number)
    return record


def _with_own_stops(record: Record, book: Book) -> Record:
    """The stop of `Mass.` looks like punctuation until the next part has been written after it."""
    for name, (area, code) in _PARTS.items():
        text = getattr(book, name)
        if text.endswith(".") and area.read(record, code) == text[:-1]:
            record = area.write(record, code, text)
    return record


def _with_lists(record: Record, book: Book, was: Book) -> Record:
    if book.isbns != was.isbns:
        record = with_list(record, _isbns(record), book.isbns, _isbn_field)
    if book.notes != was.notes:
        record = with_list(record, _texts(record, *_NOTE_TAGS), book.notes, _note_field)
    if book.summary != was.summary:
        record = with_list(record, _texts(record, "520"), book.summary, partial(_text_field, "520"))
    if book.subjects != was.subjects:
        record = with_list(record, subject_fields(record), book.subjects, subject_field)
    return record


def _with_title_indicators(record: Record, original: Record, book: Book, was: Book) -> Record:
    old, has_main = original.first("245"), record.first(*MAIN_ENTRY_TAGS) is not None
    if old is None or has_main != (original.first(*MAIN_ENTRY_TAGS) is not None):
        record = with_title_indicator(record, 0, int(has_main))
    count = nonfiling_count(book.title, book.language)
    # A count that a cataloguer set stands while the words that it skips are still there.
    skipped = int(old.indicators[1]) if old and old.indicators[1] in "123456789" else 0
    starts_alike = skipped and book.title[:skipped] == was.title[:skipped]
    if count != nonfiling_count(was.title, was.language) or (
        book.title != was.title and not starts_alike
    ):
        record = with_title_indicator(record, 1, count)
    return record


def _with_coded_year(record: Record, year: str) -> Record:
    coded = coded_year(year) or UNKNOWN
    # A reprint's or a serial's second date says something that the form does not show.
    if read_008(record, _DATE_KIND) in _PLAIN_DATE_KINDS:
        record = with_008(with_008(record, _DATE_KIND, coded.kind), _SECOND_YEAR, coded.second)
    return with_008(record, YEAR, coded.first)


def _texts(record: Record, *tags: str) -> list[tuple[Field, str]]:
    return [(field, text) for field in record.all(*tags) if (text := field.value("a").strip())]


def _isbns(record: Record) -> list[tuple[Field, str]]:
    return [(field, areas.split_ending(text)[0]) for field, text in _texts(record, "020")]


def _text_field(tag: str, old: Field | None, text: str) -> Field:
    if old is None:
        return Field.build(tag, "  ", [("a", text)])
    parts = old.subfields
    parts[[part.code for part in parts].index("a")] = Subfield("a", text)
    return with_subfields(old, parts)


def _note_field(old: Field | None, text: str) -> Field:
    if old is not None and old.tag != "500" and not is_correction(old.value("a"), text):
        old = None
    return _text_field("504" if _BIBLIOGRAPHY.match(text) else "500", old, text)


def _isbn_field(old: Field | None, text: str) -> Field:
    ending = areas.split_ending(old.value("a"))[1] if old else ""
    return _text_field("020", old, areas.ended(text, ending))
