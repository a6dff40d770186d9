"""The one calculation of due dates, lateness and fines. Every screen and report uses it."""

from dataclasses import dataclass
from datetime import date, timedelta

from app.circulation.calendar import Calendar
from app.common.i18n import ngettext
from app.models.loans import LoanRow


@dataclass(frozen=True)
class Lateness:
    days: int = 0
    """Calendar days since the due date."""
    fine: int = 0

    def __str__(self) -> str:
        late = ngettext("{count} day late", "{count} days late", self.days)
        return late.format(count=self.days) if self.days else ""


def due_date(start: date, days: int, closures: Calendar) -> date:
    return closures.next_open(start + timedelta(days=days))


def lateness(loan: LoanRow, day: date, closures: Calendar) -> Lateness:
    """Under the loan's own terms. Within the grace there is no fine; past it, every day counts."""
    days = (day - loan.due_on).days
    if days <= 0:
        return Lateness()
    first_late_day = loan.due_on + timedelta(days=1)
    counted = days if loan.fines_closed_days else closures.open_days(first_late_day, day)
    fine = counted * loan.fine_per_day if counted > loan.grace_days else 0
    if loan.fine_cap is not None:
        fine = min(fine, max(loan.fine_cap - loan.fined, 0))
    return Lateness(days, fine)
