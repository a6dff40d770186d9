"""Loading, saving, trashing and restoring a record."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import func, select, update
from sqlalchemy.orm import Session

from app.catalogue.collections import Collection
from app.catalogue.copies import NewCopy, add_copies, refuse_if_out
from app.catalogue.derived import Columns, Deriver, number_of, reindex
from app.catalogue.draft import Draft
from app.catalogue.house_style.filing_word import remember_word
from app.catalogue.numbering.shelf_list import plan_number, refuse_if_taken
from app.catalogue.old_labels import outdate_labels
from app.catalogue.profile import profile
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.marc.own_record import OWN_CONTROL_NUMBER, is_made_here, with_source
from app.marc.record import Field, Record
from app.marc.summary import summarise
from app.models.backups.making import before_bulk_change
from app.models.base import now
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.loans import HoldRow, HoldStatus
from app.models.log import log
from app.models.records import RecordRow, VersionRow
from app.models.serials import serials_of_articles, with_articles

_PAGE = 500


@dataclass(frozen=True)
class Saved:
    record_id: int
    title: str
    call_number: str
    barcodes: list[str]
    """Of the copies made by this save."""
    outdates_labels: bool = False
    """The number has changed under a label that was already printed."""


@dataclass(frozen=True)
class Version:
    id: int
    saved_at: datetime
    record: Record
    title: str


def load_record(library: Library, record_id: int) -> Draft:
    with library.reading() as session:
        row = _row(session, record_id)
        return Draft(Record.from_stored(row.marc), row.collection_id, row.material_type_id, row.id)


def save_record(library: Library, draft: Draft, new_copies: Sequence[NewCopy] = ()) -> Saved:
    """Check the call number against the shelf and save, in one transaction.

    A changed record keeps its old form as a version. A changed number sends its copies back to
    the label queue.
    """
    with library.writing() as session:
        row = (
            RecordRow(created_at=now())
            if draft.record_id is None
            else _row(session, draft.record_id)
        )
        stored = (row.marc, row.collection_id, row.material_type_id)
        labelled = _labelled(session, draft.record_id)
        if stored != (draft.record.to_stored(), draft.collection_id, draft.material_type_id):
            store_record(library, session, row, draft, Deriver(library))
            if not new_copies:  # Adding them indexes the record.
                reindex(session, row.id)
        if draft.filed_under:
            remember_word(session, summarise(draft.record).heading, draft.filed_under)
        barcodes = [copy.barcode for copy in add_copies(library, row.id, new_copies)]
        outdates = labelled > _labelled(session, draft.record_id)
        return Saved(row.id, row.title, row.call_number, barcodes, outdates)


def _labelled(session: Session, record_id: int | None) -> int:
    query = select(func.count(CopyRow.labelled_at)).where(CopyRow.record_id == record_id)
    return session.execute(query).scalar_one() if record_id else 0


def trash_records(
    library: Library, record_ids: Sequence[int], progress: Progress = no_progress
) -> None:
    before_bulk_change(library, len(record_ids))
    with library.writing() as session:
        ids = with_articles(session, record_ids)
        for start in range(0, len(ids), _PAGE):
            progress(start, len(ids))
            page = ids[start : start + _PAGE]
            _refuse_if_wanted(session, page)
            if session.scalar(select(func.count()).where(RecordRow.id.in_(page))) != len(page):
                raise RefusedError(_("This record is no longer in the library."))
            session.execute(
                update(RecordRow).where(RecordRow.id.in_(page)).values(trashed_at=now())
            )
            for record_id in page:
                log(session, "trash_record", record_id)


def _refuse_if_wanted(session: Session, record_ids: list[int]) -> None:
    held = select(CopyRow.barcode, CopyRow.status).where(CopyRow.record_id.in_(record_ids))
    for barcode, status in session.execute(held):
        refuse_if_out(barcode, status)
    asked_for = select(RecordRow.title).join(HoldRow).where(RecordRow.id.in_(record_ids))
    if title := session.scalar(asked_for.where(HoldRow.status == HoldStatus.WAITING).limit(1)):
        message = _("A reader is waiting for “{title}”. Cancel the hold first.")
        raise RefusedError(message.format(title=title))


def restore_records(
    library: Library, record_ids: Sequence[int], progress: Progress = no_progress
) -> None:
    with library.writing() as session:
        for done, record_id in enumerate(with_articles(session, record_ids)):
            progress(done, len(record_ids))
            _row(session, record_id).trashed_at = None
            log(session, "restore_record", record_id)
        hosts = serials_of_articles(session, record_ids).values()
        if title := next((host.title for host in hosts if host.trashed_at), None):
            raise RefusedError(
                _("Restore “{title}” first: this article is in it.").format(title=title)
            )


def versions_of(library: Library, record_id: int) -> list[Version]:
    """The record's earlier forms, newest first."""
    query = select(VersionRow).where(VersionRow.record_id == record_id)
    with library.reading() as session:
        rows = session.scalars(query.order_by(VersionRow.id.desc())).all()
    records = [Record.from_stored(row.marc) for row in rows]
    return [
        Version(row.id, row.saved_at, record, summarise(record).title)
        for row, record in zip(rows, records, strict=True)
    ]


