"""Settings that travel with the library."""

import json
from typing import Any

from sqlalchemy import JSON
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.models.base import Base
from app.models.quick_reads import quick_value


class SettingRow(Base):
    __tablename__ = "settings"

    key: Mapped[str] = mapped_column(primary_key=True)
    # Wrapped in a list: SQLite would turn a bare JSON number into a number of its own.
    value: Mapped[list[Any]] = mapped_column(JSON)


def get_setting(session: Session, key: str, default: Any = None) -> Any:
    stored = quick_value(session, "SELECT value FROM settings WHERE key = ?", key)
    return default if stored is None else json.loads(stored)[0]


def put_setting(session: Session, key: str, value: Any) -> None:
    session.merge(SettingRow(key=key, value=[value]))


def library_id(session: Session) -> str:
    """It tells this library, and its backups, from every other."""
    return str(get_setting(session, "library_id", ""))
