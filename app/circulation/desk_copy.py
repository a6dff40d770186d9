"""A copy as the desk sees it, and what the desk's operations share."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from sqlalchemy.orm import Bundle, Session

from app.catalogue.scans import identify
from app.circulation.desk_undo import Action
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.loans import LoanRow, TransactionKind, TransactionRow
from app.models.members import MemberRow
from app.models.quick_reads import keep, quick_value
from app.models.records import RecordRow
from app.printing.volumes import volume_name

_OF_COPY = "id barcode volume call_number status price"
ITEM_PARTS = (
    Bundle[Any]("copy", *(getattr(CopyRow, name) for name in _OF_COPY.split())),
    Bundle[Any]("record", RecordRow.id, RecordRow.title, RecordRow.author, RecordRow.call_number),
)
"""What `item_from` reads, for a list that should not load whole rows."""
_LOANS_OF_COPY = "SELECT id FROM loans WHERE copy_id = ?"


class OverrideNeededError(RefusedError):
    """A rule stands in the way. The same call with a reason in `override` goes through."""


@dataclass(frozen=True)
class Item:
    copy_id: int
    record_id: int
    barcode: str
    title: str
    author: str
    call_number: str
    status: str
    price: int | None


def item_of(session: Session, copy: CopyRow) -> Item:
    return item_from(copy, session.get_one(RecordRow, copy.record_id))


def item_from(copy: CopyRow, record: RecordRow) -> Item:
    title = f"{record.title} ({volume_name(copy.volume)})" if copy.volume else record.title
    number = copy.call_number or record.call_number
    return Item(
        copy.id, record.id, copy.barcode, title, record.author, number, copy.status, copy.price
    )


def item_with_barcode(library: Library, barcode: str) -> Item:
    with library.reading() as session:
        return item_of(session, copy_with_barcode(library, barcode))


def copy_with_barcode(library: Library, barcode: str) -> CopyRow:
    """Refuses an unknown code, a member's card, and a copy in the trash."""
    with library.reading() as session:
        scanned = identify(library, barcode)
        if scanned.member_id:
            message = _("{code} is a member's card, not a book.")
            raise RefusedError(message.format(code=scanned.code))
        if scanned.copy_id is None:
            raise RefusedError(_("No copy has the barcode {code}.").format(code=scanned.code))
        copy = session.get_one(CopyRow, scanned.copy_id)
        record = session.get_one(RecordRow, copy.record_id)
        keep(session, record)
        if record.trashed_at:
            message = _("“{title}” ({code}) is in the trash. Restore it in Catalogue first.")
        elif copy.trashed_at:
            message = _("Copy {code} of “{title}” is in the trash. Restore it under Copies first.")
        else:
            return copy
        raise RefusedError(message.format(code=copy.barcode, title=record.title))


def begin_with_copy(library: Library, action: Action, barcode: str) -> CopyRow:
    copy = copy_with_barcode(library, barcode)
    action.record_id, action.barcode = copy.record_id, copy.barcode
    return copy


def open_loan(session: Session, copy_id: int) -> LoanRow | None:
    return _loan(session, f"{_LOANS_OF_COPY} AND ended_on IS NULL", copy_id)


def last_loan(session: Session, copy_id: int) -> LoanRow | None:
    """The one that is open, or else the one that ended last."""
    latest = f"{_LOANS_OF_COPY} ORDER BY ended_on DESC, id DESC LIMIT 1"
    return open_loan(session, copy_id) or _loan(session, latest, copy_id)


def _loan(session: Session, query: str, copy_id: int) -> LoanRow | None:
    loan_id = quick_value(session, query, copy_id)
    return session.get_one(LoanRow, loan_id) if loan_id else None


def pass_obstacles(action: Action, obstacles: list[str], override: str) -> str:
    """The reason to keep on record; empty if nothing stood in the way."""
    if not obstacles:
        return ""
    if not clean_line(override):
        raise OverrideNeededError(" ".join(obstacles))
    action.overridden = True
    return clean_line(override)


def counted_as(session: Session, record_id: int, member_id: int) -> dict[str, Any]:
    """The columns of a `CountedRow`."""
    record = session.get_one(RecordRow, record_id)
    return {
        "record_id": record_id,
        "member_id": member_id,
        "category_id": session.get_one(MemberRow, member_id).category_id,
        "material_type_id": record.material_type_id,
        "level_id": record.level_id,
    }


def count_transaction(
    session: Session,
    kind: TransactionKind,
    day: date,
    record_id: int,
    member_id: int,
    override_reason: str = "",
) -> None:
    counted = counted_as(session, record_id, member_id)
    session.add(TransactionRow(day=day, kind=kind, override_reason=override_reason, **counted))
