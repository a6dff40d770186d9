"""What a row of a list can say about its record, beyond what any MARC record says."""

import re
from functools import cached_property

from sqlalchemy.orm import Session

from app.catalogue.derived import Columns, text_key
from app.common.i18n import _
from app.exporting.record_numbers import records_by_number
from app.formats.incoming_item import Incoming, RowSays
from app.importing.step2_match.record_matcher import Matcher
from app.importing.step2_match.same_book import identity
from app.importing.step4_store.new_records import Store
from app.marc.book import read_book
from app.marc.record import Record
from app.models.records import RecordRow

_LEAST_LIKENESS = 75
"""Of a title and its correction, out of 100."""
_NUMERAL = re.compile(r"\d+|\b[ivx]+\b")


class RowMatcher:
    def __init__(self, session: Session, store: Store, matcher: Matcher) -> None:
        self._session, self._store, self._matcher = session, store, matcher
        self._serials: dict[str, dict[int, str]] = {}
        """By title: the ISSN of each."""
        self._left = frozenset(store.leftovers.titles)

    @cached_property
    def _by_number(self) -> dict[str, list[int]]:
        return records_by_number(self._session)

    def by_number(self, says: RowSays, title_key: str) -> int | None:
        """A row that was copied to start a new title has its model's number, but not its title."""
        if not says.record_number:
            return None
        numbered = self._by_number.get(says.record_number, ())
        free = [key for key in numbered if key not in self._matcher.seen and key not in self._left]
        if free and not says.shares_its_number:
            return free[0]
        return next((key for key in free if self._store.row(key).title_key == title_key), None)

    def by_barcode(self, item: Incoming, columns: Columns) -> int | None:
        """One title on one barcode is one book, whatever else has been retyped."""
        namesakes = self._matcher.titled(columns.title_key)
        owners = {copy: self._store.owner_of(copy.barcode) or 0 for copy in item.copies}
        for owner in dict.fromkeys(owners.values()):
            is_free = owner and owner not in self._matcher.seen
            if is_free and (owner in namesakes or self._is_corrected(item, columns, owner)):
                return owner
        if held := [copy for copy, owner in owners.items() if owner in namesakes]:
            item.copies = [copy for copy in item.copies if copy not in held]
            item.notes.append(_("Some of its barcodes are on another record with this title."))
        return None

    def serial_of(self, record: Record, title_key: str) -> int | None:
        """The library's own record of the serial that a row lists an issue of."""
        issn = text_key(read_book(record).issn)
        if title_key not in self._serials:
            titled = self._matcher.titled(title_key)
            ours = ((key, Record.from_stored(self._store.row(key).marc)) for key in titled)
            self._serials[title_key] = {
                key: text_key(read_book(one).issn) for key, one in ours if one.leader[7] == "s"
            }
        serials = self._serials[title_key].items()
        return next((key for key, known in serials if known == issn or not (known and issn)), None)

    def is_another_book(self, item: Incoming, record_id: int) -> bool:
        """`Kelas: 8` is not `Kelas: 7`, though the title, author and year be the same."""
        assert item.record and item.says
        ours = read_book(Record.from_stored(self._store.row(record_id).marc))
        series = {text_key(ours.series), text_key(read_book(item.record).series)}
        headings = {note.partition(": ")[0] for note in ours.notes}
        known = set(map(text_key, ours.notes))
        return len(series - {""}) > 1 or any(
            note.partition(": ")[0] in headings and text_key(note) not in known
            for note in item.says.unmapped
        )

    def _is_corrected(self, item: Incoming, columns: Columns, record_id: int) -> bool:
        """Two lists may each have a barcode 001, so the rest of the row must bear it out."""
        from rapidfuzz import fuzz

        assert item.record
        row: RecordRow = self._store.row(record_id)
        if row.mark and row.call_number == columns.call_number:
            return True
        authors = {identity(one).author for one in (Record.from_stored(row.marc), item.record)}
        return (
            len(authors - {""}) <= 1
            and _NUMERAL.findall(row.title_key) == _NUMERAL.findall(columns.title_key)
            and fuzz.ratio(row.title_key, columns.title_key) >= _LEAST_LIKENESS
        )
