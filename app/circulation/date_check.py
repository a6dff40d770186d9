"""Whether the PC's date can be believed, judged by the day on which the library was last used."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import takewhile

from app.common.dates import show_date
from app.common.i18n import _
from app.models.library import Library
from app.models.log import log
from app.models.quick_reads import quick_rows

EARLIEST = date(2025, 1, 1)
"""Older than this program, and later than where a clock with a flat battery starts."""
LONGEST_BREAK = timedelta(days=60)
"""Longer than any school holiday. Those that are in the calendar do not count towards it."""
_CONFIRMED = "confirm_date"
# More than the last, so that a few changes made under a wrong clock do not vouch for it.
_LATEST_CHANGES = "SELECT action, date(at) FROM log ORDER BY id DESC LIMIT 200"


@dataclass(frozen=True)
class Doubt:
    today: date
    last_used: date | None

    @property
    def days_back(self) -> int:
        return (self.last_used - self.today).days if self.last_used else 0

    def __str__(self) -> str:
        today = show_date(self.today, weekday=True)
        if self.last_used is None:
            return _("This PC's clock says {today}, which cannot be right.").format(today=today)
        if self.days_back > 0:
            text = _("This PC's clock says {today}, but the library was already in use on {date}.")
        else:
            text = _("This PC's clock says {today}, but the library was last used on {date}.")
        return text.format(today=today, date=show_date(self.last_used, weekday=True))


def doubt_about(library: Library, today: date) -> Doubt | None:
    last = _last_used(library)
    is_odd = last is not None and (today < last or _is_long_break(library, last, today))
    return Doubt(today, last) if is_odd or today < EARLIEST else None


def confirm_date(library: Library, today: date) -> int:
    """Returns how many holds were put back, which a clock that ran ahead had ended."""
    from app.circulation.holds import put_back_holds_ended_early

    with library.writing() as session:
        count = put_back_holds_ended_early(library, today)
        session.flush()
        log(session, _CONFIRMED, day=today.isoformat())
        return count


def _last_used(library: Library) -> date | None:
    with library.reading() as session:
        changes = quick_rows(session, _LATEST_CHANGES)
    since_confirmed = len(list(takewhile(lambda change: change[0] != _CONFIRMED, changes)))
    days = [date.fromisoformat(day) for _action, day in changes[: since_confirmed + 1] if day]
    return max((day for day in days if day >= EARLIEST), default=None)


def _is_long_break(library: Library, last: date, today: date) -> bool:
    if today - last <= LONGEST_BREAK:
        return False
    from app.circulation.calendar import calendar

    return (today - last).days - calendar(library).days_of_holiday(last, today) > LONGEST_BREAK.days
