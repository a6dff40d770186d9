from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest

from app.catalogue.collection_editing import save_collection
from app.catalogue.collections import collections
from app.catalogue.copies import NewCopy, add_copies
from app.catalogue.records import load_record, save_record, trash_records
from app.catalogue.theses import describe_thesis
from app.circulation.calendar import set_closed_weekdays
from app.circulation.desk_undo import undo_last
from app.circulation.holds import place_hold
from app.circulation.ledger import pay, waive
from app.circulation.loans import lend, renew, return_copy
from app.common.errors import RefusedError
from app.marc.thesis import read_thesis
from app.reports.all_reports import REPORTS
from tests.support.desk import book, day, enrol, shelved
from tests.support.records import TODAY, add
from tests.support.reports import column, report


@pytest.mark.parametrize("name", REPORTS)
def test_an_empty_library_has_nothing_but_a_total(library, name):
    for span in ((None, None), (date.min, date.max)):
        assert [next(iter(row.values())) for row in report(library, name, *span)] in ([], ["Total"])


def test_a_period_cannot_run_backwards(library):
    with pytest.raises(RefusedError, match="before the first"):
        report(library, "fines", day(1), day(0))


def test_holdings_count_titles_once_and_leave_out_the_trash(library):
    add(library, copies=3)
    add(library, title="Dua", level="S", year="2001")
    add(library, title="Laporan", level="", type_code="LT")
    trash_records(library, [add(library, title="Buang").record_id])
    rows = report(library, "holdings-by-level")
    assert column(rows, "titles") == {
        "Master": 1,
        "Doctorate": 1,
        "Technical report": 1,
        "Total": 3,
    }
    assert column(rows, "copies")["Doctorate"] == 3
    assert column(report(library, "holdings-by-year"), "titles") == {2001: 1, 2004: 2, "Total": 3}


@pytest.mark.parametrize("name", ["holdings-by-level", "labelled", "shelf-list", "accessions"])
def test_the_last_day_of_a_period_counts_whole(library, name):
    before = date.today()
    add(library)
    everything = report(library, name)
    assert report(library, name, before, date.today()) == everything
    assert len(report(library, name, None, before - timedelta(days=1))) == len(everything) - 1


def test_daily_averages_are_over_open_days_since_the_first_transaction(library):
    set_closed_weekdays(library, [5, 6], TODAY)
    reader, other = enrol(library), enrol(library, "A2")
    saved = shelved(library)
    code = saved.barcodes[0]
    lend(library, reader, code, day(0))
    renew(library, code, day(1))
    return_copy(library, code, day(2))
    lend(library, reader, code, day(3))
    place_hold(library, other, saved.record_id, day(4))
    total = report(library, "transactions-by-level", day(-300), day(300), today=day(13))[-1]
    counts = {"loans": 2, "returns": 1, "renewals": 1, "holds": 1, "transactions": 5}
    assert total == {"level": "Total", **counts, "per_day": Decimal("0.50")}
    borrowed = report(library, "borrowed-by-level", today=day(13))[0]
    assert borrowed == {"level": "Doctorate", "items": 1, "loans": 2, "per_day": Decimal("0.20")}
    some = report(library, "transactions-by-year", day(1), day(2), today=day(13))[0]
    assert (some["transactions"], some["open_days"]) == (2, 2)
    undo_last(library, day(4))
    assert report(library, "transactions-by-level", today=day(13))[-1]["holds"] == 0


def test_an_item_borrowed_in_two_years_counts_in_each_but_once_in_all(library):
    reader, code = enrol(library), book(library)
    for when in (date(2024, 12, 31), date(2025, 1, 1)):
        lend(library, reader, code, when)
        return_copy(library, code, when)
    rows = report(library, "borrowed-by-year")
    assert column(rows, "items") == {2024: 1, 2025: 1, "Total": 1}
    assert column(rows, "open_days")[2024] == 1


def test_most_and_never_borrowed_follow_the_period(library):
    reader = enrol(library)
    codes = {title: book(library, title) for title in ("Sering", "Sekali", "Tidak")}
    for offset, title in enumerate(["Sekali", "Sering", "Sering"]):
        lend(library, reader, codes[title], day(offset))
        return_copy(library, codes[title], day(offset))
    most = report(library, "most-borrowed")
    assert [(row["title"], row["loans"]) for row in most] == [("Sering", 2), ("Sekali", 1)]
    assert [row["title"] for row in report(library, "never-borrowed")] == ["Tidak"]
    assert {row["title"] for row in report(library, "never-borrowed", day(1))} == {
        "Sekali",
        "Tidak",
    }


