"""The rows of a list of members."""

import re
from collections.abc import Iterator
from functools import partial

from app.circulation.members.membership import LONGEST_DETAIL
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.formats.incoming_item import Incoming, IncomingMember
from app.formats.spreadsheets import cell_values
from app.formats.spreadsheets.column_meanings import IGNORE, NOTE
from app.formats.spreadsheets.grid import column_letter
from app.formats.spreadsheets.member_columns import is_register, person_columns
from app.formats.spreadsheets.sheet_writer import csv_line
from app.importing.step1_read.lists.row_cells import Cells, SheetRows
from app.importing.step1_read.lists.sheet_layout import Understood

_MOBILE_WITHOUT_ZERO = re.compile(r"1\d{8,9}|8\d{8,11}")
"""Malaysian and Indonesian mobile numbers start with 01 and 08."""
_MOBILE = re.compile(r"(?:\+?6[02]|0)?[ -]?[18]")
_MOST_NAMED = 12


def member_items(sheet: Understood, rows: SheetRows) -> Iterator[Incoming]:
    """Those without a number come last, so that none is issued one that the list has further on."""
    left_out = {at for at, meaning in enumerate(sheet.layout.meanings) if meaning == IGNORE}
    numberless = []
    for row, cells in zip(rows.rows, rows, strict=True):
        item = _read(cells)
        item.raw = csv_line(["" if at in left_out else text for at, text in enumerate(row.cells)])
        if item.member and not item.member.details.card:
            numberless.append(item)
        else:
            yield item
    yield from numberless


def left_out_notes(sheet: Understood) -> Iterator[str]:
    columns = person_columns(sheet.table)
    if is_register(sheet.table.headings):
        yield _("This is a school's register. Only number, name, class and contact are taken.")
    private = [
        column.heading or column_letter(place)
        for place, (column, meaning) in enumerate(zip(columns, sheet.layout.meanings, strict=True))
        if meaning == IGNORE and column.cells and (column.is_named_private or column.looks_private)
    ]
    if private:
        note = _(
            "These columns are private, and are left out unless you choose otherwise: {names}."
        )
        further = len(private) - _MOST_NAMED
        yield note.format(names=", ".join(private[:_MOST_NAMED]) + f" (+{further})" * (further > 0))


def _read(cells: Cells) -> Incoming:
    item = cells.item
    try:
        card = cell_values.read_code(cells.line("card"))
    except cell_values.DoubtError as doubt:
        item.failure = f"{cells.heading('card')}: {doubt}"
        return item
    if not cells.line("name"):
        item.failure = _("It has no name.")
        return item
    phone = cells.read("phone", cell_values.read_code, _first_of(cells, "phone")) or ""
    email = _first_of(cells, "email")
    expires = cells.read("expires", partial(cell_values.read_date, month_first=cells.month_first))
    note = "; ".join(cells.texts("notes"))
    # Only a note is shown at the desk, where the next in the queue can read it.
    particulars = "; ".join([*cells.texts("particulars"), *cells.labelled(NOTE), *cells.notes])
    if max(len(note), len(particulars)) > LONGEST_DETAIL:
        remark = _("Its notes were cut short at {count} characters.")
        item.notes.append(remark.format(count=LONGEST_DETAIL))
    details = MemberDetails(
        card=card,
        name=cells.line("name"),
        programme=cell_values.whole_number(cells.line("department", " ")),
        intake=cell_values.whole_number(cells.line("intake")),
        phone="0" + phone if _MOBILE_WITHOUT_ZERO.fullmatch(phone) else phone,
        email=" ".join(email.split()),
        address=_address(cells),
        note=" ".join(note.split())[:LONGEST_DETAIL],
        particulars=" ".join(particulars.split())[:LONGEST_DETAIL],
        expires_on=expires,
    )
    item.member = IncomingMember(details, cells.line("category"))
    return item


def _first_of(cells: Cells, meaning: str) -> str:
    """Of several ways to reach a member, a mobile comes first. The others become particulars."""
    given = cells.by_meaning.get(meaning, [])
    first, *others = sorted(given, key=lambda pair: not _MOBILE.match(pair[1])) or [("", "")]
    cells.notes += [f"{heading}: {text}" for heading, text in others if text != first[1]]
    return first[1]


def _address(cells: Cells) -> str:
    """`RT` and `RW` are bare numbers, which mean nothing without their headings."""
    parts = [
        f"{heading} {text}" if re.fullmatch(r"R[TW](?:\W+RW)?", heading) else text
        for heading, text in cells.by_meaning.get("address", ())
    ]
    return " ".join(", ".join(parts).split())
