"""What every screen of the side bar is."""

from typing import Any

from PySide6.QtWidgets import QWidget

from app.ui.widgets.basics import STRETCH, Item, column, label, row
from app.ui.workspace import Workspace

MARGINS = (24, 14, 24, 4)
"""The room that is kept for a notice serves as the margin at the foot."""


class Screen(QWidget):
    """Built when first shown and then kept, so that what was typed survives a visit elsewhere.

    Its focus proxy gets the focus each time it is shown.
    """

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.library = workspace.library

    def lay_out(self, title: str, actions: list[QWidget], *body: Item, grow: Item = None) -> None:
        """The title, with the screen's main buttons opposite it, above the body."""
        header = row(label(title, "title"), STRETCH, *actions)
        layout = column(header, *body, spacing=12, grow=grow)
        layout.setContentsMargins(*MARGINS)
        self.setLayout(layout)

    def refresh(self) -> None:
        """Read the library again: the screen is being shown, or something has changed."""

    def receive(self, **request: Any) -> None:
        """Act on the arguments of `Workspace.go`, after `refresh`."""

    def go_home(self, *, insist: bool) -> None:
        """She chose this screen in the side bar; with `insist`, while it was on show already."""

    def start_new(self) -> None:
        """Ctrl+N."""
        self.workspace.go("catalogue", new="")

    def handle_scan(self, code: str) -> bool:
        """Return True if this screen has dealt with the scan; if not, the loan desk gets it."""
        return False

    def may_close(self) -> bool:
        """The window is closing. Ask about anything that would be lost."""
        return True