def _row(session: Session, record_id: int) -> RecordRow:
    row = session.get(RecordRow, record_id)
    if row is None:
        raise RefusedError(_("This record is no longer in the library."))
    return row


def store_record(
    library: Library, session: Session, row: RecordRow, draft: Draft, deriver: Deriver
) -> None:
    """The heart of `save_record`, for a caller with many to save. Reindex the record afterwards."""
    columns = deriver.columns(draft)
    is_new = draft.record_id is None
    if not columns.title and (is_new or row.title):
        raise RefusedError(_("Type the title."), field="title")
    if columns.shelf_key != row.shelf_key:
        _take_number(
            library, session, row, draft, columns, deriver.collections[draft.collection_id]
        )
    version = VersionRow(record_id=row.id, saved_at=row.updated_at, marc=row.marc)
    if not is_new:
        session.add(version)
        if columns.call_number != row.call_number:
            outdate_labels(session, row.id, row.call_number)
    for name, value in columns._asdict().items():
        setattr(row, name, value)
    row.collection_id, row.material_type_id = draft.collection_id, draft.material_type_id
    record = draft.record
    if is_new:
        home = profile(library)
        record = with_source(record, home.name, home.language)
    row.marc, row.updated_at = stamped(record, is_new=is_new).to_stored(), now()
    session.add(row)
    session.flush()
    if is_new:
        log(session, "add_record", row.id, call_number=row.call_number)
    else:
        log(session, "edit_record", row.id, call_number=row.call_number, version=version.id)


def _take_number(
    library: Library,
    session: Session,
    row: RecordRow,
    draft: Draft,
    columns: Columns,
    home: Collection,
) -> None:
    """Refuse a number that is taken, and note how this one came about, for the Cutter report."""
    refuse_if_taken(session, home.policy, columns.shelf_key, draft.record_id)
    origin, filing_key, unlisted = "typed" if columns.mark else "", "", False
    if columns.mark:
        try:
            plan = plan_number(
                library, draft, number_of(draft.record, home.shelf_order).class_number
            )
        except RefusedError:
            # A name that no scheme can read may still have a mark typed for it.
            pass
        else:
            filing_key, unlisted = plan.proposal.filing_key, plan.proposal.used_unlisted_letter
            if columns.mark == plan.proposal.mark:
                origin = "table"
            elif any(columns.mark == free.mark for free in plan.fits.values()):
                origin = "extended"
    row.mark_origin, row.filing_key, row.used_unlisted_letter = origin, filing_key, unlisted


def stamped(record: Record, *, is_new: bool) -> Record:
    """Records made here get a control number and a time of change. Others' are left alone."""
    if is_new and not record.control("001"):
        number = OWN_CONTROL_NUMBER + uuid.uuid4().hex[:16].upper()
        record = record.replace(record.all("001"), [Field("001", number)])
    if is_made_here(record):
        record = record.replace(record.all("005"), [Field("005", f"{now():%Y%m%d%H%M%S}.0")])
    return record


def restore_version(library: Library, record_id: int, version_id: int) -> Saved:
    """The present form becomes a version in its turn, so this too can be undone."""
    with library.writing() as session:
        earlier = Record.from_stored(session.get_one(VersionRow, version_id).marc)
        return save_record(library, replace(load_record(library, record_id), record=earlier))
