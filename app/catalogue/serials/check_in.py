"""Receiving, numbering and removing a serial's issues."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.copies import (
    NewCopy,
    add_copies,
    copies_of,
    restore_copy,
    trash_copy,
    update_copy,
)
from app.catalogue.serials.articles import articles_of, numbering_of, refresh_articles
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line
from app.marc.serial.holdings import Numbering, number_span
from app.models.copies import CopyRow, CopyStatus, code_key
from app.models.library import Library
from app.models.log import log
from app.models.serials import IssueRow
from app.models.settings import get_setting, put_setting

EARLIEST_YEAR, LATEST_YEAR = 1800, 2200
LONGEST_PART = 30


def gives_barcodes(library: Library) -> bool:
    with library.reading() as session:
        return bool(get_setting(session, "issues_get_barcodes", False))


def set_gives_barcodes(library: Library, wanted: bool) -> None:
    with library.writing() as session:
        put_setting(session, "issues_get_barcodes", wanted)


def receive_issue(library: Library, issue_id: int, today: date) -> str:
    """Gives the issue's new barcode, if the library gives its issues one."""
    with library.writing() as session:
        row = _row(session, issue_id)
        copy = session.get(CopyRow, row.copy_id) if row.copy_id else None
        if copy is not None and copy.status == CopyStatus.LOST:
            # This is a replacement. The lost copy keeps its own history.
            row.copy_id = None
        elif row.received_on:
            return ""
        row.received_on = today
        log(session, "receive_issue", row.record_id, issue=numbering_of(row).name)
        return give_barcode(library, issue_id, today) if gives_barcodes(library) else ""


def give_barcode(library: Library, issue_id: int, today: date, sticker: str = "") -> str:
    """Make the issue an ordinary copy, which is labelled, shelved and lent like any other."""
    with library.writing() as session:
        row = _row(session, issue_id)
        row.received_on = row.received_on or today
        had = session.get(CopyRow, row.copy_id) if row.copy_id else None
        if had is not None and had.trashed_at is None:
            message = _("This issue already has the barcode {barcode}.")
            raise RefusedError(message.format(barcode=had.barcode), field="barcode")
        if had is not None and code_key(sticker) in ("", had.barcode_key):
            restore_copy(library, had.id)
            return had.barcode
        new = NewCopy(sticker, numbering_of(row).short_name, received_on=row.received_on)
        (copy,) = add_copies(library, row.record_id, [new])
        row.copy_id = copy.id
        return copy.barcode


def unreceive_issue(library: Library, issue_id: int) -> None:
    """Its copy goes to the trash, and comes back if the issue is given a barcode again."""
    with library.writing() as session:
        row = _row(session, issue_id)
        copy = session.get(CopyRow, row.copy_id) if row.copy_id else None
        if copy is not None and copy.status == CopyStatus.ON_LOAN:
            message = _("{issue} is on loan. It must be returned first.")
            raise RefusedError(message.format(issue=numbering_of(row).name))
        if copy is not None and copy.trashed_at is None:
            trash_copy(library, copy.id)
        row.received_on = None
        log(session, "unreceive_issue", row.record_id, issue=numbering_of(row).name)


def add_issue(library: Library, record_id: int, numbering: Numbering, today: date) -> int:
    """Receive an issue that was not expected: a special number, or one of an irregular serial."""
    with library.writing() as session:
        row = IssueRow(record_id=record_id)
        _number(library, session, row, numbering)
        session.add(row)
        session.flush()
        receive_issue(library, row.id, today)
        return row.id


def renumber_issue(library: Library, issue_id: int, numbering: Numbering) -> None:
    """Numbered `3-4`, it takes the place of a 4 that has not come. Copy and articles follow."""
    with library.writing() as session:
        row = _row(session, issue_id)
        _number(library, session, row, numbering)
        log(session, "renumber_issue", row.record_id, issue=numbering_of(row).name)
        for copy in copies_of(library, row.record_id, with_trashed=True):
            if copy.id == row.copy_id:
                volume = numbering_of(row).short_name
                update_copy(library, copy.id, replace(copy.details, volume=volume))
        refresh_articles(library, row.record_id)


