"""Our own list of members."""

from collections.abc import Iterator
from functools import partial

from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.formats.incoming_item import Incoming, IncomingMember
from app.formats.spreadsheets import export_stamp
from app.formats.spreadsheets.export_stamp import Exported
from app.formats.spreadsheets.grid import Sheet
from app.formats.spreadsheets.member_sheet import COLUMNS, read_member_stamp
from app.importing.step1_read.lists.sheet_layout import Correction
from app.importing.step1_read.own_export.rows import Dates, OwnRow, OwnSheet, find_headings
from app.models.library import Library
from app.models.settings import library_id

_MEANINGS = {heading: name for name, (heading, _width) in COLUMNS.items()}
_MEANINGS[export_stamp.HEADING] = "stamp"


def recognise(sheet: Sheet, said: Correction) -> OwnSheet | None:
    def are_ours(found: set[str]) -> bool:
        return found >= COLUMNS.keys() or found >= {"stamp", "card"}

    return find_headings(sheet, said, _MEANINGS, are_ours)


def items(library: Library, sheet: OwnSheet, *, name_the_sheet: bool) -> Iterator[Incoming]:
    """Those without a number come last, so that none is issued one that the list has further on."""
    with library.reading() as session:
        owner = library_id(session)
    dates, numberless = Dates(sheet.column("expires_on")), []
    for row in sheet.rows(name_the_sheet=name_the_sheet):
        _read(sheet, row, dates, owner)
        if row.cells["card"]:
            yield row.item
        else:
            numberless.append(row.item)
    yield from numberless


def _read(sheet: OwnSheet, row: OwnRow, dates: Dates, owner: str) -> None:
    item, cells, extra = row
    member_id, exported = read_member_stamp(cells.pop("stamp", ""), owner) or (None, Exported({}))
    if not cells.get("name", member_id):
        item.failure = _("It has no name.")
        return
    read_day = partial(dates.read, was_exported=partial(exported.had, "expires_on"))
    expires_on = sheet.read(row, "expires_on", read_day, cells.get("expires_on", ""))
    if extra:
        cells["particulars"] = "; ".join(filter(None, [cells.get("particulars"), *extra]))
    texts = {name: " ".join(text.split()) for name, text in cells.items()}
    category = texts.pop("category_id", "")
    texts.pop("expires_on", None)
    details = MemberDetails(category_id=None, expires_on=expires_on, **texts)
    source = (member_id, exported) if member_id else None
    item.member = IncomingMember(details, category, frozenset(cells), source)
