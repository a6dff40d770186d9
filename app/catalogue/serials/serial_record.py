"""Describing and numbering a magazine, a journal or a newspaper."""

import re
from dataclasses import replace
from datetime import date

from app.catalogue.books import book_class, book_in, check_book, describe_book
from app.catalogue.collections import collection, collections
from app.catalogue.draft import Draft
from app.catalogue.headings import remember_names
from app.catalogue.lists import entries
from app.catalogue.numbering.shelf_list import with_free_number
from app.catalogue.profile import profile
from app.catalogue.records import Saved, save_record
from app.common.errors import RefusedError
from app.common.i18n import _, pgettext
from app.common.text import clean_line
from app.marc.book import Book, read_book, with_book
from app.marc.serial.view import Serial, new_serial_record, read_serial, with_serial_parts
from app.models.library import Library

GENERAL_SERIALS = {"dewey": "050", "lc": "AP95"}
"""The class that a new serial starts with."""
LONGEST_TEXT = 1000
_TEXTS = ("first_issue", "last_issue", "frequency", "key_title", "price")
_TITLES = ("earlier_titles", "later_titles")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def new_serial(library: Library, today: date, like: Draft | None = None) -> Draft:
    """An empty serial. The collection carries over from `like`."""
    home, homes = profile(library), collections(library, form="serial")
    shelves = next((one for one in homes if like and one.id == like.collection_id), homes[0])
    record = new_serial_record(today, home.marc_country, home.marc_language)
    start = replace(
        read_book(record),
        extent=pgettext("a serial's volumes, not yet counted", "v."),
        class_number=GENERAL_SERIALS.get(shelves.shelf_order, ""),
    )
    return Draft(
        with_book(record, start), shelves.id, entries(library, "type", form="serial")[0].id
    )


def serial_in(library: Library, draft: Draft) -> Serial:
    return replace(read_serial(draft.record), book=book_in(library, draft))


def describe_serial(library: Library, draft: Draft, serial: Serial) -> Draft:
    """Put the values into the record. It never refuses, so a half-typed form can be kept."""
    was = serial_in(library, draft)
    serial = _tidied(serial, was)
    draft = describe_book(library, draft, serial.book)
    return replace(draft, record=with_serial_parts(draft.record, serial, was))


def check_serial(draft: Draft, was: Serial, today: date) -> None:
    """Refuse, naming the field, what has been made wrong since `was`."""
    check_book(draft, was.book, today)
    serial = read_serial(draft.record)
    for name in (*_TEXTS, *_TITLES):
        value = getattr(serial, name)
        texts = [value] if name in _TEXTS else value
        if value != getattr(was, name) and any(len(text) > LONGEST_TEXT for text in texts):
            message = _("This holds at most {count} characters.")
            raise RefusedError(message.format(count=LONGEST_TEXT), field=name)


def add_serial(library: Library, serial: Serial, today: date) -> Saved:
    """Describe, number and save in one step. What is left empty keeps a new serial's default."""
    with library.writing():
        draft = new_serial(library, today)
        given = {name: value for name, value in vars(serial.book).items() if value}
        serial = replace(serial, book=replace(book_in(library, draft), **given))
        draft = describe_serial(library, draft, serial)
        check_serial(draft, Serial(Book()), today)
        home = collection(library, draft.collection_id)
        draft = with_free_number(library, draft, book_class(home, serial.book.class_number))
        saved = save_record(library, draft)
        remember_names(library, serial.book.names)
        return saved


def _tidied(serial: Serial, was: Serial) -> Serial:
    """Only what was edited is tidied: an imported record's own spacing is not ours to change."""
    tidy: dict[str, object] = {name: clean_line(getattr(serial, name)) for name in _TEXTS}
    tidy |= {name: tuple(filter(None, map(clean_line, getattr(serial, name)))) for name in _TITLES}
    edited = {name: v for name, v in tidy.items() if getattr(serial, name) != getattr(was, name)}
    serial = replace(serial, **edited)  # type: ignore[arg-type]
    return replace(serial, book=replace(serial.book, year=_years(serial, was)))


def _years(serial: Serial, was: Serial) -> str:
    """`1990-` while it still comes out. The years of the first and last issues fill it in."""
    typed = serial.book.year
    numbering = (serial.first_issue, serial.last_issue)
    if typed == was.book.year and numbering == (was.first_issue, was.last_issue):
        return typed
    first, last = _issue_years(serial)
    is_untouched = typed == was.book.year
    # Years that came from the issues follow them when those are corrected.
    follows = is_untouched and typed in ("", "-".join(_issue_years(was)))
    start = first if follows else typed.strip().rstrip(" -")
    return f"{start}-{last}" if _YEAR.fullmatch(start) else typed


def _issue_years(serial: Serial) -> tuple[str, str]:
    first, last = (
        next(iter(_YEAR.findall(i)), "") for i in (serial.first_issue, serial.last_issue)
    )
    return first, last if serial.has_ceased else ""
