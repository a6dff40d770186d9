"""The import dialog's first page: choosing a file, or looking back at an earlier import."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.common.dates import show_moment
from app.common.i18n import _
from app.importing.past_imports import PastImport, past_imports
from app.ui.widgets.basics import STRETCH, button, card, column, label, row
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


class StartPage(QWidget):
    def __init__(
        self,
        workspace: Workspace,
        choose: Callable[[], object],
        look_at: Callable[[PastImport], object],
    ) -> None:
        super().__init__()
        self._look_at = look_at
        self.choose = button(_("Choose a file…"), choose, "primary", icon_name="import")
        self.actions_row = row(STRETCH, self.choose, STRETCH)
        kinds = _("Excel and CSV lists, and files from SLiMS, INLISLite, Koha or CDS/ISIS.")
        lines = (
            label(_("Drop a file here, or choose one"), "heading"),
            label(_("You will see what it holds before anything is changed."), wrap=True),
            label(kinds, "muted", wrap=True),
        )
        for line in lines:
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        target = card(column(STRETCH, *lines[:2], self.actions_row, lines[2], STRETCH, spacing=12))
        self.past: Table[PastImport] = Table(
            _("Earlier imports"),
            [
                Column(_("When"), lambda past: show_moment(past.at), 17),
                Column(_("File"), lambda past: past.file_name),
                Column(_("Result"), lambda past: past.summary),
            ],
        )
        self.look = button(_("See it, or undo it…"), self._look)
        layout = column(target, spacing=10, grow=target)
        if earlier := past_imports(workspace.library):
            layout.addLayout(row(label(_("Earlier imports"), "strong"), STRETCH, self.look))
            layout.addWidget(self.past, 1)
            self.past.set_rows(earlier)
            self.past.selectRow(0)
        self.setLayout(layout)
        self.past.opened.connect(self._look)
        self.setFocusProxy(self.choose)

    def _look(self) -> None:
        if chosen := self.past.current():
            self._look_at(chosen)
