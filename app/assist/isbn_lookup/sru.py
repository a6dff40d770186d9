"""SRU 1.1 with MARCXML, as the Library of Congress, Koha and most library systems speak it."""

import html
import re
import tempfile
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from stdnum import isbn as isbns

from app.assist.isbn_lookup.web_request import Visit
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line
from app.formats.incoming_item import ReadOptions
from app.formats.marc import marcxml
from app.formats.source import Source
from app.marc.book import Book, read_book
from app.marc.book.classes import read_class
from app.marc.record import Record

PLACEHOLDER = "{isbn}"
_REQUEST = {
    "operation": "searchRetrieve",
    "version": "1.1",
    "recordSchema": "marcxml",
    "maximumRecords": "5",
}
_ELEMENT = r"<(?:[\w.-]{1,40}:)?"
_NO_RECORDS = re.compile(_ELEMENT + r"numberOfRecords[^<>]{0,200}>\s*0\s*<")
_DIAGNOSTIC = re.compile(r"info:srw/diagnostic/1/(\d{1,4})")
_MESSAGE = re.compile(_ELEMENT + r"message[^<>]{0,200}>([^<]{1,200})")
# Unsupported context set, index, and Boolean operator.
_QUERY_NOT_UNDERSTOOD = ("15", "16", "37")


def books_with(visit: Visit, address: str, isbn: str, shelf_order: str) -> list[Book]:
    for url in _urls(address, isbn):
        reply = visit.get(url)
        text = reply.decode(errors="replace")
        diagnostic = _DIAGNOSTIC.search(text)
        if diagnostic is None or diagnostic[1] not in _QUERY_NOT_UNDERSTOOD:
            break
    if records := _records(visit, reply):
        return [replace(read_book(r), class_number=read_class(r, shelf_order)) for r in records]
    # 61 is "no record at position 1", which is how some servers say that they found nothing.
    if diagnostic and diagnostic[1] != "61":
        said = _MESSAGE.search(text)
        reason = clean_line(html.unescape(said[1])) if said else diagnostic[0]
        message = _("{server} refused the search: {reason}")
        raise RefusedError(message.format(server=visit.name, reason=reason))
    if _NO_RECORDS.search(text):
        return []
    raise visit.unreadable()


def _urls(address: str, isbn: str) -> list[str]:
    """By the usual ISBN index, and then by any word. The address's own parameters prevail."""
    if PLACEHOLDER in address:
        return [address.replace(PLACEHOLDER, isbn)]
    forms = [isbn, isbns.to_isbn10(isbn)] if isbn.startswith("978") else [isbn]
    parts = urlsplit(address)
    parameters = _REQUEST | dict(parse_qsl(parts.query))
    queries = (" or ".join(f"bath.isbn={form}" for form in forms), isbn)
    return [
        parts._replace(query=urlencode(parameters | {"query": q}, quote_via=quote)).geturl()
        for q in queries
    ]


def _records(visit: Visit, reply: bytes) -> list[Record]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "reply.xml")
        path.write_bytes(reply)
        try:
            items = list(marcxml.read(Source(path), ReadOptions()).items)
        except RefusedError as error:
            raise visit.unreadable() from error
    return [item.record for item in items if item.record is not None]
