"""Renewing or ending the memberships of a whole intake, or of the members selected."""

from functools import partial

from PySide6.QtWidgets import QWidget

from app.circulation.members.categories import categories
from app.circulation.members.intakes import (
    end_memberships,
    members_of_intake,
    renew_memberships,
)
from app.circulation.members.member_lists import used_values
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.ui.undo_dialog import offer_undo
from app.ui.widgets.basics import Choice, label
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.dialogs import FormDialog
from app.ui.workspace import Workspace


class IntakeDialog(FormDialog):
    def __init__(
        self, parent: QWidget, workspace: Workspace, selected: list[int], listed: list[int]
    ) -> None:
        super().__init__(parent, _("Renew or end memberships"), _("Apply"), columns=2)
        self._workspace, self._library = workspace, workspace.library
        self._opener = parent
        self._groups = {"selected": selected, "listed": listed}
        intakes = [
            (f"intake {name}", _("Intake {name}").format(name=name))
            for name in used_values(self._library, "intake")
        ]
        chosen = [("selected", _("The selected members"))] if selected else []
        self.who = Choice([*chosen, *intakes, ("listed", _("Everyone in the list"))])
        kinds = [(one.id, one.name) for one in categories(self._library)]
        self.category = Choice([(0, _("All categories")), *kinds])
        self.what = Choice([("renew", _("Renew")), ("end", _("End from today"))])
        today = workspace.today()
        self.until = DayEdit(today.replace(today.year + 1, 12, 31), workspace.today, "future")
        self.total = label(role="strong")
        self.fields.add("who", _("Who"), self.who, 1)
        self.fields.add("category", _("Category"), self.category, 1)
        self.fields.add("what", _("Action"), self.what, 1)
        self.fields.add("until", _("Until"), self.until, 1)
        self.body.addWidget(self.total)
        for choice in (self.who, self.category, self.what):
            choice.currentIndexChanged.connect(self._show_choice)
        self._show_choice()
        self.who.setFocus()

    def submit(self) -> None:
        workspace, ids, today = self._workspace, self._ids(), self._workspace.today()
        if self.what.value() == "end":
            done = end_memberships(self._library, ids, today)
            text = ngettext("{count} membership ended.", "{count} memberships ended.", done.members)
        elif self.until.day() < today:
            raise RefusedError(_("Give today's date or a later one."), field="until")
        else:
            done = renew_memberships(self._library, ids, self.until.day())
            text = ngettext(
                "{count} membership renewed.", "{count} memberships renewed.", done.members
            )

        undo = partial(offer_undo, self._opener, workspace, done.operation_id)
        workspace.changed.emit()
        workspace.notify(text.format(count=done.members), undo=undo)

    def _ids(self) -> list[int]:
        if self.who.value() in self._groups:
            return self._groups[self.who.value()]
        intake = self.who.value().removeprefix("intake ")
        return members_of_intake(self._library, intake, self.category.value())

    def _show_choice(self) -> None:
        count = len(self._ids())
        self.total.setText(ngettext("{count} member", "{count} members", count).format(count=count))
        self.confirm.setEnabled(count > 0)
        self.category.setEnabled(self.who.value() not in self._groups)
        self.until.setEnabled(self.what.value() == "renew")
