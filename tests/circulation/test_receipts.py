from app.circulation.handout_texts import receipt
from app.circulation.ledger import charge, ledger_of, pay, waive
from app.circulation.loans import lend, return_copy
from tests.support.desk import book, day, enrol
from tests.support.records import TODAY


def test_a_receipt_names_the_charges_met_oldest_first_and_never_changes(library):
    siti, barcode = enrol(library), book(library, "Air")
    lend(library, siti, barcode, TODAY)
    return_copy(library, barcode, day(24))
    charge(library, siti, 500, day(25), "New card")
    waive(library, siti, 50, day(26), "Ill")
    pay(library, siti, 250, day(26))
    charge(library, siti, 100, day(27), "Copies")
    pay(library, siti, 400, day(28))
    fine, card = "Late fine: Air (26 Mar 2026)", "Other charge: New card (27 Mar 2026)"
    assert [receipt(library, entry)[5:-1] for entry in ledger_of(library, siti)] == [
        ["Charged: RM 2.00", "Late fine: Air"],
        ["Charged: RM 5.00", "Other charge: New card"],
        ["Waived: RM 0.50", f"For: {fine}, RM 0.50", "Ill"],
        ["Paid: RM 2.50", f"For: {fine}, RM 1.50", f"For: {card}, RM 1.00"],
        ["Charged: RM 1.00", "Other charge: Copies"],
        ["Paid: RM 4.00", f"For: {card}, RM 4.00"],
    ]
