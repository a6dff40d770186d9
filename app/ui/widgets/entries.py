"""Text entries that do more than a plain line: complete, wrap, repeat."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from PySide6.QtCore import QEvent, QMimeData, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from app.common.i18n import _
from app.ui.icons import icon
from app.ui.widgets.basics import column
from app.ui.widgets.floating import SuggestionList

Suggest = Callable[[str], list[str]]
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class CompletingEdit(QLineEdit):
    """Offers what the catalogue already has. Anything else can be typed all the same."""

    def __init__(self, suggest: Suggest, example: str = "") -> None:
        super().__init__()
        self.setPlaceholderText(example)
        self._suggest = suggest
        self.on_enter: Callable[[], object] | None = None
        """What Enter does once there is some text, instead of pressing a dialog's button."""
        self.textEdited.connect(self._look_up)

    @cached_property
    def suggestions(self) -> SuggestionList:
        suggestions = SuggestionList(self)
        suggestions.chosen.connect(self._take)
        return suggestions

    def close_suggestions(self) -> None:
        if self._is_offering:
            self.suggestions.hide()

    @property
    def _is_offering(self) -> bool:
        return "suggestions" in vars(self) and self.suggestions.isVisible()

    def _look_up(self, typed: str) -> None:
        found = [text for text in self._suggest(typed) if text != typed] if typed else []
        if found or self._is_offering:
            self.suggestions.offer(found)

    def _take(self, line: int) -> None:
        self._put(line)
        self.suggestions.hide()

    def _put(self, line: int) -> None:
        self.setText(self.suggestions.item(line).text())
        self.setModified(True)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.close_suggestions()
        is_escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if is_escape and self._is_offering:
            # It closes the list, and not the form.
            if event.type() == QEvent.Type.KeyPress:
                self.suggestions.hide()
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_offering and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.suggestions.step(-1 if event.key() == Qt.Key.Key_Up else 1)
            self._put(self.suggestions.currentRow())
            return
        if self._is_offering and event.key() in _ENTER:
            self.suggestions.hide()
            if self.suggestions.currentRow() >= 0:
                return
        if event.key() in _ENTER and self.on_enter and self.text().strip():
            self.on_enter()
        else:
            super().keyPressEvent(event)


class TextArea(QPlainTextEdit):
    """Wrapping text, where Tab moves on. With `one_paragraph`, Enter does too."""

    def __init__(self, example: str = "", *, lines: int, one_paragraph: bool = False) -> None:
        super().__init__()
        self.setPlaceholderText(example)
        self.setTabChangesFocus(True)
        self._one_paragraph = one_paragraph
        height = self.fontMetrics().lineSpacing() * lines + 18
        # The theme's own minimum would override `setMinimumHeight`.
        self.setStyleSheet(f"QPlainTextEdit {{ min-height: {height - 6}px; }}")
        if one_paragraph:
            self.setFixedHeight(height)
        else:
            self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._one_paragraph and event.key() in _ENTER:
            self.focusNextChild()
        else:
            super().keyPressEvent(event)

    def insertFromMimeData(self, source: QMimeData) -> None:
        text = source.text()
        self.insertPlainText(" ".join(text.splitlines()) if self._one_paragraph else text)


class GrowingList(QWidget):
    """One completing line for each value. Enter or its + opens the next line; Tab goes on.

    The last of `lines` is always empty, and hidden until it is asked for unless it is the first.
    """

    edited = Signal()

    def __init__(self, suggest: Suggest, example: str, name: str) -> None:
        super().__init__()
        self._suggest, self._example, self._name = suggest, example, name
        self.lines: list[CompletingEdit] = []
        self.another = QAction(icon("add", "accent"), _("Add another (Enter)"), self)
        self.another.triggered.connect(lambda: self._open(len(self.lines) - 1))
        self._column = column(spacing=4)
        self.setLayout(self._column)
        self.setFocusProxy(self._add_line())

    def values(self) -> tuple[str, ...]:
        return tuple(line.text() for line in self.lines if line.text().strip())

    def set_values(self, values: Sequence[str]) -> None:
        while len(self.lines) > 1:
            line = self.lines.pop()
            line.hide()
            line.deleteLater()
        self.lines[0].clear()
        for value in values:
            self.append(value)

    def append(self, value: str) -> CompletingEdit:
        """Returns the line that it went to: the first that was empty."""
        line = next(line for line in self.lines if not line.text())
        line.setText(value)
        return line

    def _add_line(self) -> CompletingEdit:
        example = _("Another, if there is one") if self.lines else self._example
        line = CompletingEdit(self._suggest, example)
        line.setAccessibleName(self._name)
        line.on_enter = partial(self._open, len(self.lines) + 1)
        line.textChanged.connect(self._follow)
        if self.lines:
            line.hide()
        self._column.addWidget(line)
        self.lines.append(line)
        return line

    def _open(self, place: int) -> None:
        self.lines[place].show()
        self.lines[place].setFocus()
        self._place_plus()

    def _follow(self) -> None:
        for line in self.lines:
            if line.text():
                line.show()
        if self.lines[-1].text():
            self._add_line()
        self._place_plus()
        self.edited.emit()

    def _place_plus(self) -> None:
        last = self.lines[-2] if len(self.lines) > 1 and self.lines[-1].isHidden() else None
        for line in self.lines:
            if line is not last or not line.text():
                line.removeAction(self.another)
            elif not line.actions():
                line.addAction(self.another, QLineEdit.ActionPosition.TrailingPosition)
