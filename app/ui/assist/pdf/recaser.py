"""The button that gives a title in capitals its small letters."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QMenu, QPlainTextEdit

from app.assist.thesis_pdf.recase import is_in_capitals, sentence_case, title_case
from app.common.i18n import _
from app.ui.assist.proposed import Proposals
from app.ui.widgets.basics import button


class Recaser(QObject):
    """Its `button` shows while the title is in capitals, or as it has just recased it."""

    def __init__(
        self, title: QPlainTextEdit, abstract: QPlainTextEdit, proposals: Proposals
    ) -> None:
        super().__init__(title)
        self._title, self._abstract, self._proposals = title, abstract, proposals
        self._printed = self._recased = ""
        self.habit = ""
        """Her last choice, which the rest of a queue follows."""
        self.button = button(_("Change the capitals"))
        self.menu = QMenu(self.button)
        for style, text in (
            ("sentence", _("Only the first word and names")),
            ("title", _("Every Main Word")),
            ("", _("AS PRINTED")),
        ):
            self.menu.addAction(text, partial(self._choose, style))
        self.button.setMenu(self.menu)
        self.button.hide()
        title.textChanged.connect(self._follow)

    def apply_habit(self) -> None:
        if "title" in self._proposals.pending and is_in_capitals(self._title.toPlainText()):
            self._choose(self.habit)

    def _choose(self, style: str) -> None:
        self.habit = style
        recase = {"sentence": sentence_case, "title": title_case}.get(style)
        prose = self._abstract.toPlainText()
        self._recased = recase(self._printed, prose) if recase else self._printed
        if "title" in self._proposals.pending:
            self._proposals.propose({"title": self._recased})
            return
        # Through the cursor, so that Ctrl+Z takes it back.
        cursor = self._title.textCursor()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(self._recased)

    def _follow(self) -> None:
        text = self._title.toPlainText()
        is_ours = bool(text) and text == self._recased
        if not is_ours and is_in_capitals(text):
            self._printed = text
        self.button.setVisible(is_ours or is_in_capitals(text))
