"""Settings: departments, levels and material types, with their codes."""

from dataclasses import replace

from PySide6.QtWidgets import QTabBar

from app.catalogue.list_editing import remove_entry, restore_entry
from app.catalogue.lists import Entry, Kind, entries
from app.circulation.rules import rules, save_rule
from app.common.i18n import _
from app.ui.settings.entry_dialog import EntryDialog
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, button, column, label, row
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

_KINDS: tuple[Kind, ...] = ("department", "level", "type")


class ListsPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName(_("List"))
        for title in (_("Departments"), _("Levels"), _("Material types")):
            self.tabs.addTab(title)
        self.table = Table[Entry](
            _("List"),
            [
                Column(_("Code"), lambda entry: entry.code, 10),
                Column(_("Name"), lambda entry: entry.name),
            ],
        )
        self._area = OrEmpty(self.table, "catalogue")
        self.add = button(_("Add…"), self._add, icon_name="add")
        self.edit = button(_("Edit…"), self._edit, icon_name="edit")
        self.remove = button(_("Remove"), self._remove, icon_name="trash")
        about = _(
            "Their codes make up a thesis's call number. T.Ph04.TS is a thesis (T), "
            "doctoral (Ph), from 2004, of the department TS."
        )
        heading = label(_("Departments and levels"), "heading")
        buttons = row(self.add, self.edit, self.remove, STRETCH)
        parts = (heading, label(about, "muted", wrap=True), self.tabs, buttons, self._area)
        self.setLayout(column(*parts, spacing=10, grow=self._area))
        self.tabs.currentChanged.connect(self.refresh)
        self.table.opened.connect(self._edit)
        self.table.selection_changed.connect(self._offer)

    @property
    def _kind(self) -> Kind:
        return _KINDS[self.tabs.currentIndex()]

    def refresh(self) -> None:
        self.table.set_rows(entries(self.library, self._kind))
        self._area.show_content()
        if not self.table.count():
            self._area.show_empty(_("This list is empty"), next_step=(_("Add…"), self._add))

    def _offer(self) -> None:
        for offered in (self.edit, self.remove):
            offered.setEnabled(self.table.current() is not None)

    def _add(self) -> None:
        if EntryDialog(self, self.library, self._kind).run():
            self.workspace.changed.emit()

    def _edit(self) -> None:
        if EntryDialog(self, self.library, self._kind, self.table.current()).run():
            self.workspace.changed.emit()

    def _remove(self) -> None:
        if (entry := self.table.current()) is None:
            return
        kind = self._kind
        own_rules = [
            r for r in rules(self.library) if kind == "type" and r.material_type_id == entry.id
        ]

        def put_back() -> None:
            with self.library.writing():
                entry_id = restore_entry(self.library, kind, entry)
                for rule in own_rules:
                    save_rule(self.library, replace(rule, material_type_id=entry_id))
            self.workspace.changed.emit()

        remove_entry(self.library, kind, entry.id)
        self.workspace.changed.emit()
        self.workspace.notify(_("“{name}” is removed.").format(name=entry.name), undo=put_back)
