"""The tables of an .ods or .odt file. Calamine would fill in every repeated blank cell."""

from datetime import datetime
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from app.formats.spreadsheets.grid import Merged, Number, Sheet, cell_text, check_size
from app.formats.spreadsheets.sheet_builder import SheetBuilder
from app.formats.spreadsheets.xml_parts import attributes, elements, name_of

_LAST_ROW, _LAST_COLUMN = 2**24, 2**14
_MOST_SPACES = 100


def read_opendocument(archive: ZipFile) -> list[Sheet]:
    sheets, hidden_styles, depth = [], set(), 0
    builder, number = SheetBuilder(), 1
    merged: list[Merged] = []
    for starts, name, element in elements(archive, "content.xml"):
        if name == "table":
            depth += 1 if starts else -1
        if starts:
            continue
        if name == "style" and any(attributes(e).get("display") == "false" for e in element):
            hidden_styles.add(attributes(element).get("name"))
        elif name == "table-row" and depth == 1:
            repeats = _count(attributes(element), "number-rows-repeated", _LAST_ROW)
            if cells := _cells(element, number, merged):
                for further in range(repeats):
                    builder.add(number + further, cells.copy())
            number += repeats
            element.clear()
        elif name == "table" and depth == 0:
            about = attributes(element)
            is_hidden = about.get("style-name") in hidden_styles
            sheets.append(builder.even_sheet(about.get("name", ""), merged, hidden=is_hidden))
            builder, number, merged = SheetBuilder(), 1, []
            element.clear()
    return sheets


def _cells(row: Element, number: int, merged: list[Merged]) -> list[str]:
    cells: list[str] = []
    place = 0
    for cell in row:
        about = attributes(cell)
        repeats = _count(about, "number-columns-repeated", _LAST_COLUMN)
        if name_of(cell) == "table-cell" and (text := _text(cell, about)):
            check_size(0, repeats if place < _LAST_COLUMN else place)
            cells += [""] * (place - len(cells)) + [text] * repeats
            if (rows := _count(about, "number-rows-spanned", _LAST_ROW)) > 1:
                merged.append((place, number, number + rows - 1))
        place += repeats
    return cells


def _text(cell: Element, about: dict[str, str]) -> str:
    shown = "\n".join(
        _wording(part) for part in cell if name_of(part) in ("p", "h", "list")
    ).strip()
    if about.get("value-type") == "error":
        return ""
    if "date-value" in about:
        return cell_text(datetime.fromisoformat(about["date-value"]))
    if "value" in about and shown:
        number = cell_text(float(about["value"]))
        return Number(shown) if shown.isdecimal() and shown.lstrip("0") == number else number
    return about["boolean-value"].upper() if "boolean-value" in about else shown


def _wording(element: Element) -> str:
    name = name_of(element)
    if name == "s":
        return " " * _count(attributes(element), "c", _MOST_SPACES)
    if name in ("tab", "line-break", "annotation", "note"):
        return {"tab": " ", "line-break": "\n"}.get(name, "")
    inner = "".join(_wording(child) + (child.tail or "") for child in element)
    return (element.text or "") + inner + "\n" * (name == "list-item")


def _count(about: dict[str, str], name: str, most: int) -> int:
    return max(min(int(about.get(name, 1)), most), 1)
