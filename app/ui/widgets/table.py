"""The one kind of table: read-only rows of plain text, fetched as they scroll into view."""

import html
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from app.ui.theme import colour

T = TypeVar("T")
_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_PAGE = 32
_PADDING = 24
_LONGEST_CELL = 400
_LONG_ENOUGH_FOR_A_TIP = 18
# Looked up once: PySide's enums are slow to reach, and `data` runs for every cell painted.
_DISPLAY, _TIP = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.ToolTipRole)
_INK, _ALIGNMENT = int(Qt.ItemDataRole.ForegroundRole), int(Qt.ItemDataRole.TextAlignmentRole)
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


@dataclass(frozen=True)
class Column(Generic[T]):
    title: str
    text: Callable[[T], object]
    width: int = 0
    """In characters; 0 shares the spare room."""
    tint: Callable[[T], str] | None = None
    """Gives a theme colour's name."""
    right: bool = False


class _Model(QAbstractTableModel, Generic[T]):
    def __init__(self, columns: Sequence[Column[T]]) -> None:
        super().__init__()
        self._columns = columns
        self._count = 0
        self._fetch: Callable[[int, int], Sequence[T]] = lambda start, stop: []
        self._pages: dict[int, Sequence[T]] = {}

    def reset(self, count: int, fetch: Callable[[int, int], Sequence[T]]) -> None:
        self.beginResetModel()
        self._count, self._fetch, self._pages = count, fetch, {}
        self.endResetModel()

    def item(self, position: int) -> T | None:
        number, offset = divmod(position, _PAGE)
        if number not in self._pages:
            self._pages[number] = self._fetch(number * _PAGE, (number + 1) * _PAGE)
        page = self._pages[number]
        return page[offset] if offset < len(page) else None

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self._columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _ALIGNMENT) or orientation != Qt.Orientation.Horizontal:
            return None
        column = self._columns[section]
        return column.title if role == _DISPLAY else (_RIGHT if column.right else _LEFT)

    def data(self, index: _Index, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _TIP, _INK, _ALIGNMENT):
            return None
        column, item = self._columns[index.column()], self.item(index.row())
        if item is None or role == _ALIGNMENT:
            return _RIGHT if column.right and role == _ALIGNMENT else None
        if role == _INK:
            return colour(column.tint(item)) if column.tint else None
        value = column.text(item)
        text = "" if value is None else str(value)[:_LONGEST_CELL]
        if role == _DISPLAY:
            return text
        # A tool tip is always rich text.
        return f"<p>{html.escape(text)}</p>" if len(text) > _LONG_ENOUGH_FOR_A_TIP else None


class Table(QTableView, Generic[T]):
    opened = Signal()
    """A double-click on a row, or Enter."""
    selection_changed = Signal()

    def __init__(self, name: str, columns: Sequence[Column[T]], *, many: bool = False) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._model = _Model(columns)
        self._model.setParent(self)
        self.setModel(self._model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        modes = QTableView.SelectionMode
        self.setSelectionMode(modes.ExtendedSelection if many else modes.SingleSelection)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 15)
        self._columns = columns
        self._size_columns()
        self._sharing_timer = QTimer(self, singleShot=True, interval=0)
        self._sharing_timer.timeout.connect(self.share_room)
        self.horizontalHeader().sectionResized.connect(self._column_resized)
        self.doubleClicked.connect(self.opened)
        self.selectionModel().selectionChanged.connect(self.selection_changed)

    def _size_columns(self) -> None:
        """No column is narrower than its heading, as the style sheet sets it."""
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        header.setMinimumSectionSize(48)
        header.ensurePolished()
        for place, column in enumerate(self._columns):
            cells = self.fontMetrics().horizontalAdvance("0" * column.width) + _PADDING
            header.resizeSection(place, max(cells, header.sectionSizeHint(place)))

    def share_room(self) -> None:
        """Give what the other columns leave to those without a width."""
        header = self.horizontalHeader()
        sharing = [
            place
            for place, column in enumerate(self._columns)
            if not column.width and not self.isColumnHidden(place)
        ]
        spare = self.viewport().width() - header.length() + sum(map(self.columnWidth, sharing))
        for done, place in enumerate(sorted(sharing, key=header.sectionSizeHint, reverse=True)):
            width = max(spare // (len(sharing) - done), header.sectionSizeHint(place))
            self.setColumnWidth(place, width)
            spare -= width

    def _column_resized(self, place: int, before: int, now: int) -> None:
        is_shown_or_hidden = not (before and now)
        if self._columns[place].width or is_shown_or_hidden:
            self._sharing_timer.start()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.share_room()

    def set_rows(self, rows: Sequence[T]) -> None:
        self.set_pages(len(rows), lambda start, stop: rows[start:stop])

    def set_pages(self, count: int, fetch: Callable[[int, int], Sequence[T]]) -> None:
        """For a long list: `fetch(start, stop)` is called for the rows that come into view."""
        self._model.reset(count, fetch)
        self.selection_changed.emit()

    def take_focus(self) -> None:
        """Qt would give a hidden table the focus once it is shown, in the middle of her typing."""
        if self.isVisible():
            self.setFocus()

    def count(self) -> int:
        return self._model.rowCount()

    def item(self, position: int) -> T | None:
        return self._model.item(position)

    def selected_positions(self) -> list[int]:
        selection = self.selectionModel().selection()
        spans = [selection.at(index) for index in range(selection.count())]
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def selected(self) -> list[T]:
        return [item for row in self.selected_positions() if (item := self.item(row)) is not None]

    def current(self) -> T | None:
        """The first selected row."""
        positions = self.selected_positions()
        return self.item(positions[0]) if positions else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.selected_positions():
            self.opened.emit()
        else:
            super().keyPressEvent(event)
