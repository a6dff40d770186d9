"""Loans as every screen, notice and report shows them."""

from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any, Literal

from sqlalchemy import Date, Select, bindparam, func, select, text
from sqlalchemy.orm import Session

from app.circulation.calendar import Calendar, calendar
from app.circulation.desk_copy import ITEM_PARTS, Item, item_from, item_of, last_loan
from app.circulation.due_dates_and_fines import Lateness, lateness
from app.models.copies import CopyRow
from app.models.counts import OPEN_LOANS
from app.models.library import Library
from app.models.loans import IS_OUT, LoanRow
from app.models.members import MemberRow
from app.models.records import RecordRow

Which = Literal["due", "overdue", "out"]

_OF_MEMBER = IS_OUT & (LoanRow.member_id == bindparam("member"))
_CONDITIONS = {"member": _OF_MEMBER} | {
    key: text(sql).bindparams(bindparam("today", type_=Date)) for key, sql in OPEN_LOANS.items()
}
_NO_LIMIT = -1
_COUNT_OF_MEMBER = select(func.count()).where(_OF_MEMBER)


@dataclass(frozen=True)
class Loan:
    id: int
    item: Item
    member_id: int
    name: str
    card: str
    lent_on: date
    due_on: date
    renewals: int
    ended_on: date | None
    rule: str
    late: Lateness
    """While it is out: as if it came back today. The fine is not in the ledger yet."""


def loans_of(library: Library, member_id: int, today: date) -> list[Loan]:
    return _open_loans(library, "member", today, member=member_id)


def listed_loans(
    library: Library, which: Which, today: date, start: int = 0, stop: int | None = None
) -> list[Loan]:
    """The earliest due first. `start` and `stop` give one page of a long list."""
    count = _NO_LIMIT if stop is None else stop - start
    return _open_loans(library, which, today, start=start, count=count)


def count_loans_of(library: Library, member_id: int) -> int:
    with library.reading() as session:
        return session.execute(_COUNT_OF_MEMBER, {"member": member_id}).scalar_one()


def loans_overdue(library: Library, today: date) -> list[Loan]:
    return listed_loans(library, "overdue", today)


def latest_loan(library: Library, copy_id: int, today: date) -> Loan | None:
    """The copy's open loan, or else its last."""
    with library.reading() as session:
        row = last_loan(session, copy_id)
        return loan_of(session, row, today, calendar(library)) if row else None


def loan_of(session: Session, row: LoanRow, today: date, closures: Calendar) -> Loan:
    reader = session.get_one(MemberRow, row.member_id)
    item = item_of(session, session.get_one(CopyRow, row.copy_id))
    return _loan(row, item, reader.name, reader.card, today, closures)


def _loan(row: LoanRow, item: Item, name: str, card: str, today: date, closures: Calendar) -> Loan:
    return Loan(
        id=row.id,
        item=item,
        member_id=row.member_id,
        name=name,
        card=card,
        lent_on=row.lent_on,
        due_on=row.due_on,
        renewals=row.renewals,
        ended_on=row.ended_on,
        rule=row.rule,
        late=Lateness() if row.ended_on else lateness(row, today, closures),
    )


def _open_loans(
    library: Library, key: str, today: date, member: int = 0, start: int = 0, count: int = _NO_LIMIT
) -> list[Loan]:
    values = {"today": today, "member": member, "start": start, "count": count}
    with library.reading() as session:
        closures = calendar(library)
        return [
            _loan(row, item_from(copy, record), name, card, today, closures)
            for row, name, card, copy, record in session.execute(_query(key), values)
        ]


@cache
def _query(key: str) -> Select[*tuple[Any, ...]]:
    return (
        select(LoanRow, MemberRow.name, MemberRow.card, *ITEM_PARTS)
        .join(CopyRow, CopyRow.id == LoanRow.copy_id)
        .join(RecordRow, RecordRow.id == CopyRow.record_id)
        .join(MemberRow, MemberRow.id == LoanRow.member_id)
        .where(_CONDITIONS[key])
        .order_by(LoanRow.due_on, LoanRow.id)
        .offset(bindparam("start"))
        .limit(bindparam("count"))
    )
