"""A thesis's department: chosen from the list, or made by typing its name."""

import re

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QComboBox

from app.catalogue.list_editing import save_entry
from app.catalogue.lists import Entry, coded, entries, named
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line
from app.models.library import Library
from app.ui.settings.entry_dialog import EntryDialog
from app.ui.widgets.basics import Choice
from app.ui.widgets.dialogs import ask

# Short or in capitals, so that the end of `Fizik (Gunaan)` stays part of the name.
_WITH_CODE = re.compile(r"(.+?) ?\(([A-Za-z0-9]{1,3}|[A-Z0-9][A-Z0-9-]{0,9})\)")


def with_code(entry: Entry) -> str:
    return entry.name if entry.name == entry.code else f"{entry.name} ({entry.code})"


class DepartmentBox(Choice):
    """Its value is a name. A new one is shown like the rest, with a code that she can type over."""

    code_proposed = Signal(str)
    """A sentence that says so."""

    def __init__(self, library: Library) -> None:
        super().__init__()
        self._library = library
        self._listed: list[Entry] = []
        self._given = ""
        """What a record or a PDF put here."""
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        line = self.lineEdit()
        assert line is not None
        line.setPlaceholderText(_("e.g. Computer Science"))
        self._line = line
        # Forms listen for this one signal of a choice, and here typing is choosing.
        self.editTextChanged.connect(lambda: self.currentIndexChanged.emit(self.currentIndex()))
        self.activated.connect(lambda: line.setCursorPosition(0))
        self.editTextChanged.connect(self._show_start)

    def _show_start(self) -> None:
        """Of a name that is longer than the box."""
        if not self.hasFocus():
            self._line.setCursorPosition(0)

    def refresh(self) -> None:
        """Read the list again, keeping what is in the box."""
        if (listed := entries(self._library, "department")) == self._listed and self.count():
            return
        text, chosen, self._listed = self.currentText(), self._entry(), listed
        self.set_options([("", ""), *((entry.name, with_code(entry)) for entry in listed)])
        same = next((entry for entry in listed if chosen and entry.id == chosen.id), None)
        with QSignalBlocker(self):
            self._show(same or named(listed, text), text)

    def value(self) -> str:
        return entry.name if (entry := self._entry()) else self._name_and_code()[0]

    def set_value(self, value: str) -> None:
        self._given = value
        self._show(named(self._listed, value), value)

    @property
    def is_new_name(self) -> bool:
        return bool(self.value()) and self._entry() is None

    @property
    def is_typed(self) -> bool:
        return self.currentText() != self._given

    def new_code(self) -> str:
        """The code that a department not yet listed will get; otherwise nothing."""
        if not self.is_new_name:
            return ""
        from app.assist.thesis_pdf.library_terms import free_department_code

        name, code = self._name_and_code()
        return code or free_department_code(self._library, name)

    def add_if_new(self) -> None:
        """Asks only about a name that she did not type, or one very like another in the list."""
        if not self.is_new_name:
            return
        entry = self._add_typed() if self.is_typed else self._add_given()
        if entry is None:
            raise RefusedError(_("Choose the department, or type its name."), field="department")
        self.refresh()
        self.set_value(entry.name)

    def showPopup(self) -> None:
        """A new name is the first row, so that looking at the list does not cost her it."""
        text, is_new = self.currentText(), self.is_new_name
        with QSignalBlocker(self):
            self.setItemText(0, text if is_new else "")
            self._show(self._entry(), text)
        super().showPopup()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        in_passing = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if event.reason() in in_passing or not self.is_typed:
            return
        if entry := self._entry():
            self._show(entry, "")
        elif self.is_new_name and not self._name_and_code()[1]:
            name, code = self.value(), self.new_code()
            self._show(None, f"{name} ({code})")
            message = _(
                "{name} is a new department. Its code in call numbers will be {code}; "
                "for another, type over the code in the brackets."
            )
            self.code_proposed.emit(message.format(name=name, code=code))

    def _show(self, entry: Entry | None, text: str) -> None:
        place = self.findData(entry.name) if entry else 0
        text = with_code(entry) if entry else text
        if (place, text) != (self.currentIndex(), self.currentText()):
            self.setCurrentIndex(place)
            self.setEditText(text)
        self._line.setCursorPosition(0)

    def _name_and_code(self) -> tuple[str, str]:
        if not self.is_typed:
            return self._given, ""
        text = clean_line(self.currentText())
        found = _WITH_CODE.fullmatch(text)
        return (found[1], found[2]) if found else (text, "")

    def _entry(self) -> Entry | None:
        text = clean_line(self.currentText())
        shown = (entry for entry in self._listed if with_code(entry).casefold() == text.casefold())
        return (
            next(shown, None)
            or named(self._listed, text)
            or named(self._listed, self._name_and_code()[0])
            or (coded(self._listed, text) if self.is_typed else None)
        )

    def _add_typed(self) -> Entry | None:
        from app.assist.thesis_pdf.library_terms import listed_department

        name = self.value()
        if alike := listed_department(self._library, [name]):
            text = _("You typed “{typed}”, and the list already has “{listed}”.")
            text = text.format(typed=name, listed=alike.name)
            answers = _("No, add a new one"), _("Yes, the same")
            answer = ask(self.window(), _("Is it the same department?"), text, *answers)
            if answer != 0:
                return alike if answer == 1 else None
        try:
            return save_entry(self._library, "department", self.new_code(), name)
        except RefusedError as error:
            raise RefusedError(str(error), field="department") from error

    def _add_given(self) -> Entry | None:
        dialog = EntryDialog(self.window(), self._library, "department")
        dialog.name.setText(self.value())
        return dialog.saved if dialog.run() else None
