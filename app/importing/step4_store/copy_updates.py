"""What a file may change in a copy that the library has."""

from collections.abc import Collection
from dataclasses import replace

from app.catalogue.copies import COPY_DETAIL_NAMES, copy_of, set_condition, update_copy
from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.incoming_item import IncomingCopy
from app.formats.spreadsheets.catalogue_sheet import copy_cells
from app.importing.step3_decide.older_file import Comparison
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library

DETAIL_OF_MEANING = {
    **{name: name for name in ("volume", "location", "source", "price")},
    "received": "received_on",
    "ordered": "ordered_on",
    "copy_note": "note",
}
_OUT_OF_USE = (CopyStatus.LOST, CopyStatus.DAMAGED)


def revise_copy(
    library: Library,
    row: CopyRow,
    theirs: IncomingCopy,
    meanings: Collection[str],
    comparison: Comparison,
) -> bool:
    """By the columns in `meanings`. False if nothing changed.

    Only a cell that we exported can be emptied.
    """
    present = copy_of(row).details
    condition = row.status if row.status in _OUT_OF_USE else ""
    values = {name: getattr(present, name) for name in DETAIL_OF_MEANING.values()}
    ours, given = copy_cells(IncomingCopy(status=condition, **values)), copy_cells(theirs)
    says = comparison.item.says
    may_empty = bool(says and says.own)

    def applies(meaning: str, what: str, *, may_be_empty: bool) -> bool:
        is_stated = meaning in meanings and bool(given[meaning] or may_be_empty)
        return is_stated and comparison.applies(meaning, what, ours[meaning], given[meaning])

    new = {
        name: getattr(theirs, name)
        for meaning, name in DETAIL_OF_MEANING.items()
        if applies(meaning, _(COPY_DETAIL_NAMES[name]), may_be_empty=may_empty)
    }
    if new:
        update_copy(library, row.id, replace(present, **new))
    if not applies("status", _("Condition"), may_be_empty=bool(comparison.exported)):
        return bool(new)
    try:
        set_condition(library, row.id, theirs.status or CopyStatus.AVAILABLE)
    except RefusedError as error:
        comparison.item.notes.append(f"{row.barcode}: {error}")
        return bool(new)
    return True
