"""The window asks when the PC's clock is in doubt, before anything depends on it."""

from datetime import date

import pytest
import shiboken6
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.catalogue.profile import Profile, save_profile
from app.circulation import reader_lock
from app.circulation.holds import expire_holds, holds_of, place_hold
from app.circulation.loan_lists import loans_of
from app.circulation.shelving import shelve
from app.ui.clock_watch import ClockWatch
from app.ui.workspace import Workspace
from tests.support.damage import sql
from tests.support.desk import book, day, enrol
from tests.support.records import TODAY
from tests.support.window import click, click_row, scan, type_into
from tests.ui.test_application import start


@pytest.fixture
def launch(set_clock, workspace, library, open_main_window, monkeypatch):
    """Opens the window on a day. The library was last used today, and keeps a book for Siti."""
    monkeypatch.setattr("app.ui.clock_watch._MS_BETWEEN_LOOKS", 20)
    code = book(library)
    place_hold(library, enrol(library), 1, TODAY)
    shelve(library, code, TODAY)

    opened = []

    def open_on(pc_day):
        if opened:
            shiboken6.delete(opened.pop())
        set_clock(pc_day)
        watch = ClockWatch(library)
        window = open_main_window(Workspace(library, today=watch.today), "desk")
        watch.watch_over(window)
        opened.append(window)
        return window

    return open_on


def question():
    if dialog := QApplication.activeModalWidget():
        QTest.qWait(1)
    return dialog


def answer(window, given=None):
    dialog = question()
    type_into(dialog.day, f"{given:%d/%m/%Y}" if given else "")
    click(dialog.confirm)
    if not dialog.isVisible():
        window.activateWindow()
        QTest.qWait(1)


def test_with_a_flat_battery_she_gives_the_date_and_lends_by_it(launch, library):
    window = launch(date(2009, 1, 1))
    assert "1 January 2009" in question().text.text()
    scan("A1001")
    assert window.current.desk.member_id is None
    answer(window)
    assert question().fields.error_of("day")
    answer(window, date(2009, 1, 1))
    assert "too long ago" in question().fields.error_of("day")
    answer(window, day(1))
    scan("A1001")
    scan("000001")
    assert [loan.lent_on for loan in loans_of(library, 1, day(1))] == [day(1)]
    assert sql(library.path, "SELECT date(max(at)) FROM log") == [(str(day(1)),)]


def test_a_year_ahead_ends_no_hold_and_a_slip_in_her_answer_is_queried(launch, library):
    window = launch(day(365))
    answer(window, day(3650))
    assert "Is it really" in question().fields.error_of("day")
    answer(window, day(2))
    assert question() is None and window.workspace.today() == day(2)
    assert [hold.status for hold in holds_of(library, 1)] == ["ready"]


def test_a_holiday_asks_nothing_and_a_longer_break_asks_once(launch):
    assert launch(day(45)).workspace.today() == day(45) and question() is None
    answer(launch(day(200)), day(200))
    assert launch(day(201)).workspace.today() == day(201) and question() is None


def test_a_leap_while_it_is_open_is_noticed_and_setting_the_clock_answers(launch, set_clock, qtbot):
    window = launch(TODAY)
    set_clock(day(365))
    assert window.workspace.today() == TODAY
    qtbot.waitUntil(lambda: question() is not None)
    set_clock(day(1))
    qtbot.waitUntil(lambda: QApplication.activeModalWidget() is None)
    assert window.isVisible() and window.workspace.today() == day(1)


def test_a_reader_is_not_asked(launch, library, qtbot):
    reader_lock.set_password(library, "rahsia", "rahsia")
    reader_lock.lock(library)
    window = launch(day(365))
    assert question() is None and window.workspace.today() == TODAY
    reader_lock.reset_password(library)
    window.reader_mode.leave()
    qtbot.waitUntil(lambda: question() is not None)
    click(question().cancel)
    assert not window.isVisible()


def test_an_expired_hold_is_put_back_from_the_list(launch, library):
    expire_holds(library, day(8))
    pane = launch(day(8)).show_screen("desk", {"show": "holds"}).lists.current
    click_row(pane.table, 0)
    click(pane.put_back)
    assert [hold.collect_by for hold in holds_of(library, 1)] == [day(15)]
    assert not pane.put_back.isEnabled()


def test_the_real_program_asks_as_it_opens(library):
    save_profile(library, Profile("Pusat"))
    sql(library.path, "UPDATE log SET at = '2099-01-01 09:00:00.000000'")
    steps = "STEPS = [lambda box: (print(box.windowTitle()), press(box, 'Close Panggil'))]"
    run = start(steps=steps)
    assert (run.returncode, run.stdout) == (0, "What is today's date?\n"), run.stderr
