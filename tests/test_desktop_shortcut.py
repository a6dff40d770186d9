import configparser
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import pytest

from app import desktop_shortcut
from app.common.errors import RefusedError

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="desktop entries are Linux's")


@pytest.fixture
def user(tmp_path, monkeypatch):
    (tmp_path / "Desktop").mkdir()
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_DESKTOP_DIR", "DBUS_SESSION_BUS_ADDRESS"):
        monkeypatch.delenv(name, raising=False)
    return tmp_path


@on_linux
def test_the_command_writes_to_the_desktop_and_the_menu(panggil, user):
    made = [user / "Desktop/panggil.desktop", user / ".local/share/applications/panggil.desktop"]
    for _again in range(2):
        assert panggil("shortcut", "--json").json == list(map(str, made))
    entry = configparser.ConfigParser()
    entry.read(made[0], encoding="utf-8")
    assert Path(entry["Desktop Entry"]["Icon"]).is_file()
    assert entry["Desktop Entry"]["Exec"].endswith('main.py"')
    assert made[0].stat().st_mode & 0o100


@on_linux
def test_without_a_desktop_it_goes_in_the_menu(panggil, user):
    (user / "Desktop").rmdir()
    assert [Path(made).parent.name for made in panggil("shortcut", "--json").json] == [
        "applications"
    ]


@on_linux
@pytest.mark.skipif(not shutil.which("gio"), reason="GLib's gio is not installed")
def test_a_real_launcher_passes_an_awkward_path_whole(user, monkeypatch):
    heard = user / "heard.json"
    script = f"import json, sys; open({str(heard)!r}, 'w').write(json.dumps(sys.argv[1:]))"
    monkeypatch.setattr(desktop_shortcut, "window_command", lambda: [sys.executable, "-c", script])
    library = user / 'Siti\'s "100%f" $HOME `x` \\ جاوي' / "tesis lama.panggil"
    made = desktop_shortcut.make_shortcuts(library)
    assert made[0].name == "panggil-tesislama.desktop"
    subprocess.run(["gio", "launch", made[0]], check=True, capture_output=True)
    while not (heard.exists() and heard.read_bytes()):
        time.sleep(0.05)
    assert json.loads(heard.read_bytes()) == ["--library", str(library)]


@on_linux
@pytest.mark.parametrize("is_checkout", [True, False])
def test_its_command_starts_panggil_from_anywhere(is_checkout, tmp_path, monkeypatch):
    if not is_checkout:
        monkeypatch.setenv("PYTHONPATH", str(desktop_shortcut.bundled()))
        monkeypatch.setattr(desktop_shortcut, "bundled", tmp_path.joinpath)
    (tmp_path / "app.py").write_bytes(b"raise SystemExit('the wrong app')")
    command = [*desktop_shortcut.window_command(), "cutter", "--scheme", "malay", "Usman"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).stdout == b"O84\n"


@pytest.fixture
def shell_link(tmp_path, monkeypatch):
    """A stand-in for pywin32: it shows what is asked of Windows, not what Windows does."""
    com = mock.Mock(com_error=type("com_error", (OSError,), {}))
    modules = mock.Mock()
    modules.shell.SHGetFolderPath.side_effect = [str(tmp_path / "desk"), str(tmp_path / "menu")]
    for name, module in {"pythoncom": com, "win32com": modules, "win32com.shell": modules}.items():
        monkeypatch.setitem(sys.modules, name, module)
    system = mock.Mock(platform="win32", frozen=False, executable=str(tmp_path / "python.exe"))
    monkeypatch.setattr(desktop_shortcut, "sys", system)
    return com.CoCreateInstance.return_value


@pytest.mark.parametrize(("frozen", "program"), [(False, "pythonw.exe"), (True, "Panggil.exe")])
def test_a_windows_link_opens_no_console(shell_link, tmp_path, frozen, program):
    desktop_shortcut.sys.frozen = frozen
    library = tmp_path / "old theses.panggil"
    made = desktop_shortcut.make_shortcuts(library)
    assert made == [tmp_path / place / "Panggil - old theses.lnk" for place in ("desk", "menu")]
    assert shell_link.QueryInterface().Save.call_args_list == [((str(p), 0),) for p in made]
    shell_link.SetPath.assert_called_once_with(str(tmp_path / program))
    assert shell_link.SetArguments.call_args.args[0].endswith(f'--library "{library}"')
    assert Path(shell_link.SetIconLocation.call_args.args[0]).is_file()


def test_a_refusal_by_windows_is_explained(shell_link):
    denied = sys.modules["pythoncom"].com_error(5, "Access is denied")
    shell_link.QueryInterface().Save.side_effect = denied
    with pytest.raises(RefusedError, match=r"Panggil\.lnk could not be written: Access is denied"):
        desktop_shortcut.make_shortcuts(None)
