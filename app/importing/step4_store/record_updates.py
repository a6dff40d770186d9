"""What "Update it from the file" does to a record and its copies."""

from collections.abc import Collection, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.barcodes import DIGITS
from app.catalogue.derived import number_of
from app.catalogue.lists import entries
from app.catalogue.profile import profile
from app.common.clashes import Referee
from app.common.i18n import _
from app.exporting.catalogue_export import outgoing
from app.formats.incoming_item import Incoming, IncomingCopy, OwnRowSays, RowSays
from app.formats.marc.holdings import HOLDINGS_TAGS
from app.formats.spreadsheets.catalogue_sheet import COPY_MEANINGS, cells_of, parts_of_cell
from app.formats.spreadsheets.column_meanings import LABELS
from app.formats.spreadsheets.export_stamp import digest
from app.importing.step3_decide.changes_here import ChangesHere
from app.importing.step3_decide.older_file import Comparison
from app.importing.step4_store.copy_updates import DETAIL_OF_MEANING, revise_copy
from app.importing.step4_store.new_records import Store
from app.importing.step4_store.row_updates import revised
from app.marc.book.classes import read_class
from app.marc.call_number import with_call_number
from app.marc.merging import shown, slot_name, slots_of
from app.marc.record import Field, Record
from app.marc.summary import summarise
from app.marc.thesis import department_of, level_of
from app.models.copies import CopyRow, code_key
from app.models.library import Library
from app.models.records import RecordRow

_ADDED_BY_EXPORT = (*HOLDINGS_TAGS, "866", "942")
_NOT_DESCRIPTION = frozenset({*COPY_MEANINGS, "copies", "record_number"})


def _basis(record: Record) -> tuple[object, ...]:
    """What a call number is made from."""
    summary = summarise(record)
    thesis = (level, department_of(record), summary.year) if (level := level_of(record)) else ()
    return (read_class(record), summary.heading[:3].casefold(), *thesis)


