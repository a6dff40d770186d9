"""The world outside the window, stood in for: no network, printer, program or folder of hers."""

import contextlib
import errno
import importlib
import itertools
import os
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from PySide6 import QtPrintSupport
from PySide6.QtCore import QStandardPaths
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QFileDialog

_FOLDER_VARIABLES = (
    *("PANGGIL_HOME", "HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "TMPDIR", "TEMP", "TMP"),
    *("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"),
)
_REACHING_OUT = frozenset(
    {
        *("socket.connect", "socket.bind", "socket.sendto", "socket.getaddrinfo"),
        *("socket.gethostbyname", "socket.gethostbyaddr", "subprocess.Popen", "os.system"),
        *("os.exec", "os.spawn", "os.posix_spawn", "os.startfile"),
    }
)
_PATH_ARGUMENTS = {"os.mkdir": 1, "os.remove": 1, "os.rmdir": 1, "os.rename": 2, "os.link": 2}
_WRITING = os.O_WRONLY | os.O_RDWR
# Invented, for her to import.
_LISTS = {
    "books.csv": "Title,Author,Year,DDC\nTanah,Ali Rekaan,2001,551\nPadi,Siti Rekaan,,633\n",
    "members.csv": "Name,Member number,Phone\nAminah Rekaan,R0001,\nBudi Rekaan,R0002,\n",
}


class _NoPrinter:
    """Merely making a QPrinter asks the system about its printers."""

    PrinterMode = QtPrintSupport.QPrinter.PrinterMode
    PrintDialogOption = QtPrintSupport.QPrintDialog.PrintDialogOption

    def __init__(self, *arguments: object) -> None:
        pass

    def exec(self) -> QDialog.DialogCode:
        return QDialog.DialogCode.Rejected

    def __getattr__(self, name: str) -> object:
        return lambda *arguments: None


def unplug() -> None:
    """What goes out through Qt or a driver. Call it before the window's modules are imported."""
    QtPrintSupport.QPrinter = QtPrintSupport.QPrintDialog = _NoPrinter
    QDesktopServices.openUrl = lambda address: True
    for key, transport in importlib.import_module("app.printing.transports").TRANSPORTS.items():
        if key != "file":
            transport.find, transport.connect = list, _to_nowhere
    importlib.import_module("app.ui.settings.shortcut_button").make_shortcuts = lambda file: []
    importlib.import_module("app.ui.sound").play = lambda tone: None


def _to_nowhere(address: str) -> object:
    from app.printing.transports.base import FileConnection

    @contextlib.contextmanager
    def connection():
        with tempfile.TemporaryFile() as job:
            yield FileConnection(job)

    return connection()


def move_into(folder: Path) -> None:
    """Make `folder` her whole PC."""
    os.environ.update(dict.fromkeys(_FOLDER_VARIABLES, str(folder)))
    os.chdir(folder)
    tempfile.tempdir = str(folder)
    documents = folder / "Documents"
    (documents / "Stick").mkdir(parents=True, exist_ok=True)
    for name, text in _LISTS.items():
        (documents / name).write_text(text, encoding="utf-8")
    QStandardPaths.writableLocation = lambda kind: str(documents)
    turns = itertools.count()

    def any_file(*arguments: object) -> tuple[str, str]:
        """Each in turn, of the right kind or not, among them what she has saved."""
        files = sorted(path for path in documents.iterdir() if path.is_file())
        return str(files[next(turns) % len(files)]), ""

    def as_offered(parent: object, title: str, offered: str, *more: object, **options: object):
        return str(documents / (Path(offered).name or "unnamed")), ""

    QFileDialog.getOpenFileName = any_file
    QFileDialog.getOpenFileNames = lambda *arguments: ([any_file()[0]], "")
    QFileDialog.getSaveFileName = as_offered
    QFileDialog.getExistingDirectory = lambda *arguments: str(documents / "Stick")


def fence_in(folder: Path) -> None:
    """For the rest of this process Python is offline, starts nothing, and writes only here."""
    sys.dont_write_bytecode = True

    def refuse_outside(*paths: object) -> None:
        for path in (os.fsdecode(path) for path in paths if not isinstance(path, int)):
            if path.startswith("file:"):
                path = url2pathname(urlsplit(path).path)
            if path != os.devnull and not Path(path).resolve().is_relative_to(folder):
                raise PermissionError(errno.EACCES, "Outside the careless user's folder", path)

    def audit(event: str, arguments: tuple) -> None:
        if event in _REACHING_OUT:
            raise OSError(errno.ENETUNREACH, "The careless user's PC reaches nothing")
        if event in _PATH_ARGUMENTS:
            refuse_outside(*arguments[: _PATH_ARGUMENTS[event]])
        elif event == "sqlite3.connect" or (event == "open" and arguments[2] & _WRITING):
            refuse_outside(arguments[0])

    sys.addaudithook(audit)
