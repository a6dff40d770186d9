"""A stock-take's findings in words: which book it is, and what to do about it."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.collections import collection
from app.catalogue.copies import STATUS_NAMES
from app.circulation.desk_copy import item_of, open_loan
from app.circulation.stock_take.result import Finding, Problem
from app.common.dates import show_date
from app.common.i18n import _
from app.models.copies import LIVE_COPY, CopyRow, CopyStatus
from app.models.library import Library
from app.models.members import MemberRow
from app.models.records import RecordRow

_AWAY = (CopyStatus.ON_LOAN, CopyStatus.ON_HOLD, CopyStatus.LOST)


@dataclass(frozen=True)
class Described:
    problem: str
    code: str
    call_number: str = ""
    title: str = ""
    remark: str = ""
    record_id: int | None = None
    member_id: int | None = None
    """Who has it on loan."""


def describe(library: Library, findings: Sequence[Finding]) -> list[Described]:
    ids = [key for finding in findings for key in (finding.copy_id, finding.beside) if key]
    with library.reading() as session:
        query = select(CopyRow, RecordRow).join_from(CopyRow, RecordRow).where(CopyRow.id.in_(ids))
        rows = {copy.id: (copy, record) for copy, record in session.execute(query)}
        return [_described(library, session, finding, rows) for finding in findings]


def _described(
    library: Library, session: Session, finding: Finding, rows: dict[int, tuple[CopyRow, RecordRow]]
) -> Described:
    near = ""
    if finding.beside in rows:
        neighbour = item_of(session, rows[finding.beside][0])
        near = _("It stood next to {number}.").format(
            number=neighbour.call_number or neighbour.barcode
        )
    if finding.copy_id not in rows:
        remark = f"{_('No copy has this barcode.')} {near}".strip()
        return Described(finding.problem, finding.code, remark=remark)
    copy, record = rows[finding.copy_id]
    item, member_id = item_of(session, copy), None
    if finding.problem == Problem.MISPLACED:
        remark = f"{_where_it_belongs(library, session, copy, record)} {near}".strip()
    elif finding.problem == Problem.ON_LOAN and (loan := open_loan(session, copy.id)):
        member_id = loan.member_id
        remark = _("Lent to {name} on {date}. Return it at the loan desk.").format(
            name=session.get_one(MemberRow, member_id).name, date=show_date(loan.lent_on)
        )
    else:
        remark = _state(finding.problem, copy, record)
    record_id = None if record.trashed_at else record.id
    return Described(
        finding.problem, copy.barcode, item.call_number, item.title, remark, record_id, member_id
    )


def _state(problem: str, copy: CopyRow, record: RecordRow) -> str:
    if copy.trashed_at or record.trashed_at:
        return _("It is in the trash. Restore it in Catalogue.")
    if problem == Problem.LOST and copy.status == CopyStatus.LOST:
        return _("It is marked as lost. Scan it at the loan desk to put it back in use.")
    if problem == Problem.MISSING and copy.status == CopyStatus.PROCESSING:
        return _("It was never scanned onto the shelf. Look among the new books.")
    if problem == Problem.MISSING and copy.status == CopyStatus.AVAILABLE:
        return copy.location
    if not problem and copy.status == CopyStatus.ON_HOLD:
        return _("It is being kept for a reader, and belongs at the loan desk.")
    if not problem:
        return "" if copy.call_number or record.call_number else _("It has no call number yet.")
    return _("Now: {status}").format(status=_(STATUS_NAMES[copy.status]))


def _where_it_belongs(library: Library, session: Session, copy: CopyRow, record: RecordRow) -> str:
    key = copy.shelf_key or record.shelf_key
    before, after = (
        _nearest(session, record.collection_id, key, backwards=way) if key else ""
        for way in (True, False)
    )
    if before and after:
        text = _("It belongs in {collection}, between {before} and {after}.")
    elif before:
        text = _("It belongs in {collection}, after {before}.")
    elif after:
        text = _("It belongs in {collection}, before {after}.")
    else:
        text = _("It belongs in {collection}.")
    home = collection(library, record.collection_id).name
    return text.format(collection=home, before=before, after=after)


def _nearest(session: Session, collection_id: int, key: str, *, backwards: bool) -> str:
    """The call number, a title's or a copy's own, of the next book that should be there."""
    found = []
    for table in (RecordRow, CopyRow):
        place = table.shelf_key
        query = select(place, table.call_number).join_from(CopyRow, RecordRow)
        query = query.where(LIVE_COPY, CopyRow.status.not_in(_AWAY))
        query = query.where(RecordRow.collection_id == collection_id)
        if table is RecordRow:
            query = query.where(CopyRow.call_number == "")
        # A key's first letter is its kind of shelf order.
        beyond = (
            (place > key[0], place < key)
            if backwards
            else (place > key, place < chr(ord(key[0]) + 1))
        )
        query = query.where(*beyond).order_by(place.desc() if backwards else place).limit(1)
        found += [(shelf_key, str(number)) for shelf_key, number in session.execute(query)]
    return (max if backwards else min)(found, default=("", ""))[1]
