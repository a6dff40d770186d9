"""Importing, pasting rows and saving a blank list, as the Catalogue's menu calls them."""

from PySide6.QtWidgets import QWidget

from app.importing.past_imports import past_imports
from app.ui.catalogue.actions import Chosen
from app.ui.importing.import_dialog import ImportDialog
from app.ui.importing.sheet_template import ask_and_save_template
from app.ui.workspace import Workspace


def import_file(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    ImportDialog(parent, workspace).run()


def earlier_imports(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    """The first page lists them; with only one, go straight to its account."""
    dialog = ImportDialog(parent, workspace)
    earlier = past_imports(workspace.library)
    if len(earlier) == 1:
        dialog.show_account(earlier[0])
    dialog.run()


def paste_rows(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    dialog = ImportDialog(parent, workspace)
    dialog.paste()
    dialog.run()


def save_template(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    if said := ask_and_save_template(parent, workspace):
        workspace.notify(said)
