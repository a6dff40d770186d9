"""RIS and BibTeX files, as Zotero, Mendeley and EPrints write them: a row for each reference."""

import logging
import re
from collections.abc import Iterable, Iterator
from typing import Any

from app.common.i18n import _
from app.formats.source import Source
from app.formats.spreadsheets.grid import Row, Sheet, check_size

_RIS_START = re.compile(r"^(?=[ \t]*TY {1,2}[-\u2013] ?[A-Z]+[ \t]*$)", re.MULTILINE)
_RIS_TAG = re.compile(r"^[ \t]*([A-Z][A-Z0-9]) {1,2}[-\u2013](?: |$)", re.MULTILINE)
_BIBTEX_START = re.compile(r"^[ \t]*@\w+\s*[{(][^,\n]{0,200},\s*[\w-]+\s*=\s*[{\"\w]", re.MULTILINE)
_SAMPLE = 20_000
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")

_COLUMNS = {
    # Our heading: the RIS tags, and then the BibTeX fields, that fill it.
    "Title": ("TI", "T1", "CT", "BT", "title"),
    "Subtitle": ("subtitle",),
    "Author": ("AU", "A1", "author"),
    "Organisation as author": ("corporate author",),
    "Year": ("PY", "Y1", "DA", "year", "date"),
    "Level": ("level",),
    "Supervisors": ("supervisor", "advisor"),
    "Publisher": ("PB", "publisher", "school", "institution", "organization"),
    "Place of publication": ("CY", "PP", "address", "location"),
    "Edition": ("ET", "edition"),
    "Series": ("T3", "series"),
    "ISBN": ("SN", "isbn", "issn"),
    "Pages": ("pagetotal",),
    "Language": ("LA", "language", "langid"),
    "Call number": ("CN",),
    "Keywords": ("KW", "keywords", "keyword"),
    "Abstract": ("AB", "N2", "abstract"),
}
_NOTED = {
    # Every other field is noted under its own name.
    "A2": "editor", "ED": "editor", "A3": "editor", "A4": "translator", "T2": "in", "JO": "in",
    "JF": "in", "journal": "in", "booktitle": "in", "VL": "volume", "IS": "number", "SP": "pages",
    "EP": "last page", "DO": "DOI", "UR": "URL", "N1": "note", "M3": "type",
}  # fmt: skip
_OF_THE_PROGRAM = frozenset(
    {"TY", "ID", "L1", "L2", "L4", "Y2", "DB", "DP", "ST", "UK"}
    | {"file", "urldate", "owner", "timestamp", "shorttitle", "month", "groups", "mendeley-groups"}
)
"""Where a reference manager kept the reference, which says nothing of the work."""
_BIBTEX_LEVELS = {"phdthesis": "Doctorate", "mastersthesis": "Master", "thesis": ""}

_Fields = dict[str, str]


def recognises(source: Source) -> bool:
    start = _lines(source.text_head.lstrip()[:_SAMPLE].decode(errors="replace"))
    return bool(_RIS_START.search(start) or _BIBTEX_START.search(start))


def read_sheets(text: str) -> list[Sheet]:
    """Theses have a sheet of their own. A row's number is the reference's, counted from 1."""
    text = _lines(text)
    references = _from_ris(text) if _RIS_START.search(text) else _from_bibtex(text)
    books: list[Row] = []
    theses: list[Row] = []
    for number, (is_thesis, fields) in enumerate(references, 1):
        check_size(number, 0)
        (theses if is_thesis else books).append(Row(number, _cells(fields)))
    kinds = ((_("Books"), "Book title", books), (_("Theses"), "Thesis title", theses))
    return [_sheet(name, title, rows) for name, title, rows in kinds if rows]


