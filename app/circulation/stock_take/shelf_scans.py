"""Scanning along the shelves. Every scan is saved at once, so stopping needs no step of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from app.catalogue.scans import identify
from app.circulation.desk_copy import open_loan
from app.circulation.stock_take.remarks import Described, describe
from app.circulation.stock_take.result import Finding, Problem, problems_of
from app.circulation.stock_take.shelf_order import check_order
from app.circulation.stock_take.under_way import Sighting, current_row, is_expected, sightings
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.copies import CopyRow, code_key
from app.models.library import Library
from app.models.records import RecordRow
from app.models.stock_takes import StockScanRow, StockTakeRow

LONGEST_CODE = 100
_NEARBY = 40
"""How many scans on either side bear on whether a book is in its place."""
_FEWEST_TO_JUDGE = 3


class MemberCardError(RefusedError):
    def __init__(self, code: str) -> None:
        super().__init__(_("{code} is a member's card, not a book.").format(code=code))


@dataclass(frozen=True)
class Counted:
    book: Described
    strays: list[Described] = field(default_factory=list)
    """Books that this scan shows to be out of order, other than by `book.problem`."""
    cleared: list[Described] = field(default_factory=list)
    """Books that were called strays, and that this scan shows to be in order after all."""
    is_undecided: bool = False
    """The first two books of a shelf are out of order; the third will tell which is the stray."""
    is_repeat: bool = False
    is_put_right: bool = False


def count_scan(library: Library, raw: str) -> Counted:
    """A book counts once. Scanning a stray again says that it has been moved to its place."""
    with library.writing() as session:
        take, found = current_row(session), identify(library, raw)
        if found.member_id:
            raise MemberCardError(found.code)
        if not 0 < len(found.code) <= LONGEST_CODE:
            raise RefusedError(_("That is not a barcode. Scan the book again."))
        if earlier := _earlier_scan(session, take, found.code, found.copy_id):
            return _count_again(library, session, take, earlier)
        loan = open_loan(session, found.copy_id) if found.copy_id else None
        row = StockScanRow(stock_take_id=take.id, shelf=take.shelf, copy_id=found.copy_id)
        row.code, row.code_key = found.code, code_key(found.code)
        row.loan_id = loan.id if loan else None
        session.add(row)
        session.flush()
        return _judge(library, take, _around(session, take, row.id))


def next_shelf(library: Library) -> None:
    """The next book is not compared with the last."""
    with library.writing() as session:
        current_row(session).shelf += 1


def take_back_last_scan(library: Library) -> str:
    """Returns its code."""
    with library.writing() as session:
        scans = select(StockScanRow).where(StockScanRow.stock_take_id == current_row(session).id)
        last = session.scalar(scans.order_by(StockScanRow.id.desc()).limit(1))
        if last is None:
            raise RefusedError(_("Nothing has been scanned yet."))
        session.execute(delete(StockScanRow).where(StockScanRow.id == last.id))
        return last.code


class Tally(NamedTuple):
    scans: int = 0
    found: int = 0
    """Of the copies that were expected on these shelves."""
    last_scan_id: int = 0


def count_scanned(library: Library, earlier: Tally | None = None) -> Tally:
    """Given an `earlier` tally, only the scans since are read, which keeps each scan quick."""
    earlier = earlier or Tally()
    with library.reading() as session:
        take = current_row(session)
        found = func.count().filter(is_expected(take), StockScanRow.loan_id.is_(None))
        query = (
            select(func.count(), found, func.max(StockScanRow.id))
            .outerjoin_from(StockScanRow, CopyRow)
            .outerjoin(RecordRow)
            .where(StockScanRow.stock_take_id == take.id, StockScanRow.id > earlier.last_scan_id)
        )
        scans, more, last_id = session.execute(query).one()
    return Tally(earlier.scans + scans, earlier.found + more, last_id or earlier.last_scan_id)


def latest_scans(library: Library) -> list[Described]:
    """Newest first, so that she can see where she stopped."""
    with library.reading() as session:
        take = current_row(session)
        query = sightings(take).order_by(StockScanRow.id.desc()).limit(2 * _NEARBY)
        latest = list(map(Sighting._make, session.execute(query)))
        strays = _strays(take, latest[::-1])
        return describe(library, [_finding(take, seen, strays) for seen in latest[:_NEARBY]])


def _earlier_scan(
    session: Session, take: StockTakeRow, code: str, copy_id: int | None
) -> StockScanRow | None:
    scans = select(StockScanRow).where(StockScanRow.stock_take_id == take.id)
    by_copy = session.scalar(scans.where(StockScanRow.copy_id == copy_id)) if copy_id else None
    return by_copy or session.scalar(scans.where(StockScanRow.code_key == code_key(code)))


def _count_again(
    library: Library, session: Session, take: StockTakeRow, earlier: StockScanRow
) -> Counted:
    nearby = _around(session, take, earlier.id)
    seen = next(seen for seen in nearby if seen.id == earlier.id)
    is_stray = seen.id in _strays(take, nearby)
    was_misplaced = Problem.MISPLACED in problems_of(seen, take.collection_id, is_stray=is_stray)
    # One at the end of an earlier shelf may be a stray that only the whole result shows.
    earlier.put_right |= was_misplaced or earlier.shelf != take.shelf
    (book,) = describe(library, [_finding(take, seen._replace(put_right=True), set())])
    return Counted(book, is_repeat=True, is_put_right=was_misplaced)


def _judge(library: Library, take: StockTakeRow, nearby: Sequence[Sighting]) -> Counted:
    new = nearby[-1]
    before, now = _strays(take, nearby[:-1]), _strays(take, nearby)
    own, was, become = _finding(take, new, now), before - now, now - before
    if own.problem == Problem.MISPLACED:
        become.discard(new.id)

    def described(ids: set[int], problem: str) -> list[Described]:
        found = [Finding(problem, seen.copy_id) for seen in nearby if seen.id in ids]
        return describe(library, found) if found else []

    placed = [s for s in nearby if s.shelf == new.shelf and s.has_a_place_in(take.collection_id)]
    is_second = placed[1:] == [new]
    return Counted(
        describe(library, [own])[0],
        described(become, Problem.MISPLACED),
        described(was, ""),
        is_undecided=is_second and placed[0].order_key > new.order_key,
    )


def _around(session: Session, take: StockTakeRow, scan_id: int) -> list[Sighting]:
    nearby = StockScanRow.id.between(scan_id - _NEARBY, scan_id + _NEARBY)
    query = sightings(take).where(nearby).order_by(StockScanRow.id)
    return list(map(Sighting._make, session.execute(query)))


def _strays(take: StockTakeRow, scanned: Sequence[Sighting]) -> set[int]:
    placed = (seen for seen in scanned if seen.has_a_place_in(take.collection_id))
    shelves = (list(shelf) for _number, shelf in groupby(placed, key=lambda seen: seen.shelf))
    return {
        shelf[place].id
        for shelf in shelves
        if len(shelf) >= _FEWEST_TO_JUDGE
        for place in check_order([seen.order_key for seen in shelf]).strays
    }


def _finding(take: StockTakeRow, seen: Sighting, strays: set[int]) -> Finding:
    problems = problems_of(seen, take.collection_id, is_stray=seen.id in strays)
    return Finding(problems[0] if problems else "", seen.copy_id, seen.code)
