"""How each sheet of a file is understood: guessed, remembered, or corrected by the user."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.slims import csv_files
from app.formats.spreadsheets.catalogue_sheet import MEANING_OF_HEADING
from app.formats.spreadsheets.column_guess import guess_kind, guess_meanings, samples
from app.formats.spreadsheets.column_meanings import (
    BOOK,
    IGNORE,
    LEFT_OUT,
    MEANINGS,
    NOTE,
    ONLY_OF_THESES,
    REPEATABLE,
    THESIS,
    needed,
)
from app.formats.spreadsheets.grid import Sheet, column_letter
from app.formats.spreadsheets.header_row import Table, find_table
from app.formats.spreadsheets.heading_names import is_heading, name_key
from app.models.library import Library
from app.models.settings import get_setting, put_setting

EVERY_SHEET = "*"
"""No sheet can have this name."""
_SETTING = "sheet_layouts"
_MOST_REMEMBERED = 100
_EXAMPLES = 3
_OF_THESES = frozenset(ONLY_OF_THESES)


@dataclass(frozen=True)
class Correction:
    kind: str = ""
    heading_row: int | None = None
    """Its number; 0 if there is none."""
    meanings: Mapping[str, str] = field(default_factory=dict)
    """By a column's heading, its letter, or `#3` for the third."""
    values: Mapping[str, str] = field(default_factory=dict)
    """By meaning: the value for every row that lacks one."""


@dataclass(frozen=True)
class Corrections:
    """Given as `ReadOptions.layout`."""

    by_sheet: Mapping[str, Correction] = field(default_factory=dict)

    def of(self, sheet: Sheet) -> Correction:
        return self.by_sheet.get(sheet.name) or self.by_sheet.get(EVERY_SHEET) or Correction()


class SheetColumn(NamedTuple):
    heading: str
    meaning: str
    examples: tuple[str, ...]


@dataclass(frozen=True)
class TableLayout:
    sheet: str
    signature: str
    kind: str
    heading_row: int
    columns: tuple[SheetColumn, ...]
    values: Mapping[str, str]
    is_remembered: bool = False

    @property
    def meanings(self) -> list[str]:
        return [column.meaning for column in self.columns]


@dataclass(frozen=True)
class SheetLayout:
    """Returned as `Reading.layout`."""

    tables: tuple[TableLayout, ...]


class Understood(NamedTuple):
    table: Table
    layout: TableLayout
    slims_file: csv_files.SlimsFile | None = None

    @property
    def is_our_export(self) -> bool:
        return "record_number" in self.layout.meanings


def understand(library: Library, sheets: Sequence[Sheet], said: Corrections) -> list[Understood]:
    """Beside a sheet with headings, one without is a cover or notes, unless it continues it."""
    with library.reading() as session:
        remembered = get_setting(session, _SETTING, {})
    found = [_guess(sheet, said.of(sheet), remembered) for sheet in sheets if sheet.rows]
    lists = [each for each in found if _is_clearly_a_list(each) and not each.table.sheet.hidden]
    for place, each in enumerate(found):
        if lists and each not in lists and not said.of(each.table.sheet).kind:
            found[place] = _beside(each, lists[0])
    _check_columns_exist(found, said)
    return [_corrected(each, said.of(each.table.sheet)) for each in found]


def remember(library: Library, found: Sequence[Understood], said: Corrections) -> None:
    """Values for missing columns are not kept: next year's list has another year."""
    with library.writing() as session:
        known = dict(get_setting(session, _SETTING, {}))
        for table, layout, _slims_file in found:
            correction = said.of(table.sheet)
            if (correction.kind or correction.meanings) and layout.kind != LEFT_OUT:
                known.pop(layout.signature, None)
                known[layout.signature] = [layout.kind, layout.meanings]
        put_setting(session, _SETTING, dict(list(known.items())[-_MOST_REMEMBERED:]))


