"""A saved record's copies."""

from functools import partial

from app.catalogue import copies
from app.catalogue.copies import STATUS_NAMES, Copy
from app.common.dates import show_date
from app.common.i18n import _
from app.ui.editor.copy_dialogs import AddCopiesDialog, CopyDialog
from app.ui.editor.view import SavedRecordTab
from app.ui.widgets.basics import STRETCH, button, column, row
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


def _status(copy: Copy) -> str:
    return _("In the trash") if copy.trashed else _(STATUS_NAMES[copy.status])


def _received(copy: Copy) -> str:
    return show_date(copy.details.received_on) if copy.details.received_on else ""


class CopiesTab(SavedRecordTab):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._record_id = 0
        self.table = Table[Copy](
            _("Copies"),
            [
                Column(_("Barcode"), lambda copy: copy.barcode, 14),
                Column(_("Volume"), lambda copy: copy.details.volume, 8),
                Column(_("Copy"), lambda copy: copy.copy_number, 4),
                Column(_("Status"), _status, 16, lambda copy: "faint" if copy.trashed else "text"),
                Column(
                    _("Labels"), lambda copy: _("Printed") if copy.labelled else _("Waiting"), 9
                ),
                Column(_("Own call number"), lambda copy: copy.details.call_number),
                Column(_("Location"), lambda copy: copy.details.location),
                Column(_("Received on"), _received, 11),
            ],
            many=True,
        )
        self.add = button(_("Add copies…"), self._add, icon_name="add")
        self.edit = button(_("Edit…"), self._edit, icon_name="edit")
        self.trash = button(_("Move to trash"), self._trash, icon_name="trash")
        self.restore = button(_("Restore"), self._restore_selected, icon_name="undo")
        self.print_labels = button(_("Print labels"), self._print_labels, icon_name="print")
        buttons = row(self.add, self.edit, self.print_labels, self.trash, self.restore, STRETCH)
        self.setLayout(column(buttons, self.table))
        self.table.opened.connect(self._edit)
        self.table.selection_changed.connect(self._offer)

    def show_record(self, record_id: int) -> None:
        position = (
            next(iter(self.table.selected_positions()), 0) if record_id == self._record_id else 0
        )
        self._record_id = record_id
        self.table.set_rows(copies.copies_of(self.library, record_id, with_trashed=True))
        self.table.selectRow(position)

    def _offer(self) -> None:
        copy = self.table.current()
        is_trashed = copy is not None and copy.trashed
        is_one = len(self.table.selected_positions()) == 1
        self.edit.setEnabled(is_one)
        self.trash.setEnabled(is_one and not is_trashed)
        self.restore.setEnabled(is_one and is_trashed)
        self.print_labels.setEnabled(any(not copy.trashed for copy in self.table.selected()))

    def _add(self) -> None:
        AddCopiesDialog(self, self.workspace, self._record_id).run()

    def _edit(self) -> None:
        if (copy := self.table.current()) and CopyDialog(self, self.workspace, copy).run():
            self.workspace.changed.emit()

    def _print_labels(self) -> None:
        from app.ui.labels.printing import print_copy_labels

        ids = [copy.id for copy in self.table.selected() if not copy.trashed]
        print_copy_labels(self, self.workspace, ids)

    def _trash(self) -> None:
        if copy := self.table.current():
            copies.trash_copy(self.library, copy.id)
            self.workspace.changed.emit()
            text = _("Copy {barcode} is in the trash.").format(barcode=copy.barcode)
            self.workspace.notify(text, next_step=(_("Undo"), partial(self._restore, copy.id)))

    def _restore_selected(self) -> None:
        if copy := self.table.current():
            self._restore(copy.id)

    def _restore(self, copy_id: int) -> None:
        copies.restore_copy(self.library, copy_id)
        self.workspace.changed.emit()
