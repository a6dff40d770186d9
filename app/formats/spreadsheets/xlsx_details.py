"""What the workbook reader does not tell of an .xlsx file: its extent, and zeros it only shows."""

import html
import re
from collections.abc import Iterator
from zipfile import ZipFile

from app.formats.spreadsheets.grid import check_size

Padded = dict[tuple[int, int], tuple[int, int]]
"""By (row, column): the digits shown before and after the point, under a format like 000000."""

_ATTRIBUTE = re.compile(r'([\w:]+)="([^"]*)"')
_ZEROS = re.compile(r"(00+)(?:\.(0*)#*)?")
_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"(?: s="(\d{1,6})")?[^<>/]{0,80}><')


def inspect(archive: ZipFile) -> dict[str, Padded]:
    """By sheet. Refuses one whose far-flung cells the reader would fill the memory to reach."""
    styles = _zero_styles(_part(archive, "xl/styles.xml").decode(errors="replace"))
    links = _part(archive, "xl/_rels/workbook.xml.rels").decode(errors="replace")
    targets = {link.get("Id"): link.get("Target", "") for link in _elements("Relationship", links)}
    found = {}
    for sheet in _elements("sheet", _part(archive, "xl/workbook.xml").decode(errors="replace")):
        target = targets.get(sheet.get("r:id"), "").removeprefix("/xl/")
        found[sheet.get("name", "")] = _padded(_part(archive, f"xl/{target}"), styles)
    return found


def _padded(xml: bytes, styles: dict[bytes, tuple[int, int]]) -> Padded:
    padded, last_row, widest = {}, 0, b"A"
    for cell in _FILLED_CELL.finditer(xml):
        letters, row, style = cell.groups()
        last_row = max(last_row, int(row))
        if len(letters) > 1 and _place(letters) > _place(widest):
            widest = letters
        if style in styles:
            padded[int(row) - 1, _place(letters)] = styles[style]
    check_size(last_row, _place(widest) + 1)
    return padded


def _place(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _zero_styles(xml: str) -> dict[bytes, tuple[int, int]]:
    formats = {
        number.get("numFmtId"): (len(zeros[1]), len(zeros[2] or ""))
        for number in _elements("numFmt", xml)
        if (zeros := _ZEROS.fullmatch(number.get("formatCode", "")))
    }
    of_cells = xml.partition("<cellXfs")[2].partition("</cellXfs>")[0]
    return {
        str(place).encode(): formats[style.get("numFmtId")]
        for place, style in enumerate(_elements("xf", of_cells))
        if style.get("numFmtId") in formats
    }


def _elements(name: str, xml: str) -> Iterator[dict[str, str]]:
    for element in re.findall(rf"<{name}\s[^<>]*>", xml):
        yield {key: html.unescape(value) for key, value in _ATTRIBUTE.findall(element)}


def _part(archive: ZipFile, name: str) -> bytes:
    return archive.read(name) if name in archive.namelist() else b""
