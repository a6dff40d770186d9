"""The rows of a list of members."""

import re
from collections.abc import Iterator
from functools import partial

from app.circulation.members.membership import LONGEST_DETAIL
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.formats.incoming_item import Incoming, IncomingMember
from app.formats.spreadsheets import cell_values
from app.formats.spreadsheets.column_meanings import NOTE
from app.importing.step1_read.lists.row_cells import Cells, SheetRows

_MOBILE_WITHOUT_ZERO = re.compile(r"1\d{8,9}|8\d{8,11}")
"""Malaysian and Indonesian mobile numbers start with 01 and 08."""


def member_items(rows: SheetRows) -> Iterator[Incoming]:
    """Those without a number come last, so that none is issued one that the list has further on."""
    numberless = []
    for cells in rows:
        item = _read(cells)
        if item.member and not item.member.details.card:
            numberless.append(item)
        else:
            yield item
    yield from numberless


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
    phone = cells.read("phone", cell_values.read_code) or ""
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
        programme=cell_values.whole_number(cells.line("department")),
        intake=cell_values.whole_number(cells.line("intake")),
        phone="0" + phone if _MOBILE_WITHOUT_ZERO.fullmatch(phone) else phone,
        email=cells.line("email"),
        address=cells.line("address"),
        note=" ".join(note.split())[:LONGEST_DETAIL],
        particulars=" ".join(particulars.split())[:LONGEST_DETAIL],
        expires_on=expires,
    )
    item.member = IncomingMember(details, cells.line("category"))
    return item
