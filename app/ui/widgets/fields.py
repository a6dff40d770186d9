"""A grid of captioned fields, each with room for its own error."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from app.common.errors import RefusedError
from app.ui.widgets.basics import STRETCH, column, holder, label, restyle
from app.ui.widgets.focus_keeper import bring_into_view


class Fields(QWidget):
    """Fields flow left to right. A field's name is the one that `RefusedError.field` gives."""

    def __init__(self, columns: int = 1) -> None:
        super().__init__()
        self._columns = columns
        self._row = self._column = 0
        self._fields: dict[str, tuple[QWidget, QWidget, QLabel]] = {}
        self._captions: dict[str, tuple[QLabel, str]] = {}
        self._other_error = label(role="error", wrap=True)
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(10)
        for index in range(columns):
            self._grid.setColumnStretch(index, 1)
        self.setLayout(column(self._grid, self._other_error, grow=self._grid))
        self._other_error.hide()

    def add(
        self,
        name: str,
        caption: str,
        widget: QWidget,
        span: int = 0,
        *,
        hint: str = "",
        grows: bool = False,
        entry: QWidget | None = None,
    ) -> None:
        """`span` counts columns; 0 is a whole row. A field that `grows` takes the spare height.

        `entry` is the part of `widget` that an error is about, unless that is its focus proxy.
        """
        span = span or self._columns
        if self._column + span > self._columns:
            self._row, self._column = self._row + 1, 0
        heading, error = label(caption, "caption"), label(role="error", wrap=True)
        heading.setAlignment(Qt.AlignmentFlag.AlignBottom)
        entry = entry or widget.focusProxy() or widget
        entry.setObjectName(entry.objectName() or name)
        entry.setAccessibleName(entry.accessibleName() or caption)
        notes = [label(hint, "muted", wrap=True), error] if hint else [error]
        parts = [heading, widget, *notes] if grows else [heading, widget, *notes, STRETCH]
        cell = holder(column(*parts, spacing=3, grow=widget if grows else None))
        error.hide()
        self._grid.addWidget(cell, self._row, self._column, 1, span)
        if grows:
            self._grid.setRowStretch(self._row, 1)
        self._column += span
        self._fields[name] = (cell, entry, error)
        self._captions[name] = (heading, caption)
        for signal in ("textChanged", "currentIndexChanged"):
            if hasattr(entry, signal):
                getattr(entry, signal).connect(lambda *_value: self._mark(name, ""))

    def add_line(self, widget: QWidget) -> None:
        """A whole row that is no field, such as a `Hint` about the row above."""
        self._grid.addWidget(widget, self._row + 1, 0, 1, self._columns)
        self._row, self._column = self._row + 1, self._columns

    def __contains__(self, name: str | None) -> bool:
        return name in self._fields

    def entry(self, name: str) -> QWidget:
        return self._fields[name][1]

    def set_shown(self, name: str, shown: bool) -> None:
        self._fields[name][0].setVisible(shown)

    def set_caption(self, name: str, caption: str) -> None:
        heading = self._captions[name][0]
        self._captions[name] = (heading, caption)
        heading.setText(caption)
        self.entry(name).setAccessibleName(caption)

    def set_note(self, name: str, note: str) -> None:
        """A few words after the caption, such as where the value came from."""
        heading, caption = self._captions[name]
        heading.setMinimumWidth(heading.fontMetrics().horizontalAdvance(caption) if note else 0)
        heading.setText(f"{caption} · {note}" if note else caption)

    def show_error(self, error: RefusedError, *, focus: bool = True) -> None:
        """Beside its field, which gets the focus; or under the grid if it names none."""
        self.clear_errors()
        if error.field not in self._fields:
            self._other_error.setText(str(error))
            self._other_error.show()
            return
        self._mark(error.field, str(error))
        if not focus:
            return
        cell, entry, _message = self._fields[error.field]
        entry.setFocus()
        bring_into_view(cell)

    def show_errors(self, errors: Sequence[RefusedError]) -> None:
        """Each beside its field. The first gets the focus."""
        self.show_error(errors[0])
        for error in errors[1:]:
            if error.field in self._fields:
                self._mark(error.field, str(error))

    def clear_errors(self) -> None:
        self._other_error.hide()
        for name in self._fields:
            self._mark(name, "")

    def error_of(self, name: str) -> str:
        return self._fields[name][2].text()

    def _mark(self, name: str, message: str) -> None:
        _cell, entry, error = self._fields[name]
        if message != error.text():
            error.setText(message)
            error.setVisible(bool(message))
            restyle(entry, "invalid", bool(message))
