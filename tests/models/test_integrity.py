"""Damage to the search index alone. SQLite's versions differ here; see docs/library-file.md."""

import sqlite3

import pytest

from app.catalogue.search.index_check import mend_index
from app.common.errors import RefusedError
from app.models import sqlite_version
from app.models.backups import restoring
from tests.support.damage import INDEX_DAMAGE, spoil_page, titles
from tests.support.records import add


@pytest.fixture
def path(library):
    add(library, title="Kajian sungai")
    library.close()
    return library.path


def is_whole(panggil):
    return panggil("check").code == 0 and len(panggil("search", "sungai", "--json").json) == 1


@pytest.mark.parametrize("damage", INDEX_DAMAGE)
def test_it_stops_no_backup_and_is_rebuilt_on_asking_and_on_restoring(
    path, panggil, tmp_path, damage
):
    INDEX_DAMAGE[damage](path)
    assert [one["area"] for one in panggil("check", "--json").json["problems"]] == ["index"]
    assert panggil("backup", tmp_path / "b").code == 0
    assert panggil("check", "--rebuild-index").code == 0 and is_whole(panggil)
    restored = panggil("restore", tmp_path / "b")
    assert restored.code == 0 and "rebuilt" in restored.err and is_whole(panggil)


@pytest.mark.parametrize("damage", ["its settings gone", "a page of its words"])
def test_a_command_that_meets_it_mends_it(path, panggil, damage):
    INDEX_DAMAGE[damage](path)
    outcome = panggil("search", "sungai")
    assert outcome.code == 1 and "has been rebuilt" in outcome.err and is_whole(panggil)


def test_it_does_not_hide_other_damage(path, panggil, tmp_path):
    spoil_page(path, "ix_log_record_id")
    spoil_page(path, "record_search_data")
    before = path.read_bytes()
    assert panggil("backup", tmp_path / "b").code == panggil("check", "--rebuild-index").code == 1
    assert "Restore it" in panggil("search", "sungai").err and path.read_bytes() == before


def test_what_is_saved_during_a_rebuild_is_not_lost(library, path):
    with pytest.raises(RefusedError, match="still writing"):
        restoring.rewrite(path, lambda copy: add(library, title="Baharu"))
    assert titles(path) == ["Kajian sungai", "Baharu"] and not mend_index(path)


def test_too_old_an_sqlite_is_named_and_nothing_is_made(panggil, home, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    sqlite_version.require_usable_sqlite.cache_clear()
    outcome = panggil("member", "add", "A1", "Siti")
    assert outcome.code == 1 and "SQLite 3.35 or later" in outcome.err
    assert not list(home.iterdir())
