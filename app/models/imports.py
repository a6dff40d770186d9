"""Each import, and what became of every record in its file."""

from datetime import datetime
from pathlib import Path

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


def rejects_folder(library_path: Path) -> Path:
    return library_path.with_name(f"{library_path.stem}-rejects")


class ImportRow(Base):
    __tablename__ = "imports"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    file_name: Mapped[str]
    at: Mapped[datetime]
    undone_at: Mapped[datetime | None]
    rejects_file: Mapped[str] = mapped_column(default="")
    # Ids are never reused and nobody else writes meanwhile, so its copies are one unbroken run.
    first_copy_id: Mapped[int]
    last_copy_id: Mapped[int]
    operation_id: Mapped[int | None]
    """None if it was undone under format 0010."""


class ImportEntryRow(Base):
    """`record_id` is no foreign key, so that the account outlives the record."""

    __tablename__ = "import_entries"
    __table_args__ = ({"sqlite_with_rowid": False},)

    import_id: Mapped[int] = mapped_column(
        ForeignKey(ImportRow.id, ondelete="CASCADE"), primary_key=True
    )
    position: Mapped[int] = mapped_column(primary_key=True)
    place: Mapped[str]
    outcome: Mapped[str]
    title: Mapped[str]
    message: Mapped[str]
    record_id: Mapped[int | None]
    fingerprint: Mapped[int | None]
    """Of the record as the file had it, so that it is known again however it is edited here."""
    member_id: Mapped[int | None]
    """A member's entry has no `title`, so that erasing the member leaves no name here."""

    # How format 0010 undid an entry. The upgrade copies them to `operation_changes`.
    version_id: Mapped[int | None]
    was_trashed: Mapped[bool]
    before: Mapped[str] = mapped_column(server_default="")
