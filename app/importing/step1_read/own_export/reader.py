"""Knowing our own export among spreadsheets, and reading it."""

from collections.abc import Sequence
from datetime import date
from itertools import chain

from app.common.i18n import _
from app.formats.incoming_item import Reading
from app.formats.source import Source
from app.formats.spreadsheets.grid import Sheet
from app.formats.spreadsheets.sheet_writer import csv_line
from app.importing.step1_read.lists.library_lists import Filing
from app.importing.step1_read.lists.sheet_layout import Corrections
from app.importing.step1_read.own_export import members, titles
from app.models.library import Library


def read_own_export(
    library: Library, sheets: Sequence[Sheet], said: Corrections, source: Source, today: date
) -> Reading | None:
    """None if no sheet has our headings."""
    of_titles = [own for one in sheets if (own := titles.recognise(one, said.of(one)))]
    of_members = [own for one in sheets if (own := members.recognise(one, said.of(one)))]
    if not (ours := [*of_titles, *of_members]):
        return None
    filing, is_several = Filing(library), len(ours) > 1
    parts = [
        titles.TitleSheet(library, sheet, filing, today).items(name_the_sheet=is_several)
        for sheet in of_titles
    ]
    parts += [members.items(library, sheet, name_the_sheet=is_several) for sheet in of_members]
    others = [one for one in sheets if one.rows and all(one is not own.sheet for own in ours)]
    left_out = [_("The sheet “{name}” is left out.").format(name=sheet.name) for sheet in others]
    return Reading(
        source.counting(chain(*parts), sum(len(own.body) for own in ours)),
        notes=[*left_out, *filing.news()],
        rejects_header="\ufeff".encode() + csv_line(ours[0].headings.cells),
        label=_("Exported by Panggil"),
        is_list=True,
    )
