"""The title, item and member files of SLiMS 7, 8 and 9, which mostly come without headings."""

import html
import re
from collections.abc import Callable
from typing import NamedTuple

from app.common.i18n import N_, _
from app.formats.spreadsheets.cell_values import whole_number
from app.formats.spreadsheets.column_meanings import BOOK, IGNORE, MEMBER, NOTE
from app.formats.spreadsheets.grid import MOST_COLUMNS, Row, Sheet
from app.formats.spreadsheets.header_row import Table

_SAMPLE_ROWS = 200
_LIST = re.compile(r"(?:<.*>)?", re.DOTALL)
_DATE = re.compile(r"(?:\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}.*|[2-6]\d{4}(?:\.\d+)?|NULL)?")
_ESCAPE = re.compile(r"\\r\\n|\\['\"\\nr]|&(?:amp|quot|lt|gt|#\d{2,5});")
_LINE_BREAKS = ("\\r\\n", "\\n", "\\r")


class SlimsFile(NamedTuple):
    label: str
    kind: str
    columns: dict[str, str]
    """SLiMS's own heading, and its meaning here."""
    fits: Callable[[Row], bool]


def _columns(**meanings: str) -> dict[str, str]:
    return meanings


def _is_title(row: Row) -> bool:
    lists = [row.cell(place) for place in (15, 16, 17)]
    return (any(lists) or row.cell(1) == "Text") and all(map(_LIST.fullmatch, lists))


def _is_item(row: Row) -> bool:
    dates = [row.cell(place) for place in (4, 8, 15, 16, 17)]
    return bool(row.cell(18) and any(dates)) and all(map(_DATE.fullmatch, dates))


def _is_member(row: Row) -> bool:
    dates = [row.cell(place) for place in (13, 14, 15, 16)]
    has_gender = row.cell(2) in ("0", "1", "0.0", "1.0")
    return has_gender and any(dates) and all(map(_DATE.fullmatch, dates))


TITLES = SlimsFile(
    N_("SLiMS titles"),
    BOOK,
    _columns(
        title="title",
        gmd_name=NOTE,
        edition="edition",
        isbn_issn="isbn",
        publisher_name="publisher",
        publish_year="year",
        collation="pages",
        series_title="series",
        call_number="call_number",
        language_name="language",
        place_name="place",
        classification="class",
        notes="notes",
        image=NOTE,
        sor="responsibility",
        authors="author",
        topics="subjects",
        item_code="barcode",
    ),
    _is_title,
)
ITEMS = SlimsFile(
    N_("SLiMS items"),
    BOOK,
    _columns(
        item_code="barcode",
        call_number="copy_call_number",
        coll_type_name="copy_note",
        inventory_code="copy_note",
        received_date="received",
        supplier_name="source",
        order_no="copy_note",
        location_name="location",
        order_date=IGNORE,
        item_status_name="status",
        site="location",
        source="source",
        invoice="copy_note",
        price="price",
        price_currency=IGNORE,
        invoice_date=IGNORE,
        input_date=IGNORE,
        last_update=IGNORE,
        title="title",
    ),
    _is_item,
)
MEMBERS = SlimsFile(
    N_("SLiMS members"),
    MEMBER,
    _columns(
        member_id="card",
        member_name="name",
        gender=NOTE,
        member_type_name="category",
        member_email="email",
        member_address="address",
        postal_code="address",
        inst_name="department",
        is_new=IGNORE,
        member_image=IGNORE,
        pin=NOTE,
        member_phone="phone",
        member_fax=NOTE,
        member_since_date=NOTE,
        register_date=IGNORE,
        expire_date="expires",
        birth_date=NOTE,
        member_notes="notes",
        mpasswd=IGNORE,
    ),
    _is_member,
)
_READABLE = {
    "gmd_name": N_("Medium"),
    "image": N_("Cover picture"),
    "coll_type_name": N_("Collection"),
    "inventory_code": N_("Inventory number"),
    "order_no": N_("Order number"),
    "invoice": N_("Invoice"),
    "item_status_name": N_("Status"),
    "gender": N_("Gender"),
    "pin": N_("Identity number"),
    "member_fax": N_("Fax"),
    "member_since_date": N_("Member since"),
    "birth_date": N_("Date of birth"),
}
_CODED = {
    "gmd_name": {"text": ""},
    "source": {"0": "", "1": N_("Bought"), "2": N_("Gift")},
    "price": {"0": ""},
    "gender": {"0": N_("Female"), "1": N_("Male")},
}


def recognise(sheet: Sheet) -> tuple[SlimsFile, Table] | None:
    """Titles and members both have 18 columns, so they are told apart by their cells."""
    sample = sheet.rows[:_SAMPLE_ROWS]
    for file in (TITLES, MEMBERS, ITEMS):
        wanted = set(list(file.columns)[:18])
        headed = (at for at, row in enumerate(sample[:30]) if wanted <= set(_keys(row)))
        if (place := next(headed, None)) is not None:
            return file, _headed_table(sheet, file, place)
    rows = [row for row in sample if any(row.cells[1:])]
    for file in (TITLES, MEMBERS, ITEMS):
        fitting = [row for row in rows if file.fits(row) and not any(row.cells[19:])]
        is_headed = bool(rows) and not file.fits(rows[0]) and _has_headings(rows[0])
        if len(fitting) > len(rows) / 2 and not is_headed:
            return file, _table(sheet, file, sheet.rows[sheet.rows.index(rows[0]) :], [])
    return None


def _has_headings(row: Row) -> bool:
    return all(row.cells[:18]) and not any(cell[0].isdigit() for cell in row.cells[:18])


def _keys(row: Row) -> list[str]:
    return [cell.lower().replace(" ", "_") for cell in row.cells]


def _headed_table(sheet: Sheet, file: SlimsFile, place: int) -> Table:
    """With its columns back in SLiMS's order, and any that someone added after them."""
    keys = _keys(sheet.rows[place])
    added = [at for at, key in enumerate(keys) if key and key not in file.columns]
    order = [keys.index(name) if name in keys else MOST_COLUMNS for name in file.columns] + added
    heading, *rows = [Row(r.number, [r.cell(at) for at in order]) for r in sheet.rows[place:]]
    table = _table(sheet, file, [row for row in rows if row.cells != heading.cells], [heading])
    return table._replace(headings=table.headings + heading.cells[len(file.columns) :])


def _table(sheet: Sheet, file: SlimsFile, rows: list[Row], heading_rows: list[Row]) -> Table:
    headings = [_(_READABLE[name]) if name in _READABLE else name for name in file.columns]
    return Table(sheet, headings, rows, heading_rows)


def plain_cells(file: SlimsFile, row: Row) -> list[str]:
    """Without MySQL's escapes, and with SLiMS's codes in words."""
    cells = [_ESCAPE.sub(_unescaped, c) if "\\" in c or "&" in c else c for c in row.cells]
    for place, name in enumerate(list(file.columns)[: len(cells)]):
        if name in _CODED and (code := whole_number(cells[place]).lower()) in _CODED[name]:
            cells[place] = _CODED[name][code] and _(_CODED[name][code])
    return cells


def _unescaped(escape: re.Match[str]) -> str:
    if escape[0] in _LINE_BREAKS:
        return "\n"
    return escape[0][1] if escape[0].startswith("\\") else html.unescape(escape[0])
