import pytest

from app.catalogue.records import trash_records
from app.circulation.calendar import add_holiday
from app.circulation.desk_copy import OverrideNeededError
from app.circulation.holds import (
    cancel_hold,
    count_current_holds,
    current_holds,
    expire_holds,
    holds_to_collect,
    place_hold,
)
from app.circulation.loans import lend, renew, return_copy
from app.circulation.members.erasure import erase_member
from app.circulation.members.membership import block_member
from app.circulation.shelving import mark_lost, shelve
from app.common.errors import RefusedError
from tests.support.desk import day, enrol, queue_for, shelved, status
from tests.support.records import TODAY


@pytest.fixture
def readers(library):
    return [enrol(library, f"M{n}", name) for n, name in enumerate(["Ana", "Budi", "Chong"])]


@pytest.fixture
def wanted(library, readers):
    """Ana has the only copy; Budi and then Chong wait for it."""
    saved = shelved(library)
    lend(library, readers[0], saved.barcodes[0], TODAY)
    for reader in readers[1:]:
        place_hold(library, reader, saved.record_id, TODAY)
    return saved


def queue(library, saved):
    return [(hold.name, hold.status) for hold in queue_for(library, saved.record_id)]


def test_a_return_says_whom_to_keep_it_for_and_the_loan_ends_the_hold(library, readers, wanted):
    (barcode,) = wanted.barcodes
    hold = return_copy(library, barcode, day(3)).keep_for
    assert (hold.name, hold.collect_by, status(library, barcode)) == ("Budi", day(10), "on_hold")
    lend(library, readers[1], barcode, day(10))
    assert queue(library, wanted) == [("Chong", "waiting")]


def test_a_held_book_is_renewed_or_lent_to_another_only_by_override(library, readers, wanted):
    (barcode,) = wanted.barcodes
    with pytest.raises(OverrideNeededError, match="Budi has a hold"):
        renew(library, barcode, TODAY)
    renew(library, barcode, TODAY, override="Viva next week")
    return_copy(library, barcode, TODAY)
    with pytest.raises(OverrideNeededError, match="Budi has a hold"):
        lend(library, readers[2], barcode, TODAY)
    lend(library, readers[0], barcode, TODAY, override="One more night")
    assert queue(library, wanted) == [("Budi", "waiting"), ("Chong", "waiting")]


def test_an_uncollected_hold_passes_on_and_is_listed_until_the_copy_is_scanned(library, wanted):
    (barcode,) = wanted.barcodes
    return_copy(library, barcode, TODAY)
    expire_holds(library, day(7))
    assert holds_to_collect(library)[0].name == "Budi"
    expire_holds(library, day(8))
    assert [(hold.name, hold.collect_by) for hold in holds_to_collect(library)] == [
        ("Chong", day(15))
    ]
    expire_holds(library, day(16))
    assert status(library, barcode) == "available"
    assert all(f"scan {barcode}" in hold.state for hold in current_holds(library))
    assert count_current_holds(library) == 2
    shelve(library, barcode, day(16))
    assert current_holds(library) == []


def test_a_holiday_gives_the_reader_more_time(library, wanted):
    return_copy(library, wanted.barcodes[0], TODAY)
    add_holiday(library, "Deepavali", day(7), day(8), day(1))
    assert holds_to_collect(library)[0].collect_by == day(9)


def test_cancelling_or_erasing_passes_the_copy_on(library, readers, wanted):
    first = return_copy(library, wanted.barcodes[0], TODAY).keep_for
    cancel_hold(library, first.id, TODAY)
    assert queue(library, wanted) == [("Chong", "ready")]
    with pytest.raises(RefusedError, match="already over"):
        cancel_hold(library, first.id, TODAY)
    erase_member(library, readers[2], TODAY)
    assert status(library, wanted.barcodes[0]) == "available"


def test_when_the_kept_copy_is_lost_its_reader_stays_first(library, wanted):
    return_copy(library, wanted.barcodes[0], TODAY)
    mark_lost(library, wanted.barcodes[0], TODAY)
    assert queue(library, wanted) == [("Budi", "waiting"), ("Chong", "waiting")]
    assert shelve(library, wanted.barcodes[0], TODAY).keep_for.name == "Budi"


def test_a_hold_on_a_shelved_title_keeps_back_only_the_last_copy(library, readers):
    saved = shelved(library, copies=2)
    hold = place_hold(library, readers[0], saved.record_id, TODAY)
    assert hold.state == f"Fetch {saved.call_number} and scan it"
    lend(library, readers[1], saved.barcodes[0], TODAY)
    renew(library, saved.barcodes[0], TODAY)
    with pytest.raises(OverrideNeededError, match="Ana has a hold"):
        lend(library, readers[2], saved.barcodes[1], TODAY)
    assert shelve(library, saved.barcodes[1], TODAY).keep_for.name == "Ana"


def test_borrowing_another_copy_frees_the_one_that_was_kept(library, readers):
    saved = shelved(library, copies=2)
    place_hold(library, readers[0], saved.record_id, TODAY)
    shelve(library, saved.barcodes[0], TODAY)
    assert saved.barcodes[0] in lend(library, readers[0], saved.barcodes[1], TODAY).notices[0]
    assert status(library, saved.barcodes[0]) == "available"


def test_pointless_holds_are_refused(library, readers, wanted):
    blocked = enrol(library, "M9", "Dewi")
    block_member(library, blocked, "Card lost")
    for reader, answer in {
        readers[0]: "on loan",
        readers[1]: "has a hold",
        blocked: "block",
    }.items():
        with pytest.raises(RefusedError, match=answer):
            place_hold(library, reader, wanted.record_id, TODAY)
    mark_lost(library, wanted.barcodes[0], TODAY)
    with pytest.raises(RefusedError, match="no copy"):
        place_hold(library, readers[0], wanted.record_id, TODAY)
    with pytest.raises(RefusedError, match="is waiting for"):
        trash_records(library, [wanted.record_id])
    for hold in current_holds(library):
        cancel_hold(library, hold.id, TODAY)
    trash_records(library, [wanted.record_id])
    with pytest.raises(RefusedError, match="no longer"):
        place_hold(library, readers[0], wanted.record_id, TODAY)
    assert current_holds(library) == []
