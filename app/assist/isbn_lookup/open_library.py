"""Open Library's two ways of giving a book. Any key may be missing, or of another shape."""

import json
import re
from contextlib import suppress
from typing import Any

from app.assist.isbn_lookup.web_request import NoSuchPageError, Visit
from app.common.errors import RefusedError
from app.common.text import clean_line
from app.marc.book import Book, Name
from app.marc.book.typed_text import responsibility_for
from app.marc.summary import bare

_MOST_AUTHORS = 4
_MOST_SUBJECTS = 5
_AUTHOR_KEY = re.compile(r"/authors/OL\d+A")


def books_with(visit: Visit, address: str, isbn: str, shelf_order: str) -> list[Book]:
    """The Books API also gives an empty answer when it fails, so the edition is then asked for."""
    base, data = address.rstrip("/"), None
    with suppress(NoSuchPageError):
        url = f"{base}/api/books.json?bibkeys=ISBN:{isbn}&jscmd=data&format=json"
        data = _object(visit, url).get(f"ISBN:{isbn}")
    if not data:
        try:
            data = _object(visit, f"{base}/isbn/{isbn}.json")
        except NoSuchPageError:
            return []
        if not data:
            return []
        data["authors"] = _author_names(visit, base, data)
    if not isinstance(data, dict) or not _first(data, "title"):
        raise visit.unreadable()
    return [_book(data, isbn, shelf_order)]


def _object(visit: Visit, url: str) -> dict[str, Any]:
    try:
        data = json.loads(visit.get(url))
    except (ValueError, RecursionError) as error:
        raise visit.unreadable() from error
    if not isinstance(data, dict):
        raise visit.unreadable()
    return data


def _author_names(visit: Visit, base: str, edition: dict[str, Any]) -> list[str]:
    """An edition gives only their keys. The book is worth having even if these requests fail."""
    names = []
    with suppress(RefusedError):
        for key in _texts(edition, "authors", "key")[:_MOST_AUTHORS]:
            if _AUTHOR_KEY.fullmatch(key):
                names += _texts(_object(visit, f"{base}{key}.json"), "name")
    return names


def _book(data: dict[str, Any], isbn: str, shelf_order: str) -> Book:
    names = tuple(Name("", written=name) for name in _texts(data, "authors")[:_MOST_AUTHORS])
    classified = data.get("classifications", data)
    scheme = "lc_classifications" if shelf_order == "lc" else "dewey_decimal_class"
    year = re.search(r"(?<!\d)\d{4}(?!\d)", _first(data, "publish_date"))
    language = re.fullmatch(r"/languages/([a-z]{3})", _first(data, "languages", "key"))
    as_written = [Name(name.written) for name in names]
    return Book(
        title=_first(data, "title"),
        subtitle=_first(data, "subtitle"),
        responsibility=bare(_first(data, "by_statement")) or responsibility_for(as_written),
        names=names,
        edition=_first(data, "edition_name"),
        place=_first(data, "publish_places"),
        publisher=_first(data, "publishers"),
        year=year[0] if year else "",
        extent=_first(data, "pagination") or _first(data, "number_of_pages"),
        series=_first(data, "series"),
        notes=tuple(_texts(data, "notes", "value")),
        isbns=(isbn,),
        language=language[1] if language else "",
        class_number=_first(classified, scheme),
        subjects=tuple(map(bare, _texts(data, "subjects")[:_MOST_SUBJECTS])),
    )


def _texts(data: Any, key: str, inner_key: str = "name") -> list[str]:
    """From a text, a number, an object that has `inner_key`, or a list of any of them."""
    value = data.get(key) if isinstance(data, dict) else None
    items = value if isinstance(value, list) else [value]
    plain = (item.get(inner_key) if isinstance(item, dict) else item for item in items)
    return [text for item in plain if type(item) in (str, int) and (text := clean_line(str(item)))]


def _first(data: Any, key: str, inner_key: str = "name") -> str:
    return next(iter(_texts(data, key, inner_key)), "")
