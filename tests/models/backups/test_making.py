import os
import shutil
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from app.catalogue.authorities.renaming import rename_headings
from app.catalogue.records import trash_records
from app.circulation.members.intakes import end_memberships
from app.common.errors import CancelledError
from app.models import unsafe_places
from app.models.backups import copying, making
from app.models.backups.folder import backup_folder, backups_in
from app.models.backups.listing import Counts, list_backups
from app.models.backups.making import back_up, has_unsaved_work, is_due
from app.models.backups.second_folder import copy_to_second, second_is_behind, set_second_folder
from app.models.backups.status import backup_status, second_folder
from app.models.connection import DamagedLibraryError
from tests.support.damage import spoil_page, titles
from tests.support.desk import enrol
from tests.support.records import TODAY, add


@pytest.fixture
def clock(monkeypatch):
    moments = [datetime(2026, 3, 2, 9)]
    for module in (copying, making):
        monkeypatch.setattr(module, "now", lambda: moments[0])
    return moments


@pytest.fixture
def sheet(tmp_path):
    (tmp_path / "a.csv").write_text("Title,Author\nBuku baharu,Ali\n", encoding="utf-8")
    return tmp_path / "a.csv"


def made(library):
    return backups_in(backup_folder(library.path))


def test_one_is_due_after_half_an_hour_of_change_or_a_clock_set_back(library, clock):
    assert not is_due(library.path)
    add(library)
    assert is_due(library.path)
    back_up(library.path, "working")
    with library.writing():
        pass
    assert not has_unsaved_work(library.path)
    add(library, title="Dua")
    assert not is_due(library.path) and has_unsaved_work(library.path)
    for step in (timedelta(minutes=30), timedelta(days=-4000)):
        clock[0] += step
        assert is_due(library.path)
    back_up(library.path, "working")
    assert [one.counts for one in list_backups(library.path)] == [
        Counts(2, 2, 0, 0),
        Counts(1, 1, 0, 0),
    ]


def test_a_damaged_library_never_pushes_out_a_good_backup(library):
    add(library)
    back_up(library.path, "working")
    library.close()
    spoil_page(library.path)
    before = list(backup_folder(library.path).iterdir())
    for _attempt in range(8):
        with pytest.raises(DamagedLibraryError, match=library.path.name):
            back_up(library.path, "working")
    assert list(backup_folder(library.path).iterdir()) == before


def test_cancelling_leaves_nothing_and_a_crashed_attempt_is_cleared(library):
    def cancel(done, total):
        raise CancelledError

    left = copying.made_backup_folder(library.path) / ".panggil-part-0"
    left.touch()
    os.utime(left, (0, 0))
    with pytest.raises(CancelledError):
        back_up(library.path, "asked", cancel)
    assert list(left.parent.iterdir()) == []


def test_an_import_is_backed_up_first_and_a_dry_run_is_not(library, panggil, sheet):
    add(library, title="Lama")
    assert panggil("import", sheet, "--dry-run").code == 0 and not made(library)
    assert panggil("import", sheet).code == 0
    assert [(one.reason, titles(one.path)) for one in made(library)] == [
        ("before-import", ["Lama"])
    ]


def test_a_backup_that_already_holds_everything_serves_for_the_import(library, panggil, sheet):
    add(library)
    back_up(library.path, "closing")
    panggil("import", sheet)
    assert [(one.serial, one.reason) for one in made(library)] == [(1, "before-import")]


def test_nothing_is_imported_if_no_backup_can_be_made(library, panggil, sheet):
    add(library, title="Lama")
    backup_folder(library.path).touch()
    outcome = panggil("import", sheet)
    assert outcome.code == 1 and "no backup could be made first" in outcome.err
    assert titles(library.path) == ["Lama"]


def test_bulk_changes_are_backed_up_first_and_single_ones_are_not(library):
    ids = [add(library, title=f"Kajian {number}").record_id for number in range(11)]
    members = [enrol(library, f"A{number}") for number in range(10)]
    trash_records(library, ids[:1])
    assert not made(library)
    rename_headings(library, "name", ["Ahmad bin Ali"], "Ahmad bin Abu")
    end_memberships(library, members, TODAY)
    trash_records(library, ids[1:])
    assert [one.counts.records for one in list_backups(library.path)] == [10, 10, 10]


def test_in_a_large_library_the_copying_waits_but_holds_what_was_there_before(
    library, panggil, sheet, monkeypatch
):
    monkeypatch.setattr(making, "LARGE_LIBRARY_BYTES", 0)
    add(library, title="Lama")
    waiting = []
    library.in_background = waiting.append
    making.before_bulk_change(library, 5000)
    add(library, title="Kemudian")
    assert not made(library)
    waiting.pop()()
    # A small import makes do with that one.
    assert panggil("import", sheet).code == 0
    assert [titles(one.path) for one in made(library)] == [["Lama"]]


def test_the_second_folder_catches_up_when_it_is_plugged_in_again(library, clock, tmp_path):
    (stick := tmp_path / "stick").mkdir()
    path, later = library.path, TODAY + timedelta(days=8)
    add(library, title="Satu")
    set_second_folder(path, stick)
    assert backup_status(library, TODAY).second_is_stale
    back_up(path, "asked")
    assert copy_to_second(path) and not second_is_behind(path)
    assert not backup_status(library, later).second_is_stale

    stick.rename(tmp_path / "pocket")
    stick.mkdir()
    add(library, title="Dua")
    clock[0] += timedelta(days=8)
    back_up(path, "working")
    assert not copy_to_second(path) and list(stick.iterdir()) == []
    assert backup_status(library, later).second_is_stale

    stick.rmdir()
    (tmp_path / "pocket").rename(stick)
    assert copy_to_second(path) and not backup_status(library, later).second_is_stale
    assert titles(backups_in(second_folder(path))[0].path) == ["Satu", "Dua"]
    assert [one.is_in_second for one in list_backups(path)] == [False, False]
    shutil.rmtree(backup_folder(path))
    assert [one.is_in_second for one in list_backups(path)] == [True, True]


@pytest.mark.parametrize(
    ("folder", "is_synced"),
    [("OneDrive - UKM", True), ("Dropbox", True), ("My Drive", True), ("Dropboxes", False)],
)
def test_a_synced_folder_is_known_by_its_name_or_its_marker(tmp_path, folder, is_synced):
    path = tmp_path / folder / "Pusat" / "library.panggil"
    assert ("synced" in unsafe_places.location_warning(path)) == is_synced
    (tmp_path / folder / ".stfolder").mkdir(parents=True)
    assert "synced" in unsafe_places.location_warning(path)


def test_a_network_drive_is_found_in_the_table_of_mounts(tmp_path):
    table = "/dev/sda1 / ext4 rw 0 0\n//nas/s /mnt/pusat\\040sumber cifs rw 0 0\n"
    (mounts := tmp_path / "mounts").write_text(table, encoding="utf-8")
    places = (Path("/mnt", name, "library.panggil") for name in ("pusat sumber", "pusat"))
    assert [unsafe_places._file_system_of(one, mounts) for one in places] == ["cifs", "ext4"]
