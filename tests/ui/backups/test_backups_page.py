"""Settings → Backups, the tile on Today, and the keeper."""

import shutil
from datetime import datetime, time

import pytest
from PySide6.QtWidgets import QFileDialog

from app.catalogue.records import trash_records
from app.catalogue.search.ranked_search import search
from app.circulation import reader_lock
from app.models.backups import copying, making
from app.models.backups.folder import backup_folder, backups_in
from app.models.backups.newer import newer_backup
from app.models.backups.second_folder import set_second_folder
from app.models.backups.status import second_folder
from app.models.connection import journal_size
from app.ui import tasks
from app.ui.backups.keeper import Keeper
from app.ui.backups.restore_dialog import run_restore
from tests.support.damage import spoil_page, sql, titles
from tests.support.desk import day
from tests.support.records import add
from tests.support.window import answering, cells, click, click_row


@pytest.fixture
def settle(qtbot):
    return lambda: qtbot.waitUntil(lambda: not tasks.is_busy(), timeout=30_000)


@pytest.fixture
def page(window, library, settle):
    add(library, title="Satu")
    shown = window.show_screen("settings", {"page": "backups"}).page
    settle()
    return shown


@pytest.fixture
def keeper(window, monkeypatch):
    """It makes a round only when the test asks."""
    monkeypatch.setattr("app.ui.backups.keeper._MS_BEFORE_FIRST_ROUND", 600_000)
    made = Keeper(window)
    yield made
    made.stop()


def do_round(keeper, qtbot):
    with qtbot.waitSignal(keeper.round_ended, timeout=30_000):
        keeper.do_round()


def test_backups_are_listed_with_their_counts_and_one_is_restored(page, library, settle, qtbot):
    assert not page.restore.isEnabled()
    for title in ("Dua", "Tiga"):
        click(page.back_up)
        settle()
        add(library, title=title)
    assert [row[1:3] for row in cells(page.table)] == [["On request", n] for n in "21"]
    click_row(page.table, 1)
    with answering("Cancel"):
        click(page.restore)
    assert len(titles(library.path)) == 3
    with qtbot.waitSignal(page.workspace.reopen_requested), answering("Restore", "OK"):
        click(page.restore)
    assert titles(library.path) == ["Satu"]
    assert titles(backups_in(backup_folder(library.path))[0].path) == ["Satu", "Dua", "Tiga"]


def test_a_copy_is_saved_and_a_spoilt_one_is_refused(page, library, settle, tmp_path, monkeypatch):
    file = tmp_path / "salinan.panggil"
    for name in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *arguments: (str(file), ""))
    click(page.save_copy)
    settle()
    assert titles(file) == ["Satu"]
    spoil_page(file, "ix_log_record_id")
    add(library, title="Dua")

    def read(dialog):
        assert "is damaged" in dialog.text.text()
        dialog.accept()

    with answering("Restore", read):
        click(page.from_file)
    assert titles(library.path) == ["Satu", "Dua"]


def test_choosing_a_second_folder_copies_to_it_at_once(
    page, library, settle, tmp_path, monkeypatch
):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *arguments: str(tmp_path))
    click(page.choose)
    settle()
    assert titles(backups_in(second_folder(library.path))[0].path) == ["Satu"]
    assert str(tmp_path) in page.second.text()
    click(page.stop)
    assert second_folder(library.path) is None


def test_the_check_offers_to_rebuild_the_index(page, window, library, qtbot):
    sql(library.path, "DELETE FROM record_search")
    with answering("Rebuild the index"):
        click(page.check)
        qtbot.waitUntil(lambda: "sound" in window.notice.text.text(), timeout=30_000)


def test_today_dates_the_backup_and_warns_of_a_stale_second_copy(
    window, library, tmp_path, monkeypatch
):
    def tile():
        shown = window.show_screen("today").tiles["backup"]
        return shown.figure.text(), shown.note.text()

    add(library)
    assert tile()[0] == "None yet"
    monkeypatch.setattr(copying, "now", lambda: datetime.combine(day(-3), time(9)))
    making.back_up(library.path, "closing")
    assert tile() == ("3 days ago", "Keep a copy on another drive")
    set_second_folder(library.path, tmp_path)
    assert "out of date" in tile()[1]
    click(window.current.tiles["backup"])
    assert "Nothing has been copied" in window.current.page.second.text()


