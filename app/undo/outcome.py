"""What an undo takes back, and what it keeps."""

from dataclasses import dataclass, field
from typing import NamedTuple

from app.common.i18n import _
from app.undo.operations import Operation


class Kept(NamedTuple):
    name: str
    """Of a title or a member."""
    code: str
    """The call number, barcode or member number."""
    reason: str


@dataclass
class Undone:
    operation: Operation
    titles_removed: int = 0
    copies_removed: int = 0
    """From titles that were there before."""
    restored_titles: set[int] = field(default_factory=set)
    members_removed: int = 0
    members_restored: int = 0
    members_kept: int = 0
    kept: list[Kept] = field(default_factory=list)

    def lines(self) -> list[str]:
        """They read the same before and after."""
        counts = (
            (_("Titles to the trash: {count}."), self.titles_removed),
            (_("Copies of other titles to the trash: {count}."), self.copies_removed),
            (_("Titles back as they were: {count}."), len(self.restored_titles)),
            (_("Members removed: {count}."), self.members_removed),
            (_("Members back as they were: {count}."), self.members_restored),
        )
        lines = [text.format(count=count) for text, count in counts if count]
        return lines or [_("No title, copy or member changes.")]

    @property
    def summary(self) -> str:
        kept = [_("Kept: {count}.").format(count=len(self.kept))] if self.kept else []
        done = _("Undone: {operation}.").format(operation=self.operation.name)
        return " ".join([done, *self.lines(), *kept])
