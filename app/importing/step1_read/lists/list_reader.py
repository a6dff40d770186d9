"""Spreadsheets as a format of the import pipeline."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from app.common.i18n import _
from app.formats.encodings import ENCODINGS, UTF8
from app.formats.incoming_item import Reading, ReadOptions
from app.formats.inlislite import marc_table
from app.formats.slims import csv_files
from app.formats.source import Source
from app.formats.spreadsheets.column_meanings import KINDS, LEFT_OUT, LOANS, MEMBER, has_needed
from app.formats.spreadsheets.grid import Row, Sheet
from app.formats.spreadsheets.list_kind import VISITS
from app.formats.spreadsheets.sheet_loader import load_sheets
from app.formats.spreadsheets.sheet_writer import csv_line
from app.importing.step1_read.lists.copy_doubts import copy_rules
from app.importing.step1_read.lists.member_rows import left_out_notes, member_items
from app.importing.step1_read.lists.questions import Asker
from app.importing.step1_read.lists.row_cells import SheetRows
from app.importing.step1_read.lists.sheet_choice import understand
from app.importing.step1_read.lists.sheet_layout import (
    Corrections,
    SheetLayout,
    Understood,
    remember,
)
from app.importing.step1_read.lists.title_rows import TitleReader
from app.importing.step1_read.own_export.reader import read_own_export
from app.models.library import Library


def read(library: Library, source: Source, options: ReadOptions) -> Reading:
    """New departments and the user's corrections are saved now, in the import's transaction."""
    assert options.today
    sheets, encodings = load_sheets(source, options.encoding)
    said = options.layout if isinstance(options.layout, Corrections) else Corrections()
    reading = read_own_export(library, sheets, said, source, options.today)
    reading = reading or _as_marc(sheets, source)
    if reading is None:
        asker = Asker(said.answers)
        found = understand(library, sheets, said, asker)
        remember(library, found, said)
        reading = _as_lists(found, source, TitleReader(library, options.today), asker)
        reading.questions = list(asker.asked.values())
    reading.encodings, reading.rejects_suffix = encodings, ".csv"
    for guessed in () if options.encoding else encodings.keys() - {UTF8}:
        note = _("The file was read as {encoding}. Check that accented letters look right.")
        reading.notes.append(note.format(encoding=_(ENCODINGS[guessed])))
    return reading


def _as_marc(sheets: Sequence[Sheet], source: Source) -> Reading | None:
    for sheet in sheets:
        if (place := marc_table.heading_place(sheet)) is not None:
            items = list(marc_table.tagged_items(sheet.rows[place + 1 :]))
            reading = Reading(source.counting(items, len(items)), label=_("INLISLite records"))
            reading.rejects_header = _header([sheet.rows[place]])
            return reading
    return None


def _as_lists(
    found: Sequence[Understood], source: Source, titles: TitleReader, asker: Asker
) -> Reading:
    wanted = [sheet for sheet in found if _is_wanted(sheet)]
    layout = SheetLayout(tuple(sheet.layout for sheet in found)) if found else None
    if refusal := _refusal(found, wanted):
        return Reading(iter(()), layout=layout, refusal=refusal, is_list=True)
    notes = [note for sheet in found for note in _about(sheet, is_alone=len(found) == 1)]
    parts, total = [], 0
    for sheet in wanted:
        rows = SheetRows(sheet, name_the_sheet=len(wanted) > 1)
        notes += [*sheet.table.sheet.notes, *rows.notes]
        total += len(rows.rows)
        if sheet.layout.kind == MEMBER:
            notes += left_out_notes(sheet)
            parts.append(member_items(sheet, rows))
        else:
            titles.add_to_lists(sheet, rows)
            parts.append(titles.items(sheet, rows, copy_rules(sheet, rows.rows, asker)))
    notes += titles.filing.news()
    from_slims = wanted[0].slims_file if wanted else None
    kinds = dict.fromkeys(_(KINDS[sheet.layout.kind]) for sheet in wanted if sheet.table.rows)
    return Reading(
        source.counting(chain(*parts), total),
        layout=layout,
        notes=notes,
        rejects_header=_header(wanted[0].table.heading_rows if wanted else []),
        label=_(from_slims.label) if from_slims else ", ".join(kinds),
        is_list=True,
    )


def _is_wanted(sheet: Understood) -> bool:
    kind = sheet.layout.kind
    return kind != LEFT_OUT and has_needed(kind, sheet.layout.meanings)


def _lists_loans(sheet: Understood) -> bool:
    return bool(sheet.guess and sheet.guess.kind == LOANS)


def _refusal(found: Sequence[Understood], wanted: Sequence[Understood]) -> str:
    if wanted:
        may_be_empty = all(sheet.layout.kind == MEMBER for sheet in wanted)
        has_rows = any(sheet.table.rows for sheet in wanted)
        return "" if has_rows or may_be_empty else _("This list has headings, but no titles yet.")
    if any(map(_lists_loans, found)):
        return _(
            "This is a list of loans: it says who borrowed what."
            " Import the list of books, or of members, instead."
        )
    if any(sheet.guess and sheet.guess.kind == VISITS for sheet in found):
        return _(
            "This is a list of visits: the same people come again and again."
            " Import the list of members instead."
        )
    if any(sheet.layout.kind == MEMBER for sheet in found):
        return _("No column of names was found. Say which one it is.")
    return _(
        "No column holds titles or members' names, so there is nothing to import."
        " If one does, say which."
    )


def _about(sheet: Understood, *, is_alone: bool) -> Iterator[str]:
    layout = sheet.layout
    if not _is_wanted(sheet):
        loans = _("The sheet “{name}” is a list of loans, and is left out.")
        note = loans if _lists_loans(sheet) else _("The sheet “{name}” is left out.")
        yield note.format(name=layout.sheet)
    elif sheet.slims_file is csv_files.ITEMS:
        yield _("These are copies only. Import the SLiMS file of titles first, if you have it.")
    elif not sheet.table.heading_rows and not sheet.slims_file and not layout.is_remembered:
        note = _("There are no headings, so the columns were guessed from their cells.")
        yield note if is_alone else f"{layout.sheet}: {note}"
    if sheet.repeats:
        note = _("The sheet “{name}” repeats {count} rows of “{other}”. They are left out.")
        yield note.format(name=layout.sheet, other=sheet.repeats[0], count=sheet.repeats[1])


def _header(rows: Iterable[Row]) -> bytes:
    return "\ufeff".encode() + b"".join(csv_line(row.cells) for row in rows)
