from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.marc.serial.frequency import frequency_coded, issues_in_a_year, predict
from app.marc.serial.holdings import (
    HeldVolume,
    Numbering,
    compressed,
    holdings_fields,
    number_span,
    volume_after,
)
from app.marc.serial.view import frequency_of, read_serial
from tests.support.guide_cards import marc


@pytest.mark.parametrize(
    ("stated", "first", "last"),
    [
        ("Vol. 1, no. 1 (Jan. 1966)-", "Vol. 1, no. 1 (Jan. 1966)", ""),
        (
            "Vol. 3, no. 6 (Aug-Sept. 1970)-Vol. 5, no. 4 (Apr-Mei 1974).",
            "Vol. 3, no. 6 (Aug-Sept. 1970)",
            "Vol. 5, no. 4 (Apr-Mei 1974)",
        ),
        ("1968-1969.", "1968", "1969"),
        ("No. 1-2 (1988)-", "No. 1-2 (1988)", ""),
    ],
)
def test_the_first_and_last_issue(stated, first, last):
    serial = read_serial(marc(f"362 0# $a{stated}", "as"))
    assert (serial.first_issue, serial.last_issue) == (first, last)


@pytest.mark.parametrize(
    ("note", "per_year"),
    [("Tri wulan", 4), ("Bulanan.", 12), ("Tiga kali setahun (Januari, Mei)", 3), ("Varies", 0)],
)
def test_a_frequency_in_other_words(note, per_year):
    assert frequency_of(marc(f"310 ## $a{note}", "as")).per_year == per_year


def test_issue_dates():
    def dates(code, first, count):
        return [f"{i.published_on:%d %b}" for i in predict(frequency_coded(code), first, count)]

    assert dates("t", date(2026, 1, 1), 3) == ["01 Jan", "01 May", "01 Sep"]
    assert dates("m", date(2026, 1, 31), 2) == ["01 Jan", "01 Feb"]
    assert dates("s", date(2026, 1, 20), 3) == ["16 Jan", "01 Feb", "16 Feb"]
    assert issues_in_a_year(frequency_coded("w"), date(2027, 1, 1)) == 53
    assert issues_in_a_year(frequency_coded("d"), date(2028, 1, 1)) == 366


def test_numbers_are_run_together():
    assert compressed(["5", "6", "8", "9", "10", "11", "12"]) == "5-6, 8-12"
    assert compressed(["1-2", "3/4", "6", "Khas"]) == "1-4, 6, Khas"


@given(st.sets(st.integers(1, 60), min_size=1))
def test_a_holdings_statement_names_exactly_the_numbers_held(held):
    spans = map(number_span, compressed([str(number) for number in sorted(held)]).split(", "))
    assert {number for first, last in spans for number in range(first, last + 1)} == held


def test_holdings_for_other_systems():
    held = [HeldVolume(1989, "38", "–", "1-12"), HeldVolume(1990, "39", "5-6, 8-12", "1-4, 7")]
    assert [f.value("a") for f in holdings_fields(held)] == ["Vol. 39, no. 5-6, 8-12 (1990)"]


def test_volumes_keep_their_numerals():
    later = [volume_after(*step) for step in (("IX", 1), ("39", -2), ("1", -1), ("Baru", 1))]
    assert later == ["X", "37", "", ""]


def test_an_issues_names():
    assert Numbering(1991, "IV", "35", "Jan").name == "Vol. IV, no. 35 (Jan 1991)"
    assert Numbering(1991, "", "35").name == "No. 35 (1991)"
    assert Numbering(1991, "4", "Special").name == "Vol. 4, Special (1991)"
    assert Numbering(1991, "4", "35", "Jan").short_name == "4(35) 1991"
