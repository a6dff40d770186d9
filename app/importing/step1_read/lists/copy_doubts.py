"""What is doubtful in the number of copies that a whole sheet gives."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from app.formats.spreadsheets.cell_values import MOST_COPIES, whole_number
from app.formats.spreadsheets.column_meanings import BOOK, OF_COPIES
from app.formats.spreadsheets.grid import Row
from app.importing.step1_read.lists.questions import Asker, quoted
from app.importing.step1_read.lists.sheet_layout import Understood

_MANY, _TOO_MANY = 200, 1000
"""A school may have a textbook for every pupil, but then it has many of its other titles too."""
_TIMES_THE_USUAL = 10
_SHARE_OF_SLIPS = 0.15


class CopyRules(NamedTuple):
    most: int = MOST_COPIES
    """A row that gives more has one copy, and the number is kept as a note."""
    repeats_are_copies: bool | None = None
    """None: only a row that differs from those before it, if only in its running number."""


def copy_rules(sheet: Understood, rows: Sequence[Row], asker: Asker) -> CopyRules:
    if sheet.slims_file or "title" not in sheet.layout.meanings:
        return CopyRules()
    return CopyRules(_most_believed(sheet, rows, asker), _repeats_are_copies(sheet, rows, asker))


def _most_believed(sheet: Understood, rows: Sequence[Row], asker: Asker) -> int:
    meanings = sheet.layout.meanings
    if "copies" not in meanings:
        return MOST_COPIES
    at, title = meanings.index("copies"), meanings.index("title")
    cells = ((whole_number(row.cell(at)), row.cell(title)) for row in rows)
    counts = sorted(
        (int(text), name) for text, name in cells if text.isdecimal() and len(text) < 19
    )
    usual = counts[int((len(counts) - 1) * 0.9)][0] if len(counts) > 1 else 1
    limit = min(max(_MANY, _TIMES_THE_USUAL * usual), _TOO_MANY)
    doubted = [each for each in counts if each[0] > limit]
    if not doubted:
        return MOST_COPIES
    column, is_likely = sheet.layout.columns[at].heading, doubted[-1][0] <= _TOO_MANY
    is_true = asker.about_count(f"{sheet.key}copies", column, doubted[-1], len(doubted), is_likely)
    return MOST_COPIES if is_true else limit


def _repeats_are_copies(sheet: Understood, rows: Sequence[Row], asker: Asker) -> bool | None:
    """A few rows that repeat are slips or further copies. Many may be anything, so she is asked."""
    meanings = sheet.layout.meanings
    if sheet.layout.kind != BOOK:
        says_copies = set(OF_COPIES).intersection(meanings) - {"copy_note"}
        return None if says_copies else False
    title = meanings.index("title")
    unmarked = [row for row in rows if row.cell(title) and not _has_barcode(row, meanings)]
    everything = range(len(meanings))
    told = [at for at in everything if meanings[at] != "copy_note"]
    # Rows that are the same in every cell are likelier slips than rows that differ in a remark.
    for places, guess in ((everything, False), (told, True)):
        seen = Counter(tuple(map(row.cell, places)) for row in unmarked)
        repeats = seen.total() - len(seen)
        if repeats >= max(2, _SHARE_OF_SLIPS * len(rows)):
            example = quoted([seen.most_common(1)[0][0][list(places).index(title)]])
            is_so = asker.about_repeated_rows(f"{sheet.key}repeats", repeats, example, guess)
            return is_so if is_so or guess else None
    return None


def _has_barcode(row: Row, meanings: list[str]) -> bool:
    return "barcode" in meanings and bool(row.cell(meanings.index("barcode")))