def _guess(
    sheet: Sheet, said: Correction, remembered: Mapping[str, tuple[str, list[str]]]
) -> Understood:
    from_slims = csv_files.recognise(sheet) if said.heading_row is None else None
    file, table = from_slims or (None, find_table(sheet, said.heading_row))
    columns = samples(table)
    is_ours = "panggil record no" in map(name_key, table.headings)
    kind = said.kind or (file.kind if file else THESIS if is_ours else guess_kind(table, columns))
    if not said.kind and kind == BOOK and _OF_THESES & {*said.values, *said.meanings.values()}:
        kind = THESIS
    if file and all(meaning in MEANINGS[kind] for meaning in file.columns.values()):
        meanings = [*file.columns.values(), *[NOTE] * (len(columns) - len(file.columns))]
    else:
        meanings = guess_meanings(table, columns, kind)
    if is_ours and kind == THESIS:
        pairs = zip(table.headings, meanings, strict=True)
        meanings = [
            MEANING_OF_HEADING.get(heading, guessed if is_heading(heading) else NOTE)
            for heading, guessed in pairs
        ]
    is_told = bool(said.kind or _OF_THESES & {*said.values, *said.meanings.values()})
    # Without headings, only what the columns seem to hold tells one list from another.
    signature = table.signature if any(table.headings) else "|".join(meanings)
    is_remembered = signature in remembered and (kind == remembered[signature][0] or not is_told)
    if is_remembered:
        kind, meanings = remembered[signature]
    described = tuple(
        SheetColumn(heading, meaning, tuple(dict.fromkeys(cells))[:_EXAMPLES])
        for heading, meaning, cells in zip(table.headings, meanings, columns, strict=True)
    )
    heading_row = table.heading_rows[-1].number if table.heading_rows else 0
    values = _implied_values(table, kind)
    layout = TableLayout(sheet.name, signature, kind, heading_row, described, values, is_remembered)
    return Understood(table, layout, file)


def _implied_values(table: Table, kind: str) -> dict[str, str]:
    """A skripsi is a bachelor's thesis, so the heading `Judul Skripsi` gives the level."""
    is_skripsi = "judul skripsi" in map(name_key, table.headings)
    return {"level": "Bachelor"} if kind == THESIS and is_skripsi else {}


def _is_clearly_a_list(each: Understood) -> bool:
    has_headings = bool(each.table.heading_rows or each.slims_file or each.layout.is_remembered)
    return has_headings and needed(each.layout.kind) in each.layout.meanings


def _beside(each: Understood, main: Understood) -> Understood:
    table, layout = each.table, each.layout
    same_width = len(table.headings) == len(main.table.headings) > 1
    if table.heading_rows or table.sheet.hidden or not same_width:
        return Understood(table, replace(layout, kind=LEFT_OUT))
    columns = tuple(
        theirs._replace(examples=ours.examples)
        for theirs, ours in zip(main.layout.columns, layout.columns, strict=True)
    )
    layout = replace(main.layout, sheet=layout.sheet, heading_row=0, columns=columns)
    return Understood(table._replace(headings=main.table.headings), layout)


def _place_of(name: str, layout: TableLayout) -> int | None:
    if numbered := re.fullmatch(r"#(\d{1,3})", name):
        return int(numbered[1]) - 1 if 0 < int(numbered[1]) <= len(layout.columns) else None
    headings = [name_key(column.heading) for column in layout.columns]
    letters = [column_letter(place).lower() for place in range(len(headings))]
    key = name_key(name)
    return next((names.index(key) for names in (headings, letters) if key in names), None)


def _check_columns_exist(found: Sequence[Understood], said: Corrections) -> None:
    for name in said.by_sheet.get(EVERY_SHEET, Correction()).meanings:
        if found and all(_place_of(name, each.layout) is None for each in found):
            message = _("There is no column “{name}”. Give its heading or its letter: {choices}.")
            columns = enumerate(found[0].layout.columns)
            choices = ", ".join(column.heading or column_letter(at) for at, column in columns)
            raise RefusedError(message.format(name=name, choices=choices))


def _corrected(each: Understood, said: Correction) -> Understood:
    layout = each.layout
    if layout.kind == LEFT_OUT:
        return each
    offered = MEANINGS[layout.kind]
    for meaning in (*said.meanings.values(), *said.values):
        if meaning not in offered or (meaning in said.values and meaning in (NOTE, IGNORE)):
            message = _("“{text}” is not in the list. Use one of these: {choices}.")
            raise RefusedError(message.format(text=meaning, choices=", ".join(offered)))
    chosen = {_place_of(name, layout): meaning for name, meaning in said.meanings.items()}
    taken = {meaning for place, meaning in chosen.items() if place is not None} - REPEATABLE
    columns = tuple(
        column._replace(meaning=chosen.get(at, NOTE if column.meaning in taken else column.meaning))
        for at, column in enumerate(layout.columns)
    )
    values = {key: text for key, text in {**layout.values, **said.values}.items() if text.strip()}
    return each._replace(layout=replace(layout, columns=columns, values=values))
