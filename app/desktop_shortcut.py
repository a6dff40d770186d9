"""Putting Panggil on the desktop and in the system's list of programs."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import platformdirs

from app.common.errors import RefusedError
from app.common.file_names import safe_file_name
from app.common.files import replacing
from app.common.i18n import _
from app.common.paths import bundled, default_library, resource

_START_INSTALLED = "from app.launch import main; raise SystemExit(main())"


def make_shortcuts(library: Path | None) -> list[Path]:
    """Shortcuts that open `library`, or the usual one. Earlier ones are replaced."""
    name, command = "Panggil", window_command()
    if library is not None and library.resolve() != default_library().resolve():
        name = safe_file_name(f"Panggil - {library.stem}")
        command += ["--library", str(library.resolve())]
    if sys.platform == "win32":
        return _windows_links(name, command)
    return _desktop_entries(name, command)


def window_command() -> list[str]:
    """What opens the window of this very Panggil: a built folder, a checkout or a pip install."""
    # Never resolved: a virtual environment's python is a link to one that lacks our packages.
    program, is_built = Path(sys.executable), getattr(sys, "frozen", False)
    if sys.platform == "win32":
        program = program.with_name("Panggil.exe" if is_built else "pythonw.exe")
    if is_built:
        return [str(program)]
    if bundled("main.py").is_file():
        return [str(program), str(bundled("main.py"))]
    return [str(program), "-P", "-c", _START_INSTALLED]


def _desktop_entries(name: str, command: list[str]) -> list[Path]:
    values = {
        "Type": "Application",
        "Name": name,
        "Comment": _("Catalogue, label and lend"),
        "Exec": " ".join(map(_exec_argument, command)),
        "Icon": str(resource("icons", "panggil.png")),
        "Categories": "Office;Database;",
        "StartupWMClass": "Panggil",
    }
    escapes = str.maketrans({"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"})
    lines = (f"{key}={value.translate(escapes)}\n" for key, value in values.items())
    entry = os.fsencode("".join(["[Desktop Entry]\n", *lines]))
    menu, desktop = platformdirs.user_data_path() / "applications", platformdirs.user_desktop_path()
    with suppress(OSError):
        menu.mkdir(parents=True, exist_ok=True)
    # A system without a desktop folder names the home folder in its place.
    folders = [desktop, menu] if desktop.is_dir() and desktop != Path.home() else [menu]
    paths = [folder / f"{name.lower().replace(' ', '')}.desktop" for folder in folders]
    for path in paths:
        with replacing(path) as file:
            file.write(entry)
        _allow_launching(path)
    return paths


def _exec_argument(text: str) -> str:
    """Quoted as the Desktop Entry Specification asks, which is not as a shell would."""
    return '"' + re.sub(r'["`$\\]', r"\\\g<0>", text).replace("%", "%%") + '"'


def _allow_launching(path: Path) -> None:
    """Where this fails, the desktop asks her once whether to trust the shortcut."""
    with suppress(OSError, subprocess.SubprocessError):
        path.chmod(0o755)
        if gio := shutil.which("gio"):
            mark = [gio, "set", str(path), "metadata::trusted", "true"]
            subprocess.run(mark, capture_output=True, timeout=3)


def _windows_links(name: str, command: list[str]) -> list[Path]:
    import pythoncom  # type: ignore[import-untyped]
    from win32com.shell import shell, shellcon  # type: ignore[import-untyped]

    try:
        # Asked of the shell, because OneDrive moves the desktop.
        places = (shellcon.CSIDL_DESKTOPDIRECTORY, shellcon.CSIDL_PROGRAMS)
        paths = [Path(shell.SHGetFolderPath(0, place, None, 0), f"{name}.lnk") for place in places]
        link = pythoncom.CoCreateInstance(
            shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC_SERVER, shell.IID_IShellLink
        )
        link.SetPath(command[0])
        link.SetArguments(subprocess.list2cmdline(command[1:]))
        link.SetWorkingDirectory(str(Path.home()))
        link.SetDescription(_("Catalogue, label and lend"))
        link.SetIconLocation(str(resource("icons", "panggil.ico")), 0)
        for path in paths:
            link.QueryInterface(pythoncom.IID_IPersistFile).Save(str(path), 0)
    except pythoncom.com_error as error:
        message = _("{file} could not be written: {reason}.")
        raise RefusedError(message.format(file=f"{name}.lnk", reason=error.strerror)) from error
    return paths
