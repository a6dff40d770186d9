"""Renewing or ending many memberships at once."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta

from sqlalchemy import select, update

from app.models.backups.making import before_bulk_change
from app.models.library import Library
from app.models.log import log
from app.models.members import MemberRow

Expiries = Mapping[int, date | None]


def members_of_intake(library: Library, intake: str, category_id: int | None = None) -> list[int]:
    query = select(MemberRow.id).where(MemberRow.intake == intake, MemberRow.erased_on.is_(None))
    if category_id:
        query = query.where(MemberRow.category_id == category_id)
    with library.reading() as session:
        return list(session.scalars(query))


def renew_memberships(library: Library, member_ids: Sequence[int], until: date) -> Expiries:
    """A membership that already runs longer, or has no end, is left as it is."""
    present = _expiries(library, member_ids)
    return set_expiries(
        library, {key: until for key, day in present.items() if day and day < until}
    )


def end_memberships(library: Library, member_ids: Sequence[int], today: date) -> Expiries:
    """They can borrow no more from today. One that ended earlier keeps its date."""
    yesterday = today - timedelta(days=1)
    before_bulk_change(library, len(member_ids))
    with library.writing():
        present = _expiries(library, member_ids)
        ends = {key: min(day or yesterday, yesterday) for key, day in present.items()}
        return set_expiries(library, ends)


def set_expiries(library: Library, expiries: Expiries) -> Expiries:
    """Returns the dates as they were: pass those back to undo it."""
    before_bulk_change(library, len(expiries))
    with library.writing() as session:
        before = _expiries(library, list(expiries))
        if before:
            changes = [{"id": key, "expires_on": expiries[key]} for key in before]
            session.execute(update(MemberRow), changes)
            log(session, "set_expiries", members=list(before))
        return before


def _expiries(library: Library, member_ids: Sequence[int]) -> Expiries:
    query = select(MemberRow.id, MemberRow.expires_on).where(MemberRow.erased_on.is_(None))
    wanted = set(member_ids)
    with library.reading() as session:
        return {key: day for key, day in session.execute(query) if key in wanted}
