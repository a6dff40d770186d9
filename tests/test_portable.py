"""What can be checked of Windows without Windows. `mypy --platform win32` covers missing calls."""

import ast
import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from app.common import files
from app.common.errors import RefusedError
from app.common.file_names import safe_file_name
from tests.support.windows_rules import ILLEGAL_NAME, windows_rules  # noqa: F401

ROOT = Path(__file__).resolve().parent.parent
SOURCES = [file for folder in ("app", "migrations") for file in (ROOT / folder).rglob("*.py")]
# Each of these is reached only on Linux.
MAY_NAME_POSIX_PATHS = {"app/printing/transports/device.py", "app/models/unsafe_places.py"}


def faults_of_call(call):
    name = ast.unparse(call.func).rpartition(".")[2]
    named = {keyword.arg for keyword in call.keywords}
    first = getattr(call.args[0], "value", None) if call.args else None
    opens_text = name == "open" and isinstance(first, str) and re.fullmatch(r"[rwax]\+?", first)
    is_text = opens_text or name in ("read_text", "write_text", "TextIOWrapper") or "text" in named
    is_io = name in ("open", "read_text", "write_text", "TextIOWrapper", "run", "Popen")
    if is_io and is_text and "encoding" not in named:
        yield "the default encoding"
    if (name == "write_text" or (opens_text and first[0] in "wx")) and "newline" not in named:
        yield "the default line ending"
    if name == "TemporaryDirectory" and "ignore_cleanup_errors" not in named:
        yield "a temporary folder that fails while a virus scanner holds one of its files"
    if name == "NamedTemporaryFile":
        yield "a file that Windows cannot open twice"


def faults_of_text(text, file):
    if re.search(r"%[-_^][dmHIMSjy]\b|%[ekls]\b.*%[YmdHM]|%[YmdHM].*%[ekls]\b", text):
        yield "a strftime flag that Windows lacks"
    is_posix = re.match(r"/(tmp|home|usr|etc|var|dev|proc|mnt|media)\b|~/", text)
    if is_posix and file not in MAY_NAME_POSIX_PATHS:
        yield "a POSIX path"


def faults_in(source, file):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call):
            yield from (f"{file}:{node.lineno}: {fault}" for fault in faults_of_call(node))
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield from (f"{file}:{node.lineno}: {one}" for one in faults_of_text(node.value, file))


def test_the_source_assumes_nothing_of_posix():
    named = {file.relative_to(ROOT).as_posix(): file for file in SOURCES}
    found = [fault for name, file in named.items() for fault in faults_in(file.read_bytes(), name)]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    "line",
    [
        "path.read_text()",
        "path.open('w', encoding='utf-8')",
        "subprocess.run(command, text=True)",
        "f'{day:%-d %B}'",
        "Path('/tmp/job')",
        "tempfile.TemporaryDirectory()",
    ],
)
def test_each_kind_of_assumption_is_noticed(line):
    assert len(list(faults_in(line, "example.py"))) == 1


def test_no_pattern_repeats_a_group_possessively():
    """Early releases of Python 3.11, Debian 12's among them, match it wrongly. Use `(?>...)`."""
    possessive = re.compile(r"(?<!\\)\)(?:[*+?]|\{+[\d,]+\}+)\+")
    assert [file.name for file in SOURCES if possessive.search(file.read_text("utf-8"))] == []


def test_the_project_can_be_unpacked_on_windows():
    folders = ("app", "docs", "migrations", "packaging", "resources", "tests", "tools")
    paths = [path.relative_to(ROOT) for one in folders for path in (ROOT / one).rglob("*")]
    assert not [path for path in paths if ILLEGAL_NAME.search(path.name)]
    assert max(Counter(str(path).lower() for path in paths).values()) == 1
    assert not re.search(rb"(?<!\r)\n", (ROOT / "start.bat").read_bytes())


@given(st.text())
@example("con")
@example("NUL .txt")
@example("ݢ" * 200)
@example("Fines 1/1/2026: who? ...")
def test_any_text_gives_a_name_that_windows_takes(text):
    name = safe_file_name(text)
    assert name and "/" not in name and not ILLEGAL_NAME.search(name)
    assert len(name.encode()) < 200


def test_a_good_name_is_kept():
    assert safe_file_name("Laporan 2026 – جاوي") == "Laporan 2026 – جاوي"


@pytest.mark.usefixtures("windows_rules")
def test_the_files_of_a_working_day_obey_windows(panggil, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    twice = ("export --format xlsx all.xlsx", "labels --output job.pdf 000001", "backup b.panggil")
    for line in (
        "add thesis --author Usman --title Sungai --level Ph --year 2004 --department TS",
        *twice,
        *twice,
        "report shelf-list --output list.csv",
        "--library new.panggil import all.xlsx --dry-run",
        "import all.xlsx",
        "restore b.panggil",
        "check",
    ):
        outcome = panggil(*line.split())
        assert outcome.code == 0, (line, outcome.err)
    assert not list(tmp_path.glob("*.part"))


@pytest.mark.usefixtures("windows_rules")
def test_a_file_held_for_a_moment_is_replaced_and_one_left_open_is_named(tmp_path, monkeypatch):
    path = tmp_path / "report.xlsx"
    path.write_bytes(b"old")
    with path.open("rb") as held:
        monkeypatch.setattr(files, "sleep", lambda seconds: None)
        with pytest.raises(RefusedError, match="another program"), files.replacing(path) as file:
            file.write(b"new")
        assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == b"old"
        monkeypatch.setattr(files, "sleep", lambda seconds: held.close())
        with files.replacing(path) as file:
            file.write(b"new")
    assert path.read_bytes() == b"new"


def test_commands_work_without_a_console(library, tmp_path):
    """pythonw.exe and Panggil.exe have no streams, as when Task Scheduler runs one."""
    script = (
        "import sys; sys.stdin = sys.stdout = sys.stderr = None\n"
        "from app.launch import main\n"
        "for line in ('sort --scheme dewey', 'report overdue', 'member add A1 Aminah'):\n"
        "    sys.argv[1:] = line.split()\n"
        "    assert main() == 0\n"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0


def test_jawi_passes_through_a_western_code_page():
    done = subprocess.run(
        [sys.executable, "-X", "warn_default_encoding", "main.py", "heading", "--rules", "malay"],
        cwd=ROOT,
        env={**os.environ, "PYTHONIOENCODING": "cp1252"},
        input="جاوي\r\n".encode(),
        capture_output=True,
    )
    assert (done.stdout.decode().split(), done.stderr) == (["جاوي"], b"")
