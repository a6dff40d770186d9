"""Asking for a file, starting in the folder that was used last."""

import contextlib
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from app.common.errors import RefusedError
from app.common.file_names import safe_file_name
from app.common.i18n import _
from app.common.pc_settings import read_section, write_section
from app.importing.step1_read.format_list import IMPORT_FORMATS


def file_to_import(parent: QWidget) -> Path | None:
    suffixes = [suffix for kind in IMPORT_FORMATS for suffix in kind.suffixes]
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in dict.fromkeys(suffixes))
    filters = f"{_('Library records')} ({patterns});;{_('All files')} (*)"
    name, _filter = QFileDialog.getOpenFileName(parent, _("Import"), str(_folder()), filters)
    return _remembered(Path(name)) if name else None


def file_to_save(parent: QWidget, stem: str, kind: str, suffix: str) -> Path | None:
    suggested = str(_folder() / f"{safe_file_name(stem)}{suffix}")
    name, _filter = QFileDialog.getSaveFileName(parent, _("Save"), suggested, f"{kind} (*{suffix})")
    if not name:
        return None
    path = Path(name)
    # The chooser asked about replacing the name as typed, not the name with its ending.
    if not path.suffix and not path.with_suffix(suffix).exists():
        path = path.with_suffix(suffix)
    return _remembered(path)


def _folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return Path(str(read_section("exchange").get("folder", documents)))


def _remembered(path: Path) -> Path:
    with contextlib.suppress(RefusedError, OSError):
        write_section("exchange", {"folder": str(path.parent)})
    return path
