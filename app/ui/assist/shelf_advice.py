"""Keeping the book form's suggestions in step with what is typed."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from app.assist.class_suggestions.evidence import Clues
from app.common.i18n import _
from app.marc.book import Book
from app.ui.assist.suggestions import Question, SuggestionPanel
from app.ui.books.class_fields import ClassFields
from app.ui.editor.view import RecordForm
from app.ui.widgets.basics import card, column, label
from app.ui.widgets.entries import GrowingList


class ShelfAdvice(QObject):
    """The form lays out `card`, which is on show only while it has something to say."""

    def __init__(
        self,
        form: RecordForm,
        shelving: ClassFields,
        subjects: GrowingList,
        typed: Callable[[], Book],
    ) -> None:
        super().__init__(form)
        self._shelving = shelving
        self._subjects, self._typed = subjects, typed
        self._record_id: int | None = None
        self._is_wanted = False
        self.panel = SuggestionPanel(form.library, self._question)
        self.card = card(column(label(_("Suggested by your shelves"), "caption"), self.panel))
        self.card.setParent(form)
        self.panel.answered.connect(self._show)
        self.panel.class_chosen.connect(shelving.take)
        self.panel.subject_chosen.connect(self._add_subject)
        form.edited.connect(self._follow)
        self._show()

    def start(self, record_id: int | None) -> None:
        """Call it when the form has been filled."""
        self._record_id, self._is_wanted = record_id, record_id is None
        self.panel.clear()
        self._follow()

    def _follow(self) -> None:
        """A saved book that has its class needs no advice, until she clears the class."""
        self._is_wanted |= not self._shelving.entry.text().strip()
        if self._is_wanted:
            self.panel.follow_soon()
        self._show()

    def _question(self) -> Question:
        book = self._typed()
        authors = tuple(name.heading for name in book.names if name.role == "author")
        clues = Clues(f"{book.title} {book.subtitle}", authors, book.series, book.subjects)
        return clues, self._shelving.home.shelf_order, self._record_id

    def _show(self) -> None:
        """Once she has a class of her own, the others get out of her way."""
        offered = [
            n for one in self.panel.found.classes for n in (one.class_number, one.full_number)
        ]
        is_open = self._shelving.entry.text().strip() in ("", *offered)
        self.card.setVisible(self.panel.show_found(with_classes=is_open))

    def _add_subject(self, subject: str) -> None:
        if subject not in self._subjects.values():
            self._subjects.append(subject).setFocus()
