"""Reading the lists of material types, levels and departments."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from app.catalogue.default_names import is_named, shown_name
from app.models.library import Library
from app.models.lists import CodedRow, DepartmentRow, LevelRow, MaterialTypeRow
from app.models.quick_reads import quick_rows

Kind = Literal["type", "level", "department"]
TABLES: dict[Kind, type[CodedRow]] = {
    "type": MaterialTypeRow,
    "level": LevelRow,
    "department": DepartmentRow,
}


@dataclass(frozen=True)
class Entry:
    id: int
    code: str
    stored_name: str
    form: str = ""
    """For a material type: the form that describes it."""
    nature: str = ""

    @property
    def name(self) -> str:
        return shown_name(self.stored_name)


def entries(library: Library, kind: Kind, *, form: str | None = None) -> list[Entry]:
    columns = "id, code, name, form, nature" if kind == "type" else "id, code, name"
    order = "name COLLATE NOCASE" if kind == "department" else "id"
    query = f"SELECT {columns} FROM {TABLES[kind].__tablename__} ORDER BY {order}"
    with library.reading() as session:
        found = [Entry(*row) for row in quick_rows(session, query)]
    return [entry for entry in found if form in (None, entry.form)]


def named(choices: Iterable[Entry], name: str) -> Entry | None:
    return next((entry for entry in choices if name and is_named(entry.stored_name, name)), None)


def coded(choices: Iterable[Entry], code: str) -> Entry | None:
    return next((entry for entry in choices if entry.code.casefold() == code.casefold()), None)
