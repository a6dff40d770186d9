"""Rows that describe a copy and only name its title, as in SLiMS's file of items."""

import re
from typing import Any

from app.catalogue.derived import place_key, text_key
from app.formats.incoming_item import IncomingCopy
from app.importing.step4_store.new_records import Store
from app.marc.record import Record
from app.models.base import now
from app.models.copies import CopyRow, CopyStatus
from app.models.records import RecordRow

_DETAILS = ("volume", "location", "source", "price", "received_on", "note")
_BARE_TAGS = frozenset({"008", "084", "245"})


def is_bare(record: Record) -> bool:
    """Only a title and its number, as a row about a copy leaves it."""
    return all(field.tag in _BARE_TAGS for field in record.fields)


def book_key(title_key: str, call_number: str) -> tuple[str, str]:
    """Copies of one book share its class and its author's letters; the rest may count copies."""
    found = re.match(r"[^a-z]*[a-z]{0,3}", text_key(call_number))
    return title_key, found[0].replace(" ", "") if found else ""


def complete_copy(store: Store, theirs: IncomingCopy, copy: CopyRow, record: RecordRow) -> bool:
    """Give the row's details to a copy that the file of titles only named. False if it has none."""
    new = {name: value for name in _DETAILS if (value := getattr(theirs, name)) not in (None, "")}
    if theirs.status and copy.status == CopyStatus.AVAILABLE:
        new["status"] = theirs.status
    new |= _number_on_its_spine(store, theirs, copy, record)
    for name, value in new.items():
        setattr(copy, name, value)
    if "call_number" in new:
        store.changed.add(record.id)
    return bool(new)


def has_no_details(copy: CopyRow) -> bool:
    return all(getattr(copy, name) in (None, "") for name in _DETAILS)


def _number_on_its_spine(
    store: Store, theirs: IncomingCopy, copy: CopyRow, record: RecordRow
) -> dict[str, Any]:
    """The old program's number is on the book, unless we have since printed one of our own."""
    relabelled = bool(record.mark_origin) and copy.labelled_at is not None
    if copy.call_number or relabelled or theirs.call_number in ("", record.call_number):
        return {}
    order = store.deriver.collections[record.collection_id].shelf_order
    return {
        "call_number": theirs.call_number,
        "shelf_key": place_key(theirs.call_number, order),
        "labelled_at": copy.labelled_at or now(),
    }
