"""Getting files from her: dropped on a form, or chosen in a dialog."""

import contextlib
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QStandardPaths, Qt, Signal
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog, QWidget

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.pc_settings import read_section, write_section

_SECTION = "thesis-pdf"


class FileDrop(QObject):
    dropped = Signal(list)

    def __init__(self, target: QWidget) -> None:
        super().__init__(target)
        self._target = target
        target.setAcceptDrops(True)
        target.installEventFilter(self)
        self.cover_fields()

    def cover_fields(self) -> None:
        """A text field would take a file dropped on it as its name. Call it when one is added."""
        for child in self._target.findChildren(QWidget):
            child.setAcceptDrops(False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            # Never as a move, after which the file manager would delete the file.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            if event.type() == QEvent.Type.Drop:
                self.dropped.emit(paths)
        return bool(paths)


def choose_files(parent: QWidget) -> list[Path]:
    from app.assist.thesis_pdf.thesis_file import SUFFIXES

    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in SUFFIXES)
    filters = f"{_('PDFs and photos')} ({patterns});;{_('All files')} (*)"
    names, _filter = QFileDialog.getOpenFileNames(parent, _("Choose a thesis"), _folder(), filters)
    return _remembered(names)


def choose_folder(parent: QWidget) -> list[Path]:
    name = QFileDialog.getExistingDirectory(parent, _("Choose a folder of theses"), _folder())
    return _remembered([name] if name else [])


def _folder() -> str:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return str(read_section(_SECTION).get("folder", documents))


def _remembered(names: list[str]) -> list[Path]:
    if names:
        with contextlib.suppress(RefusedError, OSError):
            write_section(_SECTION, {"folder": str(Path(names[0]).parent)})
    return [Path(name) for name in names]
