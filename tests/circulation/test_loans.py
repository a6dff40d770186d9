from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.catalogue.copies import copies_of, trash_copy
from app.catalogue.lists import coded, entries
from app.catalogue.profile import Profile, save_profile
from app.catalogue.records import trash_records
from app.circulation.calendar import (
    Calendar,
    Holiday,
    add_holiday,
    calendar,
    remove_holiday,
    set_closed_weekdays,
)
from app.circulation.desk_copy import OverrideNeededError
from app.circulation.desk_undo import last_action, undo_last
from app.circulation.ledger import balance, charge, ledger_of, pay, waive
from app.circulation.loan_lists import listed_loans, loans_of
from app.circulation.loans import lend, renew, return_copy
from app.circulation.members.member_lists import history_of
from app.circulation.members.membership import block_member, unblock_member
from app.circulation.rules import remove_rule, rules
from app.circulation.shelving import mark_damaged, mark_lost, shelve
from app.common.errors import RefusedError
from app.models.counts import count_loans
from tests.support.desk import book, day, enrol, set_rule, shelved, status
from tests.support.records import TODAY, add

FRIDAY, SATURDAY, SUNDAY = 4, 5, 6


@pytest.fixture
def siti(library):
    return enrol(library, category_id=1)


@pytest.fixture
def out(library, siti):
    """The barcode of a copy lent today, and due in 14 days."""
    return lend(library, siti, book(library), TODAY).loan.item.barcode


def test_a_new_library_lends_and_takes_back_with_no_set_up(library, siti):
    barcode = book(library)
    lent = lend(library, siti, barcode, TODAY)
    assert (lent.loan.due_on, lent.notices, status(library, barcode)) == (day(14), [], "on_loan")
    assert [count_loans(library, which, day(14)) for which in ("due", "overdue")] == [1, 0]
    back = return_copy(library, barcode, day(14))
    assert (back.late.days, back.late.fine, status(library, barcode)) == (0, 0, "available")
    assert [event.what for event in history_of(library, siti)] == ["Returned", "Borrowed"]


def test_lending_a_copy_in_processing_shelves_it_with_a_notice(library, siti):
    (barcode,) = add(library).barcodes
    assert "still in processing" in lend(library, siti, barcode, TODAY).notices[0]
    return_copy(library, barcode, TODAY)
    assert status(library, barcode) == "available"


def test_a_copy_that_is_out_cannot_be_lent_or_shelved_even_with_an_override(library, out):
    with pytest.raises(RefusedError, match="already on loan to Siti Aminah, due 16 Mar 2026"):
        lend(library, enrol(library, "B2", "Budi"), out, TODAY, override="please")
    with pytest.raises(RefusedError, match="Return it instead"):
        shelve(library, out, TODAY)


def test_wrong_codes_and_the_trash_get_clear_answers(library, siti):
    saved = shelved(library, copies=2)
    trash_copy(library, copies_of(library, saved.record_id)[0].id)
    answers = {"X9": "No copy has", "a1001": "member's card", saved.barcodes[0]: "Copy .* trash"}
    for code, answer in answers.items():
        with pytest.raises(RefusedError, match=answer):
            lend(library, siti, code, TODAY)
    with pytest.raises(RefusedError, match="is not on loan"):
        return_copy(library, saved.barcodes[1], TODAY)
    trash_records(library, [saved.record_id])
    with pytest.raises(RefusedError, match="Restore it in Catalogue"):
        shelve(library, saved.barcodes[1], TODAY)


def test_the_closest_rule_applies_and_a_types_beats_a_categorys(library, siti):
    report = coded(entries(library, "type"), "LT").id
    set_rule(library, category_id=1, loan_days=7)
    set_rule(library, material_type_id=report, loan_days=3)
    set_rule(library, category_id=4, material_type_id=report, loan_days=60)
    lecturer = enrol(library, "K1", "Dr Lim", category_id=4)
    theses, reports = shelved(library, copies=2), shelved(library, type_code="LT", copies=2)
    lent = [
        lend(library, reader, saved.barcodes[place], TODAY).loan
        for place, reader in enumerate((siti, lecturer))
        for saved in (theses, reports)
    ]
    assert [(loan.due_on, loan.rule) for loan in lent] == [
        (day(7), "Bachelor · All materials"),
        (day(3), "All members · Technical report"),
        (day(14), "All members · All materials"),
        (day(60), "Lecturer · Technical report"),
    ]


