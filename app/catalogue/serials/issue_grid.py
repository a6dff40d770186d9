"""A serial's issues as the grid shows them, and its holdings."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Literal, get_args

from sqlalchemy import select

from app.catalogue.serials.articles import numbering_of
from app.common.i18n import _, pgettext
from app.marc.serial.holdings import HeldVolume, Numbering, holdings, number_span, volume_value
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library
from app.models.serials import IssueRow

State = Literal["expected", "received", "missing"]
STATES: tuple[State, ...] = get_args(State)
_LAST = 10**10


@dataclass(frozen=True)
class Issue:
    id: int
    numbering: Numbering
    state: State
    published_on: date | None
    received_on: date | None
    barcode: str


def state_name(state: State) -> str:
    missing = pgettext("issue of a serial", "Missing")
    return {"expected": _("Expected"), "received": _("Received"), "missing": missing}[state]


def issues_of(library: Library, record_id: int, today: date) -> list[Issue]:
    """Oldest first."""
    return _issues(library, [record_id], today).get(record_id, [])


def holdings_of(
    library: Library, record_ids: Sequence[int], today: date
) -> dict[int, list[HeldVolume]]:
    return {
        record_id: holdings((issue.numbering, issue.state) for issue in issues)
        for record_id, issues in _issues(library, record_ids, today).items()
    }


def by_volume(issues: Sequence[Issue]) -> list[list[Issue]]:
    return [list(group) for _key, group in groupby(issues, lambda issue: issue.numbering[:2])]


def _issues(library: Library, record_ids: Sequence[int], today: date) -> dict[int, list[Issue]]:
    query = (
        select(IssueRow, CopyRow)
        .outerjoin(CopyRow, (CopyRow.id == IssueRow.copy_id) & CopyRow.trashed_at.is_(None))
        .where(IssueRow.record_id.in_(record_ids), ~IssueRow.removed)
    )
    found: dict[int, list[Issue]] = defaultdict(list)
    overtaken: set[int] = set()
    with library.reading() as session:
        rows = sorted(session.execute(query), key=lambda pair: _order(pair[0]), reverse=True)
        for row, copy in rows:
            state = _state(row, copy, today, overtaken=row.record_id in overtaken)
            barcode = copy.barcode if copy else ""
            issue = Issue(
                row.id, numbering_of(row), state, row.published_on, row.received_on, barcode
            )
            found[row.record_id].append(issue)
            # A special number says nothing of the regular ones.
            if row.received_on and number_span(row.number):
                overtaken.add(row.record_id)
    return {record_id: issues[::-1] for record_id, issues in found.items()}


def _state(row: IssueRow, copy: CopyRow | None, today: date, *, overtaken: bool) -> State:
    if row.received_on:
        return "missing" if copy is not None and copy.status == CopyStatus.LOST else "received"
    is_late = row.due_by < today if row.due_by else row.year < today.year
    is_out = row.published_on is None or row.published_on <= today
    return "missing" if is_late or (overtaken and is_out) else "expected"


def _order(row: IssueRow) -> tuple[object, ...]:
    span = number_span(row.number)
    return row.year, volume_value(row.volume), row.volume, span[0] if span else _LAST, row.id