def remove_issues(library: Library, issue_ids: Sequence[int]) -> None:
    """For issues that were never published, or a year entered by mistake."""
    with library.writing() as session:
        for row in [_row(session, issue_id) for issue_id in issue_ids]:
            name = numbering_of(row).name
            copy = session.get(CopyRow, row.copy_id) if row.copy_id else None
            if copy is not None and copy.trashed_at is None:
                message = _("{issue} has a barcode. Mark it as not received first.")
                raise RefusedError(message.format(issue=name))
            if articles_of(library, row.id):
                message = _("{issue} has indexed articles. Move them to the trash first.")
                raise RefusedError(message.format(issue=name))
            row.removed = True
            log(session, "remove_issue", row.record_id, issue=name)


def withdraw_issues(library: Library, issue_ids: Sequence[int]) -> None:
    """Undo adding them, with any copies that they were given."""
    with library.writing():
        for issue_id in issue_ids:
            unreceive_issue(library, issue_id)
        remove_issues(library, issue_ids)


def restore_issues(library: Library, issue_ids: Sequence[int]) -> None:
    with library.writing() as session:
        for row in [session.get_one(IssueRow, issue_id) for issue_id in issue_ids]:
            if overlapping(session, row.record_id, numbering_of(row), row.id):
                raise already_there(numbering_of(row))
            row.removed = False
            log(session, "restore_issue", row.record_id, issue=numbering_of(row).name)


def checked_numbering(numbering: Numbering) -> Numbering:
    if not EARLIEST_YEAR <= numbering.year <= LATEST_YEAR:
        message = _("Type the year in four digits, between {first} and {last}.")
        raise RefusedError(message.format(first=EARLIEST_YEAR, last=LATEST_YEAR), field="year")
    texts = {name: clean_line(getattr(numbering, name)) for name in Numbering._fields[1:]}
    for name, text in texts.items():
        if len(text) > LONGEST_PART:
            message = _("This holds at most {count} characters.")
            raise RefusedError(message.format(count=LONGEST_PART), field=name)
    if not texts["number"] and not texts["chronology"]:
        raise RefusedError(_("Type the issue's number or its date."), field="number")
    if (span := number_span(texts["number"])) and span[0] > span[1]:
        raise RefusedError(_("Type the lower number first, as in 3-4."), field="number")
    return Numbering(numbering.year, **texts)


def overlapping(
    session: Session, record_id: int, numbering: Numbering, own_id: int | None = None
) -> list[IssueRow]:
    """The serial's other issues that have this number, or one of a double issue's numbers."""
    query = select(IssueRow).where(
        IssueRow.record_id == record_id,
        IssueRow.year == numbering.year,
        IssueRow.volume == numbering.volume,
        IssueRow.id != (own_id or 0),
        ~IssueRow.removed,
    )
    span = number_span(numbering.number)

    def overlaps(other: IssueRow) -> bool:
        if span and (theirs := number_span(other.number)):
            return span[0] <= theirs[1] and theirs[0] <= span[1]
        return numbering_of(other).name.casefold() == numbering.name.casefold()

    return [row for row in session.scalars(query) if overlaps(row)]


def already_there(numbering: Numbering) -> RefusedError:
    message = _("{issue} is already in the grid.")
    return RefusedError(message.format(issue=numbering.name), field="number")


def _number(library: Library, session: Session, row: IssueRow, numbering: Numbering) -> None:
    numbering = checked_numbering(numbering)
    span = number_span(numbering.number)
    for other in overlapping(session, row.record_id, numbering, row.id):
        theirs = number_span(other.number)
        is_covered = (
            span and theirs and span != theirs and span[0] <= theirs[0] <= theirs[1] <= span[1]
        )
        if other.received_on or not is_covered:
            raise already_there(numbering_of(other))
        remove_issues(library, [other.id])
        row.published_on = row.published_on or other.published_on
        row.due_by = max(filter(None, [row.due_by, other.due_by]), default=None)
    row.year, row.volume, row.number, row.chronology = numbering


def _row(session: Session, issue_id: int) -> IssueRow:
    row = session.get(IssueRow, issue_id)
    if row is None or row.removed:
        raise RefusedError(_("This issue is no longer in the grid."))
    return row
