"""The check-in grid: a tile for each issue, a band of rows for each year."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QFont, QKeyEvent, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
)

from app.catalogue.serials.issue_grid import STATES, Issue, by_volume, state_name
from app.common.i18n import _
from app.ui.theme import colour

_COLOURS = {
    "received": ("good_soft", "good"),
    "missing": ("error_soft", "error"),
    "expected": ("surface", "muted"),
}
_COLUMN_COUNTS = (12, 6, 4, 3)
_NO_CELLS = "QHeaderView::section { border: none } ::item:selected { background: transparent }"


class IssueGrid(QTableWidget):
    picked = Signal()
    """A click on the selected tile, or Space. Not Enter, which a scanner sends."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Issues"))
        self._issues: Sequence[Issue] = ()
        self.tiles: dict[tuple[int, int], Issue] = {}
        self.setItemDelegate(_Tile(self))
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        years = self.verticalHeader()
        years.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        years.setDefaultSectionSize(self.fontMetrics().height() * 3 + 14)
        years.setSectionsClickable(False)
        years.setHighlightSections(False)
        self.setStyleSheet(_NO_CELLS)
        self.cellClicked.connect(self._clicked)

    def current(self) -> Issue | None:
        return self.tiles.get((self.currentRow(), self.currentColumn()))

    def select(self, issue_id: int) -> None:
        for place, issue in self.tiles.items():
            if issue.id == issue_id:
                self.setCurrentCell(*place)

    def show_issues(self, issues: Sequence[Issue]) -> None:
        """The newest year on top. The selected issue stays selected."""
        chosen, scrolled = self.current(), self.verticalScrollBar().value()
        self._issues, across, names = issues, self._across(), list[str]()
        self.tiles = {}
        for volume in reversed(by_volume(issues)):
            for place, issue in enumerate(volume):
                self.tiles[len(names) + place // across, place % across] = issue
            names += [_band_name(volume[0])] + [""] * ((len(volume) - 1) // across)
        self.clear()
        self.setRowCount(len(names))
        self.setColumnCount(across)
        self.setVerticalHeaderLabels(names)
        for row in range(len(names)):
            for column in range(across):
                self.setItem(row, column, _item(self.tiles.get((row, column))))
        self.verticalScrollBar().setValue(scrolled)
        if chosen is not None:
            self.select(chosen.id)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # Not at once: the table is in the middle of placing its header.
        QTimer.singleShot(0, self, self._refit)

    def _refit(self) -> None:
        if self._issues and self._across() != self.columnCount():
            self.show_issues(self._issues)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.current() is not None:
            self.picked.emit()
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Typing, or a scan, must not move the selection."""

    def _clicked(self, row: int, column: int) -> None:
        if (row, column) in self.tiles:
            self.picked.emit()

    def _across(self) -> int:
        """Measured on the whole widget, so that a scroll bar's coming cannot change the answer."""
        metrics = self.fontMetrics()
        tile = max(metrics.horizontalAdvance(state_name(state)) for state in STATES) * 0.8 + 12
        room = self.width() - metrics.horizontalAdvance("0" * 12)
        longest = max(map(len, by_volume(self._issues)), default=0)
        fitting = (n for n in _COLUMN_COUNTS if n * tile <= room and (n <= 6 or longest > 6))
        return next(fitting, _COLUMN_COUNTS[-1])


def _band_name(issue: Issue) -> str:
    year, volume = issue.numbering[:2]
    return f"{year}\n" + _("Vol. {volume}").format(volume=volume) if volume else str(year)


def _item(issue: Issue | None) -> QTableWidgetItem:
    """Its text is for screen readers; the tile is painted."""
    item = QTableWidgetItem()
    if issue is None:
        item.setFlags(Qt.ItemFlag.NoItemFlags)
    else:
        item.setText(f"{issue.numbering.name}: {state_name(issue.state)}")
    return item


class _Tile(QStyledItemDelegate):
    def __init__(self, grid: IssueGrid) -> None:
        super().__init__(grid)
        self._grid = grid

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        issue = self._grid.tiles.get((index.row(), index.column()))
        if issue is None:
            return
        fill, ink = _COLOURS[issue.state]
        is_selected = bool(option.state & QStyle.StateFlag.State_Selected)
        tile = QRectF(option.rect).adjusted(2.5, 3.5, -2.5, -3.5)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(colour(fill))
        painter.setPen(QPen(colour("accent"), 2.5) if is_selected else QPen(colour("border"), 1))
        painter.drawRoundedRect(tile, 6, 6)
        strong, small = QFont(option.font), QFont(option.font)
        strong.setBold(True)
        small.setPointSizeF(small.pointSizeF() * 0.8)
        lines = (
            (issue.numbering.number, strong, "text"),
            (issue.numbering.chronology, small, "text"),
            (state_name(issue.state), small, ink),
        )
        line = QRectF(tile.left() + 2, tile.top() + 3, tile.width() - 4, (tile.height() - 6) / 3)
        for text, font, tint in lines:
            painter.setFont(font)
            painter.setPen(colour(tint))
            elided = painter.fontMetrics().elidedText(
                text, Qt.TextElideMode.ElideRight, int(line.width())
            )
            painter.drawText(line, Qt.AlignmentFlag.AlignCenter, elided)
            line.translate(0, line.height())
        painter.restore()
