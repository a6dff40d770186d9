"""A book from its ISBN: each server is asked in turn until one has it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from stdnum import isbn as isbns

from app.assist.isbn_lookup import open_library, sru
from app.assist.isbn_lookup.servers import Server
from app.assist.isbn_lookup.web_request import Visit
from app.catalogue.scans import tidy_scan
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.marc.book import Book
from app.marc.book.classes import is_dewey, tidy_class
from app.marc.book.typed_text import tidied
from app.marc.terms import standard_number

SECONDS_PER_SERVER = 12.0
_CLIENTS = {"sru": sru.books_with, "openlibrary": open_library.books_with}
_LC_CLASS = re.compile(r"[A-Z]{1,3}\d{1,4}(?:\.\d+)?")


@dataclass(frozen=True)
class Found:
    book: Book
    server: str
    has_isbn: bool
    """If not, the server has offered a record that may be of another book."""


def look_up(
    asked: Sequence[Server],
    typed: str,
    shelf_order: str = "dewey",
    progress: Progress = no_progress,
) -> Found:
    """If none has the book, the refusal says what happened at each."""
    isbn = checked_isbn(typed)
    if not asked:
        raise RefusedError(_("There is no catalogue to ask. Add one in Settings, ISBN look-up."))
    outcomes, doubtful = [], None
    for server in asked:
        try:
            found = _ask(server, isbn, shelf_order, progress)
        except RefusedError as error:
            outcomes.append(str(error))
            continue
        if found.has_isbn:
            return found
        doubtful = doubtful or found
    if doubtful is None:
        raise RefusedError(" ".join(outcomes))
    return doubtful


def checked_isbn(typed: str) -> str:
    """Its 13 digits."""
    if not typed.strip():
        raise RefusedError(_("Type or scan the ISBN first."), field="isbns")
    # The 13-digit form is given a new check digit, so the one typed is checked first.
    bare = isbns.compact(tidy_scan(typed))
    printed = re.search(r"(?:\d[- ]?){12}\d|(?:\d[- ]?){9}[\dXx]", bare)
    if printed is None or not isbns.is_valid(printed[0]):
        message = _("This is not a correct ISBN. Compare it with the book, digit by digit.")
        raise RefusedError(message, field="isbns")
    return standard_number(printed[0])


def _ask(server: Server, isbn: str, shelf_order: str, progress: Progress) -> Found:
    visit = Visit(server.name, SECONDS_PER_SERVER, progress)
    books = _CLIENTS[server.kind](visit, server.address, isbn, shelf_order)
    books = [book for book in books if book.title]
    if not books:
        raise RefusedError(_("{server} does not have this ISBN.").format(server=server.name))
    having = [book for book in books if isbn in map(standard_number, book.isbns)]
    book = (having or books)[0]
    class_number = _usable_class(book.class_number, shelf_order)
    book = replace(tidied(book, Book()), names=book.names, class_number=class_number, isbns=(isbn,))
    return Found(book, server.name, bool(having))


def _usable_class(text: str, shelf_order: str) -> str:
    """Without another library's book number, or the `B` and `22` that follow a Dewey number."""
    if shelf_order == "lc":
        found = _LC_CLASS.match(text)
        return found[0] if found else ""
    number = tidy_class(text.partition(" ")[0])
    return number if is_dewey(number) and number[0].isdecimal() else ""
