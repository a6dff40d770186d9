"""A table of records."""

from collections.abc import Sequence

from app.catalogue.record_rows import Listed, listed
from app.common.i18n import _
from app.models.library import Library
from app.ui.widgets.table import Column, Table


class RecordTable(Table[Listed]):
    def __init__(self, *, many: bool = False) -> None:
        columns: list[Column[Listed]] = [
            Column(_("Call number"), lambda record: record.shelved_at, 18),
            Column(_("Title"), lambda record: record.title),
            Column(_("Author"), lambda record: record.author, 23),
            Column(_("Year"), lambda record: record.year, 4),
            Column(_("Availability"), self._availability, 17, self._availability_tint),
        ]
        super().__init__(_("Records"), columns, many=many)
        self.ids: Sequence[int] = []
        self.is_trash = False

    def _availability(self, record: Listed) -> str:
        return _("In the trash") if self.is_trash else record.availability

    def _availability_tint(self, record: Listed) -> str:
        if self.is_trash or not record.statuses:
            return "muted"
        return "good" if record.on_shelf else "warning"

    def show_ids(self, library: Library, ids: Sequence[int]) -> None:
        """The selected record stays selected if it is still there."""
        selected = self.selected_ids()[:1]
        self.ids = ids
        self.set_pages(len(ids), lambda start, stop: list(listed(library, ids[start:stop])))
        if selected:
            self.select_id(selected[0])

    def select_id(self, record_id: int) -> None:
        if record_id in self.ids:
            self.selectRow(self.ids.index(record_id))

    def selected_ids(self) -> list[int]:
        return [self.ids[row] for row in self.selected_positions() if row < len(self.ids)]
