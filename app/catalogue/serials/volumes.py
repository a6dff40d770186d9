"""Laying out the issues that a serial's year should bring."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from app.catalogue.records import load_record
from app.catalogue.serials.check_in import (
    already_there,
    checked_numbering,
    overlapping,
    receive_issue,
)
from app.catalogue.serials.issue_grid import Issue, issues_of
from app.common.dates import current_locale
from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.serial.frequency import IRREGULAR, Frequency, issues_in_a_year, predict
from app.marc.serial.holdings import Numbering, first_numbering, number_span, volume_after
from app.marc.serial.view import frequency_of, read_serial
from app.models.library import Library
from app.models.log import log
from app.models.serials import IssueRow

MOST_ISSUES = 366
_WEEKS_APART = {"w": 1, "e": 2}


@dataclass(frozen=True)
class VolumePlan:
    first_date: date
    volume: str
    first_number: int
    count: int
    frequency: Frequency


def propose_volume(
    library: Library, record_id: int, today: date, year: int | None = None
) -> VolumePlan:
    """For the year after the last in the grid, unless told, on the nearest year's pattern."""
    record = load_record(library, record_id).record
    frequency = frequency_of(record)
    volumes = _whole_volumes(issues_of(library, record_id, today))
    wanted = year or (volumes[-1][0].numbering.year + 1 if volumes else today.year)
    if not volumes:
        began = first_numbering(read_serial(record).first_issue)
        volume = volume_after(began.volume, wanted - began.year) if began else ""
        first = date(wanted, 1, 1)
        return VolumePlan(first, volume, 1, issues_in_a_year(frequency, first), frequency)
    nearest = min(reversed(volumes), key=lambda issues: abs(issues[0].numbering.year - wanted))
    later = wanted - nearest[0].numbering.year
    start, end = _span(nearest[0])[0], _span(nearest[-1])[1]
    # A library that subscribed in mid-year has a first volume that starts at, say, number 5.
    runs_on = end > (frequency.per_year + 1 if frequency is not IRREGULAR else len(nearest) * 3)
    first = _first_date(frequency, nearest[0], wanted, is_whole=start == 1)
    count = issues_in_a_year(frequency, first)
    run_start = end + 1 + (later - 1) * count if later > 0 else start + later * count
    volume = volume_after(nearest[0].numbering.volume, later)
    return VolumePlan(first, volume, max(run_start, 1) if runs_on else 1, count, frequency)


def planned_issues(plan: VolumePlan) -> list[Numbering]:
    """A volume that runs into the next year has issues of both."""
    if not 1 <= plan.count <= MOST_ISSUES:
        message = _("A year has 1 to {count} issues.")
        raise RefusedError(message.format(count=MOST_ISSUES), field="count")
    numbers = [str(plan.first_number + place) for place in range(plan.count)]
    first = checked_numbering(Numbering(plan.first_date.year, plan.volume, numbers[0]))
    if plan.frequency is IRREGULAR:
        return [first._replace(number=number) for number in numbers]
    days = [issue.published_on for issue in predict(plan.frequency, plan.first_date, plan.count)]
    return [
        Numbering(day.year, first.volume, number, _cover_date(day, plan.frequency))
        for day, number in zip(days, numbers, strict=True)
    ]


def add_volume(
    library: Library, record_id: int, plan: VolumePlan, held_on: date | None = None
) -> list[int]:
    """Gives the ids of the new issues; any that are in the grid already stay as they are.

    With `held_on`, those published by that day are back numbers, and are received at once.
    """
    planned = planned_issues(plan)
    dates = predict(plan.frequency, plan.first_date, plan.count)
    with library.writing() as session:
        rows = [
            IssueRow(
                record_id=record_id,
                **numbering._asdict(),
                **({} if plan.frequency is IRREGULAR else predicted._asdict()),
            )
            for numbering, predicted in zip(planned, dates, strict=True)
            if not overlapping(session, record_id, numbering)
        ]
        if not rows:
            raise already_there(planned[0])
        session.add_all(rows)
        session.flush()
        log(session, "add_issues", record_id, first=planned[0].name, count=len(rows))
        for row in rows:
            if held_on and (row.published_on or date(row.year, 1, 1)) <= held_on:
                receive_issue(library, row.id, held_on)
        return [row.id for row in rows]


def _whole_volumes(issues: list[Issue]) -> list[list[Issue]]:
    """The numbered issues, with a volume that runs over New Year in one piece."""
    numbered = (issue for issue in issues if number_span(issue.numbering.number))
    groups = groupby(numbered, lambda issue: issue.numbering.volume or issue.numbering.year)
    return [list(group) for _volume, group in groups]


def _span(issue: Issue) -> tuple[int, int]:
    return number_span(issue.numbering.number) or (0, 0)


def _first_date(frequency: Frequency, known: Issue, year: int, *, is_whole: bool) -> date:
    """A weekly keeps its day of the week; a volume that began in July begins in July again."""
    new_year = date(year, 1, 1)
    if known.published_on is None:
        return new_year
    if frequency.code in _WEEKS_APART:
        days = (known.published_on - new_year).days % (7 * _WEEKS_APART[frequency.code])
        return new_year + timedelta(days=days)
    if frequency.per_year > 12 or frequency is IRREGULAR:
        return new_year
    month = known.published_on.month
    return new_year.replace(
        month=month if is_whole else (month - 1) % (12 // frequency.per_year) + 1
    )


def _cover_date(day: date, frequency: Frequency) -> str:
    from babel.dates import format_date

    if frequency.per_year == 1:
        return ""
    return format_date(day, "d MMM" if frequency.per_year > 12 else "MMM", locale=current_locale())
