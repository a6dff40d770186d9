"""Putting a list's issues in their serial's grid, and taking them out again."""

from collections.abc import Iterable
from datetime import date

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.catalogue.serials.check_in import overlapping
from app.marc.serial.holdings import Numbering
from app.models.copies import CopyRow
from app.models.imports import ImportRow
from app.models.serials import ArticleRow, IssueRow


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


def serials_worked_on(session: Session, row: ImportRow) -> set[int]:
    """Those with an issue that this import did not make, or with an indexed article."""
    is_ours = IssueRow.copy_id.between(row.first_copy_id, row.last_copy_id)
    is_hers = IssueRow.copy_id.is_(None) | ~is_ours | IssueRow.id.in_(select(ArticleRow.issue_id))
    return set(session.scalars(select(IssueRow.record_id).where(is_hers)))


def take_out_issues(session: Session, row: ImportRow, keep_with: set[int]) -> None:
    session.execute(
        delete(IssueRow).where(
            IssueRow.copy_id.between(row.first_copy_id, row.last_copy_id),
            IssueRow.record_id.not_in(keep_with),
            IssueRow.id.not_in(select(ArticleRow.issue_id)),
        )
    )
