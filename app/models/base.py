"""What all tables share."""

import importlib
import pkgutil
from datetime import datetime
from typing import Any, ClassVar

from sqlalchemy import JSON, ColumnElement, MetaData, Text, literal_column
from sqlalchemy.orm import DeclarativeBase

from app import models
from app.common.clock import corrected_time

LARGEST_ID = 2**63 - 1


def condition(sql: str) -> ColumnElement[bool]:
    """One of the plain conditions of `counts`, for use in a statement."""
    return literal_column(f"({sql})")


class Base(DeclarativeBase):
    # SQLite alters a table by rebuilding it, which needs every constraint to have a name.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {str: Text, dict[str, Any]: JSON}


def now() -> datetime:
    """The stamp on a change. No rule may depend on it: rules are given their date."""
    return corrected_time()


def every_table() -> MetaData:
    for module in pkgutil.iter_modules(models.__path__):
        importlib.import_module(f"{models.__name__}.{module.name}")
    return Base.metadata


def is_ordinary_table(name: str | None, kind: str, parents: object) -> bool:
    """For Alembic's comparisons, which cannot describe FTS5 tables or their shadow tables."""
    return not (kind == "table" and "_search" in (name or ""))
