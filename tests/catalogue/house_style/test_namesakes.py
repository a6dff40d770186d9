import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.catalogue.headings import propose
from app.catalogue.house_style.filing_word import HABITS, refiled, word_by_habit
from app.catalogue.house_style.name_words import read_name
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import trash_records
from app.cutter.entry import latin_words
from tests.support.books import add, stored
from tests.support.shelves import bring_in, by_first_name, numbered

KNOWN = [
    ("LIYE, Tere.", "Bumi", "813 LIY"),
    ("LIYE, Tere.", "Bulan", "813 liy"),
    ("Tere Liye", "Hujan", "813 TER h"),
    ("SHIHAB, M. Quraish", "Lentera", "297 SHI l"),
    ("Prasodjo, Mikael", "Nano", "620 MIK n"),
    ("QARADHAWI, Yusuf al-", "Halal", "297 QAR h"),
    ("Said, Ali", "Hukum", "340 SAI h"),
    ("HASSAN, A.", "Soal jawab", "297 HAS s"),
    ("HEIDEGGER Martin", "Being", "111 HEI"),
    ("RACHMAN, Fatchur", "Ilmu waris", "297 RAH i"),
    ("RACHMAN, Fatchur", "Musthalah", "297 RAH m"),
    ("Dasuki, Jarot", "Labirin", "813 RIO l"),
]


@pytest.fixture
def shelf(library):
    bring_in(library, KNOWN + numbered(by_first_name) * 2)
    return library


@pytest.mark.parametrize(
    ("typed", "heading", "letters"),
    [
        ("Tere Liye", "LIYE, Tere", "LIY"),
        ("liye, tere", "LIYE, Tere", "LIY"),
        ("Liye Tere", "LIYE, Tere", "LIY"),
        ("Drs. H. Tere Liye, S.E., M.M.", "LIYE, Tere", "LIY"),
        ("Prof. Dr. Muhammad Quraish Shihab, M.A.", "SHIHAB, M. Quraish", "SHI"),
        ("Quraish Shihab", "SHIHAB, M. Quraish", "SHI"),
        ("Mikael Prasodjo", "Prasodjo, Mikael", "MIK"),
        ("Dr. Yusuf Al-Qaradhawi", "QARADHAWI, Yusuf al-", "QAR"),
        ("Martin Heidegger", "HEIDEGGER Martin", "HEI"),
        ("Fatchur Rachman", "RACHMAN, Fatchur", "RAH"),
        ("Jarot Dasuki", "Dasuki, Jarot", "DAS"),
        ("Ali Said", "Said, Ali", "SAI"),
    ],
)
def test_a_known_name_keeps_its_heading_and_its_letters(shelf, typed, heading, letters):
    saved = add(shelf, typed, "Zaman baru")
    assert stored(shelf, saved.record_id).names[0].heading == heading
    assert saved.call_number == f"899 {letters} z"


@pytest.mark.parametrize(
    "typed", ["Said Ali", "M. Hassan", "Tere Liye Santoso", "Tere Liye, 1901-"]
)
def test_someone_else_is_not_taken_for_a_known_name(shelf, typed):
    assert propose(shelf, typed).heading not in {name.rstrip(".") for name, *_rest in KNOWN}


def test_an_import_gives_a_known_name_its_letters_in_either_order(shelf):
    bring_in(shelf, [("Tere Liye", "Pulang", "813"), ("Mikael Prasodjo", "Fisika", "530")])
    assert {"813 LIY p", "530 MIK f"} <= {r.call_number for r in listed(shelf, record_ids(shelf))}


def test_books_in_the_trash_set_no_example(shelf):
    trash_records(shelf, [1, 2])
    assert add(shelf, "Tere Liye", "Pulang").call_number == "899 TER p"


@pytest.mark.parametrize(
    ("heading", "word", "expected"),
    [
        ("Merari Siregar", "siregar", "Siregar, Merari"),
        ("Siregar, Merari", "merari", "Merari Siregar"),
        ("Bismar Siregar, Haji, 1928-", "siregar", "Siregar, Bismar, Haji, 1928-"),
        ("Alice Wong Mei Ling", "wong", "Wong, Alice Mei Ling"),
        ("Gabriel García Márquez", "garcia", "García Márquez, Gabriel"),
        ("Michael John O'Brien", "obrien", "O'Brien, Michael John"),
        ("Yusuf al-Qaradhawi", "qaradhawi", "Qaradhawi, Yusuf al-"),
        ("Merari Siregar", "another", "Merari Siregar"),
    ],
)
def test_a_heading_is_turned_to_any_of_its_words(heading, word, expected):
    assert refiled(heading, word) == expected


_PIECES = [
    "Ali",
    "LIYE",
    "bin",
    "al-",
    "Dr.",
    "H.",
    "Wan",
    "van",
    "III",
    "O'",
    "عثمان",
    "李",
    "1927-",
]


@given(st.lists(st.sampled_from([*_PIECES, *",.-(' "]), max_size=6), st.sampled_from([" ", ""]))
def test_any_text_can_be_read_and_turned(pieces, gap):
    text = gap.join(pieces)
    name = read_name(text)
    assert all(word_by_habit(text, habit) in ("", *name.keys) for habit in HABITS)
    for word in name.main_keys:
        assert word in "".join(latin_words(refiled(text, word)))
