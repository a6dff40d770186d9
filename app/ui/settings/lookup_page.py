"""Settings: the catalogues that are asked about an ISBN."""

from PySide6.QtWidgets import QWidget

from app.assist.isbn_lookup.servers import (
    KINDS,
    PRESET,
    Server,
    checked_server,
    save_servers,
    servers,
)
from app.common.i18n import _
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import (
    STRETCH,
    Choice,
    button,
    column,
    icon_button,
    label,
    line_edit,
    row,
)
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


class LookupPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._servers: list[Server] = []
        self.table: Table[Server] = Table(
            _("Catalogues to ask"),
            [
                Column(_("Name"), lambda server: server.name, 22),
                Column(_("Address"), lambda server: server.address),
            ],
        )
        self.add = button(_("Add…"), self._add, icon_name="add")
        self.edit = button(_("Edit…"), self._edit, icon_name="edit")
        self.remove = button(_("Remove"), self._remove, icon_name="trash")
        self.up = icon_button("up", _("Ask it sooner"), lambda: self._move(-1))
        self.down = icon_button("down", _("Ask it later"), lambda: self._move(1))
        self.restore = button(_("Put back the usual ones"), self._restore, "quiet")
        about = _(
            "When you press “Look up the ISBN” on the book form, these catalogues are asked in "
            "turn until one has the book. Only the ISBN is sent, and only when you ask."
        )
        parts = (
            label(_("ISBN look-up"), "heading"),
            label(about, "muted", wrap=True),
            row(self.add, self.edit, self.remove, self.up, self.down, STRETCH),
            self.table,
            row(self.restore, STRETCH),
        )
        self.setLayout(column(*parts, spacing=10, grow=self.table))
        self.table.opened.connect(self._edit)
        self.table.selection_changed.connect(self._enable)
        self.refresh()

    def refresh(self) -> None:
        if (saved := servers(self.library)) != self._servers:
            self._servers = saved
            self.table.set_rows(saved)
        self._enable()

    def _place(self) -> int | None:
        return next(iter(self.table.selected_positions()), None)

    def _enable(self) -> None:
        place = self._place()
        self.edit.setEnabled(place is not None)
        self.remove.setEnabled(place is not None)
        self.up.setEnabled(bool(place))
        self.down.setEnabled(place is not None and place < len(self._servers) - 1)
        self.restore.setVisible(not set(PRESET) <= set(self._servers))

    def _keep(self, chosen: list[Server], place: int | None = None) -> None:
        save_servers(self.library, chosen)
        self.refresh()
        if place is not None:
            self.table.selectRow(place)

    def _add(self) -> None:
        dialog = ServerDialog(self, _("Add a catalogue"), Server("", "sru", ""))
        if dialog.run():
            self._keep([*self._servers, dialog.server], len(self._servers))

    def _edit(self) -> None:
        if (place := self._place()) is None:
            return
        dialog = ServerDialog(self, _("Edit the catalogue"), self._servers[place])
        if dialog.run():
            self._keep([*self._servers[:place], dialog.server, *self._servers[place + 1 :]], place)

    def _remove(self) -> None:
        if (place := self._place()) is None:
            return
        before = self._servers
        self._keep(before[:place] + before[place + 1 :])
        message = _("{server} will no longer be asked.").format(server=before[place].name)
        self.workspace.notify(message, next_step=(_("Undo"), lambda: self._keep(before)))

    def _move(self, step: int) -> None:
        if (place := self._place()) is not None:
            moved = list(self._servers)
            moved.insert(place + step, moved.pop(place))
            self._keep(moved, place + step)

    def _restore(self) -> None:
        self._keep([*self._servers, *(one for one in PRESET if one not in self._servers)])


class ServerDialog(FormDialog):
    def __init__(self, parent: QWidget, title: str, server: Server) -> None:
        super().__init__(parent, title, _("Save"))
        self.server = server
        self.name = line_edit(_("University library"))
        self.address = line_edit("https://catalogue.example.org/sru")
        self.kind = Choice((kind, _(text)) for kind, text in KINDS.items())
        self.name.setText(server.name)
        self.address.setText(server.address)
        self.kind.set_value(server.kind)
        self.fields.add("name", _("Name"), self.name)
        self.fields.add("kind", _("Kind"), self.kind)
        hint = _("Ask that library for the address of its SRU service.")
        self.fields.add("address", _("Address"), self.address, hint=hint)
        self.name.setFocus()

    def submit(self) -> None:
        typed = Server(self.name.text(), self.kind.value(), self.address.text())
        self.server = checked_server(typed)
