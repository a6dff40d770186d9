"""Changes to many things at once that can be undone, and what each did to every row."""

import hashlib
import json
import re
import zlib
from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base

Image = dict[str, Any]
"""A row's columns as SQLite holds them: dates are text."""
FINGERPRINTED = {
    "records": ("marc", "collection_id", "material_type_id"),
    "copies": (
        *("status", "barcode", "volume", "call_number", "location", "source", "price"),
        *("ordered_on", "received_on", "note", "trashed_at"),
    ),
    "members": (
        *("card", "name", "category_id", "programme", "intake", "phone", "email", "address"),
        *("note", "particulars", "expires_on", "block_reason", "cleared_on"),
    ),
    "serial_issues": ("year", "volume", "number", "chronology", "received_on", "removed"),
}
"""By table: what tells whether a row is still as it was added. Add a new column at the end."""
_TIME_OF_CHANGE = re.compile("\x1e005[^\x1e]*")


class OperationRow(Base):
    __tablename__ = "operations"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[str]
    subject: Mapped[dict[str, Any]]
    """The values for the sentence that names it."""
    at: Mapped[datetime]
    undone_at: Mapped[datetime | None]
    last_log_id: Mapped[int]
    """What the log has after this came after the operation, or after its undoing."""


class ChangeRow(Base):
    """Of an undone operation, only the rows that the undo moved to the trash remain."""

    __tablename__ = "operation_changes"
    __table_args__ = ({"sqlite_with_rowid": False},)

    operation_id: Mapped[int] = mapped_column(
        ForeignKey(OperationRow.id, ondelete="CASCADE"), primary_key=True
    )
    table_name: Mapped[str] = mapped_column(primary_key=True)
    row_id: Mapped[int] = mapped_column(primary_key=True)
    """In a table without ids, it only counts."""
    fingerprint: Mapped[int | None]
    """Of a row that was added."""
    images: Mapped[bytes | None]
    """Of a row that was changed."""


class Images(NamedTuple):
    """Empty where there was no row."""

    before: Image
    after: Image

    def packed(self) -> bytes:
        return zlib.compress(json.dumps(self).encode())

    @classmethod
    def unpacked(cls, packed: bytes) -> "Images":
        return cls(*json.loads(zlib.decompress(packed)))

    def differ_in(self, name: str) -> bool:
        return self.before.get(name) != self.after.get(name)


def fingerprint_of(values: Iterable[object]) -> int:
    """Empty values at the end do not count, so that a later format can add columns."""
    text = "\0".join(["" if value is None else str(value) for value in values]).rstrip("\0")
    digest = hashlib.blake2b(_TIME_OF_CHANGE.sub("", text).encode(), digest_size=8)
    return int.from_bytes(digest.digest(), signed=True)
