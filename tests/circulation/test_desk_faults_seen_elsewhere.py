"""Faults that users of other library programs have reported at the desk."""

import pytest

from app.circulation.calendar import add_holiday, calendar, remove_holiday, set_closed_weekdays
from app.circulation.desk import AlreadyOut, Desk, Repeated, StillDamaged, Unknown
from app.circulation.handout_texts import loan_slip, overdue_notices, receipt
from app.circulation.ledger import ledger_of, pay, waive
from app.circulation.loan_lists import loans_of, loans_overdue
from app.circulation.loans import Lent, Returned, lend, return_copy
from app.circulation.shelving import Shelved, mark_damaged
from app.common.errors import RefusedError
from tests.support.desk import Clock, book, day, enrol, set_rule, status
from tests.support.records import TODAY

SUNDAY = 6


@pytest.fixture
def siti(library):
    return enrol(library)


@pytest.fixture
def desk(library, siti):
    return Desk(library, Clock())


def test_with_sunday_closed_the_desk_the_list_and_the_notice_agree(library, siti):
    """slims/slims8_akasia 168."""
    set_closed_weekdays(library, [SUNDAY], TODAY)
    barcode, later = book(library), day(14 + 9)
    lend(library, siti, barcode, TODAY)
    (listed,), (own,) = loans_overdue(library, later), loans_of(library, siti, later)
    message = overdue_notices(library, later)[0].letter.as_message()
    late = return_copy(library, barcode, later).late
    assert (late.days, late.fine) == (9, 8 * 20)
    assert listed.late == own.late == late
    assert "9 days late · Fine so far RM 1.60" in message
    assert ledger_of(library, siti)[0].amount == late.fine


def test_editing_the_calendar_keeps_past_closures_and_fines(library, siti):
    """rero/rero-ils 3159."""
    set_closed_weekdays(library, [SUNDAY], TODAY)
    add_holiday(library, "Nyepi", day(16), day(16), TODAY)
    add_holiday(library, "Term break", day(28), day(40), TODAY)
    lend(library, siti, book(library), TODAY)
    before = loans_of(library, siti, day(29))[0].late
    past, running = calendar(library).holidays

    set_closed_weekdays(library, [1, 2, 3], day(30))
    remove_holiday(library, running.id, day(30))
    with pytest.raises(RefusedError, match="is over"):
        remove_holiday(library, past.id, day(30))

    assert loans_of(library, siti, day(29))[0].late == before
    assert before.fine == (15 - 2 - 1 - 2) * 20
    assert calendar(library).is_open(day(32))


def test_each_charge_part_payment_and_waiver_has_its_own_date(library, siti):
    """slims/slims9_bulian 230."""
    barcode = book(library)
    lend(library, siti, barcode, TODAY)
    return_copy(library, barcode, day(24))
    paid = pay(library, siti, 120, day(30))
    waive(library, siti, 80, day(41), "Hardship")
    assert [(e.day, e.kind, e.amount, e.balance) for e in ledger_of(library, siti)] == [
        (day(24), "charge", 200, 200),
        (day(30), "payment", 120, 80),
        (day(41), "waiver", 80, 0),
    ]
    assert {"1 Apr 2026", "Paid: RM 1.20", "Still owed: RM 0.80"} <= set(receipt(library, paid))


def test_a_changed_rule_reaches_new_loans_at_once_and_old_loans_never(library, siti):
    """slims/slims8_akasia 79."""
    lend(library, siti, book(library, "Lama"), TODAY)
    set_rule(library, loan_days=21, fine_per_day=100)
    new = lend(library, siti, book(library, "Baru"), TODAY)
    assert (new.rule.loan_days, new.loan.rule) == (21, "All members · All materials")
    loans = loans_of(library, siti, day(22))
    assert [(loan.due_on, loan.late.fine) for loan in loans] == [(day(14), 160), (day(21), 100)]


def test_stickers_with_leading_zeros_or_letters_stay_as_they_are(library, siti, desk):
    """Librarika/Issues 103."""
    book(library, stickers=["0012"])
    book(library, "Lain", stickers=["00b7"])
    assert desk.scan("12", TODAY) == Unknown("12")
    desk.scan("A1001", TODAY)
    assert [desk.scan(code, TODAY).loan.item.barcode for code in ("0012", "00B7")] == [
        "0012",
        "00b7",
    ]
    assert "Lain (00b7)" in loan_slip(library, siti, TODAY)


def test_a_double_scan_never_reverses_a_loan(library, desk):
    """strichliste/strichliste-web-frontend 261."""
    barcode = book(library)
    desk.scan("A1001", TODAY)
    desk.scan("A1001", TODAY)
    lent = desk.scan(barcode, TODAY)
    assert isinstance(lent, Lent) and desk.scan(barcode, TODAY) == Repeated(lent)
    desk.close()
    for _scanner_on_a_stand in range(5):
        desk.clock.now += 9
        assert desk.scan(barcode, TODAY) == Repeated(lent)
    desk.clock.now += 10
    assert isinstance(desk.scan(barcode, TODAY), Returned)


def test_a_double_scan_never_reverses_a_return(library, siti, desk):
    barcode = book(library)
    lend(library, siti, barcode, TODAY)
    desk.scan("A1001", TODAY)
    assert isinstance(desk.scan(barcode, TODAY), AlreadyOut)
    returned = desk.take_back(barcode, TODAY)
    assert desk.scan(barcode, TODAY) == Repeated(returned)
    assert status(library, barcode) == "available"


def test_a_book_just_returned_can_go_straight_to_the_next_reader(library, siti, desk):
    barcode = book(library)
    lend(library, siti, barcode, TODAY)
    enrol(library, "B2002", "Budi")
    outcomes = [desk.scan(code, TODAY) for code in (barcode, "B2002", barcode)]
    assert outcomes[2].loan.name == "Budi"


def test_after_an_undo_the_same_scan_counts_again(library, desk):
    barcode = book(library)
    desk.scan("A1001", TODAY)
    desk.scan(barcode, TODAY)
    desk.undo(TODAY)
    assert isinstance(desk.scan(barcode, TODAY), Lent)


def test_the_next_readers_book_is_not_lent_to_the_last_one(library, desk):
    first, second = book(library), book(library, "Lain")
    desk.scan("A1001", TODAY)
    desk.clock.now += 59
    assert isinstance(desk.scan(first, TODAY), Lent)
    desk.clock.now += 60
    desk.stay_open()
    assert isinstance(desk.scan(second, TODAY), Shelved)
    assert (desk.member_id, status(library, second)) == (None, "available")


def test_a_scan_alone_does_not_repair_a_damaged_copy(library, desk):
    barcode = book(library)
    mark_damaged(library, barcode, TODAY)
    assert isinstance(desk.scan(barcode, TODAY), StillDamaged)
    assert status(library, barcode) == "damaged"
