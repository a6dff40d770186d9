"""Nothing that Panggil saves takes the place of a library or a backup."""

import subprocess
import sys
from pathlib import Path

import pytest

from app.common.errors import RefusedError
from app.common.files import replacing
from app.models.backups.making import back_up
from app.models.backups.named_copy import back_up_to
from tests.support.records import add

LABELS = ("labels", "--language", "zpl", "--size", "50x30", "000001")
WRITERS = [
    ("export", "--format", "marc"),
    ("export", "--format", "xlsx", "--members"),
    ("report", "overdue", "--format", "csv", "--output"),
    (*LABELS, "--output"),
]


@pytest.fixture
def precious(library, tmp_path):
    add(library)
    damaged = tmp_path / "rosak.PANGGIL"
    damaged.write_bytes(bytes(4096))
    named = back_up_to(library.path, tmp_path / "salinan.xlsx")
    return [library.path, back_up(library.path, "asked").path, named, damaged]


@pytest.mark.parametrize("command", WRITERS)
def test_no_command_writes_over_one(panggil, precious, command, tmp_path):
    for file in precious:
        before = file.stat()
        outcome = panggil(*command, file)
        assert outcome.code == 1 and "Choose another name" in outcome.err
        assert (file.stat().st_ino, file.stat().st_size) == (before.st_ino, before.st_size)
    ordinary = tmp_path / "lama.txt"
    ordinary.write_bytes(b"lama")
    assert panggil(*command, ordinary).code == 0 and ordinary.read_bytes() != b"lama"


def test_nor_do_the_rejects_of_an_import(panggil, precious, tmp_path):
    (listed := tmp_path / "senarai.csv").write_text("Title,Author\nBuku,Ali\n,Abu\n")
    before = precious[2].read_bytes()
    outcome = panggil("import", listed, "--rejects", precious[2])
    assert "Choose another name" in outcome.err and precious[2].read_bytes() == before


@pytest.mark.parametrize("ending", ["-wal", "-shm", "-journal", ".lock"])
def test_side_files_are_spared_even_before_they_exist(precious, ending):
    for file in precious:
        with pytest.raises(RefusedError), replacing(Path(f"{file}{ending}")):
            pass


@pytest.mark.skipif(sys.platform == "win32", reason="it is about POSIX locks")
def test_looking_at_the_open_library_under_another_name_keeps_its_locks(library, tmp_path):
    add(library)
    (tmp_path / "same.csv").hardlink_to(library.path)
    with pytest.raises(RefusedError, match="library itself"), replacing(tmp_path / "same.csv"):
        pass
    visit = "import sqlite3, sys; c = sqlite3.connect(sys.argv[1]); c.execute('ANALYZE'); c.close()"
    subprocess.run([sys.executable, "-c", visit, library.path], check=True)
    # A visitor who finds no lock believes itself the last, and deletes the write-ahead file.
    assert Path(f"{library.path}-wal").exists()
