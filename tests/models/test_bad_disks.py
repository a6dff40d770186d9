"""A full disk and a read-only folder, met by the command line in a process of its own."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest

from app.common.errors import RefusedError
from app.exporting.format_list import EXPORT_FORMATS
from app.models.backups.folder import backup_folder
from app.models.backups.making import back_up
from app.models.backups.named_copy import back_up_to
from app.reports.output import WRITERS
from tests.support.damage import titles
from tests.support.records import add

ROOT = Path(__file__).resolve().parents[2]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it uses POSIX limits and users")
# The commands run once on a spare library first, so that all they import is loaded by the time
# the hardship begins.
DRIVER = """
import contextlib, io, json, os, resource, sys
from app.cli.main import run
def outcomes(library, commands):
    for command in commands:
        with contextlib.redirect_stderr(io.StringIO()) as err, contextlib.redirect_stdout(err):
            code = run(["--library", library, *command], None)
        yield code, err.getvalue()
spare, library, commands = json.loads(sys.argv[1])
list(outcomes(spare, commands))
{hardship}
print(json.dumps(list(outcomes(library, commands))))
"""
ADD = ["add", "book", "--title", "Baharu", "--class", "500"]


def under(hardship, path, commands, scratch):
    spare = shutil.copy(path, scratch / "spare.panggil")
    plan = json.dumps([spare, path, commands], default=str)
    command = [sys.executable, "-c", DRIVER.format(hardship=hardship), plan]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", timeout=120)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


@posix_only
def test_on_a_full_disk_each_command_is_refused_and_nothing_is_lost(library, panggil, tmp_path):
    earlier = back_up_to(library.path, tmp_path / "earlier")
    add(library, title="Lama")
    library.close()
    (tmp_path / "a.csv").write_text("Title\nBuku\n", encoding="utf-8")
    commands = [
        ADD,
        ["import", tmp_path / "a.csv"],
        ["backup", tmp_path / "b"],
        ["restore", earlier],
    ]
    limit = "resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000))"
    for code, said in under(limit, library.path, commands, tmp_path):
        assert code == 1 and "is full" in said
    assert titles(library.path) == ["Lama"] and panggil("check").code == 0
    assert not list(library.path.parent.rglob(".panggil-part*"))
    assert panggil(*ADD).code == 0


@posix_only
def test_a_library_is_still_read_for_a_backup_when_its_side_files_cannot_grow(library, tmp_path):
    library.close()
    limit = "resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))"
    commands = [ADD, ["backup", tmp_path / "elsewhere"]]
    added, copied = under(limit, library.path, commands, tmp_path)
    # The limit holds for the copy too, so that is as far as it gets.
    assert library.path.name in added[1] and "elsewhere" in copied[1]


@posix_only
def test_a_file_that_meets_a_full_disk_is_refused_and_the_older_one_stays(library, tmp_path):
    add(library)
    library.close()
    out = tmp_path / "out"
    out.mkdir()
    commands = [["export", "--format", kind, out / kind] for kind in EXPORT_FORMATS]
    commands += [["report", "shelf-list", "--format", k, "--output", out / k] for k in WRITERS]
    commands += [["export", "--members", "--format", "xlsx", out / "members"], ["publish", out]]
    # The library's side files are made first, and then only the output meets the limit.
    hardship = f"""
import pathlib, sqlite3, tempfile
held = sqlite3.connect(library); held.execute("SELECT * FROM log").fetchall()
for file in pathlib.Path({str(out)!r}).glob("[!ip]*"): file.write_bytes(b"lama")
tempfile.gettempdir()
resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
"""
    for code, said in under(hardship, library.path, commands, tmp_path):
        assert code == 1 and said.count("\n") == 1, said
    assert {file.read_bytes() for file in out.glob("[!ip]*")} == {b"lama"}


def test_a_save_that_meets_a_full_disk_leaves_no_trace_and_can_be_tried_again(library):
    def limit(pages):
        with library.reading() as session:
            session.connection().exec_driver_sql(f"PRAGMA max_page_count = {pages}")

    limit(1)
    with pytest.raises(RefusedError, match="is full"):
        add(library, abstract="panjang " * 900)
    limit(100_000)
    assert add(library, abstract="panjang " * 900).barcodes == ["000001"]


def test_a_backup_leaves_the_last_of_the_space_to_the_library(library, monkeypatch):
    free = SimpleNamespace(free=library.path.stat().st_size + 1000)
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: free)
    with pytest.raises(RefusedError, match="too full for a backup"):
        back_up(library.path, "working")
    assert list(backup_folder(library.path).iterdir()) == []


@posix_only
def test_a_library_in_a_read_only_folder_can_be_read_and_rescued_but_not_changed(library, tmp_path):
    add(library, title="Lama")
    library.close()
    # Not under tmp_path, which only its owner may enter.
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        for folder in ("locked", "open"):
            (top / folder).mkdir()
        path = Path(shutil.copy(library.path, top / "locked"))
        for place, mode in (
            (top, 0o755),
            (top / "open", 0o777),
            (path, 0o666),
            (path.parent, 0o555),
        ):
            place.chmod(mode)
        rescued = top / "open" / "b"
        commands = [ADD, ["restore", rescued], ["shelflist"], ["check"], ["backup", rescued]]
        # Root ignores permissions.
        as_nobody = f"os.chmod({str(rescued)!r}, 0o666)\nif os.getuid() == 0: os.setuid(65534)"
        added, restored, *others = under(as_nobody, path, commands, tmp_path)
        assert added[0] == 1 and "may not write" in added[1]
        assert restored[0] == 1 and "could not be written" in restored[1]
        assert [code for code, _said in others] == [0, 0, 0], others
        assert list(path.parent.iterdir()) == [path]
        assert path.read_bytes() == library.path.read_bytes() and titles(rescued) == ["Lama"]
        path.parent.chmod(0o755)
