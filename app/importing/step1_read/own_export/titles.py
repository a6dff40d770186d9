"""Our own catalogue: a row for each title, with its copies."""

from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from typing import TypeVar

from app.catalogue.collections import Collection
from app.catalogue.lists import Entry
from app.common.i18n import _
from app.exporting.record_numbers import records_by_number
from app.formats.incoming_item import Incoming, IncomingCopy, OwnRowSays, RowSays
from app.formats.spreadsheets.catalogue_sheet import MEANING_OF_HEADING, parts_of_cell, read_stamp
from app.formats.spreadsheets.cell_values import DoubtError, read_count, read_price
from app.formats.spreadsheets.cell_words import look_up
from app.formats.spreadsheets.export_stamp import Exported
from app.formats.spreadsheets.grid import Sheet
from app.importing.step1_read.lists.library_lists import LC_CLASS, Filing
from app.importing.step1_read.lists.sheet_layout import Correction
from app.importing.step1_read.own_export.rows import Dates, OwnRow, OwnSheet, find_headings
from app.importing.step1_read.own_export.title_records import RecordBuilder
from app.marc.record import Field
from app.models.library import Library

T = TypeVar("T")


def recognise(sheet: Sheet, said: Correction) -> OwnSheet | None:
    return find_headings(sheet, said, MEANING_OF_HEADING, lambda found: "record_number" in found)


