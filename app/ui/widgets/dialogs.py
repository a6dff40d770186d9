"""Dialogs in the house style."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QDialog, QLineEdit, QPlainTextEdit, QPushButton, QWidget

from app.common.errors import RefusedError
from app.common.i18n import _
from app.ui.widgets.basics import STRETCH, button, column, label, row
from app.ui.widgets.click_guard import click_guard
from app.ui.widgets.fields import Fields
from app.ui.widgets.focus_keeper import keep_focus_in_sight
from app.ui.widgets.scan_box import ScanBox
from app.ui.widgets.search_box import SearchBox
from app.ui.widgets.tab_order import move_focus

_SIZED_BY_US = Qt.WidgetAttribute.WA_Resized


class Dialog(QDialog):
    """A heading, `body` for the content, and a row of buttons.

    Escape and the window's cross ask before they drop what she has typed.
    """

    cancel_asks = False
    """For a long form: its Cancel button asks too."""

    def __init__(
        self, parent: QWidget | None, title: str, text: str = "", width: int = 480
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(min(width, self.screen().availableGeometry().width() - 40))
        self.heading = label(title, "heading", wrap=True)
        self.text = label(text, wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.body = column(spacing=12)
        self.buttons = row(STRETCH)
        layout = column(
            self.heading, self.text, self.body, self.buttons, spacing=12, grow=self.body
        )
        layout.setContentsMargins(22, 18, 22, 18)
        self.setLayout(layout)
        self.text.setVisible(bool(text))

    def add_button(self, text: str, action: Callable[[], object], role: str = "") -> QPushButton:
        """The primary one answers Enter."""
        added = button(text, action, role)
        self.buttons.addWidget(added)
        added.setDefault(role == "primary")
        return added

    def add_close_button(self) -> QPushButton:
        """Unlike Cancel, the word does not tell her that typing will be lost, so it asks."""
        return self.add_button(_("Close"), self._close)

    def _close(self) -> None:
        if self._may_drop_typing():
            self.accept()

    def has_typing(self) -> bool:
        lines = (line for line in self.findChildren(QLineEdit) if _holds_her_work(line))
        areas = (area for area in self.findChildren(QPlainTextEdit) if area.document().isModified())
        return any(entry.isVisible() for entry in (*lines, *areas))

    def reject(self) -> None:
        if not self.cancel_asks or self._may_drop_typing():
            super().reject()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Escape or self.cancel_asks or self._may_drop_typing():
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not event.spontaneous() or self.cancel_asks or self._may_drop_typing():
            super().closeEvent(event)
        else:
            event.ignore()

    def _may_drop_typing(self) -> bool:
        if not self.has_typing():
            return True
        title, text = _("Close without saving?"), _("What you typed has not been saved.")
        return ask(self, title, text, _("Discard"), _("Keep editing")) == 0

    def handle_scan(self, code: str) -> bool:
        """The box that invites a scan gets it, wherever the focus is."""
        boxes = [box for box in self.findChildren(ScanBox) if box.isVisible() and box.isEnabled()]
        if len(boxes) == 1:
            boxes[0].take(code)
        return len(boxes) == 1

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward=forward) or super().focusNextPrevChild(forward)

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if event.type() == QEvent.Type.Show:
            click_guard().watch_windows()
            keep_focus_in_sight().watch(self)
        # An error that wraps needs more height, which Qt does not give a window by itself.
        if event.type() == QEvent.Type.LayoutRequest and (layout := self.layout()):
            needed = layout.totalMinimumHeightForWidth(self.width())
            if self.height() < needed <= self.screen().availableSize().height():
                self.resize(self.width(), needed)
        return handled

    def run(self) -> bool:
        """Show it and wait. Its attributes can still be read until control returns to Qt."""
        layout, width = self.layout(), max(self.minimumWidth(), self.sizeHint().width())
        # Qt would make it as tall as its text is when wrapped at a far narrower width.
        if layout and layout.hasHeightForWidth() and not self.testAttribute(_SIZED_BY_US):
            self.resize(width, layout.totalHeightForWidth(width))
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return accepted


def _holds_her_work(line: QLineEdit) -> bool:
    """A password, or words to search for, are no loss."""
    is_search = isinstance(line, SearchBox) or (isinstance(line, ScanBox) and not line.keeps_text)
    is_plain = line.echoMode() == QLineEdit.EchoMode.Normal
    return line.isModified() and bool(line.text().strip()) and is_plain and not is_search


class FormDialog(Dialog):
    """Fill `fields` and write `submit`. If that refuses, the dialog stays open and says why."""

    def __init__(
        self, parent: QWidget | None, title: str, confirm: str, *, columns: int = 1, text: str = ""
    ) -> None:
        super().__init__(parent, title, text, width=420 if columns == 1 else 560)
        self.fields = Fields(columns)
        self.body.addWidget(self.fields)
        self.cancel = self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(confirm, self._confirm, "primary")

    def submit(self) -> None:
        raise NotImplementedError

    def _confirm(self) -> None:
        try:
            self.submit()
        except RefusedError as error:
            self.fields.show_error(error)
        else:
            self.accept()


class Question(Dialog):
    def __init__(
        self, parent: QWidget | None, title: str, text: str, answers: Sequence[str]
    ) -> None:
        super().__init__(parent, title, text)
        self.answer: int | None = None
        for index, answer in enumerate(answers):
            role = "primary" if index == len(answers) - 1 else ""
            self.add_button(answer, partial(self._give, index), role).setFocus()

    def _give(self, answer: int) -> None:
        self.answer = answer
        self.accept()


def ask(parent: QWidget | None, title: str, text: str, *answers: str) -> int | None:
    """The position of the answer chosen, or None for Escape. The last answer is the default."""
    question = Question(parent, title, text, answers)
    question.run()
    return question.answer


def may_remove(parent: QWidget, name: str, consequence: str) -> bool:
    """For what cannot be brought back by Undo."""
    title = _("Remove “{name}”?").format(name=name)
    return ask(parent, title, consequence, _("Cancel"), _("Remove")) == 1


def tell(parent: QWidget | None, title: str, text: str) -> None:
    ask(parent, title, text, _("OK"))
