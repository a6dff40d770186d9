"""The serial form as a view onto a MARC record: a book's description, and what serials add."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial

from app.marc.book import Book, Name, read_book
from app.marc.book.areas import Area
from app.marc.book.field_edits import with_field, with_indicator, with_list
from app.marc.book.names import read_names
from app.marc.book.titles import with_title_indicator
from app.marc.fixed_fields import YEAR, new_book_record, read_008, with_008
from app.marc.isbd.notes import linked_title
from app.marc.nonfiling import nonfiling_count
from app.marc.record import MAIN_ENTRY_TAGS, Field, Record
from app.marc.serial.frequency import IRREGULAR, Frequency, frequency_coded, frequency_named

_STATUS, _LAST_YEAR = slice(6, 7), slice(11, 15)
_FREQUENCY, _SERIAL_CODES = slice(18, 20), slice(18, 35)
_FREQUENCY_NOTE = Area(("310",), "  ", {"a": "", "b": ","})
_KEY_TITLE = Area(("222",), " 0", {"a": "", "b": ""}, closed=False)
_PRICE = Area(("350",), "  ", {"a": ""}, closed=False)
# The hyphen between the first issue and the last, not one in a date or a double number.
_FIRST_AND_LAST = re.compile(r"((?:[^()-]|\([^()]*\)|(?<=\d)-(?=\d{1,3}\b))*)-(.*)")
_YEARS = re.compile(r"\D*(\d{4})?[^-]*(?:-\D*(\d{4}))?")


@dataclass(frozen=True)
class Serial:
    book: Book = field(default_factory=Book)
    first_issue: str = ""
    last_issue: str = ""
    """Empty while it still comes out."""
    frequency: str = ""
    key_title: str = ""
    earlier_titles: tuple[str, ...] = ()
    later_titles: tuple[str, ...] = ()
    price: str = ""

    @property
    def has_ceased(self) -> bool:
        """A new run of numbers may follow the last issue: `v. 10 (1965) ; no. 1 (1973)-`."""
        return bool(self.last_issue) and not self.last_issue.endswith("-")


def new_serial_record(entered: date, country: str, language: str) -> Record:
    record = new_book_record(entered, country, language)
    record = with_008(with_008(record, _STATUS, "c"), _LAST_YEAR, "9999")
    record = with_008(record, _SERIAL_CODES, "uu p       0    0")
    return Record(record.leader[:7] + "s" + record.leader[8:], record.fields)


def read_serial(record: Record) -> Serial:
    numbering = _numbering_field(record)
    stated = numbering.value("a") if numbering else ""
    span = _FIRST_AND_LAST.fullmatch(stated)
    return Serial(
        book=read_book(record),
        first_issue=(span[1] if span else stated).strip(),
        last_issue=span[2].strip(" .") if span else "",
        frequency=_FREQUENCY_NOTE.read(record, "a"),
        key_title=_KEY_TITLE.read(record, "a"),
        earlier_titles=tuple(title for _field, title in _links(record, "780")),
        later_titles=tuple(title for _field, title in _links(record, "785")),
        price=_PRICE.read(record, "a"),
    )


def frequency_of(record: Record) -> Frequency:
    code = record.control("008")[18:19] if record.leader[7:8] == "s" else ""
    return frequency_named(record.value("310", "a")) or frequency_coded(code)


def with_serial_parts(record: Record, serial: Serial, was: Serial) -> Record:
    """Write what serials add, where it differs from `was`. `serial.book` is written already."""
    if serial.book.names != was.book.names:
        record = _with_main_entry(record, was.book.names)
    if (serial.first_issue, serial.last_issue) != (was.first_issue, was.last_issue):
        record = _with_numbering(record, serial.first_issue, serial.last_issue)
    if (serial.book.year, serial.last_issue) != (was.book.year, was.last_issue):
        record = _with_coded_years(record, serial)
    if serial.frequency != was.frequency:
        record = _with_frequency(record, serial.frequency)
    if serial.key_title != was.key_title:
        record = _with_key_title(record, serial.key_title, serial.book.language)
    if serial.price != was.price:
        record = _PRICE.write(record, "a", serial.price)
    for tag, titles in (("780", serial.earlier_titles), ("785", serial.later_titles)):
        record = with_list(record, _links(record, tag), titles, partial(_link, tag))
    return record


def _with_main_entry(record: Record, before: Sequence[Name]) -> Record:
    """Unlike a book, a serial goes under its title unless a body, or a person, is its author."""
    named = [(f, name) for f in record.fields for name in read_names(Record("", (f,)))]
    for named_in, name in named:
        if named_in.tag[0] == "1" and name.role != "author" and name not in before[:1]:
            record = with_field(record, named_in, named_in._replace(tag="7" + named_in.tag[1:]))
    authors = [f for f, name in named if name.role == "author" and name not in before]
    if authors and record.first(*MAIN_ENTRY_TAGS) is None:
        record = with_field(record, authors[0], authors[0]._replace(tag="1" + authors[0].tag[1:]))
    return with_title_indicator(record, 0, int(record.first(*MAIN_ENTRY_TAGS) is not None))


def _numbering_field(record: Record) -> Field | None:
    return next((field for field in record.all("362") if field.indicators[0] != "1"), None)


def _with_numbering(record: Record, first: str, last: str) -> Record:
    stated = f"{first.rstrip(' -')}-{last}"
    new = Field.build("362", "0 ", [("a", stated)]) if first or last else None
    return with_field(record, _numbering_field(record), new)


def _with_coded_years(record: Record, serial: Serial) -> Record:
    years = _YEARS.match(serial.book.year)
    first, last = years.groups("") if years else ("", "")
    has_ceased = bool(last) or serial.has_ceased
    record = with_008(record, YEAR, first or read_008(record, YEAR))
    record = with_008(record, _STATUS, "d" if has_ceased else "c")
    return with_008(record, _LAST_YEAR, last or ("uuuu" if has_ceased else "9999"))


def _with_frequency(record: Record, text: str) -> Record:
    known = frequency_named(text)
    codes = "uu" if known is None else known.code + ("x" if known is IRREGULAR else "r")
    return with_008(_FREQUENCY_NOTE.write(record, "a", text), _FREQUENCY, codes)


def _with_key_title(record: Record, title: str, language: str) -> Record:
    record = _KEY_TITLE.write(record, "a", title)
    written = _KEY_TITLE.field(record)
    skipped = str(nonfiling_count(title, language))
    return with_field(record, written, written and with_indicator(written, 1, skipped))


def _links(record: Record, tag: str) -> list[tuple[Field, str]]:
    return [(field, title) for field in record.all(tag) if (title := linked_title(field))]


def _link(tag: str, old: Field | None, title: str) -> Field:
    """The kind of relationship stays. The numbers were those of the title that it replaces."""
    return Field.build(tag, old.indicators if old else "00", [("t", title)])
