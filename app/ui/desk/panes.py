"""The tabbed lists under the desk's answer and on a member's page."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QSizePolicy, QStackedWidget, QTabBar, QWidget

from app.common.i18n import _
from app.ui.desk.controls import keyed_button, step_selection
from app.ui.widgets.basics import STRETCH, column, row, shortcut
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

T = TypeVar("T")
_LEAST_HEIGHT = 100


class Pane(QWidget, Generic[T]):
    """A table with its buttons beneath."""

    def __init__(
        self, workspace: Workspace, name: str, columns: Sequence[Column[T]], empty: str
    ) -> None:
        super().__init__()
        self.workspace, self.library = workspace, workspace.library
        self.name, self._empty = name, empty
        self.table = Table[T](name, columns)
        self.area = OrEmpty(self.table, "desk")
        # The list gives way to a long answer, so that its buttons stay in sight.
        self.area.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.area.setMinimumHeight(_LEAST_HEIGHT)
        self.buttons = row(STRETCH)
        self._row_buttons: list[QPushButton] = []
        self.setLayout(column(self.area, self.buttons, grow=self.area))
        self.table.selection_changed.connect(self._offer)

    def tab_text(self) -> str:
        return self.name

    def fill(self) -> None:
        raise NotImplementedError

    def add_button(self, text: str, key: str, action: Callable[[], object]) -> QPushButton:
        added = keyed_button(text, key, action)
        self.buttons.insertWidget(self.buttons.count() - 1, added)
        return added

    def add_row_button(self, text: str, key: str, action: Callable[[T], object]) -> None:
        self._row_buttons.append(self.add_button(text, key, self.on_selected(action)))

    def on_selected(self, action: Callable[[T], object]) -> Callable[[], object]:
        return lambda: [action(item) for item in self.table.selected()]

    def refresh(self) -> None:
        """The selection stays on its row, and goes if the row has gone."""
        chosen = getattr(self.table.current(), "id", None)
        self.fill()
        if chosen is not None:
            self.select(chosen)
        if self.table.count():
            self.area.show_content()
        else:
            self.area.show_empty(self._empty)

    def select(self, row_id: int) -> None:
        """Looks among the first rows only, so that a long list is not read through."""
        for position in range(min(self.table.count(), 100)):
            if getattr(self.table.item(position), "id", None) == row_id:
                self.table.selectRow(position)

    def _offer(self) -> None:
        for offered in self._row_buttons:
            offered.setEnabled(bool(self.table.selected_positions()))


def counted(name: str, count: object) -> str:
    return f"{name} ({count})" if count else name


class Tabs(QWidget):
    """Only the pane on show is read from the library."""

    def __init__(self, panes: dict[str, Pane[Any]]) -> None:
        super().__init__()
        self.panes = panes
        self.bar = QTabBar(expanding=False)
        self.bar.setAccessibleName(_("Lists"))
        self.bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.bar.setToolTip(_("F6 shows the next list"))
        self._stack = QStackedWidget(self)
        for pane in panes.values():
            self.bar.addTab(pane.name)
            self._stack.addWidget(pane)
        self.top = row(self.bar, STRETCH)
        self.setLayout(column(self.top, self._stack, grow=self._stack))
        self.bar.currentChanged.connect(self._turn)
        shortcut(self, "F6", self._next)

    @property
    def current(self) -> Pane[Any]:
        return list(self.panes.values())[self.bar.currentIndex()]

    def show_pane(self, key: str) -> None:
        self.bar.setCurrentIndex(list(self.panes).index(key))

    def step(self, step: int) -> None:
        step_selection(self.current.table, step)

    def refresh(self) -> None:
        for place, pane in enumerate(self.panes.values()):
            self.bar.setTabText(place, pane.tab_text())
        self.current.refresh()

    def _next(self) -> None:
        self.bar.setCurrentIndex((self.bar.currentIndex() + 1) % self.bar.count())

    def _turn(self, place: int) -> None:
        self._stack.setCurrentIndex(place)
        self.current.refresh()
