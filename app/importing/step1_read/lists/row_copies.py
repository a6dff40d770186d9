"""The copies that one row stands for."""

import re
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from app.common.i18n import _
from app.common.money import CURRENCIES
from app.formats.incoming_item import IncomingCopy
from app.formats.spreadsheets import cell_values
from app.formats.spreadsheets.cell_words import look_up
from app.importing.step1_read.lists.row_cells import Cells
from app.importing.step1_read.lists.sheet_layout import Understood

T = TypeVar("T")
_RANGE = re.compile(r"(\D*)(\d+) ?(?:s[./]d\.?|sampai|hingga|to|–| - ) ?\1(\d+)", re.IGNORECASE)
_HYPHENATED = re.compile(r"(?P<start>.*?)(\d+) ?- ?(?P<again>(?P=start))?(\d+)(?P<end>\D.*)?")
_CURRENCY = re.compile(r"(?<![a-z])(?:rp|idr|rm|myr)(?![a-z])", re.IGNORECASE)
_WORDS = re.compile(r"\D+ \D+|\W\D*")
"""A remark in the column of barcodes."""
_LONGEST_RANGE = 60


def copies_in(cells: Cells, sheet: Understood, currency: str, most: int) -> list[IncomingCopy]:
    """A row that says nothing of its copies stands for one, except in a program's export.

    `currency` is the library's; empty if it has not chosen its country. A count above `most` is
    not believed.
    """
    barcodes = _barcodes(cells)
    count = cells.read("copies", partial(cell_values.read_count, most=most))
    if not sheet.slims_file:
        barcodes = _with_hyphenated_ranges(barcodes, count, cells.item.notes)
    if count is None:
        count = 0 if sheet.slims_file and "copy_call_number" not in sheet.layout.meanings else 1
    elif 0 < len(barcodes) != count:
        remark = _("The number of copies is {count}, but the number of barcodes is {barcodes}.")
        cells.item.notes.append(remark.format(barcodes=len(barcodes), count=count))
        if count == 0:
            cells.keep("barcode")
            barcodes = []
    barcodes += [""] * (count - len(barcodes))

    def each(meaning: str, text: str | None = None) -> list[str]:
        return [cells.line(meaning) if text is None else text] * len(barcodes)

    def read(meaning: str, reader: Callable[[str], T]) -> list[T | None]:
        texts = each(meaning)
        found = {text: cells.read(meaning, reader, text) for text in dict.fromkeys(texts)}
        return [found[text] for text in texts]

    columns = (
        barcodes,
        each("copy_call_number"),
        each("volume", cell_values.whole_number(cells.line("volume"))),
        each("location"),
        [_status(text) for text in each("status")],
        each("source"),
        read("price", partial(_price, heading=cells.heading("price"), currency=currency)),
        read("received", partial(cell_values.read_date, month_first=cells.month_first)),
        each("copy_note", _note(cells)),
    )
    return [IncomingCopy(*details) for details in zip(*columns, strict=True)]


def _barcodes(cells: Cells) -> list[str]:
    """One that cannot be read leaves an empty place, for a copy that gets a new barcode."""
    barcodes = []
    for text in cells.texts("barcode"):
        if re.fullmatch(r"[1-9]\d?(?:,\d{3})+", text):  # Shown with thousands marks.
            text = text.replace(",", "")
        is_one_number = re.fullmatch(r"\d+,(?:0|\d+E\+\d+)", text)
        for part in cell_values.split_list(text, commas=not is_one_number):
            if _WORDS.fullmatch(part):
                cells.keep("barcode", part)
                continue
            barcodes += _spelt_out(part) or [
                cells.read("barcode", cell_values.read_code, part) or ""
            ]
    return barcodes


def _spelt_out(text: str) -> list[str]:
    """An accession book writes `0101 s.d. 0105` for five copies."""
    found = _RANGE.fullmatch(text[:_LONGEST_RANGE])
    if not found or not 0 < int(found[3]) - int(found[2]) < cell_values.MOST_COPIES:
        return []
    numbers = range(int(found[2]), int(found[3]) + 1)
    return [found[1] + str(number).zfill(len(found[2])) for number in numbers]


def _with_hyphenated_ranges(
    barcodes: list[str], count: int | None, remarks: list[str]
) -> list[str]:
    """`B003-B005` is three copies, but `2019-2021` may be one barcode: the count must agree."""
    if count == len(barcodes) or not any("-" in code for code in barcodes):
        return barcodes
    spelt, is_certain = [], True
    for code in barcodes:
        found = _HYPHENATED.fullmatch(code[:_LONGEST_RANGE])
        is_range = found and len(found[4]) <= len(found[2]) + 1
        if (
            not found
            or not is_range
            or not 0 < int(found[4]) - int(found[2]) < cell_values.MOST_COPIES
        ):
            spelt.append(code)
            continue
        is_certain = is_certain and bool(found["again"])
        start, end, width = found["start"], found["end"] or "", len(found[2])
        spelt += [f"{start}{n:0{width}}{end}" for n in range(int(found[2]), int(found[4]) + 1)]
    if len(spelt) == count or (count is None and is_certain):
        return spelt
    if count is None and len(spelt) < _LONGEST_RANGE:
        remark = _("“{text}” was read as one barcode. If it is a range, give the number of copies.")
        remarks.append(remark.format(text=", ".join(barcodes)))
    return barcodes


def _price(text: str, *, heading: str, currency: str) -> int:
    written, ours = _CURRENCY.search(text) or _CURRENCY.search(heading), CURRENCIES.get(currency)
    if ours and written and written[0].upper() not in (currency, ours.upper()):
        message = _("“{text}” is in {theirs}, but this library counts in {ours}.")
        raise cell_values.DoubtError(message.format(text=text, theirs=written[0], ours=ours))
    return cell_values.read_price(text)


def _status(text: str) -> str:
    status = look_up("status", text)
    return "" if status == "in use" else status


def _note(cells: Cells) -> str:
    status = cells.line("status")
    is_told = status.lower() == _status(status) or look_up("status", status) == "in use"
    barcode = cells.line("barcode")
    # An accession or RFID number that only repeats the barcode says nothing.
    notes = [note for note in cells.labelled("copy_note") if note.partition(": ")[2] != barcode]
    return "; ".join(notes + ([] if is_told else cells.labelled("status")))
