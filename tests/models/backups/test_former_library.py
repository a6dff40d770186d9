from contextlib import closing
from datetime import datetime, timedelta

import pytest

from app.models.backups import copying
from app.models.backups.folder import backup_folder, backups_in
from app.models.backups.listing import list_backups
from app.models.backups.making import back_up
from app.models.backups.second_folder import copy_to_second, set_second_folder
from app.models.backups.status import second_folder
from app.models.library import Library
from tests.support.damage import titles
from tests.support.records import add


@pytest.fixture
def path(library, tmp_path, monkeypatch):
    """A library with one backup here and on a stick. Each backup is a minute after the last."""
    moments = (datetime(2026, 3, 2, 9) + timedelta(minutes=minute) for minute in range(99))
    monkeypatch.setattr(copying, "now", lambda: next(moments))
    add(library, title="Lama")
    set_second_folder(library.path, tmp_path)
    back_up(library.path, "closing")
    copy_to_second(library.path)
    library.close()
    return library.path


def test_a_new_library_never_thins_the_lost_ones_backups_even_on_an_absent_stick(path, panggil):
    stick = second_folder(path)
    away = stick.rename(stick.with_name("away"))
    path.unlink()
    started = panggil("member", "add", "A1", "Siti")
    assert started.code == 0 and "was missing, so an empty library" in started.err
    away.rename(stick)
    with closing(Library.open(path)) as new:
        for number in range(8):
            add(new, title=f"Baharu {number}")
            back_up(path, "working")
            copy_to_second(path)
    for folder in (backup_folder(path), stick):
        *own, former = backups_in(folder)
        assert (len(own), former.reason, titles(former.path)) == (6, "former", ["Lama"])
    assert list_backups(path)[-1].reason == "former"


def test_a_backup_that_only_the_stick_has_is_listed_by_its_date(path, library):
    add(library, title="Baharu")
    newest = back_up(path, "closing")
    copy_to_second(path)
    newest.path.unlink()
    listed = [(one.is_in_second, one.counts.records) for one in list_backups(path)]
    assert listed == [(True, 2), (False, 1)]
