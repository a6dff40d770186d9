"""The Catalogue's list: recent records, the shelf list and the trash."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMenu

from app.catalogue.record_rows import Order, record_ids
from app.catalogue.records import restore_records, trash_records
from app.catalogue.search.ranked_search import first_page, search
from app.common.i18n import _, ngettext
from app.common.progress import Progress, no_progress
from app.models.library import Library
from app.ui.catalogue.actions import ACTIONS, Action, Chosen
from app.ui.catalogue.record_table import RecordTable
from app.ui.editor.forms import FORMS
from app.ui.lazy import load
from app.ui.screen import Screen
from app.ui.tasks import Task, run_task, run_with_progress
from app.ui.widgets.basics import STRETCH, Choice, button, label, row, shortcut
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.search_box import SearchBox
from app.ui.workspace import Workspace

_Move = Callable[[Library, list[int], Progress], None]
_Moved = Callable[[list[int]], None]
_PAUSE_IN_TYPING_MS = 250
_MOST_MOVED_AT_ONCE = 20


class RecordList(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.new_buttons = {
            name: button(_(form.new_title), partial(self._start, name), "primary", icon_name="add")
            for name, form in FORMS.items()
            if form.stands_alone
        }
        self.more = button(_("More"))
        self.more.setProperty("hasMenu", True)
        self.more.setMenu(self._menu())
        self.filter = SearchBox(_("Find by author, title, call number or barcode"), _("Find"))
        views = (("newest", _("Newest first")), ("shelf", _("Shelf order")), ("trash", _("Trash")))
        self.view = Choice(views, name=_("Show"))
        self.table = RecordTable(many=True)
        self.area = OrEmpty(self.table, "catalogue")
        self.total = label(role="muted")
        self.open = button(_("Open"), self._open, icon_name="edit")
        self.add_copies = button(_("Add copies…"), self._add_copies, icon_name="copy")
        self.trash = button(_("Move to trash"), self._trash, icon_name="trash")
        self.restore = button(_("Restore"), self._restore_selected, icon_name="undo")
        self.show_trash = button(_("Show the trash"), self._turn_trash, "quiet")
        self.show_trash.setCheckable(True)
        self.lay_out(
            _("Catalogue"),
            [self.more, *self.new_buttons.values()],
            row(self.filter, self.view, self.show_trash, grow=self.filter),
            row(self.open, self.add_copies, self.trash, self.restore, STRETCH, self.total),
            self.area,
            grow=self.area,
        )
        self._finding: Task | None = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_IN_TYPING_MS)
        self._pause.timeout.connect(self._find_the_rest)
        self.filter.changed.connect(self.refresh)
        self.filter.entered.connect(self._to_results)
        self.view.currentIndexChanged.connect(self.refresh)
        self.table.opened.connect(self._open)
        self.table.selection_changed.connect(self._offer)
        shortcut(self.table, "Delete", self._trash)
        self.setFocusProxy(self.filter)

    def _menu(self) -> QMenu:
        menu = QMenu(self)
        for action in ACTIONS:
            menu.addAction(_(action.title), partial(self._run, action))
        return menu

    def _run(self, action: Action) -> None:
        if self._pause.isActive() or self._finding:
            # An action on "the list" must get all of it.
            self._show(search(self.library, self.filter.text().strip(), trashed=self._in_trash))
        load(action.target)(self.workspace, self, Chosen(self.table.selected_ids(), self.table.ids))

    @property
    def _in_trash(self) -> bool:
        return bool(self.view.value() == "trash")

    def _turn_trash(self) -> None:
        self.view.set_value("newest" if self._in_trash else "trash")

    def refresh(self) -> None:
        self.show_trash.setChecked(self._in_trash)
        self.table.is_trash = self._in_trash
        typed = self.filter.text().strip()
        order: Order = "shelf" if self.view.value() == "shelf" else "newest"
        self._stop_finding()
        if not typed:
            self._show(record_ids(self.library, order, trashed=self._in_trash))
            return
        page = first_page(self.library, typed)
        if page.is_all:
            self._show(search(self.library, typed, trashed=True) if self._in_trash else page.ids)
            return
        # The old list stays a moment longer, rather than lose her place further down.
        if page.ids and not self._in_trash and set(self.table.selected_ids()) <= set(page.ids):
            self._show(page.ids)
        self.total.setText(_("Counting…"))
        self._pause.start()

    def _find_the_rest(self) -> None:
        def arrived(ids: list[int]) -> None:
            if self._finding is task:
                self._show(ids)

        find = partial(search, self.library, self.filter.text().strip(), trashed=self._in_trash)
        self._finding = task = run_task(self, lambda progress: find(progress=progress), arrived)

    def _stop_finding(self) -> None:
        self._pause.stop()
        if self._finding:
            self._finding.cancel()
        self._finding = None

    def _show(self, ids: list[int]) -> None:
        self._stop_finding()
        self.table.show_ids(self.library, ids)
        total = ngettext("{count} record", "{count} records", len(ids))
        self.total.setText(total.format(count=len(ids)))
        if ids:
            self.area.show_content()
        elif self.filter.text().strip():
            self.area.show_empty(_("Nothing found"), _("Try fewer words, or the start of a word."))
        elif self._in_trash:
            advice = _("Records that you move to the trash wait here until you restore them.")
            self.area.show_empty(_("The trash is empty"), advice)
        else:
            advice = _("Describe your first thesis. Panggil gives it a call number and a barcode.")
            first_step = (_("New thesis"), partial(self._start, "thesis"))
            self.area.show_empty(_("The catalogue is empty"), advice, first_step)

    def _offer(self) -> None:
        count = len(self.table.selected_positions())
        for offered in (self.open, self.add_copies):
            offered.setEnabled(count == 1 and not self._in_trash)
        for offered, shown in ((self.trash, not self._in_trash), (self.restore, self._in_trash)):
            offered.setEnabled(count > 0)
            offered.setVisible(shown)

    def _to_results(self) -> None:
        if self.table.count():
            self.table.selectRow(0)
            self.table.setFocus()

    def _start(self, form_name: str) -> None:
        self.workspace.go("catalogue", new=form_name)

    def _open(self) -> None:
        if self._in_trash:
            self.workspace.notify(_("Restore this record before you open it."), "warning")
        elif ids := self.table.selected_ids():
            self.workspace.open_record(ids[0])

    def _add_copies(self) -> None:
        from app.ui.editor.copy_dialogs import AddCopiesDialog

        AddCopiesDialog(self, self.workspace, self.table.selected_ids()[0]).run()

    def _trash(self) -> None:
        ids = self.table.selected_ids()
        if not ids or self._in_trash:
            return
        self._move(trash_records, ids, _("Move to trash"), self._trashed)

    def _move(self, move: _Move, ids: list[int], title: str, done: _Moved) -> None:
        if len(ids) > _MOST_MOVED_AT_ONCE:
            run_with_progress(
                self.window(), title, partial(move, self.library, ids), lambda _none: done(ids)
            )
        else:
            move(self.library, ids, no_progress)
            done(ids)

    def _trashed(self, ids: list[int]) -> None:
        self.workspace.changed.emit()
        text = ngettext(
            "{count} record is in the trash.", "{count} records are in the trash.", len(ids)
        )
        undo = (_("Undo"), partial(self._restore, ids))
        self.workspace.notify(text.format(count=len(ids)), next_step=undo)

    def _restore_selected(self) -> None:
        self._restore(self.table.selected_ids())

    def _restore(self, ids: list[int]) -> None:
        self._move(restore_records, ids, _("Restore"), self._restored)

    def _restored(self, ids: list[int]) -> None:
        self.workspace.changed.emit()
        text = ngettext("{count} record is restored.", "{count} records are restored.", len(ids))
        self.workspace.notify(text.format(count=len(ids)))
