"""Excel's .xlsx and .xlsb workbooks."""

import html
import io
import re
import struct
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, groupby
from typing import Any
from zipfile import ZipFile

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.spreadsheets.grid import SHOWS_ZEROS, Row, Sheet, cell_text, with_zeros
from app.formats.spreadsheets.sheet_builder import SheetBuilder

_SMALL_EXTENT, _LARGEST_BINARY_EXTENT = 300_000, 16_000_000
"""Calamine takes 32 bytes for every cell, filled or not, up to the farthest filled one."""
_PACKED_WIDTH = 64
_LAST_COLUMN = 16_383

_ATTRIBUTE = re.compile(r'([\w:]+)="([^"]*)"')
_FILLED_CELL = re.compile(
    rb'<(?:\w+:)?c (?:[^<>/]*? )??r="([A-Z]{1,3})(\d{1,7})"(?: s="(\d{1,6})")?[^<>/]{0,80}>\s*<'
)
_CELLS = re.compile(rb"<((?:\w+:)?)sheetData\s*>(.*)</\1sheetData>", re.DOTALL)
_ROW_OR_CELL = re.compile(
    rb"<(?:\w+:)?(?:row\b(?P<row>[^<>]*)>"
    rb"|c\b(?P<cell>[^<>/]*)(?:/>|>(?P<inside>(?>(?:[^<]++|<(?!/(?:\w+:)?c>))*))))"
)
_POSITION = re.compile(rb' r="([A-Z]{0,3})(\d{1,7})"')
_VALUE = re.compile(rb"<((?:\w+:)?v)>[^<]+</\1>|<((?:\w+:)?is)>.*</\2>", re.DOTALL)
_BINARY_EXTENT = re.compile(rb"\x94\x01\x10(.{16})", re.DOTALL)


@dataclass
class _Details:
    """What calamine does not tell of a sheet."""

    padded: dict[int, list[tuple[int, str]]] = field(default_factory=dict)
    """By row number: the place and format of each cell that has one like 000000."""
    positions: "array[int] | None" = None
    """For a packed sheet: the row number and place that each of its cells came from, in turn."""


def read_xlsx(raw: bytes, archive: ZipFile, name: str) -> list[Sheet]:
    import python_calamine as calamine

    _check_binary_sheets(archive, name)
    styles = _zero_styles(_part(archive, "xl/styles.xml").decode(errors="replace"))
    details, packed = {}, {}
    for sheet_name, part in _sheet_parts(archive):
        xml = _part(archive, part)
        details[sheet_name], is_sparse = _survey(xml, styles)
        if is_sparse:
            packed[part], details[sheet_name].positions = _packed(xml)
    file = _repacked(archive, packed) if packed else io.BytesIO(raw)
    sheets = []
    with calamine.CalamineWorkbook.from_filelike(file) as book:
        for about in book.sheets_metadata:
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                is_hidden = about.visible != calamine.SheetVisibleEnum.Visible
                sheets.append(_sheet(sheet, details.get(about.name, _Details()), hidden=is_hidden))
    return sheets


def _sheet(sheet: Any, details: _Details, *, hidden: bool) -> Sheet:
    grid = sheet.to_python(skip_empty_area=False) if sheet.end else []
    rows = (Row(number, list(map(cell_text, cells))) for number, cells in enumerate(grid, 1))
    builder = SheetBuilder()
    for row in rows if details.positions is None else _unpacked(rows, details.positions):
        for place, code in details.padded.get(row.number, ()):
            if row.cell(place):
                row.cells[place] = with_zeros(row.cells[place], code)
        builder.add(*row)
    ranges = sheet.merged_cell_ranges or ()
    merged = [(place, top + 1, bottom + 1) for (top, place), (bottom, _right) in ranges]
    return builder.even_sheet(sheet.name, merged, hidden=hidden)


def _survey(xml: bytes, styles: dict[bytes, str]) -> tuple[_Details, bool]:
    """And whether the sheet's extent is large and mostly blank."""
    details, last_row, filled, columns = _Details(), 0, 0, {b"A"}
    for cell in _FILLED_CELL.finditer(xml):
        letters, row, style = cell.groups()
        last_row = max(last_row, int(row))
        filled += 1
        columns.add(letters)
        if style in styles:
            details.padded.setdefault(int(row), []).append((_place(letters), styles[style]))
    extent = last_row * (max(map(_place, columns)) + 1)
    return details, extent > max(_SMALL_EXTENT, 6 * filled)


