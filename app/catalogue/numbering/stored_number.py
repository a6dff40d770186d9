"""Whether a saved record's number still fits it, as she corrects its author."""

from dataclasses import dataclass

from app.catalogue.collections import collection
from app.catalogue.draft import Draft
from app.catalogue.numbering.marker import Marker, Misfit
from app.catalogue.old_labels import labelled_copies
from app.common.errors import RefusedError
from app.cutter.mark_reading import name_part
from app.marc.record import Record
from app.marc.summary import summarise
from app.models.library import Library
from app.models.records import RecordRow


@dataclass(frozen=True)
class StoredNumber:
    record: Record
    call_number: str
    mark: str
    origin: str
    has_label: bool
    """A number that came with the record is taken to be on the book."""
    is_misfit: bool

    @property
    def heading(self) -> str:
        return summarise(self.record).heading


def stored_number(library: Library, record_id: int | None) -> StoredNumber | None:
    """None for a record that is not saved, or has no mark."""
    with library.reading() as session:
        row = session.get(RecordRow, record_id) if record_id else None
        if row is None or not row.mark:
            return None
        home = collection(library, row.collection_id)
        about = (row.author, row.title, row.mark, row.mark_origin, row.filing_key)
        return StoredNumber(
            Record.from_stored(row.marc),
            row.call_number,
            row.mark,
            row.mark_origin,
            not row.mark_origin or bool(labelled_copies(session, row.id)),
            Marker(library).misfit(home, *about) is Misfit.NAME,
        )


def is_outgrown(library: Library, stored: StoredNumber, draft: Draft) -> bool:
    """Whether the author that `draft` now has calls for another mark than the stored one."""
    summary = summarise(draft.record)
    if summary.heading == stored.heading:
        return False
    home, marker = collection(library, draft.collection_id), Marker(library)
    try:
        new = name_part(marker.propose(home, draft.record, draft.record_id).mark)
    except RefusedError:
        return False
    if name_part(stored.mark).startswith(new):
        return False
    if (
        marker.misfit(home, summary.author, summary.title, stored.mark, stored.origin)
        is Misfit.NAME
    ):
        return True
    try:
        return new != name_part(marker.propose(home, stored.record, draft.record_id).mark)
    except RefusedError:
        return False
