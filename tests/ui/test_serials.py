import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.catalogue.copies import copies_of
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record
from app.catalogue.search.ranked_search import search
from app.catalogue.serials.issue_grid import issues_of
from app.importing.pipeline import import_file
from app.marc.isbd.paragraphs import describe
from app.sample.serials import fill_serials
from app.ui.serials.issues_tab import IssuesTab
from tests.support.records import TODAY
from tests.support.window import answering, click, click_row, press, scan, type_into


def click_tile(grid, name, button=Qt.MouseButton.LeftButton):
    QTest.qWait(1)
    (place,) = [place for place, issue in grid.tiles.items() if name in issue.numbering.name]
    grid.scrollToItem(grid.item(*place))
    QTest.mouseClick(grid.viewport(), button, pos=grid.visualItemRect(grid.item(*place)).center())


def state_of(tab, name):
    return next(i.state for i in tab.grid.tiles.values() if name in i.numbering.name)


@pytest.fixture
def serial(library, workspace):
    fill_serials(library, TODAY)
    return search(library, "majalah contoh")[0]


@pytest.fixture
def tab(window, serial):
    window.show_screen("catalogue", {"record_id": serial, "tab": IssuesTab})
    return window.current.editor.tabs.currentWidget()


def test_from_an_empty_form_to_a_received_issue(window, library):
    window.show_screen("catalogue", {"new": "serial"})
    editor = window.current.editor
    form = editor.form
    click(editor.save_button)
    assert form.fields.error_of("title") == "Type the title."
    type_into(form.lines["title"], "Suara Aisyiyah")
    type_into(form.lines["first_issue"], "Vol. 1, no. 1 (Okt. 1926)")
    type_into(form.frequency.lineEdit(), "Quarterly")
    type_into(form.lines["issn"], "0852-6570\t")
    assert "check digit" in form.warning.text() and form.warning.isVisible()
    type_into(form.names.rows[0].name, "Yayasan Aisyiyah")
    type_into(form.lists["earlier_titles"].lines[0], "Soeara Aisjijah")
    click(editor.save_button)
    (record_id,) = record_ids(library)
    found = describe(load_record(library, record_id).record)
    assert (found.heading, found.entries[0].heading) == ("", "Yayasan Aisyiyah")
    assert found.notes == ("Quarterly", "Continues: Soeara Aisjijah", "ISSN 0852-6570")

    press(window, "Check in issues")
    tab = editor.tabs.currentWidget()

    def add(dialog):
        assert dialog.span.text() == "Vol. 101, no. 1 (Jan 2026) to Vol. 101, no. 4 (Oct 2026)"
        click(dialog.confirm)

    with answering(add):
        click(tab.pages.button)
    click_tile(tab.grid, "no. 2")
    assert [issue.state for issue in issues_of(library, record_id, TODAY)] == [
        *("missing", "received", "expected", "expected")
    ]
    press(window, "Undo")
    assert state_of(tab, "no. 2") == "expected"


def test_the_keyboard_receives_and_a_right_click_or_a_scan_does_not(tab, library, serial):
    click_tile(tab.grid, "Apr 2026", Qt.MouseButton.RightButton)
    assert (tab.name.text(), tab.state.text()) == ("Vol. 5, no. 4 (Apr 2026)", "Expected")
    click(tab.barcodes)
    tab.grid.setFocus()
    QTest.keyClick(tab.grid, Qt.Key.Key_Left)
    QTest.keyClick(tab.grid, Qt.Key.Key_Space)
    assert [copy.details.volume for copy in copies_of(library, serial)][-1] == "5(3) 2026"
    QTest.keyClick(tab.grid, Qt.Key.Key_Right)
    scan("NO-SUCH-CODE")
    assert [i.state for i in issues_of(library, serial, TODAY)][14:16] == ["received", "expected"]


def test_a_sticker_a_double_number_and_an_issue_that_never_was(tab, window):
    def sticker(dialog):
        scan("MAJ-0042")
        click(dialog.confirm)

    def double(dialog):
        type_into(dialog.number, "2")
        click(dialog.confirm)
        assert "already in the grid" in dialog.fields.error_of("number")
        type_into(dialog.number, "3-4")
        click(dialog.confirm)

    click_tile(tab.grid, "Mar 2026")
    with answering(sticker, double):
        click(tab.give_barcode)
        click(tab.renumber)
    assert "MAJ-0042" in tab.state.text() and "no. 3-4" in tab.name.text()
    click_tile(tab.grid, "Jul 2025", Qt.MouseButton.RightButton)
    with answering("This issue"):
        click(tab.remove)
    assert "0 missing" in tab.tally.text()
    press(window, "Undo")
    assert state_of(tab, "Jul 2025") == "missing"


def test_an_article_is_indexed_and_corrected(tab, window, library):
    def index(dialog):
        click(dialog.confirm)
        assert dialog.fields.error_of("title") == "Type the title."
        type_into(dialog.entries.title, "Zakat <b>dan</b> wakaf")
        type_into(dialog.entries.pages, "3")
        type_into(dialog.entries.names.rows[0].name, "Dr Ali bin Abu")
        click(dialog.confirm)

    click_tile(tab.grid, "Jan 2026")
    with answering(index):
        click(tab.index)
    click_row(tab.articles, 0, double=True)
    editor = window.current.editor
    assert not editor.is_dirty
    type_into(editor.form.entries.pages, "3-8")
    click(editor.save_button)
    (found,) = listed(library, search(library, "zakat ali"))
    assert (found.host, found.call_number) == (
        "Warta Pustaka, Vol. 5, no. 1 (Jan 2026), p. 3-8",
        "",
    )


def test_correcting_the_title_corrects_its_articles(window, library, serial):
    window.show_screen("catalogue", {"record_id": serial})
    type_into(window.current.editor.form.lines["title"], "Warta Perpustakaan")
    click(window.current.editor.save_button)
    (found,) = listed(library, search(library, "merawat"))
    assert found.host.startswith("Warta Perpustakaan, Vol. 5")


def test_real_serials_open_unchanged(window, library, data):
    import_file(library, data / "marc/utf8/gpo-serials.mrc")
    for record_id in record_ids(library)[:8]:
        window.show_screen("catalogue", {"record_id": record_id})
        assert window.current.editor.draft() == load_record(library, record_id)
