import pytest

from app.catalogue.search import ranked_search as searching
from app.circulation.loans import lend
from app.common.dates import show_date
from tests.support import books
from tests.support.desk import enrol, shelved
from tests.support.records import TODAY, add
from tests.support.window import cells, choose, click, click_row, scan, send_keys, type_into


@pytest.fixture
def finder(window):
    return window.show_screen("search").finder


def titles(finder):
    return [row[1] for row in cells(finder.table)]


def test_details_give_the_due_date_and_a_books_own_facts(finder, library):
    lent = lend(library, enrol(library), shelved(library).barcodes[0], TODAY)
    books.add(library, publisher="Pustaka Jaya", subjects=("Puisi -- Sejarah",))
    type_into(finder.box, "sungai")
    assert f"due {show_date(lent.loan.due_on)}" in finder.details.copies.text()
    type_into(finder.box, "sunda")
    assert "Publisher: Pustaka Jaya · Subjects: Puisi -- Sejarah" in finder.details.about.text()


def test_filters_narrow_and_a_scan_clears_them(finder, library):
    shelved(library, "Air satu", supervisors=("Dr Zarina",))
    other = add(library, title="Air dua", level="S", year="2010")
    bar = finder.filter_bar
    choose(bar.level, "Master")
    assert titles(finder) == ["Air dua"]
    click(bar.clear_button)
    type_into(bar.years, "2023-24")
    assert bar.year_help.isVisible() and "2000-2005" in bar.year_help.text()
    type_into(bar.years, "2000-2005")
    assert not bar.year_help.isVisible()
    assert titles(finder) == ["Air satu"]
    type_into(bar.supervisor, "tiada")
    assert finder.area.button.text() == "Clear the filters"
    finder.box.setFocus()
    scan(other.barcodes[0])
    assert titles(finder) == ["Air dua"]


def test_a_slip_is_one_click_from_the_results_and_the_shelf(finder, library, qtbot):
    add(library, "Ali", "Banjir")
    add(library, "Zul", "Kemarau")
    type_into(finder.box, "kemaaru")
    qtbot.waitUntil(lambda: finder.area.button.text() == "Did you mean “kemarau”?")
    click(finder.area.button)
    qtbot.waitUntil(lambda: titles(finder) == ["Kemarau"])
    click(finder.browse)
    assert (titles(finder), finder.table.current().title) == (["Banjir", "Kemarau"], "Kemarau")
    click(finder.back)
    assert titles(finder) == ["Kemarau"]


def test_the_rest_follows_the_first_page_without_moving_her(finder, library, qtbot):
    with library.writing():
        for year in range(1940, 2000):
            add(library, title=f"Laporan {year}", year=str(year))
    type_into(finder.box, "lapor")
    assert finder.table.count() == searching.PAGE
    click_row(finder.table, 2)
    qtbot.waitUntil(lambda: finder.total.text() == "60 records")
    assert (finder.table.count(), finder.table.current().title) == (60, "Laporan 1942")


def test_down_with_no_results_does_not_take_the_focus_from_her_next_words(window, library):
    add(library, "Ahmad Ali", "Padi")
    window.show_screen("search")
    send_keys("↓Ahmad Ali", gap_ms=180)
    assert window.focusWidget().text() == "Ahmad Ali"
