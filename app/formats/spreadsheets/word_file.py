"""The tables of a Word document, each as a sheet."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from app.common.i18n import _
from app.formats.spreadsheets.grid import MOST_COLUMNS, Sheet
from app.formats.spreadsheets.sheet_builder import SheetBuilder
from app.formats.spreadsheets.xml_parts import attributes, elements, name_of

_LETTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOT_WORDING = ("pPr", "del", "moveFrom", "drawing", "pict", "AlternateContent")
"""Tab stops, struck-out changes, and pictures with their captions."""


def read_word(archive: ZipFile) -> list[Sheet]:
    part = next(name for name in archive.namelist() if re.fullmatch(r"word/document\d*\.xml", name))
    sheets: list[Sheet] = []
    builder, number, depth = SheetBuilder(), 0, 0
    above: list[str] = []
    for starts, name, element in elements(archive, part):
        if name == "tbl":
            depth += 1 if starts else -1
        if not starts and name == "tr" and depth == 1:
            above, number = _cells(element, above), number + 1
            builder.add(number, above.copy())
            element.clear()
        elif not starts and name == "tbl" and depth == 0:
            sheets.append(builder.even_sheet(_("Table {number}").format(number=len(sheets) + 1)))
            builder, number, above = SheetBuilder(), 0, []
    return sheets


def _cells(row: Element, above: list[str]) -> list[str]:
    cells = [""] * _count(row, "{*}trPr/{*}gridBefore", 0)
    for cell in _own_cells(row):
        merge = cell.find("{*}tcPr/{*}vMerge")
        if merge is not None and attributes(merge).get("val") != "restart":
            text = above[len(cells)] if len(cells) < len(above) else ""
        else:
            text = _wording(cell).strip()
        cells += [text, *[""] * (_count(cell, "{*}tcPr/{*}gridSpan", 1) - 1)]
    return cells


def _own_cells(element: Element) -> Iterator[Element]:
    """A form's fields wrap the cells in further elements."""
    for child in element:
        yield from [child] if name_of(child) == "tc" else _own_cells(child)


def _wording(element: Element) -> str:
    name = name_of(element)
    if name == "t":
        return element.text or ""
    if name in _LETTERS or name in _NOT_WORDING:
        return _LETTERS.get(name, "")
    return "".join(map(_wording, element)) + "\n" * (name == "p")


def _count(element: Element, path: str, usual: int) -> int:
    found = element.find(path)
    return usual if found is None else min(int(attributes(found).get("val", usual)), MOST_COLUMNS)
