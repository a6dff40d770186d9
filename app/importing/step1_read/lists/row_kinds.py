"""Which rows of a list are entries, and what the others say about them."""

import re
from collections.abc import Sequence

from app.common.i18n import _
from app.formats.spreadsheets.cell_shapes import has_word
from app.formats.spreadsheets.cell_values import YEAR, split_class
from app.formats.spreadsheets.cell_words import is_blank, look_up
from app.formats.spreadsheets.column_meanings import BOOK, IGNORE, MEANINGS, NOTE, OF_COPIES, needed
from app.formats.spreadsheets.grid import Row
from app.importing.step1_read.lists.same_titles import typed_alike
from app.importing.step1_read.lists.sheet_layout import Understood

_TOTAL = re.compile(r"(?:(?:grand|sub) ?)?(?:jumlah|total)(?: (?:\w+))?[\s:=\d.,]*", re.IGNORECASE)
_CERTAINLY_TOTAL = re.compile(
    r"(?:(?:grand|sub) ?)?(?:jumlah|total)(?: (?:keseluruhan|besar|total|semua))?[\s:=\d.,]*", re.I
)
_AMOUNT = re.compile(r"[\d.,]+(?: \w+)?")
_DITTO = re.compile(
    r"""-? ?(?:["“”„〃]{1,2}|''|,,|s\.? ?d\.? ?a\.?"""
    r"|idem\.?|ditto|sama dengan (?:di ?)?atas) ?-?|-do-",
    re.IGNORECASE,
)
_LONGEST_DITTO = 25
_YEAR_SECTION = re.compile(
    rf"(?:tahun|thn|year|sesi|session)\W*({YEAR.pattern}(?: ?[-/] ?\d+)?)\W*", re.IGNORECASE
)
_DEPARTMENT_SECTION = re.compile(
    r"(?:jabatan|jurusan|prodi|program studi|department of)\W+(\w.*)", re.I
)
_WORDED_LETTER = re.compile(r"(?i:huruf|abjad|letter)\W+[A-Z](?:\W+[A-Z])?\W*")
_LETTER_SECTION = re.compile(rf"{_WORDED_LETTER.pattern}|\W*[A-Z]\W*")
_SHELF_SECTION = re.compile(r"(?:rak|lemari|almari|shelf)\W+(?:\d\w*|[a-z]\d*|[ivx]+)", re.I)
_NEVER_REPEATED = ("barcode", "card")
_FEWEST_IN_A_FULL_ROW = 3


