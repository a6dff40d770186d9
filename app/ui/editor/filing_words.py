"""The words of the author's name, as buttons: the one that is down is the word to file under."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from app.catalogue.house_style.name_words import Word
from app.common.i18n import _
from app.common.text import cut_short
from app.ui.widgets.basics import STRETCH, button, column, label, row, set_role, shortcut

MOST_WORDS = 8
_LONGEST_SHOWN = 18
_GAP = 4


class FilingWords(QWidget):
    """Alt with a digit presses the button in that place, so Tab has no need to stop here."""

    pointed = Signal(str)

    def __init__(self, width: int) -> None:
        super().__init__()
        self._width = width
        self._keys: list[str] = []
        self.buttons: list[QPushButton] = []
        self._rows = column(spacing=_GAP)
        self._caption = label(role="caption", wrap=True)
        self.setLayout(column(self._caption, self._rows, spacing=3))
        for place in range(MOST_WORDS):
            shortcut(self, f"Alt+{place + 1}", partial(self._point, place))
        self.hide()

    def show_words(self, words: Sequence[Word], chosen: str) -> None:
        """The buttons keep their places while the name is only turned round."""
        by_key = {word.key: word for word in words}
        shown = list(by_key.values())
        shown[MOST_WORDS - 1 :] = shown[MOST_WORDS - 1 :][-1:]
        if {word.key for word in shown} != set(self._keys):
            self._build(shown)
        for key, one in zip(self._keys, self.buttons, strict=True):
            one.setChecked(key == chosen)
            set_role(one, "primary" if key == chosen else "")
        self.setVisible(len(shown) > 1)

    def clear(self) -> None:
        self._build([])

    def _build(self, words: Sequence[Word]) -> None:
        for old in self.buttons:
            old.hide()
            old.deleteLater()
        while item := self._rows.takeAt(0):
            if layout := item.layout():
                layout.deleteLater()
        self._keys, self.buttons = [word.key for word in words], []
        self._caption.setText(_("File under (Alt+1 to Alt+{last})").format(last=len(words)))
        line: QHBoxLayout | None = None
        room = 0
        for place, word in enumerate(words):
            one = self._button(word, place)
            if line is None or one.sizeHint().width() > room:
                line, room = row(STRETCH, spacing=_GAP), self._width
                self._rows.addLayout(line)
            line.insertWidget(line.count() - 1, one)
            room -= one.sizeHint().width() + _GAP
            self.buttons.append(one)

    def _button(self, word: Word, place: int) -> QPushButton:
        text = word.text.capitalize() if word.text.isupper() else word.text
        one = button(cut_short(text, _LONGEST_SHOWN), partial(self._point, place))
        one.setParent(self)
        one.setCheckable(True)
        one.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        one.setToolTip(f"Alt+{place + 1}")
        one.ensurePolished()
        one.show()
        return one

    def _point(self, place: int) -> None:
        if place < len(self._keys):
            self.pointed.emit(self._keys[place])
