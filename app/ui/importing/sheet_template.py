"""Saving a blank spreadsheet."""

from PySide6.QtWidgets import QWidget

from app.common.i18n import _
from app.exporting.blank_workbook import save_template
from app.ui.widgets.file_chooser import file_to_save
from app.ui.workspace import Workspace


def ask_and_save_template(parent: QWidget, workspace: Workspace) -> str:
    """What to tell her; empty if she cancelled."""
    path = file_to_save(parent, _("Library list"), _("Excel workbook"), ".xlsx")
    if path is None:
        return ""
    save_template(path)
    return _("{file} is saved. Fill it in with Excel, then import it.").format(file=path.name)