def _packed(xml: bytes) -> tuple[bytes, "array[int]"]:
    """The sheet with its filled cells moved side by side, and where each one was."""
    positions, cells = array("I"), bytearray()
    data = _CELLS.search(xml)
    if data is None:
        return xml, positions
    prefix, number, place = data[1], 0, -1
    for found in _ROW_OR_CELL.finditer(xml, *data.span(2)):
        row, attributes, inside = found.groups()
        at = _POSITION.search(attributes if row is None else row)
        if row is not None:
            number, place = int(at[2]) if at else number + 1, -1
            continue
        number, place = (int(at[2]), _place(at[1])) if at else (number, place + 1)
        if inside and (value := _VALUE.search(inside)):
            if positions and len(positions) // 2 % _PACKED_WIDTH == 0:
                cells += b"</%brow><%brow>" % (prefix, prefix)
            positions.extend((number, min(place, _LAST_COLUMN)))
            unplaced = _POSITION.sub(b"", attributes)
            cells += b"<%bc%b>%b</%bc>" % (prefix, unplaced, value[0], prefix)
    rows = b"<%brow>%b</%brow>" % (prefix, bytes(cells), prefix)
    before = re.sub(rb"<(?:\w+:)?dimension [^<>]*/>", b"", xml[: data.start(2)])
    return before + rows + xml[data.end(2) :], positions


def _unpacked(rows: Iterator[Row], positions: "array[int]") -> Iterator[Row]:
    texts = chain.from_iterable(
        (*row.cells, *[""] * (_PACKED_WIDTH - len(row.cells))) for row in rows
    )
    placed = zip(positions[::2], positions[1::2], texts, strict=False)
    for number, of_row in groupby(placed, key=lambda cell: cell[0]):
        cells: list[str] = []
        for _number, place, text in of_row:
            cells += [""] * (place + 1 - len(cells))
            cells[place] = text
        yield Row(number, cells)


def _repacked(archive: ZipFile, replaced: dict[str, bytes]) -> io.BytesIO:
    file = io.BytesIO()
    with ZipFile(file, "w") as copy:
        for part in dict.fromkeys(archive.namelist()):
            copy.writestr(part, replaced.get(part) or archive.read(part))
    file.seek(0)
    return file


def _check_binary_sheets(archive: ZipFile, name: str) -> None:
    """An .xlsb sheet cannot be packed, so one with a vast extent is refused."""
    for part in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]+\.bin", part):
            with archive.open(part) as file:
                extent = _BINARY_EXTENT.search(file.read(400))
            _top, bottom, _left, right = struct.unpack("<4I", extent[1] if extent else bytes(16))
            if (bottom + 1) * (right + 1) > _LARGEST_BINARY_EXTENT:
                message = _("{file} is too large in this format. Open it and save it as .xlsx.")
                raise RefusedError(message.format(file=name))


def _sheet_parts(archive: ZipFile) -> Iterator[tuple[str, str]]:
    links = _part(archive, "xl/_rels/workbook.xml.rels").decode(errors="replace")
    targets = {link.get("Id"): link.get("Target", "") for link in _elements("Relationship", links)}
    for sheet in _elements("sheet", _part(archive, "xl/workbook.xml").decode(errors="replace")):
        link = next((value for key, value in sheet.items() if key.endswith(":id")), None)
        target = targets.get(link, "").removeprefix("/").removeprefix("xl/")
        yield sheet.get("name", ""), f"xl/{target}"


@cache
def _place(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _zero_styles(xml: str) -> dict[bytes, str]:
    formats = {
        number.get("numFmtId"): code
        for number in _elements("numFmt", xml)
        if SHOWS_ZEROS.fullmatch(code := number.get("formatCode", ""))
    }
    of_cells = xml.partition("<cellXfs")[2].partition("</cellXfs>")[0]
    return {
        str(place).encode(): formats[style.get("numFmtId")]
        for place, style in enumerate(_elements("xf", of_cells))
        if style.get("numFmtId") in formats
    }


def _elements(name: str, xml: str) -> Iterator[dict[str, str]]:
    for element in re.findall(rf"<(?:\w+:)?{name}\s[^<>]*>", xml):
        yield {key: html.unescape(value) for key, value in _ATTRIBUTE.findall(element)}


def _part(archive: ZipFile, name: str) -> bytes:
    return archive.read(name) if name in archive.namelist() else b""
