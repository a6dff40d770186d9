"""No barcode or receipt number is given twice, whatever happens to the file."""

import shutil
from contextlib import closing

import pytest

from app.circulation.ledger import charge
from app.models.backups.making import back_up
from app.models.backups.named_copy import back_up_to
from app.models.library import Library
from tests.support.damage import DAMAGE
from tests.support.desk import enrol
from tests.support.records import TODAY, add


def issue(library):
    return add(library).barcodes[0], charge(library, 1, 100, TODAY, "Kad hilang").id


def next_in(path):
    with closing(Library.open(path)) as library:
        return issue(library)


@pytest.fixture
def old(library, tmp_path):
    """A backup with the first barcode and receipt. The library, now closed, gave out the second."""
    enrol(library)
    issue(library)
    backup = back_up_to(library.path, tmp_path / "isnin.panggil")
    assert issue(library) == ("000002", 2)
    library.close()
    return backup


@pytest.mark.parametrize("damage", DAMAGE)
def test_after_restoring_over_a_destroyed_file(library, panggil, old, damage):
    DAMAGE[damage](library.path)
    outcome = panggil("restore", old)
    assert (outcome.code, outcome.err) == (0, "")
    assert next_in(library.path) == ("000003", 3)


def test_after_an_older_file_is_copied_over_it(library, old):
    shutil.copy(old, library.path)
    assert next_in(library.path) == ("000003", 3)


def test_after_an_empty_library_stood_in_its_place(library, panggil, old):
    library.path.unlink()
    added = panggil("add", "book", "--title", "Satu", "--class", "500", "--json")
    assert added.json["barcode"] == "000001"
    panggil("restore", old)
    assert next_in(library.path) == ("000003", 3)


def test_an_empty_library_goes_on_from_a_lost_one_that_left_backups(library, panggil, old, home):
    back_up(library.path, "closing")
    library.path.unlink()
    shutil.rmtree(home / "pc")
    added = panggil("add", "book", "--title", "Satu", "--class", "500", "--json")
    assert added.json["barcode"] == "000003"


@pytest.mark.parametrize("newer", ["automatic", "selasa.panggil", "isnin.panggil"])
def test_newer_backups_tell_what_this_pc_has_forgotten(library, panggil, old, home, newer):
    if newer == "automatic":
        back_up(library.path, "closing")
    elif back_up_to(library.path, old.with_name(newer)) == old:
        old = old.with_name(f"{old.name}.previous")
    shutil.rmtree(home / "pc")
    DAMAGE["no header"](library.path)
    panggil("restore", old)
    assert next_in(library.path) == ("000003", 3)


def test_another_library_beside_the_backup_does_not_count(library, panggil, old):
    panggil("--library", old.with_name("lain.panggil"), "member", "add", "B1", "Badrul")
    book = ("add", "book", "--title", "Lain", "--class", "500", "--copies", "9")
    assert panggil("--library", old.with_name("lain.panggil"), *book).code == 0
    panggil("restore", old)
    assert next_in(library.path) == ("000003", 3)


def test_a_new_pc_says_that_it_cannot_tell_and_can_leave_a_gap(panggil, old, home):
    path = home / "baharu" / "library.panggil"
    outcome = panggil("--library", path, "restore", old)
    assert outcome.code == 0 and "--skip-numbers" in outcome.err
    assert panggil("--library", path, "restore", old, "--skip-numbers").err == ""
    assert next_in(path) == ("010002", 10_002)


@pytest.mark.parametrize("spoilt", ['{"highest": {"ledger": "x", "copies": 1e99}}', "[", ""])
def test_a_spoilt_memory_stops_nothing(library, old, home, spoilt):
    (note,) = (home / "pc").glob("numbers-*")
    note.write_text(spoilt)
    assert next_in(library.path) == ("000003", 3)
