"""Adding copies to a saved record, and editing one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QLineEdit, QWidget

from app.catalogue.acquisition import in_volumes
from app.catalogue.copies import (
    COPY_DETAIL_NAMES,
    Copy,
    NewCopy,
    add_copies,
    copies_of,
    trash_copy,
    update_copy,
)
from app.catalogue.record_rows import listed
from app.catalogue.scans import tidy_scan
from app.circulation.ledger import money
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.editor.copy_count import CopyCount
from app.ui.editor.copy_details import CopyDetails
from app.ui.scanner_settings import scanner_settings
from app.ui.widgets.basics import line_edit
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.scan_box import ScanBox
from app.ui.workspace import Workspace


def add_and_announce(
    workspace: Workspace,
    record_id: int,
    new_copies: list[NewCopy],
    after_undo: Callable[[], object] = lambda: None,
) -> None:
    def undo() -> None:
        with workspace.library.writing():
            for copy in added:
                trash_copy(workspace.library, copy.id)
        workspace.changed.emit()
        after_undo()
        workspace.notify(_("The copies that were added are in the trash."))

    added = add_copies(workspace.library, record_id, new_copies)
    record = next(listed(workspace.library, [record_id]))
    text = ngettext(
        "Added {count} copy to “{title}”, with barcode {barcodes}.",
        "Added {count} copies to “{title}”, with barcodes {barcodes}.",
        len(added),
    ).format(
        count=len(added), title=record.title, barcodes=barcode_list([c.barcode for c in added])
    )
    workspace.changed.emit()
    workspace.notify(text, next_step=(_("Print labels"), lambda: workspace.go("labels")), undo=undo)


def barcode_list(barcodes: list[str]) -> str:
    return ", ".join(barcodes) if len(barcodes) <= 4 else f"{barcodes[0]} … {barcodes[-1]}"


class AddCopiesDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, record_id: int) -> None:
        title = next(listed(workspace.library, [record_id])).title
        super().__init__(parent, _("Add copies"), _("Add"), columns=12, text=title)
        self._workspace, self._record_id = workspace, record_id
        self.after_undo: Callable[[], object] = lambda: None
        self.copies = CopyCount(self.fields, 3, 5)
        self.volume = line_edit(_("e.g. 2, or 1-3"))
        self.fields.add("volume", _("Volume numbers"), self.volume, 4)
        self.details = CopyDetails(self.fields, workspace)
        self.copies.count.setFocus()

    def submit(self) -> None:
        copies = in_volumes(self.copies.new_copies(), self.volume.text())
        new_copies = [self.details.applied_to(copy) for copy in copies]
        add_and_announce(self._workspace, self._record_id, new_copies, self.after_undo)


class CopyDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, copy: Copy) -> None:
        title = _("Copy {barcode}").format(barcode=copy.barcode)
        super().__init__(parent, title, _("Save"), columns=12)
        self._library, self._copy = workspace.library, copy
        self.entries: dict[str, QLineEdit] = {}
        self._add("barcode", _("Barcode"), ScanBox(keeps_text=True), 4)
        self._add("volume", _("Volume"), line_edit(_("If it has one")), 4)
        self._add("call_number", _("Own call number"), line_edit(_("Only if it differs")), 4)
        self.details = CopyDetails(self.fields, workspace)
        self.details.show_copy(copy.details)
        self._add("note", _("Note"), line_edit(_("e.g. Cover is loose")), 12)
        self.details.location.setFocus()

    def _add(self, name: str, caption: str, entry: QLineEdit, span: int) -> None:
        entry.setText(getattr(self._copy.details, name))
        self.entries[name] = entry
        self.fields.add(name, caption, entry, span)

    def submit(self) -> None:
        typed: dict[str, Any] = {name: entry.text() for name, entry in self.entries.items()}
        if typed["barcode"] != self._copy.barcode:
            typed["barcode"] = tidy_scan(typed["barcode"], scanner_settings().prefix)
        details = self.details.applied_to(replace(self._copy.details, **typed))
        try:
            asking(self, partial(self._save, details))
        except RefusedError as error:
            error.field = "call_number" if error.field == "mark" else error.field
            raise

    def _save(self, details: NewCopy, referee: Referee) -> None:
        library, opened = self._library, self._copy
        with library.writing():
            held = copies_of(library, opened.record_id, with_trashed=True)
            if not (present := next((copy for copy in held if copy.id == opened.id), None)):
                raise RefusedError(_("This record is no longer in the library."))
            states = (opened.details, details, present.details)
            shown = {"price": partial(money, library)}
            details = with_only_edits(referee, opened.barcode, states, COPY_DETAIL_NAMES, shown)
            update_copy(library, opened.id, details)