class Updater:
    def __init__(self, library: Library, session: Session, store: Store, referee: Referee) -> None:
        self._library, self._session, self._store = library, session, store
        self._referee, self._issuer = referee, profile(library).issuer
        self._types = {entry.id: entry for entry in entries(library, "type")}
        self.changes_here = ChangesHere(session)

    def replacement(self, item: Incoming, row: RecordRow, record: Record) -> Record:
        """The file's record, but with what was changed here and the number that is on the spine."""
        present = Record.from_stored(row.marc)
        if _description(record) == _description(present):
            return present
        record = self._sparing_changes_here(item, row, record)
        if _description(record) == _description(present):
            return present
        if not row.call_number or self._their_number(item, row, record) == row.call_number:
            return record
        ours = number_of(present, self._order(row))
        if ours.mark:
            return with_call_number(record, ours.class_number, ours.mark)
        return with_call_number(record, "", ours.whole)

    def revision(self, item: Incoming, row: RecordRow, theirs: Record) -> tuple[Record, set[str]]:
        """Our record with the cells that were edited in the row, and their meanings."""
        assert item.says
        says, present = item.says, Record.from_stored(row.marc)
        (ours,) = outgoing(self._library, self._session, [row.id])
        cells = cells_of(ours)
        changed = self._edited(item, row, says, cells)
        if not changed:
            return present, changed
        if says.own:
            theirs = self._with_edits(row, says, says.own, cells, changed)
        record = revised(ours, present, theirs, changed, self._issuer, says)
        if not (says.own and says.own.exported):
            record = self._sparing_changes_here(item, row, record)
        if "call_number" in changed:
            number = self._their_number(item, row, theirs)
            if number and not row.call_number:
                record = with_call_number(record, "", number)
        if row.call_number and _basis(record) != _basis(present):
            remark = _("Its call number is still {number}. Open it if it needs another now.")
            item.notes.append(remark.format(number=row.call_number))
        is_moved = item.home != (row.collection_id, row.material_type_id)
        if is_moved and changed & {"type", "collection"}:
            item.notes.append(_("It keeps its type and collection. Change those in its form."))
        return record, changed

    def _edited(
        self, item: Incoming, row: RecordRow, says: RowSays, cells: dict[str, str]
    ) -> set[str]:
        comparison = Comparison(
            self._referee, item, row.title, says.own.exported if says.own else None
        )
        changed = {"note"} if says.own and set(says.unmapped) - {*_notes_of(cells)} else set()
        for name, text in says.cells.items():
            ours = cells.get(name, "")
            if name in _NOT_DESCRIPTION or not comparison.is_edited(name, ours, text):
                continue
            # A file never changes these, so there is nothing to choose.
            is_fixed = name in ("type", "collection") or (name == "call_number" and ours)
            if is_fixed or comparison.applies(name, _(LABELS.get(name, name)), ours, text):
                changed.add(name)
        if "subtitle" in changed:
            changed.add("title")
        if "department_code" in changed and says.cells["department_code"]:
            changed.add("department")
        return changed

    def _with_edits(
        self,
        row: RecordRow,
        says: RowSays,
        own: OwnRowSays,
        cells: dict[str, str],
        changed: set[str],
    ) -> Record:
        """Several cells may make one field, and those that lag behind must not come along."""
        edits = {name: says.cells[name] for name in changed & says.cells.keys()}
        if "department" in changed:
            edits |= {name: says.cells.get(name, "") for name in ("department", "department_code")}
        more = [note for note in says.unmapped if note not in _notes_of(cells | edits)]
        return own.describe(cells | edits, self._types[row.material_type_id], more)

    def _sparing_changes_here(self, item: Incoming, row: RecordRow, record: Record) -> Record:
        comparison, asked = Comparison(self._referee, item, row.title), set()

        def takes_the_file(slot: str, ours: Sequence[Field], theirs: Sequence[Field]) -> bool:
            asked.add(slot)
            # Codes follow the words that they stand for, and the number is settled apart.
            if slot < "010" or slot == "084" or slot in _ADDED_BY_EXPORT:
                return False
            return comparison.takes_the_file(slot_name(slot), shown(ours), shown(theirs))

        spared = self.changes_here.spared(row, record, takes_the_file, item.says)
        kept, given = _description(spared), _description(record)
        slots = sorted(s for s in kept.keys() | given.keys() if kept.get(s) != given.get(s))
        if names := [slot_name(s) for s in slots if s >= "010" and s != "084" and s not in asked]:
            remark = _("What was changed in the library is kept: {what}.")
            item.notes.append(remark.format(what=", ".join(dict.fromkeys(names))))
        return spared

    def revise_copies(self, item: Incoming, row: RecordRow) -> bool:
        """Those that the row names by barcode. False if nothing differed."""
        assert item.says
        is_changed = False
        for theirs in item.copies:
            if copy := self.copy_known_as(row, theirs.barcode):
                is_changed |= self.revise_copy(item, row, copy, theirs, item.says.cells.keys())
        return is_changed

    def revise_copy(
        self,
        item: Incoming,
        row: RecordRow,
        copy: CopyRow,
        theirs: IncomingCopy,
        meanings: Collection[str],
    ) -> bool:
        own = item.says.own if item.says else None
        codes = (theirs.barcode, theirs.barcode.zfill(DIGITS))
        exported = (
            next(filter(None, (own.copies.get(digest(c)) for c in codes)), None) if own else None
        )
        changed = set()
        if not exported:
            names = self.changes_here.of_copy(row.id, copy.barcode, is_ours=bool(own))
            changed = {m for m, name in DETAIL_OF_MEANING.items() if name in names} | names
        about = f"{row.title} ({copy.barcode})"
        comparison = Comparison(self._referee, item, about, exported, changed)
        on_spine = copy.call_number or row.call_number
        is_stated = theirs.call_number and not item.describes_a_copy
        if is_stated and comparison.is_edited("copy_call_number", on_spine, theirs.call_number):
            self._keeps(item, on_spine, theirs.call_number)
        return revise_copy(self._library, copy, theirs, meanings, comparison)

    def copy_known_as(self, row: RecordRow, barcode: str) -> CopyRow | None:
        """Also if it has had a new sticker since, or Excel took the zeros off our own."""
        keys = [code_key(barcode), code_key(barcode.zfill(DIGITS))] if barcode else []
        if keys and self._store.owner_of(barcode) != row.id:
            former = self.changes_here.former_barcodes(row.id)
            keys += [former[key] for key in keys if key in former]
        for key in keys:
            if self._store.owner_of(key) == row.id:
                return self._session.scalar(select(CopyRow).filter_by(barcode_key=key))
        return None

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


def _description(record: Record) -> dict[str, list[Field]]:
    return {slot: some for slot, some in slots_of(record).items() if slot not in _ADDED_BY_EXPORT}


def _notes_of(cells: dict[str, str]) -> list[str]:
    return parts_of_cell(cells["notes"])
