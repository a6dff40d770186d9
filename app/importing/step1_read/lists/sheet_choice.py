"""Which sheets of a file are lists to import, and how each is to be read."""

from collections.abc import Sequence
from dataclasses import replace

from app.common.text import words
from app.formats.spreadsheets.column_meanings import (
    IGNORE,
    LEFT_OUT,
    MEMBER,
    NOTE,
    has_needed,
    needed,
)
from app.formats.spreadsheets.grid import Row, Sheet
from app.formats.spreadsheets.heading_names import is_sure_name, words_from
from app.importing.step1_read.lists.questions import Asker, quoted
from app.importing.step1_read.lists.sheet_guess import guess_sheet, with_answers
from app.importing.step1_read.lists.sheet_layout import (
    Corrections,
    Understood,
    check_columns_exist,
    corrected,
    remembered_layouts,
)
from app.models.library import Library

_MAIN = ("title", "name", "given_name")
_FEWEST_IN_A_LIST = 5
_FEWEST_MEANINGS = 3
_TELL_BOOKS_APART = ("title", "author", "year", "barcode", "copies", "volume", "location")
_MOSTLY, _NEARLY_ALL = 0.6, 0.95


def understand(
    library: Library, sheets: Sequence[Sheet], said: Corrections, asker: Asker
) -> list[Understood]:
    remembered = remembered_layouts(library)
    found = [guess_sheet(sheet, said.of(sheet), remembered) for sheet in sheets if sheet.rows]
    lists = [each for each in found if _is_clearly_a_list(each)]
    keys: dict[str, str] = {}
    for place, each in enumerate(found):
        correction, name = said.of(each.table.sheet), each.layout.sheet
        key = keys.setdefault(each.layout.signature, f"{name}!" if len(found) > 1 else "")
        if lists and not correction.kind:
            each = _beside(each, lists, asker)
        found[place] = with_answers(each, correction, asker, key)._replace(key=key)
    check_columns_exist(found, said)
    found = [corrected(each, said.of(each.table.sheet)) for each in found]
    return _without_repeats(found, said, asker)


def _is_clearly_a_list(each: Understood) -> bool:
    layout = each.layout
    if each.table.sheet.hidden or layout.kind == LEFT_OUT:
        return False
    if each.guess and any(doubt.meaning == needed(layout.kind) for doubt in each.guess.doubts):
        return False
    is_headed = any(
        is_sure_name(c.heading, c.meaning) and c.meaning in _MAIN for c in layout.columns
    )
    is_known = is_headed or each.slims_file or layout.is_remembered
    is_rich = len(set(layout.meanings) - {NOTE, IGNORE}) >= _FEWEST_MEANINGS
    return bool(is_known or is_rich) and has_needed(layout.kind, layout.meanings)


def _beside(each: Understood, lists: Sequence[Understood], asker: Asker) -> Understood:
    """Beside a list, a sheet may continue it, be another list, or be a cover or someone's notes."""
    table, layout = each.table, each.layout
    left_out = each._replace(layout=replace(layout, kind=LEFT_OUT))
    if table.sheet.hidden:
        return left_out
    if main := next((other for other in lists if _continues(each, other)), None):
        pairs = zip(main.layout.columns, layout.columns, strict=True)
        columns = tuple(theirs._replace(examples=ours.examples) for theirs, ours in pairs)
        layout = replace(main.layout, sheet=layout.sheet, heading_row=0, columns=columns)
        return Understood(table._replace(headings=main.table.headings), layout)
    is_a_list = any(each is other for other in lists)
    is_astray = layout.kind == MEMBER and any(other.layout.kind != MEMBER for other in lists)
    if is_a_list and not (is_astray and table.rows and not words_from("sign member", layout.sheet)):
        return each
    examples = [c.examples for c in layout.columns if c.meaning == needed(layout.kind)]
    if not examples or (len(table.rows) < _FEWEST_IN_A_LIST and not is_a_list):
        return left_out
    is_wanted = asker.about_sheet(f"{layout.sheet}!sheet", layout.sheet, quoted(examples[0]), False)
    return each if is_wanted else left_out


def _continues(each: Understood, main: Understood) -> bool:
    ours, theirs = each.layout.meanings, main.layout.meanings
    if each.table.heading_rows or not main.table.heading_rows or not len(ours) == len(theirs) > 1:
        return False
    agreeing = sum(one == other != NOTE for one, other in zip(ours, theirs, strict=True))
    return agreeing >= len(set(ours) - {NOTE}) / 2


def _without_repeats(found: list[Understood], said: Corrections, asker: Asker) -> list[Understood]:
    """A list is often kept twice, the second time sorted by author or by shelf."""
    earlier: list[Understood] = []
    for place, each in enumerate(found):
        if "title" not in each.layout.meanings or each.layout.kind == LEFT_OUT:
            continue
        name, rows = each.layout.sheet, each.table.rows
        for other in earlier:
            repeated = _repeated_rows(each, other)
            if len(repeated) < max(2, _MOSTLY * len(rows)):
                continue
            is_chosen = name in said.by_sheet and said.by_sheet[name].kind
            if (len(repeated) >= _NEARLY_ALL * len(rows) and not is_chosen) or (
                asker.about_repeated_sheet(f"{name}!same", name, other.layout.sheet, len(repeated))
            ):
                rest = each.table._replace(rows=[r for r in rows if r.number not in repeated])
                found[place] = each._replace(
                    table=rest, repeats=(other.layout.sheet, len(repeated))
                )
            break
        earlier.append(each)
    return found


def _repeated_rows(each: Understood, other: Understood) -> set[int]:
    shared = [
        m for m in _TELL_BOOKS_APART if m in each.layout.meanings and m in other.layout.meanings
    ]

    def books(sheet: Understood) -> list[tuple[Row, str]]:
        places = [sheet.layout.meanings.index(meaning) for meaning in shared]
        cells = ((row, " ".join(map(row.cell, places))) for row in sheet.table.rows)
        return [(row, " ".join(words(text))) for row, text in cells]

    known = {book for _row, book in books(other)}
    return {row.number for row, book in books(each) if book in known}
