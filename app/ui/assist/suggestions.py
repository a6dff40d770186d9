"""Classes and subjects from the library's own shelves, offered as she types."""

import html
from collections.abc import Callable, Sequence
from functools import partial
from itertools import zip_longest

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from app.assist.class_suggestions.evidence import Clues
from app.assist.class_suggestions.votes import (
    MOST_CLASSES,
    MOST_SUBJECTS,
    ClassSuggestion,
    SubjectSuggestion,
    Suggestions,
    suggest,
)
from app.common.i18n import _
from app.models.library import Library
from app.ui.tasks import run_task
from app.ui.widgets.basics import button, column, icon_button, row
from app.ui.widgets.hint import Hint

_PAUSE_MS = 300
Question = tuple[Clues, str, int | None]
"""The clues, the shelf order, and the record being edited."""


class SuggestionPanel(QWidget):
    """Nothing reaches the form until she clicks it."""

    class_chosen = Signal(str)
    subject_chosen = Signal(str)
    answered = Signal()

    def __init__(self, library: Library, question: Callable[[], Question]) -> None:
        super().__init__()
        self._library, self._question = library, question
        self._asked: Question | None = None
        self._is_asking = False
        self.found = Suggestions()
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._ask)
        self.classes = [ClassCard(self.class_chosen.emit) for _place in range(MOST_CLASSES)]
        self.subjects = [SubjectCard(self.subject_chosen.emit) for _place in range(MOST_SUBJECTS)]
        self.setLayout(column(*self.classes, *self.subjects, spacing=6))

    def follow_soon(self) -> None:
        self._timer.start()

    def clear(self) -> None:
        self._timer.stop()
        self._asked, self.found = None, Suggestions()

    def show_found(self, *, with_classes: bool) -> bool:
        """Returns whether there is anything to see."""
        # On a card, a guess would look as good as a class with a reason.
        classes = [one for one in self.found.classes if with_classes and not one.is_guess]
        for class_card, found_class in zip_longest(self.classes, classes):
            class_card.offer(found_class)
        for subject_card, found_subject in zip_longest(self.subjects, self.found.subjects):
            subject_card.offer(found_subject)
        return bool(classes or self.found.subjects)

    def _ask(self) -> None:
        if self._is_asking:
            self.follow_soon()
        elif (question := self._question()) != self._asked:
            self._asked, self._is_asking, library = question, True, self._library
            task = run_task(
                self, lambda _progress: suggest(library, *question), partial(self._take, question)
            )
            task.ended.connect(self._ended)

    def _ended(self) -> None:
        self._is_asking = False

    def _take(self, question: Question, found: Suggestions) -> None:
        if question == self._asked:
            self.found = found
            self.answered.emit()


class ClassCard(QWidget):
    def __init__(self, choose: Callable[[str], object]) -> None:
        super().__init__()
        self.number = button("", lambda: choose(self.number.text()))
        self.fuller = button("", lambda: choose(self.fuller.text()), "quiet")
        self.fuller.setToolTip(_("The fuller number that the similar books carry"))
        self.name = Hint("strong")
        self.reasons = [Hint("muted"), Hint("muted")]
        heading = row(self.number, self.fuller, self.name, spacing=6, grow=self.name)
        self.setLayout(column(heading, *self.reasons, spacing=0))

    def offer(self, found: ClassSuggestion | None) -> None:
        self.setVisible(found is not None)
        if found is None:
            return
        self.number.setText(found.class_number)
        self.fuller.setText(found.full_number)
        self.fuller.setVisible(found.full_number != found.class_number)
        self.name.setText(found.name)
        for line, reason in zip(self.reasons, (*found.because, ""), strict=False):
            line.setText(reason)
            line.setVisible(bool(reason))
        shelved = [f"{book.call_number}  {book.title}".strip() for book in found.books]
        _explain(self, self.number, [found.name, *(shelved or found.because)])


class SubjectCard(QWidget):
    def __init__(self, choose: Callable[[str], object]) -> None:
        super().__init__()
        self.subject, self.reason = Hint(""), Hint("muted")
        self.add = icon_button("add", _("Add this subject"), lambda: choose(self.subject.text()))
        texts = column(self.subject, self.reason, spacing=0)
        self.setLayout(row(self.add, texts, spacing=2, grow=texts))

    def offer(self, found: SubjectSuggestion | None) -> None:
        self.setVisible(found is not None)
        if found is not None:
            self.subject.setText(found.subject)
            self.reason.setText(_("Subject of “{title}”").format(title=found.books[0].title))
            _explain(self, self.add, [found.subject, *(book.title for book in found.books)])


def _explain(card: QWidget, control: QWidget, lines: Sequence[str]) -> None:
    card.setToolTip("".join(f"<p>{html.escape(line[:300])}</p>" for line in lines))
    control.setAccessibleDescription("; ".join(lines))
