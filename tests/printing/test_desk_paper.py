import io

import pypdfium2
from PIL import Image

from app.circulation.handout_texts import issue_clearance, loan_slip, overdue_notices
from app.circulation.loans import lend
from app.printing.paper.letters import letters, slip
from app.printing.paper.member_cards import MemberCard, member_cards
from app.printing.paper.output import pdf_bytes
from tests.support.desk import book, day, enrol
from tests.support.label_decoding import read_barcodes
from tests.support.records import TODAY


def pages(document):
    return list(pypdfium2.PdfDocument(pdf_bytes(document)))


def texts(document):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages(document)]


def test_every_card_scans_and_a_number_that_cannot_is_named(qapp):
    codes = ["000123", "A19CS0042", "p2001", "2019/TS/00042-B", "199003212019031007"]
    cards = [MemberCard("Siti " * 30, code, code, ["Master"]) for code in [*codes, "№5"]]
    document = member_cards("Pusat Sumber", cards)
    (page,) = pages(document)
    assert sorted(read_barcodes(page.render(scale=300 / 72).to_pil())) == sorted(codes)
    assert "№5" in document.warning


def test_a_card_carries_its_photo(qapp):
    jpeg = io.BytesIO()
    Image.new("RGB", (240, 320), "red").save(jpeg, "JPEG")
    (page,) = pages(member_cards("Pusat", [MemberCard("Ana", "1", "0001", [], jpeg.getvalue())]))
    colours = page.render().to_pil().convert("RGB").getcolors(1 << 24)
    assert sum(count for count, (r, g, b) in colours if r > 200 and g + b < 80) > 2000


def test_each_late_member_gets_a_letter_with_only_their_own_books(qapp, library):
    for card, name, title in [("A1", "Ana <b>", "Air & api"), ("B2", "Budi", "Bukit")]:
        lend(library, enrol(library, card, name), book(library, title), TODAY)
    first, second = texts(letters("", [n.letter for n in overdue_notices(library, day(17))]))
    assert "Dear Ana <b>," in first and "Air & api" in first and "Bukit" not in first
    assert "Budi (B2)" in second and "3 days late" in second and "RM 0.60" in second


def test_a_clearance_letter_and_a_slip_say_what_they_must(qapp, library):
    reader = enrol(library, programme="Biologi")
    (letter,) = texts(letters("", [issue_clearance(library, reader, TODAY)]))
    assert all(part in letter for part in ("Siti Aminah", "A1001", "Biologi", "owes it nothing"))
    lend(library, reader, book(library), TODAY)
    (text,) = texts(slip("", loan_slip(library, reader, TODAY)))
    assert "Kajian air sungai (000001) Due Monday, 16 March 2026" in text
