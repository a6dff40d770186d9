"""The form for a magazine, a journal or a newspaper."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QLineEdit

from app.catalogue.completion import completions
from app.catalogue.copies import NewCopy
from app.catalogue.draft import Draft
from app.catalogue.records import load_record
from app.catalogue.serials import serial_record
from app.catalogue.serials.articles import refresh_articles
from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.book.checks import number_warnings
from app.marc.languages import COMMON_LANGUAGES
from app.marc.serial.frequency import FREQUENCIES
from app.marc.serial.view import Serial
from app.ui.books.class_fields import ClassFields
from app.ui.books.classed_form import ClassedForm
from app.ui.books.disclosure import Disclosure
from app.ui.books.names import NameList
from app.ui.serials.issues_tab import IssuesTab
from app.ui.widgets.basics import (
    STRETCH,
    Choice,
    card,
    column,
    holder,
    keep_room,
    line_edit,
    row,
    scrolling,
)
from app.ui.widgets.empty_state import NextStep
from app.ui.widgets.entries import CompletingEdit, GrowingList
from app.ui.widgets.fields import Fields
from app.ui.widgets.hint import Hint
from app.ui.workspace import Workspace

_ROLES = ("issuer", "editor", "sponsor", "author", "contributor")
_SERIALS_OWN = set(vars(Serial())) - {"book"}


class SerialForm(ClassedForm):
    """`lines` and `lists` are named as the values of `Serial` and of its `Book` are."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._base = self.blank(None)
        self._shown: dict[str, Any] = {}
        self.lines: dict[str, QLineEdit] = {}
        self.lists: dict[str, GrowingList] = {}
        self.fields, self.more_fields = Fields(12), Fields(12)
        self.warning = Hint("warning")
        keep_room(self.warning)
        self._add_common()
        self._add_more()
        self.more = Disclosure(
            _("More about the serial"), self.more_fields, _("Last issue, key title, price, notes…")
        )
        sheet = card(column(self.fields, self.warning, self.more, STRETCH, spacing=4))
        self.setLayout(row(scrolling(holder(row(sheet, self.number, spacing=14, grow=sheet)))))
        self.names.edited.connect(self.edited)
        self.frequency.currentTextChanged.connect(self.edited)
        self.language.currentIndexChanged.connect(self.edited)
        self.lines["issn"].editingFinished.connect(self._warn)
        self.lines["issn"].textChanged.connect(self.warning.hide)
        self.setFocusProxy(self.lines["title"])
        self.refresh_lists()

    def _add_common(self) -> None:
        line, listed = partial(self._line, self.fields), partial(self._list, self.fields)
        self.frequency = Choice((_(one.name), _(one.name)) for one in FREQUENCIES)
        self.frequency.setEditable(True)
        if typed := self.frequency.lineEdit():
            typed.setPlaceholderText(_("Choose, or type it"))
        self.frequency.setInsertPolicy(Choice.InsertPolicy.NoInsert)
        self.language = Choice((code, _(name)) for code, name in COMMON_LANGUAGES.items())
        self.names = NameList(self.library, _ROLES, explains_main_entry=False)
        self.names.rows[0].name.setPlaceholderText(_("e.g. Dewan Bahasa dan Pustaka"))
        line("title", _("Title"), _("In full, e.g. Suara Muhammadiyah"), 7)
        line("subtitle", _("Subtitle"), _("If it has one"), 5)
        line("first_issue", _("First issue"), _("e.g. Vol. 1, no. 1 (Jan. 1990)"), 5)
        self.fields.add("frequency", _("Comes out"), self.frequency, 4)
        line("issn", _("ISSN"), _("e.g. 0126-1460"), 3)
        line("place", _("Place of publication"), _("e.g. Yogyakarta"), 4)
        line("publisher", _("Publisher"), _("e.g. PP Muhammadiyah"), 5)
        self.fields.add("language", _("Language"), self.language, 3)
        hint = _("Call a body the author only if the serial is about its own affairs.")
        self.fields.add("author", _("Who issues or edits it"), self.names, hint=hint)
        listed("subjects", _("Subjects"), _("e.g. Islam -- Periodicals"), 5)
        self.shelving = ClassFields(self, self.fields, "serial")
        listed("earlier_titles", _("Earlier title"), _("If it had another name before"), 6)
        listed("later_titles", _("Later title"), _("If it went on under another name"), 6)

    def _add_more(self) -> None:
        line = partial(self._line, self.more_fields)
        line("last_issue", _("Last issue, if it has stopped"), _("e.g. Vol. 5, no. 4 (1994)"), 5)
        line("year", _("Years published"), _("From the issues"), 3)
        line("price", _("Subscription price"), _("e.g. RM 60 a year"), 4)
        line("key_title", _("Key title"), _("The name registered with its ISSN"), 6)
        line("parallel_title", _("Title in another language"), _("If the cover has one"), 6)
        line("part_number", _("Section number"), _("e.g. Series A"), 3)
        line("part_name", _("Section or supplement"), _("e.g. Computers"), 5)
        line("edition", _("Edition"), _("e.g. Asia ed."), 4)
        line("responsibility", _("Names as printed on the cover"), _("Only if it has any"), 6)
        line("series", _("Series"), _("If it is part of one"), 6)
        line("extent", _("Volumes"), _("e.g. 12 v."), 3)
        line("illustrations", _("Illustrations"), _("e.g. ill., maps"), 3)
        line("size", _("Height"), _("e.g. 28 cm"), 3)
        line("accompanying", _("Comes with"), _("e.g. 1 CD"), 3)
        self._list(self.more_fields, "notes", _("Notes"), _("e.g. Not published 1966-1968"), 12)

    def _line(self, fields: Fields, name: str, caption: str, example: str, span: int) -> None:
        completes = name in ("place", "publisher", "series")
        suggest = partial(completions, self.library, name)
        self.lines[name] = CompletingEdit(suggest, example) if completes else line_edit(example)
        self.lines[name].textChanged.connect(self.edited)
        fields.add(name, caption, self.lines[name], span)

    def _list(self, fields: Fields, name: str, caption: str, example: str, span: int) -> None:
        suggest = partial(completions, self.library, name.removesuffix("s"))
        self.lists[name] = GrowingList(suggest, example, caption)
        self.lists[name].edited.connect(self.edited)
        fields.add(name, caption, self.lists[name], span)

    def refresh_lists(self) -> None:
        self.shelving.refresh_lists()

    def blank(self, like: Draft | None) -> Draft:
        return serial_record.new_serial(self.library, self.workspace.today(), like)

    def fill(self, draft: Draft) -> None:
        self._base, serial = draft, serial_record.serial_in(self.library, draft)
        values = vars(serial.book) | vars(serial)
        self.shelving.fill(draft, serial.book.class_number)
        for name, line in self.lines.items():
            line.setText(values[name])
            line.setCursorPosition(0)
        for name, listed in self.lists.items():
            listed.set_values(values[name])
        self.names.set_values(serial.book.names)
        self.frequency.setCurrentIndex(self.frequency.findText(serial.frequency))
        self.frequency.setEditText(serial.frequency)
        self.language.set_value(serial.book.language)
        for fields in (self.fields, self.more_fields):
            fields.clear_errors()
        self._shown = self._typed()
        self._warn()

    def described(self) -> Draft:
        draft = serial_record.describe_serial(self.library, self._base, self._serial())
        return replace(draft, collection_id=self.shelving.collection.value())

    def _typed(self) -> dict[str, Any]:
        return {
            **{name: line.text() for name, line in self.lines.items()},
            **{name: listed.values() for name, listed in self.lists.items()},
            "names": self.names.values(),
            "frequency": self.frequency.currentText(),
            "language": self.language.value(),
            "class_number": self.shelving.entry.text(),
        }

    def _serial(self) -> Serial:
        """Only a field that differs from when it was filled has been edited."""
        was = serial_record.serial_in(self.library, self._base)
        edits = {name: v for name, v in self._typed().items() if v != self._shown.get(name, v)}
        own = {name: edits.pop(name) for name in _SERIALS_OWN & set(edits)}
        return replace(was, book=replace(was.book, **edits), **own)

    def check(self, draft: Draft) -> None:
        saved = load_record(self.library, draft.record_id) if draft.record_id else None
        was = serial_record.serial_in(self.library, saved) if saved else Serial()
        serial_record.check_serial(draft, was, self.workspace.today())
        self.shelving.check()

    def show_error(self, error: RefusedError) -> None:
        if error.field in self.more_fields:
            self.more.set_open(True)
        places = (self.number.fields, self.more_fields)
        next((fields for fields in places if error.field in fields), self.fields).show_error(error)

    def new_copies(self) -> list[NewCopy]:
        return []

    def after_save(self, record_id: int) -> None:
        super().after_save(record_id)
        refresh_articles(self.library, record_id)

    def saved_notice(self, record_id: int) -> tuple[str, NextStep]:
        check_in = partial(self.workspace.go, "catalogue", record_id=record_id, tab=IssuesTab)
        return _("The serial is saved. Its issues come next."), (_("Check in issues"), check_in)

    def _warn(self) -> None:
        warnings = number_warnings(replace(self._serial().book, isbns=()))
        self.warning.setText(" ".join([*warnings, _("If the cover prints it so, leave it.")]))
        self.warning.setVisible(bool(warnings))
