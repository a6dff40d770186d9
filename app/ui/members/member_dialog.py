"""Adding a member, or changing one."""

from functools import partial
from pathlib import Path
from typing import Literal

from PySide6.QtWidgets import QCheckBox, QFileDialog, QLineEdit, QWidget

from app.catalogue.scans import tidy_scan
from app.circulation.members.categories import categories, default_category
from app.circulation.members.member_lists import used_values
from app.circulation.members.membership import (
    MEMBER_DETAIL_NAMES,
    Member,
    add_member,
    member,
    update_member,
)
from app.circulation.members.photos import photo_of, read_photo, set_photo
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.common.text import fold
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.desk.account import show_photo
from app.ui.scanner_settings import scanner_settings
from app.ui.widgets.basics import STRETCH, Choice, button, holder, label, line_edit, row, scrolling
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.number_box import with_plain_digits
from app.ui.widgets.scan_box import ScanBox
from app.ui.workspace import Workspace

_MOST_SUGGESTIONS = 8


class MemberDialog(FormDialog):
    cancel_asks = True

    def __init__(
        self,
        parent: QWidget,
        workspace: Workspace,
        details: MemberDetails,
        member_id: int | None = None,
    ) -> None:
        title = _("Edit member") if member_id else _("New member")
        super().__init__(parent, title, _("Save"), columns=6)
        self._workspace, self._library, self._member_id = workspace, workspace.library, member_id
        self.saved: Member | None = None
        self._photo = photo_of(self._library, member_id) if member_id else b""
        self.entries: dict[str, QLineEdit] = {}
        self._add_fields(details)
        self._as_opened = self._details(), self._photo
        self.body.addWidget(scrolling(self.fields))
        room = self.screen().availableSize()
        height = self.fields.sizeHint().height() + 150
        self.resize(min(700, room.width() - 40), min(height, room.height() - 50))
        self.entries["name"].setFocus()

    def _add_fields(self, details: MemberDetails) -> None:
        def add(name: str, caption: str, entry: QLineEdit, span: int) -> None:
            entry.setText(getattr(details, name))
            self.entries[name] = entry
            self.fields.add(name, caption, entry, span)

        add("name", _("Name"), line_edit(_("e.g. Nur Aisyah binti Kamal")), 3)
        card = ScanBox(_("Scan a student card, or leave empty"), keeps_text=True)
        add("card", _("Member number"), card, 3)
        self.category = Choice((one.id, one.name) for one in categories(self._library))
        self.category.set_value(details.category_id or default_category(self._library).id)
        self.fields.add("category_id", _("Category"), self.category, 2)
        add("programme", _("Programme"), self._completing("programme", _("e.g. Biology")), 2)
        add("intake", _("Intake"), self._completing("intake", _("e.g. 2026/2027")), 2)
        add("phone", _("Phone"), line_edit(_("e.g. 012-345 6789")), 3)
        with_plain_digits(card, self.entries["intake"], self.entries["phone"])
        add("email", _("E-mail"), line_edit(_("e.g. aisyah@example.org")), 3)
        add("address", _("Address"), line_edit(_("For overdue letters")), 3)
        add("note", _("Note"), line_edit(_("Shown when the card is scanned")), 3)
        add("particulars", _("Other details"), line_edit(_("Never shown at the desk")), 6)
        self.expires = QCheckBox(_("Ends on"))
        self.expires.setChecked(details.expires_on is not None)
        today = self._workspace.today()
        last_day = details.expires_on or today.replace(today.year + 1, 12, 31)
        self.last_day = DayEdit(last_day, self._workspace.today, "future")
        self.last_day.setAccessibleName(_("Ends on"))
        self.last_day.setEnabled(self.expires.isChecked())
        self.expires.toggled.connect(self.last_day.setEnabled)
        term = holder(row(self.expires, self.last_day, grow=self.last_day))
        self.fields.add("expires_on", _("Membership"), term, 3, entry=self.last_day)
        self._picture = label()
        self._remove = button(_("Remove"), partial(self._set_photo, b""), "quiet")
        choose = button(_("Choose a picture…"), self._choose_photo)
        photo = holder(row(self._picture, choose, self._remove, STRETCH))
        self.fields.add("photo", _("Photo"), photo, 3)
        self._set_photo(self._photo)

    def _completing(self, field: Literal["programme", "intake"], example: str) -> CompletingEdit:
        known = used_values(self._library, field)
        return CompletingEdit(
            lambda typed: [one for one in known if fold(typed) in fold(one)][:_MOST_SUGGESTIONS],
            example,
        )

    def handle_scan(self, code: str) -> bool:
        self.entries["card"].setText(code)
        return True

    def submit(self) -> None:
        asking(self, self._save)

    def _only_edits(self, member_id: int, referee: Referee) -> MemberDetails:
        present = member(self._library, member_id).details
        states = (self._as_opened[0], self._details(), present)
        names = {one.id: one.name for one in categories(self._library, with_retired=True)}
        shown = {"category_id": names.__getitem__}
        return with_only_edits(referee, present.name, states, MEMBER_DETAIL_NAMES, shown)

    def _save(self, referee: Referee) -> None:
        with self._library.writing():
            if self._member_id:
                details = self._only_edits(self._member_id, referee)
                saved = update_member(self._library, self._member_id, details)
            else:
                saved = add_member(self._library, self._details(), self._workspace.today())
            if self._photo != self._as_opened[1]:
                set_photo(self._library, saved.id, self._photo)
        self.saved = saved

    def has_typing(self) -> bool:
        try:
            return (self._details(), self._photo) != self._as_opened
        except RefusedError:
            return True

    def _details(self) -> MemberDetails:
        typed = {name: entry.text() for name, entry in self.entries.items()}
        if self.entries["card"].isModified():
            typed["card"] = tidy_scan(typed["card"], scanner_settings().prefix)
        expires_on = self.last_day.day() if self.expires.isChecked() else None
        return MemberDetails(category_id=self.category.value(), expires_on=expires_on, **typed)

    def _choose_photo(self) -> None:
        kinds = _("Pictures") + " (*.jpg *.jpeg *.png *.webp *.bmp *.JPG *.JPEG *.PNG)"
        name, _kind = QFileDialog.getOpenFileName(self, _("Photo"), str(Path.home()), kinds)
        if name:
            try:
                self._set_photo(read_photo(Path(name)))
                self.fields.clear_errors()
            except RefusedError as error:
                self.fields.show_error(error)

    def _set_photo(self, jpeg: bytes) -> None:
        self._photo = jpeg
        show_photo(self._picture, jpeg, 44)
        self._remove.setVisible(bool(jpeg))
