"""The catalogue as a spreadsheet: our own columns, a row for each title, or SLiMS's."""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO

from app.common.i18n import N_, _
from app.formats.incoming_item import IncomingCopy
from app.formats.outgoing_item import ExportFormat, ExportOptions, Outgoing, Report
from app.formats.spreadsheets import export_stamp
from app.formats.spreadsheets.export_stamp import Exported
from app.formats.spreadsheets.sheet_writer import LONGEST_CELL, Tab, csv_line, write_workbook
from app.marc.book import read_book
from app.marc.book.names import heading_in, name_fields
from app.marc.languages import COMMON_LANGUAGES
from app.marc.summary import is_supervisor
from app.marc.thesis import Thesis, read_thesis

# In English whatever the window's language, so that scripts and other programs can rely on them.
_COLUMNS = {
    "title": ("Title", 50),
    "author": ("Author", 26),
    "call_number": ("Call number", 18),
    "barcode": ("Barcode", 14),
    "copies": ("Copies", 6),
    "year": ("Year", 6),
    "type": ("Type", 10),
    "collection": ("Collection", 10),
    "level": ("Level", 10),
    "department": ("Department", 22),
    "department_code": ("Department code", 6),
    "supervisors": ("Supervisors", 26),
    "other_authors": ("Other authors", 22),
    "responsibility": ("Names as printed", 22),
    "edition": ("Edition", 10),
    "place": ("Place", 14),
    "publisher": ("Publisher", 22),
    "pages": ("Pages", 12),
    "size": ("Size", 8),
    "series": ("Series", 16),
    "isbn": ("ISBN", 18),
    "class": ("Class number", 8),
    "language": ("Language", 6),
    "subjects": ("Subjects", 26),
    "keywords": ("Keywords", 26),
    "abstract": ("Abstract", 40),
    "notes": ("Notes", 30),
    "copy_call_number": ("Call number of the copy", 10),
    "volume": ("Volume", 6),
    "location": ("Location", 12),
    "status": ("Condition", 8),
    "source": ("Source", 12),
    "price": ("Price", 8),
    "received": ("Date received", 11),
    "copy_note": ("Note on the copy", 16),
    "record_number": ("Panggil record number", 20),
    "ordered": ("Date ordered", 11),
    "waiting_for": ("Waiting for", 14),
    "stamp": (export_stamp.HEADING, 12),
}
"""By meaning: the heading and the width. Files in use go by these places: add at the end."""
_MEANINGS = tuple(_COLUMNS)
COPY_MEANINGS = (
    *("barcode", "copy_call_number", "volume", "location", "status", "source", "price"),
    *("received", "copy_note", "ordered", "waiting_for"),
)
_SEPARATOR = re.compile(r"(?<!\\)\|")
_HEADINGS = [heading for heading, _width in _COLUMNS.values()]
MEANING_OF_HEADING = {heading: meaning for meaning, (heading, _width) in _COLUMNS.items()}
_SLIMS_LANGUAGES = {"ind": "Indonesia", "may": "Melayu", "ara": "Arab"}


def _listed(values: Iterable[str]) -> str:
    return " | ".join(value.replace("|", "\\|") for value in values).strip()


def parts_of_cell(text: str) -> list[str]:
    """The values that a cell lists. An empty one keeps its place."""
    return [part.strip().replace("\\|", "|") for part in _SEPARATOR.split(text)]


def copy_cells(copy: IncomingCopy, title_number: str = "") -> dict[str, str]:
    return {
        "barcode": copy.barcode,
        "copy_call_number": "" if copy.call_number == title_number else copy.call_number,
        "volume": copy.volume,
        "location": copy.location,
        "status": copy.status,
        "source": copy.source,
        "price": "" if copy.price is None else f"{copy.price // 100}.{copy.price % 100:02}",
        "received": str(copy.received_on or ""),
        "copy_note": copy.note,
        "ordered": str(copy.ordered_on or ""),
        "waiting_for": copy.waiting_for,
    }


def _for_each_copy(values: Sequence[str]) -> str:
    """Said once if it is true of all."""
    return _listed(values[:1] if len(set(values)) == 1 else values)


def cells_of(item: Outgoing) -> dict[str, str]:
    """By meaning."""
    record, book, copies = item.record, read_book(item.record), item.copies
    is_thesis = item.filed.form == "thesis"
    thesis = read_thesis(record) if is_thesis else Thesis()
    department = record.first("710") if is_thesis else None
    names = [
        field
        for field in name_fields(record)
        if field is not department and not (is_thesis and is_supervisor(field))
    ]
    main = [heading_in(field) for field in names if field.tag[0] == "1"]
    pages = " : ".join(filter(None, (book.extent, book.illustrations)))
    each = [copy_cells(copy, item.call_number) for copy in copies]
    return {
        "title": item.title,
        "author": _listed([thesis.author] if thesis.author else main[:1]),
        "call_number": item.call_number,
        "barcode": _listed(copy.barcode for copy in copies),
        "copies": str(len(copies)),
        "year": thesis.year or book.year,
        "type": item.filed.material_type,
        "collection": item.filed.collection,
        "level": thesis.level,
        "department": thesis.department,
        "department_code": item.filed.department_code,
        "supervisors": _listed(thesis.supervisors),
        "other_authors": _listed(heading_in(field) for field in names if field.tag[0] == "7"),
        "responsibility": book.responsibility,
        "edition": book.edition,
        "place": book.place,
        "publisher": book.publisher,
        "pages": pages,
        "size": book.size,
        "series": book.series,
        "isbn": _listed(filter(None, (*book.isbns, book.issn))),
        "class": book.class_number,
        "language": book.language,
        "subjects": _listed(book.subjects),
        "keywords": _listed(word for field in record.all("653") for word in field.values("a")),
        "abstract": "\n".join(book.summary),
        "notes": _listed(_notes(item, book.notes)),
        **{name: _for_each_copy([copy[name] for copy in each]) for name in COPY_MEANINGS[1:]},
        "record_number": item.record_number,
    }


