"""Typing in a drop-down list: the matches are shown, and nothing changes until she takes one."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox

from app.common.i18n import _
from app.common.text import cut_short, fold, plain_digits, words
from app.ui.widgets.floating import SuggestionList

_Key = Qt.Key
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_STEPS: dict[int, int] = {_Key.Key_Up: -1, _Key.Key_Down: 1}
_COMMAND = Qt.KeyboardModifier.ControlModifier
_LONGEST_ECHO = 40


def is_typing(event: QKeyEvent) -> bool:
    return bool(event.text()) and event.text().isprintable() and event.modifiers() != _COMMAND


class TypeAhead(QObject):
    """Tab, Enter or going on to something else takes the match. Escape forgets what was typed."""

    def __init__(self, choice: QComboBox) -> None:
        super().__init__(choice)
        self.typed = ""
        self.list = SuggestionList(choice)
        self._choice = choice
        self._matches: list[int] = []
        self._is_warned = False
        self.list.chosen.connect(self._take)
        choice.installEventFilter(self)

    def show_matches(self, typed: str) -> None:
        self.typed, self._is_warned = typed, False
        texts = [self._choice.itemText(place) for place in range(self._choice.count())]
        self._matches = _matching(texts, typed) if typed else []
        lines = [texts[place] for place in self._matches]
        if typed and not lines:
            echo = cut_short(typed.strip(), _LONGEST_ECHO)
            self.list.say(_("“{text}” is not in this list.").format(text=echo))
        else:
            self.list.offer(lines, 0)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.FocusOut and self.typed:
            self._take_match()
        if not (isinstance(event, QKeyEvent) and self.typed):
            return False
        if kind == QEvent.Type.ShortcutOverride:
            is_function_key = _Key.Key_F1 <= event.key() <= _Key.Key_F12
            if event.key() == _Key.Key_Escape:
                event.accept()
            elif is_function_key or event.modifiers() == _COMMAND:
                self._take_match()
        return False

    def takes(self, key: int) -> bool:
        """Whether this key, which types nothing, has been dealt with."""
        if key in (_Key.Key_Escape, _Key.Key_Backspace):
            self.show_matches(self.typed[:-1] if key == _Key.Key_Backspace else "")
        elif key in _STEPS and self._matches:
            self.list.step(_STEPS[key])
        elif key in (*_ENTER, _Key.Key_Tab) and self._matches:
            self._take_match()
            return key in _ENTER
        elif key == _Key.Key_Tab and not self._is_warned:
            # She may not be looking, and her words would be lost. A second Tab goes on.
            self._is_warned = True
        else:
            return key in _ENTER or key in _STEPS
        return True

    def _take_match(self) -> None:
        self._take(self.list.currentRow())

    def _take(self, line: int) -> None:
        matches = self._matches
        self.show_matches("")
        if 0 <= line < len(matches):
            self._choice.setCurrentIndex(matches[line])
            self._choice.activated.emit(matches[line])


def _matching(texts: list[str], typed: str) -> list[int]:
    """The whole name or the code in brackets; then the start of the name, and of its words."""
    wanted = fold(plain_digits(typed)).strip()
    starts = words(wanted)

    def rank(text: str) -> int:
        if text == wanted or text.startswith(f"{wanted} (") or text.endswith(f"({wanted})"):
            return 1
        if text.startswith(wanted):
            return 2
        own = words(text)
        is_in_words = all(any(word.startswith(start) for word in own) for start in starts)
        return 3 if starts and is_in_words else 0

    ranks = [(rank(fold(text)), place) for place, text in enumerate(texts)]
    return [place for found, place in sorted(ranks) if found]
