import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.catalogue.records import trash_records
from app.circulation.holds import place_hold
from app.circulation.loans import lend
from app.circulation.shelving import shelve
from app.circulation.stock_take.under_way import begin_stock_take
from app.models.counts import count_unlabelled, count_unnumbered
from tests.support.desk import book, day, enrol, shelved
from tests.support.records import TODAY, add
from tests.support.window import answering, click


@pytest.fixture
def window(workspace, open_main_window):
    return open_main_window(workspace, "")


def figures(window):
    return {name: tile.figure.text() for name, tile in window.show_screen("today").tiles.items()}


def test_an_empty_library_offers_three_first_steps(window):
    screen = window.current
    assert screen.welcome.isVisible() and not screen.board.isVisible()
    with answering(lambda dialog: dialog.reject()) as seen:
        click(screen.steps["import"])
        assert type(seen[0]).__name__ == "ImportDialog"
    click(screen.steps["printer"])
    assert type(window.current.page).__name__ == "PrinterPage"
    window.show_screen("today")
    QTest.keyClick(screen.steps["thesis"], Qt.Key.Key_Return)
    assert window.current.editor is not None


def test_each_tile_counts_its_list_and_leads_to_it(window, library, panggil, tmp_path):
    reader = enrol(library)
    for title, lent in (("Satu", -14), ("Dua", -15), ("Tiga", -40), ("Empat", -1)):
        lend(library, reader, book(library, title), day(lent))
    for title, kept in (("Lama", -30), ("Baharu", -1)):
        saved = shelved(library, title)
        place_hold(library, reader, saved.record_id, day(-30))
        shelve(library, saved.barcodes[0], day(kept))
    trash_records(library, [add(library, title="Buang").record_id])
    (tmp_path / "a.csv").write_text("Title,Author\nTanpa nombor,Ali\n", encoding="utf-8")
    panggil("import", tmp_path / "a.csv")
    counts = {"due": "1", "overdue": "2", "holds": "1", "labels": "7", "attention": "1"}
    assert counts.items() < figures(window).items()
    assert (count_unlabelled(library), count_unnumbered(library)) == (7, 1)
    asked = []
    window.workspace.screen_requested.connect(lambda *request: asked.append(request))
    for name in ("due", "overdue", "holds", "labels"):
        click(window.show_screen("today").tiles[name])
        assert window.current_key == ("labels" if name == "labels" else "desk")
    assert [request.get("show") for _key, request in asked] == ["due", "overdue", "holds", None]
    with answering(lambda dialog: dialog.reject()):
        click(window.show_screen("today").tiles["attention"])


def test_an_unfinished_stock_take_can_be_resumed(window, library):
    add(library)
    begin_stock_take(library, None, TODAY)
    click(window.show_screen("today").resume)
    assert window.current.page is window.current.scanning


def test_the_home_screen_imports_nothing_heavy():
    script = "import sys, app.ui.today.screen; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    heavy = {"PIL", "pymarc", "xlsxwriter", "app.catalogue.records", "app.reports.all_reports"}
    assert heavy.isdisjoint(loaded)
