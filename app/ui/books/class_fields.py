"""The class number and the collection: what stands before the mark."""

from PySide6.QtCore import QObject

from app.catalogue.books import book_class, book_in
from app.catalogue.collections import Collection, collection, collections
from app.catalogue.derived import Number, number_of
from app.catalogue.draft import Draft
from app.catalogue.records import load_record
from app.common.i18n import _
from app.ui.editor.view import RecordForm
from app.ui.widgets.basics import Choice, button, holder, line_edit, row
from app.ui.widgets.fields import Fields
from app.ui.widgets.number_box import with_plain_digits


class ClassFields(QObject):
    """It adds two fields, of 4 and 3 columns. Changing either asks for a new mark."""

    def __init__(self, form: RecordForm, fields: Fields, form_name: str) -> None:
        super().__init__(form)
        self._form, self._library, self._form_name = form, form.library, form_name
        self._number = Number("", "", "")
        self._loaded: tuple[str, int] | None = None
        self._record_id: int | None = None
        self.entry = line_edit()
        with_plain_digits(self.entry)
        self.entry.setMinimumWidth(70)
        self.entry.setToolTip(_("It is often printed on the back of the title page."))
        self.choose = button(_("Choose…"), self._browse)
        self.collection = Choice()
        both = holder(row(self.entry, self.choose, spacing=4, grow=self.entry))
        both.setFocusProxy(self.entry)
        fields.add("class_number", _("Class number"), both, 4)
        fields.add("collection", _("Collection"), self.collection, 3)
        for changed in (self.entry.textChanged, self.collection.currentIndexChanged):
            changed.connect(self._changed)

    def take(self, class_number: str) -> None:
        self.entry.setText(class_number)
        self.entry.setFocus()

    def _browse(self) -> None:
        from app.ui.assist.outline_dialog import OutlineDialog

        dialog = OutlineDialog(self._form, self._library)
        if dialog.run():
            self.take(dialog.chosen)

    @property
    def home(self) -> Collection:
        return collection(self._library, self.collection.value())

    def refresh_lists(self) -> None:
        homes = collections(self._library, form=self._form_name)
        self.collection.set_options((home.id, home.name) for home in homes)
        self._suit_collection()

    def fill(self, draft: Draft, class_number: str) -> None:
        self._loaded, self._record_id = None, draft.record_id
        self.refresh_lists()
        self.collection.set_value(draft.collection_id)
        self.entry.setText(class_number)
        self.entry.setCursorPosition(0)
        self._number = number_of(draft.record, self.home.shelf_order)
        self._loaded = self._typed()

    def class_number(self) -> str:
        """A class that came with the record stands, however it is written."""
        if self._typed() == self._loaded and self._number.class_number:
            return self._number.class_number
        return book_class(self.home, self.entry.text())

    def check(self) -> None:
        if not self.may_stay_unnumbered():
            self.class_number()
        self._drop_old_mark()

    def may_stay_unnumbered(self, draft: Draft | None = None) -> bool:
        """Mending a title does not shelve a record that came without a call number."""
        if self._record_id is None or self._form.number.mark.text().strip():
            return False
        stored = load_record(self._library, self._record_id)
        order = collection(self._library, stored.collection_id).shelf_order
        if number_of(stored.record, order).whole:
            return False
        return self.entry.text() in ("", book_in(self._library, stored).class_number)

    def _typed(self) -> tuple[str, int]:
        return self.entry.text(), self.collection.value()

    def _changed(self) -> None:
        self._suit_collection()
        if self._loaded is None:
            return
        mark = self._form.number.mark
        if self._typed() == self._loaded and not mark.text():
            mark.setText(self._number.mark)
        self._drop_old_mark()
        self._form.edited.emit()

    def _drop_old_mark(self) -> None:
        """It was fitted among the books of the old class."""
        mark = self._form.number.mark
        is_old = mark.text() == self._number.mark and not mark.isModified()
        if self._typed() != self._loaded and is_old:
            mark.clear()

    def _suit_collection(self) -> None:
        is_dewey = self.home.shelf_order == "dewey"
        self.choose.setVisible(is_dewey)
        example = "370" if is_dewey else "QA76.9"
        self.entry.setPlaceholderText(_("e.g. {example}").format(example=example))
