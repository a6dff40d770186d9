"""Cards, lists and slips. PDFs are read back with PDFium, which had no part in making them."""

import re
from collections import Counter
from dataclasses import replace
from datetime import date

import pypdfium2
import pytest

from app.catalogue.authorities.references import Reference, add_reference
from app.catalogue.cards import card_text, documents
from app.catalogue.cards.documents import Order
from app.catalogue.copies import NewCopy
from app.catalogue.draft import Draft
from app.catalogue.record_rows import record_ids
from app.catalogue.records import load_record, save_record, trash_records
from app.common.errors import RefusedError
from app.importing.pipeline import import_file
from app.marc.book import Book, with_book
from app.marc.fixed_fields import new_book_record
from app.marc.isbd.entries import tracings
from app.marc.isbd.filing_order import Filing
from app.marc.isbd.paragraphs import describe
from app.printing.paper.catalogue_cards import FIRST, NUMBER, RIGHT, SECOND
from app.printing.paper.output import pdf_bytes
from app.printing.paper.page import MM_PER_POINT, Box, Text
from app.printing.paper.type_setting import width_of
from tests.support.guide_cards import GUIDE_CARDS, marc
from tests.support.records import TODAY, add

pytestmark = pytest.mark.usefixtures("qapp")
BOOKS, BOOK = 2, 4


def save(library, record, *copies):
    return save_record(library, Draft(record, BOOKS, BOOK), copies).record_id


def cards_for(library, ids, *kinds, **options):
    order = Order(ids, TODAY, Filing(kinds) if kinds else Filing(), one_to_a_page=True, **options)
    return [
        [mark for mark in page if isinstance(mark, Text)]
        for page in documents.catalogue_cards(library, order).pages
    ]


def said(marks):
    return " ".join(mark.text for mark in marks).replace("\u00a0", " ")


def read_back(document):
    pages = pypdfium2.PdfDocument(pdf_bytes(document))
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


def assert_on_the_card(card):
    for mark in card:
        if mark.align == "left":
            assert mark.x + width_of(mark.text, mark.style) <= RIGHT + 0.5, mark
        assert mark.y < 64 or mark.style.size < 8, "text would be punched through"


def test_a_set_of_cards_with_their_indentions(library):
    ids = [save(library, GUIDE_CARDS["filing example"], NewCopy("B1", source="Gift", price=1250))]
    subject, main, title, shelf = cards_for(library, ids)
    place = {mark.text.split()[0]: mark for mark in main}
    assert [place[word].x for word in ("2X4.13", "Tha", "t")] == [NUMBER] * 3
    assert (place["Thalib,"].x, place["Tuntunan"].x, place["1991."].x) == (FIRST, SECOND, FIRST)
    assert (place["Tha"].y, place["t"].y) == (place["Thalib,"].y, place["Tuntunan"].y)
    assert "1. Puasa. I. Title." in said(main)
    assert [(card[0].text, card[0].x) for card in (subject, title)] == [
        ("PUASA", SECOND),
        ("Tuntunan puasa", SECOND),
    ]
    assert "I. Title" not in said(title)
    assert "B1: c. 1; Gift; RM 12.50" in said(shelf)


def test_a_title_entry_hangs(library):
    (card,) = cards_for(library, [save(library, GUIDE_CARDS["monograph 6"])], "main")
    assert [mark.x for mark in card[:3]] == [FIRST, SECOND, SECOND]


def test_long_text_continues_and_added_entries_point_to_it(library):
    abstract = " ".join(f"kata{number}" for number in range(300))
    saved = add(library, abstract=abstract)
    main = cards_for(library, [saved.record_id], "main", long_notes=True)
    assert len(main) > 2
    assert re.findall(r"kata\d+", " ".join(map(said, main))) == abstract.split()
    assert ["Continued on next card" in said(card) for card in main][-2:] == [True, False]
    assert all(text in said(main[1]) for text in ("Ahmad bin Ali", "2004 (Card 2)", "A46"))
    (title,) = cards_for(library, [saved.record_id], "title", long_notes=True)
    assert "(See the main card for more.)" in said(title)


