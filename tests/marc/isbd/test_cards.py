import pytest

from app.marc.isbd.entries import roman, tracings
from app.marc.isbd.filing_order import Entry, Filing, Reference, Work, file_cards, filing_key
from app.marc.isbd.notes import host_of
from app.marc.isbd.paragraphs import describe
from tests.support.guide_cards import GUIDE_CARDS, marc


def card_text(record, **options):
    found = describe(record, **options)
    parts = [found.heading, found.uniform_title, found.body, found.physical, *found.notes]
    return [part.replace("\u00a0", " ") for part in parts + tracings(found.entries) if part]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "monograph 10",
            [
                "Zubair, Ahmad",
                "Kepemimpinan / oleh Ahmad Zubair ; penerjemah Ali Yafi. — Yogyakarta : Hidayat,"
                " 1990.",
                "xi, 235 hlm. ; 24 cm",
                "Judul asli: Al Imamah",
                "1. Kepemimpinan Islam.",
                "I. Title. II. Yafi, Ali.",
            ],
        ),
        (
            "monograph 6",
            [
                "Permasalahan abad XXI : sebuah agenda (kumpulan karangan) / penyunting Said"
                " Tuhulele. — Yogyakarta : Sippres, 1993.",
                "vi, 203 hlm. ; 24 cm",
                "1. Sosial, masalah.",
                "I. Tuhuleley, Said.",
            ],
        ),
        (
            "monograph 23",
            [
                "Sumitro, Rohmat",
                "Azas-azas manajemen / oleh Rohmat Sumitro. — Ed. rev., cet. 2. — Bandung : Eresco,"
                " 1991.",
                "3 jil. : illus. ; 26 cm",
                "Indeks",
                "ISBN 979-8020-09-X (jil. 1)",
                "ISBN 979-8020-21-9 (jil. 2)",
                "ISBN 979-8020-59-6 (jil. 3)",
                "1. Manajemen.",
                "I. Title.",
            ],
        ),
        (
            "serial 12",
            [
                "Basis. — Vol. 1, no. 1 (1951)-    . — Yogyakarta : Yayasan BP Basis, 1951-",
                "jil. : il. ; 23 cm",
                "Bulanan",
                "Deskripsi berdasarkan Ulrich 1977-1978.",
                "ISSN 0005-6138",
            ],
        ),
    ],
)
def test_the_guides_cards(name, expected):
    assert card_text(GUIDE_CARDS[name]) == expected


def test_a_cataloguers_own_punctuation_is_not_doubled():
    record = marc("""
        245 00 $aBibliografi Indonesia =$bIndonesia bibliography /$cedited by A. Ali.
        264 #4 $c©2019
        264 #1 $aJakarta ;$aBandung :$bBalai,$c2020.
        300 ## $a20 p. :$bill. ;$c21 cm. +$e1 map.
        490 0# $aSeri Milad ;$vno. 3""")
    assert card_text(record) == [
        "Bibliografi Indonesia = Indonesia bibliography / edited by A. Ali. — Jakarta ; Bandung :"
        " Balai, 2020, ©2019.",
        "20 p. : ill. ; 21 cm. + 1 map. — (Seri Milad ; no. 3)",
    ]


def test_a_serials_notes_and_numbers():
    record = marc("""
        022 ## $a0478-7659
        222 #0 $aVolunteer$b(Washington)
        245 00 $aInfo Komputer$nSeri A,$pDBase
        350 ## $aRp 60.000,00/tahun
        500 ## $aTeks dalam bahasa Arab
        310 ## $aBulanan
        856 40 $ufile:///C:/tesis/1.pdf
        541 0# $aA donor who asked not to be named
        780 04 $tSerial slants
        785 00 $tWarta baru$x1234-5679
        785 10 $tNot to be shown""")
    assert card_text(record) == [
        "Info Komputer. Seri A, DBase.",
        "Bulanan",
        "Teks dalam bahasa Arab",
        "Formed by the union of: Serial slants",
        "Continued by: Warta baru, ISSN 1234-5679",
        "ISSN 0478-7659 = Volunteer (Washington) : Rp 60.000,00/tahun",
    ]


