"""What she does next. Mostly it is chance; now and then she sets about a job and gets some way."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from random import Random

from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit, QMainWindow, QWidget

from tools.wander import sight
from tools.wander.steps import Step
from tools.wander.stored import Stored
from tools.wander.typed_text import INVENTED_ENDING, is_for_dates
from tools.wander.user import User

_KEYS = {
    **{"Tab": 10, "Shift+Tab": 2, "Escape": 5, "Return": 4, "Space": 1, "Down": 3, "Up": 1},
    **{"Backspace": 1, "Delete": 1, "Ctrl+S": 3, "Ctrl+N": 2, "Ctrl+F": 0.5, "Ctrl+P": 0.5},
    **{"Ctrl+Z": 0.5, "F1": 0.2, "F2": 1.5, "F3": 0.5, "F4": 0.7, "F5": 0.5, "F6": 0.5},
    **{"F7": 0.5, "F8": 1, "F9": 1},
}
_ODD_TEXTS = (
    *("0", "-1", "2024", "99999999999999999999", "1.5", "RM0,20", "Rp 5.000", "813", "٢٠٢٤"),
    *("O'Brien & <b>", "100%", "{0}", '"', "a*", "كتاب", "林", "25/11/2026", "31/2", "Ahmad", "a"),
)
_ODD_CODES = ("9789790000001", "ZZ99999999", "000000")
_PASSWORD = "kata laluan"


class Whims:
    def __init__(self, seed: str, user: User, stored: Stored) -> None:
        self._random, self._user, self._stored = Random(seed), user, stored

    def __iter__(self) -> Iterator[Step]:
        weights = {
            self._use_a_control: 50,
            self._press_a_key: 17,
            self._type: 4,
            self._tab_and_type: 3,
            self._scan: 4,
            self._serve_a_reader: 1.5,
            self._fill_in_the_form: 3,
            self._go_away_and_come_back: 1.5,
            self._switch_screens: 2.5,
            lambda: [Step("wait")]: 1,
            lambda: [Step("close")]: 0.25,
        }
        while True:
            yield from self._random.choices(list(weights), list(weights.values()))[0]()

    def _use_a_control(self) -> Iterator[Step]:
        controls = self._user.controls
        weights = [_attraction(widget) for widget in controls.values()]
        if not any(weights):
            yield Step("press", text="Escape")
            return
        name = self._random.choices(list(controls), weights)[0]
        widget, chance = controls[name], self._random.random()
        if _takes_text(widget) and chance < 0.75:
            yield Step("fill", name, self._text_for(widget))
            return
        count = sight.count_parts(widget)
        part = self._random.randrange(min(count, 30)) if count else None
        yield Step("double-click" if self._random.random() < 0.3 else "click", name, part=part)

    def _press_a_key(self) -> Iterator[Step]:
        yield Step("press", text=self._random.choices(list(_KEYS), list(_KEYS.values()))[0])

    def _type(self) -> Iterator[Step]:
        is_odd = self._random.random() < 0.2
        yield Step("type", text=self._random.choice(_ODD_TEXTS) if is_odd else self._words())

    def _tab_and_type(self) -> Iterator[Step]:
        for _field in range(self._random.randint(1, 3)):
            yield Step("press", text="Tab")
            yield from self._type()

    def _scan(self) -> Iterator[Step]:
        kinds = self._stored.barcodes(), self._stored.cards(), _ODD_CODES
        codes = self._random.choices(kinds, (6, 3, 1))[0] or _ODD_CODES
        yield Step("scan", text=self._random.choice(codes))

    def _serve_a_reader(self) -> Iterator[Step]:
        for code in self._random.choice(self._stored.loans() or [()]):
            yield Step("scan", text=code)
        yield from self._use_a_control()

    def _fill_in_the_form(self) -> Iterator[Step]:
        for name in list(self._user.controls)[:40]:
            widget = self._user.controls.get(name)
            if _takes_text(widget) and not _holds_text(widget) and self._random.random() < 0.9:
                yield Step("fill", name, self._text_for(widget, careful=True))
            elif isinstance(widget, QComboBox) and not widget.currentText():
                yield Step("click", name)
                yield Step("press", text="Down")
                yield Step("press", text="Return")
        is_dialog = not isinstance(sight.front_window(), QMainWindow)
        if self._random.random() < 0.7:
            yield Step("press", text="Return" if is_dialog else "Ctrl+S")

    def _switch_screens(self) -> Iterator[Step]:
        # The catalogue, the desk and the settings have the most behind them.
        yield Step("press", text=f"Ctrl+{self._random.choice('122223455667899')}")

    def _go_away_and_come_back(self) -> Iterator[Step]:
        here = [n for n, w in self._user.controls.items() if _is_in_side_bar(w) and w.isChecked()]
        yield from self._switch_screens()
        yield from (Step("click", name) for name in here)
        yield from self._type()

    def _text_for(self, widget: QWidget, *, careful: bool = False) -> str:
        if isinstance(widget, QLineEdit) and widget.echoMode() == QLineEdit.EchoMode.Password:
            return _PASSWORD
        if not careful and self._random.random() < 0.25:
            return self._random.choice(_ODD_TEXTS)
        if is_for_dates(widget):
            day = date.today() + timedelta(self._random.randint(-60, 40))
            return self._random.choice(("{0:%d/%m/%Y}", "{0.day}/{0.month}/{0.year}")).format(day)
        example = widget.placeholderText() if hasattr(widget, "placeholderText") else ""
        if figure := re.search(r"\d[\d.-]*", example):
            return figure[0]
        # Now and then a name that is in the catalogue, so that numbers clash.
        return self._random.choice(("", "", "Ahmad ", "Siti ")) + self._words()

    def _words(self) -> str:
        """Each is unlike any other text, so that it can be looked for afterwards."""
        pick = self._random.choice
        words = (
            "".join(pick("bdklmnprst") + pick("aeiou") for _syllable in range(3)) + INVENTED_ENDING
            for _word in range(pick((1, 1, 1, 2)))
        )
        return " ".join(words).capitalize()


def _takes_text(widget: QWidget | None) -> bool:
    if isinstance(widget, QComboBox):
        return widget.isEditable()
    return hasattr(widget, "isReadOnly") and not widget.isReadOnly()


def _holds_text(widget: QWidget) -> bool:
    return not isinstance(widget, sight.Box) or bool(sight.text_of(widget))


def _is_in_side_bar(widget: QWidget) -> bool:
    return isinstance(widget, QAbstractButton) and widget.parent().objectName() == "sidebar"


def _attraction(widget: QWidget) -> float:
    if _is_in_side_bar(widget):
        return 0.1 if widget.isCheckable() else 0.03
    count = sight.count_parts(widget)
    return 1 if count is None else min(count, 3)
