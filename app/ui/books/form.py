"""The form for a book."""

from dataclasses import replace
from typing import Any

from app.catalogue import books
from app.catalogue.acquisition import in_volumes
from app.catalogue.copies import NewCopy
from app.catalogue.draft import Draft
from app.catalogue.lists import entries
from app.catalogue.records import load_record
from app.catalogue.scans import identify
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.book import Book
from app.marc.book.checks import is_isbn_barcode, number_warnings
from app.marc.book.typed_text import responsibility_for
from app.marc.own_record import is_made_here
from app.marc.terms import standard_number
from app.ui import sound
from app.ui.assist.book_helpers import BookHelpers
from app.ui.assist.language_follower import follow_title
from app.ui.books.fields import BookFields
from app.ui.books.label_buttons import LabelButtons
from app.ui.editor.duplicate_dialog import DuplicateDialog
from app.ui.editor.stickers import take_sticker
from app.ui.scanner_settings import scanner_settings
from app.ui.widgets.basics import label
from app.ui.workspace import Workspace


class BookForm(BookFields):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._base = self.blank(None)
        self._shown = Book()
        self._statement = self._offered_isbn = ""
        self.labels = LabelButtons(self)
        self.helpers = BookHelpers(self)
        self.helpers.isbn_proposed.connect(self._isbn_proposed)
        self.entered = label(role="muted")
        self.sheet.insertWidget(0, self.helpers)
        self.sheet.insertWidget(0, self.entered)
        self.refresh_lists()
        self.names.edited.connect(self._follow_names)
        self.title.textChanged.connect(self._title_changed)
        self.isbn.scanned.connect(self._isbn_entered)
        for entry in (self.isbn, self.issn):
            entry.editingFinished.connect(self._warn)
            entry.textChanged.connect(self.warning.hide)
        self.other_isbns.edited.connect(self._warn)

    def refresh_lists(self) -> None:
        self.shelving.refresh_lists()
        self.type.set_options((t.id, t.name) for t in entries(self.library, "type", form="book"))

    def blank(self, like: Draft | None) -> Draft:
        self._follows_another = like is not None
        return books.new_book(self.library, self.workspace.today(), like)

    def fill(self, draft: Draft) -> None:
        self.helpers.proposals.reset()
        self._base, book = draft, books.book_in(self.library, draft)
        self.refresh_lists()
        self.shelving.fill(draft, book.class_number)
        self.type.set_value(draft.material_type_id)
        self.show_book(book)
        is_new = draft.record_id is None
        self.copies.set_shown(is_new)
        self.fields.set_shown("volume", is_new)
        self.purchase.setVisible(is_new)
        for fields in (self.fields, self.more_fields, self.copy_fields):
            fields.clear_errors()
        self._statement, self._offered_isbn = responsibility_for(book.names), ""
        self.known_different.clear()
        self._shown = self.typed()
        self.helpers.start(draft, follows_another=self._follows_another)
        self.advice.start(draft.record_id)
        self._show_entry(draft.record_id)
        self.labels.follow(is_blank=is_new and not book.title)
        self._warn()

    def _show_entry(self, record_id: int | None) -> None:
        self.entered.setVisible(record_id is not None)
        if record_id is not None:
            day = show_date(books.date_of_entry(self.library, record_id))
            text = _("Record number {number} · Date of entry {date}")
            self.entered.setText(text.format(number=record_id, date=day))

    def described(self) -> Draft:
        # A widget may reword what it is given, so only a field that differs from then was edited.
        edits = {k: v for k, v in vars(self.typed()).items() if v != getattr(self._shown, k)}
        book = replace(books.book_in(self.library, self._base), **edits)
        draft = books.describe_book(self.library, self._base, book)
        collection_id, type_id = self.shelving.collection.value(), self.type.value()
        return replace(draft, collection_id=collection_id, material_type_id=type_id)

    def check(self, draft: Draft) -> None:
        saved = load_record(self.library, draft.record_id) if draft.record_id else None
        was = books.book_in(self.library, saved) if saved else Book()
        books.check_book(draft, was, self.workspace.today())
        self.shelving.check()

    def show_error(self, error: RefusedError) -> None:
        for fields, section in ((self.more_fields, self.more), (self.copy_fields, self.purchase)):
            if error.field in fields:
                section.set_open(True)
                fields.show_error(error)
                return
        (self.number.fields if error.field == "mark" else self.fields).show_error(error)

    def new_copies(self) -> list[NewCopy]:
        copies = in_volumes(self.copies.new_copies(), self.volume.text())
        return [self.details.applied_to(copy) for copy in copies]

    def extras(self) -> dict[str, Any]:
        own = {"volume": self.volume.text()}
        return super().extras() | self.copies.extras() | self.details.extras() | own

    def set_extras(self, extras: dict[str, Any]) -> None:
        self.copies.set_extras(extras)
        self.details.set_extras(extras)
        self.volume.setText(extras.get("volume", ""))
        super().set_extras(extras)

    def after_save(self, record_id: int) -> None:
        super().after_save(record_id)
        is_new = self._base.record_id is None
        self.labels.note_saved(record_id, len(self.new_copies()) if is_new else 0)

    def handle_scan(self, code: str) -> bool:
        """The barcode on a new book's cover is its ISBN, wherever the focus is."""
        found = identify(self.library, code, scanner_settings().prefix)
        if self._base.record_id is not None or found.is_known:
            return False
        if not is_isbn_barcode(found.code):
            return bool(self.title.text()) and take_sticker(self.library, self.copies, code)
        sound.play("good")
        isbn, typed = found.code[:13], self.typed().isbns
        if not self.isbn.text().strip():
            self.isbn.setText(isbn)
        elif isbn not in map(standard_number, typed):
            self.other_isbns.set_values([*typed[1:], isbn])
            self.more.set_open(True)
        self._offer_copy(isbn)
        return True

    def _title_changed(self, title: str) -> None:
        follow_title(self.library, self.helpers.proposals, title)
        self.labels.follow(is_blank=self._base.record_id is None and not title.strip())

    def _isbn_entered(self, code: str) -> None:
        bare = identify(self.library, code, scanner_settings().prefix).code
        if is_isbn_barcode(bare):
            self.isbn.setText(bare[:13])
        self.isbn.selectAll()
        if self._base.record_id is None and self.isbn.text() != self._offered_isbn:
            self._offer_copy(self.isbn.text())

    def _isbn_proposed(self, isbn: str) -> None:
        if self._base.record_id is None:
            self._offer_copy(isbn)

    def _offer_copy(self, isbn: str) -> None:
        self._warn()
        self._offered_isbn = isbn
        if not (holders := books.holders_of_isbn(self.library, isbn)):
            return
        dialog = DuplicateDialog(self, holders)
        dialog.different.setText(_("It is another volume or work"))
        if not dialog.run():
            return
        if dialog.copy_of is None:
            self.known_different.update(holder.id for holder in holders)
        else:
            self.number.copy_chosen.emit(dialog.copy_of)

    def _warn(self) -> None:
        warnings = number_warnings(self.typed())
        self.warning.setText(" ".join([*warnings, _("If the book prints it so, leave it.")]))
        self.warning.setVisible(bool(warnings))

    def _follow_names(self) -> None:
        """The statement follows the names until she words it. Another library's never does."""
        if self._base.record_id is not None and not is_made_here(self._base.record):
            return
        statement = responsibility_for(self.names.values())
        is_unstarted = self._base.record_id is None and not self.responsibility.text()
        if is_unstarted or self.responsibility.text() == self._statement:
            self.responsibility.setText(statement)
        self._statement = statement
