"""All the names are invented."""

import pytest

from app.formats.spreadsheets.people_in_cells import are_inverted, split_people, without_numbers


@pytest.mark.parametrize(
    "people",
    [
        ["Sari, Dewi Ayu"],
        ["Van Horne, James C."],
        ["Prof. Dr. H. Budi Hartono, S.H., M.Hum., CRGP., Asean Eng."],
        ["Sutejo, M. Pd, dkk."],
        ["Arthur Thompson, Jr."],
        ["Departemen Pendidikan dan Kebudayaan"],
        ["Dewi Sari", "Budi Hartono"],
        ["Dewi Sari, S.Pd.", "Dr. Budi Hartono, M.Si.", "Sri Rahayu"],
        ["Agus S", "Dewi Anggraini", "Hadisusanto"],
    ],
    ids=", ".join,
)
def test_commas_part_only_people(people):
    assert split_people(", ".join(people)) == people


@pytest.mark.parametrize(
    ("cell", "people"),
    [
        ("Sutejo dan Dewi Sari", ["Sutejo", "Dewi Sari"]),
        ("Mara Ellison & Tom Avery", ["Mara Ellison", "Tom Avery"]),
        ("Souza Lima, Luiz Enrique; Avery, Tom", ["Souza Lima, Luiz Enrique", "Avery, Tom"]),
        ("1. Dewi Sari\n2. Budi Hartono", ["Dewi Sari", "Budi Hartono"]),
        ("dihimpun oleh : Dewi Sari", ["Dewi Sari"]),
        ("Byron Katie", ["Byron Katie"]),
        ("Unknown", []),
    ],
)
def test_other_ways_of_writing_them(cell, people):
    assert split_people(cell) == people


def test_the_column_says_what_a_comma_is():
    direct, inverted = ["Dewi Sari"] * 20, ["Sari, Dewi"] * 20
    assert split_people("Sutejo, Dewi Sari", inverted=are_inverted(direct)) == [
        "Sutejo",
        "Dewi Sari",
    ]
    assert len(split_people("Souza Lima, Luiz Enrique", inverted=are_inverted(inverted))) == 1


@pytest.mark.parametrize(
    "written",
    ["Dewi Sari, {}", "Dewi Sari ({})", "{} - Dewi Sari", "Dewi Sari / NIM. {}", "Dewi Sari\n{}"],
)
@pytest.mark.parametrize("number", ["3020000001", "A11.2019.12345", "G6401211001"])
def test_a_student_number_is_taken_out_of_the_name(written, number):
    assert without_numbers(written.format(number)) == ("Dewi Sari", [number])


def test_a_person_keeps_her_dates():
    assert without_numbers("Sari, Dewi, 1925-2006") == ("Sari, Dewi, 1925-2006", [])
