"""`backup`, `restore` and `check`."""

import random
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from app.catalogue.search.ranked_search import search
from app.circulation.loans import lend
from app.models import connection, versions
from app.models.backups.folder import backup_folder
from tests.support.damage import DAMAGE, sql, titles
from tests.support.desk import book, enrol
from tests.support.records import TODAY, add


@pytest.fixture
def backup(library, panggil, tmp_path):
    """It holds one title, and the library, which is closed, holds two."""
    add(library, title="Satu")
    outcome = panggil("backup", tmp_path / "salinan #1.db", "--json")
    assert (outcome.code, outcome.json["records"]) == (0, 1)
    add(library, title="Dua")
    library.close()
    return Path(outcome.json["file"])


@contextmanager
def held_open(path):
    """By another process, as a window would hold it."""
    script = (
        "import sqlite3, sys; c = sqlite3.connect(sys.argv[1]);"
        "c.execute('SELECT * FROM records').fetchall(); print(flush=True); sys.stdin.read()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, path], **pipes) as child:
        child.stdout.readline()
        yield


def test_a_backup_is_one_file_and_a_restore_can_itself_be_undone(library, panggil, backup):
    before = backup.read_bytes()
    kept = panggil("restore", backup, "--json").json["kept"]
    assert titles(library.path) == ["Satu"] and panggil("check").code == 0
    assert list(backup.parent.iterdir()) == [backup] and backup.read_bytes() == before
    assert panggil("restore", kept).code == 0 and titles(library.path) == ["Satu", "Dua"]


def test_numbers_given_out_since_the_backup_are_not_given_again(library, panggil, backup):
    panggil("restore", backup)
    saved = add(library, title="Tiga")
    assert (saved.record_id, saved.barcodes) == (3, ["000003"])


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_broken_library_fails_the_check_spares_the_backup_and_is_restored(
    library, panggil, backup, damage
):
    DAMAGE[damage](library.path)
    broken = library.path.read_bytes() if library.path.exists() else None
    outcome = panggil("check", "--json")
    assert (outcome.code, outcome.json["sound"], outcome.err.count("\n")) == (1, False, 1)
    assert panggil("backup", backup).code == 1
    assert (library.path.read_bytes() if library.path.exists() else None) == broken

    kept = panggil("restore", backup, "--json").json["kept"]
    assert titles(library.path) == ["Satu"] and panggil("check").code == 0
    # SQLite's own copy counts one more change in the file's header.
    assert kept is None if broken is None else Path(kept).read_bytes()[100:] == broken[100:]


@pytest.mark.parametrize("damage", [*DAMAGE, "newer"])
def test_a_bad_backup_is_refused_and_the_library_stays(library, panggil, backup, damage):
    if damage == "newer":
        sql(backup, "UPDATE alembic_version SET version_num = '9999'")
    else:
        DAMAGE[damage](backup)
    before, files = library.path.read_bytes(), set(library.path.parent.iterdir())
    outcome = panggil("restore", backup)
    assert outcome.code == 1 and backup.name in outcome.err
    assert library.path.read_bytes() == before and set(library.path.parent.iterdir()) == files


def test_a_backup_of_an_older_format_is_upgraded_on_its_way_in(library, panggil, tmp_path):
    versions.create(old := tmp_path / "old.panggil", "0001")
    assert panggil("restore", old).code == 0
    assert versions.version_of(library.path) == versions.known_versions()[-1]
    assert versions.version_of(old) == "0001"


def test_the_library_is_never_its_own_backup(library, panggil, backup, tmp_path):
    (tmp_path / "same").hardlink_to(library.path)
    before, roundabout = (
        library.path.read_bytes(),
        library.path.parent / "x" / ".." / "library.panggil",
    )
    for name in (library.path, f"{library.path}-wal", tmp_path / "same", roundabout):
        assert "library itself" in panggil("backup", name).err
    assert "library itself" in panggil("restore", library.path).err
    assert "could not be written" in panggil("backup", tmp_path / "absent" / "b").err
    with held_open(backup):
        assert "in use" in panggil("backup", backup).err
    assert library.path.read_bytes() == before


def test_a_folder_gets_a_dated_file(panggil, backup):
    assert titles(panggil("backup", backup.parent, "--json").json["file"]) == ["Satu", "Dua"]


def test_a_restore_reaches_a_program_that_has_the_library_open(library, panggil, backup):
    add(library, title="Tiga")
    with held_open(library.path):
        kept = panggil("restore", backup, "--json").json["kept"]
    assert library.was_changed_elsewhere() and not library.was_changed_elsewhere()
    add(library, title="Empat")
    assert titles(kept) == ["Satu", "Dua", "Tiga"] and titles(library.path) == ["Satu", "Empat"]
    assert panggil("check").code == 0


def test_a_restore_gives_way_to_a_writer(library, panggil, backup, monkeypatch):
    monkeypatch.setattr(connection, "WAIT_FOR_WRITER_SECONDS", 0.05)
    with library.writing():
        add(library, title="Tiga")
        assert "still writing" in panggil("restore", backup).err
    assert titles(library.path) == ["Satu", "Dua", "Tiga"]


def test_an_unreadable_file_is_not_swapped_under_a_program_that_has_it_open(
    library, panggil, backup
):
    with held_open(library.path):
        DAMAGE["no header"](library.path)
        assert "still open" in panggil("restore", backup).err
    assert panggil("restore", backup).code == 0


def test_a_lost_librarys_write_ahead_file_is_kept_and_not_replayed(library, panggil, backup):
    add(library, title="Tiga")
    journal = Path(f"{library.path}-wal")
    shutil.copy(journal, backup.parent / "journal")
    library.close()
    library.path.unlink()
    shutil.copy(backup.parent / "journal", journal)
    assert panggil("restore", backup).code == 0 and titles(library.path) == ["Satu"]
    assert len(list(backup_folder(library.path).glob("damaged-*-wal"))) == 1


@pytest.mark.parametrize(
    ("statement", "area"),
    [
        ("DELETE FROM members", "links"),
        ("DROP TABLE holidays", "file"),
        ("UPDATE records SET marc = CAST(x'ff' AS TEXT)", "file"),
        ("UPDATE copies SET status = 'available'", "desk"),
        ("UPDATE copies SET status = 'on_hold'", "desk"),
        ("UPDATE loans SET ended_on = due_on", "desk"),
        ("UPDATE loans SET fined = 20", "desk"),
        ("INSERT INTO ledger VALUES (1, 1, '2026-03-02', 'payment', 5, '', NULL, '')", "desk"),
        ("DELETE FROM record_search", "index"),
        ("UPDATE record_search SET title = 'lain'", "index"),
        ("INSERT INTO record_search (rowid, title) VALUES (9, 'sungai')", "index"),
        ("DELETE FROM record_search_data WHERE id > 10", "index"),
        ("DELETE FROM record_terms", "index"),
    ],
)
def test_check_names_the_fault_and_only_the_index_is_rebuilt(library, panggil, statement, area):
    lend(library, enrol(library), book(library), TODAY)
    library.close()
    sql(library.path, statement)
    outcome = panggil("check", "--json")
    assert outcome.code == 1 and {one["area"] for one in outcome.json["problems"]} == {area}
    assert (panggil("check", "--rebuild-index").code == 0) == (area == "index")
    if area == "index":
        assert list(search(library, "sungai")) == [1]


def test_a_library_imported_from_real_files_is_sound(panggil, data):
    for name in ("marcxml/koha-952-no-namespace-derived.xml", "isis/abcd-marc-tags-utf8.iso"):
        assert panggil("import", data / name, "--json").json["added"]
    assert panggil("check") == (0, "The library is sound.\n", "")


def test_random_damage_never_ends_in_a_traceback(library, panggil, backup):
    whole, dice = library.path.read_bytes(), random.Random(1)
    used = [at for at, byte in enumerate(whole) if byte]
    for _round in range(12):
        at = dice.choice(used)
        library.path.write_bytes(whole[:at] + dice.randbytes(8) + whole[at + 8 :])
        assert panggil("check").code in (0, 1)
        assert panggil("restore", backup).code == 0 and titles(library.path) == ["Satu"]


def test_a_backup_destroys_nothing_that_has_its_name(panggil, library, tmp_path):
    notes, other = tmp_path / "notes.txt", tmp_path / "other.panggil"
    notes.write_bytes(b"Catatan")
    assert (panggil("backup", notes).code, notes.read_bytes()) == (1, b"Catatan")
    panggil("--library", other, "member", "add", "A1", "Aminah")
    before = other.read_bytes()
    assert "another library" in panggil("backup", other).err and other.read_bytes() == before


def test_a_nightly_backup_keeps_one_older_one_and_any_with_work_of_its_own(
    panggil, library, backup, tmp_path
):
    nightly = tmp_path / "malam" / "b"
    nightly.parent.mkdir()

    def nights(*new_titles):
        for title in new_titles:
            add(library, title=title)
            assert panggil("backup", nightly).code == 0
        return {file.name: titles(file)[-1] for file in nightly.parent.iterdir()}

    assert nights("A", "B", "C") == {"b": "C", "b.previous": "B"}
    panggil("restore", backup)
    kept = {"b.previous-2": "B", "b.previous-3": "C"}
    assert nights("D", "E", "F", "G") == {"b": "G", "b.previous": "F", **kept}


def test_a_plain_copy_of_the_file_counts_as_an_older_backup(panggil, library, backup, tmp_path):
    copied = shutil.copy(library.path, tmp_path / "salinan.panggil")
    add(library, title="Tiga")
    assert panggil("backup", copied).code == 0 and titles(copied)[-1] == "Tiga"