def test_monstrous_text_stays_on_the_cards(library):
    record = marc(f"""
        084 ## $a{"9" * 150}$b{"ABC " * 9}
        100 1# $a{"Nama " * 200}
        245 10 $a{"W" * 900} <b>x</b>
        650 #4 $a{"Subjek " * 100}""")
    every = cards_for(library, [save(library, record)])
    for card in every:
        assert_on_the_card(card)
    main = "".join(map(said, cards_for(library, record_ids(library), "main")))
    assert main.count("W") >= 900 and "<b>x</b>" in main


@pytest.mark.parametrize(
    "name",
    [
        "utf8/gpo-serials.mrc",
        "utf8/mixed-theses-japanese-880.mrc",
        "utf8/arabic-french-880.mrc",
        "marc8/sound-recordings-jazz.mrc",
        "broken/many-errors-repaired-twin.mrc",
    ],
)
def test_nothing_is_cut_from_real_records(library, data, name):
    import_file(library, data / "marc" / name)
    ids = record_ids(library)[:12]
    assert ids
    for record_id in ids:
        main = cards_for(library, [record_id], "main", long_notes=True)
        found = describe(load_record(library, record_id).record)
        wanted = [found.heading, found.body, found.physical, *found.notes, *tracings(found.entries)]
        lost = Counter("".join("".join(wanted).split())) - Counter("".join(map(said, main)))
        assert not lost
        for card in main:
            assert_on_the_card(card)


def test_reference_cards_are_those_that_lead_to_these_records(library):
    wanted = save(library, GUIDE_CARDS["monograph 2"])
    save(library, GUIDE_CARDS["monograph 10"])
    add_reference(library, Reference("name", "see", "Khoirul Fathoni", "Fathoni, Khoirul"))
    add_reference(library, Reference("name", "see", "Ali Yafi", "Yafi, Ali"))
    add_reference(library, Reference("subject", "also", "Islam", "Kepemimpinan Islam"))
    printed = [said(card[:-1]) for card in cards_for(library, [wanted], "reference")]
    assert printed == [
        "ISLAM see also KEPEMIMPINAN ISLAM",
        "KEPEMIMPINAN ISLAM see also ISLAM",
        "Khoirul Fathoni see Fathoni, Khoirul",
    ]


def test_a_change_of_title_gets_a_reference(library):
    (card,) = cards_for(library, [save(library, GUIDE_CARDS["serial 5"])], "reference")
    assert "Inter-library Center. Newsletter see also Center for Research Libraries" in said(card)


def test_four_cards_to_an_a4_sheet_between_cut_marks(library):
    ids = [save(library, GUIDE_CARDS[name]) for name in ("filing example", "monograph 10")]
    document = documents.catalogue_cards(library, Order(ids, TODAY))
    assert document.summary.startswith("9 cards")
    pdf = pypdfium2.PdfDocument(pdf_bytes(document))
    assert len(pdf) == 3
    assert [side * MM_PER_POINT for side in pdf[0].get_size()] == pytest.approx([297, 210], abs=0.5)
    dots_per_mm = 10
    picture = pdf[0].render(scale=dots_per_mm * MM_PER_POINT).to_pil().convert("L")

    def marks_along(points):
        dark = [place for place, point in enumerate(points) if picture.getpixel(point) < 128]
        return [place / dots_per_mm for place in dark if place - 1 not in dark]

    xs = marks_along((x, 260) for x in range(picture.width))
    ys = marks_along((190, y) for y in range(picture.height))
    assert [xs[1] - xs[0], xs[2] - xs[1]] == pytest.approx([125, 125], abs=0.3)
    assert [ys[1] - ys[0], ys[2] - ys[1]] == pytest.approx([75, 75], abs=0.3)
    assert "Kepemimpinan / oleh Ahmad Zubair" in read_back(document)[0]


