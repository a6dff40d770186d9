"""Writing imported records and copies in bulk, inside the import's one transaction."""

import gc
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, NamedTuple

from sqlalchemy import insert, select
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from app.catalogue.barcodes import LONGEST_CODE, issue_barcodes
from app.catalogue.derived import Columns, Deriver, Indexed, add_to_index, place_key, reindex
from app.catalogue.draft import Draft
from app.catalogue.records import store_record
from app.catalogue.undo_leftovers import Leftovers
from app.common.i18n import _
from app.formats.incoming_item import LABELS, SHELVING, SPINE_LABEL, IncomingCopy
from app.marc.record import Record
from app.models.base import now
from app.models.copies import CopyRow, CopyStatus, code_key
from app.models.library import Library
from app.models.members import MemberRow
from app.models.records import RecordRow

BATCH = 500
_CACHE_KB = 48_000
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_MEMBER = 0
"""Stands for a record id where a code is on a member's card."""
_RECORD_COLUMNS = (
    *("id", "collection_id", "material_type_id", "created_at", "updated_at"),
    *("mark_origin", "used_unlisted_letter", "filing_key", *Columns._fields, "marc"),
)


class Home(NamedTuple):
    """What a copy needs to know of its record."""

    record_id: int
    collection_id: int
    call_number: str


def insert_rows(session: Session, table: str, columns: Sequence[str], rows: list[Any]) -> None:
    """Straight through the driver, which takes a third of the time."""
    if rows:
        marks = ", ".join("?" * len(columns))
        sql = f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({marks})"
        session.connection().exec_driver_sql(sql, rows)


@contextmanager
def tuned_for_bulk(session: Session) -> Iterator[None]:
    """Keep the growing indexes in memory, and run Python's garbage collector less often."""
    run = session.connection().exec_driver_sql
    cache, thresholds = run("PRAGMA cache_size").scalar_one(), gc.get_threshold()
    run(f"PRAGMA cache_size = -{_CACHE_KB}")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        with suppress(SQLAlchemyError):  # The failure that led here is the one to report.
            run(f"PRAGMA cache_size = {cache}")


