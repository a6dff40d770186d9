"""What the editor asks of its tabs."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.catalogue.copies import NewCopy
from app.catalogue.draft import Draft
from app.common.errors import RefusedError
from app.marc.record import Record
from app.ui.editor.number_panel import NumberPanel
from app.ui.widgets.empty_state import NextStep
from app.ui.workspace import Workspace


class RecordView(QWidget):
    """Another way of editing the record that the form shows."""

    edited = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace

    def set_record(self, record: Record) -> None:
        raise NotImplementedError

    def record(self) -> Record:
        """With nothing edited, exactly the record that was set."""
        raise NotImplementedError


class SavedRecordTab(QWidget):
    """A tab about a saved record, such as its copies. What it changes is saved at once."""

    record_changed = Signal()
    """It has changed the stored MARC record itself, so the editor must load it again."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.library = workspace.library

    def show_record(self, record_id: int) -> None:
        raise NotImplementedError


class RecordForm(QWidget):
    """A simple form. It lays out `number` beside its fields, and emits `edited` at a change."""

    edited = Signal()
    save_requested = Signal()
    class_is_typed = False
    """She types the class herself, so changing it on a saved record is asking for a new number."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.library = workspace.library
        self.known_different: set[int] = set()
        """Records that she has already said this one is not a copy of."""
        self.number = NumberPanel(workspace, self)
        self.number.edited.connect(self.edited)
        self.edited.connect(self.number.follow_soon)

    def blank(self, like: Draft | None) -> Draft:
        """A new record; `like` is the one saved just before, for what carries over."""
        raise NotImplementedError

    def fill(self, draft: Draft) -> None:
        raise NotImplementedError

    def described(self) -> Draft:
        """The filled draft with what was edited since, the call number aside. It never refuses."""
        raise NotImplementedError

    def class_number(self, draft: Draft) -> str:
        """What stands before the mark. Refuses, naming the field, if something is missing."""
        raise NotImplementedError

    def check(self, draft: Draft) -> None:
        """Refuse, naming the field, what must not be saved."""
        raise NotImplementedError

    def show_error(self, error: RefusedError) -> None:
        raise NotImplementedError

    def new_copies(self) -> list[NewCopy]:
        """The copies that come with a new record."""
        raise NotImplementedError

    def extras(self) -> dict[str, Any]:
        """What is typed but is not part of the record, as JSON values."""
        raise NotImplementedError

    def set_extras(self, extras: dict[str, Any]) -> None:
        """An empty dictionary clears them."""
        raise NotImplementedError

    def refresh_lists(self) -> None:
        """Read the drop-down lists from the library again."""

    def file_under(self, word: str) -> None:
        """She has pointed at a word of the author's name. A form that shows headings turns it."""

    def chosen_word(self, draft: Draft) -> str:
        """The word that she has put first in the author's heading, in the form's own way."""
        return ""

    def may_stay_unnumbered(self, draft: Draft) -> bool:
        return False

    def handle_scan(self, code: str) -> bool:
        """Return True if the scan was meant for the form, as an ISBN is."""
        return False

    def after_save(self, record_id: int) -> None:
        """Store whatever the form keeps beside the record, in the save's own transaction."""

    def saved_notice(self, record_id: int) -> tuple[str, NextStep] | None:
        """What to say after saving a new record that has no copies."""
        return None

    def set_draft(self, draft: Draft) -> None:
        was_blocked = self.blockSignals(True)
        with self.library.reading():
            self.fill(draft)
            self.number.show_draft(draft)
        self.blockSignals(was_blocked)

    def draft(self) -> Draft:
        with self.library.reading():
            return self.number.numbered(self.described())
