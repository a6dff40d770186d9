"""A translation's original: its language in 041, its title in 240 or 130, and the note."""

import re

from app.common.i18n import _
from app.marc.book.field_edits import with_field, with_subfields
from app.marc.book.values import Book
from app.marc.languages import COMMON_LANGUAGES
from app.marc.nonfiling import nonfiling_count
from app.marc.own_record import is_ours_to_code
from app.marc.record import MAIN_ENTRY_TAGS, Field, Record, Subfield
from app.marc.summary import bare

_NOTE = re.compile(
    r"(?:(?:judul|tajuk) as(?:li|al)(?:nya)?|original title|translation of|terjemahan dari\w*) ?:",
    re.IGNORECASE,
)


def read_original_title(record: Record) -> str:
    field = _uniform_title(record)
    return bare(field.value("a")).removesuffix(".") if field else ""


def read_original_language(record: Record) -> str:
    return record.value("041", "h")[:3]


def without_title_entry(record: Record) -> Record:
    """While a translation goes under its original title (130), no name can be its main entry."""
    field = _uniform_title(record)
    if field is None or field.tag == "240" or not is_ours_to_code(record):
        return record
    return with_field(record, field, Field("240", "1" + field.indicators[0] + field.content[2:]))


def with_original(record: Record, book: Book, was: Book) -> Record:
    if book.original_title != was.original_title:
        record = _with_note(record, book.original_title)
    edited = (book.original_title, book.language) != (was.original_title, was.language)
    if book.original_title != was.original_title or (edited and is_ours_to_code(record)):
        record = _with_uniform_title(record, book)
    if is_ours_to_code(record):
        record = _in_its_place(record)
    if book.original_language != was.original_language or (
        is_ours_to_code(record)
        and (_is_translated(book), book.language) != (_is_translated(was), was.language)
    ):
        record = _with_languages(record, book, was)
    return record


def _is_translated(book: Book) -> bool:
    has_translator = any(name.role == "translator" for name in book.names)
    return bool(book.original_title or book.original_language or has_translator)


def _uniform_title(record: Record) -> Field | None:
    """One without a language is a law's or a symphony's, and no translation's."""
    return next((field for field in record.all("240", "130") if field.value("l")), None)


def _with_uniform_title(record: Record, book: Book) -> Record:
    old = _uniform_title(record)
    if not book.original_title:
        return with_field(record, old, None)
    old = old or record.first("240", "130")
    title = book.original_title + ("" if book.original_title[-1] in ".?!" else ".")
    language = _(COMMON_LANGUAGES[book.language]) if book.language in COMMON_LANGUAGES else "?"
    others = [part for part in old.subfields if part.code not in "al"] if old else []
    skipped = nonfiling_count(title, book.original_language)
    new = Field.build("240", f"1{skipped}", [("a", title), *others, ("l", language)])
    return _in_its_place(with_field(record, old, new))


def _in_its_place(record: Record) -> Record:
    field = _uniform_title(record)
    if field is None or field.tag == "130" or record.first(*MAIN_ENTRY_TAGS):
        return record
    return with_field(record, field, Field("130", field.indicators[1] + " " + field.content[2:]))


def _with_note(record: Record, title: str) -> Record:
    old = next((field for field in record.all("500") if _NOTE.match(field.value("a"))), None)
    note = _("Original title: {title}").format(title=title)
    return with_field(record, old, Field.build("500", "  ", [("a", note)]) if title else None)


def _with_languages(record: Record, book: Book, was: Book) -> Record:
    old = record.first("041")
    is_translated = _is_translated(book)
    if old is None and not is_translated:
        return record
    parts = old.subfields if old else [Subfield("a", book.language or "und")]
    if parts[:1] == [("a", was.language)] and book.language:
        parts[0] = Subfield("a", book.language)
    if book.original_language != was.original_language:
        parts = [part for part in parts if part.code != "h"]
        parts += [Subfield("h", book.original_language)] if book.original_language else []
    if not is_translated and len(parts) <= 1 and len(parts[0].value if parts else "") <= 3:
        return with_field(record, old, None)
    indicators = old.indicators if old else "  "
    if is_translated or _is_translated(was):
        indicators = str(int(is_translated)) + indicators[1]
    return with_field(record, old, with_subfields(Field("041", indicators), parts))
