"""The widgets of the book form, named as the values of `Book` are. Qt has taken `size`."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from app.catalogue.authorities.references import preferred
from app.catalogue.completion import completions
from app.common.i18n import _, pgettext
from app.marc.book import Book
from app.marc.book.printing import split_printing, with_printing
from app.marc.languages import COMMON_LANGUAGES
from app.ui.assist.shelf_advice import ShelfAdvice
from app.ui.books.class_fields import ClassFields
from app.ui.books.classed_form import ClassedForm
from app.ui.books.disclosure import Disclosure
from app.ui.books.names import NameList
from app.ui.editor.copy_count import CopyCount
from app.ui.editor.copy_details import CopyDetails
from app.ui.widgets.basics import (
    STRETCH,
    Choice,
    card,
    column,
    holder,
    line_edit,
    row,
    scrolling,
)
from app.ui.widgets.entries import CompletingEdit, GrowingList, TextArea
from app.ui.widgets.fields import Fields
from app.ui.widgets.hint import Hint
from app.ui.widgets.number_box import with_plain_digits
from app.ui.widgets.scan_box import ScanBox
from app.ui.workspace import Workspace

_SIDE_WIDTH = 312
_LISTS = ("names", "notes", "subjects")
_SPECIAL = (*_LISTS, "isbns", "summary", "language", "original_language", "class_number")
_LINES = tuple(name for name in vars(Book()) if name not in _SPECIAL)


class BookFields(ClassedForm):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.fields, self.more_fields, self.copy_fields = Fields(12), Fields(12), Fields(12)
        self.warning, self.subject_note = Hint("warning"), Hint()
        self._add_title_page()
        self._add_shelving()
        self._add_more()
        self.details = CopyDetails(self.copy_fields, workspace)
        self.more = Disclosure(
            _("More about the book"), self.more_fields, _("Series, notes, size, original title…")
        )
        self.purchase = Disclosure(
            _("About these copies"), self.copy_fields, _("Location, source, price, dates")
        )
        self.sheet = column(self.fields, self.more, self.purchase, STRETCH, spacing=0)
        # What comes and goes is beside the fields, and scrolls by itself.
        side = scrolling(holder(column(self.number, self.advice.card, grow=self.number)))
        side.setFixedWidth(_SIDE_WIDTH)
        self.number.setMinimumWidth(0)
        self.number.setMaximumWidth(_SIDE_WIDTH)
        self.setLayout(row(scrolling(card(self.sheet)), side, spacing=14))
        with_plain_digits(self.year, self.isbn, self.issn, self.extent, self.volume)
        self._connect()
        self.setFocusProxy(self.title)

    def _add_title_page(self) -> None:
        self.title = line_edit(_("e.g. A history of the Malay world"))
        self.subtitle = line_edit(_("If it has one"))
        self.names = NameList(self.library)
        self.place = self._completing("place", _("e.g. Bandung, or [s.l.] if none"))
        self.publisher = self._completing("publisher", _("e.g. Mizan, or [s.n.] if none"))
        self.year = line_edit(_("2019, 1397 H, [199-?]"))
        self.year.setToolTip(_("Put a guess in square brackets. If there is no year, type [s.a.]."))
        self.isbn = ScanBox(_("Scan or type it"), keeps_text=True)
        self.edition = line_edit(_("e.g. 2nd ed."))
        self.printing = line_edit(_("e.g. 17"))
        self.printing.setToolTip(_("Which printing this copy is, if the book says so."))
        self.extent = line_edit(_("e.g. xii, 225"))
        self.language = Choice((code, _(name)) for code, name in COMMON_LANGUAGES.items())
        add = self.fields.add
        add("title", _("Title"), self.title, 7)
        add("subtitle", _("Subtitle"), self.subtitle, 5)
        add("author", _("Authors, editors and others"), self.names)
        add("place", _("Place of publication"), self.place, 4)
        add("publisher", _("Publisher"), self.publisher, 5)
        add("year", _("Year"), self.year, 3)
        add("isbns", _("ISBN"), self.isbn, 3)
        add("edition", _("Edition"), self.edition, 2)
        add("printing", pgettext("of an edition", "Printing"), self.printing, 2)
        add("extent", _("Pages"), self.extent, 2)
        add("language", _("Language"), self.language, 3)

    def _add_shelving(self) -> None:
        self.subjects = GrowingList(self._subjects, _("e.g. Islam -- History"), _("Subjects"))
        hints = row(self.warning, self.subject_note)
        hints.addStrut(self.warning.sizeHint().height())
        self.fields.add_line(holder(hints))
        self.warning.hide()
        self.subject_note.hide()
        self._subjects_shown: tuple[str, ...] = ()
        self.subjects.edited.connect(self._note_subjects)
        self.fields.add("subjects", _("Subjects"), self.subjects, 5)
        self.shelving = ClassFields(self, self.fields, "book")
        self.advice = ShelfAdvice(self, self.shelving, self.subjects, self.typed)
        self.copies = CopyCount(self.fields, 3, 5)
        self.volume = line_edit(_("Only for a set, e.g. 1-3"))
        self.fields.add("volume", _("Volume numbers"), self.volume, 4)

    def _add_more(self) -> None:
        self.responsibility = line_edit(_("e.g. by Ali Yafi"))
        self.parallel_title = line_edit(_("If the title page has one"))
        self.original_title = line_edit(_("If the book is a translation"))
        languages = ((code, _(name)) for code, name in COMMON_LANGUAGES.items())
        self.original_language = Choice([("", ""), *languages])
        self.part_number = line_edit(_("e.g. Book 2"))
        self.part_name = line_edit(_("e.g. Grammar"))
        self.edition_remainder = line_edit(_("e.g. revised by Ali Yafi"))
        self.illustrations = line_edit(_("e.g. ill., maps"))
        self.height_entry = line_edit(_("e.g. 21 cm"))
        self.accompanying = line_edit(_("e.g. 1 CD"))
        self.series = self._completing("series", _("e.g. Know your country"))
        self.series_number = line_edit(_("e.g. 3"))
        self.issn = line_edit(_("e.g. 0126-1460"))
        self.other_isbns = GrowingList(_no_suggestions, _("e.g. … (vol. 2)"), _("Other ISBNs"))
        self.notes = GrowingList(_no_suggestions, _("e.g. Bibliography: p. 223-225"), _("Notes"))
        self.summary = TextArea(_("Type or paste it. Search finds every word."), lines=3)
        self.summary.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.summary.setMaximumHeight(3 * self.title.sizeHint().height())
        self.type = Choice()
        add = self.more_fields.add
        add("responsibility", _("Names as printed on the title page"), self.responsibility, 6)
        add("parallel_title", _("Title in another language"), self.parallel_title, 6)
        add("original_title", _("Original title"), self.original_title, 8)
        add("original_language", _("Translated from"), self.original_language, 4)
        add("part_number", _("Part number"), self.part_number, 3)
        add("part_name", _("Part name"), self.part_name, 3)
        add("edition_remainder", _("Who revised this edition"), self.edition_remainder, 6)
        add("illustrations", _("Illustrations"), self.illustrations, 3)
        add("size", _("Height"), self.height_entry, 3)
        add("accompanying", _("Comes with"), self.accompanying, 3)
        add("type", _("Type"), self.type, 3)
        add("series", _("Series"), self.series, 6)
        add("series_number", _("Number in series"), self.series_number, 3)
        add("issn", _("ISSN"), self.issn, 3)
        add("notes", _("Notes"), self.notes, 8)
        add("other_isbns", _("Other ISBNs"), self.other_isbns, 4)
        add("summary", _("Summary"), self.summary)

    def _completing(self, kind: str, example: str) -> CompletingEdit:
        return CompletingEdit(partial(completions, self.library, kind), example)

    def _subjects(self, typed: str) -> list[str]:
        used = preferred(self.library, "subject", typed)
        return list(dict.fromkeys([used, *completions(self.library, "subject", typed)]))

    def _note_subjects(self) -> None:
        typed = [form for form in self.subjects.values() if form not in self._subjects_shown]
        note = _("“{form}” will be filed as “{heading}”.")
        pairs = ((form, preferred(self.library, "subject", form)) for form in typed)
        notes = [note.format(form=form, heading=used) for form, used in pairs if used != form]
        self.subject_note.setText(" ".join(notes))
        self.subject_note.setVisible(bool(notes))

    def _connect(self) -> None:
        for entry in (*self._lines().values(), self.isbn, self.printing, self.volume):
            entry.textChanged.connect(self.edited)
        self.summary.textChanged.connect(self.edited)
        for part in (
            self.names,
            self.subjects,
            self.notes,
            self.other_isbns,
            self.copies,
            self.details,
        ):
            part.edited.connect(self.edited)
        for choice in (self.language, self.original_language, self.type):
            choice.currentIndexChanged.connect(self.edited)

    def _lines(self) -> dict[str, QLineEdit]:
        return {name: getattr(self, "height_entry" if name == "size" else name) for name in _LINES}

    def entries(self) -> dict[str, QWidget]:
        """The widgets that hold a `Book`, in which the ISBNs are `isbn` and `other_isbns`."""
        languages = ("language", "original_language")
        others = (*_LISTS, *languages, "isbn", "other_isbns", "summary", "printing")
        named = {name: getattr(self, name) for name in others}
        return self._lines() | named | {"class_number": self.shelving.entry}

    def typed(self) -> Book:
        values: dict[str, Any] = {name: line.text() for name, line in self._lines().items()}
        values |= {name: getattr(self, name).values() for name in _LISTS}
        values["edition"] = with_printing(self.edition.text(), self.printing.text())
        return Book(
            isbns=tuple(filter(str.strip, (self.isbn.text(), *self.other_isbns.values()))),
            summary=tuple(filter(str.strip, self.summary.toPlainText().split("\n"))),
            language=self.language.value(),
            original_language=self.original_language.value(),
            class_number=self.shelving.entry.text(),
            **values,
        )

    def show_book(self, book: Book) -> None:
        """All but the class, which `shelving` shows."""
        self._subjects_shown = book.subjects
        for name in _LISTS:
            getattr(self, name).set_values(getattr(book, name))
        for name, line in self._lines().items():
            line.setText(getattr(book, name))
        for line, text in zip(
            (self.edition, self.printing), split_printing(book.edition), strict=True
        ):
            line.setText(text)
        self.isbn.setText(book.isbns[0] if book.isbns else "")
        self.other_isbns.set_values(book.isbns[1:])
        self.summary.setPlainText("\n".join(book.summary))
        self.language.set_value(book.language)
        self.original_language.set_value(book.original_language)
        for line in (*self._lines().values(), *self.notes.lines, *self.subjects.lines):
            line.setCursorPosition(0)


def _no_suggestions(typed: str) -> list[str]:
    return []
