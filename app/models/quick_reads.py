"""Small reads that one scan or one click makes many times over."""

from collections import deque
from datetime import date
from typing import Any

from sqlalchemy.orm import Session

from app.models.library import driver_of

_MOST_KEPT = 8


def quick_rows(session: Session, sql: str, *values: str | int | date | None) -> list[Any]:
    """Straight through the driver, in a tenth of the time. Dates and JSON come back as text."""
    session.flush()
    plain = [value.isoformat() if isinstance(value, date) else value for value in values]
    return driver_of(session).execute(sql, plain).fetchall()


def quick_value(session: Session, sql: str, *values: str | int | date | None) -> Any:
    """The first column of the first row, or None."""
    rows = quick_rows(session, sql, *values)
    return rows[0][0] if rows else None


def keep(session: Session, row: object) -> None:
    """For a row that will be wanted again. A session forgets one that nothing refers to."""
    session.info.setdefault("kept", deque(maxlen=_MOST_KEPT)).append(row)
