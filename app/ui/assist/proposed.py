"""Putting proposed values into a form: marked until she confirms or edits them, never over hers."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QFrame, QLineEdit, QPlainTextEdit, QWidget

from app.common.i18n import _
from app.ui.widgets.basics import Choice, button, label, restyle, row


class Proposals(QObject):
    """A field is a line, a text area, a choice, or has `values`, `set_values` and `edited`."""

    changed = Signal()
    """The set of marked fields has changed."""
    noted = Signal(str, str)
    """A field's name, and what to say beside its caption."""

    def __init__(self, form: QWidget, fields: Mapping[str, QWidget]) -> None:
        super().__init__(form)
        self._fields = dict(fields)
        self._before: dict[str, Any] = {}
        """What each marked field held before."""
        self._not_hers: set[str] = set()
        self._emptied: dict[str, Any] = {}
        self._carried: set[str] = set()
        self._is_writing = False
        self.is_edited = False
        """She has changed a field herself since the form was filled."""
        for name, widget in fields.items():
            _edited_signal(widget).connect(partial(self._edited, name))

    @property
    def pending(self) -> list[str]:
        return list(self._before)

    def reset(self, not_hers: Iterable[str] = (), *, are_carried: bool = False) -> None:
        """Call it after filling the form. `not_hers` hold defaults that proposals replace.

        Those that `are_carried` over from the last record are marked as such.
        """
        self.confirm()
        for name in {*self._emptied, *self._carried}:
            self._note(name, "")
        self._not_hers, self._emptied, self.is_edited = set(not_hers), {}, False
        self._carried = {
            name for name in self._not_hers if are_carried and _value_of(self._fields[name])
        }
        for name in self._carried:
            self._note_if_carried(name)

    def is_default(self, name: str) -> bool:
        """Neither she nor a proposal has set it."""
        return name in self._not_hers and name not in self._before

    def change_default(self, name: str, value: Any) -> None:
        if name in self._carried or value != _value_of(self._fields[name]):
            self._carried.discard(name)
            self._write(name, value, marked=False)

    def propose(self, values: Mapping[str, Any]) -> list[str]:
        """Empty values are passed over. Returns the fields where she has typed something else."""
        kept = []
        for name, value in values.items():
            held = _value_of(self._fields[name])
            if not value:
                continue
            if name in self._before or name in self._not_hers or not _says_anything(held):
                self._before.setdefault(name, held)
                self._write(name, value, marked=True)
            elif held != value:
                kept.append(name)
        self.changed.emit()
        return kept

    def empty_defaults(self, names: Iterable[str], note: str) -> None:
        """What the last record had says nothing about a file that leaves these out."""
        for name in names:
            if self.is_default(name):
                self._emptied.setdefault(name, _value_of(self._fields[name]))
                self._write(name, "", marked=False)
                self._note(name, note)

    def confirm(self) -> None:
        """The proposed values become hers."""
        for name in self.pending:
            self._make_hers(name)

    def withdraw(self) -> None:
        """Put back what the fields still marked held before."""
        held, self._before, self._emptied = self._before | self._emptied, {}, {}
        for name, value in held.items():
            self._write(name, value, marked=False)
            self._note_if_carried(name)
        self.changed.emit()

    def _write(self, name: str, value: Any, *, marked: bool) -> None:
        was_writing, self._is_writing = self._is_writing, True
        try:
            _set_value(self._fields[name], value)
        finally:
            self._is_writing = was_writing
        self._note(name, "")
        _mark(self._fields[name], marked)

    def _note_if_carried(self, name: str) -> None:
        if name in self._carried:
            self._note(name, _("as last time"), is_carried=True)

    def _note(self, name: str, note: str, *, is_carried: bool = False) -> None:
        if bool(self._fields[name].property("carried")) != is_carried:
            restyle(self._fields[name], "carried", is_carried)
        self.noted.emit(name, note)

    def _edited(self, name: str, *_value: object) -> None:
        if not self._is_writing:
            self.is_edited = True
            self._make_hers(name)

    def _make_hers(self, name: str) -> None:
        if name in self._carried or name in self._emptied:
            self._note(name, "")
        self._not_hers.discard(name)
        self._carried.discard(name)
        self._emptied.pop(name, None)
        if name in self._before:
            del self._before[name]
            _mark(self._fields[name], False)
            self.changed.emit()


class ProposalBar(QFrame):
    """Says what the marking means. The editor puts it beside its title, where it moves nothing."""

    def __init__(self, proposals: Proposals, parent: QWidget) -> None:
        super().__init__(parent)
        self._proposals = proposals
        self.setProperty("proposed", True)
        text = label(_("Check the shaded proposals."))
        self.withdraw = button(_("Undo"), proposals.withdraw, "quiet")
        self.confirm = button(_("They are right"), proposals.confirm, "quiet")
        layout = row(text, self.withdraw, self.confirm, spacing=6)
        layout.setContentsMargins(10, 0, 2, 0)
        self.setLayout(layout)
        proposals.changed.connect(self._follow)
        self.hide()

    def _follow(self) -> None:
        self.setVisible(bool(self._proposals.pending))


def _says_anything(value: Any) -> bool:
    return bool(value.strip() if isinstance(value, str) else value)


def _edited_signal(widget: Any) -> Any:
    if isinstance(widget, QLineEdit | QPlainTextEdit):
        return widget.textChanged
    return widget.currentIndexChanged if isinstance(widget, Choice) else widget.edited


def _value_of(widget: Any) -> Any:
    if isinstance(widget, QLineEdit):
        return widget.text()
    if isinstance(widget, QPlainTextEdit):
        return widget.toPlainText()
    return widget.value() if isinstance(widget, Choice) else widget.values()


def _set_value(widget: Any, value: Any) -> None:
    if isinstance(widget, QLineEdit):
        widget.setText(value)
        widget.setCursorPosition(0)
    elif isinstance(widget, QPlainTextEdit):
        widget.setPlainText(value)
        QTimer.singleShot(0, widget, lambda: widget.verticalScrollBar().setValue(0))
    elif isinstance(widget, Choice):
        widget.set_value(value)
    else:
        widget.set_values(value)


def _mark(widget: QWidget, marked: bool) -> None:
    parts = [widget]
    if not isinstance(widget, QLineEdit | QPlainTextEdit | Choice):
        parts = [line for line in widget.findChildren(QLineEdit) if line.text() or not marked]
    for part in parts:
        restyle(part, "proposed", marked)
        part.setAccessibleDescription(_("Proposed; please check it") if marked else "")
