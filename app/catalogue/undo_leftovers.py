"""What an undo moved to the trash, and nobody has touched since.

It holds nobody's work, so it gives way when its barcodes or its numbers are wanted again: an
import that was undone for a wrong column must be possible a second time.
"""

from collections import defaultdict

from sqlalchemy.orm import Session

from app.catalogue.derived import remove_from_index
from app.models.library import driver_of
from app.models.log import log
from app.models.quick_reads import quick_rows

_LEFT = """
    FROM operations CROSS JOIN operation_changes ON operation_id = operations.id
    AND table_name = '{0}' CROSS JOIN {0} ON {0}.id = row_id
    WHERE undone_at IS NOT NULL AND {0}.trashed_at IS NOT NULL
"""
_TITLES = f"""
    SELECT records.id, title_key, shelf_key {_LEFT.format("records")}
    AND NOT EXISTS (SELECT 1 FROM log WHERE record_id = records.id AND log.id > last_log_id)
"""
_COPIES = f"""
    SELECT copies.id, copies.record_id {_LEFT.format("copies")}
    AND NOT EXISTS (
        SELECT 1 FROM log WHERE log.record_id = copies.record_id AND log.id > last_log_id
        AND json_extract(detail, '$.barcode') = barcode
    )
"""
_CODES = "SELECT id, record_id, barcode_key FROM copies WHERE record_id >= ? OR id >= ?"


def leftover_copies(session: Session) -> dict[int, int]:
    """The titles of those that went to the trash alone, by the copy's id."""
    return dict(quick_rows(session, _COPIES))


class Leftovers:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._copies = leftover_copies(session)
        self._by_key: dict[tuple[str, str], list[int]] = defaultdict(list)
        self.titles: set[int] = set()
        self._leaving: list[int] = []
        for record_id, title_key, shelf_key in quick_rows(session, _TITLES):
            self.titles.add(record_id)
            self._by_key["title", title_key].append(record_id)
            self._by_key["place", shelf_key].append(record_id)
        self._copies_by_title: dict[int, list[int]] = defaultdict(list)
        for copy_id, record_id in self._copies.items():
            self._copies_by_title[record_id].append(copy_id)
        self.barcodes = self._barcodes() if self.titles or self._copies else {}
        """The copy and its title, by the barcode's key."""

    def _barcodes(self) -> dict[str, tuple[int, int]]:
        firsts = (min(ids, default=1 << 62) for ids in (self.titles, self._copies))
        return {
            key: (copy_id, record_id)
            for copy_id, record_id, key in quick_rows(self._session, _CODES, *firsts)
            if record_id in self.titles or copy_id in self._copies
        }

    def give_way_to_title(self, title_key: str, shelf_key: str) -> None:
        for key in (("title", title_key), ("place", shelf_key)):
            for record_id in self._by_key.pop(key, ()) if key[1] else ():
                self._drop_title(record_id)

    def give_way_to_code(self, key: str) -> None:
        """A barcode or a member's number."""
        if key in self.barcodes:
            copy_id, record_id = self.barcodes.pop(key)
            self._drop_title(record_id)
            self._drop_copy(copy_id)

    def give_way_to_copies_of(self, record_id: int) -> None:
        for copy_id in self._copies_by_title.pop(record_id, ()):
            self._drop_copy(copy_id)

    def clear_away(self) -> None:
        """The titles that gave way go together, which is quicker. Call it before writing."""
        remove_from_index(self._session, self._leaving)
        rows = [(record_id,) for record_id in self._leaving]
        driver_of(self._session).executemany("DELETE FROM records WHERE id = ?", rows)
        self._leaving.clear()

    def _drop_title(self, record_id: int) -> None:
        if record_id in self.titles:
            self.titles.remove(record_id)
            self._leaving.append(record_id)

    def _drop_copy(self, copy_id: int) -> None:
        if record_id := self._copies.pop(copy_id, None):
            run = driver_of(self._session).execute
            run("DELETE FROM serial_issues WHERE copy_id = ? AND removed", (copy_id,))
            run("DELETE FROM copies WHERE id = ?", (copy_id,))
            log(self._session, "drop_copy", record_id)
