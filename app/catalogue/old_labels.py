"""Labels that are on the books already, and what becomes of them when a number changes."""

import json
from collections.abc import Collection

from sqlalchemy import update
from sqlalchemy.orm import Session

from app.models.copies import CopyRow, CopyStatus
from app.models.log import log
from app.models.quick_reads import quick_rows
from app.models.settings import get_setting

HALF_LABELLED = "half_labelled"
"""The setting that holds, by barcode, which one of a copy's two labels has been printed."""
_FOLLOWING = """SELECT id, barcode, labelled_at, status FROM copies
    WHERE record_id = ? AND call_number = '' AND trashed_at IS NULL"""
_OUTDATED = "SELECT detail FROM log WHERE action = 'outdate_labels' AND record_id IN ({})"


def labelled_copies(session: Session, record_id: int) -> list[int]:
    """Those that carry the record's number: printed, even in part, or on the shelf already."""
    halves = get_setting(session, HALF_LABELLED, {})
    return [
        copy_id
        for copy_id, barcode, labelled_at, status in quick_rows(session, _FOLLOWING, record_id)
        if labelled_at or barcode in halves or status != CopyStatus.PROCESSING
    ]


def outdate_labels(session: Session, record_id: int, old_number: str) -> None:
    """The record has a new number: its copies wait for labels, and the queue can say why."""
    if old_number and (labelled := labelled_copies(session, record_id)):
        waiting = numbers_on_old_labels(session, [record_id])
        printed = {row[0] for row in quick_rows(session, _FOLLOWING, record_id) if row[2]}
        # A copy that still waits since an earlier change has the earlier number on it.
        copies = [key for key in labelled if key in printed or key not in waiting]
        log(session, "outdate_labels", record_id, copies=copies, was=old_number)
    following = (CopyRow.record_id == record_id) & (CopyRow.call_number == "")
    session.execute(update(CopyRow).where(following).values(labelled_at=None))


def numbers_on_old_labels(session: Session, record_ids: Collection[int]) -> dict[int, str]:
    """By copy, the number that its label had when the record's last changed under it."""
    rows = quick_rows(session, _OUTDATED.format(", ".join(map(str, record_ids))) + " ORDER BY id")
    entries = (json.loads(detail) for (detail,) in rows)
    return {copy_id: entry["was"] for entry in entries for copy_id in entry["copies"]}
