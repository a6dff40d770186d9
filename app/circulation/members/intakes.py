"""Renewing or ending many memberships at once."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from sqlalchemy import select, update

from app.models.backups.making import before_bulk_change
from app.models.change_recorder import recorded
from app.models.library import Library
from app.models.log import log
from app.models.members import MemberRow

Expiries = Mapping[int, date | None]


class Changed(NamedTuple):
    members: int
    operation_id: int


def members_of_intake(library: Library, intake: str, category_id: int | None = None) -> list[int]:
    query = select(MemberRow.id).where(MemberRow.intake == intake, MemberRow.erased_on.is_(None))
    if category_id:
        query = query.where(MemberRow.category_id == category_id)
    with library.reading() as session:
        return list(session.scalars(query))


def renew_memberships(library: Library, member_ids: Sequence[int], until: date) -> Changed:
    """A membership that already runs longer, or has no end, is left as it is."""
    before_bulk_change(library, len(member_ids))
    with recorded(library, "renew_memberships") as operation:
        present = _expiries(library, member_ids)
        ends = {key: until for key, day in present.items() if day and day < until}
        _set_expiries(library, ends)
        return Changed(len(ends), operation.id)


def end_memberships(library: Library, member_ids: Sequence[int], today: date) -> Changed:
    """They can borrow no more from today. One that ended earlier keeps its date."""
    yesterday = today - timedelta(days=1)
    before_bulk_change(library, len(member_ids))
    with recorded(library, "end_memberships") as operation:
        present = _expiries(library, member_ids)
        ends = {key: yesterday for key, day in present.items() if day is None or day > yesterday}
        _set_expiries(library, ends)
        return Changed(len(ends), operation.id)


def _set_expiries(library: Library, expiries: Expiries) -> None:
    if changes := [{"id": key, "expires_on": day} for key, day in expiries.items()]:
        with library.writing() as session:
            session.execute(update(MemberRow), changes)
            log(session, "set_expiries", members=list(expiries))


def _expiries(library: Library, member_ids: Sequence[int]) -> Expiries:
    query = select(MemberRow.id, MemberRow.expires_on).where(MemberRow.erased_on.is_(None))
    wanted = set(member_ids)
    with library.reading() as session:
        return {key: day for key, day in session.execute(query) if key in wanted}
