import io
from dataclasses import replace

import pytest
from PIL import Image
from sqlalchemy import select

from app.circulation.handout_texts import issue_clearance
from app.circulation.ledger import charge, waive
from app.circulation.loans import lend, return_copy
from app.circulation.members.categories import (
    categories,
    category_named,
    remove_category,
    save_category,
)
from app.circulation.members.erasure import erase_member
from app.circulation.members.intakes import (
    end_memberships,
    members_of_intake,
    renew_memberships,
)
from app.circulation.members.member_lists import find_members, listed_members
from app.circulation.members.membership import (
    block_member,
    card_symbol,
    find_card,
    member,
    update_member,
)
from app.circulation.members.photos import photo_of, read_photo, set_photo
from app.common.errors import RefusedError
from app.models.loans import LedgerRow, LoanRow, TransactionRow
from app.undo.taking_back import undo
from tests.support.desk import book, day, enrol
from tests.support.records import TODAY, add


def test_a_card_is_kept_exactly_and_found_however_it_is_scanned(library):
    reader = enrol(library, " 00aB12 ")
    assert member(library, reader).card == "00aB12"
    assert {find_card(library, code) for code in ("00AB12", "*00ab12*", "]A000aB12")} == {reader}
    assert find_card(library, "aB12") is None


def test_a_number_is_issued_that_no_copy_has(library):
    barcode = book(library)
    card = member(library, enrol(library, "")).card
    assert len(card) == 6 and len({barcode, card, add(library).barcodes[0]}) == 3


@pytest.mark.parametrize(
    ("card", "name", "field"),
    [("a1001", "B", "card"), ("000001", "B", "card"), ("B", " ", "name"), ("B", "x" * 201, "name")],
)
def test_bad_details_name_their_field(library, card, name, field):
    enrol(library)
    book(library)
    with pytest.raises(RefusedError) as refusal:
        enrol(library, card, name)
    assert refusal.value.field == field


def test_a_short_number_is_padded_on_its_card_and_an_exact_code_wins(library):
    seven = enrol(library, "7")
    assert find_card(library, card_symbol(library, "7")) == seven
    other = enrol(library, "0007", "Budi")
    assert (find_card(library, "0007"), find_card(library, "7")) == (other, seven)


def test_members_are_found_by_the_start_of_any_word(library):
    zul = enrol(library, "A19-0042", "Zul Mas'ud", programme="Biologi", phone="012-345 6789")
    ana = enrol(library, "B7", "Ána Zulaikha")
    searches = {
        "": [ana, zul],
        "zul": [ana, zul],
        "MASUD bio": [zul],
        "ana": [ana],
        "a19-0042": [zul],
        "3456789": [zul],
        "ud": [],
        "%_' ana": [ana],
    }
    assert {typed: find_members(library, typed, TODAY) for typed in searches} == searches


def test_the_list_is_narrowed_by_standing_and_category(library):
    late, owing = enrol(library, "1", "A"), enrol(library, "2", "B")
    blocked, expired = enrol(library, "3", "C"), enrol(library, "4", "D", expires_on=day(-1))
    lecturer = enrol(library, "5", "E", category_id=4)
    lend(library, late, book(library), TODAY, on=day(-20))
    charge(library, owing, 300, TODAY, "Card")
    block_member(library, blocked, "Left")
    standings = {"borrowing": late, "overdue": late, "owing": owing, "blocked": blocked}
    for standing, expected in (standings | {"expired": expired}).items():
        assert find_members(library, "", TODAY, standing=standing) == [expected]
    assert find_members(library, "", TODAY, category_id=4) == [lecturer]
    listed = listed_members(library, [owing, late])
    assert [(one.loans, one.owed) for one in listed] == [(0, 300), (1, 0)]


def test_an_intake_is_renewed_or_ended_at_once_and_that_can_be_undone(library):
    ids = [enrol(library, f"A{n}", intake="2025", expires_on=day(n * 20 - 10)) for n in range(2)]
    ids.append(enrol(library, "B1", intake="2026"))

    def expiries():
        return [member(library, key).details.expires_on for key in ids]

    renewed = renew_memberships(library, members_of_intake(library, "2025"), day(365))
    assert expiries() == [day(365), day(365), None]
    assert renew_memberships(library, ids, day(30)).members == 0
    undo(library, renewed.operation_id)
    assert expiries() == [day(-10), day(10), None]
    assert end_memberships(library, ids, TODAY).members
    assert end_memberships(library, ids, TODAY).members == 0
    assert expiries() == [day(-10), day(-1), day(-1)]


