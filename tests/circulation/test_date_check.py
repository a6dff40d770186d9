"""A wrong clock at the command line, and putting right what it did."""

from datetime import date

import pytest

from app.circulation.calendar import add_holiday
from app.circulation.date_check import doubt_about
from app.circulation.desk import Desk
from app.circulation.desk_undo import undo_last
from app.circulation.holds import expire_holds, lapsed_holds_of, place_hold, put_back_hold
from app.circulation.invariants import desk_faults
from app.circulation.loans import Returned, lend
from app.circulation.shelving import shelve
from app.common.errors import RefusedError
from tests.support.desk import Clock, book, day, enrol, queue_for, status
from tests.support.records import TODAY

FLAT_BATTERY = date(2009, 1, 1)


@pytest.fixture
def code(set_clock, library):
    enrol(library)
    return book(library)


@pytest.fixture
def kept(library, code):
    """The copy is kept for Siti, and Badrul waits."""
    first = place_hold(library, 1, 1, TODAY)
    place_hold(library, enrol(library, "A1002", "Badrul"), 1, TODAY)
    shelve(library, code, TODAY)
    return first.id


def queue(library):
    return [(hold.name.split()[0], hold.status) for hold in queue_for(library, 1)]


@pytest.mark.parametrize(
    ("days", "is_doubted"), [(-1, True), (0, False), (45, False), (60, False), (61, True)]
)
def test_which_days_are_doubted(library, code, days, is_doubted):
    assert bool(doubt_about(library, day(days))) == is_doubted


def test_a_long_holiday_in_the_calendar_raises_no_doubt(library, code):
    add_holiday(library, "Cuti semester", day(5), day(95), TODAY)
    assert not doubt_about(library, day(100)) and doubt_about(library, day(365))


def test_a_new_library_doubts_a_flat_battery(library):
    assert "cannot be right" in str(doubt_about(library, FLAT_BATTERY))


@pytest.mark.parametrize("wrong", [FLAT_BATTERY, day(-30)])
def test_desk_commands_refuse_a_clock_that_went_back(library, code, panggil, set_clock, wrong):
    other = book(library, "Lain")
    lend(library, 1, other, TODAY)
    set_clock(wrong)
    added = panggil("member", "add", "A2", "Chong")
    assert added.code == 0 and "clock" in added.err
    for command in (("lend", "A1001", code), ("return", code, other), ("renew", other)):
        outcome = panggil(*command)
        assert outcome.code == 1 and "--trust-clock" in outcome.err
    assert (status(library, code), status(library, other)) == ("available", "on_loan")


def test_a_script_works_after_a_long_gap_and_when_it_back_dates(code, panggil, set_clock):
    assert panggil("lend", "A1001", code, "--date", day(-400))[::2] == (0, "")
    assert panggil("return", code, "--date", day(-399))[::2] == (0, "")
    set_clock(day(200))
    outcome = panggil("lend", "A1001", code)
    assert outcome.code == 0 and "last used on" in outcome.err
    assert panggil("return", code)[::2] == (0, "")


def test_what_a_clock_a_year_ahead_did_is_put_right(library, kept, code, panggil, set_clock):
    other = book(library, "Lain")
    set_clock(day(365))
    assert panggil("lend", "A1001", other).code == 0
    assert queue(library) == [("Badrul", "ready")]
    set_clock(day(1))
    assert panggil("return", other).code == 1
    assert panggil("return", other, "--trust-clock", "--json").json[0]["fine"] == 0
    assert queue(library) == [("Siti", "ready"), ("Badrul", "waiting")]
    assert panggil("lend", "A1001", other)[::2] == (0, "") and not desk_faults(library)


def test_an_expired_hold_gets_its_copy_back_and_that_can_be_undone(library, kept):
    expire_holds(library, day(8))
    assert put_back_hold(library, kept, day(8)).collect_by == day(15)
    assert queue(library) == [("Siti", "ready"), ("Badrul", "waiting")]
    with pytest.raises(RefusedError, match="not collected in time"):
        put_back_hold(library, kept, day(8))
    undo_last(library, day(8))
    assert queue(library) == [("Badrul", "ready")] and not desk_faults(library)


def test_once_the_copy_has_gone_to_another_it_only_gets_its_place_back(library, kept, code):
    shelve(library, code, day(8))
    assert [hold.state for hold in lapsed_holds_of(library, 1, day(8))] == [
        "Not collected by 9 Mar 2026"
    ]
    assert lapsed_holds_of(library, 1, day(60)) == []
    put_back_hold(library, kept, day(8))
    assert queue(library) == [("Siti", "waiting"), ("Badrul", "ready")]
    assert not desk_faults(library)


def test_setting_the_clock_back_does_not_keep_a_member_open_at_the_desk(library, code):
    desk = Desk(library, clock := Clock())
    desk.scan("A1001", TODAY)
    desk.scan(code, TODAY)
    clock.now -= 3600
    assert desk.open_member() is None and isinstance(desk.scan(code, TODAY), Returned)
