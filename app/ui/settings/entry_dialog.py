"""Adding or changing a department, a level or a material type."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from app.catalogue.list_editing import save_entry
from app.catalogue.lists import Entry, Kind, entries
from app.common.clashes import Referee
from app.common.errors import CancelledError
from app.common.i18n import N_, _
from app.models.library import Library
from app.ui.backups.waiting import wait_for
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.widgets.basics import Choice, line_edit
from app.ui.widgets.dialogs import FormDialog

FORM_NAMES = {"thesis": N_("Theses"), "book": N_("Books"), "serial": N_("Serials")}
_WORDING = {
    "department": (N_("Department"), N_("e.g. Computer Science"), "TK"),
    "level": (N_("Level"), N_("e.g. Diploma"), "Dip"),
    "type": (N_("Material type"), N_("e.g. Project report"), "LP"),
}


class EntryDialog(FormDialog):
    def __init__(
        self, parent: QWidget, library: Library, kind: Kind, entry: Entry | None = None
    ) -> None:
        title, example, example_code = _WORDING[kind]
        super().__init__(parent, _(title), _("Save") if entry else _("Add"))
        self._library, self._kind, self._entry = library, kind, entry
        self.saved: Entry | None = None
        self.name = line_edit(_(example))
        self.code = line_edit(_("e.g. {code}").format(code=example_code))
        self.form = Choice((key, _(name)) for key, name in FORM_NAMES.items())
        hint = _("It goes into new call numbers. Numbers already given do not change.")
        self.fields.add("name", _("Name"), self.name)
        self.fields.add("code", _("Short code"), self.code, hint=hint)
        self.fields.add("form", _("Described like"), self.form)
        self.fields.set_shown("form", kind == "type" and entry is None)
        if entry:
            self.name.setText(entry.name)
            self.code.setText(entry.code)
        elif kind == "department":
            self.name.textChanged.connect(self._propose_code)
        self.name.setFocus()

    def _propose_code(self, name: str) -> None:
        from app.assist.thesis_pdf.library_terms import free_department_code

        if not self.code.isModified():
            self.code.setText(free_department_code(self._library, name) if name.strip() else "")

    def _confirm(self) -> None:
        with suppress(CancelledError):
            super()._confirm()

    def _only_edits(self, opened: Entry, referee: Referee) -> Entry:
        name = opened.stored_name if self.name.text() == opened.name else self.name.text()
        edited = replace(opened, code=self.code.text(), stored_name=name)
        known = entries(self._library, self._kind)
        present = next((entry for entry in known if entry.id == opened.id), opened)
        names = {"code": N_("Short code"), "stored_name": N_("Name")}
        return with_only_edits(referee, present.name, (opened, edited, present), names)

    def submit(self) -> None:
        code, name, form = self.code.text(), self.name.text(), self.form.value()
        if self._entry:
            edited = asking(self, partial(self._only_edits, self._entry))
            code, name = edited.code, edited.name
        save = partial(save_entry, self._library, self._kind, code, name, form=form)
        if self._entry is None:
            self.saved = save()
            return
        # A new name is written into every record that has it.
        change = partial(save, self._entry.id)
        self.saved = wait_for(self, self.windowTitle(), lambda progress: change(progress=progress))
