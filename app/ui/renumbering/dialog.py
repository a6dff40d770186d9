"""New call numbers for many titles: choose which, see every change, then make them."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QWidget

from app.catalogue.collections import collections
from app.catalogue.numbering.renumbering import (
    Change,
    Renumbering,
    plan_renumbering,
    records_in,
    renumber,
)
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.common.progress import Progress
from app.ui.tasks import Task, on_refusal, run_task, run_with_progress
from app.ui.undo_dialog import offer_undo
from app.ui.widgets.basics import STRETCH, Choice, button, label, row
from app.ui.widgets.dialogs import Dialog, tell
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace
from app.undo.operations import latest


class Scope(NamedTuple):
    name: str
    record_ids: Sequence[int] = ()
    collection_id: int | None = None


class RenumberDialog(Dialog):
    """Each whole collection is offered after `scopes`."""

    def __init__(self, parent: QWidget, workspace: Workspace, scopes: Sequence[Scope]) -> None:
        text = _(
            "Each title gets the number that it would get if you catalogued it today. "
            "Nothing changes until you press Renumber."
        )
        super().__init__(parent, _("Renumber"), text, width=960)
        self._workspace, self._opener = workspace, parent
        self._plan: Renumbering | None = None
        self._planning: Task | None = None
        whole = _("The whole collection: {name}")
        homes = collections(workspace.library)
        self._scopes = [*scopes, *(Scope(whole.format(name=h.name), (), h.id) for h in homes)]
        self.scope = Choice(enumerate(one.name for one in self._scopes), name=_("Which titles"))
        self.with_labelled = QCheckBox(
            _("Also titles that have labels. I will replace the labels.")
        )
        self.summary = label(role="strong", wrap=True)
        self.table: Table[Change] = Table(
            _("Changes"),
            [
                Column(_("Title"), lambda change: change.title),
                Column(_("Author"), lambda change: change.author, 20),
                Column(_("Now"), lambda change: change.old, 17),
                Column(_("Will be"), lambda change: change.new, 17, lambda _change: "accent"),
                Column(_("Old labels"), lambda change: change.labels or "", 4, right=True),
            ],
        )
        self.body.addLayout(row(self.scope, self.with_labelled, STRETCH, spacing=16))
        self.body.addWidget(self.table, 1)
        self.body.addWidget(self.summary)
        self._make_buttons()
        self.scope.currentIndexChanged.connect(self._preview)
        self.with_labelled.toggled.connect(self._preview)
        self.finished.connect(self._stop_planning)
        self.resize(self.minimumWidth(), min(620, self.screen().availableGeometry().height() - 60))
        self._preview()

    def _make_buttons(self) -> None:
        if last := latest(self._workspace.library, "renumber"):
            undo = partial(self._undo, last.id)
            self.buttons.insertWidget(
                0, button(_("Undo the last renumbering…"), undo, icon_name="undo")
            )
        self.cancel = self.add_button(_("Close"), self.reject)
        self.confirm = self.add_button(_("Renumber"), self._apply, "primary")
        # Enter from a scanner must not renumber anything.
        self.confirm.setDefault(False)
        self.confirm.setAutoDefault(False)

    def _preview(self) -> None:
        library, today = self._workspace.library, self._workspace.today()
        scope, with_labelled = self._scopes[self.scope.value()], self.with_labelled.isChecked()

        def work(progress: Progress) -> Renumbering:
            home = scope.collection_id
            ids = scope.record_ids if home is None else records_in(library, home)
            return plan_renumbering(library, ids, today, progress, with_labelled=with_labelled)

        self._stop_planning()
        self._show(None)
        self._planning = run_task(self, work, self._show)

    def _stop_planning(self) -> None:
        if self._planning is not None:
            self._planning.abandon()
            self._planning = None

    def _show(self, plan: Renumbering | None) -> None:
        self._plan, self._planning = plan, None
        self.table.set_rows(plan.changes if plan else [])
        self.summary.setText(" ".join(plan.lines()) if plan else _("Looking through the records"))
        self.confirm.setEnabled(bool(plan and plan.changes))

    def _apply(self) -> None:
        if plan := self._plan:
            work = partial(renumber, self._workspace.library, plan, self._workspace.today())
            done = partial(self._applied, len(plan.changes))
            run_with_progress(
                self, _("Giving new call numbers"), work, done, on_refusal(self._refused)
            )

    def _applied(self, count: int, operation_id: int) -> None:
        self.accept()
        self._workspace.changed.emit()
        text = ngettext(
            "{count} title has a new number. Its labels are waiting to be printed.",
            "{count} titles have new numbers. Their labels are waiting to be printed.",
            count,
        )
        undo = partial(offer_undo, self._opener, self._workspace, operation_id)
        self._workspace.notify(text.format(count=count), undo=undo)

    def _undo(self, operation_id: int) -> None:
        self.accept()
        offer_undo(self._opener, self._workspace, operation_id)

    def _refused(self, error: RefusedError) -> None:
        tell(self, _("Nothing was renumbered"), str(error))
        self._preview()
