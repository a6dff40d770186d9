"""The list of members."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from app.circulation.ledger import money
from app.circulation.members.categories import categories
from app.circulation.members.member_lists import (
    ListedMember,
    Standing,
    find_members,
    listed_members,
)
from app.common.dates import show_date
from app.common.i18n import N_, _, ngettext
from app.common.member_details import MemberDetails
from app.ui.desk.handouts import show_notices
from app.ui.members.intake_dialog import IntakeDialog
from app.ui.members.member_dialog import MemberDialog
from app.ui.screen import Screen
from app.ui.widgets.basics import Choice, button, label, row
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.search_box import SearchBox
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

_STANDINGS: dict[Standing, str] = {
    "any": N_("Everyone"),
    "borrowing": N_("With something out"),
    "overdue": N_("With something overdue"),
    "owing": N_("Owing money"),
    "expired": N_("Membership ended"),
    "blocked": N_("Blocked"),
}


class MemberList(Screen):
    opened = Signal(int)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.ids: list[int] = []
        self._next_member = MemberDetails()
        self.box = SearchBox(_("Name, number, programme, intake or phone"), _("Find a member"))
        self.category = Choice(name=_("Category"))
        self.standing = Choice(((key, _(text)) for key, text in _STANDINGS.items()), name=_("Show"))
        self.total = label(role="muted")
        self.table = Table[ListedMember](_("Members"), self._columns(), many=True)
        self.area = OrEmpty(self.table, "members")
        self.more = button(_("More"))
        self.more.setProperty("hasMenu", True)
        self.more.setMenu(self._menu())
        actions: list[QWidget] = [
            self.total,
            button(_("Import…"), self._import, icon_name="import"),
            self.more,
            button(_("New member"), self.add, "primary", icon_name="add"),
        ]
        filters = row(self.box, self.category, self.standing, grow=self.box)
        self.lay_out(_("Members"), actions, filters, self.area, grow=self.area)
        self.box.changed.connect(self.refresh)
        self.box.entered.connect(self._go_to_rows)
        self.category.currentIndexChanged.connect(self.refresh)
        self.standing.currentIndexChanged.connect(self.refresh)
        self.table.opened.connect(lambda: self.opened.emit(self._selected_ids()[0]))
        self.setFocusProxy(self.box)

    def _columns(self) -> list[Column[ListedMember]]:
        def owed(one: ListedMember) -> str:
            return money(self.library, one.owed) if one.owed else ""

        def ink(one: ListedMember) -> str:
            return "error" if one.member.obstacles(self.workspace.today()) else "text"

        return [
            Column(_("Name"), lambda one: one.member.name),
            Column(_("Number"), lambda one: one.member.card, 10),
            Column(_("Category"), lambda one: one.member.category, 13),
            Column(_("Programme"), lambda one: one.member.details.programme),
            Column(_("Member until"), _until, 11, ink),
            Column(_("On loan"), lambda one: one.loans or "", 3, right=True),
            Column(_("Owed"), owed, 9, lambda one: "error", right=True),
        ]

    def _menu(self) -> QMenu:
        menu = QMenu(self)
        menu.addAction(_("Print cards…"), self._print_cards)
        menu.addAction(_("Renew or end memberships…"), self._change_terms)
        menu.addAction(_("Overdue notices…"), lambda: show_notices(self, self.workspace))
        menu.addAction(
            _("Export this list to Excel…"), lambda: self._export("xlsx", _("Excel workbook"))
        )
        menu.addAction(
            _("Export this list as CSV…"), lambda: self._export("csv", _("Spreadsheet (CSV)"))
        )
        menu.addAction(
            _("Categories and loan rules"), lambda: self.workspace.go("settings", page="loans")
        )
        return menu

    def refresh(self) -> None:
        kinds = [(one.id, one.name) for one in categories(self.library)]
        self.category.set_options([(0, _("All categories")), *kinds])
        chosen, typed = self._selected_ids(), self.box.text()
        category_id, standing = self.category.value(), self.standing.value()
        ids = self.ids = find_members(
            self.library, typed, self.workspace.today(), category_id=category_id, standing=standing
        )
        self.table.set_pages(
            len(ids), lambda start, stop: listed_members(self.library, ids[start:stop])
        )
        if len(chosen) == 1 and chosen[0] in ids:
            self.table.selectRow(ids.index(chosen[0]))
        total = ngettext("{count} member", "{count} members", len(ids))
        self.total.setText(total.format(count=len(ids)))
        if ids:
            self.area.show_content()
        elif typed or category_id or standing != "any":
            self.area.show_empty(_("Nobody matches"), next_step=(_("Show everyone"), self._reset))
        else:
            advice = _("Add them one by one, or import a spreadsheet of students.")
            self.area.show_empty(_("No members yet"), advice, (_("Add the first one"), self.add))

    def add(self, card: str = "") -> None:
        """Category, programme, intake and expiry carry over, for a class that enrols together."""
        dialog = MemberDialog(self, self.workspace, replace(self._next_member, card=card))
        if not dialog.run() or (added := dialog.saved) is None:
            return
        own = dict.fromkeys(
            ("card", "name", "phone", "email", "address", "note", "particulars"), ""
        )
        self._next_member = replace(added.details, **own)  # type: ignore[arg-type]
        self.workspace.changed.emit()
        if added.id in self.ids:
            self.table.selectRow(self.ids.index(added.id))
        text = _("{name} is now a member, with the number {number}.")
        lend = _("Open at the desk"), lambda: self.workspace.go("desk", member_id=added.id)
        self.workspace.notify(text.format(name=added.name, number=added.card), next_step=lend)

    def _selected_ids(self) -> list[int]:
        return [self.ids[position] for position in self.table.selected_positions()]

    def _reset(self) -> None:
        self.box.clear()
        self.category.setCurrentIndex(0)
        self.standing.setCurrentIndex(0)

    def _go_to_rows(self) -> None:
        if self.ids:
            self.table.setFocus()
            self.table.selectRow(0)

    def _import(self) -> None:
        from app.ui.importing.import_dialog import ImportDialog

        ImportDialog(self, self.workspace).run()

    def _export(self, format_name: str, kind: str) -> None:
        from app.exporting.member_export import export_members, members_written_line
        from app.ui.widgets.file_chooser import file_to_save

        if path := file_to_save(self, _("Members"), kind, f".{format_name}"):
            count = export_members(self.library, path, format_name, self.ids)
            self.workspace.notify(members_written_line(count, path.name))

    def _print_cards(self) -> None:
        from app.ui.members.cards import preview_cards

        preview_cards(self, self.workspace, self._selected_ids() or self.ids)

    def _change_terms(self) -> None:
        IntakeDialog(self, self.workspace, self._selected_ids(), self.ids).run()


def _until(one: ListedMember) -> str:
    if one.member.block_reason:
        return _("Blocked")
    return show_date(last) if (last := one.member.details.expires_on) else ""
