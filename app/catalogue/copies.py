"""Adding, changing, trashing and restoring copies."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.barcodes import checked_code, issue_barcodes
from app.catalogue.derived import place_key, reindex
from app.catalogue.numbering.shelf_list import refuse_if_taken
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.common.text import clean_line
from app.models.base import now
from app.models.copies import CopyRow, CopyStatus, code_key
from app.models.library import Library
from app.models.lists import CollectionRow
from app.models.log import log
from app.models.records import RecordRow
from app.models.serials import ArticleRow

MOST_NEW_COPIES = 500

STATUS_NAMES: dict[str, str] = {
    CopyStatus.PROCESSING: N_("In processing"),
    CopyStatus.AVAILABLE: N_("On the shelf"),
    CopyStatus.ON_LOAN: N_("On loan"),
    CopyStatus.ON_HOLD: N_("Kept for a reader"),
    CopyStatus.LOST: N_("Lost"),
    CopyStatus.DAMAGED: N_("Damaged"),
}
COPY_DETAIL_NAMES = {
    "barcode": N_("Barcode"),
    "volume": N_("Volume"),
    "call_number": N_("Own call number"),
    "location": N_("Location"),
    "source": N_("Source"),
    "price": N_("Price"),
    "ordered_on": N_("Ordered on"),
    "received_on": N_("Received on"),
    "note": N_("Note"),
}


@dataclass(frozen=True)
class NewCopy:
    """What a user can say of a copy. Named as in `CopyRow`."""

    barcode: str = ""
    """An existing sticker; when empty, a number is issued."""
    volume: str = ""
    call_number: str = ""
    location: str = ""
    source: str = ""
    price: int | None = None
    ordered_on: date | None = None
    received_on: date | None = None
    note: str = ""


@dataclass(frozen=True)
class Copy:
    id: int
    record_id: int
    barcode: str
    copy_number: int
    status: str
    labelled: bool
    trashed: bool
    details: NewCopy


def plain_copies(count: int, stickers: Sequence[str] = ()) -> list[NewCopy]:
    """`count` copies, the first of which keep the existing stickers. Each sticker makes a copy."""
    if not 1 <= count <= MOST_NEW_COPIES:
        message = _("Add 1 to {count} copies at a time.")
        raise RefusedError(message.format(count=MOST_NEW_COPIES), field="copies")
    return [NewCopy(sticker) for sticker in stickers] + [NewCopy()] * (count - len(stickers))


def copies_of(library: Library, record_id: int, *, with_trashed: bool = False) -> list[Copy]:
    query = select(CopyRow).where(CopyRow.record_id == record_id).order_by(CopyRow.id)
    with library.reading() as session:
        return [
            copy_of(row) for row in session.scalars(query) if with_trashed or not row.trashed_at
        ]


def add_copies(library: Library, record_id: int, new_copies: Sequence[NewCopy]) -> list[Copy]:
    """Each starts in processing and in the label queue, with its volume's next copy number."""
    if not new_copies:
        return []
    with library.writing() as session:
        record = session.get_one(RecordRow, record_id)
        if record.trashed_at:
            message = _("“{title}” is in the trash. Restore it first.")
            raise RefusedError(message.format(title=record.title))
        if session.get(ArticleRow, record_id):
            raise RefusedError(_("An article has no copies. Give its issue a barcode instead."))
        last_number: Counter[str] = Counter()
        for copy in copies_of(library, record_id, with_trashed=True):
            volume = copy.details.volume
            last_number[volume] = max(last_number[volume], copy.copy_number)
        stickers = {code_key(new.barcode) for new in new_copies}
        without_sticker = sum(not new.barcode.strip() for new in new_copies)
        issued = iter(issue_barcodes(session, without_sticker, avoid=stickers))
        rows = []
        for new in new_copies:
            row = CopyRow(record_id=record_id, status=CopyStatus.PROCESSING, created_at=now())
            _describe(session, row, new, new.barcode.strip() or next(issued))
            row.keeps_sticker = bool(new.barcode.strip())
            last_number[row.volume] += 1
            row.copy_number = last_number[row.volume]
            session.add(row)
            log(session, "add_copy", record_id, barcode=row.barcode)
            rows.append(row)
        reindex(session, record_id)
        return [copy_of(row) for row in rows]


