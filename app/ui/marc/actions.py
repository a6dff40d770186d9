"""The MARC entries of the Catalogue's More menu."""

from PySide6.QtWidgets import QWidget

from app.catalogue.worksheets import worksheet_draft
from app.ui.catalogue.actions import Chosen
from app.ui.marc.replace_dialog import ReplaceDialog
from app.ui.marc.view import MarcView
from app.ui.marc.worksheet_dialog import WorksheetDialog
from app.ui.workspace import Workspace


def new_from_worksheet(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    dialog = WorksheetDialog(parent)
    if not dialog.run():
        return
    worksheet = dialog.worksheet()
    draft = worksheet_draft(workspace.library, worksheet, workspace.today())
    workspace.go("catalogue", draft=draft, tab=MarcView, heading=str(worksheet.label))
    for view in parent.window().findChildren(MarcView):
        if view.isVisible():
            view.offer(worksheet.blanks)


def find_and_replace(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    ReplaceDialog(parent, workspace, chosen).run()
