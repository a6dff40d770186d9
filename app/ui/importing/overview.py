"""The preview's first tab: what is asked, what is left out, and how the records will look."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QFormLayout, QFrame, QLabel, QPushButton, QWidget

from app.common.i18n import _
from app.common.text import cut_short
from app.formats.incoming_item import Question
from app.importing.finished_records import FinishedRecord
from app.ui.widgets.basics import (
    STRETCH,
    button,
    card,
    column,
    holder,
    label,
    row,
    scrolling,
    set_role,
)

_CARDS = 3
_LONGEST_TITLE, _LONGEST_DETAIL = 110, 60


class QuestionCard(QFrame):
    answered = Signal(str, str)
    """The question's key, and the answer."""

    def __init__(self, question: Question) -> None:
        super().__init__()
        self.text = label(question.text, wrap=True)
        self.hint = label(role="muted")
        self.buttons: dict[str, QPushButton] = {}
        group = QButtonGroup(self)
        for answer, words in question.answers.items():
            choice = button(words, partial(self.answered.emit, question.key, answer))
            choice.setCheckable(True)
            choice.setMinimumWidth(70)
            choice.setAccessibleDescription(question.text)
            group.addButton(choice)
            self.buttons[answer] = choice
        layout = row(self.text, self.hint, *self.buttons.values(), grow=self.text)
        layout.setContentsMargins(14, 6, 8, 6)
        self.setLayout(layout)
        self.show_answer(question)

    def show_answer(self, question: Question) -> None:
        self.text.setText(question.text)
        self.hint.setText("" if question.is_answered else _("Our guess:"))
        self.buttons[question.taken].setChecked(True)
        set_role(self, "card" if question.is_answered else "warning")


class Overview(QWidget):
    answered = Signal()

    def __init__(self, house_style: QWidget) -> None:
        super().__init__()
        self.answers: dict[str, str] = {}
        self.questions: dict[str, QuestionCard] = {}
        self.notes = label(wrap=True)
        self.records: list[QFrame] = []
        self._caption = label(_("How they will look"), "caption")
        self._questions, self._records = column(spacing=6), row(spacing=10)
        content = column(
            self._questions, self.notes, self._caption, self._records, house_style, STRETCH
        )
        content.setContentsMargins(0, 10, 6, 0)
        self.setLayout(column(scrolling(holder(content))))
        self.show_preview([], [], [])

    def show_preview(
        self, questions: Sequence[Question], notes: Sequence[str], records: Sequence[FinishedRecord]
    ) -> None:
        self._show_questions(questions)
        self.notes.setText("\n".join(f"•  {note}" for note in notes))
        self.notes.setVisible(bool(notes))
        self._caption.setVisible(bool(records))
        while shown := self._records.takeAt(0):
            _discard(shown.widget())
        self.records = [_record_card(record) for record in records]
        for place in range(_CARDS):
            self._records.addWidget(self.records[place] if place < len(records) else QWidget(), 1)

    def _show_questions(self, questions: Sequence[Question]) -> None:
        """A question that still stands keeps its card, and so the focus."""
        asked = {question.key: question for question in questions}
        for key, shown in list(self.questions.items()):
            if key not in asked or asked[key].answers.keys() != shown.buttons.keys():
                _discard(self.questions.pop(key))
        for question in questions:
            if question.key in self.questions:
                self.questions[question.key].show_answer(question)
            else:
                self.questions[question.key] = new = QuestionCard(question)
                new.answered.connect(self._answer)
                self._questions.addWidget(new)
                new.show()

    def _answer(self, key: str, answer: str) -> None:
        self.answers[key] = answer
        self.answered.emit()


def _discard(widget: QWidget | None) -> None:
    if widget:
        widget.hide()
        widget.setParent(None)
        widget.deleteLater()


def _record_card(record: FinishedRecord) -> QFrame:
    number = label(
        record.number or _("No call number yet"),
        "good" if record.number else "muted",
        wrap=True,
    )
    details = QFormLayout()
    details.setVerticalSpacing(1)
    details.setHorizontalSpacing(12)
    details.setLabelAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
    for name, text in record.details:
        details.addRow(label(name, "muted"), _wrapped(text, _LONGEST_DETAIL))
    top = row(number, label(record.kind, "muted"), grow=number)
    title = _wrapped(record.title, _LONGEST_TITLE, "strong")
    layout = column(top, title, details, STRETCH, spacing=4)
    frame = card(layout)
    layout.setContentsMargins(14, 10, 14, 10)
    return frame


def _wrapped(text: str, most: int, role: str = "") -> QLabel:
    return label(cut_short(text, most), role, wrap=True)
