"""Records, their earlier versions, and what is derived from them for lists and searching."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.models import counts, lists
from app.models.base import Base, condition

SEARCH_COLUMNS = ("title", "author", "people", "subjects", "notes", "numbers")
"""The columns of the FTS5 table `record_search`, whose rowid is the record's id."""


class RecordRow(Base):
    __tablename__ = "records"
    __table_args__ = (
        Index("ix_records_trashed", "trashed_at", sqlite_where=text("trashed_at IS NOT NULL")),
        # An id is never given twice, because the log and exported files mention it.
        {"sqlite_autoincrement": True},
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    collection_id: Mapped[int] = mapped_column(ForeignKey(lists.CollectionRow.id))
    material_type_id: Mapped[int] = mapped_column(ForeignKey(lists.MaterialTypeRow.id))
    created_at: Mapped[datetime]
    updated_at: Mapped[datetime]
    trashed_at: Mapped[datetime | None]

    # How the mark came about. The filing key is the name as it was filed on that day.
    mark_origin: Mapped[str] = mapped_column(default="")
    used_unlisted_letter: Mapped[bool] = mapped_column(default=False)
    filing_key: Mapped[str] = mapped_column(default="")

    # Derived from `marc`.
    level_id: Mapped[int | None] = mapped_column(ForeignKey(lists.LevelRow.id))
    department_id: Mapped[int | None] = mapped_column(ForeignKey(lists.DepartmentRow.id))
    year: Mapped[int | None]
    call_number: Mapped[str]
    mark: Mapped[str]
    class_key: Mapped[str] = mapped_column(index=True)
    shelf_key: Mapped[str] = mapped_column(index=True)
    author: Mapped[str]
    title: Mapped[str]
    title_key: Mapped[str] = mapped_column(index=True)

    # Last, so that SQLite reaches the short columns without reading past it.
    marc: Mapped[str]


IS_ARTICLE = condition(counts.ARTICLE)
UNNUMBERED = condition(counts.UNNUMBERED_TITLE)
"""A title that belongs on a shelf but has no call number."""


class VersionRow(Base):
    """A record as it was before a change."""

    __tablename__ = "record_versions"

    id: Mapped[int] = mapped_column(primary_key=True)
    record_id: Mapped[int] = mapped_column(ForeignKey(RecordRow.id, ondelete="CASCADE"), index=True)
    saved_at: Mapped[datetime]
    marc: Mapped[str]


class TermRow(Base):
    """A name, subject, publisher or standard number that a record mentions. Derived."""

    __tablename__ = "record_terms"
    __table_args__ = ({"sqlite_with_rowid": False},)

    kind: Mapped[str] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    record_id: Mapped[int] = mapped_column(
        ForeignKey(RecordRow.id, ondelete="CASCADE"), primary_key=True, index=True
    )
    text: Mapped[str]
