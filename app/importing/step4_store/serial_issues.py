"""Putting a list's issues in their serial's grid."""

from collections.abc import Iterable
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.serials.check_in import overlapping
from app.marc.serial.holdings import Numbering
from app.models.copies import CopyRow
from app.models.serials import IssueRow


def file_issues(
    session: Session, issues: Iterable[tuple[int, Numbering]], first_copy_id: int, today: date
) -> None:
    """Each by its record. An issue that the grid has already keeps its own entry."""
    for record_id, numbering in issues:
        named = select(CopyRow).filter_by(record_id=record_id, volume=numbering.short_name)
        copy = session.scalars(named.where(CopyRow.id >= first_copy_id)).first()
        if copy and not overlapping(session, record_id, numbering):
            came = {"received_on": copy.received_on or today, "copy_id": copy.id}
            session.add(IssueRow(record_id=record_id, **numbering._asdict(), **came))
            session.flush()
