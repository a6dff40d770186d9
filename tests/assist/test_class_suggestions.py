"""The books are invented."""

import json

import pytest

from app.assist.class_suggestions.evidence import Clues
from app.assist.class_suggestions.outline import name_of, topics
from app.assist.class_suggestions.shelves import class_in
from app.assist.class_suggestions.votes import outline_for, suggest
from app.catalogue.draft import Draft
from app.catalogue.profile import Profile, save_profile
from app.catalogue.records import save_record, trash_records
from app.common.i18n import set_language
from tests.support import records
from tests.support.books import add
from tests.support.notation import record


@pytest.fixture
def shelves(library):
    add(library, "Ali Akbar", "Tuntunan puasa", class_number="2X4.13", subjects=("Puasa",))
    add(library, "Siti Hawa", "Rahasia puasa", class_number="2X4.13", subjects=("Puasa",))
    add(library, "Budi Hartono", "Mendidik dengan sabar", class_number="370.1")
    add(library, "Rina Melati", "Senja di Kuta", class_number="813", series="Kisah pantai")
    return library


def classes(library, title, **more):
    return [one.class_number for one in suggest(library, Clues(title, **more)).classes]


def test_a_class_comes_with_its_fuller_number_its_books_and_their_subjects(shelves):
    found = suggest(shelves, Clues("Puasa untuk anak"))
    best = found.classes[0]
    assert (len(found.classes), best.class_number, best.full_number) == (3, "2X4", "2X4.13")
    assert set(best.because) == {"Tuntunan puasa", "Rahasia puasa"}
    assert [(one.subject, len(one.books)) for one in found.subjects] == [("Puasa", 2)]
    assert not suggest(shelves, Clues("Puasa", subjects=("puasa",))).subjects


@pytest.mark.parametrize(
    ("title", "more", "expected"),
    [
        ("Didikan", {}, "370"),
        ("Xyz", {"authors": ("Melati, Rina",)}, "813"),
        ("Xyz", {"series": "Kisah Pantai"}, "813"),
        ("Xyz", {"subjects": ("Senja",)}, "813"),
        ('"senja" OR NEAR(* -:^', {}, "813"),
    ],
)
def test_each_clue_counts(shelves, title, more, expected):
    assert classes(shelves, title, **more)[0] == expected


def test_a_book_that_shares_only_a_small_word_is_not_called_similar(shelves):
    found = {one.class_number: one for one in suggest(shelves, Clues("Puasa dengan")).classes}
    assert (found["370"].books, found["370"].full_number) == ((), "370")


def test_it_follows_a_save_and_the_trash_at_once(shelves):
    assert "639" not in classes(shelves, "Kerapu")
    saved = add(shelves, "Joko Susilo", "Kerapu", class_number="639.3")
    assert classes(shelves, "Kerapu")[0] == "639"
    assert not suggest(shelves, Clues("Kerapu"), own_id=saved.record_id).classes[0].books
    trash_records(shelves, [saved.record_id])
    assert "639" not in classes(shelves, "Kerapu")


def test_theses_are_no_evidence_but_an_unnumbered_book_s_class_is(library):
    records.add(library, title="Kerapu")
    assert classes(library, "Kerapu") == []
    save_record(library, Draft(record("082 04 $a 639.3/7", "245 00 $a Kerapu"), 2, 4))
    assert suggest(library, Clues("Kerapu")).classes[0].full_number == "639.37"


def test_each_shelf_order_has_its_own_classes(shelves):
    add(shelves, "Ann Lee", "Puasa and computers", class_number="QA76.9", scheme="lc")
    assert [one.class_number for one in suggest(shelves, Clues("Computers"), "lc").classes] == [
        "QA76"
    ]
    assert "QA76" not in [o.class_number for o in suggest(shelves, Clues("Puasa"), "dewey").classes]


@pytest.mark.parametrize(
    ("call_number", "expected"),
    [
        ("R 2x4.122 9 MUB t", ("2X4", "2X4.1229")),
        ("001,42 ALI", ("001", "001.42")),
        ("F ROM t", ("F", "F")),
        ("NGI 10/11/2014", None),
        ("", None),
    ],
)
def test_the_class_in_a_call_number(call_number, expected):
    assert class_in(call_number, "dewey") == expected


def test_an_empty_library_goes_by_the_outline(library):
    for title in ("Asas fizik", "Fisika dasar", "Physics for all"):
        assert classes(library, title) == ["530"]
    assert classes(library, "Panduan solat")[0] == "297"
    assert classes(library, " ?! ") == []
    save_profile(library, Profile("Perpustakaan Contoh", country="ID"))
    assert classes(library, "Panduan puasa")[0] == "2X4"


def test_the_outline_is_in_three_languages(library):
    assert all(len(topic.keywords_by_language) == 3 for topic in topics().values())
    assert [topic.number for topic in outline_for(library, "resipi")] == ["641"]
    assert not outline_for(library, "2X")
    set_language("ms")
    assert name_of("547") == "Kimia"


def test_the_command(shelves, panggil):
    answer = panggil("suggest-class", "Senja", "--json").json
    assert (answer[0]["class"], answer[0]["because"]) == ("813", ["Senja di Kuta"])
    assert panggil("suggest-class", "Senja").out.startswith("813\tSenja di Kuta\n")
    lines = panggil("suggest-class", stdin="Puasa\r\n\r\nSenja\r\n".encode("utf-16")).out
    firsts = [[one["class"] for one in json.loads(line)[:1]] for line in lines.splitlines()]
    assert firsts == [["2X4"], [], ["813"]]
    assert panggil("suggest-class", " ").code == 1


def test_a_guess_is_marked_and_lc_is_not_offered_beside_dewey(library):
    add(library, "Ali Akbar", "Tuntunan puasa", class_number="2X4.13")
    add(library, "Rina Melati", "Senja di Kuta", class_number="813")
    add(library, "John Kimball", "Compilers", class_number="QA76.9")
    found = {one.class_number: one.is_guess for one in suggest(library, Clues("Puasa")).classes}
    assert not found["2X4"] and found.get("813", True) and "QA76" not in found
