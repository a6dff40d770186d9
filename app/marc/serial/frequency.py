"""How often a serial comes out, and from that the dates of a volume's issues."""

from datetime import date, timedelta
from typing import NamedTuple

from app.common.i18n import N_, in_every_language
from app.common.text import words


class Frequency(NamedTuple):
    name: str
    code: str
    """In 008/18."""
    per_year: int
    also_called: str = ""
    """In records from elsewhere, separated by semicolons."""


FREQUENCIES = (
    Frequency(N_("Daily"), "d", 365, "harian"),
    Frequency(N_("Weekly"), "w", 52, "mingguan"),
    Frequency(N_("Every two weeks"), "e", 26, "biweekly; fortnightly; dwimingguan"),
    Frequency(N_("Twice a month"), "s", 24, "semimonthly; tengah bulanan"),
    Frequency(N_("Monthly"), "m", 12, "bulanan"),
    Frequency(N_("Every two months"), "b", 6, "bimonthly; dwibulanan; dua bulanan"),
    Frequency(N_("Quarterly"), "q", 4, "triwulan; triwulanan; suku tahunan"),
    Frequency(N_("Three times a year"), "t", 3, "tiga kali setahun; caturwulan"),
    Frequency(N_("Twice a year"), "f", 2, "semiannual; semesteran; tengah tahunan"),
    Frequency(N_("Once a year"), "a", 1, "annual; tahunan"),
    Frequency(N_("Irregular"), " ", 0, "tidak teratur"),
)
IRREGULAR = FREQUENCIES[-1]
_DAYS_APART = {"d": 1, "w": 7, "e": 14}
_LEAST_WAIT = timedelta(days=7)


class Predicted(NamedTuple):
    published_on: date
    due_by: date
    """An issue is missing once the next one is out, and a week has been allowed for the post."""


def frequency_named(text: str) -> Frequency | None:
    """Words after the name, as in `Quarterly (irregular)`, do not matter."""
    wanted = "".join(words(text.partition("(")[0].partition(",")[0]))
    for frequency in FREQUENCIES:
        names = {*in_every_language(frequency.name), *frequency.also_called.split(";")}
        if wanted and wanted in {"".join(words(name)) for name in names}:
            return frequency
    return None


def frequency_coded(code: str) -> Frequency:
    return next((frequency for frequency in FREQUENCIES if frequency.code == code), IRREGULAR)


def date_of_issue(frequency: Frequency, first: date, place: int) -> date:
    """`place` counts from 0, the issue of `first`."""
    if frequency.code in _DAYS_APART:
        return first + timedelta(days=place * _DAYS_APART[frequency.code])
    if frequency.code == "s":
        months, half = divmod(place + (first.day > 15), 2)
        return _month_start(first, months).replace(day=16 if half else 1)
    return _month_start(first, place * 12 // (frequency.per_year or 1))


def predict(frequency: Frequency, first: date, count: int) -> list[Predicted]:
    dates = [date_of_issue(frequency, first, place) for place in range(count + 1)]
    return [Predicted(dates[place], dates[place + 1] + _LEAST_WAIT) for place in range(count)]


def issues_in_a_year(frequency: Frequency, first: date) -> int:
    """A year has 53 Fridays now and then, and a leap year one more day."""
    if frequency.code not in _DAYS_APART:
        return frequency.per_year or 1
    days = (date(first.year + 1, 1, 1) - first).days
    return -(-days // _DAYS_APART[frequency.code])


def _month_start(day: date, months_later: int) -> date:
    years, month = divmod(day.month - 1 + months_later, 12)
    return date(day.year + years, month + 1, 1)
