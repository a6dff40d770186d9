"""Shown before saving a record that the library may already have."""

from PySide6.QtWidgets import QWidget

from app.catalogue.record_rows import Listed
from app.common.i18n import _
from app.ui.catalogue.record_table import RecordTable
from app.ui.widgets.basics import button
from app.ui.widgets.dialogs import Dialog


class DuplicateDialog(Dialog):
    """When accepted, `copy_of` is the record to add a copy to, or None to save a new record."""

    def __init__(self, parent: QWidget, duplicates: list[Listed]) -> None:
        advice = _(
            "If it is the same work, add yours as another copy. It will share the call number."
        )
        super().__init__(parent, _("The library may have this already"), advice, width=860)
        self.copy_of: int | None = None
        self.table = RecordTable()
        self.table.set_rows(duplicates)
        self.table.selectRow(0)
        self.table.setFixedHeight(52 + 34 * max(2, len(duplicates)))
        self.table.opened.connect(self._add_copy)
        self.body.addWidget(self.table)
        self.different = button(_("It is a different work"), self.accept)
        self.buttons.insertWidget(0, self.different)
        self.add_button(_("Back to the form"), self.reject)
        self.add_copy = self.add_button(_("Add as another copy"), self._add_copy, "primary")
        self.add_copy.setFocus()

    def _add_copy(self) -> None:
        if chosen := self.table.current():
            self.copy_of = chosen.id
            self.accept()
