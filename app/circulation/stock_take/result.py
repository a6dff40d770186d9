"""What a stock-take found, and finishing it."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import date
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from app.circulation.shelving import mark_lost
from app.circulation.stock_take.shelf_order import strays_among
from app.circulation.stock_take.under_way import (
    SHELF_KEY,
    Sighting,
    current_row,
    is_expected,
    refuse_a_second,
    sightings,
)
from app.common.i18n import N_
from app.common.progress import Progress, no_progress
from app.models.backups.making import before_bulk_change
from app.models.copies import LIVE_COPY, CopyRow, CopyStatus
from app.models.library import Library
from app.models.loans import LoanRow
from app.models.log import log
from app.models.quick_reads import quick_rows
from app.models.records import RecordRow
from app.models.stock_takes import StockScanRow, StockTakeRow

_AT_THE_DESK = (CopyStatus.ON_LOAN, CopyStatus.ON_HOLD)
_SHELVED_SINCE = """
    SELECT copies.id FROM log CROSS JOIN copies
        ON copies.record_id = log.record_id AND barcode = json_extract(detail, '$.barcode')
    WHERE action = 'shelve' AND log.id > (
        SELECT id FROM log
        WHERE action = 'begin_stock_take' AND json_extract(detail, '$.stock_take') = ?
        ORDER BY id DESC LIMIT 1
    )
"""


class Problem(StrEnum):
    MISSING = "missing"
    MISPLACED = "misplaced"
    UNKNOWN = "unknown"
    ON_LOAN = "on_loan"
    LOST = "lost"


PROBLEM_NAMES: dict[str, str] = {
    Problem.MISSING: N_("Missing"),
    Problem.MISPLACED: N_("Misplaced"),
    Problem.UNKNOWN: N_("Unknown"),
    Problem.ON_LOAN: N_("On loan but here"),
    Problem.LOST: N_("Lost but here"),
}


class Finding(NamedTuple):
    problem: str
    """Empty for a copy that is as it should be."""
    copy_id: int | None
    code: str = ""
    """As scanned."""
    beside: int | None = None
    """The copy that it stood next to."""


@dataclass(frozen=True)
class Result:
    """The expected copies are those seen, those accounted for at the desk, and the missing."""

    expected: int
    seen: int
    at_the_desk: int
    findings: list[Finding]

    def of(self, problem: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.problem == problem]


def result_of(library: Library, stock_take_id: int) -> Result:
    """So far; or, once it is finished, as it stood then."""
    with library.reading() as session:
        take = session.get_one(StockTakeRow, stock_take_id)
        if take.finished_on is None:
            return _work_out(session, take)
        findings = [Finding(*finding) for finding in take.result["findings"]]
        return Result(**{**take.result, "findings": findings})


def finish_stock_take(library: Library, today: date) -> None:
    """It changes no copy."""
    with library.writing() as session:
        take = current_row(session)
        take.result, take.finished_on = asdict(_work_out(session, take)), today
        log(session, "finish_stock_take", stock_take=take.id)


def reopen_stock_take(library: Library, stock_take_id: int) -> None:
    with library.writing() as session:
        refuse_a_second(library)
        take = session.get_one(StockTakeRow, stock_take_id)
        take.result, take.finished_on, take.shelf = {}, None, take.shelf + 1
        log(session, "reopen_stock_take", stock_take=take.id)


def mark_missing_as_lost(
    library: Library,
    stock_take_id: int,
    copy_ids: Sequence[int],
    today: date,
    progress: Progress = no_progress,
) -> int:
    """Returns how many. A copy that has turned up at the desk since is passed over."""
    marked = 0
    before_bulk_change(library, len(copy_ids))
    with library.writing() as session:
        turned_up = _passed_the_desk(session, session.get_one(StockTakeRow, stock_take_id))
        still_missing = select(CopyRow.barcode).join(RecordRow)
        still_missing = still_missing.where(
            LIVE_COPY, CopyRow.status.not_in((*_AT_THE_DESK, CopyStatus.LOST))
        )
        for done, copy_id in enumerate(copy_ids):
            progress(done, len(copy_ids))
            barcode = session.scalar(still_missing.where(CopyRow.id == copy_id))
            if barcode and copy_id not in turned_up:
                mark_lost(library, barcode, today)
                marked += 1
    return marked


def problems_of(seen: Sighting, collection_id: int | None, *, is_stray: bool) -> list[Problem]:
    if not seen.is_live:
        return [Problem.UNKNOWN]
    problems = [Problem.ON_LOAN] if seen.is_still_out else []
    if seen.status == CopyStatus.LOST:
        problems.append(Problem.LOST)
    if is_stray or (seen.is_foreign_to(collection_id) and not seen.put_right):
        problems.append(Problem.MISPLACED)
    return problems


def _work_out(session: Session, take: StockTakeRow) -> Result:
    run = session.connection().execute
    scanned = list(map(Sighting._make, run(sightings(take).order_by(StockScanRow.id))))
    seen_ids = {seen.copy_id for seen in scanned}
    of_take = (StockScanRow.stock_take_id == take.id) & (StockScanRow.copy_id == CopyRow.id)
    held = select(CopyRow.id, CopyRow.status).join(RecordRow).where(is_expected(take))
    expected = run(held.with_only_columns(func.count(CopyRow.id))).scalar_one()
    rest = held.where(~exists().where(of_take)).order_by(
        RecordRow.collection_id, SHELF_KEY, CopyRow.id
    )
    unseen = [(key, status) for key, status in run(rest) if key not in seen_ids]
    passed = _passed_the_desk(session, take)
    missing = [
        Finding(Problem.MISSING, key)
        for key, status in unseen
        if status not in _AT_THE_DESK and key not in passed
    ]
    findings = missing + _on_the_shelves(scanned, take.collection_id)
    return Result(expected, expected - len(unseen), len(unseen) - len(missing), findings)


def _on_the_shelves(scanned: Sequence[Sighting], collection_id: int | None) -> list[Finding]:
    placed = (seen for seen in scanned if seen.has_a_place_in(collection_id))
    shelves = [list(shelf) for _number, shelf in groupby(placed, key=lambda seen: seen.shelf)]
    keys = [[seen.order_key for seen in shelf] for shelf in shelves]
    strays = {shelves[shelf][place].id for shelf, place in strays_among(keys)}
    findings = [
        Finding(problem, seen.copy_id, seen.code, _beside(scanned, place, strays))
        for place, seen in enumerate(scanned)
        for problem in problems_of(seen, collection_id, is_stray=seen.id in strays)
    ]
    return sorted(findings, key=lambda finding: list(Problem).index(Problem(finding.problem)))


def _beside(scanned: Sequence[Sighting], place: int, strays: set[int]) -> int | None:
    """The nearest book on its shelf that is in its own place, by which she can find it again."""
    for step in (-1, 1, -2, 2, -3, 3):
        if 0 <= place + step < len(scanned):
            other = scanned[place + step]
            if other.shelf == scanned[place].shelf and other.is_live and other.id not in strays:
                return other.copy_id
    return None


def _passed_the_desk(session: Session, take: StockTakeRow) -> set[int]:
    """Lent, returned or found since the start, and so perhaps put back on a shelf already done."""
    copies = select(LoanRow.copy_id)
    # Asked apart, because with an OR between them SQLite reads every loan.
    ways = (LoanRow.id > take.last_loan_id, LoanRow.id.in_(take.open_loan_ids))
    lent = {copy_id for way in ways for copy_id in session.scalars(copies.where(way))}
    return lent | {copy_id for (copy_id,) in quick_rows(session, _SHELVED_SINCE, take.id)}
