from datetime import date, timedelta

import pytest

from app.circulation.holds import place_hold
from app.circulation.members.erasure import erase_member
from app.circulation.members.membership import member_with_card
from app.models.counts import count_loans
from app.sample.library import fill_with_sample
from tests.support.desk import set_rule, status
from tests.support.records import add


def ago(days):
    return str(date.today() - timedelta(days=days))


@pytest.fixture
def saved(library, panggil):
    assert panggil("member", "add", "00A1", "Siti Aminah").out == "00A1\tSiti Aminah\tOther\n"
    return add(library, copies=2)


def test_shelve_lend_renew_and_return(library, panggil, saved):
    first, second = saved.barcodes
    assert panggil("shelve", first).code == 0 and status(library, first) == "available"
    lent = panggil("lend", "00a1", first, second, "--date", ago(20), "--json")
    assert [(row["barcode"], row["due"]) for row in lent.json] == [
        (first, ago(6)),
        (second, ago(6)),
    ]
    assert lent.code == 0 and f"{second} was still in processing" in lent.err
    (renewed,) = panggil("renew", first, first, "--date", ago(7), "--json").json
    assert (renewed["due"], renewed["renewals"], renewed["fine"]) == (ago(-8), 1, 0)
    returned = panggil("return", second)
    assert returned.out.endswith("Kajian air sungai\tSiti Aminah\tReturned\t6 days late\tRM 1.20\n")


def test_one_refusal_does_not_stop_the_others(library, panggil, saved):
    outcome = panggil("lend", "00A1", "nope", saved.barcodes[0], "--json")
    assert (outcome.code, len(outcome.json)) == (1, 1)
    assert "No copy has the barcode nope." in outcome.err
    assert panggil("lend", "nobody", saved.barcodes[1]) == (
        1,
        "",
        "No member has the number nobody.\n",
    )
    assert panggil("return", saved.barcodes[1]).code == 1
    assert panggil("return", saved.barcodes[0], "--date", "yesterday").code == 2
    assert panggil("return", saved.barcodes[0], "--date", ago(-1)).code == 1


def test_a_rule_stops_a_loan_until_a_reason_is_given(library, panggil, saved):
    set_rule(library, reference_only=True)
    assert "reference only" in panggil("lend", "00A1", saved.barcodes[0]).err
    assert panggil("lend", "00A1", saved.barcodes[0], "--override", "Exam").code == 0


def test_a_return_names_the_reader_who_waits(library, panggil, saved):
    panggil("member", "add", "B2", "Budi", "Santoso", "--category", "lecturer")
    panggil("lend", "00A1", *saved.barcodes)
    budi = member_with_card(library, "B2")
    place_hold(library, budi.id, saved.record_id, date.today())
    assert budi.category == "Lecturer"
    assert "Keep it for Budi Santoso" in panggil("return", saved.barcodes[0]).out


def test_a_doubled_number_or_an_unknown_category_is_refused(panggil, saved):
    assert "already the member number of Siti" in panggil("member", "add", "00a1", "Lain").err
    assert "Choose from Bachelor" in panggil("member", "add", "B", "B", "--category", "x").err


def test_erasing_reaches_what_imports_keep_for_undo(library, panggil, tmp_path):
    for phone in ("zqx-111", "zqx-222"):
        sheet = tmp_path / f"members-{phone[-1]}.csv"
        sheet.write_text(f"Member ID,Name,Phone\nZQX1,Zqxaldi,{phone}\n", encoding="utf-8")
        assert panggil("import", sheet, "--duplicates", "update").code == 0
    reader = member_with_card(library, "ZQX1")
    assert reader.details.phone == "zqx-222"
    erase_member(library, reader.id, date.today())
    assert b"zqx" not in library.path.read_bytes().lower()


def test_member_add_creates_a_missing_library(panggil, tmp_path):
    path = tmp_path / "new.panggil"
    assert panggil("--library", path, "member", "add", "1", "Ana").code == 0 and path.exists()


def test_the_sample_library_has_something_of_everything(library):
    fill_with_sample(library, "en", date.today())
    with library.reading() as session:
        statuses = session.connection().exec_driver_sql("SELECT status FROM copies").scalars()
        assert set(statuses) == {"processing", "available", "on_loan", "on_hold"}
    assert count_loans(library, "overdue", date.today()) == 1
