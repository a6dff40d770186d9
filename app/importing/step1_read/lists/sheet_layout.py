"""A sheet's layout, and the user's corrections to it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.slims import csv_files
from app.formats.spreadsheets.column_guess import Guess
from app.formats.spreadsheets.column_meanings import IGNORE, LEFT_OUT, MEANINGS, NOTE, REPEATABLE
from app.formats.spreadsheets.grid import Sheet, column_letter
from app.formats.spreadsheets.header_row import Table
from app.formats.spreadsheets.heading_names import name_key
from app.models.library import Library
from app.models.settings import get_setting, put_setting

EVERY_SHEET = "*"
"""No sheet can have this name."""
_SETTING = "sheet_layouts"
_MOST_REMEMBERED = 100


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
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the key of a `Question`."""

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
    guess: Guess | None = None
    key: str = ""
    """It starts the keys of the sheet's questions."""
    repeats: tuple[str, int] | None = None
    """The earlier sheet that some of its rows were left out for repeating, and how many."""


def remembered_layouts(library: Library) -> dict[str, tuple[str, list[str]]]:
    """By signature: the kind and the meanings."""
    with library.reading() as session:
        stored = dict(get_setting(session, _SETTING, {}))
    # An earlier version knew fewer short forms, such as `kd` for `kode`.
    respelt = {"|".join(map(name_key, key.split("|"))): layout for key, layout in stored.items()}
    return respelt | stored


def remember(library: Library, found: Sequence[Understood], said: Corrections) -> None:
    """Values for missing columns are not kept: next year's list has another year."""
    with library.writing() as session:
        known = dict(get_setting(session, _SETTING, {}))
        for each in found:
            layout, correction = each.layout, said.of(each.table.sheet)
            about_columns = re.compile(re.escape(each.key) + "(?:kind|[A-Z]+)")
            is_answered = any(map(about_columns.fullmatch, said.answers))
            if (correction.kind or correction.meanings or is_answered) and layout.kind != LEFT_OUT:
                known.pop(layout.signature, None)
                known[layout.signature] = [layout.kind, layout.meanings]
        put_setting(session, _SETTING, dict(list(known.items())[-_MOST_REMEMBERED:]))


def place_of(name: str, layout: TableLayout) -> int | None:
    if numbered := re.fullmatch(r"#(\d{1,3})", name):
        return int(numbered[1]) - 1 if 0 < int(numbered[1]) <= len(layout.columns) else None
    headings = [name_key(column.heading) for column in layout.columns]
    letters = [column_letter(place).lower() for place in range(len(headings))]
    key = name_key(name)
    return next((names.index(key) for names in (headings, letters) if key in names), None)


def check_columns_exist(found: Sequence[Understood], said: Corrections) -> None:
    for name in said.by_sheet.get(EVERY_SHEET, Correction()).meanings:
        if found and all(place_of(name, each.layout) is None for each in found):
            message = _("There is no column “{name}”. Give its heading or its letter: {choices}.")
            columns = enumerate(found[0].layout.columns)
            choices = ", ".join(column.heading or column_letter(at) for at, column in columns)
            raise RefusedError(message.format(name=name, choices=choices))


def corrected(each: Understood, said: Correction) -> Understood:
    layout = each.layout
    if layout.kind == LEFT_OUT:
        return each
    offered = MEANINGS[layout.kind]
    for meaning in (*said.meanings.values(), *said.values):
        if meaning not in offered or (meaning in said.values and meaning in (NOTE, IGNORE)):
            message = _("“{text}” is not in the list. Use one of these: {choices}.")
            raise RefusedError(message.format(text=meaning, choices=", ".join(offered)))
    chosen = {place_of(name, layout): meaning for name, meaning in said.meanings.items()}
    taken = {meaning for place, meaning in chosen.items() if place is not None} - REPEATABLE
    columns = tuple(
        column._replace(meaning=chosen.get(at, NOTE if column.meaning in taken else column.meaning))
        for at, column in enumerate(layout.columns)
    )
    values = {key: text for key, text in {**layout.values, **said.values}.items() if text.strip()}
    return each._replace(layout=replace(layout, columns=columns, values=values))
