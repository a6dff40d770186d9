"""The import dialog's second page: what would happen, and the choices that change it."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QTabWidget, QWidget

from app.catalogue.collections import collections
from app.catalogue.numbering.bulk_numbers import lacks_line
from app.common.errors import CancelledError, RefusedError
from app.common.i18n import _, ngettext
from app.formats.encodings import ENCODINGS
from app.formats.incoming_item import ReadOptions
from app.importing.pipeline import Preview, PreviewRow, preview_file
from app.importing.row_outcomes import OUTCOME_NAMES, Outcome
from app.importing.step1_read.lists.sheet_layout import Corrections
from app.importing.step3_decide.title_outcome import DUPLICATE_CHOICES, Duplicates, ImportOptions
from app.importing.totals import Totals
from app.ui.importing.account_page import outcome_tint
from app.ui.importing.layout_editor import LayoutEditor
from app.ui.importing.layout_editors import LAYOUT_EDITORS
from app.ui.importing.overview import Overview
from app.ui.settings.house_style_note import HouseStyleNote
from app.ui.tasks import Task, run_task
from app.ui.widgets.basics import Choice, column, holder, label, set_role
from app.ui.widgets.fields import Fields
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

_SETTLE_MS = 250


class PreviewPage(QWidget):
    ready = Signal(bool)
    """Whether the file can be imported with the choices as they now stand."""

    def __init__(self, workspace: Workspace, path: Path) -> None:
        super().__init__()
        self.path, self._workspace = path, workspace
        self.editor: LayoutEditor | None = None
        self._task: Task | None = None
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(self.refresh)

        self.summary = label(role="strong", wrap=True)
        self.remark = label(wrap=True)
        self.table = Table(_("Preview"), _columns())
        self.tabs = QTabWidget(documentMode=True)
        self.members = Table(_("Preview"), _member_columns())
        self._tables = QStackedWidget()
        self._tables.addWidget(self.table)
        self._tables.addWidget(self.members)
        self.house_style = HouseStyleNote(workspace.library)
        self.overview = Overview(self.house_style)
        self.tabs.addTab(self.overview, _("Preview"))
        self.tabs.addTab(self._tables, _("Row by row"))
        self.duplicates = Choice((str(key), _(text)) for key, text in DUPLICATE_CHOICES.items())
        homes = [(home.id, home.name) for home in collections(workspace.library)]
        self.collection = Choice([(None, _("Where each belongs")), *homes])
        self.encoding = Choice(_encodings(None))
        self.one_copy = QCheckBox(_("Add one copy to each new title that has none in the file"))
        self.choices = choices = Fields(3)
        choices.add("duplicates", _("If I already have it"), self.duplicates, 1)
        choices.add("collection", _("Put new titles in"), self.collection, 1)
        choices.add("encoding", _("If letters look wrong, read them as"), self.encoding, 1)
        below = holder(column(choices, self.one_copy, spacing=10))
        parts = (self.summary, self.remark, self.tabs, below)
        self.setLayout(column(*parts, spacing=10, grow=self.tabs))
        for choice in (self.duplicates, self.collection, self.encoding):
            choice.currentIndexChanged.connect(self._changed)
        # An editor needs the room, above all on an enlarged screen.
        self.tabs.currentChanged.connect(
            lambda tab: below.setVisible(self.tabs.widget(tab) is not self.editor)
        )
        self.overview.answered.connect(self._changed)
        self.house_style.changed.connect(self.refresh)
        self.one_copy.toggled.connect(self._changed)

    def options(self) -> ImportOptions:
        layout = self.editor.chosen_layout() if self.editor else None
        if isinstance(layout, Corrections):
            layout = replace(layout, answers=dict(self.overview.answers))
        return ImportOptions(
            reading=ReadOptions(self.encoding.value(), layout, self._workspace.today()),
            duplicates=Duplicates(self.duplicates.value()),
            collection_id=self.collection.value(),
            one_copy_each=self.one_copy.isChecked(),
        )

    def refresh(self) -> None:
        self.stop()
        self.ready.emit(False)
        self.summary.setText(_("Reading the file…"))
        try:
            work = partial(preview_file, self._workspace.library, self.path, self.options())
        except RefusedError as error:
            self._refused(error)
        else:
            self._task = run_task(self, work, self._show, self._refused)

    def stop(self) -> None:
        self._settle.stop()
        if self._task:
            self._task.abandon()
            self._task = None

    def _changed(self) -> None:
        self.stop()
        self.ready.emit(False)
        self._settle.start()

    def _show(self, preview: Preview) -> None:
        self._show_outcome(preview)
        self.encoding.set_options(_encodings(None if self.encoding.value() else preview.encoding))
        if self.editor is None and (make := LAYOUT_EDITORS.get(type(preview.layout))):
            self.editor = make(self._workspace, preview.layout)
            self.editor.changed.connect(self._changed)
            self.tabs.addTab(self.editor, self.editor.accessibleName())
            if preview.refusal or self.editor.wants_to_be_seen(bool(preview.notes)):
                self.tabs.setCurrentWidget(self.editor)
        elif self.editor and preview.layout:
            self.editor.show_layout(preview.layout)
        self.ready.emit(preview.counts[Outcome.FAILED] < len(preview.rows))
        if not preview.is_whole_file:
            # She can look, answer or import while the rest is counted.
            work = partial(
                preview_file, self._workspace.library, self.path, self.options(), whole=True
            )
            self._task = run_task(self, work, self._show_outcome, self._refused)

    def _show_outcome(self, preview: Preview) -> None:
        totals = preview.totals
        self._show_rows(preview.rows)
        self.house_style.show_style(preview.house_style)
        notes = list(preview.notes)
        if preview.is_whole_file:
            notes += [*totals.left_out, *_about_remarks(totals)]
        if totals.counts.total() > len(preview.rows):
            notes.append(_("“Row by row” shows the first {count}.").format(count=len(preview.rows)))
        self.overview.show_preview(preview.questions, notes, preview.records)
        outcome = totals.line if preview.is_whole_file else _("Counting the whole file…")
        self.summary.setText(f"{preview.format_label}. {outcome}")
        if preview.refusal or not preview.rows:
            self.summary.setText(_("This file cannot be imported as it is."))
            self._remark(preview.refusal or _("This file holds no records."), "error")
        else:
            is_lacking = preview.is_whole_file and totals.lacking
            self._remark(_about_lacking(totals) if is_lacking else "", "warning")

    def _show_rows(self, rows: list[PreviewRow]) -> None:
        of_members = any(row.member for row in rows) and not any(r.entry.record_id for r in rows)
        table = self.members if of_members else self.table
        table.set_rows(rows)
        has_remarks = any(row.entry.message for row in rows)
        table.setColumnHidden(table.model().columnCount() - 1, not has_remarks)
        self._tables.setCurrentWidget(table)
        self.choices.set_shown("collection", not of_members)
        new = [row for row in rows if row.entry.outcome == Outcome.ADDED and not row.member]
        self.one_copy.setVisible(self.one_copy.isChecked() or not all(row.copies for row in new))

    def _refused(self, error: Exception) -> None:
        if isinstance(error, CancelledError):
            return
        self._show_rows([])
        self.overview.show_preview([], [], [])
        self.house_style.show_style(None)
        self.summary.setText(_("This file cannot be imported as it is."))
        if not isinstance(error, RefusedError):
            raise error
        self._remark(str(error), "error")

    def _remark(self, text: str, role: str) -> None:
        self.remark.setText(text)
        set_role(self.remark, role)
        self.remark.setVisible(bool(text))


def _encodings(found: str | None) -> list[tuple[str | None, str]]:
    name = _(ENCODINGS.get(found, found)) if found else ""
    automatic = _("Automatic: {encoding}").format(encoding=name) if found else _("Automatic")
    return [(None, automatic), *((key, _(text)) for key, text in ENCODINGS.items())]


def _about_lacking(totals: Totals) -> str:
    message = ngettext(
        "{count} title lacks what a call number needs ({what}). Fill that in now, or later.",
        "{count} titles lack what a call number needs ({what}). Fill that in now, or later.",
        totals.lacking,
    )
    return message.format(count=totals.lacking, what=lacks_line(totals.lacks))


def _about_remarks(totals: Totals) -> list[str]:
    message = ngettext(
        "{count} comes in with a remark, which “Row by row” shows.",
        "{count} come in with a remark, which “Row by row” shows.",
        totals.remarked,
    )
    return [message.format(count=totals.remarked)] if totals.remarked else []


def _result_column() -> Column[PreviewRow]:
    return Column(
        _("Result"),
        lambda row: _(OUTCOME_NAMES[row.entry.outcome]),
        6,
        lambda row: outcome_tint(row.entry),
    )


def _member_columns() -> list[Column[PreviewRow]]:
    return [
        _result_column(),
        Column(_("Name"), lambda row: row.member.name if row.member else row.entry.place),
        Column(_("Member number"), lambda row: row.member and row.member.card, 14),
        Column(_("Department"), lambda row: row.member and row.member.programme, 26),
        Column(_("Phone"), lambda row: row.member and row.member.phone, 14),
        Column(_("Remarks"), lambda row: row.entry.message),
    ]


def _columns() -> list[Column[PreviewRow]]:
    return [
        _result_column(),
        Column(_("Title"), lambda row: row.entry.title or row.entry.place),
        Column(_("Author"), lambda row: row.author, 16),
        Column(_("Year"), lambda row: row.year, 4),
        Column(_("Copies"), lambda row: row.copies or None, 3),
        Column(
            _("Call number"),
            lambda row: (
                _("Needs {what}").format(what=lacks_line(row.lacks))
                if row.lacks
                else row.call_number
            ),
            20,
            lambda row: "warning" if row.lacks else "text",
        ),
        Column(_("Remarks"), lambda row: row.entry.message, 18),
    ]
