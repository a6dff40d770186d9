"""The log of every change and desk transaction."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.models.base import Base, now

OPERATION = "operation"


class LogRow(Base):
    """It has no foreign keys, so that an entry outlives what it speaks of."""

    __tablename__ = "log"

    id: Mapped[int] = mapped_column(primary_key=True)
    at: Mapped[datetime]
    action: Mapped[str]
    record_id: Mapped[int | None] = mapped_column(index=True)
    detail: Mapped[dict[str, Any]]


def log(session: Session, action: str, record_id: int | None = None, **detail: Any) -> None:
    if OPERATION in session.info:
        detail[OPERATION] = session.info[OPERATION]
    session.add(LogRow(at=now(), action=action, record_id=record_id, detail=detail))


@contextmanager
def logging_for(session: Session, operation_id: int) -> Iterator[None]:
    """Entries name the operation, so that they are not taken for work done by hand."""
    session.info[OPERATION] = operation_id
    try:
        yield
    finally:
        del session.info[OPERATION]


def last_log_id(session: Session) -> int:
    return session.scalar(select(func.max(LogRow.id))) or 0
