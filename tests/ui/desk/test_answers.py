from app.catalogue.copies import NewCopy, add_copies
from app.circulation.handout_texts import issue_clearance
from app.circulation.ledger import pay
from app.circulation.loans import lend
from app.circulation.members.membership import member
from app.circulation.shelving import mark_lost, shelve
from app.ui.desk.answers import for_done, for_member
from tests.support.desk import book, day, enrol, shelved
from tests.support.records import TODAY


def test_the_card_and_each_loan_warn_of_a_clearance_letter_for_half_a_year(library):
    siti, issued = enrol(library), "A clearance letter was issued on 2 Mar 2026."
    issue_clearance(library, siti, TODAY)
    assert for_member(library, member(library, siti), day(180)).title == issued
    assert for_member(library, member(library, siti), day(181)).tone == "good"
    lent = for_done(library, lend(library, siti, book(library), day(1)))
    assert lent.tone == "warning" and issued in lent.notes


def test_a_found_book_names_who_was_charged_and_how_much(library):
    siti, ali = enrol(library), enrol(library, "A2", "Ali")
    unpaid, paid, free = shelved(library, copies=3).barcodes
    for barcode, amount in ((unpaid, 5000), (paid, 1200), (free, 0)):
        lend(library, siti, barcode, TODAY)
        mark_lost(library, barcode, TODAY, amount)
    (note,) = for_done(library, shelve(library, unpaid, TODAY)).notes
    assert "Siti Aminah (A1001) was charged RM 50.00 for it. What is unpaid" in note
    assert for_done(library, shelve(library, free, TODAY)).notes == ("It was marked as lost.",)
    pay(library, siti, 6200, TODAY)
    notes = for_done(library, lend(library, ali, paid, TODAY)).notes
    assert "Siti Aminah (A1001) was charged RM 12.00 for it, and owes nothing now." in notes


def test_a_volume_is_named_as_on_its_label(library):
    volumes = [NewCopy(volume="2"), NewCopy(volume="Lampiran")]
    copies, siti = add_copies(library, shelved(library, "Air").record_id, volumes), enrol(library)
    titles = [for_done(library, lend(library, siti, c.barcode, TODAY)).title for c in copies]
    assert titles == ["Air (v.2)", "Air (Lampiran)"]
