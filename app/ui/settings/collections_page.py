"""Settings: the collections, and how each is numbered."""

from app.catalogue.collection_editing import policy_name, record_counts, remove_collection
from app.catalogue.collections import Collection
from app.catalogue.house_style.following import as_shelved
from app.catalogue.house_style.sentence import house_style
from app.common.i18n import _
from app.cutter.schemes import SCHEMES
from app.ui.settings.collection_dialog import CollectionDialog
from app.ui.settings.house_style_note import HouseStyleNote
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, button, column, label, row
from app.ui.widgets.dialogs import may_remove
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


class CollectionsPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._counts: dict[int, int] = {}
        self.table = Table[Collection](
            _("Collections"),
            [
                Column(_("Collection"), lambda home: home.name),
                Column(_("Prefix"), lambda home: home.prefix, 4),
                Column(_("Cutter number"), lambda home: _(SCHEMES[home.scheme].label)),
                Column(_("When it is taken"), lambda home: policy_name(home.scheme, home.policy)),
                Column(_("Records"), lambda home: self._counts.get(home.id, 0), 6, right=True),
            ],
        )
        self.add = button(_("Add…"), lambda: self._open(None), icon_name="add")
        self.edit = button(_("Edit…"), self._edit, icon_name="edit")
        self.remove = button(_("Remove"), self._remove, icon_name="trash")
        about = _(
            "A collection is a run of shelves with its own way of numbering, such as reference "
            "books with R before the number. Numbers already given do not change."
        )
        heading = label(_("Call numbers"), "heading")
        buttons = row(self.add, self.edit, self.remove, STRETCH)
        self.house_style = HouseStyleNote(self.library)
        self.house_style.changed.connect(self._saved)
        parts = (heading, label(about, "muted", wrap=True), buttons, self.table, self.house_style)
        self.setLayout(column(*parts, spacing=10, grow=self.table))
        self.table.opened.connect(self._edit)
        self.table.selection_changed.connect(self._offer)

    def refresh(self) -> None:
        self._counts, homes = record_counts(self.library), as_shelved(self.library)
        largest = max(range(len(homes)), key=lambda at: self._counts.get(homes[at].id, 0))
        position = next(iter(self.table.selected_positions()), largest)
        self.table.set_rows(homes)
        self.table.selectRow(min(position, self.table.count() - 1))

    def _offer(self) -> None:
        home = self.table.current()
        for offered in (self.edit, self.remove):
            offered.setEnabled(home is not None)
        self.house_style.show_style(house_style(self.library, home) if home else None)

    def _edit(self) -> None:
        if home := self.table.current():
            self._open(home)

    def _open(self, home: Collection | None) -> None:
        if CollectionDialog(self, self.library, home).run():
            self._saved()

    def _saved(self) -> None:
        self.workspace.changed.emit()
        self.workspace.notify(_("Saved."))

    def _remove(self) -> None:
        home = self.table.current()
        if home and may_remove(self, home.name, _("Its call-number settings go with it.")):
            remove_collection(self.library, home.id)
            self.workspace.changed.emit()
