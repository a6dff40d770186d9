"""Reading a date as people write it: day first, in English, Malay or Indonesian."""

import re
from datetime import date, timedelta
from typing import Literal

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import cut_short, fold, plain_digits

Lean = Literal["past", "nearest", "future"]
"""Which year is meant when she gives none."""

_MONTHS = (
    "january januari",
    "february februari pebruari",
    "march mac maret mrt",
    "april",
    "may mei",
    "june juni",
    "july julai juli",
    "august ogos agustus agt ags agst",
    "september",
    "october oktober",
    "november nopember",
    "december disember desember",
)
_DAYS_AWAY = {
    **dict.fromkeys(("today", "hari ini"), 0),
    **dict.fromkeys(("yesterday", "semalam", "kemarin"), -1),
    **dict.fromkeys(("tomorrow", "esok", "besok"), 1),
}
_FILLERS = re.compile(
    r"st|nd|rd|th|of|hb|haribulan|tgl|tanggal|tarikh"
    r"|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
    r"|isnin|senin|selasa|rabu|kh?amis|jumaa?t|sabtu|ahad|minggu"
)
_WRITTEN = re.compile(r"[a-z0-9 ,./'’–-]+")
_FIRST_YEAR, _LAST_YEAR = 1900, 2099
_YEARS_AHEAD = 20
"""A year of two digits that would be later than this is in the last century."""


def read_day(text: str, today: date, lean: Lean = "nearest", *, field: str | None = None) -> date:
    """What is not certainly one day is refused."""
    plain = " ".join(fold(plain_digits(text)).split())
    if plain in _DAYS_AWAY:
        return today + timedelta(_DAYS_AWAY[plain])
    readings = _readings(plain) if _WRITTEN.fullmatch(plain) else []
    for day, month, year in readings:
        if found := _nearest(_days(day, month, year, today), today, lean):
            return found
    message = _("“{text}” is not a date. Type the day first, like {example}.")
    if not plain:
        message = _("Type a date, like {example}.")
    shown = cut_short(text.strip(), 30)
    raise RefusedError(message.format(text=shown, example=f"{today:%d/%m/%Y}"), field=field)


def _readings(plain: str) -> list[tuple[str, str, str]]:
    """Each as day, month and year, the likelier first. The year may be empty."""
    numbers: list[str] = re.findall("[0-9]+", plain)
    words = [word for word in re.findall("[a-z]+", plain) if not _FILLERS.fullmatch(word)]
    if words:
        month = _month(words[0])
        if len(words) > 1 or not month or len(numbers) not in (1, 2):
            return []
        numbers.insert(1, month)
    match numbers:
        case [run] if len(run) == 8:
            return [(run[:2], run[2:4], run[4:]), (run[6:], run[4:6], run[:4])]
        case [run] if len(run) == 6:
            return [(run[:2], run[2:4], run[4:])]
        case [day, month]:
            return [(day, month, "")]
        case [year, month, day] if len(year) == 4:
            return [(day, month, year)]
        case [day, month, year]:
            return [(day, month, year)]
    return []


def _month(word: str) -> str:
    for number, names in enumerate(_MONTHS, 1):
        if len(word) >= 3 and any(name.startswith(word) for name in names.split()):
            return str(number)
    return ""


def _days(day: str, month: str, year: str, today: date) -> list[date]:
    if len(day) > 2 or len(month) > 2 or len(year) not in (0, 2, 4):
        return []
    years = [int(year)] if year else [today.year - 1, today.year, today.year + 1]
    if len(year) == 2:
        is_recent = 2000 + int(year) <= today.year + _YEARS_AHEAD
        years = [int(year) + (2000 if is_recent else 1900)]
    found = []
    for one in years:
        try:
            found.append(date(one, int(month), int(day)))
        except ValueError:
            continue
    return [one for one in found if _FIRST_YEAR <= one.year <= _LAST_YEAR]


def _nearest(days: list[date], today: date, lean: Lean) -> date | None:
    def distance(day: date) -> tuple[bool, timedelta]:
        is_against = {"past": day > today, "future": day < today}.get(lean, False)
        return is_against, abs(day - today)

    return min(days, key=distance, default=None)