def test_overdue_shows_what_the_desk_then_charges_across_closed_days(library):
    set_closed_weekdays(library, [6], TODAY)
    code = book(library)
    lend(library, enrol(library), code, TODAY)
    assert report(library, "overdue", today=day(14)) == []
    (row,) = report(library, "overdue", today=day(24))
    assert report(library, "overdue", day(15), today=day(24)) == []
    late = return_copy(library, code, day(24)).late
    assert (row["days_late"], row["fine"]) == (late.days, late.fine) == (10, 180)


def test_a_payment_is_reported_on_its_own_day_not_on_the_fines(library):
    reader, code = enrol(library), book(library)
    lend(library, reader, code, TODAY)
    return_copy(library, code, day(24))
    pay(library, reader, 50, day(40))
    waive(library, reader, 30, day(41), "Sakit")
    amounts = [(r["date"], r["charged"], r["paid"], r["waived"]) for r in report(library, "fines")]
    assert amounts == [
        (day(24), 200, None, None),
        (day(40), None, 50, None),
        (day(41), None, None, 30),
    ]
    assert [row["paid"] for row in report(library, "fines", day(40), day(40))] == [50]
    assert report(library, "unpaid-fines", day(39), day(40))[0]["owed"] == 150
    pay(library, reader, 120, day(42))
    assert report(library, "unpaid-fines") == []


def test_the_cutter_report_has_the_papers_five_names_and_no_plain_one(library):
    five = [
        "Ahmad Saiful Bin Md Zain",
        "A'abdah Bt. Md. Nor",
        "Aiza Bt. Abdul Rahim",
        "Azhar Bin Ahmad",
        "Aerry Bin Salleh",
    ]
    for name in (*five, "Chong Kah Wai", "Salim bin Ali", "Salim bin Umar"):
        add(library, name)
    add(library, "Tan Mei Ling", mark="T99")
    assert column(report(library, "cutter"), "needed") == {
        **dict.fromkeys(five, "Letter added to the table"),
        "Chong Kah Wai": "Letter not in the table",
        "Salim bin Umar": "Mark extended",
        "Tan Mei Ling": "Typed by hand",
    }


def test_the_register_has_each_copy_by_the_day_it_came(library):
    saved = add(library)
    add_copies(library, saved.record_id, [NewCopy("007", price=1250, received_on=date(1999, 5, 1))])
    first, second = report(library, "accessions")
    assert (first["received"], first["barcode"], first["price"]) == (date(1999, 5, 1), "007", 1250)
    assert second["barcode"] == saved.barcodes[0]
    assert report(library, "accessions", date(1999, 5, 1), date(1999, 5, 1)) == [first]


def test_the_shelf_list_reads_marks_as_decimals(library):
    for mark in ("A5", "A48", "A4"):
        add(library, title=mark, mark=mark)
    assert [row["title"] for row in report(library, "shelf-list")] == ["A4", "A48", "A5"]


def test_misfiled_numbers_blame_only_the_record_at_fault(library):
    for name in (
        "Sabri bin Ali",
        "Salim bin Ali",
        "Siti binti Ali",
        "Ahmad bin Ali",
        "Aerry Salleh",
    ):
        add(library, name, name)
    assert report(library, "call-numbers") == []
    add(library, "Suhaimi bin Ali", "Urutan", mark="S1")
    add(library, "Tan Mei Ling", "Huruf", mark="Z9")
    draft = load_record(library, add(library, "Rosli", "Tahun", year="2003").record_id)
    later = replace(read_thesis(draft.record), year="2005")
    save_record(library, describe_thesis(library, draft, later, draft.material_type_id))
    assert {row["title"]: row["problem"] for row in report(library, "call-numbers")} == {
        "Urutan": "The typed mark puts it out of alphabetical order.",
        "Huruf": "The mark fits neither the author nor the title.",
        "Tahun": "Its level, year and department give T.Ph05.TS.",
    }


def test_imported_titles_that_share_a_number_are_listed_together(library, panggil, tmp_path):
    file = tmp_path / "books.csv"
    rows = [
        "Title,Author,Call number",
        "Air,Ali,551.4 ALI",
        "Batu,Umar,552 UMA",
        "Api,Ali,551.4 Ali",
    ]
    file.write_text("\n".join(rows), encoding="utf-8")
    panggil("import", file)
    books = collections(library, form="book")[0]
    save_collection(library, replace(books, scheme="letters", policy="table"))
    found = report(library, "call-numbers")
    assert [row["title"] for row in found] == ["Air", "Api"]
    assert {row["problem"] for row in found} == {"Another title has the same number."}
