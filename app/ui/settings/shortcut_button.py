"""The button that puts Panggil on the desktop."""

from PySide6.QtWidgets import QPushButton

from app.common.i18n import _
from app.desktop_shortcut import make_shortcuts
from app.ui.widgets.basics import button
from app.ui.workspace import Workspace


def shortcut_button(workspace: Workspace) -> QPushButton:
    def make() -> None:
        make_shortcuts(None if workspace.is_sample else workspace.library.path)
        workspace.notify(_("The shortcut is made. Panggil is also in the list of programs."))

    return button(_("Put Panggil on the desktop"), make, icon_name="add")