class TitleSheet:
    def __init__(self, library: Library, sheet: OwnSheet, filing: Filing, today: date) -> None:
        self._library, self._sheet, self._filing = library, sheet, filing
        self._builder = RecordBuilder(library, filing, today)
        self._dates = Dates([*sheet.column("received"), *sheet.column("ordered")])
        self._numbers = Counter(sheet.column("record_number"))
        self._rows_seen: Counter[int] = Counter()
        self._add_departments()
        numbers = list(filter(None, sheet.column("call_number") or sheet.column("class")))
        is_elsewhere = not all(map(filing.collection, set(sheet.column("collection"))))
        if is_elsewhere and sum(bool(LC_CLASS.match(one)) for one in numbers) > 0.3 * len(numbers):
            filing.make_room_for_lc()

    def _add_departments(self) -> None:
        """Before any record is stored. One that the row has only from its export is no news."""
        with self._library.reading() as session:
            known = records_by_number(session)
        named: Counter[tuple[str, str]] = Counter()
        has_any = any(self._sheet.column("department")) or any(
            self._sheet.column("department_code")
        )
        for _item, cells, _extra in self._sheet.rows(name_the_sheet=False) if has_any else ():
            exported, _copies = read_stamp(cells.get("stamp", ""), cells["record_number"])
            _drop_former_code(cells, exported)
            text, code = cells.get("department", ""), cells.get("department_code", "")
            is_retyped = not exported.had("department", text) if exported else bool(code)
            if (text or code) and (is_retyped or cells["record_number"] not in known):
                named[text, code] += 1
        self._filing.add_departments(named)

    def items(self, *, name_the_sheet: bool) -> Iterator[Incoming]:
        for row in self._sheet.rows(name_the_sheet=name_the_sheet):
            if _is_her_total(row.cells):
                row.item.left_out = _("It is a total, not a title.")
            elif row.cells["record_number"] or row.cells.get("title"):
                self._read(row)
            else:
                row.item.failure = _("It has no title.")
            yield row.item

    def _read(self, row: OwnRow) -> None:
        item, cells, extra = row
        number = cells["record_number"]
        exported, copies = read_stamp(cells.pop("stamp", ""), number)
        _drop_former_code(cells, exported)
        kind = self._kind(cells)
        item.home = (self._home(cells, kind).id, kind.id)
        item.copies = self._copies(row, copies)
        item.record = self._builder.record(cells, kind, extra)
        is_shared = self._numbers[number] > 1
        if number and not is_shared:
            item.record = item.record.replace([], [Field("001", number)])
        own = OwnRowSays(self._builder.record, exported, copies)
        item.says = RowSays(cells, extra, own, number, is_shared)
        # Each row is a title of its own, however alike two may look, unless it was pasted twice.
        barcodes = " ".join(copy.barcode for copy in item.copies)
        self._rows_seen[key := hash((item.record, barcodes))] += 1
        item.told_apart_by = f"{barcodes} {1 if barcodes and number else self._rows_seen[key]}"

    def _kind(self, cells: dict[str, str]) -> Entry:
        filing = self._filing
        if cells.get("type") and (kind := filing.material_type(cells["type"])):
            return kind
        home = filing.collection(cells.get("collection", ""))
        form = "thesis" if cells.get("level") or cells.get("department") else "book"
        return next(entry for entry in filing.types if entry.form == (home.form if home else form))

    def _home(self, cells: dict[str, str], kind: Entry) -> Collection:
        named = self._filing.collection(cells.get("collection", ""))
        number = cells.get("call_number") or cells.get("class", "")
        return named if named and named.form == kind.form else self._filing.home_for(kind, number)

    def _copies(self, row: OwnRow, exported: dict[str, Exported]) -> list[IncomingCopy]:
        sheet, cells = self._sheet, row.cells
        listed = parts_of_cell(cells["barcode"]) if cells.get("barcode") else []
        count = sheet.read(row, "copies", _count, cells.get("copies", ""))
        barcodes = listed + [""] * ((1 if count is None else count) - len(listed))

        def each(meaning: str) -> list[str]:
            """One value for all the copies, or else one for each."""
            parts = parts_of_cell(" ".join(cells.get(meaning, "").split()))
            if len(parts) not in (1, len(listed), len(barcodes)):
                remark = _("{column} lists {count} values, which is not one for each copy.")
                row.item.notes.append(
                    remark.format(column=sheet.heading(meaning), count=len(parts))
                )
                cells.pop(meaning)
                parts = [""]
            return (parts * len(barcodes) if len(parts) == 1 else parts + [""] * len(barcodes))[
                : len(barcodes)
            ]

        def read(meaning: str, reader: Callable[[str], T]) -> list[T | None]:
            texts = each(meaning)
            found = {text: sheet.read(row, meaning, reader, text) for text in dict.fromkeys(texts)}
            return [found[text] for text in texts]

        def days(meaning: str) -> list[date | None]:
            def was_exported(text: str) -> bool:
                return any(copy.had(meaning, text) for copy in exported.values())

            return read(meaning, partial(self._dates.read, was_exported=was_exported))

        columns = (
            *(barcodes, each("copy_call_number"), each("volume"), each("location")),
            [status or "" for status in read("status", _condition)],
            *(each("source"), read("price", read_price), days("received"), each("copy_note")),
            *(days("ordered"), each("waiting_for")),
        )
        return [IncomingCopy(*details) for details in zip(*columns, strict=True)]


def _is_her_total(cells: dict[str, str]) -> bool:
    """Never a row that we wrote, since each of those has its number."""
    is_bare = not any(map(cells.get, ("record_number", "author", "call_number")))
    return is_bare and cells.get("title", "").casefold().strip(": ") in ("total", "jumlah")


def _drop_former_code(cells: dict[str, str], exported: Exported | None) -> None:
    """She has retyped the department, and left the code of the one before."""
    text, code = cells.get("department"), cells.get("department_code", "")
    if exported and text and exported.had("department_code", code):
        cells["department_code"] = code if exported.had("department", text) else ""


def _count(text: str) -> int:
    """A title may have gathered more copies than a list may add at once."""
    return int(text) if text.isdecimal() and len(text) < 5 else read_count(text)


def _condition(text: str) -> str:
    if not (status := look_up("status", text)):
        message = _("“{text}” is not in the list. Use one of these: {choices}.")
        raise DoubtError(message.format(text=text, choices="lost, damaged"))
    return "" if status == "in use" else status
