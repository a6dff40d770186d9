"""Marks in need of renumbering, and what the shelf and its report say."""

from sqlalchemy import update

from app.catalogue.books import add_book
from app.catalogue.copies import plain_copies
from app.catalogue.record_rows import listed, record_ids
from app.marc.book import Book, Name
from app.models.records import RecordRow
from app.reports.kinds.call_numbers import REPORT
from app.reports.table import Period
from tests.support.records import TODAY


def as_an_earlier_version_marked(library, heading, title, mark):
    """Its import fitted Cutter-Sanborn marks between a shelf's letters."""
    book = Book(title=title, names=(Name(heading),), class_number="813")
    saved = add_book(library, book, plain_copies(1), TODAY, mark=mark).saved
    with library.writing() as session:
        made = update(RecordRow).filter_by(id=saved.record_id)
        session.execute(made.values(mark_origin="extended"))


def numbers(library):
    return {row.title: row.call_number for row in listed(library, record_ids(library))}


def misfiled(library):
    return {row.cells[2]: row.cells[1] for row in REPORT.build(library, Period(TODAY)).rows}
