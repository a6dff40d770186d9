"""The days when the library is closed. An edit counts from today on, never for the past."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.circulation.desk_undo import forget_actions
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line
from app.models.library import Library
from app.models.loan_rules import HolidayRow, WeekRow
from app.models.loans import IS_OUT, HoldRow, HoldStatus, LoanRow
from app.models.log import log
from app.models.quick_reads import quick_rows
from app.models.settings import get_setting, put_setting

LONGEST_HOLIDAY = 366
_DAY = timedelta(days=1)
_MOVED = "moved_deadlines"
_WEEKS = "SELECT since, weekdays FROM closed_weekdays ORDER BY since DESC"
_HOLIDAYS = "SELECT id, first_day, last_day, name FROM holidays ORDER BY first_day"


@dataclass(frozen=True)
class Holiday:
    id: int
    first_day: date
    last_day: date
    name: str


@dataclass(frozen=True)
class Calendar:
    weeks: tuple[tuple[date, frozenset[int]], ...] = ()
    """Each set of closed weekdays with the day it began, latest first."""
    holidays: tuple[Holiday, ...] = ()

    def closed_weekdays(self, day: date) -> frozenset[int]:
        return next((closed for since, closed in self.weeks if since <= day), frozenset())

    def is_open(self, day: date) -> bool:
        return day not in self._holiday_dates and day.weekday() not in self.closed_weekdays(day)

    def next_open(self, day: date) -> date:
        """That day, or the first open one after it."""
        while not self.is_open(day):
            day += _DAY
        return day

    def open_days(self, first: date, last: date) -> int:
        """Counting both ends. By whole weeks, so that a loan years overdue costs no more."""
        if last < first:
            return 0
        shut = bisect_right(self._lost_days, last) - bisect_left(self._lost_days, first)
        end = last.toordinal() + 1
        for since, closed in self.weeks:
            start = max(since, first)
            if (length := end - start.toordinal()) > 0:
                shut += sum(len(range((day - start.weekday()) % 7, length, 7)) for day in closed)
                end = start.toordinal()
        return (last - first).days + 1 - shut

    def days_of_holiday(self, first: date, last: date) -> int:
        return sum(first <= day <= last for day in self._holiday_dates)

    @cached_property
    def _lost_days(self) -> list[date]:
        """The holidays that would otherwise have been open."""
        holidays = sorted(self._holiday_dates)
        return [day for day in holidays if day.weekday() not in self.closed_weekdays(day)]

    @cached_property
    def _holiday_dates(self) -> frozenset[date]:
        return frozenset(day for one in self.holidays for day in _days(one.first_day, one.last_day))


def calendar(library: Library) -> Calendar:
    with library.reading() as session:
        weeks = quick_rows(session, _WEEKS)
        holidays = quick_rows(session, _HOLIDAYS)
    day = date.fromisoformat
    return Calendar(
        tuple((day(since), frozenset(map(int, closed))) for since, closed in weeks),
        tuple(Holiday(key, day(first), day(last), name) for key, first, last, name in holidays),
    )


def set_closed_weekdays(library: Library, weekdays: Collection[int], today: date) -> int:
    """Monday is 0. Returns how many loans were due on a day now closed, and were moved."""
    if set(weekdays) >= set(range(7)):
        raise RefusedError(_("Leave at least one day of the week open."))
    digits = "".join(map(str, sorted(set(weekdays))))
    with library.writing() as session:
        session.execute(delete(WeekRow).where(WeekRow.since >= today))
        session.add(WeekRow(since=today, weekdays=digits))
        log(session, "set_closed_weekdays", weekdays=digits)
        return _move_deadlines(session, calendar(library), today)


def add_holiday(library: Library, name: str, first_day: date, last_day: date, today: date) -> int:
    """Returns how many loans were due on those days, and were moved."""
    name = clean_line(name)
    if not name:
        raise RefusedError(_("Type a name."), field="name")
    if first_day < today:
        message = _("Past days cannot be changed. Begin today or later, and waive any unfair fine.")
        raise RefusedError(message, field="first_day")
    if last_day < first_day:
        raise RefusedError(_("The last day comes before the first."), field="last_day")
    if (last_day - first_day).days >= LONGEST_HOLIDAY:
        raise RefusedError(_("A holiday can last a year at most."), field="last_day")
    with library.writing() as session:
        session.add(HolidayRow(first_day=first_day, last_day=last_day, name=name))
        log(session, "add_holiday", name=name, first=str(first_day), last=str(last_day))
        return _move_deadlines(session, calendar(library), today)


def remove_holiday(library: Library, holiday_id: int, today: date) -> None:
    """Its days that have passed stay closed. Due dates that it moved go back."""
    with library.writing() as session:
        row = session.get_one(HolidayRow, holiday_id)
        if row.last_day < today:
            message = _("“{name}” is over. It is kept, so that past fines stay the same.")
            raise RefusedError(message.format(name=row.name))
        if row.first_day < today:
            row.last_day = today - _DAY
        else:
            session.delete(row)
        log(session, "remove_holiday", name=row.name)
        _move_deadlines(session, calendar(library), today)


def _move_deadlines(session: Session, closures: Calendar, today: date) -> int:
    """Where each moved date came from is kept, so that taking a closure back puts it back."""
    earlier: dict[str, list[str]] = get_setting(session, _MOVED, {})
    moved: dict[str, list[str]] = {}

    def placed(key: str, day: date) -> date:
        first, last = map(date.fromisoformat, earlier.get(key, [str(day)] * 2))
        # A date that differs from where it was left has been renewed since.
        wanted = max(first, today) if last == day else day
        if (open_day := closures.next_open(wanted)) != wanted:
            moved[key] = [str(wanted), str(open_day)]
        return open_day

    postponed = 0
    for loan in session.scalars(select(LoanRow).where(IS_OUT, LoanRow.due_on >= today)).all():
        was, loan.due_on = loan.due_on, placed(f"loan {loan.id}", loan.due_on)
        postponed += loan.due_on > was
    for hold in session.scalars(select(HoldRow).where(HoldRow.status == HoldStatus.READY)).all():
        if hold.collect_by and hold.collect_by >= today:
            hold.collect_by = placed(f"hold {hold.id}", hold.collect_by)
    put_setting(session, _MOVED, moved)
    forget_actions(session)
    return postponed


def _days(first: date, last: date) -> list[date]:
    return [first + timedelta(days=step) for step in range((last - first).days + 1)]