def _stamp(item: Outgoing, cells: dict[str, str]) -> str:
    """The title's part, then one for each copy."""
    of_title = {name: text for name, text in cells.items() if name not in COPY_MEANINGS}
    each = (copy_cells(copy, item.call_number) | {"waiting_for": ""} for copy in item.copies)
    parts = [export_stamp.packed(_MEANINGS, part) for part in (of_title, *each)]
    stamp = export_stamp.stamp(parts, item.record_number)
    return (
        stamp if len(stamp) <= LONGEST_CELL else export_stamp.stamp(parts[:1], item.record_number)
    )


def read_stamp(text: str, record_number: str) -> tuple[Exported | None, dict[str, Exported]]:
    """The title as it was exported, and its copies by the digests of their barcodes."""
    parts = export_stamp.parts_of(text, record_number)
    if not parts:
        return None, {}
    title, *copies = (export_stamp.unpacked(_MEANINGS, part) for part in parts)
    return title, {copy.digests.get("barcode", ""): copy for copy in copies}


def _notes(item: Outgoing, notes: Sequence[str]) -> list[str]:
    """A thesis's own note says only what its Level and Year say."""
    said = item.record.value("502", "a").strip() if item.filed.form == "thesis" else ""
    return [note for note in notes if note != said]


def _rows(items: Iterable[Outgoing]) -> Iterator[list[str]]:
    for item in items:
        cells = cells_of(item)
        cells["stamp"] = _stamp(item, cells)
        yield [cells[meaning] for meaning in _COLUMNS]


def _write_csv(
    file: BinaryIO, items: Iterable[Outgoing], options: ExportOptions, report: Report
) -> None:
    # Without the mark, Excel takes the file for Windows-1252 and garbles Jawi.
    file.write(codecs.BOM_UTF8 + csv_line(_HEADINGS))
    file.writelines(map(csv_line, _rows(items)))


def _write_xlsx(
    file: BinaryIO, items: Iterable[Outgoing], options: ExportOptions, report: Report
) -> None:
    def fitting() -> Iterator[list[str]]:
        for item in items:
            (cells,) = _rows([item])
            if max(map(len, cells)) > LONGEST_CELL:
                report.too_long.append(item.record)
            else:
                yield cells

    widths = [width for _heading, width in _COLUMNS.values()]
    write_workbook(file, [Tab(_("Catalogue"), _HEADINGS, widths, fitting())])


def _slims_row(item: Outgoing) -> list[str]:
    def bracketed(values: Iterable[str]) -> str:
        return "".join(f"<{v.replace('<', '(').replace('>', ')')}>" for v in values if v)

    record, book = item.record, read_book(item.record)
    is_thesis = item.filed.form == "thesis"
    names = [f for f in name_fields(record) if not (is_thesis and f is record.first("710"))]
    keywords = [word for field in record.all("653") for word in field.values("a")]
    pages = " : ".join(filter(None, (book.extent, book.illustrations)))
    return [
        item.title,
        "Text",
        book.edition,
        next(iter(book.isbns), book.issn),
        book.publisher,
        book.year,
        " ; ".join(filter(None, (pages, book.size))),
        book.series,
        item.call_number,
        _SLIMS_LANGUAGES.get(book.language) or COMMON_LANGUAGES.get(book.language, book.language),
        book.place,
        book.class_number,
        " ".join([*book.summary, *book.notes]),
        "",
        book.responsibility,
        bracketed(map(heading_in, names)),
        bracketed([*book.subjects, *keywords]),
        bracketed(copy.barcode for copy in item.copies),
    ]


def _write_slims(
    file: BinaryIO, items: Iterable[Outgoing], options: ExportOptions, report: Report
) -> None:
    """As SLiMS 9 writes it: no headings, no byte-order mark, every cell enclosed."""
    file.writelines(csv_line(_slims_row(item), enclosed=True) for item in items)


XLSX = ExportFormat(
    N_("Excel workbook"),
    N_("A row for each title, to read, sort or print. Panggil can import it again."),
    ".xlsx",
    _write_xlsx,
)
CSV = ExportFormat(
    N_("Spreadsheet (CSV)"),
    N_("For other programs. If Excel saves it again, barcodes lose their leading zeros."),
    ".csv",
    _write_csv,
)
SLIMS = ExportFormat(
    N_("SLiMS (CSV)"),
    N_("For Bibliography, Data Import in SLiMS. It holds the titles and their barcodes."),
    ".csv",
    _write_slims,
)
