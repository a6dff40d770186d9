"""What a format's own tab in the import dialog is."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget


class LayoutEditor(QWidget):
    """Its accessible name is the title of its tab."""

    changed = Signal()
    """The preview is then made again."""

    def chosen_layout(self) -> object:
        """Passed to the format as `ReadOptions.layout`. Refuses if it is unfinished."""
        raise NotImplementedError

    def show_layout(self, layout: object) -> None:
        """Called with `Reading.layout` each time that the preview has been made again."""

    def wants_to_be_seen(self, has_notes: bool) -> bool:
        """Whether the dialog opens on this tab."""
        return has_notes
