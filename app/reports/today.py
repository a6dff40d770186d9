"""What the home screen shows."""

import contextlib
from dataclasses import dataclass
from datetime import date, timedelta

from app.common.errors import RefusedError
from app.models.backups.status import BackupStatus, backup_status
from app.models.counts import count_loans, count_ready_holds, count_unlabelled, count_unnumbered
from app.models.library import Library
from app.models.quick_reads import quick_rows, quick_value

RECENT_DAYS = 14
_HAS_RECORDS = "SELECT EXISTS (SELECT 1 FROM records WHERE trashed_at IS NULL)"
_STOCK_TAKE = "SELECT started_on FROM stock_takes WHERE finished_on IS NULL"
_TRANSACTIONS = "SELECT day, count(*) FROM transactions WHERE day BETWEEN ? AND ? GROUP BY day"


@dataclass(frozen=True)
class Agenda:
    has_records: bool
    due: int
    overdue: int
    holds_to_collect: int
    labels_waiting: int
    needing_attention: int
    backups: BackupStatus
    stock_take_begun: date | None
    """Of one that is not finished."""
    transactions: dict[date, int]
    """For each of the recent days, oldest first."""


def agenda(library: Library, today: date) -> Agenda:
    _expire_lapsed_holds(library, today)
    days = [today - timedelta(days=back) for back in reversed(range(RECENT_DAYS))]
    with library.reading() as session:
        begun = quick_value(session, _STOCK_TAKE)
        counts = dict(quick_rows(session, _TRANSACTIONS, days[0], today))
        return Agenda(
            has_records=bool(quick_value(session, _HAS_RECORDS)),
            due=count_loans(library, "due", today),
            overdue=count_loans(library, "overdue", today),
            holds_to_collect=count_ready_holds(library),
            labels_waiting=count_unlabelled(library),
            needing_attention=count_unnumbered(library),
            backups=backup_status(library, today),
            stock_take_begun=date.fromisoformat(begun) if begun else None,
            transactions={day: counts.get(day.isoformat(), 0) for day in days},
        )


def _expire_lapsed_holds(library: Library, today: date) -> None:
    if count_ready_holds(library, lapsed_by=today):
        from app.circulation.holds import expire_holds

        # A full disk must not keep the home screen from opening.
        with contextlib.suppress(RefusedError):
            expire_holds(library, today)
