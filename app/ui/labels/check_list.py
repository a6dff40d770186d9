"""The copies to label, each with a tick box."""

from collections.abc import Container, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from app.catalogue.label_queue import Item, Which
from app.common.i18n import _
from app.printing.volumes import volume_name
from app.ui.theme import colour

_STATES = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked}
_TITLE_COLUMN, _AUTHOR_COLUMN, _NOTE_COLUMN = 2, 3, 4


class CheckList(QTableWidget):
    ticks_changed = Signal()

    def __init__(self) -> None:
        super().__init__(0, 5)
        self.listed: Sequence[Item] = ()
        self._boxes: list[QTableWidgetItem] = []
        self.setAccessibleName(_("Copies to label"))
        headings = [_("Call number"), _("Barcode"), _("Title"), _("Author"), _("Note")]
        self.setHorizontalHeaderLabels(headings)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 15)
        header = self.horizontalHeader()
        header.setSectionsClickable(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for place in (_TITLE_COLUMN, _AUTHOR_COLUMN):
            header.setSectionResizeMode(place, QHeaderView.ResizeMode.Stretch)
        header.setMinimumSectionSize(100)
        self.itemChanged.connect(self.ticks_changed)

    def show_items(self, items: Sequence[Item], ticked: Container[int]) -> None:
        was = self.current()
        self.blockSignals(True)
        self.listed, self._boxes = items, []
        self.setRowCount(0)
        self.setRowCount(len(items))
        for row, item in enumerate(items):
            content = item.content
            texts = [content.call_number or "—", content.barcode, content.title[:300]]
            texts += item.author[:300], _note(item)
            cells = [QTableWidgetItem(text) for text in texts]
            cells[0].setCheckState(_STATES[item.copy_id in ticked])
            is_plain = content.call_number and not item.old_number
            cells[-1].setForeground(colour("muted" if is_plain else "warning"))
            self._boxes.append(cells[0])
            for place, cell in enumerate(cells):
                self.setItem(row, place, cell)
        for place in (0, 1, _NOTE_COLUMN):
            heading = self.horizontalHeader().sectionSizeHint(place)
            self.setColumnWidth(place, max(heading, min(260, self._longest_in(place) + 8)))
        self.setColumnHidden(_NOTE_COLUMN, not any(map(_note, items)))
        self.setCurrentCell(items.index(was) if was in items else 0, 0)
        self.blockSignals(False)

    def _longest_in(self, place: int) -> int:
        """Qt measures only the rows in sight."""
        cells = (self.model().index(row, place) for row in range(self.rowCount()))
        longest = max(cells, key=lambda cell: len(cell.data()), default=None)
        return self.sizeHintForIndex(longest).width() if longest else 0

    def current(self) -> Item | None:
        return self.listed[self.currentRow()] if self.currentRow() >= 0 else None

    def ticked(self) -> list[Item]:
        pairs = zip(self.listed, self._boxes, strict=True)
        return [item for item, box in pairs if box.checkState() == Qt.CheckState.Checked]

    def tick_all(self, ticked: bool) -> None:
        self.blockSignals(True)
        for item, box in zip(self.listed, self._boxes, strict=True):
            box.setCheckState(_STATES[ticked and bool(item.content.call_number)])
        self.blockSignals(False)
        self.ticks_changed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.currentRow() >= 0:
            box = self._boxes[self.currentRow()]
            box.setCheckState(_STATES[box.checkState() != Qt.CheckState.Checked])
        else:
            super().keyPressEvent(event)


def _note(item: Item) -> str:
    if not item.content.call_number:
        return _("No call number yet")
    notes = [volume_name(item.content.volume)]
    if item.old_number:
        notes.append(_("Replaces {number}").format(number=item.old_number))
    elif item.keeps_sticker:
        notes.append(_("Has its own sticker"))
    elif len(item.labels(Which.NEEDED)) == 1:
        notes.append(_("One label is printed"))
    elif item.content.copy_number > 1:
        notes.append(_("Copy {number}").format(number=item.content.copy_number))
    return " · ".join(filter(None, notes))