def test_a_thesis_is_filed_under_its_keywords_and_not_under_dr():
    record = marc("""
        100 0# $aSiti Aminah binti Osman
        245 10 $aAir sungai
        502 ## $aThesis (Master)
        520 3# $aA long abstract.
        653 ## $arivers
        700 0# $aProf. Dr Rahmah binti Yusof,$esupervisor""")
    subject, _title, supervisor = describe(record).entries
    assert subject.heading == "RIVERS"
    assert supervisor.heading.startswith("Rahmah binti Yusof")
    assert "Summary: A long abstract." in card_text(record)
    assert "Summary: A long abstract." not in card_text(record, long_notes=False)


@pytest.mark.parametrize(
    ("field", "filed"),
    [
        ("245 04 $aThe sea", "sea"),
        ("245 00 $aThe sea", "sea"),
        ("245 03 $aLa mer", "mer"),
        ("245 04 $aTheory of tides", "Theory of tides"),
    ],
)
def test_a_leading_article_is_skipped(field, filed):
    assert describe(marc(field)).filed_title == filed


def test_only_a_part_of_something_has_a_host():
    lines = "245 00 $aZakat\n773 0# $tBasis.$gVol. 39, no. 5"
    assert host_of(marc(lines, "ab")) == "Basis, Vol. 39, no. 5"
    assert host_of(marc(lines, "am")) == ""


def test_roman_numerals():
    assert [roman(n) for n in (1, 4, 9, 14, 40, 1994)] == ["I", "IV", "IX", "XIV", "XL", "MCMXCIV"]


def in_order(headings, *, letter_by_letter=False):
    return sorted(headings, key=lambda text: filing_key(text, letter_by_letter=letter_by_letter))


def test_word_by_word_and_letter_by_letter():
    headings = ["Newark", "New York", "new Zealand", "Newton"]
    assert in_order(headings) == ["New York", "new Zealand", "Newark", "Newton"]
    by_letter = in_order(headings, letter_by_letter=True)
    assert by_letter == ["Newark", "Newton", "New York", "new Zealand"]


def test_numbers_accents_and_subdivisions():
    filed = ["9 wali", "100 hadis", "'Alim", "Élan", "Emas", "Islam -- Sejarah", "Islam dan adat"]
    assert in_order(reversed(filed)) == filed


GUIDE_DRAWER = [
    ("Hanafi", "Ushul fiqh", "Fiqh"),
    ("Thalib, M.", "Tuntunan puasa", "Puasa"),
    ("Maksum, Ali", "Tahlil dan dzikir", "Tahlil"),
    ("Atjeh, Abu Bakar", "Sekitar wasiat", "Wasiat"),
    ("Darajat, Zakiah", "Kedudukan wanita", "Wanita"),
]


def drawers(arrangement, books=GUIDE_DRAWER, references=()):
    works = [Work(describe(marc(f"100 1# $a{a}\n245 10 $a{t}\n650 #4 $a{s}"))) for a, t, s in books]
    return {
        drawer.name: [
            card.heading or card.work.description.heading
            if isinstance(card, Entry)
            else f"{card.heading} >"
            for card in drawer.cards
        ]
        for drawer in file_cards(works, references, Filing(arrangement=arrangement))
    }


def test_the_guides_divided_catalogue():
    assert drawers("three") == {
        "Authors": ["Atjeh, Abu Bakar", "Darajat, Zakiah", "Hanafi", "Maksum, Ali", "Thalib, M."],
        "Titles": [
            *("Kedudukan wanita", "Sekitar wasiat", "Tahlil dan dzikir"),
            *("Tuntunan puasa", "Ushul fiqh"),
        ],
        "Subjects": ["FIQH", "PUASA", "TAHLIL", "WANITA", "WASIAT"],
        "Shelf list": [author for author, _title, _subject in GUIDE_DRAWER],
    }
    assert list(drawers("two")) == ["Authors and titles", "Subjects", "Shelf list"]


def test_a_dictionary_catalogue_files_author_then_subject_then_title():
    also = Reference("subject", "Hamka", True, ("Ulama",))
    filed = drawers(
        "dictionary", [("Rusydi", "Hamka", "Hamka"), ("Hamka", "Ayahku", "Ulama")], [also]
    )
    assert filed["Authors, titles and subjects"] == [
        *("Ayahku", "Hamka", "HAMKA >", "HAMKA", "Hamka", "Rusydi", "ULAMA")
    ]
