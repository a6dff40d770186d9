"""The list of members as a spreadsheet, which Panggil can import again."""

import codecs
from collections.abc import Sequence
from pathlib import Path

from sqlalchemy import select

from app.common.errors import RefusedError
from app.common.files import replacing
from app.common.i18n import _, ngettext
from app.formats.spreadsheets.sheet_writer import Tab, csv_line, write_workbook
from app.models.library import Library
from app.models.members import CategoryRow, MemberRow

# In English whatever the window's language: `Sarjana` is Master in Malay, Bachelor in Indonesian.
_COLUMNS = {
    "Member number": (MemberRow.card, 16),
    "Name": (MemberRow.name, 36),
    "Category": (CategoryRow.name, 14),
    "Programme": (MemberRow.programme, 24),
    "Intake": (MemberRow.intake, 10),
    "Phone": (MemberRow.phone, 16),
    "Email": (MemberRow.email, 28),
    "Address": (MemberRow.address, 30),
    "Member until": (MemberRow.expires_on, 12),
    "Notes": (MemberRow.note, 24),
    "Other details": (MemberRow.particulars, 30),
}


def export_members(
    library: Library, path: Path, format_name: str, member_ids: Sequence[int] | None = None
) -> int:
    """By name; without `member_ids`, everyone. Gives how many were written."""
    if format_name not in ("xlsx", "csv"):
        raise RefusedError(_("Members are exported as xlsx or csv."))
    query = select(MemberRow.id, *(column for column, _width in _COLUMNS.values()))
    query = query.join(CategoryRow).where(MemberRow.erased_on.is_(None))
    wanted = None if member_ids is None else set(member_ids)
    with library.reading() as session:
        rows = [
            [str(value or "") for value in values]
            for key, *values in session.execute(query.order_by(MemberRow.search_key))
            if wanted is None or key in wanted
        ]
    with replacing(path) as file:
        if format_name == "csv":
            file.write(codecs.BOM_UTF8 + b"".join(map(csv_line, [list(_COLUMNS), *rows])))
        else:
            widths = [width for _column, width in _COLUMNS.values()]
            write_workbook(file, [Tab(_("Members"), list(_COLUMNS), widths, rows)])
    return len(rows)


def members_written_line(count: int, file_name: str) -> str:
    line = ngettext(
        "{count} member was written to {file}.", "{count} members were written to {file}.", count
    )
    return line.format(count=count, file=file_name)
