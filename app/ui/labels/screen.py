"""Labels: choose the material, first print or reprint, check the list and the preview, print."""

from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QRadioButton, QWidget

from app.catalogue import label_queue
from app.catalogue.label_queue import Item, Which
from app.catalogue.lists import entries
from app.common.i18n import _, ngettext, pgettext
from app.models.counts import count_unlabelled
from app.printing.content import Kind, Label
from app.printing.profile import Profile
from app.printing.profile_store import Printers, load_printers
from app.ui.labels.check_list import CheckList
from app.ui.labels.picture import LabelPicture, preview_panel
from app.ui.labels.printing import print_items
from app.ui.screen import Screen
from app.ui.settings.printer_dialog import PrinterDialog
from app.ui.widgets.basics import (
    STRETCH,
    Choice,
    button,
    column,
    holder,
    label,
    row,
    shortcut,
)
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.scan_box import ScanBox
from app.ui.workspace import Workspace

_TYPING_PAUSE_MS = 200


class LabelsScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._printers = Printers()
        # The queue starts ticked and reprints start unticked; each remembers the exceptions.
        self._unticked: set[int] = set()
        self._to_reprint: list[int] = []
        self.copies = CheckList()
        self.copies.ticks_changed.connect(self._ticks_changed)
        self.copies.currentCellChanged.connect(self._show_preview)
        self.print_button = button("", self._print, "primary", icon_name="print")
        self.print_button.setToolTip("Ctrl+P")
        shortcut(self, "Ctrl+P", self.print_button.click)
        self.printer_button = button("", self._set_up_printer, "quiet", icon_name="settings")
        filters, listing = self._filters(), self._listing()
        self.body = OrEmpty(
            holder(row(listing, self._preview(), spacing=16, grow=listing)), "labels"
        )
        actions: list[QWidget] = [self.printer_button, self.print_button]
        self.lay_out(_("Labels"), actions, filters, self.body, grow=self.body)
        self.setFocusProxy(self.material)

    def _filters(self) -> QWidget:
        self.material = Choice(name=_("Material type"))
        self.first_print, self.reprint = QRadioButton(), QRadioButton(_("Reprint"))
        self.first_print.setChecked(True)
        example = _("Scan a book, or type a title, author or call number")
        self.search_box = ScanBox(example, name=_("Find a copy to reprint"), keeps_text=True)
        self.search_box.setClearButtonEnabled(True)
        self.search_box.scanned.connect(self._entered)
        pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        pause.timeout.connect(self._show_copies)
        self.search_box.textChanged.connect(lambda: pause.start())
        self.material.currentIndexChanged.connect(self._show_copies)
        self.reprint.toggled.connect(self._show_copies)
        self.reprint.clicked.connect(lambda: self.search_box.setFocus())
        search = row(self.search_box, holder(row()), spacing=0, grow=self.search_box)
        return holder(
            row(self.material, self.first_print, self.reprint, search, spacing=16, grow=search)
        )

    def _listing(self) -> QWidget:
        self.tick_all = button(_("Tick all"), lambda: self.copies.tick_all(True), "quiet")
        self.tick_none = button(_("Tick none"), lambda: self.copies.tick_all(False), "quiet")
        self.skip_button = button(_("These are labelled already"), self._skip, "quiet")
        self._more = label(role="muted", wrap=True)
        foot = row(self.tick_all, self.tick_none, STRETCH, self.skip_button)
        return holder(column(self.copies, self._more, foot, grow=self.copies))

    def _preview(self) -> QWidget:
        choices = {
            Which.NEEDED: _("The labels that each copy needs"),
            Which.BOTH: _("Both, even if it has a sticker"),
            Which.SPINE: _("Spine labels only"),
            Which.BARCODE: _("Barcode labels only"),
        }
        caption = pgettext("caption: what to print", "Print")
        self.which = Choice(((which.value, text) for which, text in choices.items()), name=caption)
        self.cover = QCheckBox(_("Thin items: label the cover"))
        self.which.currentIndexChanged.connect(self._show_job)
        self.cover.toggled.connect(self._show_job)
        self.pictures = LabelPicture(), LabelPicture()
        options = column(label(caption, "caption"), self.which, self.cover, spacing=6)
        return preview_panel(*self.pictures, options)

    def refresh(self) -> None:
        self._printers = load_printers()
        types = [(entry.id, entry.name) for entry in entries(self.library, "type")]
        self.material.set_options([(None, _("All materials")), *types])
        used = [self._printers.for_kind(kind) for kind in (Kind.SPINE, Kind.BARCODE)]
        names = " + ".join(dict.fromkeys(profile.name for profile in used if profile))
        text = _("Printer: {name}").format(name=names[:50]) if names else _("Set up a printer")
        self.printer_button.setText(text.replace("&", "&&"))
        self._show_copies()

    def receive(self, **request: Any) -> None:
        """The first print shows its labels in printer set-up, so it need not stop here as well."""
        if request.get("to_print") and not self._printers.profiles:
            self.print_button.click()

    def hideEvent(self, event: QHideEvent) -> None:
        """Her next visit starts at the queue, unless she is still collecting reprints."""
        if not (event.spontaneous() or self._to_reprint):
            self.reprint.blockSignals(True)
            self.first_print.setChecked(True)
            self.reprint.blockSignals(False)

    def handle_scan(self, code: str) -> bool:
        """After a first print, a scan is the book going onto the shelf, which is the desk's job."""
        if self.reprint.isChecked() and not self._tick_scanned(code):
            self.workspace.notify(_("No copy has the barcode {code}.").format(code=code), "warning")
        return self.reprint.isChecked()

    def _entered(self, typed: str) -> None:
        if not self._tick_scanned(typed):
            self._show_copies()
            self.copies.setFocus()

    def _tick_scanned(self, code: str) -> bool:
        if (item := label_queue.item_with_barcode(self.library, code)) is None:
            return False
        self._to_reprint = list(dict.fromkeys([*self._to_reprint, item.copy_id]))
        self.search_box.clear()
        self._show_copies()
        self.copies.setCurrentCell(self.copies.listed.index(item), 0)
        return True

    def _show_copies(self) -> None:
        type_id, reprinting = self.material.value(), self.reprint.isChecked()
        waiting = count_unlabelled(self.library, type_id)
        self.first_print.setText(_("First print ({count})").format(count=waiting))
        self.search_box.setVisible(reprinting)
        self.skip_button.setVisible(not reprinting)
        if reprinting:
            # What is ticked stays at the top, so that nothing prints that she cannot see.
            kept = label_queue.items_of_copies(self.library, self._to_reprint)
            found = label_queue.for_reprint(self.library, self.search_box.text(), type_id)
            ticked = {item.copy_id for item in kept}
            items = kept + [item for item in found if item.copy_id not in ticked]
        else:
            items = label_queue.waiting(self.library, type_id)
            ticked = {item.copy_id for item in items if item.content.call_number} - self._unticked
        self.copies.show_items(items, ticked)
        more = _("The first {count} are listed. The rest follow when these are printed.")
        self._more.setText(more.format(count=len(items)))
        self._more.setVisible(not reprinting and waiting > len(items))
        if items:
            self.body.show_content()
        else:
            self._show_empty()
        self._show_job()

    def _show_empty(self) -> None:
        if self.reprint.isChecked():
            advice = _("Scan the book, or type part of its title, author or call number.")
            self.body.show_empty(_("No copy found"), advice)
        elif self.material.value() is not None:
            show_all = _("Show all materials"), lambda: self.material.setCurrentIndex(0)
            self.body.show_empty(_("None of this type is waiting for labels"), "", show_all)
        else:
            advice = _(
                "Stick the labels on, then scan each book onto the shelf. "
                "New copies appear here when you catalogue them."
            )
            catalogue = _("Catalogue something new"), lambda: self.workspace.go("catalogue", new="")
            self.body.show_empty(_("No labels are waiting"), advice, catalogue)

    def _ticks_changed(self) -> None:
        ticked = [item.copy_id for item in self.copies.ticked()]
        if self.reprint.isChecked():
            self._to_reprint = ticked
        else:
            numbered = (item.copy_id for item in self.copies.listed if item.content.call_number)
            self._unticked = self._unticked.union(numbered).difference(ticked)
        self._show_job()

    def _labels_of(self, item: Item) -> list[Label]:
        return item.labels(Which(self.which.value()), cover=self.cover.isChecked())

    def _show_job(self) -> None:
        count = sum(len(self._labels_of(item)) for item in self.copies.ticked())
        text = ngettext("Print {count} label", "Print {count} labels", count).format(count=count)
        self.print_button.setText(text if count else _("Print"))
        self.print_button.setEnabled(count > 0)
        self.skip_button.setEnabled(count > 0)
        self._show_preview()

    def _show_preview(self) -> None:
        item = self.copies.current()
        labels = self._labels_of(item) if item else []
        for place, picture in enumerate(self.pictures):
            picture.setVisible(place < len(labels))
        for picture, shown in zip(self.pictures, labels, strict=False):
            picture.show_label(shown, self._printers.for_kind(shown.kind) or Profile())

    def _print(self) -> None:
        which = Which(self.which.value())
        print_items(
            self, self.workspace, self.copies.ticked(), which, self.cover.isChecked(), self._printed
        )

    def _printed(self) -> None:
        self._to_reprint = []

    def _skip(self) -> None:
        ids = [item.copy_id for item in self.copies.ticked()]

        def mark(labelled: bool) -> None:
            label_queue.set_labelled(self.library, ids, labelled=labelled)
            self.workspace.changed.emit()

        mark(True)
        message = ngettext(
            "{count} copy left the queue without printing.",
            "{count} copies left the queue without printing.",
            len(ids),
        )
        self.workspace.notify(
            message.format(count=len(ids)), "good", (_("Undo"), lambda: mark(False))
        )

    def _set_up_printer(self) -> None:
        profiles = self._printers.profiles
        if len(profiles) > 1:
            self.workspace.go("settings", page="printer")
        elif PrinterDialog(self, self.workspace, *profiles).run():
            self.refresh()
