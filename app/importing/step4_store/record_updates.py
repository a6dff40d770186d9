"""What "Update it from the file" does to a record and its copies."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.derived import number_of
from app.catalogue.profile import profile
from app.common.i18n import _
from app.exporting.catalogue_export import outgoing
from app.formats.incoming_item import Incoming
from app.importing.step4_store.new_records import Store
from app.importing.step4_store.row_updates import differing, revised
from app.marc.book.classes import read_class
from app.marc.call_number import with_call_number
from app.marc.record import Record
from app.marc.summary import summarise
from app.marc.thesis import department_of, level_of
from app.models.copies import CopyRow, CopyStatus, code_key
from app.models.library import Library
from app.models.records import RecordRow

_COPY_DETAILS = {
    **{name: name for name in ("volume", "location", "source", "price")},
    "received": "received_on",
    "copy_note": "note",
}
"""By a column's meaning."""


def _basis(record: Record) -> tuple[object, ...]:
    """What a call number is made from."""
    summary = summarise(record)
    thesis = (level, department_of(record), summary.year) if (level := level_of(record)) else ()
    return (read_class(record), summary.heading[:3].casefold(), *thesis)


class Updater:
    def __init__(self, library: Library, session: Session, store: Store) -> None:
        self._library, self._session, self._store = library, session, store
        self._issuer = profile(library).issuer

    def replacement(self, item: Incoming, row: RecordRow, record: Record) -> Record:
        """The whole of the file's record, but with the number that is on the spine."""
        if not row.call_number or self._their_number(item, row, record) == row.call_number:
            return record
        ours = number_of(Record.from_stored(row.marc), self._order(row))
        if ours.mark:
            return with_call_number(record, ours.class_number, ours.mark)
        return with_call_number(record, "", ours.whole)

    def revision(self, item: Incoming, row: RecordRow, theirs: Record) -> tuple[Record, set[str]]:
        """Our record with the row's differing cells, and the meanings of those cells."""
        assert item.says
        (ours,) = outgoing(self._library, self._session, [row.id])
        changed = differing(ours, item.says)
        record = Record.from_stored(row.marc)
        if not changed:
            return record, changed
        record = revised(ours, record, theirs, changed, self._issuer, item.says)
        if "call_number" in changed:
            number = self._their_number(item, row, theirs)
            if number and not row.call_number:
                record = with_call_number(record, "", number)
        if row.call_number and _basis(record) != _basis(Record.from_stored(row.marc)):
            remark = _("Its call number is still {number}. Open it if it needs another now.")
            item.notes.append(remark.format(number=row.call_number))
        is_moved = item.home != (row.collection_id, row.material_type_id)
        if is_moved and changed & {"type", "collection"}:
            item.notes.append(_("It keeps its type and collection. Change those in its form."))
        return record, changed

    def revise_copies(self, item: Incoming, row: RecordRow, changed: set[str]) -> bool:
        """Those that the row names by barcode. False if nothing differed."""
        assert item.says
        details = [name for meaning, name in _COPY_DETAILS.items() if meaning in changed]
        if not details and not changed & {"status", "copy_call_number"}:
            return False
        by_code = {code_key(copy.barcode): copy for copy in item.copies}
        is_changed = False
        for copy in self._session.scalars(select(CopyRow).filter_by(record_id=row.id)).all():
            if (theirs := by_code.get(copy.barcode_key)) is None:
                continue
            new = {
                name: value
                for name in details
                if (value := getattr(theirs, name)) != getattr(copy, name)
                and (value not in (None, "") or self._is_emptied(item, value))
            }
            if theirs.status and copy.status == CopyStatus.AVAILABLE:
                new["status"] = theirs.status
            if theirs.call_number not in ("", copy.call_number or row.call_number):
                self._keeps(item, copy.call_number or row.call_number, theirs.call_number)
            if new:
                is_changed = True
                for name, value in new.items():
                    setattr(copy, name, value)
        return is_changed

    def _is_emptied(self, item: Incoming, value: object) -> bool:
        """A price or date that could not be read is also None, but has left a remark."""
        return bool(item.says and item.says.is_ours and (value == "" or not item.notes))

    def _their_number(self, item: Incoming, row: RecordRow, record: Record) -> str:
        theirs = number_of(record, self._order(row)).whole
        if theirs not in ("", row.call_number):
            self._keeps(item, row.call_number, theirs)
        return theirs

    def _keeps(self, item: Incoming, ours: str, theirs: str) -> None:
        if ours:
            message = _("It keeps its call number {ours}; the file has {theirs}.")
            item.notes.append(message.format(ours=ours, theirs=theirs))

    def _order(self, row: RecordRow) -> str:
        return self._store.deriver.collections[row.collection_id].shelf_order
