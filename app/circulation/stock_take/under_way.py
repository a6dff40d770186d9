"""Beginning a stock-take, and what its parts share. One is under way at a time."""

import re
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from sqlalchemy import ColumnElement, Select, case, func, select
from sqlalchemy.orm import Session, aliased

from app.catalogue.collections import collections
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.copies import LIVE_COPY, CopyRow, CopyStatus
from app.models.library import Library
from app.models.loans import IS_OUT, LoanRow
from app.models.log import log
from app.models.records import RecordRow
from app.models.stock_takes import StockScanRow, StockTakeRow

SHELF_KEY = case((CopyRow.shelf_key != "", CopyRow.shelf_key), else_=RecordRow.shelf_key)
_NUMBER = re.compile(r"[0-9]{1,9}")


@dataclass(frozen=True)
class StockTake:
    id: int
    scope: str
    started_on: date
    finished_on: date | None

    @property
    def title(self) -> str:
        if self.finished_on is None:
            return _("{scope}, begun on {date} and not finished").format(
                scope=self.scope, date=show_date(self.started_on)
            )
        return _("{scope}, finished on {date}").format(
            scope=self.scope, date=show_date(self.finished_on)
        )


class Sighting(NamedTuple):
    """A scan, with what the library now says of the copy. The rest is None if there is none."""

    id: int
    shelf: int
    code: str
    put_right: bool
    copy_id: int | None
    is_live: bool
    status: str
    is_still_out: bool
    """Under the loan that was open when it was scanned."""
    collection_id: int
    shelf_key: str
    volume: str

    @property
    def order_key(self) -> tuple[int, str, tuple[int, ...]]:
        volume = tuple(map(int, _NUMBER.findall(self.volume))) if self.volume else ()
        return self.collection_id, self.shelf_key, volume

    def is_foreign_to(self, collection_id: int | None) -> bool:
        return collection_id not in (None, self.collection_id)

    def has_a_place_in(self, collection_id: int | None) -> bool:
        """Whether it takes part in the check of shelf order."""
        is_numbered = bool(self.is_live and self.shelf_key)
        return is_numbered and not self.put_right and not self.is_foreign_to(collection_id)


def begin_stock_take(library: Library, collection_id: int | None, today: date) -> StockTake:
    """Of one collection, or with None of the whole library."""
    with library.writing() as session:
        refuse_a_second(library)
        row = StockTakeRow(
            collection_id=collection_id,
            started_on=today,
            last_copy_id=session.scalar(select(func.max(CopyRow.id))) or 0,
            last_loan_id=session.scalar(select(func.max(LoanRow.id))) or 0,
            open_loan_ids=list(session.scalars(select(LoanRow.id).where(IS_OUT))),
        )
        session.add(row)
        session.flush()
        log(session, "begin_stock_take", stock_take=row.id, collection=collection_id)
        return stock_takes(library)[0]


def refuse_a_second(library: Library) -> None:
    if current_stock_take(library):
        raise RefusedError(_("A stock-take is already under way. Finish that one first."))


def stock_takes(library: Library) -> list[StockTake]:
    """Newest first."""
    row = StockTakeRow
    query = select(row.id, row.collection_id, row.started_on, row.finished_on)
    with library.reading() as session:
        names: dict[int | None, str] = {one.id: one.name for one in collections(library)}
        names[None] = _("Whole library")
        return [
            StockTake(key, names.get(collection_id, _("Since removed")), started, finished)
            for key, collection_id, started, finished in session.execute(
                query.order_by(row.id.desc())
            )
        ]


def current_stock_take(library: Library) -> StockTake | None:
    return next((take for take in stock_takes(library) if take.finished_on is None), None)


def current_row(session: Session) -> StockTakeRow:
    row = session.scalar(select(StockTakeRow).where(StockTakeRow.finished_on.is_(None)))
    if row is None:
        raise RefusedError(_("No stock-take is under way. Start one first."))
    return row


def is_expected(take: StockTakeRow) -> ColumnElement[bool]:
    """For a query that joins copies to records."""
    held = LIVE_COPY & (CopyRow.id <= take.last_copy_id) & (CopyRow.status != CopyStatus.LOST)
    return held & (RecordRow.collection_id == take.collection_id) if take.collection_id else held


def count_to_scan(library: Library) -> int:
    """The copies that should be on the shelves now."""
    query = select(func.count()).join_from(CopyRow, RecordRow)
    query = query.where(CopyRow.status.not_in((CopyStatus.ON_LOAN, CopyStatus.ON_HOLD)))
    with library.reading() as session:
        return session.execute(query.where(is_expected(current_row(session)))).scalar_one()


def sightings(take: StockTakeRow) -> Select[*tuple[object, ...]]:
    """The columns of a `Sighting`. A code that was unknown counts once a copy has it."""
    scan = StockScanRow
    with_code = select(CopyRow.id).where(CopyRow.barcode_key == scan.code_key).correlate(scan)
    same_loan = (LoanRow.id == scan.loan_id) & (LoanRow.copy_id == scan.copy_id) & IS_OUT
    # Two sets that share a number may stand one after the other, so their volumes show no order.
    other = aliased(RecordRow)
    sharing = select(other.id).where(
        other.shelf_key == RecordRow.shelf_key, other.id != RecordRow.id
    )
    is_shared = sharing.where(other.trashed_at.is_(None)).correlate(RecordRow).exists()
    volume = case(((CopyRow.volume != "") & is_shared, ""), else_=CopyRow.volume)
    return (
        select(scan.id, scan.shelf, scan.code, scan.put_right, CopyRow.id)
        .add_columns(CopyRow.id.is_not(None) & LIVE_COPY, CopyRow.status, LoanRow.id.is_not(None))
        .add_columns(RecordRow.collection_id, SHELF_KEY, volume)
        .select_from(scan)
        .outerjoin(CopyRow, CopyRow.id == func.coalesce(scan.copy_id, with_code.scalar_subquery()))
        .outerjoin(RecordRow, RecordRow.id == CopyRow.record_id)
        .outerjoin(LoanRow, same_loan)
        .where(scan.stock_take_id == take.id)
    )