def test_the_catalogue_as_a_book(library):
    ids = [save(library, record) for record in GUIDE_CARDS.values()]
    order = Order(ids, TODAY, Filing(("main", "subject"), "two"))
    *pages, subjects = read_back(documents.book_catalogue(library, order))
    names = " ".join(pages)
    starts = ["Authors and titles", "Basis", "Fathoni, Khoirul", "Thalib, M.", "Zubair, Ahmad"]
    assert sorted(starts, key=names.index) == starts
    assert "ISBN 979-551-007-6" in names and "Page 1 of" in names
    assert "PUASA Thalib, M. Tuntunan puasa" in subjects and "2X4.13 Tha t" in subjects


def test_new_accessions_are_those_received_in_the_period(library):
    save(library, GUIDE_CARDS["monograph 2"], NewCopy(received_on=date(2026, 1, 31)))
    save(library, GUIDE_CARDS["monograph 10"], *[NewCopy(received_on=date(2026, 2, 28))] * 2)
    save(library, GUIDE_CARDS["monograph 6"], NewCopy())
    order = Order(record_ids(library), TODAY, period=(date(2026, 2, 1), date(2026, 2, 28)))
    (page,) = read_back(documents.new_accessions(library, order))
    assert "Zubair" in page and "2 copies" in page and "Fathoni" not in page
    (page,) = read_back(
        documents.new_accessions(library, replace(order, period=(date.today(),) * 2))
    )
    assert "Permasalahan" in page
    with pytest.raises(RefusedError, match="None of these came in"):
        documents.new_accessions(library, replace(order, period=(date(2020, 1, 1),) * 2))


@pytest.mark.parametrize("make", [documents.book_cards, documents.date_due_slips])
def test_a_slip_for_each_copy(library, make):
    saved = add(library, title="Kajian " * 80, copies=5)
    document = make(library, Order([saved.record_id], TODAY))
    first, second = read_back(document)
    assert re.findall(r"Barcode (\d+)", first + second) == saved.barcodes
    assert "T.Ph04.TS.A46 c. 5" in second and "Date due" in second and "Kajian…" in second
    (slip, *_others) = make(library, Order([saved.record_id], TODAY, one_to_a_page=True)).pages
    assert max(mark.y + mark.height for mark in slip if isinstance(mark, Box)) < 121


def test_refusals_say_why(library):
    record_id = save(library, GUIDE_CARDS["serial 12"])
    order = Order([record_id], TODAY)
    with pytest.raises(RefusedError, match="no copies"):
        documents.book_cards(library, order)
    with pytest.raises(RefusedError, match="kinds that are ticked"):
        documents.catalogue_cards(library, replace(order, filing=Filing(["subject"])))
    with pytest.raises(RefusedError, match="can be printed at a time"):
        documents.catalogue_cards(library, Order(range(card_text.MOST_RECORDS + 1), TODAY))
    trash_records(library, [record_id])
    with pytest.raises(RefusedError, match="in the trash"):
        documents.catalogue_cards(library, order)


def test_a_letter_that_no_font_has_is_named(library):
    rare = "\U00018b00"  # Khitan small script
    order = Order([save(library, marc(f"245 00 $aAksara {rare}"))], TODAY)
    assert rare in documents.catalogue_cards(library, order).warning


def test_a_thesis_has_its_people_without_their_degrees(library):
    saved = add(library, supervisors=("Harry Dhika, M.Kom.", "Dr. Ani Sari, S.Pd., M.Kom."))
    entries = describe(load_record(library, saved.record_id).record).entries
    assert {"Harry Dhika", "Ani Sari, Dr."} <= {entry.heading for entry in entries}


def test_volumes_and_an_unknown_publisher_are_named(library):
    record = with_book(new_book_record(TODAY, "my", "may"), Book(title="Hujan", year="[199-?]"))
    (card,) = cards_for(library, [save(library, record, NewCopy(volume="2"))], "shelf")
    assert "[s.l.] : [s.n.], [199-?]" in said(card) and "v.2 c. 1" in said(card)
