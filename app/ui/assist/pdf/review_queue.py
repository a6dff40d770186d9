"""Theses from a folder of PDFs: a queue that passes through the thesis form, one at a time."""

from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from app.catalogue.theses import new_thesis
from app.common.i18n import _, ngettext
from app.ui.assist.pdf.file_drop import choose_folder
from app.ui.catalogue.actions import Chosen
from app.ui.widgets.basics import button, label, row, shortcut
from app.ui.widgets.dialogs import tell
from app.ui.workspace import Workspace

TO_REVIEW = "pdfs_to_review"
"""The key in the thesis form's extras that starts a queue."""
_MOST_NAMED = 15


def review_folder(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    if folders := choose_folder(parent):
        draft = new_thesis(workspace.library, workspace.today())
        workspace.go("catalogue", draft=draft, extras={TO_REVIEW: [str(f) for f in folders]})


class ReviewQueue(QFrame):
    """The bar above the form. It shows only while a queue lasts."""

    accepted = Signal()
    skipped = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._paths: list[Path] = []
        self._left_out: list[Path] = []
        self._position = 0
        self.place, self._name = label(role="strong"), label(role="muted")
        self._name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.stop_button = button(_("Stop"), self.stop, "quiet")
        self.skip = button(_("Skip (F7)"), self.skipped.emit)
        self.accept = button(_("Accept (F9)"), self.accepted.emit, "primary", icon_name="check")
        self.accept.installEventFilter(self)
        for key, target in (("F7", self.skip), ("F9", self.accept)):
            shortcut(self, key, target.click).setAutoRepeat(False)
        parts = (self.place, self._name, self.stop_button, self.skip, self.accept)
        layout = row(*parts, grow=self._name)
        layout.setContentsMargins(16, 6, 6, 6)
        self.setLayout(layout)
        self.hide()

    @property
    def current(self) -> Path | None:
        return self._paths[self._position] if self._position < len(self._paths) else None

    def start(self, paths: list[Path]) -> None:
        self._paths, self._position, self._left_out = paths, 0, []
        self._follow()

    def stop(self) -> None:
        self.start([])

    def advance(self, *, skipping: bool) -> None:
        if skipping and self.current:
            self._left_out.append(self.current)
        self._position += 1
        self._follow()

    def summary(self) -> str:
        count = len(self._paths) - len(self._left_out)
        text = ngettext(
            "That was the last PDF. {count} thesis was saved.",
            "That was the last PDF. {count} theses were saved.",
            count,
        )
        return text.format(count=count)

    def tell_left_out(self) -> None:
        more = ["…"] if len(self._left_out) > _MOST_NAMED else []
        names = [path.name for path in self._left_out[:_MOST_NAMED]]
        tell(self.window(), _("Files that were skipped"), "\n".join(names + more))

    @property
    def has_left_out(self) -> bool:
        return bool(self._left_out)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A key held down must not accept theses that she has not seen."""
        return isinstance(event, QKeyEvent) and event.isAutoRepeat()

    def _follow(self) -> None:
        self.setVisible(self.current is not None)
        if self.current:
            text = _("Thesis {number} of {count}")
            self.place.setText(text.format(number=self._position + 1, count=len(self._paths)))
            self._name.setText(self.current.name)
