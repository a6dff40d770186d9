"""A backup that holds work which the library lacks."""

import shutil

import pytest

from app.models.backups.folder import backup_folder, backups_in
from app.models.backups.making import back_up
from app.models.backups.newer import keep_library_despite, newer_backup
from app.models.backups.restoring import restore
from app.models.backups.second_folder import copy_to_second, set_second_folder
from tests.support.damage import titles
from tests.support.records import add


@pytest.fixture
def backups(library):
    """With one title, two and three."""
    made = []
    for title in ("Satu", "Dua", "Tiga"):
        add(library, title=title)
        made.append(back_up(library.path, "working"))
    library.close()
    return made


def test_a_lost_write_ahead_file_is_noticed_by_check_and_by_other_commands(
    library, panggil, tmp_path
):
    add(library, title="Satu")
    bare = shutil.copy(library.path, tmp_path / "bare")
    newer = back_up(library.path, "working")
    library.close()
    assert panggil("check", "--json").json["warnings"] == []
    shutil.copy(bare, library.path)
    assert titles(library.path) == []
    assert newer.path.name in panggil("check", "--json").json["warnings"][0]
    listed = panggil("shelflist")
    assert listed.code == 0 and newer.path.name in listed.err


def test_the_fullest_is_found_even_after_more_work_and_another_backup(library, backups):
    shutil.copy(backups[0].path, library.path)
    for title in "ABCD":
        add(library, title=title)
    back_up(library.path, "working")
    assert newer_backup(library.path) == backups[2]


def test_going_back_on_purpose_is_not_questioned_but_a_later_loss_is(library, backups, tmp_path):
    restore(library.path, backups[0].path)
    assert newer_backup(library.path) is None
    restored = shutil.copy(library.path, tmp_path / "restored")
    add(library, title="Empat")
    later = back_up(library.path, "working")
    library.close()
    shutil.copy(restored, library.path)
    assert newer_backup(library.path) == later


def test_one_that_she_passes_over_is_kept_for_good_and_not_offered_again(library, backups):
    shutil.copy(backups[0].path, library.path)
    keep_library_despite(library, backups[2])
    assert newer_backup(library.path) is None
    kept = backups_in(backup_folder(library.path))[0]
    assert (kept.reason, len(titles(kept.path))) == ("former", 3)


def test_the_stick_tells_when_the_whole_pc_was_set_back(library, backups, tmp_path):
    set_second_folder(library.path, tmp_path)
    copy_to_second(library.path)
    shutil.copy(backups[0].path, library.path)
    shutil.rmtree(backup_folder(library.path))
    assert tmp_path in newer_backup(library.path).path.parents
