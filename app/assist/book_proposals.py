"""A description from elsewhere, made ready to propose in this library."""

from contextlib import suppress
from dataclasses import replace

from app.catalogue.authorities.references import preferred
from app.catalogue.headings import name_for
from app.common.errors import RefusedError
from app.marc.book import Book
from app.models.library import Library


def in_own_terms(library: Library, book: Book) -> Book:
    """A name without a heading gets one by the library's rules, and its own forms come first."""
    names = []
    for name in book.names:
        if name.heading:
            names.append(replace(name, heading=preferred(library, "name", name.heading)))
        else:
            with suppress(RefusedError):  # What is no name at all is left out.
                names.append(name_for(library, name.written, name.role))
    subjects = (preferred(library, "subject", subject) for subject in book.subjects)
    return replace(book, names=tuple(dict.fromkeys(names)), subjects=tuple(dict.fromkeys(subjects)))
