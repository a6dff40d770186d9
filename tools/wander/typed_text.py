"""Following each word that she types, until it is saved or she knowingly gives it up."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import shiboken6
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDateEdit,
    QLineEdit,
    QWidget,
)

from app.common.i18n import _
from tools.wander import sight
from tools.wander.steps import Fault, Step
from tools.wander.stored import Stored

INVENTED_ENDING = "q"
_INVENTED = re.compile(rf"\b[a-z]{{6}}{INVENTED_ENDING}\b")
_DATE = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})")
_GIVING_UP = ("Cancel", "Discard", "Remove", "Delete", "Undo", "Clear")
_EDITING_KEYS = ("Backspace", "Delete", "Space", "Ctrl+Z", "Up", "Down")


def is_for_dates(widget: QWidget) -> bool:
    return isinstance(widget, QDateEdit) or type(widget).__name__ == "DayEdit"


class _Before(NamedTuple):
    box: sight.Box | None
    choice: QComboBox | None
    chosen: str
    is_picking: bool
    """From a calendar or a list that has popped up."""


class TypedText:
    def __init__(self, stored: Stored) -> None:
        self._stored = stored
        self._unsaved: dict[str, tuple[sight.Box, str]] = {}
        """Each word with the box that it was last seen in, and where it was typed."""
        self._before = _Before(None, None, "", False)
        self._is_giving_up = False

    def before(self, step: Step, control: QWidget | None) -> None:
        """Call it when the step is aimed, and for `fill` once she has clicked in the box."""
        focused = QApplication.focusWidget()
        choice = focused if isinstance(focused, QComboBox) and not focused.isEditable() else None
        chosen, is_picking = choice and choice.currentText(), QApplication.activePopupWidget()
        self._before = _Before(sight.focused_box(), choice, chosen or "", bool(is_picking))
        presses = step.text == "Return" or " " in step.text or step.text == "Space"
        button = control or (focused if presses else None)
        is_question = type(sight.front()).__name__ == "Question"
        self._is_giving_up = isinstance(button, QAbstractButton) and (
            is_question or any(_(word) in sight.name_of(button) for word in _GIVING_UP)
        )

    def after(self, step: Step) -> Iterator[Fault]:
        yield from self._dropped(step)
        if step.action in ("type", "fill"):
            yield from self._changed_choice(step.text)
            yield from self._unseen(step.text)

    def misread_date(self, field: QWidget, typed: str) -> Iterator[Fault]:
        """Call it once she has left the field."""
        if not (found := _DATE.fullmatch(typed)) or not shiboken6.isValid(field):
            return
        meant = date(*map(int, reversed(found.groups())))
        try:
            taken = field.day()
        except Exception:
            taken = None
        if taken != meant and not field.property("invalid"):
            yield Fault("a typed date became another", sight.place_of(field), f"{typed} → {taken}")

    def _changed_choice(self, typed: str) -> Iterator[Fault]:
        choice, was = self._before.choice, self._before.chosen
        if choice is None or not shiboken6.isValid(choice):
            return
        now = choice.currentText()
        if now != was and not now.casefold().startswith(typed.casefold()):
            yield Fault("typing changed a drop-down", sight.place_of(choice), f"{was} → {now}")

    def _unseen(self, typed: str) -> Iterator[Fault]:
        aimed = self._before.box
        for word in _INVENTED.findall(typed.casefold()):
            box = aimed if aimed and _holds(aimed, word) else self._holder(word)
            if box is not None and not sight.is_in_sight(box):
                yield Fault("typing went out of sight", sight.place_of(box))
            elif box is not None and not _is_for_asking(box):
                self._unsaved[word] = box, sight.place_of(box)
            elif box is None and aimed and shiboken6.isValid(aimed) and _takes_any_text(aimed):
                yield Fault("typing did not appear", sight.place_of(aimed), sight.text_of(aimed))

    def _dropped(self, step: Step) -> Iterator[Fault]:
        saved = None
        for word, (box, place) in list(self._unsaved.items()):
            holder = box if _holds(box, word) else self._holder(word)
            if holder is not None and (holder.isVisible() or not self._is_giving_up):
                self._unsaved[word] = holder, place
                continue
            if not (self._is_giving_up or self._is_her_own_edit(step, box) or _offers_undo()):
                saved = saved or self._stored.saved_text()
                if word not in saved and word in self._stored.draft_text():
                    continue
                if word not in saved:
                    yield Fault("typed text was dropped", place, word)
            del self._unsaved[word]

    def _is_her_own_edit(self, step: Step, box: sight.Box) -> bool:
        """She typed over it, or took a suggestion in its place, and can see the result."""
        is_at_it = box is self._before.box or (
            self._before.is_picking and box is sight.focused_box()
        )
        if not (is_at_it and shiboken6.isValid(box) and box.isVisible()):
            return False
        is_edit = step.action in ("type", "fill") or step.text in _EDITING_KEYS
        return is_edit or (step.action != "scan" and bool(sight.text_of(box)))

    @staticmethod
    def _holder(word: str) -> sight.Box | None:
        return next((box for box in sight.boxes() if _holds(box, word)), None)


def _holds(box: sight.Box, word: str) -> bool:
    if not (shiboken6.isValid(box) and box.window().isVisible()):
        return False
    choice = box.parent() if isinstance(box.parent(), QComboBox) else None
    listed = [choice.itemText(place) for place in range(choice.count())] if choice else []
    return word in " ".join([sight.text_of(box), *listed]).casefold()


def _takes_any_text(box: sight.Box) -> bool:
    if not isinstance(box, QLineEdit):
        return True
    is_limited = box.validator() or box.inputMask() or box.maxLength() < 1000
    return not (is_limited or isinstance(box.parent(), QAbstractSpinBox))


def _is_for_asking(box: sight.Box) -> bool:
    """A search, its filters, a code or a password is used up, not kept."""
    return isinstance(box, QLineEdit) and (
        box.isClearButtonEnabled()
        or box.accessibleName().startswith(_("Search"))
        or sight.is_within(box, "FilterBar")
        or box.echoMode() == QLineEdit.EchoMode.Password
        or bool(box.property("takesRawKeys"))
        or any(kind.__name__ == "ScanBox" for kind in type(box).__mro__)
    )


def _offers_undo() -> bool:
    window = sight.main_window()
    notice = window and window.findChild(QWidget, "notice")
    buttons = notice.findChildren(QAbstractButton) if notice else []
    return any(button.isVisible() and button.text().startswith(_("Undo")) for button in buttons)
