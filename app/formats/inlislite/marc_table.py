"""INLISLite's MARC as a table: a row for each field, with its tag, indicators and value."""

import re
from collections.abc import Iterator

from app.common.i18n import _
from app.formats.incoming_item import Incoming
from app.formats.marc.holdings import with_holdings
from app.formats.marc.mrk import parse_field
from app.formats.record_repair import DamagedError, make_record
from app.formats.spreadsheets.cell_values import whole_number
from app.formats.spreadsheets.grid import Row, Sheet
from app.formats.spreadsheets.heading_names import name_key
from app.formats.spreadsheets.sheet_writer import csv_line
from app.marc.record import Field

_HEADINGS = re.compile(r"[^|]*\|tag\|ind\w* ?1\|ind\w* ?2\|(?:nilai|value)\b")
_SEARCHED_ROWS = 10


def heading_place(sheet: Sheet) -> int | None:
    rows = enumerate(sheet.rows[:_SEARCHED_ROWS])
    return next(
        (at for at, row in rows if _HEADINGS.match("|".join(map(name_key, row.cells)))), None
    )


def tagged_items(rows: list[Row]) -> Iterator[Incoming]:
    return with_holdings(map(_item, _by_record(rows)))


def _by_record(rows: list[Row]) -> Iterator[list[Row]]:
    """The record's id stands on each of its rows, or only on the first."""
    group: list[Row] = []
    for row in rows:
        if group and row.cell(0) not in ("", group[0].cell(0)):
            yield group
            group = []
        group.append(row)
    if group:
        yield group


def _item(rows: list[Row]) -> Incoming:
    raw = b"".join(csv_line(row.cells) for row in rows)
    item = Incoming(_("Row {number}").format(number=rows[0].number), raw)
    leader = next((row.cell(4) for row in rows if row.cell(1).upper() == "LDR"), "")
    fields = [_field(row) for row in rows if row.cell(4) and row.cell(1).upper() not in ("", "LDR")]
    try:
        item.record = make_record(leader, fields, item.notes)
    except DamagedError as error:
        item.failure = str(error)
    return item


def _field(row: Row) -> Field:
    tag, value = whole_number(row.cell(1)).zfill(3)[:3], " ".join(row.cell(4).splitlines())
    if tag.startswith("00"):
        return parse_field(tag, value)
    indicators = "".join(row.cell(place)[:1] or "#" for place in (2, 3))
    # The doubled mark is how the text reader knows INLISLite's padded values.
    return parse_field(tag, f"{indicators}${value if value.startswith('$') else '$a' + value}")
