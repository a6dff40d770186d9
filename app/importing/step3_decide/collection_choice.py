"""Choosing the collection and the type of material for a record from elsewhere."""

import re

from app.catalogue.collections import Collection, collections
from app.catalogue.draft import Draft
from app.catalogue.list_editing import save_entry
from app.catalogue.lists import coded, entries
from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.call_number import read_call_number
from app.marc.record import Record
from app.marc.thesis import department_of
from app.models.library import Library

_THESIS_NUMBER = re.compile(r"([^\W\d_]+)\.[^\W\d_]*\d\d\.[^\W\d_]")
_DEPARTMENT_CODE = re.compile(r"[^\W\d_]+\.[^\W\d_]*\d\d\.([^\W_]+)")
_LC_NUMBER = re.compile(r"[A-Z]{1,3} ?\d{1,4}(?:\.\d+)? ?\.[A-Z]\d")


class Placer:
    def __init__(self, library: Library, collection_id: int | None) -> None:
        self._library, self._collections = library, collections(library)
        self._types = entries(library, "type")
        self._chosen = next((c for c in self._collections if c.id == collection_id), None)
        if collection_id is not None and self._chosen is None:
            raise RefusedError(_("That collection is no longer in the library."))

    def draft(self, record: Record, given: tuple[int, int] | None = None) -> Draft:
        """`given` is the collection and type that the file's own reader chose."""
        if given and self._chosen is None:
            return Draft(record, *given)
        number = " ".join(read_call_number(record, "dewey")).strip()
        thesis_number = _THESIS_NUMBER.match(number)
        kind = coded(self._types, thesis_number[1]) if thesis_number else None
        kind = next((entry for entry in self._types if given and entry.id == given[1]), kind)
        if record.leader[7] == "s":
            form = "serial"
        else:
            # A thesis that already has a Dewey or LC number stands among the books.
            form = "thesis" if kind or (not number and record.first("502")) else "book"
        home = self._chosen or self._collection(form, bool(_LC_NUMBER.match(number)))
        if kind is None or kind.form != home.form:
            kind = next((entry for entry in self._types if entry.form == home.form), self._types[0])
        return Draft(record, home.id, kind.id)

    def add_department(self, record: Record, call_number: str) -> str:
        """A thesis from another Panggil names its department, and its number has the code."""
        found, name = _DEPARTMENT_CODE.match(call_number), department_of(record)
        if not found or not name:
            return ""
        try:
            added = save_entry(self._library, "department", found[1], name)
        except RefusedError:
            return ""
        return f"{added.name} ({added.code})"

    def _collection(self, form: str, is_lc: bool) -> Collection:
        fitting = [home for home in self._collections if home.form == form] or self._collections
        return next((home for home in fitting if (home.shelf_order == "lc") == is_lc), fitting[0])
