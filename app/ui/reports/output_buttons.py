"""The buttons that print a report or save it as a file."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMenu, QWidget

from app.common.i18n import N_, _
from app.common.progress import Progress
from app.printing.paper.page import Document
from app.reports.made_report import run_report
from app.reports.output import save_report
from app.reports.table import Period, Report
from app.ui.tasks import run_with_progress
from app.ui.widgets.basics import button, row
from app.ui.workspace import Workspace

_KINDS = {"pdf": N_("PDF document"), "xlsx": N_("Excel workbook"), "csv": N_("CSV file")}


class OutputButtons(QWidget):
    def __init__(self, workspace: Workspace, chosen: Callable[[], tuple[Report, Period]]) -> None:
        super().__init__()
        self._workspace, self._chosen = workspace, chosen
        self.menu = QMenu(self)
        for kind, title in _KINDS.items():
            self.menu.addAction(f"{_(title)} (.{kind})…", partial(self._save, kind))
        self.save = button(_("Save as"), icon_name="export")
        self.save.setProperty("hasMenu", True)
        self.save.setMenu(self.menu)
        self.print = button(_("Print…"), self._print, icon_name="print")
        self.setLayout(row(self.save, self.print))

    def _print(self) -> None:
        from app.reports.paper import document_of
        from app.ui.paper.preview import preview

        library, (report, period) = self._workspace.library, self._chosen()

        def make(progress: Progress) -> Document:
            with library.reading():
                return document_of(run_report(library, report, period), progress)

        preview(self.window(), self._workspace, _(report.title), make)

    def _save(self, kind: str) -> None:
        from app.ui.widgets.file_chooser import file_to_save

        library, (report, period) = self._workspace.library, self._chosen()
        stem = f"{_(report.title)} {period.last or period.today}"
        if not (path := file_to_save(self.window(), stem, _(_KINDS[kind]), f".{kind}")):
            return

        def save(progress: Progress) -> None:
            with library.reading():
                save_report(library, run_report(library, report, period), path, kind, progress)

        def done(_nothing: None) -> None:
            show = _("Open the file"), lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path))
            self._workspace.notify(_("Saved as {file}.").format(file=path.name), "good", show)

        run_with_progress(self.window(), _("Saving the report"), save, done)
