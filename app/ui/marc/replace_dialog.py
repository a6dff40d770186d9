"""Find and replace across records: say what, see every change, then make them."""

from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QWidget

from app.catalogue.find_replace import (
    RecordChange,
    apply_replacement,
    preview_replacement,
)
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.marc.definition.notation import written
from app.marc.find_replace import FieldChange, Replacement
from app.ui.catalogue.actions import Chosen
from app.ui.tasks import on_refusal, run_with_progress
from app.ui.undo_dialog import offer_undo
from app.ui.widgets.basics import STRETCH, Choice, button, label, line_edit, row
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.fields import Fields
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace
from app.undo.operations import latest

_CHARACTERS_BEFORE_CHANGE = 14


class _Line(NamedTuple):
    record: RecordChange
    change: FieldChange

    def texts(self) -> tuple[str, str]:
        """Before and after, starting near the first difference, which may be deep in a note."""
        before, after = self.change
        if after is None:
            return written(before), _("(the field is removed)")
        old, new = written(before), written(after)
        differing = (
            at for at, pair in enumerate(zip(old, new, strict=False)) if len(set(pair)) > 1
        )
        start = next(differing, min(len(old), len(new))) - _CHARACTERS_BEFORE_CHANGE
        return (f"…{old[start:]}", f"…{new[start:]}") if start > 3 else (old, new)


class ReplaceDialog(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace, chosen: Chosen) -> None:
        super().__init__(parent, _("Find and replace"), width=960)
        self._workspace, self._chosen, self._opener = workspace, chosen, parent
        self._changes: list[RecordChange] = []
        self._make_fields()
        self.table: Table[_Line] = Table(
            _("Changes"),
            [
                Column(_("Title"), lambda line: line.record.title, 22),
                Column(_("Tag"), lambda line: line.change.before.tag, 3),
                Column(_("Now"), lambda line: line.texts()[0]),
                Column(_("Will be"), lambda line: line.texts()[1], tint=lambda _line: "accent"),
            ],
            many=True,
        )
        self.summary = label(role="muted")
        self.leave_out = button(_("Leave out the selected records"), self._leave_out, "quiet")
        self.body.addWidget(self.fields)
        self.body.addWidget(self.match_case)
        self.body.addLayout(row(self.summary, STRETCH, self.leave_out))
        self.body.addWidget(self.table, 1)
        self._make_buttons()
        self.table.selection_changed.connect(
            lambda: self.leave_out.setEnabled(bool(self.table.selected_positions()))
        )
        self._forget_preview()
        self.resize(self.minimumWidth(), min(620, self.screen().availableGeometry().height() - 60))

    def _make_fields(self) -> None:
        self.old = line_edit("Djakarta")
        self.new = line_edit("Jakarta")
        self.tags = line_edit(_("All, or such as 260 6XX"))
        self.codes = line_edit(_("All, or such as a x"))
        self.records = Choice(self._record_options())
        self.extent = Choice(
            [
                ("anywhere", _("Anywhere in the text")),
                ("word", _("Whole words")),
                ("subfield", _("The whole subfield")),
            ]
        )
        self.match_case = QCheckBox(_("Capitals must match"))
        self.fields = Fields(4)
        self.fields.add("find", _("Find"), self.old, 2)
        self.fields.add("replace", _("Replace with"), self.new, 2)
        self.fields.add("records", _("In"), self.records, 1)
        self.fields.add("tags", _("MARC tags"), self.tags, 1)
        self.fields.add("codes", _("Subfields"), self.codes, 1)
        self.fields.add("extent", _("Match"), self.extent, 1)
        for box in (self.old, self.new, self.tags, self.codes):
            box.textChanged.connect(self._forget_preview)
        for choice in (self.records, self.extent):
            choice.currentIndexChanged.connect(self._forget_preview)
        self.match_case.toggled.connect(self._forget_preview)

    def _record_options(self) -> list[tuple[str, str]]:
        shown, selected = len(self._chosen.shown), len(self._chosen.selected)
        in_list = ngettext("{count} record in the list", "{count} records in the list", shown)
        picked = ngettext("{count} selected record", "{count} selected records", selected)
        options = [("shown", in_list.format(count=shown))]
        if selected:
            # One selected row is often only where the cursor happened to be.
            options.insert(int(selected == 1), ("selected", picked.format(count=selected)))
        return options

    def _make_buttons(self) -> None:
        if last := latest(self._workspace.library, "replace"):
            texts = {name: last.subject[name][:20] for name in ("old", "new")}
            text, undo = _("Undo “{old}” → “{new}”").format(**texts), partial(self._undo, last.id)
            self.buttons.insertWidget(0, button(text, undo, icon_name="undo"))
        self.add_close_button()
        self.preview = self.add_button(_("Preview"), self._preview)
        self.confirm = self.add_button(_("Replace"), self._apply, "primary")
        # Enter only ever previews.
        self.preview.setDefault(True)

    def _replacement(self) -> Replacement:
        return Replacement(
            find=self.old.text(),
            replace=self.new.text(),
            tags=self.tags.text(),
            codes=self.codes.text(),
            match_case=self.match_case.isChecked(),
            extent=self.extent.value(),
        )

    def _preview(self) -> None:
        self.fields.clear_errors()
        try:
            replacement = self._replacement()
        except RefusedError as error:
            self.fields.show_error(error)
            return
        selected = self.records.value() == "selected"
        ids = self._chosen.selected if selected else self._chosen.shown
        work = partial(preview_replacement, self._workspace.library, ids, replacement)
        run_with_progress(
            self, _("Looking through the records"), work, self._show, on_refusal(self._refused)
        )

    def _show(self, changes: list[RecordChange]) -> None:
        self._changes = changes
        self.table.set_rows([_Line(record, one) for record in changes for one in record.fields])
        count = len(changes)
        text = ngettext("{count} record will change.", "{count} records will change.", count)
        self.summary.setText(text.format(count=count) if count else _("No record would change."))
        self.confirm.setEnabled(bool(changes))

    def _forget_preview(self) -> None:
        self._show([])
        self.summary.setText(_("Preview shows every change before anything is replaced."))

    def _leave_out(self) -> None:
        unwanted = {line.record.record_id for line in self.table.selected()}
        self._show([change for change in self._changes if change.record_id not in unwanted])

    def _apply(self) -> None:
        library = self._workspace.library
        work = partial(apply_replacement, library, self._changes, self._replacement())
        run_with_progress(self, _("Replacing"), work, self._applied, on_refusal(self._refused))

    def _applied(self, operation_id: int) -> None:
        count = len(self._changes)
        self.accept()
        self._workspace.changed.emit()
        text = ngettext("{count} record was changed.", "{count} records were changed.", count)
        undo = partial(offer_undo, self._opener, self._workspace, operation_id)
        self._workspace.notify(text.format(count=count), undo=undo)

    def _undo(self, operation_id: int) -> None:
        self.accept()
        offer_undo(self._opener, self._workspace, operation_id)

    def _refused(self, error: RefusedError) -> None:
        self.fields.show_error(RefusedError(str(error)))
