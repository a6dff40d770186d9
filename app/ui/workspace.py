"""What the window gives each screen."""

from collections.abc import Callable
from datetime import date
from typing import Any, Literal

from PySide6.QtCore import QObject, Signal

from app.common.i18n import _
from app.models.library import Library
from app.ui.widgets.empty_state import NextStep

Tone = Literal["good", "warning", "error"]


class Workspace(QObject):
    changed = Signal()
    """Emit it after writing to the library; the screen on show then refreshes."""
    reopen_requested = Signal()
    """The window must be built anew, as after a change of language."""
    notice_given = Signal(str, str, object)
    screen_requested = Signal(str, object)

    def __init__(
        self, library: Library, *, today: Callable[[], date] = date.today, is_sample: bool = False
    ) -> None:
        super().__init__()
        self.library = library
        self.today = today
        self.is_sample = is_sample

    def notify(
        self,
        text: str,
        tone: Tone = "good",
        next_step: NextStep | None = None,
        *,
        undo: Callable[[], object] | None = None,
    ) -> None:
        """A message at the foot of the window. Its buttons last until the next change."""
        steps = [*filter(None, [next_step]), (_("Undo"), undo)] if undo else next_step
        self.notice_given.emit(text, tone, steps)

    def go(self, screen: str, **request: Any) -> None:
        """Show a screen of `app.ui.screens`. A request is passed to its `receive`."""
        self.screen_requested.emit(screen, request)

    def open_record(self, record_id: int) -> None:
        self.go("catalogue", record_id=record_id)