def test_a_limit_counts_the_loans_under_its_own_rule(library, siti, out):
    set_rule(library, most_loans=1)
    set_rule(library, material_type_id=coded(entries(library, "type"), "LT").id)
    lend(library, siti, book(library, type_code="LT"), TODAY)
    with pytest.raises(OverrideNeededError, match="1 item out, and the limit is 1"):
        lend(library, siti, book(library, "Lain"), TODAY)


def test_every_obstacle_is_named_and_an_override_keeps_its_reason(library):
    reader, barcode = enrol(library, expires_on=day(-1)), book(library)
    block_member(library, reader, "Card lost")
    set_rule(library, reference_only=True)
    with pytest.raises(OverrideNeededError, match=r"Card lost.*ended on 1 Mar.*reference only"):
        lend(library, reader, barcode, TODAY, override="  ")
    assert status(library, barcode) == "available"
    lend(library, reader, barcode, TODAY, override="The dean asked")
    assert history_of(library, reader)[0].override_reason == "The dean asked"


def test_a_member_can_borrow_on_the_last_day_and_once_unblocked(library):
    reader = enrol(library, expires_on=TODAY)
    block_member(library, reader, "Card lost")
    unblock_member(library, reader)
    assert lend(library, reader, book(library), TODAY).loan.lent_on == TODAY


def test_renewals_run_on_from_the_due_date_until_none_is_left(library, out):
    assert [renew(library, out, day(1)).loan.due_on for _turn in range(2)] == [day(28), day(42)]
    with pytest.raises(OverrideNeededError, match="No renewals are left"):
        renew(library, out, day(1))


def test_a_late_renewal_charges_once_and_the_cap_covers_the_whole_loan(library, siti):
    set_rule(library, fine_cap=150)
    barcode = book(library)
    lend(library, siti, barcode, TODAY)
    renewed = renew(library, barcode, day(19))
    assert (renewed.late.fine, renewed.loan.due_on) == (100, day(33))
    assert return_copy(library, barcode, day(90)).late.fine == 50
    assert balance(library, siti) == 150


@pytest.mark.parametrize(("late", "fine"), [(2, 0), (3, 60)])
def test_past_the_grace_every_day_is_fined(library, siti, late, fine):
    set_rule(library, grace_days=2)
    barcode = book(library)
    lend(library, siti, barcode, TODAY)
    assert return_copy(library, barcode, day(14 + late)).late.fine == fine


def test_the_usual_fine_follows_the_currency(library):
    assert rules(library)[0].fine_per_day == 20
    save_profile(library, Profile("Perpustakaan", country="ID"))
    assert rules(library)[0].fine_per_day == 500_00


def test_bad_rules_are_refused(library):
    with pytest.raises(RefusedError) as refusal:
        set_rule(library, loan_days=10**6)
    assert refusal.value.field == "loan_days"
    with pytest.raises(RefusedError, match="not removed"):
        remove_rule(library, rules(library)[0])
    set_rule(library, category_id=1)
    remove_rule(library, replace(rules(library)[0], category_id=1))
    assert len(rules(library)) == 1


def test_back_dating_sets_the_due_date_and_spares_the_fine(library, siti):
    barcode = book(library)
    assert lend(library, siti, barcode, TODAY, on=day(-20)).loan.due_on == day(-6)
    for wrong, answer in {day(1): "not come", day(-21): "lent or", date(26, 3, 1): "ago"}.items():
        with pytest.raises(RefusedError, match=answer):
            return_copy(library, barcode, TODAY, on=wrong)
    assert return_copy(library, barcode, TODAY, on=day(-6)).late.fine == 0
    with pytest.raises(OverrideNeededError, match="only ended on"):
        lend(library, siti, barcode, TODAY, on=day(-7))


def test_a_due_date_moves_past_closed_weekdays_and_holidays(library, siti):
    set_closed_weekdays(library, [FRIDAY, SATURDAY], TODAY)
    add_holiday(library, "Hari Raya", day(20), day(22), TODAY)
    assert lend(library, siti, book(library), day(4)).loan.due_on == day(23)


def test_a_new_closure_moves_coming_due_dates_but_not_past_ones(library, siti, out):
    lend(library, siti, book(library, "Lama"), TODAY, on=day(-21))
    assert set_closed_weekdays(library, [0], TODAY) == 1
    assert [loan.due_on for loan in loans_of(library, siti, TODAY)] == [day(-7), day(15)]


def test_taking_back_a_mistyped_holiday_puts_the_due_dates_back(library, siti, out):
    assert add_holiday(library, "Cuti", day(1), day(360), TODAY) == 1
    assert loans_of(library, siti, TODAY)[0].due_on == day(361)
    remove_holiday(library, calendar(library).holidays[0].id, TODAY)
    assert loans_of(library, siti, TODAY)[0].due_on == day(14)


