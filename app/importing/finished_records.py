"""A few of the records that an import would make, in words, for her to recognise."""

from typing import NamedTuple

from sqlalchemy.orm import Session

from app.common.i18n import _, ngettext
from app.common.member_details import MemberDetails
from app.exporting.catalogue_export import outgoing
from app.formats.spreadsheets.catalogue_sheet import cells_of
from app.formats.spreadsheets.column_meanings import LABELS
from app.models.library import Library

_SHOWN = ("author", "other_authors", "level", "department", "supervisors", "publisher", "year")
_MOST_BARCODES = 2


class FinishedRecord(NamedTuple):
    kind: str
    """Its type of material; empty for a member."""
    number: str
    """Its call number, or the member's."""
    title: str
    details: list[tuple[str, str]]
    """Each after its label."""


def finished_member(member: MemberDetails) -> FinishedRecord:
    cells = {
        "department": member.programme,
        "phone": member.phone,
        "email": member.email,
        "address": member.address,
    }
    details = [(_(LABELS[meaning]), text) for meaning, text in cells.items() if text]
    return FinishedRecord("", member.card or _("Gets a new number"), member.name, details)


def finished_title(library: Library, session: Session, record_id: int) -> FinishedRecord:
    (item,) = outgoing(library, session, [record_id])
    cells = cells_of(item)
    # A thesis's publisher is the library's own university, which no row says.
    shown = [m for m in _SHOWN if cells[m] and (m, item.filed.form) != ("publisher", "thesis")]
    details = [(_(LABELS[meaning]), cells[meaning].replace(" | ", "; ")) for meaning in shown]
    if count := len(item.copies):
        barcodes = ", ".join(copy.barcode for copy in item.copies[:_MOST_BARCODES])
        copies = ngettext("{count} copy", "{count} copies", count).format(count=count)
        details.append((copies, barcodes + ", …" * (count > _MOST_BARCODES)))
    return FinishedRecord(item.filed.material_type, item.call_number, item.title, details)
