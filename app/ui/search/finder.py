"""The search box, filters, results and details that the assistant and the readers share."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QPushButton, QTableView, QWidget

from app.catalogue.browsing import shelf_around
from app.catalogue.search.did_you_mean import did_you_mean
from app.catalogue.search.filters import NO_FILTERS, Filters
from app.catalogue.search.ranked_search import PAGE, first_page, search
from app.common.i18n import _, ngettext
from app.common.progress import Progress
from app.models.library import Library
from app.ui.catalogue.record_table import RecordTable
from app.ui.search.details import Details
from app.ui.search.filter_bar import FilterBar
from app.ui.tasks import Task, run_task
from app.ui.widgets.basics import STRETCH, button, column, holder, label, row, set_role, shortcut
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.search_box import SearchBox

_PAUSE_IN_TYPING_MS = 250


class Finder(QWidget):
    """The first page is shown at once. The rest, the count and any suggestion follow."""

    def __init__(self, library: Library, action: QPushButton) -> None:
        """`action` is the button for what can be done with the selected record."""
        super().__init__()
        self._library = library
        self._task: Task | None = None
        self._turn = 0
        self._shelf_of: int | None = None
        example = _("Author, title, keyword, supervisor, call number or barcode")
        self.box = SearchBox(example, _("Search"))
        set_role(self.box, "large")
        self.filter_bar = FilterBar(library)
        self.total = label(role="muted")
        self.back = button(_("Back to the results"), self._leave_shelf, "quiet", icon_name="back")
        about = label(_("These stand side by side on the shelf."), "muted")
        self._shelf_bar = holder(row(self.back, about, STRETCH))
        self.table = RecordTable()
        self.area = OrEmpty(self.table, "search")
        self.area.setMinimumHeight(70)
        self.browse = button(_("Browse the shelf"), self._browse, icon_name="catalogue")
        self.details = Details(library, action, self.browse)
        parts = (self.box, self.filter_bar, self._shelf_bar, self.area, self.details)
        self.setLayout(column(*parts, spacing=10, grow=self.area))
        self._shelf_bar.hide()
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._find_the_rest)
        self.box.changed.connect(self._search_anew)
        self.box.entered.connect(self.table.take_focus)
        self.filter_bar.changed.connect(self._search_anew)
        self.table.selection_changed.connect(self._show_selected)
        shortcut(self._shelf_bar, "Esc", self._leave_shelf)
        self.setFocusProxy(self.box)

    def refresh(self) -> None:
        """Read the library again, and keep the place in the list."""
        self.filter_bar.refresh()
        if self._shelf_of and (ids := shelf_around(self._library, self._shelf_of)):
            self._show(ids)
        else:
            self._search()

    def look_for(self, text: str) -> None:
        """Without any filter, which might hide a scanned book."""
        self._show([])
        self.box.setText(text)
        self.filter_bar.clear()
        self.box.flush()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.details.fit_to(self.height())
        super().resizeEvent(event)

    def _asked(self) -> tuple[str, Filters]:
        return self.box.text().strip(), self.filter_bar.filters()

    def _search_anew(self) -> None:
        self.table.clearSelection()
        self.table.scrollToTop()
        self._search()

    def _search(self) -> None:
        self._begin_turn(shelf_of=None)
        page = first_page(self._library, *self._asked())
        if page.is_all:
            self._show_all(page.ids)
            return
        # The old list stays a moment longer, rather than flicker or lose her place further down.
        if page.ids and set(self.table.selected_ids()) <= set(page.ids):
            self._show(page.ids)
        elif not self.table.count():
            self.area.show_empty(_("Searching…"))
        self.total.setText(_("Counting…"))
        self._pause.start(_PAUSE_IN_TYPING_MS if len(page.ids) == PAGE else 0)

    def _begin_turn(self, shelf_of: int | None) -> None:
        """Whatever was still being worked out is no longer wanted."""
        self._turn += 1
        self._pause.stop()
        if self._task is not None:
            self._task.cancel()
            self._task = None
        self._shelf_of = shelf_of
        self._shelf_bar.setVisible(shelf_of is not None)
        self.filter_bar.setVisible(shelf_of is None)

    def _find_the_rest(self) -> None:
        library, turn, (typed, filters) = self._library, self._turn, self._asked()

        def find(progress: Progress) -> list[int]:
            return search(library, typed, filters=filters, progress=progress)

        def arrived(ids: list[int]) -> None:
            if turn == self._turn:
                self._show_all(ids)

        self._task = run_task(self, find, arrived)

    def _show_all(self, ids: list[int]) -> None:
        self._show(ids)
        typed, filters = self._asked()
        is_filtered = filters != NO_FILTERS
        total = ngettext("{count} record", "{count} records", len(ids)).format(count=len(ids))
        self.total.setText(total if typed or is_filtered else "")
        if ids:
            return
        if is_filtered:
            step = (_("Clear the filters"), self.filter_bar.clear)
            self.area.show_empty(_("Nothing found"), _("The filters may be hiding it."), step)
        elif typed:
            self.area.show_empty(_("Nothing found"), _("Try fewer words, or the start of a word."))
        else:
            advice = _(
                "Results appear as you type. Capitals, accents and punctuation do not matter."
            )
            self.area.show_empty(_("Type a few letters, or scan a book"), advice)
        if any(map(str.isalpha, typed)):
            guess = partial(did_you_mean, self._library, typed, filters)
            self._task = run_task(self, guess, partial(self._suggest, self._turn))

    def _suggest(self, turn: int, meant: str) -> None:
        def take() -> None:
            self.box.setText(meant)
            self.box.setFocus()

        if meant and turn == self._turn:
            question = _("Did you mean “{words}”?").format(words=meant)
            self.area.show_empty(_("Nothing found"), next_step=(question, take))

    def _show(self, ids: list[int]) -> None:
        scrolled = self.table.verticalScrollBar().value()
        self.table.show_ids(self._library, ids)
        if ids:
            self.area.show_content()
            if not self.table.selected_positions():
                self.table.selectRow(0)
            self.table.verticalScrollBar().setValue(scrolled)

    def _show_selected(self) -> None:
        record = self.table.current()
        self.details.show_record(record)
        self.browse.setEnabled(bool(record and record.call_number))

    def _browse(self) -> None:
        if (record := self.details.record) is None:
            return
        self._begin_turn(shelf_of=record.id)
        self.total.setText("")
        self.refresh()
        self.table.setFocus()
        self.table.scrollTo(self.table.currentIndex(), QTableView.ScrollHint.PositionAtCenter)

    def _leave_shelf(self) -> None:
        self.table.select_id(self._shelf_of or 0)
        self._search()
        self.table.scrollTo(self.table.currentIndex())
        self.table.setFocus()
