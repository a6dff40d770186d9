"""Labels that go to a file: where it is kept, and opening it."""

from pathlib import Path

from PySide6.QtCore import QStandardPaths, QUrl
from PySide6.QtGui import QDesktopServices

from app.printing.profile import PICTURE, SHEETS, Profile


def is_document(profile: Profile) -> bool:
    return profile.transport == "file" and profile.language in (SHEETS, PICTURE)


def usual_file(language: str) -> str:
    folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    suffix = language if language in (SHEETS, PICTURE) else "prn"
    return str((Path(folder) if Path(folder).is_dir() else Path.home()) / f"labels.{suffix}")


def whole_path(profile: Profile) -> str:
    """A bare name goes in Documents, and a PDF or PNG gets the ending that lets it open."""
    usual = Path(usual_file(profile.language))
    file = usual.parent / Path(profile.address).expanduser()
    return str(file.with_suffix(usual.suffix) if is_document(profile) and file.name else file)


def open_file(profile: Profile) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(Path(profile.address).expanduser().resolve()))
