"""The language of a book, as far as its catalogue block shows it."""

import re

from app.common.text import words
from app.marc.book import Book

_ENGLISH_WORDS = {"the", "of", "and", "for", "in", "to", "with", "on"}
_MALAYSIAN = re.compile(r"pengkatalogan|perpustakaan negara", re.IGNORECASE)
_INDONESIAN = re.compile(r"perpustakaan nasional|katalog dalam terbitan", re.IGNORECASE)
_INDONESIAN_ISBN = re.compile(r"(?:978\W?(?:979|602|623|634)|979(?!(?:\W?\d){10}))")


def language_of(book: Book, page: str) -> str:
    """A MARC code, or nothing. Both national libraries also catalogue books in English."""
    if _ENGLISH_WORDS.intersection(words(book.title)):
        return "eng"
    if _INDONESIAN.search(page) or any(map(_INDONESIAN_ISBN.match, book.isbns)):
        return "ind"
    return "may" if _MALAYSIAN.search(page) else ""
