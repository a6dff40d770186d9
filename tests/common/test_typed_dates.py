from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import LANGUAGES, set_language
from app.common.typed_dates import read_day

TODAY = date(2026, 12, 20)
WAYS = (
    "25/11/2026|25-11-26|25.11.2026|25 11 2026|25112026|251126|25 Nov|25nov26|25/11|2026-11-25|"
    "20261125|Nov 25, 2026|25hb November 2026|25th of November|Rabu, 25 Nopember 2026|"
    "tgl. 25 nov '26|٢٥/١١/٢٠٢٦|۲۵-۱۱-۲۶|２５／１１／２０２６| 25 / 11 / 2026 "
)


@pytest.mark.parametrize("typed", WAYS.split("|"))
def test_one_day_in_the_ways_that_people_write_it(typed):
    assert read_day(typed, TODAY) == date(2026, 11, 25)


@pytest.mark.parametrize(
    ("typed", "lean", "meant"),
    [
        ("5-1-27", "nearest", "2027-01-05"),
        ("17 Agustus 75", "nearest", "1975-08-17"),
        ("31 Ogos", "future", "2027-08-31"),
        ("2 Jan", "nearest", "2027-01-02"),
        ("2 Jan", "past", "2026-01-02"),
        ("3 Mac", "future", "2027-03-03"),
        ("20 Dis", "past", "2026-12-20"),
        ("semalam", "nearest", "2026-12-19"),
    ],
)
def test_the_day_comes_first_and_a_missing_year_leans(typed, lean, meant):
    assert read_day(typed, TODAY, lean).isoformat() == meant


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "31/11/2026",
        "11/25/2026",
        "29/2/2027",
        "25",
        "2026",
        "1112026",
        "Nov 2026",
        "25 Ju",
        "1/1/202",
        "1/1/1752",
        "5 Jan Feb",
        "1/2/3/4",
        "25 نوفمبر 11",
        "soon",
    ],
)
def test_what_is_not_certainly_one_day_is_refused(typed):
    with pytest.raises(RefusedError, match="like 20/12/2026") as refusal:
        read_day(typed, TODAY, field="until")
    assert refusal.value.field == "until"


@given(st.dates(date(1900, 1, 1), date(2099, 12, 31)), st.sampled_from(list(LANGUAGES)))
def test_a_date_as_shown_reads_back(day, language):
    set_language(language)
    assert read_day(show_date(day), TODAY) == read_day(show_date(day, weekday=True), TODAY) == day
