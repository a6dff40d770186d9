"""Finding the library's own record of a book that is being imported."""

from collections import defaultdict
from collections.abc import Callable, Collection
from functools import cached_property
from itertools import chain

from sqlalchemy.orm import Session

from app.importing.step2_match.namesakes import Namesakes
from app.importing.step2_match.same_book import (
    Identity,
    description_fingerprint,
    identity,
    looks_alike,
    same_book,
)
from app.marc.record import Record

_MOST_WITH_ONE_NUMBER = 50
"""Past this it is a filler, such as 0, and tells nothing."""
_NUMBERS = """
    SELECT id, title_key, CASE WHEN instr(marc, char(30) || '001')
        THEN substr(marc, instr(marc, char(30) || '001') + 4, 64) ELSE '' END
    FROM records ORDER BY trashed_at IS NOT NULL, id
"""
_VERSIONS = "SELECT marc FROM record_versions WHERE record_id = ?"
_FINGERPRINTS = """
    SELECT fingerprint, record_id FROM import_entries
    JOIN records ON records.id = record_id WHERE fingerprint IS NOT NULL
    ORDER BY trashed_at IS NULL, record_id DESC
"""


class Matcher:
    """Two records of one file are the same only if they are identical: the program that wrote
    the file kept them apart, and it knew more than we do."""

    def __init__(self, session: Session, ignored: Collection[int]) -> None:
        self._run = session.connection().exec_driver_sql
        self._ignored = frozenset(ignored)
        self._by_fingerprint: dict[int, int] = {
            mark: key for mark, key in self._run(_FINGERPRINTS) if key not in ignored
        }
        self._by_title: dict[int, dict[int, None]] = defaultdict(dict)
        self._by_number: dict[str, list[int]] = defaultdict(list)
        for record_id, title_key, number in self._run(_NUMBERS):
            if record_id in ignored:
                continue
            if title_key:
                self._by_title[hash(title_key)][record_id] = None
            if number := number.partition("\x1e")[0].strip():
                self._by_number[number].append(record_id)
        self._numbered_here: dict[str, int] = {}
        self._crowds: dict[int, Namesakes] = {}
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
        numbered = numbered if len(numbered) <= _MOST_WITH_ONE_NUMBER else []
        titled = self.titled(title_key)
        if not numbered and not titled:
            return None
        theirs = identity(record)
        own = [owner for owner in owners if owner in titled or owner in numbered]
        namesakes = self._namesakes(title_key) if titled else None
        for record_id in chain(
            own, numbered, namesakes.maybe_the_same(theirs) if namesakes else ()
        ):
            if record_id in self.seen:
                continue
            ours = (
                namesakes.books[record_id]
                if namesakes and record_id in titled
                else self._identity(record_id)
            )
            is_owner = record_id in owners
            is_same = same_book(ours, theirs, shares_barcode=is_owner)
            if is_same and (is_owner or not is_another or not is_another(record_id)):
                return record_id
        return None

    def find_as_it_was(self, record: Record, owners: Collection[int]) -> int | None:
        """A title that has been edited here since the file was written."""
        if not self._earlier_forms:
            return None
        known = self._earlier_forms.get(description_fingerprint(record.to_stored()), [])
        for record_id in sorted(known, key=lambda key: key not in owners):
            if record_id not in self.seen:
                return record_id
        for owner in set(owners) - self.seen:
            for (stored,) in self._run(_VERSIONS, (owner,)):
                if same_book(
                    identity(Record.from_stored(stored)), identity(record), shares_barcode=True
                ):
                    return owner
        return None

    @cached_property
    def _earlier_forms(self) -> dict[int, list[int]]:
        found = defaultdict(list)
        for record_id, stored in self._run("SELECT record_id, marc FROM record_versions"):
            if record_id not in self._ignored:
                found[description_fingerprint(stored)].append(record_id)
        return found

    def has_lookalike(self, record: Record, title_key: str) -> bool:
        if not self.titled(title_key):
            return False
        theirs, namesakes = identity(record), self._namesakes(title_key)
        free = (key for key in namesakes.maybe_alike(theirs) if key not in self.seen)
        return any(looks_alike(namesakes.books[key], theirs) for key in free)

    def titled(self, title_key: str) -> Collection[int]:
        """Of the records that the library had before this import."""
        return self._by_title.get(hash(title_key), ())

    def numbered(self, control_number: str) -> int | None:
        """The record with this control number, preferring one from this file."""
        earlier = self._by_number.get(control_number)
        return self._numbered_here.get(control_number, earlier[0] if earlier else None)

    def remember(self, record_id: int, mark: int, control_number: str) -> None:
        self.seen.add(record_id)
        if record_id in self._crowds:
            self._crowds[record_id].forget(record_id)
        self._by_fingerprint[mark] = record_id
        if control_number:
            self._numbered_here[control_number] = record_id

    def _namesakes(self, title_key: str) -> Namesakes:
        """Those of a common title are kept, as they will be asked for again and again."""
        titled = self.titled(title_key)
        found = self._crowds.get(next(iter(titled)))
        if found is None:
            found = Namesakes({record_id: self._identity(record_id) for record_id in titled})
            if len(titled) > 2:
                self._crowds.update(dict.fromkeys(titled, found))
        return found

    def _identity(self, record_id: int) -> Identity:
        stored = self._run("SELECT marc FROM records WHERE id = ?", (record_id,)).scalar_one()
        return identity(Record.from_stored(stored))
