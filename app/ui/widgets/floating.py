"""What floats beside a field: a list of suggestions, or a remark.

Each is a child of the field's window. A pop-up window would take the keys and swallow the click
that closes it, and a place in the layout would move the other fields.
"""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QLabel, QListWidget, QListWidgetItem, QWidget

from app.ui.widgets.click_guard import click_guard

_FOLLOW_MS = 80
_MOST_ROWS = 8
_WIDEST = 460
_GAP = 2


class _Tether(QObject):
    """Keeps `floater` by its field as the form scrolls, on the other side if it lacks room."""

    def __init__(self, floater: QWidget, field: QWidget, *, above: bool = False) -> None:
        super().__init__(floater)
        self._floater, self._field = floater, field
        self._size, self._prefers_above = QSize(), above
        self._timer = QTimer(self, interval=_FOLLOW_MS)
        self._timer.timeout.connect(self._follow)
        floater.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        floater.hide()
        field.destroyed.connect(self._timer.stop)
        field.destroyed.connect(floater.deleteLater)
        field.installEventFilter(self)

    def show(self, size: QSize) -> None:
        self._size = size
        if self._floater.parent() is not self._field.window():
            self._floater.setParent(self._field.window())
        self._floater.show()
        self._floater.raise_()
        self._timer.start()
        self._follow()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide and self._timer.isActive():
            self._floater.hide()
        return False

    def _follow(self) -> None:
        if self._floater.isHidden() or self._field.visibleRegion().isEmpty():
            self._timer.stop()
            self._floater.hide()
            return
        window = self._field.window()
        field = QRect(self._field.mapTo(window, QPoint()), self._field.size())
        below, above = window.height() - field.bottom() - 2 * _GAP, field.top() - 2 * _GAP
        needed = min(self._size.height(), max(above, below))
        is_below = above < needed if self._prefers_above else below >= needed
        width = min(self._size.width(), window.width())
        height = min(self._size.height(), below if is_below else above)
        top = field.bottom() + _GAP if is_below else field.top() - _GAP - height
        self._floater.setGeometry(min(field.left(), window.width() - width), top, width, height)


class SuggestionList(QListWidget):
    """The field keeps the focus, and passes on Up and Down."""

    chosen = Signal(int)

    def __init__(self, field: QWidget) -> None:
        super().__init__(field)
        self.setObjectName("suggestions")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._field, self._tether = field, _Tether(self, field)
        self.itemClicked.connect(lambda item: self.chosen.emit(self.row(item)))
        click_guard().pressed.connect(self._pressed)

    def offer(self, lines: Sequence[str], current: int = -1) -> None:
        self.clear()
        self.addItems(lines)
        self.setCurrentRow(current)
        self._fit()

    def say(self, remark: str) -> None:
        """One line that cannot be chosen."""
        self.clear()
        QListWidgetItem(remark, self).setFlags(Qt.ItemFlag.NoItemFlags)
        self._fit()

    def step(self, step: int) -> None:
        self.setCurrentRow((max(self.currentRow(), -1 if step > 0 else 0) + step) % self.count())

    def _fit(self) -> None:
        if not self.count():
            self.hide()
            return
        self.ensurePolished()
        width = max(self._field.width(), min(self.sizeHintForColumn(0) + 20, _WIDEST))
        rows = self.sizeHintForRow(0) * min(self.count(), _MOST_ROWS)
        self._tether.show(QSize(width, rows + 2 * self.frameWidth()))

    def _pressed(self, widget: QWidget | None) -> None:
        if widget is None or not self.isAncestorOf(widget):
            self.hide()


class Remark(QLabel):
    """It stands above the field, because a dialog's buttons lie below. Clicks go through it."""

    def __init__(self, field: QWidget) -> None:
        super().__init__(field)
        self.setObjectName("remark")
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._field, self._tether = field, _Tether(self, field, above=True)

    def say(self, text: str, *, is_error: bool = False) -> None:
        self.setText(text)
        if not text:
            self.hide()
            return
        self.setProperty("invalid", is_error)
        self.style().unpolish(self)
        self.style().polish(self)
        widest = min(_WIDEST, self._field.window().width() - 40)
        width = min(self.fontMetrics().horizontalAdvance(text) + 30, widest)
        width = max(width, self._field.width())
        self._tether.show(QSize(width, self.heightForWidth(width)))
