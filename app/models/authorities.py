"""What the library has decided about its names and subjects. The headings are in the records."""

from datetime import datetime
from typing import Any

from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class ReferenceRow(Base):
    """`source`, see (or see also) `target`. Kinds and keys are those of `record_terms`."""

    __tablename__ = "heading_references"

    kind: Mapped[str] = mapped_column(primary_key=True)
    source_key: Mapped[str] = mapped_column(primary_key=True)
    target_key: Mapped[str] = mapped_column(primary_key=True, index=True)
    relation: Mapped[str]
    source: Mapped[str]
    target: Mapped[str]
    by_rule: Mapped[bool]
    """Made by the heading rules, not by the user."""


class CorrectionRow(Base):
    """The heading that the user chose for a name, in place of the proposed one."""

    __tablename__ = "heading_corrections"

    name_key: Mapped[str] = mapped_column(primary_key=True)
    heading: Mapped[str]
    heading_key: Mapped[str] = mapped_column(index=True)
    heading_kind: Mapped[str]


class RenamingRow(Base):
    """A renaming made under format 0010. The upgrade copies it to `operations`."""

    __tablename__ = "heading_renamings"

    id: Mapped[int] = mapped_column(primary_key=True)
    at: Mapped[datetime]
    kind: Mapped[str]
    old: Mapped[str]
    new: Mapped[str]
    undoing: Mapped[dict[str, Any]]
