"""The import dialog's last page: what became of every record."""

from pathlib import Path

from PySide6.QtCore import QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QPushButton, QWidget

from app.common.i18n import _, ngettext
from app.importing.past_imports import PastImport, account_of, save_account, work_left_by
from app.importing.row_outcomes import OUTCOME_NAMES, Entry, Outcome, counts_line
from app.models.counts import count_unlabelled, count_unnumbered
from app.ui.attention.dialog import AttentionDialog
from app.ui.tasks import run_task
from app.ui.widgets.basics import STRETCH, Choice, button, column, label, row
from app.ui.widgets.file_chooser import file_to_save
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

_MOST_READ_AT_ONCE = 2000

_TINTS: dict[str, str] = {Outcome.FAILED: "error", Outcome.SKIPPED: "muted"}


def outcome_tint(entry: Entry) -> str:
    return _TINTS.get(entry.outcome, "good")


class AccountPage(QWidget):
    leave = Signal()
    """She has gone on to another screen."""

    def __init__(self, workspace: Workspace, done: PastImport) -> None:
        super().__init__()
        self.done, self._library = done, workspace.library
        self._workspace = workspace
        self._entries = account_of(self._library, done.id, _MOST_READ_AT_ONCE)
        self.summary = label(counts_line(done.counts), "strong", wrap=True)
        outcomes = [(str(key), _(name)) for key, name in OUTCOME_NAMES.items() if done.counts[key]]
        everything = [("all", _("Every record")), ("remarks", _("Those with remarks"))]
        self.shown = Choice([*everything, *outcomes], name=_("Show"))
        of_members = any(entry.member_id for entry in self._entries)
        self.table: Table[Entry] = Table(
            _("Account of the import"),
            [
                Column(_("In the file"), lambda entry: entry.place, 12),
                Column(_("Result"), lambda entry: _(OUTCOME_NAMES[entry.outcome]), 8, outcome_tint),
                Column(_("Name") if of_members else _("Title"), lambda entry: entry.title),
                Column(_("Remarks"), lambda entry: entry.message),
            ],
        )
        self.save = button(_("Save this list…"), self._save, icon_name="export")
        self.attention = button("", self._attend, icon_name="warning")
        self.labels = button("", lambda: workspace.go("labels"), icon_name="labels")
        workspace.screen_requested.connect(self.leave)
        tools = row(label(_("Show")), self.shown, STRETCH, self.attention, self.labels, self.save)
        layout = column(self.summary, tools, self.table, spacing=10, grow=self.table)
        if (rejects := done.rejects_file) is not None:
            text = _("The records that failed are saved in {file}.").format(file=rejects.name)
            note = label(text, "warning", wrap=True)
            show = button(_("Open its folder"), lambda: _open(rejects.parent))
            layout.insertLayout(1, row(note, show, grow=note))
        self.setLayout(layout)
        if done.counts[Outcome.FAILED]:
            self.shown.set_value(str(Outcome.FAILED))
        self.shown.currentIndexChanged.connect(self._fill)
        self._show(self._entries)
        if len(self._entries) == _MOST_READ_AT_ONCE:
            run_task(self, lambda progress: account_of(self._library, done.id), self._show)

    def _show(self, entries: list[Entry]) -> None:
        self._entries = entries
        self._fill()
        self._offer_next_steps()

    def _offer_next_steps(self) -> None:
        library = self._library
        needing, waiting = (0, 0) if self.done.undone else work_left_by(library, self.done.id)
        text = ngettext("{count} needs attention…", "{count} need attention…", needing)
        _offer(self.attention, text, needing, count_unnumbered(library))
        text = ngettext("Label {count} copy", "Label {count} copies", waiting)
        _offer(self.labels, text, waiting, count_unlabelled(library))

    def _attend(self) -> None:
        AttentionDialog(self, self._workspace).run()
        self._offer_next_steps()

    def _fill(self) -> None:
        wanted = self.shown.value()
        if wanted == "remarks":
            self.table.set_rows([entry for entry in self._entries if entry.message])
        else:
            self.table.set_rows([e for e in self._entries if wanted in ("all", e.outcome)])

    def _save(self) -> None:
        name = _("Import of {file}").format(file=Path(self.done.file_name).stem)
        if path := file_to_save(self, name, _("Spreadsheet (CSV)"), ".csv"):
            save_account(self._library, self.done.id, path)


def _offer(step: QPushButton, text: str, own: int, in_all: int) -> None:
    """The button leads to the whole library's list, which may be longer than this import's."""
    whole = " " + _("({count} in all)").format(count=in_all) if in_all > own else ""
    step.setText(text.format(count=own) + whole)
    step.setVisible(own > 0)


def _open(folder: Path) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(folder))
