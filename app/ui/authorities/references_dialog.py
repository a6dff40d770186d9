"""The see and see-also references of one heading. Each change is saved at once."""

from functools import partial

from PySide6.QtWidgets import QWidget

from app.catalogue.authorities.references import (
    Reference,
    TermKind,
    add_reference,
    references_of,
    remove_reference,
)
from app.catalogue.completion import completions
from app.catalogue.derived import text_key
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.library import Library
from app.ui.widgets.basics import Choice, button, holder, row
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.fields import Fields
from app.ui.widgets.table import Column, Table


class ReferencesDialog(Dialog):
    def __init__(self, parent: QWidget, library: Library, kind: TermKind, heading: str) -> None:
        about = _(
            "A “see” reference leads a reader from another form to this one, in Search and on "
            "cards. A “see also” reference links two headings that are both in use."
        )
        super().__init__(parent, heading, about, width=700)
        self._library, self._kind, self._heading = library, kind, heading
        self.relation = Choice([("see", _("Another form of it")), ("also", _("A related heading"))])
        self.other = CompletingEdit(partial(completions, library, kind))
        self.add = button(_("Add"), self._add, "primary")
        entry = holder(row(self.other, self.add))
        entry.setFocusProxy(self.other)
        self.fields = Fields(3)
        self.fields.add("relation", _("Add a reference from"), self.relation, 1)
        self.fields.add("reference", _("Name") if kind == "name" else _("Subject"), entry, 2)
        wording = {"see": _("see"), "also": _("see also")}
        self.table = Table[Reference](
            _("References"),
            [
                Column(_("A reader looks for"), lambda one: one.source),
                Column("", lambda one: wording[one.relation], 9),
                Column(_("And is led to"), lambda one: one.target),
            ],
        )
        self.body.addWidget(self.fields)
        self.body.addWidget(self.table, 1)
        self.remove = button(_("Remove"), self._remove, icon_name="trash")
        self.buttons.insertWidget(0, self.remove)
        self.add_close_button()
        self.add.setDefault(True)
        self.table.selection_changed.connect(self._offer)
        self._list()
        self.other.setFocus()

    def _list(self) -> None:
        found, key = (
            references_of(self._library, self._kind, self._heading),
            text_key(self._heading),
        )
        self.table.set_rows([one for one in found if text_key(one.target) == key])

    def _offer(self) -> None:
        self.remove.setEnabled(self.table.current() is not None)

    def _add(self) -> None:
        new = Reference(self._kind, self.relation.value(), self.other.text(), self._heading)
        try:
            add_reference(self._library, new)
        except RefusedError as error:
            self.fields.show_error(error)
            return
        self.other.clear()
        self._list()

    def _remove(self) -> None:
        if chosen := self.table.current():
            remove_reference(self._library, chosen)
            self._list()
