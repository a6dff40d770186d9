"""An operation's changes, and what has happened to the same things since."""

import json
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from sqlalchemy.orm import Session

from app.common.i18n import _
from app.models.copies import code_key
from app.models.operations import Images, OperationRow
from app.models.quick_reads import quick_rows

_OWN_TABLES = ("record_terms", "record_versions", "copies", "serial_issues")
_REFERRING_COLUMNS = """
    SELECT tables.name, keys."from" FROM sqlite_master AS tables, pragma_foreign_key_list(name) keys
    WHERE tables.type = 'table' AND keys."table" = ?
"""
_CHANGES = "FROM operation_changes WHERE operation_id = ? AND table_name = ?"
_CHANGED_LATER = """
    SELECT table_name, row_id FROM operations JOIN operation_changes ON operation_id = id
    WHERE id > ? AND undone_at IS NULL AND kind = 'import'
"""


class Since:
    def __init__(self, session: Session, operation: OperationRow) -> None:
        self.session, self.operation = session, operation

    def added(self, table: str) -> dict[int, int]:
        """The fingerprints, by id."""
        query = f"SELECT row_id, fingerprint {_CHANGES} AND images IS NULL"
        return dict(quick_rows(self.session, query, self.operation.id, table))

    def changed(self, table: str) -> Iterator[tuple[int, Images]]:
        query = f"SELECT row_id, images {_CHANGES} AND images IS NOT NULL"
        for row_id, packed in quick_rows(self.session, query, self.operation.id, table):
            yield row_id, Images.unpacked(packed)

    def referred_to(self, table: str) -> set[int]:
        """The ids that loans, holds, stock-takes, photos or any other work mention."""
        return {
            key
            for other, column in quick_rows(self.session, _REFERRING_COLUMNS, table)
            if other not in _OWN_TABLES
            for (key,) in quick_rows(self.session, f'SELECT DISTINCT "{column}" FROM "{other}"')
        }

    def was_labelled(self, copy_id: int, barcode: str) -> bool:
        return copy_id in self._labelled or code_key(barcode) in self._printed

    def was_at_the_desk(self, barcode: str) -> bool:
        return code_key(barcode) in self._at_the_desk

    def why_changed(self, table: str, row_id: int) -> str:
        if (table, row_id) in self._imported_later:
            return _("A later import has changed it.")
        return _("It has been edited since.")

    @cached_property
    def cards_printed(self) -> set[int]:
        return {key for entry in self._logged("print_cards") for key in entry["members"]}

    @cached_property
    def _labelled(self) -> set[int]:
        entries = self._logged("set_labelled")
        return {key for entry in entries if entry["labelled"] for key in entry["copies"]}

    @cached_property
    def _printed(self) -> set[str]:
        """One label of the two is enough: it is on the book."""
        entries = self._logged("print_labels")
        return {code_key(barcode) for entry in entries for barcode in entry["barcodes"]}

    @cached_property
    def _at_the_desk(self) -> set[str]:
        entries = self._logged("shelve", "lost", "damaged")
        return {code_key(entry.get("barcode", "")) for entry in entries}

    @cached_property
    def _imported_later(self) -> set[tuple[str, int]]:
        return set(quick_rows(self.session, _CHANGED_LATER, self.operation.id))

    def _logged(self, *actions: str) -> list[dict[str, Any]]:
        query = "SELECT detail FROM log WHERE id > ? AND action IN (SELECT value FROM json_each(?))"
        rows = quick_rows(self.session, query, self.operation.last_log_id, json.dumps(actions))
        return [json.loads(detail) for (detail,) in rows]
