"""Finding a copy by its title or author, for a desk without a scanner."""

from datetime import date

from sqlalchemy import select

from app.catalogue.copies import STATUS_NAMES
from app.catalogue.search.ranked_search import search
from app.circulation.desk_copy import Item, item_of
from app.circulation.loan_lists import latest_loan
from app.common.dates import show_date
from app.common.i18n import _
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library

MOST_TITLES = 30


def find_copies(library: Library, typed: str) -> list[Item]:
    """The copies of the best titles, in that order."""
    best = search(library, typed, most=MOST_TITLES)
    ranks = {record_id: rank for rank, record_id in enumerate(best)}
    query = select(CopyRow).where(CopyRow.record_id.in_(ranks), CopyRow.trashed_at.is_(None))
    with library.reading() as session:
        items = [item_of(session, copy) for copy in session.scalars(query.order_by(CopyRow.id))]
    return sorted(items, key=lambda item: ranks[item.record_id])


def state_for_staff(library: Library, item: Item, today: date) -> str:
    """Unlike `whereabouts`, it names the borrower."""
    if item.status == CopyStatus.ON_LOAN and (loan := latest_loan(library, item.copy_id, today)):
        return _("With {name}, due {date}").format(name=loan.name, date=show_date(loan.due_on))
    return _(STATUS_NAMES[item.status])
