"""The lists of names and subjects, where they are renamed, merged and linked."""

from functools import partial

from PySide6.QtWidgets import QTabBar, QWidget

from app.catalogue.authorities.heading_lists import Authority, authorities, matching, records_under
from app.catalogue.authorities.references import TermKind
from app.common.i18n import _, ngettext
from app.ui.authorities.references_dialog import ReferencesDialog
from app.ui.authorities.rename_dialog import RenameDialog
from app.ui.catalogue.record_table import RecordTable
from app.ui.undo_dialog import offer_undo
from app.ui.widgets.basics import STRETCH, button, label, row
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.search_box import SearchBox
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace
from app.undo.operations import latest
from app.undo.outcome import Undone

_KINDS: tuple[TermKind, ...] = ("name", "subject")


class AuthoritiesDialog(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, _("Names and subjects"), width=900)
        self._workspace, self._library = workspace, workspace.library
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName(_("List"))
        for title in (_("Names"), _("Subjects")):
            self.tabs.addTab(title)
        self.filter = SearchBox(_("Find by any word"), _("Find"))
        self.table = Table[Authority](
            _("Names and subjects"),
            [
                Column(_("Filed as"), lambda one: one.heading),
                Column(_("Records"), lambda one: one.records, 6, right=True),
                Column(_("Also looked for as"), lambda one: "; ".join(one.see_from)),
                Column(_("See also"), lambda one: "; ".join(one.see_also), 18),
            ],
            many=True,
        )
        self._area = OrEmpty(self.table, "members")
        self.rename = button(_("Rename…"), partial(self._rename, merge=False), icon_name="edit")
        self.merge = button(_("Merge…"), partial(self._rename, merge=True), icon_name="copy")
        self.references = button(_("References…"), self._open_references, icon_name="more")
        self.records = button(_("Show records"), self._show_records, icon_name="search")
        self.undo = button(_("Undo"), self._undo, icon_name="undo")
        self.outcome = label(role="muted", wrap=True)
        self._lay_out()
        self.tabs.currentChanged.connect(self._load)
        self.filter.changed.connect(self._list)
        self.filter.entered.connect(self.table.take_focus)
        self.table.opened.connect(self._show_records)
        self.table.selection_changed.connect(self._offer)
        self._load()
        self._show_last()
        self.filter.setFocus()

    def _lay_out(self) -> None:
        self.body.addLayout(row(self.tabs, self.filter, spacing=16, grow=self.filter))
        self.body.addLayout(row(self.rename, self.merge, self.references, self.records, STRETCH))
        self.body.addWidget(self._area, 1)
        self.buttons.insertWidget(0, self.undo)
        self.buttons.insertWidget(1, self.outcome, 100)
        self.add_button(_("Close"), self.accept)
        self.resize(self.minimumWidth(), min(620, self.screen().availableGeometry().height() - 60))

    @property
    def _kind(self) -> TermKind:
        return _KINDS[self.tabs.currentIndex()]

    def _load(self) -> None:
        self._all = authorities(self._library, self._kind)
        self._list()

    def _list(self) -> None:
        chosen = self.table.current()
        found = matching(self._all, self.filter.text())
        self.table.set_rows(found)
        same = (at for at, one in enumerate(found) if chosen and one.heading == chosen.heading)
        self.table.selectRow(next(same, 0))
        if found:
            self._area.show_content()
        elif self.filter.text().strip():
            self._area.show_empty(_("Nothing found"), _("Try fewer words, or the start of a word."))
        else:
            advice = _("Names and subjects appear here as you catalogue books.")
            self._area.show_empty(_("This list is empty"), advice)

    def _offer(self) -> None:
        count = len(self.table.selected_positions())
        for offered in (self.rename, self.references, self.records):
            offered.setEnabled(count == 1)
        self.merge.setEnabled(count > 0)

    def _show_last(self, before: str = "") -> None:
        last = latest(self._library, "rename")
        self.undo.setVisible(last is not None)
        text = ""
        if last is not None:
            text = ngettext(
                "Last change: “{old}” became “{new}” in {records} record.",
                "Last change: “{old}” became “{new}” in {records} records.",
                last.subject["count"],
            ).format(**last.subject, records=last.subject["count"])
        self.outcome.setText(f"{before} {text}".strip())

    def _changed(self) -> None:
        self._load()
        self._show_last()
        self._workspace.changed.emit()

    def _rename(self, *, merge: bool) -> None:
        if RenameDialog(self, self._library, self._kind, self.table.selected(), merge=merge).run():
            self._changed()

    def _undo(self) -> None:
        if last := latest(self._library, "rename"):
            offer_undo(self, self._workspace, last.id, self._undone)

    def _undone(self, undone: Undone) -> None:
        self._load()
        self._show_last(undone.summary)

    def _open_references(self) -> None:
        if chosen := self.table.current():
            ReferencesDialog(self, self._library, self._kind, chosen.heading).run()
            self._changed()

    def _show_records(self) -> None:
        if (chosen := self.table.current()) is None:
            return
        dialog, table = Dialog(self, chosen.heading, width=860), RecordTable()
        table.show_ids(self._library, records_under(self._library, self._kind, chosen.heading))
        table.selectRow(0)
        table.opened.connect(dialog.accept)
        dialog.body.addWidget(table)
        dialog.add_button(_("Close"), dialog.reject)
        dialog.add_button(_("Open"), dialog.accept, "primary").setEnabled(table.count() > 0)
        if dialog.run() and (ids := table.selected_ids()):
            self.accept()
            self._workspace.open_record(ids[0])
