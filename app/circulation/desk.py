"""What a scan means at the desk: it depends on who is open, and on what was just scanned."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from app.catalogue.scans import identify
from app.circulation.desk_copy import Item, item_with_barcode, open_loan
from app.circulation.desk_undo import undo_last
from app.circulation.loan_lists import Loan, latest_loan
from app.circulation.loans import Lent, Renewed, Returned, lend, renew, return_copy
from app.circulation.members.membership import Member, find_card, member
from app.circulation.rules import desk_settings
from app.circulation.shelving import Shelved, shelve
from app.common.errors import RefusedError
from app.models.copies import CopyStatus
from app.models.library import Library

DOUBLE_SCAN_SECONDS = 10


@dataclass(frozen=True)
class Unknown:
    code: str


@dataclass(frozen=True)
class AlreadyOut:
    """Scanned for lending, but on loan to this member or another."""

    loan: Loan


@dataclass(frozen=True)
class StillDamaged:
    """A scan alone does not say that it has been repaired."""

    item: Item


Done = Lent | Renewed | Returned | Shelved


@dataclass(frozen=True)
class Repeated:
    first: Done


Outcome = Done | Member | Repeated | AlreadyOut | StillDamaged | Unknown


@dataclass
class _Recent:
    done: Done
    status: str
    member_id: int | None
    at: float


class Desk:
    def __init__(self, library: Library, clock: Callable[[], float] = time.time) -> None:
        """The clock is the wall's, which runs on while the PC sleeps."""
        self.library, self.clock = library, clock
        self.member_id: int | None = None
        self.back_date: date | None = None
        self._closes_at = self._pause = 0.0
        self._recent: dict[int, _Recent] = {}

    def open(self, member_id: int) -> Member:
        found = member(self.library, member_id)
        self.member_id = member_id
        self._pause = desk_settings(self.library).pause_seconds
        self._closes_at = self.clock() + self._pause
        return found

    def close(self) -> None:
        self.member_id = None

    def stay_open(self) -> None:
        """She is still serving this member. Once the pause has passed, only the card reopens."""
        if self.member_id is not None and self.seconds_left() > 0:
            self._closes_at = self.clock() + self._pause

    def seconds_left(self) -> float:
        left = self._closes_at - self.clock()
        # More than the whole pause is left only if the clock has been set back.
        return left if left <= self._pause + 1 else 0

    def open_member(self) -> Member | None:
        """Nobody, once the pause has passed or the member has been erased."""
        if self.member_id is not None and self.seconds_left() > 0:
            try:
                return member(self.library, self.member_id)
            except RefusedError:
                pass
        self.close()
        return None

    def knows(self, code: str) -> bool:
        return identify(self.library, code).is_known or bool(find_card(self.library, code))

    def scan(self, code: str, today: date) -> Outcome:
        reader = self.open_member()
        self.stay_open()
        scanned = identify(self.library, code)
        if scanned.copy_id is None:
            member_id = find_card(self.library, code)
            return self.open(member_id) if member_id else Unknown(scanned.code)
        with self.library.reading() as session:
            item = item_with_barcode(self.library, scanned.code)
            is_out = open_loan(session, item.copy_id) is not None
        if repeated := self._repeat_of(item):
            return repeated
        if is_out and not reader:
            return self.take_back(item.barcode, today)
        if is_out and (loan := latest_loan(self.library, item.copy_id, today)):
            return AlreadyOut(loan)
        if reader:
            return self.lend(reader.id, item.barcode, today)
        if item.status == CopyStatus.DAMAGED:
            return StillDamaged(item)
        return self.shelve(item.barcode, today)

    def lend(self, member_id: int, barcode: str, today: date, override: str = "") -> Lent:
        done = lend(self.library, member_id, barcode, today, on=self.back_date, override=override)
        self._note(done, done.loan.item)
        return done

    def renew(self, barcode: str, today: date, override: str = "") -> Renewed:
        done = renew(self.library, barcode, today, on=self.back_date, override=override)
        self._note(done, done.loan.item)
        return done

    def take_back(self, barcode: str, today: date) -> Returned:
        done = return_copy(self.library, barcode, today, on=self.back_date)
        self._note(done, done.loan.item)
        return done

    def shelve(self, barcode: str, today: date) -> Shelved:
        done = shelve(self.library, barcode, today)
        self._note(done, done.item)
        return done

    def undo(self, today: date, expected: str = "") -> str:
        undone = undo_last(self.library, today, expected)
        if self._recent:
            self._recent.popitem()
        return undone

    def _note(self, done: Done, item: Item) -> None:
        now = self.clock()
        self._recent = {
            copy_id: recent
            for copy_id, recent in self._recent.items()
            if abs(now - recent.at) < DOUBLE_SCAN_SECONDS and copy_id != item.copy_id
        }
        self._recent[item.copy_id] = _Recent(done, item.status, self.member_id, now)

    def _repeat_of(self, item: Item) -> Repeated | None:
        """Only the card of another member in between makes a second scan a new request."""
        recent, now = self._recent.get(item.copy_id), self.clock()
        if recent is None or abs(now - recent.at) >= DOUBLE_SCAN_SECONDS:
            return None
        if recent.status != item.status or self.member_id not in (None, recent.member_id):
            return None
        # A scanner on a stand reads the book again and again for as long as it lies there.
        recent.at = now
        return Repeated(recent.done)
