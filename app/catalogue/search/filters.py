"""Narrowing a search."""

import re
from dataclasses import dataclass

from sqlalchemy import ColumnElement, exists

from app.catalogue.lists import Kind, coded, entries, named
from app.catalogue.search.index_terms import MOST_QUERY_WORDS
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import words
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library
from app.models.records import RecordRow, TermRow

_YEARS = re.compile(r"([0-9]{4})?\s*([-–])?\s*([0-9]{4})?")
_LAST_YEAR = 9999


@dataclass(frozen=True)
class Filters:
    type_id: int | None = None
    level_id: int | None = None
    department_id: int | None = None
    years: tuple[int, int] | None = None
    """The first and the last."""
    supervisor: str = ""
    """Words, or their beginnings, of one supervisor's name."""
    available: bool = False

    def conditions(self) -> list[ColumnElement[bool]]:
        chosen = (
            (RecordRow.material_type_id, self.type_id),
            (RecordRow.level_id, self.level_id),
            (RecordRow.department_id, self.department_id),
        )
        found = [column == key for column, key in chosen if key is not None]
        if self.years:
            found.append(RecordRow.year.between(*self.years))
        if asked := words(self.supervisor)[:MOST_QUERY_WORDS]:
            has_words = [(" " + TermRow.key).contains(f" {word}") for word in asked]
            is_supervisor = TermRow.kind == "supervisor"
            found.append(
                exists().where(TermRow.record_id == RecordRow.id, is_supervisor, *has_words)
            )
        if self.available:
            # Joining "" keeps SQLite off the index of statuses, and on the index of records.
            on_shelf = (CopyRow.status + "" == CopyStatus.AVAILABLE) & CopyRow.trashed_at.is_(None)
            found.append(exists().where(CopyRow.record_id == RecordRow.id, on_shelf))
        return found


NO_FILTERS = Filters()


def read_years(typed: str) -> tuple[int, int] | None:
    """`2004`, `2000-2005`, `2000-` or `-2005`."""
    if not typed.strip():
        return None
    found = _YEARS.fullmatch(typed.strip())
    if found is None or not (found[1] or found[3]):
        raise RefusedError(_("Write the year like 2004, or like 2000-2005."), field="year")
    first, dash, last = found.groups()
    ends = [int(first or 0), int(last or (_LAST_YEAR if dash else first))]
    return min(ends), max(ends)


def entry_id(library: Library, kind: Kind, code_or_name: str) -> int | None:
    if not code_or_name:
        return None
    choices = entries(library, kind)
    entry = coded(choices, code_or_name) or named(choices, code_or_name)
    if entry is None:
        message = _("“{text}” is not in the library's list. Choose from: {codes}.")
        codes = ", ".join(choice.code for choice in choices)
        raise RefusedError(message.format(text=code_or_name, codes=codes), field=kind)
    return entry.id
