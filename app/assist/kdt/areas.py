"""The description, from the title to the notes, with its ISBD punctuation as printers set it."""

import re
from dataclasses import replace

from app.assist.kdt.stops import unstopped
from app.common.text import clean_line
from app.marc.book import Book

_UNITS = r"hlm|halaman|hal|h|jil|jilid|ms|muka surat|lembar|pages|pp|p|vols?|v"
_EXTENT = re.compile(
    rf"(?i)(?<![\w/-])(?:[ivxl]+ ?(?:hlm\.? ?)?[,+;.]? ?)?\[?\d{{1,4}}\]? ?(?:{_UNITS})\b\.?"
    r"|\bp(?:\.|ages) (?=cm)"
)
_SIZE = re.compile(r"(?i)(?:\d+(?:[.,]\d+)? ?(?:cm)? ?[x×] ?)?\d+(?:[.,]\d+)? ?cm\b|\bcm\b")
_ILLUSTRATED = re.compile(r"(?i)\b(?:il+u?s?\w*|gamb\w*|foto|peta|tab\w*|col\.|maps?)\b[^;:]*")
_AREA_MARK = re.compile(r"\s*(?:—+|–+(?!\d)|-{2,})\s*|(?<=\.) ?-+ ?(?=[A-Z\[])")
_YEAR = r"[\[(]?(?:c|©|cop\. )?(?:1[3-9]|20)\d[\d-]\??(?: ?H\b)?(?: ?/ ?\d{4}(?: M\b)?)?[\])]?"
_IMPRINT = re.compile(
    rf"([^:;/]{{2,40}}?)(?: ;[^:]+)? ?[:;] ?(.+?)(?:[,.;]? ({_YEAR}|\[s\.a\.\]))?\W*"
)
_RUN_ON_IMPRINT = re.compile(rf"(.*\w\w[.,])\s+([A-Z][^:;/.,]{{2,30}}:[^:/]+[,.] {_YEAR})\W*")
_IMPRINT_ENDING = re.compile(rf"(?:—|--)\s*[^:\n]{{2,30}}:[^:/—]+,\s{_YEAR}\.(?=\n)")
_NO_PLACE = re.compile(rf"([^:/]+)[,.] ({_YEAR})\W*")
_EDITION = re.compile(r"(?i)(?:ed|edisi|cet|cetakan|rev)\b|(?:\d+\w\w|\w+) ed(?:\.|ition)")
_SERIES = re.compile(r"[\s.—–-]*\(([^()]+?)(?:\s*;\s*([^()]+))?\)\.?")
_NOTE_START = re.compile(
    r"(?im)^(?:bibliografi|indeks|includes|termasuk|mengandungi"
    r"|judul as[la][il]|terjemahan|\(s[ei]ri)"
)
_OPEN_ENDING = re.compile(r"(?i)(?:[,:-]|\b(?:dan|dengan|oleh|dari|pada|di|and|of|by))$")
_MOST_NOTES = 6


def read_description(text: str) -> Book:
    cut = _end_of_first_paragraph(text)
    book = _with_imprint(clean_line(text[:cut]))
    book, rest = with_collation(book, text[cut:])
    if series := _SERIES.match(rest):
        book = replace(book, series=series[1], series_number=series[2] or "")
        rest = rest[series.end() :]
    return replace(book, notes=_notes(rest))


def with_titles(book: Book, area: str) -> Book:
    """`Title : subtitle = parallel title / who made it`."""
    slash = (
        re.search(r" /|/ |(?<!\d)/|/(?!\d)", area) if " / " not in area else re.search(" / ", area)
    )
    titles, makers = (area[: slash.start()], area[slash.end() :]) if slash else (area, "")
    titles, _mark, parallel = titles.partition("=")
    title, *others = re.split(r"\s*[:;]\s+|\s+[:;]\s*", titles.strip(), maxsplit=1)
    return replace(
        book,
        title=unstopped(title),
        subtitle=unstopped(re.sub(r"\s*:\s+", " : ", "".join(others))),
        parallel_title=unstopped(parallel.strip()),
        responsibility=unstopped(re.sub(r"\s*;\s*", " ; ", makers).strip()),
    )


def with_collation(book: Book, text: str) -> tuple[Book, str]:
    """Also gives the text after it."""
    extent = _EXTENT.match(text.lstrip())
    if extent is None:
        return book, text
    rest = text.lstrip()[extent.end() :]
    size = _SIZE.search(rest[:60])
    between = rest[: size.start()] if size else rest.partition("\n")[0]
    pictures = _ILLUSTRATED.search(between)
    book = replace(
        book,
        extent=extent[0] if re.search(r"\d", extent[0]) else "",
        illustrations=pictures[0] if pictures else "",
        size=re.sub(r"(?i) ?cm$", " cm", size[0]) if size and size[0] != "cm" else "",
    )
    return book, rest[size.end() if size else pictures.end() if pictures else 0 :]


def with_publication(book: Book, area: str) -> Book | None:
    """None unless the text is `Place : Publisher, year` or most of that."""
    if found := _IMPRINT.fullmatch(area):
        return replace(book, place=found[1], publisher=found[2], year=found[3] or "")
    found = _NO_PLACE.fullmatch(area)
    return replace(book, publisher=found[1], year=found[2]) if found else None


def _end_of_first_paragraph(text: str) -> int:
    """A title may speak of pages too (`Kitab 30 jilid`), so the collation must follow a stop."""
    extents = (m for m in _EXTENT.finditer(text) if re.search(r"[\n.\d—–-] ?\Z", text[: m.start()]))
    ends = [m.start() for m in (next(extents, None), _NOTE_START.search(text, 1)) if m]
    if imprint := _IMPRINT_ENDING.search(text):
        ends.append(imprint.end())
    gap = re.search(r"[/:].*?(\n\n)", text, re.DOTALL)
    return min(ends, default=gap.start(1) if gap else len(text))


def _with_imprint(paragraph: str) -> Book:
    areas = [area for area in _AREA_MARK.split(paragraph) if area.strip(" .")] or [""]
    if run_on := _RUN_ON_IMPRINT.fullmatch(areas[-1]):
        areas[-1:] = run_on.groups()
    book, title = Book(), areas[0]
    for area in areas[1:]:
        if _EDITION.match(area) and not book.edition:
            book = replace(
                book, edition=area if area.endswith(("ed.", "rev.")) else area.strip(" .,")
            )
        elif series := _SERIES.fullmatch(area):
            book = replace(book, series=series[1], series_number=series[2] or "")
        elif published := with_publication(book, area):
            book = published
        elif book == Book():
            title += f" — {area}"
    return with_titles(book, title)


def _notes(text: str) -> tuple[str, ...]:
    """A gap, which is where the ISBN stood, ends them: the rest of the page is not the block's."""
    notes: list[str] = []
    for line in text.lstrip(" .\n").partition("\n\n")[0].split("\n"):
        if notes and line and (line[0].islower() or _OPEN_ENDING.search(notes[-1])):
            notes[-1] += f" {line}"
        elif line.strip(" ."):
            notes.append(line)
    return tuple(notes[:_MOST_NOTES])
