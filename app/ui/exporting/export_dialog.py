"""Exporting the catalogue, a search result or a selection."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from app.catalogue.record_rows import record_ids
from app.common.i18n import _, ngettext
from app.exporting.catalogue_export import Exported, export_records, written_line
from app.exporting.format_list import EXPORT_FORMATS
from app.formats.encodings import ENCODINGS
from app.formats.isis.mapping import PRESETS
from app.formats.outgoing_item import ExportOptions
from app.ui.tasks import run_with_progress
from app.ui.widgets.basics import Choice, label, line_edit
from app.ui.widgets.dialogs import Dialog, tell
from app.ui.widgets.fields import Fields
from app.ui.widgets.file_chooser import file_to_save
from app.ui.workspace import Workspace

_MOST_NOTES = 8
_OWN_FIELDS = {"isis_layout": "isis", "isis_encoding": "isis", "koha_branch": "koha"}


class ExportDialog(Dialog):
    """`found` is a search result and `selected` the rows picked in it; either may be empty."""

    def __init__(
        self,
        parent: QWidget | None,
        workspace: Workspace,
        *,
        found: Sequence[int] = (),
        selected: Sequence[int] = (),
    ) -> None:
        super().__init__(parent, _("Export"), width=480)
        self._workspace = workspace
        # The list may be showing the trash, which is never exported.
        live = set(record_ids(workspace.library))
        found, selected = ([key for key in ids if key in live] for ids in (found, selected))
        if len(found) == len(live):
            found = ()
        self._ids = {"all": None, "found": found, "selected": selected}
        self.scope = Choice(_scopes(len(found), len(selected)))
        # One row is often selected just because the cursor rests on it.
        self.scope.set_value("selected" if len(selected) > 1 else "found" if found else "all")
        self.format = Choice((key, _(kind.label)) for key, kind in EXPORT_FORMATS.items())
        self.purpose = label(role="muted", wrap=True)
        self.isis_layout = Choice((key, _(PRESETS[key])) for key in ("marc", "suwahyono"))
        self.isis_encoding = Choice((k, _(ENCODINGS[k])) for k in ("utf-8", "cp1252", "cp850"))
        self.koha_branch = line_edit(ExportOptions.koha_branch)

        self.fields, self.extras = Fields(), Fields()
        self.fields.add("scope", _("Which records"), self.scope)
        self.fields.add("format", _("Kind of file"), self.format)
        self.extras.add("isis_layout", _("Fields"), self.isis_layout)
        hint = _("WinISIS needs Windows or DOS letters.")
        self.extras.add("isis_encoding", _("Letters"), self.isis_encoding, hint=hint)
        self.extras.add("koha_branch", _("Your library's code in Koha"), self.koha_branch)
        for part in (self.fields, self.purpose, self.extras):
            self.body.addWidget(part)
        self.body.addStretch()
        self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(_("Export…"), self._export, "primary")
        self.format.currentIndexChanged.connect(self._show_format)
        self._show_format()

    def _show_format(self) -> None:
        self.purpose.setText(_(EXPORT_FORMATS[self.format.value()].purpose))
        for name, owner in _OWN_FIELDS.items():
            self.extras.set_shown(name, owner == self.format.value())
        self.adjustSize()

    def _export(self) -> None:
        name = self.format.value()
        kind = EXPORT_FORMATS[name]
        stem = f"{_('Catalogue')} {self._workspace.today()}"
        if path := file_to_save(self, stem, _(kind.label), kind.suffix):
            branch = self.koha_branch.text().strip() or ExportOptions.koha_branch
            options = ExportOptions(self.isis_layout.value(), self.isis_encoding.value(), branch)
            ids = self._ids[self.scope.value()]
            work = partial(export_records, self._workspace.library, path, name, ids, options)
            run_with_progress(self, _("Exporting…"), work, partial(self._exported, path))

    def _exported(self, path: Path, done: Exported) -> None:
        line = written_line(done, path.name)
        if done.notes:
            tell(self, line, "\n\n".join(done.notes[-_MOST_NOTES:]))
        self._workspace.notify(line)
        self.accept()


def _scopes(found: int, selected: int) -> list[tuple[str, str]]:
    scopes = [("all", _("The whole catalogue"))]
    if found:
        text = ngettext("The {count} title found", "The {count} titles found", found)
        scopes.append(("found", text.format(count=found)))
    if selected:
        text = ngettext("The {count} title selected", "The {count} titles selected", selected)
        scopes.append(("selected", text.format(count=selected)))
    return scopes