def update_copy(library: Library, copy_id: int, details: NewCopy) -> None:
    """A copy whose label would now read differently goes back to the label queue."""
    with library.writing() as session:
        row = session.get_one(CopyRow, copy_id)
        was = vars(copy_of(row).details)
        _describe(session, row, details, details.barcode)
        changed = [name for name, value in was.items() if getattr(row, name) != value]
        if "barcode" in changed:
            row.keeps_sticker = True
        if "call_number" in changed or "volume" in changed:
            row.labelled_at = None
        told = {"was": was["barcode"], "fields": changed}
        log(session, "edit_copy", row.record_id, barcode=row.barcode, **told)
        reindex(session, row.record_id)


def set_condition(library: Library, copy_id: int, status: str) -> None:
    """Lost, damaged or neither, for a copy that no reader has. At the desk, see `shelving`."""
    with library.writing() as session:
        row = session.get_one(CopyRow, copy_id)
        if {row.status, status} & {CopyStatus.ON_LOAN, CopyStatus.ON_HOLD}:
            raise RefusedError(_("It is on loan or kept for a reader."))
        row.status = status
        log(session, "edit_copy", row.record_id, barcode=row.barcode, fields=["status"])


def trash_copy(library: Library, copy_id: int) -> None:
    with library.writing() as session:
        row = session.get_one(CopyRow, copy_id)
        refuse_if_out(row.barcode, row.status)
        row.trashed_at = now()
        log(session, "trash_copy", row.record_id, barcode=row.barcode)
        reindex(session, row.record_id)


def restore_copy(library: Library, copy_id: int) -> None:
    with library.writing() as session:
        row = session.get_one(CopyRow, copy_id)
        row.trashed_at = None
        log(session, "restore_copy", row.record_id, barcode=row.barcode)
        reindex(session, row.record_id)


def refuse_if_out(barcode: str, status: str) -> None:
    if status == CopyStatus.ON_LOAN:
        message = _("Copy {barcode} is on loan. It must be returned before it goes to the trash.")
        raise RefusedError(message.format(barcode=barcode))
    if status == CopyStatus.ON_HOLD:
        message = _("Copy {barcode} is being kept for a reader. Cancel the hold first.")
        raise RefusedError(message.format(barcode=barcode))


def _describe(session: Session, row: CopyRow, details: NewCopy, barcode: str) -> None:
    is_same_code = code_key(barcode) == row.barcode_key
    barcode = barcode.strip() if is_same_code else checked_code(session, barcode, field="barcode")
    own_number = clean_line(details.call_number)
    home = select(CollectionRow.shelf_order, CollectionRow.policy).join(RecordRow)
    order, policy = session.execute(home.where(RecordRow.id == row.record_id)).one()
    key = place_key(own_number, order)
    if key != row.shelf_key:
        refuse_if_taken(session, policy, key, row.record_id)
    for field in fields(details):
        value = getattr(details, field.name)
        setattr(row, field.name, clean_line(value) if isinstance(value, str) else value)
    row.barcode, row.barcode_key, row.shelf_key = barcode, code_key(barcode), key


def copy_of(row: CopyRow) -> Copy:
    return Copy(
        id=row.id,
        record_id=row.record_id,
        barcode=row.barcode,
        copy_number=row.copy_number,
        status=row.status,
        labelled=row.labelled_at is not None,
        trashed=row.trashed_at is not None,
        details=NewCopy(**{field.name: getattr(row, field.name) for field in fields(NewCopy)}),
    )
