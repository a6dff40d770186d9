"""Guessing what a table lists, and what each of its columns means."""

import re
from collections.abc import Sequence

from app.formats.spreadsheets import column_evidence
from app.formats.spreadsheets.cell_words import blanks
from app.formats.spreadsheets.column_evidence import Cells
from app.formats.spreadsheets.column_meanings import (
    BOOK,
    IGNORE,
    MEANINGS,
    MEMBER,
    NOTE,
    REPEATABLE,
    THESIS,
    needed,
)
from app.formats.spreadsheets.header_row import Table
from app.formats.spreadsheets.heading_names import Match, matches, name_key

_SAMPLE_ROWS = 200
_WORDS_IN_A_THESIS_TITLE = 9
_THESIS_HEADING = re.compile(
    r"skripsi|th?esis|disertasi|dissertation|tugas akhir|latihan ilmiah|mahasiswa|calon|candidate"
    r"|pelajar|student|matri[kc]|\b(?:nim|npm|nrp)\b"
)
_PLAIN_NAME = re.compile(r"nama|name|full name")


def samples(table: Table) -> list[list[str]]:
    """A row of one cell among fuller ones is a label, and says nothing of its column."""
    rows, nothing = table.rows[:_SAMPLE_ROWS], blanks()
    fuller = [row for row in rows if sum(map(bool, row.cells)) > 1]
    if sum(sum(map(bool, row.cells)) > 2 for row in fuller) >= len(rows) / 3:
        rows = fuller
    return [
        [cell for row in rows if (cell := row.cell(place)) and cell.lower() not in nothing]
        for place in range(len(table.headings))
    ]


def guess_kind(table: Table, columns: Sequence[Cells]) -> str:
    guessed = guess_meanings(table, columns, THESIS)
    cells = dict(zip(reversed(guessed), reversed(columns), strict=True))
    if _lists_members(table, columns, cells):
        return MEMBER
    filled = {meaning for meaning, sample in cells.items() if sample or not table.rows}
    headings = " | ".join(map(name_key, table.headings))
    if (
        column_evidence.share(cells.get("call_number", ()), column_evidence.THESIS_NUMBER.match)
        > 0.5
    ):
        return THESIS
    if filled & {"supervisors", "level"} or _THESIS_HEADING.search(headings):
        return THESIS
    if filled & {"publisher", "isbn", "class", "edition", "price"}:
        return BOOK
    in_school = any(re.match(r"kelas|class|form|tingkatan", h.lower()) for h in table.headings)
    # A book has an author; only a student is listed under plain `Nama`.
    names_students = "nama" in map(name_key, table.headings) and "author" in filled
    if names_students or "abstract" in filled or ("department" in filled and not in_school):
        return THESIS
    long_titles = column_evidence.word_count(cells.get("title", ())) >= _WORDS_IN_A_THESIS_TITLE
    return THESIS if long_titles and "copies" not in filled else BOOK


def _lists_members(table: Table, columns: Sequence[Cells], as_titles: dict[str, Cells]) -> bool:
    named = {match.meaning for heading in table.headings for match in matches(heading)}
    if named & {"title", "publisher", "isbn", "supervisors", "call_number"}:
        return False
    if "name" in named:
        return column_evidence.word_count(as_titles.get("title", ())) < _WORDS_IN_A_THESIS_TITLE
    if named & {"author"} or as_titles.keys() & {"isbn", "publisher", "class", "call_number"}:
        return False
    as_members = set(guess_meanings(table, columns, MEMBER))
    if as_members & {"email", "phone"}:
        return True
    return "card" in as_members and column_evidence.name_likeness(as_titles.get("title", ())) > 0.7


def guess_meanings(table: Table, columns: Sequence[Cells], kind: str) -> list[str]:
    meanings = _by_heading(table.headings, columns, kind)
    has_known_headings = any(meaning not in ("", IGNORE) for meaning in meanings)
    for sign, holds in column_evidence.SIGNS.items():
        for place, cells in enumerate(columns):
            trusted = not has_known_headings or sign in column_evidence.UNMISTAKABLE
            trusted = trusted or (sign == IGNORE and not table.headings[place])
            is_free = sign in MEANINGS[kind] and (sign == IGNORE or sign not in meanings)
            if not meanings[place] and cells and trusted and is_free and holds(cells):
                meanings[place] = sign
    if needed(kind) not in meanings and needed(kind) in MEANINGS[kind]:
        _place_the_wording(meanings, columns, kind, guess_names=not has_known_headings)
    return [meaning or NOTE for meaning in meanings]


def _by_heading(headings: Sequence[str], columns: Sequence[Cells], kind: str) -> list[str]:
    """Empty where the heading says nothing."""
    meanings, claims = [""] * len(headings), []
    for place, (heading, cells) in enumerate(zip(headings, columns, strict=True)):
        if match := _first_that_suits(heading, cells, kind):
            claims.append((not cells, match.rank, place, match.meaning))
        elif name_key(heading) == "no" and column_evidence.SIGNS["barcode"](cells):
            claims.append((False, 999, place, "card" if kind == MEMBER else "barcode"))
        elif any(match.is_exact for match in matches(heading)):
            meanings[place] = NOTE
    for _is_empty, _rank, place, meaning in sorted(claims):
        is_plain_name = meaning == "author" and _PLAIN_NAME.match(name_key(headings[place]))
        if meaning not in meanings or (meaning in REPEATABLE and not is_plain_name):
            meanings[place] = meaning
        elif meaning == "level" and column_evidence.bears_out("jenis", "type", columns[place]):
            meanings[place] = NOTE if "type" in meanings else "type"
        else:
            meanings[place] = "copy_note" if meaning in ("barcode", "location", "status") else NOTE
    return meanings


def _first_that_suits(heading: str, cells: Cells, kind: str) -> Match | None:
    for match in matches(heading):
        # `Nama Pemberi` is not the author, nor `Jumlah Rusak` the number of copies.
        too_loose = not match.is_exact and (
            match.meaning in (IGNORE, "copies", "type", "barcode", "card")
            or (kind != MEMBER and _PLAIN_NAME.match(name_key(heading)))
        )
        suits = match.meaning in MEANINGS[kind] and not too_loose
        if suits and column_evidence.bears_out(name_key(heading), match.meaning, cells):
            return match
    return None


def _place_the_wording(
    meanings: list[str], columns: Sequence[Cells], kind: str, *, guess_names: bool
) -> None:
    """Of the columns of words, the least like names is the title and the most like is a name."""
    free = [
        at
        for at, cells in enumerate(columns)
        if not meanings[at] and column_evidence.is_wording(cells)
    ]
    varied = [at for at in free if len(set(columns[at])) > len(columns[at]) / 2] or free
    if not varied:
        return
    if kind == MEMBER:
        meanings[max(varied, key=lambda at: column_evidence.name_likeness(columns[at]))] = "name"
        return
    title = min(varied, key=lambda at: column_evidence.name_likeness(columns[at]))
    meanings[title] = "title"
    people = [at for at in free if at != title and column_evidence.name_likeness(columns[at]) > 0]
    for order, place in enumerate(people if guess_names else ()):
        is_titled = column_evidence.share(columns[place], re.compile(r"(?i)prof|dr\b").match) > 0.5
        if order == 0 or (is_titled and kind == THESIS):
            meanings[place] = "supervisors" if order else "author"