def test_a_failed_backup_is_reported_until_one_succeeds(window, library, keeper, qtbot):
    add(library)
    tile = window.show_screen("today").tiles["backup"]
    backup_folder(library.path).touch()
    do_round(keeper, qtbot)
    assert "The backup failed" in window.notice.text.text() and "failed" in tile.note.text()
    backup_folder(library.path).unlink()
    do_round(keeper, qtbot)
    assert "failed" not in tile.note.text()
    assert [one.reason for one in backups_in(backup_folder(library.path))] == ["working"]


def test_the_window_finishes_a_large_backup_behind_a_bulk_change(
    library, keeper, qtbot, monkeypatch
):
    monkeypatch.setattr(making, "LARGE_LIBRARY_BYTES", 0)
    trash_records(library, [add(library, title=f"Kajian {n}").record_id for n in range(10)])
    folder = backup_folder(library.path)
    assert not backups_in(folder)
    qtbot.waitUntil(lambda: bool(backups_in(folder)), timeout=30_000)
    assert sql(backups_in(folder)[0].path, "SELECT count(trashed_at) FROM records") == [(0,)]


def test_a_reader_is_not_offered_recovery(library, keeper, qtbot):
    reader_lock.set_password(library, "rahsia", "rahsia")
    reader_lock.lock(library)
    library.close()
    spoil_page(library.path, "ix_log_record_id")
    with answering(), qtbot.waitSignal(keeper.parent().workspace.notice_given) as given:
        do_round(keeper, qtbot)
    assert "damaged" in given.args[0]


def test_the_window_shows_what_the_command_line_writes(window, library, keeper, panggil, qtbot):
    add(library, title="Satu")
    assert not library.was_changed_elsewhere()
    assert panggil("add", "book", "--title", "Dua", "--class", "500").code == 0
    add(library, title="Tiga")
    qtbot.waitUntil(lambda: window.current.list.table.count() == 3, timeout=30_000)


def test_the_file_alone_has_the_work_soon_after_it_stops(library, keeper, panggil, qtbot, tmp_path):
    add(library, title="Satu")
    assert panggil("add", "book", "--title", "Dua", "--class", "500").code == 0
    assert journal_size(library.path)
    qtbot.waitUntil(lambda: not journal_size(library.path), timeout=10_000)
    assert titles(shutil.copy(library.path, tmp_path / "stick")) == ["Satu", "Dua"]


def test_a_damaged_index_is_rebuilt_after_opening(window, library, keeper, qtbot):
    add(library, title="Kajian sungai")
    library.close()
    spoil_page(library.path, "record_search_data")
    with answering():
        do_round(keeper, qtbot)
    assert "has been rebuilt" in window.notice.text.text()
    assert list(search(library, "sungai")) == [1]


@pytest.mark.parametrize(
    ("answers", "kept"),
    [(["Keep the library as it is"], ["Satu"]), (["Restore the backup", "OK"], ["Satu", "Dua"])],
)
def test_she_chooses_between_the_library_and_a_newer_backup(library, keeper, qtbot, answers, kept):
    add(library, title="Satu")
    older = making.back_up(library.path, "closing")
    add(library, title="Dua")
    making.back_up(library.path, "closing")
    library.close()
    shutil.copy(older.path, library.path)
    with answering(*answers):
        do_round(keeper, qtbot)
    assert titles(library.path) == kept and newer_backup(library.path) is None


@pytest.mark.parametrize(
    ("answer", "barcode"), [("No, none", "000002"), ("Yes, or I am not sure", "010002")]
)
def test_a_new_pc_asks_about_labels_printed_since(
    window, library, panggil, tmp_path, answer, barcode
):
    elsewhere = tmp_path / "elsewhere.panggil"
    panggil("--library", elsewhere, "add", "book", "--title", "Satu", "--class", "500")
    with answering(answer, "OK"):
        assert run_restore(window, library.path, elsewhere, library)
    assert add(library).barcodes == [barcode]
