"""What an ordinary hand does without thinking, across the screens."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.catalogue.copies import copies_of
from app.catalogue.records import load_record, trash_records
from app.circulation.calendar import calendar
from app.circulation.holds import holds_of
from app.circulation.loan_lists import loans_of
from app.circulation.loans import lend
from app.marc.thesis import read_thesis
from tests.support.desk import Clock, book, enrol, status
from tests.support.mouse import click_at, double_click, spot_on
from tests.support.records import TODAY, add
from tests.support.window import answering, cells, click, press, scan, send_keys


def keys(text):
    send_keys(text, gap_ms=180)


def control(key):
    QTest.keyClick(QApplication.focusWidget(), key, Qt.KeyboardModifier.ControlModifier)
    QApplication.processEvents()


@pytest.fixture
def on_loan(library):
    enrol(library)
    barcode = book(library)
    lend(library, 1, barcode, TODAY)
    return barcode


def test_return_never_turns_into_renew_under_the_pointer(window, library, on_loan):
    desk = window.show_screen("desk")
    desk.desk.clock = Clock()
    scan("A1001")
    scan(on_loan)
    spot = spot_on(desk.card.button)
    double_click(desk.card.button)
    click_at(spot)
    assert desk.card.button.text().startswith("Renew") and not loans_of(library, 1, TODAY)


def test_a_long_name_on_an_earlier_day_leaves_the_desks_buttons_in_sight(window, library):
    enrol(library, name="Nik Nur Syafiqah Batrisyia binti Nik Muhammad Zulkarnain bin Tengku Jalil")
    barcode, desk = book(library), window.show_screen("desk")
    desk.desk.back_date = TODAY
    scan("A1001")
    scan(barcode)
    QApplication.processEvents()
    renew = desk.account.loans.buttons.itemAt(0).widget()
    assert desk.banner.isVisible() and renew.visibleRegion().boundingRect() == renew.rect()


def test_a_hold_starts_from_the_book_that_could_not_be_lent(window, library, on_loan):
    other = enrol(library, "A1002", "Aminah")
    window.show_screen("desk")
    scan("A1002")
    scan(on_loan)
    with answering("Place hold"):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_F5)
    assert len(holds_of(library, other)) == 1


def test_a_scan_with_a_record_open_finds_the_book_and_ends_no_loan(window, library, on_loan):
    screen = window.show_screen("catalogue", {"record_id": 1})
    scan(on_loan)
    assert status(library, on_loan) == "on_loan" and screen.list.table.selected_ids() == [1]
    assert screen.list.isVisible()


@pytest.fixture
def form(window, library):
    """The form after one thesis in English has been typed and saved by the keyboard alone."""
    add(library)
    control(Qt.Key.Key_N)
    keys("Chong Wei Jie\tA study of rivers\tMaster\tTS\t٢٠٢٣\tDr Lim\tontology; rivers")
    control(Qt.Key.Key_S)
    return window.current.editor.form


def test_tab_follows_the_work_and_the_language_follows_the_title(form, library):
    saved = read_thesis(load_record(library, 2).record)
    assert (saved.title, saved.year, saved.language) == ("A study of rivers", "2023", "eng")
    assert (saved.supervisors, saved.keywords) == (("Dr Lim",), ("ontology", "rivers"))
    assert form.year.property("carried") and not form.year.property("proposed")
    keys("2023\tPembangunan sistem e-dagang\t\t\t2024")
    assert form.language.value() == "may" and not form.year.property("carried")
    control(Qt.Key.Key_S)
    assert "number" in form.fields.error_of("author")


def test_the_side_bar_leads_to_the_list_unless_something_is_being_typed(window, form):
    keys("Zul")
    for key in ("members", "catalogue"):
        click(window.sidebar.buttons[key])
    assert form.isVisible()
    with answering("Discard"):
        click(window.sidebar.buttons["catalogue"])
    control(Qt.Key.Key_N)
    for key in ("members", "catalogue"):
        click(window.sidebar.buttons[key])
    assert window.current.list.isVisible()


def test_ctrl_n_makes_what_the_screen_is_about(window):
    window.show_screen("members")
    with answering("Cancel") as seen:
        control(Qt.Key.Key_N)
    assert len(seen) == 1 and window.current_key == "members"


def test_added_copies_can_be_taken_back_and_the_trash_is_one_click_away(window, library):
    add(library)
    listing = window.show_screen("catalogue").list
    listing.table.selectRow(0)
    with answering(lambda dialog: (dialog.copies.count.setValue(30), click(dialog.confirm))):
        click(listing.add_copies)
    click(window.notice.second_button)
    assert len(copies_of(library, 1)) == 1
    trash_records(library, [1])
    click(listing.show_trash)
    assert cells(listing.table)[0][-1] == "In the trash"


def test_a_holiday_is_typed_with_slashes_and_its_removal_can_be_undone(window, library):
    page = window.show_screen("settings", {"page": "calendar"}).page
    with answering(lambda dialog: keys("Tahun Baru\t01/01/2027\r")):
        press(page, "Add a holiday…")
    page.table.selectRow(0)
    click(page.remove)
    assert not calendar(library).holidays
    press(window.notice, "Undo")
    assert cells(page.table) == [["Tahun Baru", "1 Jan 2027", "1 Jan 2027"]]
