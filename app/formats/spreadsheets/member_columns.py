"""The columns of a list of people: which are private, and which a school's register needs."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from app.cutter.word_files import read_sections
from app.formats.spreadsheets.column_meanings import IGNORE, NOTE
from app.formats.spreadsheets.header_row import Table
from app.formats.spreadsheets.heading_names import name_key

_SAMPLE = 300
_SIGNS_OF_A_REGISTER = 3
_IDENTITY_NUMBER = re.compile(r"'?(?:\d{16}|\d\d[01]\d[0-3]\d-?\d\d-?\d{4})")
"""An Indonesian NIK or family card, or a Malaysian MyKad."""
_MONEY = re.compile(r"(?i)\b(?:rp|rm)\.? ?\d")
_LOOSELY_KEPT = (NOTE, "notes", "particulars", "category")


class PersonColumn(NamedTuple):
    heading: str
    """With the heading above it, if that says whose it is: `Data Ayah NIK`."""
    key: str
    cells: list[str]

    def has(self, section: str) -> bool:
        return any(f" {phrase} " in f" {self.key} " for phrase in _known(section))

    def is_in(self, section: str) -> bool:
        return self.key in _known(section)

    @property
    def way_to_reach(self) -> str:
        if self.has("office words"):
            return ""
        return "phone" if self.has("phone words") else "email" if self.has("email words") else ""

    @property
    def is_named_private(self) -> bool:
        return self.has("private") or (self.has("other people") and not self.way_to_reach)

    @property
    def looks_private(self) -> bool:
        """A number is the member's own only where the heading says so."""
        may_be_anothers = not self.is_in("own identity") and not self.is_in("number")
        private = sum(
            name_key(cell) in _known("private cells")
            or bool(_MONEY.search(cell))
            or (may_be_anothers and _is_identity_number(cell))
            for cell in self.cells
        )
        return private > len(self.cells) / 3 and not self.way_to_reach


@cache
def _known(section: str) -> tuple[str, ...]:
    return tuple(map(name_key, read_sections("sheets", "member-columns.txt")[section]))


def _is_identity_number(cell: str) -> bool:
    return bool(_IDENTITY_NUMBER.fullmatch(cell)) and not cell.startswith(("08", "62"))


def person_columns(table: Table) -> list[PersonColumn]:
    columns, group = [], ""
    for place, heading in enumerate(table.headings):
        if len(top := table.heading_rows) > 1:
            group = top[0].cell(place) or (group if top[-1].cell(place) else "")
        is_anothers = PersonColumn(group, name_key(group), []).has("other people")
        whole = f"{group} {heading}" if is_anothers and group not in heading else heading
        filled = (cell for row in table.rows if (cell := row.cell(place)).strip("-"))
        cells = list(islice(filled, _SAMPLE))
        columns.append(PersonColumn(whole, name_key(_apart(whole)), cells))
    return columns


def _apart(heading: str) -> str:
    """`NamaAyah` is two words."""
    return re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading).replace("_", " ")


def is_register(headings: Sequence[str]) -> bool:
    return len({*map(name_key, headings)} & {*_known("register")}) >= _SIGNS_OF_A_REGISTER


def refined(table: Table, guessed: Sequence[str]) -> list[str]:
    """The guessed meanings of a member list, with nothing private among them."""
    columns = person_columns(table)
    meanings = _of_a_register(columns) if is_register(table.headings) else list(guessed)
    own_names = [at for at, column in enumerate(columns) if column.is_in("name")]
    if own_names and "name" in meanings and columns[meanings.index("name")].is_named_private:
        meanings[meanings.index("name")], meanings[own_names[0]] = IGNORE, "name"
    for place, column in enumerate(columns):
        if column.has("other people") and column.way_to_reach and not column.has("private"):
            meanings[place] = column.way_to_reach
        elif meanings[place] != "name" and column.is_named_private:
            meanings[place] = IGNORE
        elif (meanings[place] in _LOOSELY_KEPT or not column.key) and column.looks_private:
            meanings[place] = "card" if meanings[place] == "card" else IGNORE
    if "card" not in meanings and (number := _number_place(columns)) is not None:
        meanings[number] = "card"
    _join(columns, meanings, "year of school", "class", "department")
    _join(columns, meanings, "address", "rest of the address", "address")
    return meanings


def _of_a_register(columns: Sequence[PersonColumn]) -> list[str]:
    """It has sixty columns, of which a library needs the number, name, class and contact."""
    meanings = [column.way_to_reach or IGNORE for column in columns]
    for section, meaning in (("name", "name"), ("class", "department"), ("address", "address")):
        if places := [at for at, column in enumerate(columns) if column.is_in(section)]:
            meanings[places[0]] = meaning
    return meanings


def _number_place(columns: Sequence[PersonColumn]) -> int | None:
    """The best kind of number that nearly as many have as any other."""
    places = [at for key in _known("number") for at, c in enumerate(columns) if c.key == key]
    counts = {at: len(set(columns[at].cells)) for at in places}
    most = max(counts.values(), default=0)
    usable = (at for at in places if counts[at] >= 0.9 * max(most, len(columns[at].cells)))
    return next(usable, None)


def _join(
    columns: Sequence[PersonColumn], meanings: list[str], first: str, second: str, meaning: str
) -> None:
    """If both parts are there, every column of either has the meaning."""
    parts = [[at for at, c in enumerate(columns) if c.is_in(part)] for part in (first, second)]
    places = [*parts[0], *parts[1]]
    if all(parts) and (meaning not in meanings or meanings.index(meaning) in places):
        for place in places:
            meanings[place] = meaning
