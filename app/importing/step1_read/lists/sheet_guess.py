"""One sheet's layout as it is guessed or remembered, with her answers to its doubts."""

from collections.abc import Mapping
from dataclasses import replace

from app.formats.slims import csv_files
from app.formats.spreadsheets import member_columns
from app.formats.spreadsheets.column_guess import Guess, guess_columns
from app.formats.spreadsheets.column_meanings import (
    BOOK,
    IGNORE,
    KINDS,
    LEFT_OUT,
    MEANINGS,
    MEMBER,
    NOTE,
    ONLY_OF_THESES,
    REPEATABLE,
    THESIS,
    needed,
)
from app.formats.spreadsheets.grid import Sheet, column_letter
from app.formats.spreadsheets.header_row import Table, find_table
from app.formats.spreadsheets.heading_names import name_key
from app.importing.step1_read.lists.questions import Asker, quoted
from app.importing.step1_read.lists.sheet_layout import (
    Correction,
    SheetColumn,
    TableLayout,
    Understood,
    place_of,
)

_EXAMPLES = 3
_OF_THESES = frozenset(ONLY_OF_THESES)


def guess_sheet(
    sheet: Sheet, said: Correction, remembered: Mapping[str, tuple[str, list[str]]]
) -> Understood:
    from_slims = csv_files.recognise(sheet) if said.heading_row is None else None
    file, table = from_slims or (None, find_table(sheet, said.heading_row))
    kind = said.kind or (file.kind if file else "")
    guess = _guess(table, kind)
    says_theses = bool(_OF_THESES & {*said.values, *said.meanings.values()})
    if not said.kind and says_theses and guess.kind in (BOOK, THESIS, LEFT_OUT):
        guess = _guess(table, THESIS)
    elif not said.kind and guess.kind not in MEANINGS.keys() - {LEFT_OUT}:
        guess = _guess(table, BOOK) if "title" in said.meanings.values() else guess
    if file and all(meaning in MEANINGS[guess.kind] for meaning in file.columns.values()):
        added = [NOTE] * (len(table.headings) - len(file.columns))
        guess = guess._replace(meanings=[*file.columns.values(), *added], doubts=[])
    # Without headings, only what the columns seem to hold tells one list from another.
    signature = table.signature if any(table.headings) else "|".join(guess.meanings)
    kind, meanings = remembered.get(signature, ("", []))
    is_remembered = bool(kind) and (kind == guess.kind or not (said.kind or says_theses))
    if is_remembered:
        if kind == guess.kind == MEMBER:
            # Earlier versions made a note of every private column, and remembered that too.
            pairs = zip(meanings, guess.meanings, strict=True)
            meanings = [IGNORE if pair == (NOTE, IGNORE) else pair[0] for pair in pairs]
        guess = Guess(kind, meanings, [], "", guess.columns)
    layout = replace(_layout(table, guess, signature), is_remembered=is_remembered)
    return Understood(table, layout, file, guess)


def with_answers(each: Understood, said: Correction, asker: Asker, key: str) -> Understood:
    """`key` starts the keys of its questions. What she has corrected is not asked about."""
    guess, table = each.guess, each.table
    if guess is None or each.layout.kind == LEFT_OUT:
        return each
    if guess.other_kind in KINDS and not said.meanings:
        main = (
            guess.meanings.index(needed(guess.kind)) if needed(guess.kind) in guess.meanings else 0
        )
        cells = quoted(guess.columns[main].filled[:_EXAMPLES])
        kind = asker.about_kind(key + "kind", cells, guess.kind, guess.other_kind)
        guess = guess if kind == guess.kind else _guess(table, kind)
    meanings = list(guess.meanings)
    corrected = {place_of(name, each.layout) for name in said.meanings}
    for place, meaning, otherwise in guess.doubts:
        is_placed = meaning in said.meanings.values() and meaning not in REPEATABLE
        if place in corrected or is_placed:
            continue
        letter, column = column_letter(place), guess.columns[place]
        cells, was = quoted(column.filled[:50]), meanings[place] == meaning
        is_so = asker.about_column(key + letter, column.heading or letter, meaning, cells, was)
        if is_so != was:
            taken = meaning if is_so else otherwise
            meanings = [NOTE if m == taken and m not in REPEATABLE else m for m in meanings]
            meanings[place] = taken
    layout = _layout(table, guess._replace(meanings=meanings), each.layout.signature)
    return each._replace(layout=replace(layout, is_remembered=each.layout.is_remembered))


def _guess(table: Table, kind: str) -> Guess:
    about = " ".join([table.sheet.name, *(cell for row in table.banner for cell in row.cells)])
    kind = kind or (MEMBER if member_columns.is_register(table.headings) else "")
    guess = guess_columns(table.headings, [row.cells for row in table.rows], kind, about[:500])
    if guess.kind != MEMBER:
        return guess
    meanings = member_columns.refined(table, guess.meanings)
    settled = {at for at, meaning in enumerate(meanings) if meaning != guess.meanings[at]}
    doubts = [d for d in guess.doubts if d.place not in settled and meanings[d.place] != IGNORE]
    return guess._replace(meanings=meanings, doubts=doubts)


def _layout(table: Table, guess: Guess, signature: str) -> TableLayout:
    columns = tuple(
        SheetColumn(column.heading, meaning, tuple(dict.fromkeys(column.filled[:200]))[:_EXAMPLES])
        for column, meaning in zip(guess.columns, guess.meanings, strict=True)
    )
    heading_row = table.heading_rows[-1].number if table.heading_rows else 0
    kind = guess.kind if guess.kind in KINDS else LEFT_OUT
    # A skripsi is a bachelor's thesis, so the heading `Judul Skripsi` gives the level.
    is_skripsi = kind == THESIS and "judul skripsi" in map(name_key, table.headings)
    values = {"level": "Bachelor"} if is_skripsi else {}
    return TableLayout(table.sheet.name, signature, kind, heading_row, columns, values)
