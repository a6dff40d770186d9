"""Export, as the Catalogue's menu calls it."""

from PySide6.QtWidgets import QWidget

from app.ui.catalogue.actions import Chosen
from app.ui.exporting.export_dialog import ExportDialog
from app.ui.workspace import Workspace


def export_records(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    ExportDialog(parent, workspace, found=chosen.shown, selected=chosen.selected).run()