def _lines(text: str) -> str:
    """References are often copied from a web page, with its no-break spaces."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")


def _sheet(name: str, title: str, rows: list[Row]) -> Sheet:
    headings = Row(-1, [title, *list(_COLUMNS)[1:], "Notes"])
    used = [at for at in range(len(headings.cells)) if not at or any(r.cells[at] for r in rows)]
    return Sheet(
        name, [Row(row.number, [row.cells[at] for at in used]) for row in (headings, *rows)]
    )


def _cells(fields: _Fields) -> list[str]:
    left = {key: text for key, text in fields.items() if text and key not in _OF_THE_PROGRAM}
    cells = {}
    for heading, keys in _COLUMNS.items():
        cells[heading] = next((left.pop(key) for key in keys if key in left), "")
    if year := _YEAR.search(cells["Year"]):
        cells["Year"] = year[0]
    notes = [
        f"{_NOTED.get(key, key)}: {text}"
        for key, text in left.items()
        if key not in _COLUMNS["Year"] and text not in cells.values()
    ]
    return [*cells.values(), "; ".join(notes)]


def _from_ris(text: str) -> Iterator[tuple[bool, _Fields]]:
    import rispy

    tags = _RIS_TAG.findall(text)
    parser = rispy.RisParser(
        mapping={tag: tag for tag in (*tags, "TY", "ER", "UK")},
        list_tags=list(set(tags) - {"TY"}),
        delimiter_tags_mapping={},
    )
    # One at a time, because rispy drops a reference that lacks its last line.
    for record in _RIS_START.split(text)[1:]:
        tidy = _RIS_TAG.sub(r"\1  - ", record)
        (found, *_more) = parser.parse(_unwrapped(tidy) + "\nER  - \n")
        kind = found.pop("TY")
        fields = {tag: "; ".join(filter(None, values)) for tag, values in found.items()}
        if kind in ("THES", "BOOK") and "EP" not in fields:
            fields["pagetotal"] = fields.pop("SP", "")
        if kind == "THES":
            fields["level"], fields["supervisor"] = fields.pop("M3", ""), fields.pop("A3", "")
        elif kind == "BOOK":
            fields["series"] = fields.pop("T2", "")
        yield kind == "THES", fields


def _unwrapped(record: str) -> str:
    """A line with no tag is one more keyword, or else goes on with the line above."""
    lines: list[str] = []
    for line in filter(None, map(str.strip, record.split("\n"))):
        if _RIS_TAG.match(line):
            lines.append(line)
        else:
            lines[-1] += ("; " if lines[-1].startswith("KW") else " ") + line
    return "\n".join(lines)


def _from_bibtex(text: str) -> Iterator[tuple[bool, _Fields]]:
    from bibtexparser.entrypoint import parse_string
    from bibtexparser.model import Entry, ParsingFailedBlock

    logging.getLogger("bibtexparser").setLevel(logging.CRITICAL)
    for block in parse_string(text).blocks:
        # Two entries with one key, or one field given twice, are no reason to lose a title.
        entry = block.ignore_error_block if isinstance(block, ParsingFailedBlock) else block
        if isinstance(entry, Entry):
            kind = entry.entry_type.lower()
            fields = _bibtex_fields(entry.fields, is_enclosed=entry is not block)
            if kind in _BIBTEX_LEVELS:
                fields["level"] = fields.pop("type", "") or _BIBTEX_LEVELS[kind]
            yield kind in _BIBTEX_LEVELS, fields
        elif entry is None:
            yield False, {"BibTeX": " ".join((block.raw or "").split())}


def _bibtex_fields(given: Iterable[Any], *, is_enclosed: bool) -> _Fields:
    from bibtexparser.middlewares.names import split_multiple_persons_names

    fields = {}
    for field in given:
        key, value = field.key.lower(), str(field.value).strip()
        if is_enclosed and value.startswith(("{", '"')):
            value = value[1:-1]
        if key in ("author", "editor", *_COLUMNS["Supervisors"]):
            names = [name for name in split_multiple_persons_names(value) if name != "others"]
            if key == "author" and len(names) == 1 and re.fullmatch(r"\{[^{}]+\}", names[0]):
                key = "corporate author"
            value = "; ".join(names)
        fields[key] = value if key in ("url", "doi") else _without_latex(value)
    return fields


def _without_latex(text: str) -> str:
    from pylatexenc.latex2text import LatexNodes2Text

    if "\\" in text:
        # Programs leave these bare, and they would start a comment or a table's cell.
        text = LatexNodes2Text().latex_to_text(re.sub(r"(?<!\\)([%&#])", r"\\\1", text))
    else:
        text = (
            text.replace("{", "").replace("}", "").replace("---", "\u2014").replace("--", "\u2013")
        )
    return " ".join(text.replace("~", " ").split())