def test_a_loan_keeps_the_category_of_its_day_even_when_that_is_removed(library):
    diploma = save_category(library, "Diploma")
    with pytest.raises(RefusedError, match="already"):
        save_category(library, " DIPLOMA")
    reader = enrol(library, category_id=diploma.id)
    lend(library, reader, book(library), TODAY)
    with pytest.raises(RefusedError, match="1 member is in it"):
        remove_category(library, diploma.id)
    update_member(library, reader, replace(member(library, reader).details, category_id=1))
    remove_category(library, diploma.id)
    assert category_named(library, "diploma") is None
    assert diploma in categories(library, with_retired=True)
    with library.reading() as session:
        for table in (LoanRow, TransactionRow):
            assert session.scalar(select(table.category_id)) == diploma.id


def test_clearance_and_erasing_wait_until_nothing_is_out_or_owed(library):
    reader, barcode = enrol(library), book(library)
    lend(library, reader, barcode, TODAY)
    for leave in (issue_clearance, erase_member):
        with pytest.raises(RefusedError, match="has not returned “Kajian air sungai”"):
            leave(library, reader, TODAY)
    return_copy(library, barcode, day(15))
    for leave in (issue_clearance, erase_member):
        with pytest.raises(RefusedError, match=r"still owes RM 0\.20"):
            leave(library, reader, day(15))
    waive(library, reader, 20, day(15), "First time")
    assert ("Name", "Siti Aminah") in issue_clearance(library, reader, day(15)).facts


def test_erasing_leaves_no_trace_of_the_person_in_the_files_but_keeps_the_counts(library):
    texts = {name: f"zqx{name}" for name in ("programme", "phone", "email", "address", "note")}
    reader, barcode = enrol(library, "ZQX77", "Zqxaldi Maiden", **texts), book(library)
    update_member(library, reader, replace(member(library, reader).details, name="Zqxaldi Wed"))
    set_photo(library, reader, b"zqx picture")
    block_member(library, reader, "zqx block")
    lend(library, reader, barcode, TODAY, override="zqx override")
    return_copy(library, barcode, day(15))
    waive(library, reader, 20, day(15), "zqx was ill")

    def on_disk():
        files = library.path.parent.glob(f"{library.path.name}*")
        return b"".join(path.read_bytes() for path in files).lower()

    assert b"zqx" in on_disk()
    erase_member(library, reader, day(15))
    assert b"zqx" not in on_disk()
    assert find_members(library, "", TODAY) == []
    with library.reading() as session:
        assert session.scalars(select(TransactionRow.kind)).all() == ["loan", "return"]
        assert session.scalars(select(LedgerRow.amount)).all() == [20, 20]
    assert enrol(library, "ZQX77") != reader


def test_a_phone_photo_is_turned_upright_made_small_and_stripped(library, tmp_path):
    sideways, exif = Image.new("RGB", (1600, 1200), "blue"), Image.Exif()
    sideways.paste("red", (0, 0, 800, 1200))
    exif[0x0112] = 6
    sideways.save(tmp_path / "me.jpg", exif=exif)
    reader = enrol(library)
    set_photo(library, reader, read_photo(tmp_path / "me.jpg"))
    kept = Image.open(io.BytesIO(photo_of(library, reader)))
    assert (kept.size, dict(kept.getexif())) == ((240, 320), {})
    assert kept.getpixel((230, 10))[0] > 200 > kept.getpixel((10, 310))[0]
    (tmp_path / "cut.jpg").write_bytes((tmp_path / "me.jpg").read_bytes()[:900])
    for name in ("cut.jpg", "absent.png"):
        with pytest.raises(RefusedError, match="could not be read as a picture"):
            read_photo(tmp_path / name)


def test_a_printed_card_never_scans_as_somebody_else(library):
    members = {card: enrol(library, card) for card in ("12", "012", "0012", "7", "07")}
    assert {card: find_card(library, card_symbol(library, card)) for card in members} == members
