from dataclasses import replace
from datetime import date

import pytest

from app.marc.book import Book, Name, read_book, with_book
from app.marc.book.printing import split_printing, with_printing
from app.marc.call_number import with_call_number
from app.marc.fixed_fields import new_book_record, with_008
from app.marc.record import Field
from app.marc.validation import validate

BLANK = new_book_record(date(2026, 3, 2), "io", "ind")


def described(record=BLANK, **values):
    return with_book(record, replace(read_book(record), title="Judul", **values))


@pytest.mark.parametrize(
    ("values", "place", "code"),
    [
        ({"subjects": ("Fiksi Indonesia",)}, 33, "1"),
        ({"subjects": ("Puisi Melayu",)}, 33, "p"),
        ({"class_number": "899.2213"}, 33, "1"),
        ({"class_number": "813.09"}, 33, "0"),
        ({"class_number": "813", "subjects": ("Fiksi -- Sejarah dan kritik",)}, 33, "0"),
        ({"subjects": ("Nonfiksi",)}, 33, "0"),
        ({"illustrations": "ilus."}, 18, "a"),
        ({"names": (Name("Indonesia. Kementerian Agama", kind="body"),)}, 28, "f"),
        ({"names": (Name("Jawa Tengah. Dinas Pendidikan", kind="body"),)}, 28, "o"),
        ({"publisher": "Kemendikbud"}, 28, "f"),
        ({"publisher": "Mizan"}, 28, " "),
        ({"notes": ("Bibliografi: hlm. 20",)}, 24, "b"),
        ({"notes": ("Termasuk indeks",)}, 31, "1"),
    ],
)
def test_the_008_follows_the_description_there_and_back(values, place, code):
    record = described(**values)
    assert record.control("008")[place] == code
    assert with_book(record, Book(language="ind")).control("008") == BLANK.control("008")


def test_a_code_set_by_hand_or_by_another_library_stays():
    essays = with_008(BLANK, slice(33, 34), "e")
    assert described(essays, subjects=("Fiksi",)).control("008")[33] == "e"
    theirs = BLANK.replace([], [Field("001", "123")])
    assert described(theirs, subjects=("Fiksi",)).control("008")[33] == "0"


def test_an_islamic_class_is_not_called_dewey():
    record = described(class_number="2X6")
    assert record.first("082") == Field.build("082", "74", [("a", "2X6"), ("2", "2X")])
    assert described(record, class_number="297").first("082").indicators == "04"


def test_a_translation_without_an_author_goes_under_its_original_title_until_it_has_one():
    record = described(original_title="The nights", original_language="eng")
    assert (record.first("130").indicators, record.first("245").indicators) == ("4 ", "10")
    record = described(record, names=(Name("Burton, Richard"),))
    assert [field.tag for field in record.all("100", "130", "240")] == ["100", "240"]
    assert (record.first("240").indicators, validate(record)) == ("14", [])


def test_what_an_earlier_version_left_uncoded_earns_warnings():
    fields = [
        Field.build("082", "04", [("a", "2X6")]),
        Field.build("300", "  ", [("b", "ilus.")]),
        Field.build("700", "0 ", [("a", "Ali"), ("4", "trl")]),
    ]
    kinds = {problem.kind for problem in validate(described().replace([], fields))}
    assert kinds == {"class-edition", "008-illustrations", "translation"}


def test_a_number_in_one_piece_is_in_subfield_a():
    assert with_call_number(BLANK, "", "364 ROM t").first("084").values("ab") == ["364 ROM t"]
    assert with_call_number(BLANK, "", "364 ROM t").value("084", "a") == "364 ROM t"


@pytest.mark.parametrize(
    ("statement", "parts"),
    [
        ("Ed. 2, cet. 1", ("Ed. 2", "cet. 1")),
        ("Cetakan ke-17", ("", "Cetakan ke-17")),
        ("2nd ed., 3rd printing", ("2nd ed.", "3rd printing")),
        ("New ed., rev. and enl.", ("New ed., rev. and enl.", "")),
    ],
)
def test_the_printing_is_part_of_the_edition_statement(statement, parts):
    assert split_printing(statement) == parts
    assert with_printing(*parts) == statement