def test_a_rule_can_fine_closed_days(library, siti):
    set_closed_weekdays(library, [SUNDAY], TODAY)
    set_rule(library, fines_closed_days=True)
    lend(library, siti, book(library), TODAY)
    assert loans_of(library, siti, day(21))[0].late.fine == 7 * 20


offsets = st.integers(0, 60)


@given(
    st.dictionaries(offsets, st.frozensets(st.integers(0, 6), max_size=6), max_size=4),
    st.lists(st.tuples(offsets, st.integers(0, 9)), max_size=4),
    offsets,
    offsets,
)
def test_open_days_are_those_that_a_walk_through_the_calendar_finds(weeks, breaks, first, last):
    closures = Calendar(
        tuple((day(since), weeks[since]) for since in sorted(weeks, reverse=True)),
        tuple(Holiday(0, day(start), day(start + more), "Cuti") for start, more in breaks),
    )
    walked = sum(closures.is_open(day(offset)) for offset in range(first, last + 1))
    assert closures.open_days(day(first), day(last)) == walked


def test_the_calendar_refuses_what_makes_no_sense(library):
    with pytest.raises(RefusedError, match="at least one day"):
        set_closed_weekdays(library, range(7), TODAY)
    for first, last in [(-1, 0), (3, 2), (0, 400)]:
        with pytest.raises(RefusedError):
            add_holiday(library, "Cuti", day(first), day(last), TODAY)
    add_holiday(library, "Cuti", day(3), day(3), TODAY)
    remove_holiday(library, calendar(library).holidays[0].id, TODAY)
    assert calendar(library).is_open(day(3))


def test_a_lost_copy_ends_its_loan_and_can_be_found_again(library, siti, out):
    assert mark_lost(library, out, day(15), 5000).charged == 5020
    assert (loans_of(library, siti, day(15)), balance(library, siti)) == ([], 5020)
    assert history_of(library, siti)[0].what == "Lost"
    assert (shelve(library, out, day(30)).was, status(library, out)) == ("lost", "available")


def test_damage_seen_after_the_return_is_charged_to_the_last_borrower(library, siti, out):
    return_copy(library, out, day(1))
    assert mark_damaged(library, out, day(1), 300).name == "Siti Aminah"
    assert balance(library, siti) == 300
    with pytest.raises(OverrideNeededError, match="damaged"):
        lend(library, siti, out, day(2))
    with pytest.raises(RefusedError, match="no borrower"):
        mark_damaged(library, book(library, "Baru"), day(1), 300)


def test_the_ledger_takes_no_more_than_is_owed_and_wants_reasons(library, siti):
    charge(library, siti, 500, TODAY, "New card")
    for amount, note in [(501, "ill"), (0, "ill"), (100, " ")]:
        with pytest.raises(RefusedError):
            waive(library, siti, amount, TODAY, note)
    assert [entry.balance for entry in ledger_of(library, siti)] == [500]


def test_an_undone_receipt_number_is_not_given_again(library, siti):
    charge(library, siti, 500, TODAY, "New card")
    first = pay(library, siti, 100, TODAY)
    undo_last(library, TODAY)
    assert pay(library, siti, 200, TODAY).id > first.id


def test_undo_goes_back_through_today_and_no_further(library, siti, out):
    return_copy(library, out, day(20))
    lend(library, siti, out, day(20))
    with pytest.raises(RefusedError, match="Nothing was undone"):
        undo_last(library, day(20), "Returning “Kajian air sungai” from Siti Aminah")
    assert undo_last(library, day(20)) == "Lending “Kajian air sungai” to Siti Aminah"
    undo_last(library, day(20))
    assert (loans_of(library, siti, day(20))[0].due_on, balance(library, siti)) == (day(14), 0)
    assert last_action(library, day(20)) == ""
    with pytest.raises(RefusedError, match="nothing from today"):
        undo_last(library, day(20))


def test_undo_never_puts_a_copy_in_the_trash_on_loan(library, siti, out):
    trash_records(library, [return_copy(library, out, TODAY).loan.item.record_id])
    with pytest.raises(RefusedError, match="in the trash"):
        undo_last(library, TODAY)
    assert loans_of(library, siti, TODAY) == []


def test_long_lists_come_in_pages_earliest_due_first(library, siti):
    barcodes = shelved(library, copies=3).barcodes
    for age, barcode in enumerate(barcodes):
        lend(library, siti, barcode, TODAY, on=day(-age))
    page = listed_loans(library, "out", TODAY, 1, 3)
    assert [loan.item.barcode for loan in page] == barcodes[1::-1]
