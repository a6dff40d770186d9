"""The members as a spreadsheet of our own."""

from app.common.member_details import MemberDetails
from app.formats.spreadsheets import export_stamp
from app.formats.spreadsheets.export_stamp import Exported

# In English whatever the window's language: `Sarjana` is Master in Malay, Bachelor in Indonesian.
COLUMNS = {
    "card": ("Member number", 16),
    "name": ("Name", 36),
    "category_id": ("Category", 14),
    "programme": ("Programme", 24),
    "intake": ("Intake", 10),
    "phone": ("Phone", 16),
    "email": ("Email", 28),
    "address": ("Address", 30),
    "expires_on": ("Member until", 12),
    "note": ("Notes", 24),
    "particulars": ("Other details", 30),
}
"""By a field of `MemberDetails`: the heading and the width. Add new ones at the end."""
_NAMES = tuple(COLUMNS)


def member_cells(details: MemberDetails, category: str) -> dict[str, str]:
    return {name: str(getattr(details, name) or "") for name in COLUMNS} | {"category_id": category}


def member_stamp(cells: dict[str, str], member_id: int, library_id: str) -> str:
    return export_stamp.stamp([str(member_id), export_stamp.packed(_NAMES, cells)], library_id)


def read_member_stamp(text: str, library_id: str) -> tuple[int, Exported] | None:
    match export_stamp.parts_of(text, library_id):
        case [member_id, part] if member_id.isdecimal():
            return int(member_id), export_stamp.unpacked(_NAMES, part)
    return None