class SortedRows:
    """A program's export has only entries; a list typed by hand has much else."""

    def __init__(self, sheet: Understood) -> None:
        self._meanings, self._kind = sheet.layout.meanings, sheet.layout.kind
        self._used = [at for at, meaning in enumerate(self._meanings) if meaning != IGNORE]
        self._main = self._places(needed(self._kind))
        of_copies = (*OF_COPIES, "notes", NOTE)
        self._of_the_title = [at for at in self._used if self._meanings[at] not in of_copies]
        self._is_typed = not sheet.slims_file
        self.entries: list[Row] = []
        self.left_out = [row.number for row in sheet.table.banner if _may_be_an_entry(row, sheet)]
        self.dittoed: list[int] = []
        self.remarks: dict[int, list[str]] = {}
        self.sections: dict[int, dict[str, str]] = {}
        """By row: the values, by meaning, that the section labels above it give."""
        self._sort(sheet.table.rows)
        if (
            self._is_typed
            and self._kind == BOOK
            and _has_a_row_for_each_copy(self.entries, self._meanings)
        ):
            self.entries = typed_alike(self.entries, self._meanings)

    def _places(self, meaning: str) -> list[int]:
        return [at for at, other in enumerate(self._meanings) if other == meaning]

    def _sort(self, rows: list[Row]) -> None:
        footer, section, last = self._footer_start(rows), dict[str, str](), 0
        has_labels = self._is_typed and _are_full(rows)
        letters = self._letter_rows(rows) if has_labels else set()
        for place, row in enumerate(rows):
            lone = _lone_place(row) if has_labels else None
            said = None if lone is None else self._label_says(row, lone)
            if row.number in letters:
                said = {}
            if said is not None or place >= footer or not self._is_an_entry(row):
                section = section | (said or {})
                if said or any(letter.isalpha() for cell in row.cells for letter in cell):
                    self.left_out.append(row.number)
                continue
            is_doubtful = lone in self._main and self._is_cut_off(row, last)
            last = row.number
            if is_doubtful and self._joined_to_the_last(row):
                continue
            self.entries.append(
                self._with_its_title(self._without_dittos(row)) if self._is_typed else row
            )
            if section:
                self.sections[row.number] = section

    def _footer_start(self, rows: list[Row]) -> int:
        """Signatures and the date of printing stand below a gap, and fill few of the columns."""
        gaps = [at for at in range(1, len(rows)) if rows[at].number > rows[at - 1].number + 1]
        start = len(rows)
        for gap in reversed(gaps):
            below, above = rows[gap:start], rows[max(gap - 20, 0) : gap]
            untitled = not any(row.cell(at) for row in below for at in self._main)
            most = 2 if untitled else 1
            is_sparse = all(_filled(row) <= most for row in below)
            if len(below) > 5 or not is_sparse or not _are_full(above):
                break
            start = gap
        return start

    def _is_an_entry(self, row: Row) -> bool:
        main = next((cell for at in self._main if (cell := row.cell(at))), "")
        if self._is_typed and _AMOUNT.fullmatch(main):
            total = _TOTAL if _filled(row) < _FEWEST_IN_A_FULL_ROW else _CERTAINLY_TOTAL
            return not any(map(total.fullmatch, row.cells))
        if main and not _CERTAINLY_TOTAL.fullmatch(main):
            return True
        if any(map(_TOTAL.fullmatch, row.cells)):
            return False
        return not all(is_blank(row.cell(at)) for at in self._used)

    def _label_says(self, row: Row, place: int) -> dict[str, str] | None:
        """What a row of one cell gives to the rows below it; None if it is no section's label."""
        text, said = row.cells[place], {}
        is_aside = place not in self._main and (place == 0 or place not in self._used)
        if year := _YEAR_SECTION.fullmatch(text):
            said = {"year": year[1]}
        elif _SHELF_SECTION.fullmatch(text):
            said = {"location": text}
        elif (section := split_class(text))[1] and _is_a_main_class(*section):
            said = {"class": section[0]}
        elif not is_aside or self._meanings[place] in _NEVER_REPEATED:
            return None
        elif YEAR.fullmatch(text) and place not in self._used and not self._counts_on(text, place):
            said = {"year": text}
        elif department := _DEPARTMENT_SECTION.fullmatch(text):
            said = {"department": department[1]}
        elif look_up("level", text):
            said = {"level": text}
        else:
            return None
        return {name: value for name, value in said.items() if name in MEANINGS[self._kind]}

    def _letter_rows(self, rows: list[Row]) -> set[int]:
        """`HURUF A` starts the A's. If most such rows have an author, they are alphabet books."""
        lettered = [
            row
            for row in rows
            if _LETTER_SECTION.fullmatch(next(filter(None, map(row.cell, self._of_the_title)), ""))
        ]
        bare = [row for row in lettered if sum(map(bool, map(row.cell, self._of_the_title))) == 1]
        if len(bare) > len(lettered) / 2:
            bare += [
                row
                for row in lettered
                if any(_WORDED_LETTER.fullmatch(row.cell(at)) for at in self._main)
            ]
        return {row.number for row in bare}

    def _with_its_title(self, row: Row) -> Row:
        """An accession book may write a title once, and under it only the other copies' numbers."""
        has_number = any(row.cell(at) for at in self._places("barcode"))
        if not self.entries or not has_number or any(map(row.cell, self._of_the_title)):
            return row
        cells = [row.cell(at) for at in range(len(self._meanings))]
        for at in self._of_the_title:
            cells[at] = self.entries[-1].cell(at)
        self.dittoed.append(row.number)
        return Row(row.number, cells)

    def _counts_on(self, number: str, place: int) -> bool:
        """Row 2019 of a long list may have been numbered and left empty."""
        above = self.entries[-1].cell(place) if self.entries else ""
        return above.isdecimal() and 0 < int(number) - int(above[:9]) < 100

    def _is_cut_off(self, row: Row, last: int) -> bool:
        is_next = bool(self.entries) and row.number == last + 1
        return is_next and _filled(self.entries[-1]) >= _FEWEST_IN_A_FULL_ROW

    def _joined_to_the_last(self, row: Row) -> bool:
        """Certain only if it starts in mid-sentence and lacks the running number of an entry."""
        above, (at,) = self.entries[-1], self._main
        is_counted = any(above.cell(place)[:1].isdigit() for place in self._places(IGNORE))
        if not (is_counted and row.cell(at)[0].islower() and above.cell(at)):
            remark = _("Its other cells are empty. Check that it is not the end of row {number}.")
            self._remark(row, remark.format(number=above.number))
            return False
        cells = [*above.cells[:at], f"{above.cell(at)} {row.cell(at)}", *above.cells[at + 1 :]]
        self.entries[-1] = Row(above.number, cells)
        remark = _("Row {number} continues it, and was joined to it.")
        self._remark(above, remark.format(number=row.number))
        return True

    def _without_dittos(self, row: Row) -> Row:
        cells = row.cells
        for at in self._used:
            if not self._is_ditto(text := row.cell(at), self._meanings[at]):
                continue
            is_repeatable = self.entries and self._meanings[at] not in _NEVER_REPEATED
            above = self.entries[-1].cell(at) if is_repeatable else ""
            cells = [*cells[:at], above, *cells[at + 1 :]]
            if not above:
                remark = _("“{text}” means the same as above, but there is nothing to repeat.")
                self._remark(row, remark.format(text=text))
            elif row.number not in self.dittoed[-1:]:
                self.dittoed.append(row.number)
        return Row(row.number, cells)

    def _is_ditto(self, text: str, meaning: str) -> bool:
        # SDA is also a department: Sumber Daya Alam.
        is_a_code = text == "SDA" and meaning in ("department", "department_code")
        return 0 < len(text) < _LONGEST_DITTO and not is_a_code and bool(_DITTO.fullmatch(text))

    def _remark(self, row: Row, text: str) -> None:
        self.remarks.setdefault(row.number, []).append(text)


def _has_a_row_for_each_copy(rows: Sequence[Row], meanings: list[str]) -> bool:
    if "barcode" not in meanings:
        return False
    codes = [row.cell(meanings.index("barcode")) for row in rows]
    return sum(bool(code) and not code.startswith("<") for code in codes) > len(rows) / 2


def _is_a_main_class(number: str, caption: str) -> bool:
    """`200 AGAMA`, and not the book `100 Tokoh Dunia`."""
    return number[1:] == "00" and has_word(f"class {number}", caption)


def _may_be_an_entry(row: Row, sheet: Understood) -> bool:
    """Of the lines above the headings, only such a one is worth telling of."""
    return _filled(row) >= min(len(sheet.table.headings), 2 * _FEWEST_IN_A_FULL_ROW)


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _are_full(rows: Sequence[Row]) -> bool:
    """Most of those that are more than a label."""
    widths = [width for width in map(_filled, rows) if width > 1]
    full = sum(width >= _FEWEST_IN_A_FULL_ROW for width in widths)
    return full > len(widths) / 2 and full >= len(rows) / 3


def _lone_place(row: Row) -> int | None:
    return next(at for at, cell in enumerate(row.cells) if cell) if _filled(row) == 1 else None
