"""A few of the records that an import would make, in words, for her to recognise."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy.orm import Session

from app.common.i18n import _, ngettext
from app.exporting.catalogue_export import outgoing
from app.formats.outgoing_item import Outgoing
from app.formats.spreadsheets.catalogue_sheet import cells_of
from app.formats.spreadsheets.column_meanings import LABELS
from app.models.library import Library

_SHOWN = ("author", "other_authors", "level", "department", "supervisors", "publisher", "year")
_MOST_BARCODES = 2


class FinishedRecord(NamedTuple):
    kind: str
    call_number: str
    title: str
    details: list[tuple[str, str]]
    """Each after its label."""


def finished_records(
    library: Library, session: Session, ids: Sequence[int]
) -> list[FinishedRecord]:
    """The first, the middle one and the last, since a list often changes as it goes on."""
    chosen = list(dict.fromkeys((ids[0], ids[len(ids) // 2], ids[-1]))) if ids else []
    return [_described(item) for item in outgoing(library, session, chosen)]


def _described(item: Outgoing) -> FinishedRecord:
    cells = cells_of(item)
    # A thesis's publisher is the library's own university, which no row says.
    shown = [m for m in _SHOWN if cells[m] and (m, item.filed.form) != ("publisher", "thesis")]
    details = [(_(LABELS[meaning]), cells[meaning].replace(" | ", "; ")) for meaning in shown]
    if count := len(item.copies):
        barcodes = ", ".join(copy.barcode for copy in item.copies[:_MOST_BARCODES])
        copies = ngettext("{count} copy", "{count} copies", count).format(count=count)
        details.append((copies, barcodes + ", …" * (count > _MOST_BARCODES)))
    return FinishedRecord(item.filed.material_type, item.call_number, item.title, details)
