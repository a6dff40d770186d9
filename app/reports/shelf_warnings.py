"""What is amiss in the catalogue without being damage. Format 0010 could store all of it."""

from sqlalchemy import Select, select
from sqlalchemy.orm import aliased

from app.common.i18n import _
from app.cutter.fitting import SHARED
from app.models.library import Library
from app.models.lists import CollectionRow
from app.models.loans import HoldRow, HoldStatus
from app.models.records import RecordRow

_NAMED = 5


def shelf_warnings(library: Library) -> list[str]:
    warnings = []
    with library.reading() as session:
        for message, query in _rules().items():
            if found := list(session.scalars(query.distinct().limit(_NAMED + 1))):
                named = "; ".join(found[:_NAMED]) + ("; …" if found[_NAMED:] else "")
                warnings.append(message.format(names=named))
    return warnings


def _rules() -> dict[str, Select[str]]:
    other = aliased(RecordRow)
    is_twin = (other.shelf_key == RecordRow.shelf_key) & (other.id != RecordRow.id)
    # Two numbers that both came from files were on the spines already.
    given_here = (RecordRow.mark_origin != "", RecordRow.trashed_at.is_(None))
    shared = select(RecordRow.call_number).join(CollectionRow)
    shared = shared.where(*given_here, CollectionRow.policy != SHARED, RecordRow.shelf_key != "")
    has_twin = select(other.id).where(is_twin, other.trashed_at.is_(None)).exists()
    waiting = select(RecordRow.title).join(HoldRow).where(HoldRow.status == HoldStatus.WAITING)
    return {
        _("These call numbers are each on two titles. Give one another: {names}."): shared.where(
            has_twin
        ),
        _("A reader is waiting for these titles, which are in the trash: {names}."): waiting.where(
            RecordRow.trashed_at.is_not(None)
        ),
    }
