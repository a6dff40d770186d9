"""Finding the library's own record of a book that is being imported."""

from collections import defaultdict
from collections.abc import Callable, Collection, Container

from sqlalchemy.orm import Session

from app.importing.step2_match.same_book import Identity, identity, looks_alike, same_book
from app.marc.record import Record

_MOST_WITH_ONE_NUMBER = 50
"""Past this it is a filler, such as 0, and tells nothing."""
_NUMBERS = """
    SELECT id, title_key, CASE WHEN instr(marc, char(30) || '001')
        THEN substr(marc, instr(marc, char(30) || '001') + 4, 64) ELSE '' END
    FROM records ORDER BY trashed_at IS NOT NULL, id
"""
_FINGERPRINTS = """
    SELECT fingerprint, record_id FROM import_entries
    JOIN records ON records.id = record_id WHERE fingerprint IS NOT NULL
    ORDER BY trashed_at IS NULL, record_id DESC
"""


class Matcher:
    """Two records of one file are the same only if they are identical: the program that wrote
    the file kept them apart, and it knew more than we do."""

    def __init__(self, session: Session, ignored: Container[int]) -> None:
        self._run = session.connection().exec_driver_sql
        self._by_fingerprint: dict[int, int] = {
            mark: key for mark, key in self._run(_FINGERPRINTS) if key not in ignored
        }
        self._by_title: dict[int, list[int]] = defaultdict(list)
        self._by_number: dict[str, list[int]] = defaultdict(list)
        for record_id, title_key, number in self._run(_NUMBERS):
            if record_id in ignored:
                continue
            if title_key:
                self._by_title[hash(title_key)].append(record_id)
            if number := number.partition("\x1e")[0].strip():
                self._by_number[number].append(record_id)
        self._numbered_here: dict[str, int] = {}
        self._identities: dict[int, Identity] = {}
        self.seen: set[int] = set()
        """Records that an earlier item of this file has made or matched."""

    def find(
        self,
        record: Record,
        mark: int,
        title_key: str,
        owners: Collection[int],
        is_another: Callable[[int], bool] | None = None,
    ) -> int | None:
        """`mark` is its fingerprint; `owners` are the records that have any of its barcodes.

        `is_another` may rule out a record that only its description speaks for.
        """
        if mark in self._by_fingerprint:
            return self._by_fingerprint[mark]
        numbered = self._by_number.get(record.control("001").strip(), [])
        candidates = [
            *(numbered if len(numbered) <= _MOST_WITH_ONE_NUMBER else ()),
            *self.titled(title_key),
        ]
        free = [record_id for record_id in candidates if record_id not in self.seen]
        if not free:
            return None
        theirs = identity(record)
        for record_id in sorted(free, key=lambda candidate: candidate not in owners):
            ours = self._identity(record_id, keep=len(free) > 2)
            is_owner = record_id in owners
            is_same = same_book(ours, theirs, shares_barcode=is_owner)
            if is_same and (is_owner or not is_another or not is_another(record_id)):
                return record_id
        return None

    def has_lookalike(self, record: Record, title_key: str) -> bool:
        free = [record_id for record_id in self.titled(title_key) if record_id not in self.seen]
        if not free:
            return False
        theirs = identity(record)
        return any(looks_alike(self._identity(key, keep=len(free) > 2), theirs) for key in free)

    def titled(self, title_key: str) -> list[int]:
        """Of the records that the library had before this import."""
        return self._by_title.get(hash(title_key), [])

    def numbered(self, control_number: str) -> int | None:
        """The record with this control number, preferring one from this file."""
        earlier = self._by_number.get(control_number)
        return self._numbered_here.get(control_number, earlier[0] if earlier else None)

    def remember(self, record_id: int, mark: int, control_number: str) -> None:
        self.seen.add(record_id)
        self._by_fingerprint[mark] = record_id
        if control_number:
            self._numbered_here[control_number] = record_id

    def _identity(self, record_id: int, *, keep: bool) -> Identity:
        """Those with a common title are kept, as they will be asked for again and again."""
        found = self._identities.get(record_id)
        if found is None:
            stored = self._run("SELECT marc FROM records WHERE id = ?", (record_id,)).scalar_one()
            found = identity(Record.from_stored(stored))
            if keep:
                self._identities[record_id] = found
        return found
