from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTableView

from app.common.errors import RefusedError
from app.ui.widgets.basics import line_edit
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.money_edit import MoneyEdit
from tests.support.mouse import click_at, spot_on
from tests.support.window import send_keys

TODAY = date(2026, 12, 20)


@pytest.fixture
def entry(show):
    day = DayEdit(date(2026, 12, 19), lambda: TODAY, "past")
    day.set_range(None, TODAY)
    show(line_edit(), day, line_edit())
    return day


def test_a_typed_date_replaces_the_old_and_is_echoed_in_words(entry):
    settled = []
    entry.settled.connect(lambda: settled.append(entry.day()))
    click_at(spot_on(entry))
    send_keys("25/11/2026", gap_ms=200)
    assert entry.remark.isVisible() and not settled
    assert entry.remark.text().replace(",", "") == "Wednesday 25 November 2026"
    send_keys("\t", gap_ms=200)
    assert entry.text() == "25 Nov 2026" and settled == [date(2026, 11, 25)]
    assert not entry.remark.isVisible()


@pytest.mark.parametrize(("typed", "why"), [("31/11/26", "not a date"), ("25/12/26", "too late")])
def test_a_bad_date_stays_as_typed_and_is_refused(entry, typed, why):
    entry.setFocus()
    send_keys(typed + "\t", gap_ms=200)
    assert entry.text() == typed and entry.property("invalid")
    assert entry.remark.isVisible() and why in entry.remark.text()
    with pytest.raises(RefusedError, match=why):
        entry.day()


def test_the_calendar_shows_its_last_week_and_gives_a_day(entry):
    QTest.keyClick(entry, Qt.Key.Key_Down)
    popup, weeks = entry.calendar.window(), entry.calendar.findChild(QTableView)
    last = weeks.visualRect(weeks.model().index(6, 6)).bottomRight()
    assert popup.isVisible() and popup.rect().contains(weeks.viewport().mapTo(popup, last))
    QTest.keyClick(weeks, Qt.Key.Key_Up)
    QTest.keyClick(weeks, Qt.Key.Key_Return)
    assert entry.day() == date(2026, 12, 12) and not popup.isVisible()


def test_digits_sent_to_the_open_calendar_make_no_date(entry):
    QTest.keyClick(entry, Qt.Key.Key_Down)
    QTest.keyClicks(entry.calendar.findChild(QTableView), "000013\r")
    assert entry.day() == date(2026, 12, 19)


def test_money_is_written_out_when_she_leaves_it(show, library):
    amount = MoneyEdit(library)
    show(amount, line_edit())
    amount.setFocus()
    send_keys("0.500\t", gap_ms=200)
    assert (amount.text(), amount.value()) == ("RM 0.50", 50)
