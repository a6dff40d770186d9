"""Signing the visitors' book."""

from datetime import date

from sqlalchemy import select

from app.circulation.members.membership import member_row
from app.models.library import Library
from app.models.log import log
from app.models.visits import VisitRow


def sign_visitors_book(library: Library, member_id: int, today: date) -> bool:
    """A member counts once a day. False if the book was already signed."""
    with library.writing() as session:
        visitor = member_row(session, member_id)
        if session.scalar(select(VisitRow.id).filter_by(member_id=member_id, day=today)):
            return False
        session.add(VisitRow(day=today, category_id=visitor.category_id, member_id=member_id))
        # Without the member, so that the log cannot bring back the visits of one who is erased.
        log(session, "visit")
        return True
