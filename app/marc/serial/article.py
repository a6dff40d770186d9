"""An article as a MARC record of its own: a component part, which names its issue in 773."""

import re
from dataclasses import dataclass
from datetime import date

from app.common.i18n import _
from app.marc.book import Book, read_book
from app.marc.book.field_edits import with_field, with_subfields
from app.marc.fixed_fields import COUNTRY, LANGUAGE, YEAR, new_book_record, read_008, with_008
from app.marc.record import Field, Record, Subfield
from app.marc.serial.holdings import Numbering

_ISSUE_AND_PAGES = re.compile(r"(.*?)(?:(?:^|, )(?:pp?|hlm|hal|ms|h)\. ?(.*))?", re.DOTALL)


@dataclass(frozen=True)
class Article:
    book: Book
    pages: str = ""


def new_article_record(entered: date, serial: Record) -> Record:
    record = new_book_record(entered, read_008(serial, COUNTRY), read_008(serial, LANGUAGE))
    return Record(record.leader[:7] + "a" + record.leader[8:], record.fields)


def read_article(record: Record) -> Article:
    return Article(read_book(record), _place(record)[1])


def with_pages(record: Record, pages: str) -> Record:
    return _with_place(record, _place(record)[0], pages)


def in_issue(record: Record, serial: Record, issue: Numbering) -> Record:
    """Name the serial and the issue as they now are. The pages stay."""
    host = read_book(serial)
    title = ". ".join(filter(None, [host.title, host.part_number, host.part_name]))
    parts = [("t", title), ("g", issue.name), ("x", host.issn), ("w", serial.control("001"))]
    pages = _place(record)[1]
    record = with_field(record, record.first("773"), Field.build("773", "0 ", parts))
    return with_008(_with_place(record, issue.name, pages), YEAR, str(issue.year))


def _place(record: Record) -> tuple[str, str]:
    found = _ISSUE_AND_PAGES.fullmatch(record.value("773", "g"))
    return (found[1], found[2] or "") if found else ("", "")


def _with_place(record: Record, issue: str, pages: str) -> Record:
    old = record.first("773")
    if old is None:
        return record
    # Translators: this is read back, so use one of p., hlm., hal., h. and ms.
    place = ", ".join(filter(None, [issue, pages and _("p. {pages}").format(pages=pages)]))
    parts = old.subfields
    codes = [part.code for part in parts]
    at = codes.index("g") if "g" in codes else len(parts)
    parts[at : at + 1] = [Subfield("g", place)] if place else []
    return with_field(record, old, with_subfields(old, parts))
