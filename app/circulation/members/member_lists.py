"""Finding members, and what each has done."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from sqlalchemy import ColumnElement, func, literal, select, true

from app.circulation.ledger import OWED
from app.circulation.members.membership import Member, find_card, member_of
from app.common.i18n import N_, _
from app.common.text import words
from app.models.library import Library
from app.models.loans import IS_OUT, LedgerRow, LoanRow, TransactionKind, TransactionRow
from app.models.members import MemberRow
from app.models.records import RecordRow

Standing = Literal["any", "borrowing", "overdue", "owing", "expired", "blocked"]

_MOST_WORDS = 12
_PAGE = 500
_LOST = "lost"
_EVENT_NAMES: dict[str, str] = {
    TransactionKind.LOAN: N_("Borrowed"),
    TransactionKind.RETURN: N_("Returned"),
    TransactionKind.RENEWAL: N_("Renewed"),
    TransactionKind.HOLD: N_("Placed a hold"),
    _LOST: N_("Lost"),
}


@dataclass(frozen=True)
class ListedMember:
    member: Member
    loans: int
    owed: int


@dataclass(frozen=True)
class Event:
    day: date
    what: str
    title: str
    override_reason: str


def find_members(
    library: Library,
    typed: str,
    today: date,
    *,
    category_id: int | None = None,
    standing: Standing = "any",
) -> list[int]:
    """By name, but an exact card first. Each word typed must begin a word of the member's."""
    key = MemberRow.search_key
    # An erased member's key is empty; testing that, SQLite reads the index and not the table.
    query = select(MemberRow.id).where(key > "", _has_standing(standing, today))
    for word in words(typed)[:_MOST_WORDS]:
        query = query.where(func.instr(key, word if word.isdigit() else f" {word}") > 0)
    if category_id:
        query = query.where(MemberRow.category_id == category_id)
    with library.reading() as session:
        found = list(session.connection().scalars(query.order_by(key)))
        exact = find_card(library, typed)
    return list(dict.fromkeys([exact, *found])) if exact else found


def listed_members(library: Library, ids: Sequence[int]) -> list[ListedMember]:
    """In the order of `ids`."""
    loans = select(func.count()).where(LoanRow.member_id == MemberRow.id, IS_OUT)
    owed = select(func.coalesce(OWED, 0)).where(LedgerRow.member_id == MemberRow.id)
    query = select(MemberRow, loans.scalar_subquery(), owed.scalar_subquery())
    with library.reading() as session:
        found = {
            row.id: ListedMember(member_of(session, row), count, amount)
            for start in range(0, len(ids), _PAGE)
            for row, count, amount in session.execute(
                query.where(MemberRow.id.in_(ids[start : start + _PAGE]))
            )
        }
    return [found[member_id] for member_id in ids if member_id in found]


def used_values(library: Library, field: Literal["programme", "intake"]) -> list[str]:
    column = getattr(MemberRow, field)
    with library.reading() as session:
        return list(session.scalars(select(column).where(column > "").distinct().order_by(column)))


def history_of(library: Library, member_id: int) -> list[Event]:
    """The latest first."""
    done = (
        select(
            TransactionRow.day, TransactionRow.kind, RecordRow.title, TransactionRow.override_reason
        )
        .join(RecordRow)
        .where(TransactionRow.member_id == member_id)
        .order_by(TransactionRow.id.desc())
    )
    lost = (
        select(LoanRow.ended_on, literal(_LOST), RecordRow.title, literal(""))
        .join_from(LoanRow, RecordRow)
        .where(LoanRow.member_id == member_id, LoanRow.lost)
    )
    with library.reading() as session:
        rows = [*session.execute(lost), *session.execute(done)]
    events = [Event(day, _(_EVENT_NAMES[kind]), *rest) for day, kind, *rest in rows]
    return sorted(events, key=lambda event: event.day, reverse=True)


def _has_standing(standing: Standing, today: date) -> ColumnElement[bool]:
    out = select(LoanRow.member_id).where(IS_OUT)
    owing = select(LedgerRow.member_id).group_by(LedgerRow.member_id).having(OWED > 0)
    conditions: dict[Standing, ColumnElement[bool]] = {
        "any": true(),
        "borrowing": MemberRow.id.in_(out.where(LoanRow.due_on > date.min)),
        "overdue": MemberRow.id.in_(out.where(LoanRow.due_on < today)),
        "owing": MemberRow.id.in_(owing),
        "expired": MemberRow.expires_on < today,
        "blocked": MemberRow.block_reason > "",
    }
    return conditions[standing]
