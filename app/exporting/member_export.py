"""The list of members as a spreadsheet, which Panggil can import again."""

import codecs
from collections.abc import Sequence
from pathlib import Path

from sqlalchemy import select

from app.common.errors import RefusedError
from app.common.files import replacing
from app.common.i18n import _, ngettext
from app.common.member_details import MemberDetails
from app.formats.spreadsheets import export_stamp
from app.formats.spreadsheets.member_sheet import COLUMNS, member_cells, member_stamp
from app.formats.spreadsheets.sheet_writer import Tab, csv_line, write_workbook
from app.models.library import Library
from app.models.members import CategoryRow, MemberRow
from app.models.settings import library_id

_HEADINGS = [*(heading for heading, _width in COLUMNS.values()), export_stamp.HEADING]
_WIDTHS = [*(width for _heading, width in COLUMNS.values()), 12]


def export_members(
    library: Library, path: Path, format_name: str, member_ids: Sequence[int] | None = None
) -> int:
    """By name; without `member_ids`, everyone. Gives how many were written."""
    if format_name not in ("xlsx", "csv"):
        raise RefusedError(_("Members are exported as xlsx or csv."))
    columns = (getattr(MemberRow, name) for name in COLUMNS)
    query = select(MemberRow.id, CategoryRow.name, *columns).join(CategoryRow)
    query = query.where(MemberRow.erased_on.is_(None)).order_by(MemberRow.search_key)
    wanted, rows = None if member_ids is None else set(member_ids), []
    with library.reading() as session:
        owner = library_id(session)
        for key, category, *values in session.execute(query):
            if wanted is None or key in wanted:
                details = MemberDetails(**dict(zip(COLUMNS, values, strict=True)))
                cells = member_cells(details, category)
                rows.append([*cells.values(), member_stamp(cells, key, owner)])
    with replacing(path) as file:
        if format_name == "csv":
            file.write(codecs.BOM_UTF8 + b"".join(map(csv_line, [_HEADINGS, *rows])))
        else:
            write_workbook(file, [Tab(_("Members"), _HEADINGS, _WIDTHS, rows)])
    return len(rows)


def members_written_line(count: int, file_name: str) -> str:
    line = ngettext(
        "{count} member was written to {file}.", "{count} members were written to {file}.", count
    )
    return line.format(count=count, file=file_name)
