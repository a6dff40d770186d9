"""Finding the block on the page, and cutting it into its paragraphs."""

import re
from dataclasses import replace

from app.assist.kdt import labelled
from app.assist.kdt.areas import read_description
from app.assist.kdt.language import language_of
from app.assist.kdt.names import names_in, split_heading
from app.assist.kdt.numbers import take_class, take_isbns
from app.assist.kdt.tracings import take_tracings
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_text, words
from app.marc.book import Book
from app.marc.book.typed_text import tidied

LONGEST_TEXT = 6000
_BANNER = re.compile(
    r"katalog\w* dalam (?:pen|t)erbitan|pengkatalogan[- ]dalam[- ]penerbitan|\bKDT\b"
    r"|catalog\w*[- ]in[- ]publication(?: data)?",
    re.IGNORECASE,
)
_BANNER_PART = re.compile(
    r"\W*(?:perpustakaan (?:nasional|negara)(?: RI| republik indonesia| malaysia)?|data|KDT)\W*",
    re.IGNORECASE,
)
_BROKEN_WORD = re.compile(r"([^\W\d_]+)-[ \n]([a-z]+)")
_UNIFORM_TITLE = re.compile(r"([^\n/:\[]+)\n?\[([^\]]+)\]\.?\s*(?=[A-Z])")
_MISREADINGS = {
    r"(?<=\d)( ?)h[iI1]m\b": r"\1hlm",
    r"(?<!\S)[|!](?=\. ?[A-Z])": "I",
    r"(?<!\S)(?:\|[|Il]|[Il]\|)(?=\. ?[A-Z])": "II",
}
_RULED_LINE = re.compile(r"(?m)^[\W_]*$\n?")
_BOXED_LINE = re.compile(r"(?m)^\| ?(.*?)[ |]*$")


def read_kdt(text: str, shelf_order: str = "dewey") -> Book:
    """A name that the block gives no heading for has only its `written` form."""
    if len(text) > LONGEST_TEXT:
        raise RefusedError(
            _("That is more than one page. Paste only the catalogue block."), field="block"
        )
    text = page = clean_text(text)
    for misread, meant in _MISREADINGS.items():
        text = re.sub(misread, meant, text)
    text = _BROKEN_WORD.sub(_mended, _block_in(text))
    text, class_number = take_class(text, shelf_order)
    text, isbns = take_isbns(text)
    book = labelled.read(text) if labelled.recognises(text) else _read_card(text)
    if not words(book.title) or not (isbns or book.responsibility or book.year or book.extent):
        raise RefusedError(
            _(
                "No catalogue block was found in this text. It looks like: "
                "Title / author. — Place : Publisher, year."
            ),
            field="block",
        )
    book = replace(book, isbns=isbns, class_number=class_number)
    return replace(tidied(book, Book()), names=book.names, language=language_of(book, page))


def _read_card(text: str) -> Book:
    text, tracings = take_tracings(text)
    uniform_title = _UNIFORM_TITLE.match(text)
    if uniform_title:
        heading, book = uniform_title[1].strip(), read_description(text[uniform_title.end() :])
        # The form has no field for a uniform title.
        book = replace(
            book, notes=(_("Also known as: {title}").format(title=uniform_title[2]), *book.notes)
        )
    else:
        heading, text = split_heading(text, has_title_entry=tracings.has_title)
        book = read_description(text)
    names = names_in(heading, tracings.names, book.responsibility)
    return replace(book, names=names, subjects=tracings.subjects)


def _block_in(page: str) -> str:
    """What follows the block's own heading, if the page has one."""
    page = _BOXED_LINE.sub(r"\1", _RULED_LINE.sub("", page))
    banner = _BANNER.search(page)
    if banner is None:
        return page
    while again := _BANNER.search(page, banner.end(), banner.end() + 70):
        banner = again
    lines = page[banner.end() :].lstrip(" ).:").split("\n")
    while lines and (not lines[0] or _BANNER_PART.fullmatch(lines[0])):
        del lines[0]
    return "\n".join(lines)


def _mended(broken: re.Match[str]) -> str:
    """A word broken at the end of a line loses its hyphen, unless it is a doubled word."""
    first, second = broken[1], broken[2]
    shorter = min(first.lower(), second, key=len)
    is_doubled = len(shorter) > 2 and (first.lower().endswith(shorter) and shorter in second)
    return f"{first}-{second}" if is_doubled else first + second