class Store:
    """Gives ids at once and writes later, in batches. `finish` writes what is left."""

    def __init__(self, library: Library, session: Session, *, indexed: bool) -> None:
        self._library, self.deriver, self.leftovers = library, Deriver(library), Leftovers(session)
        self._session, self._indexed, self._now = session, indexed, now()
        self._stamp = f"{self._now:%Y-%m-%d %H:%M:%S}.000000"
        self._last_record_id = self._last_id("records")
        self.first_record_id = self._last_record_id + 1
        self.first_copy_id = self._last_id("copies") + 1
        self.copies_added = 0
        on_copies = session.execute(select(CopyRow.barcode_key, CopyRow.record_id))
        self._owners = dict.fromkeys(session.scalars(select(MemberRow.card_key)), _MEMBER)
        self._owners.update((row.barcode_key, row.record_id) for row in on_copies)
        for key in self.leftovers.barcodes:
            del self._owners[key]
        self._records: list[tuple[Any, ...]] = []
        self._index: list[Indexed] = []
        self._copies: list[dict[str, Any]] = []
        self._without_barcode: list[tuple[Home, IncomingCopy, int]] = []
        self._waiting: Counter[int] = Counter()
        self.changed: set[int] = set()

    def owner_of(self, barcode: str) -> int | None:
        return self._owners.get(code_key(barcode))

    @property
    def written_ids(self) -> list[int]:
        """Of the records that were added or changed."""
        return sorted({*self.changed, *range(self.first_record_id, self._last_record_id + 1)})

    def can_keep(self, barcode: str) -> bool:
        return not self._fault_of(barcode)

    def add_record(
        self, draft: Draft, columns: Columns, stored: str, copies: Sequence[IncomingCopy]
    ) -> tuple[int, list[str]]:
        """The new id, and notes on barcodes that could not be kept."""
        self.leftovers.give_way_to_title(columns.title_key, columns.shelf_key)
        self._last_record_id = record_id = self._last_record_id + 1
        kinds = (record_id, draft.collection_id, draft.material_type_id)
        self._records.append((*kinds, self._stamp, self._stamp, "", 0, "", *columns, stored))
        home = Home(record_id, draft.collection_id, columns.call_number)
        notes = self._add_copies(home, copies, Counter()) if copies else []
        numbers = [columns.call_number]
        for copy in copies:
            if self.owner_of(copy.barcode) == record_id:
                numbers.append(copy.barcode)
            if copy.call_number not in numbers:
                numbers.append(copy.call_number)
        self._index.append(Indexed(record_id, draft.record, numbers))
        if len(self._records) >= BATCH:
            self.flush()
        return record_id, notes

    def row(self, record_id: int) -> RecordRow:
        self.flush()
        return self._session.get_one(RecordRow, record_id)

    def replace_record(self, row: RecordRow, record: Record) -> None:
        """Refused as a form's save would be."""
        draft = Draft(record, row.collection_id, row.material_type_id, row.id)
        self.leftovers.give_way_to_title("", self.deriver.columns(draft).shelf_key)
        self.flush()
        store_record(self._library, self._session, row, draft, self.deriver)
        self.changed.add(row.id)

    def copy_count(self, row: RecordRow) -> int:
        return len(self._copy_numbers(row)) + self._waiting[row.id]

    def add_copies(self, row: RecordRow, copies: Sequence[IncomingCopy]) -> list[str]:
        last: Counter[str] = Counter()
        numbered = self._copy_numbers(row)
        if self._waiting[row.id]:
            waiting = self._without_barcode
            numbered += [(c.volume, n) for home, c, n in waiting if home.record_id == row.id]
        for volume, number in numbered:
            last[volume] = max(last[volume], number)
        self.changed.add(row.id)
        return self._add_copies(Home(row.id, row.collection_id, row.call_number), copies, last)

    def flush(self) -> None:
        self.leftovers.clear_away()
        insert_rows(self._session, "records", _RECORD_COLUMNS, self._records)
        if self._indexed and self._index:
            add_to_index(self._session, self._index)
        if self._copies:
            self._session.connection().execute(insert(CopyRow), self._copies)
        self._records, self._index, self._copies = [], [], []

    def finish(self) -> None:
        """Barcodes are issued last, so that none takes a number that the file has further on."""
        self.flush()
        barcodes = issue_barcodes(self._session, len(self._without_barcode))
        found_by: dict[int, str] = {}
        for (home, copy, number), barcode in zip(self._without_barcode, barcodes, strict=True):
            self._copies.append(self._copy_row(home, copy, number, barcode))
            found_by[home.record_id] = f"{found_by.get(home.record_id, '')} {barcode}"
            if len(self._copies) >= BATCH:
                self.flush()
        self.flush()
        if self._indexed and found_by:
            sql = "UPDATE record_search SET numbers = numbers || ? WHERE rowid = ?"
            rows = [(text, record_id) for record_id, text in found_by.items()]
            self._session.connection().exec_driver_sql(sql, rows)
        for record_id in self.changed if self._indexed else ():
            reindex(self._session, record_id)

    def _add_copies(
        self, home: Home, copies: Sequence[IncomingCopy], last: Counter[str]
    ) -> list[str]:
        notes = []
        for copy in copies:
            if copy.barcode and (fault := self._fault_of(copy.barcode)):
                notes.append(fault.format(barcode=copy.barcode))
                was = _("Old barcode: {barcode}").format(barcode=copy.barcode)
                copy = replace(copy, barcode="", note=f"{copy.note} {was}".strip())
            last[copy.volume] += 1
            self.copies_added += 1
            if copy.barcode:
                self.leftovers.give_way_to_code(code_key(copy.barcode))
                self._owners[code_key(copy.barcode)] = home.record_id
                self._copies.append(self._copy_row(home, copy, last[copy.volume], copy.barcode))
            else:
                self._without_barcode.append((home, copy, last[copy.volume]))
                self._waiting[home.record_id] += 1
        return notes

    def _fault_of(self, barcode: str) -> str:
        if len(barcode) > LONGEST_CODE:
            return _("The barcode {barcode} is too long, so this copy has a new one.")
        if self.owner_of(barcode) is not None:
            return _("The barcode {barcode} is already in use, so this copy has a new one.")
        return ""

    def _copy_row(
        self, home: Home, copy: IncomingCopy, number: int, barcode: str
    ) -> dict[str, Any]:
        """A copy that brings its barcode is labelled and shelved, unless the file says not."""
        own_number = "" if copy.call_number == home.call_number else copy.call_number
        details = dict(vars(copy))
        waiting_for = details.pop("waiting_for")
        waits = waiting_for.split(", ") if copy.barcode else [LABELS, SHELVING]
        in_use = CopyStatus.PROCESSING if SHELVING in waits else CopyStatus.AVAILABLE
        order = self.deriver.collections[home.collection_id].shelf_order
        return {
            **details,
            "record_id": home.record_id,
            "barcode": barcode,
            "barcode_key": code_key(barcode),
            "status": copy.status or in_use,
            "copy_number": number,
            "call_number": own_number,
            "shelf_key": place_key(own_number, order),
            "keeps_sticker": LABELS not in waits,
            "labelled_at": None if LABELS in waits or SPINE_LABEL in waits else self._now,
            "created_at": self._now,
        }

    def _copy_numbers(self, row: RecordRow) -> list[tuple[str, int]]:
        self.leftovers.give_way_to_copies_of(row.id)
        query = select(CopyRow.volume, CopyRow.copy_number).where(CopyRow.record_id == row.id)
        return [(copy.volume, copy.copy_number) for copy in self._session.execute(query)]

    def _last_id(self, table: str) -> int:
        sql = "SELECT seq FROM sqlite_sequence WHERE name = ?"
        return self._session.connection().exec_driver_sql(sql, (table,)).scalar() or 0
