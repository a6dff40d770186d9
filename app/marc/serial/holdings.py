"""Naming an issue, and stating which issues the library has."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from app.common.i18n import _
from app.marc.isbd.entries import roman
from app.marc.record import Field

_ROMAN_VALUES = {roman(value): value for value in range(1, 400)}
_VOLUME = re.compile(r"\b(?i:v|vol|volume|jil|jilid|th|tahun)\b\.? ?([0-9]{1,3}|[IVXLC]+)\b")
_YEAR = re.compile(r"\b(?:1[6-9]|20)[0-9]{2}\b")
_NONE = "–"
_NUMBERS = re.compile(r"([0-9]{1,9})(?:\s*[-/–]\s*([0-9]{1,9}))?")


class Numbering(NamedTuple):
    year: int
    volume: str
    number: str
    """`3`; `3-4` for a double issue; or words, such as `Special`."""
    chronology: str = ""
    """The date on the cover, without the year."""

    @property
    def name(self) -> str:
        """`Vol. 3, no. 2 (Feb 2026)`."""
        date = f"{self.chronology} {self.year}".strip()
        if not self.number[:1].isdigit():
            volume = _("Vol. {volume}").format(volume=self.volume) if self.volume else ""
            stated = ", ".join(filter(None, [volume, self.number]))
        elif self.volume:
            stated = _("Vol. {volume}, no. {number}").format(volume=self.volume, number=self.number)
        else:
            stated = _("No. {number}").format(number=self.number)
        return f"{stated} ({date})" if stated else date

    @property
    def short_name(self) -> str:
        """For a label: `3(2) 2026`."""
        both = self.volume and self.number
        stated = f"{self.volume}({self.number})" if both else self.volume or self.number
        return f"{stated} {self.year}".strip()


class HeldVolume(NamedTuple):
    year: int
    volume: str
    numbers: str
    lacking: str


def number_span(number: str) -> tuple[int, int] | None:
    """The first and last number that an issue covers; None if it is not numbered in digits."""
    found = _NUMBERS.fullmatch(number)
    return (int(found[1]), int(found[2] or found[1])) if found else None


def first_numbering(first_issue: str) -> Numbering | None:
    """The year and volume in a statement such as `Vol. 1, no. 1 (Jan. 1966)`."""
    volume, year = _VOLUME.search(first_issue), _YEAR.search(first_issue)
    return Numbering(int(year[0]), volume[1], "") if volume and year else None


def volume_value(volume: str) -> int:
    """Of Arabic or Roman numerals; 0 for anything else."""
    span = number_span(volume)
    return span[0] if span else _ROMAN_VALUES.get(volume.upper(), 0)


def volume_after(volume: str, later: int) -> str:
    """The volume so many on, or back, in the same numerals. Empty if there can be none."""
    value = volume_value(volume)
    if not value or value + later < 1:
        return ""
    return str(value + later) if volume[0].isdigit() else roman(value + later)


def holdings(issues: Iterable[tuple[Numbering, str]]) -> list[HeldVolume]:
    """From issues in order, each `received`, `missing` or `expected`. One to come is no gap."""
    held = []
    for (year, volume), group in groupby(issues, key=lambda issue: issue[0][:2]):
        states = [(numbering.number or numbering.chronology, state) for numbering, state in group]
        have, lack = ([n for n, state in states if state == s] for s in ("received", "missing"))
        if have or lack:
            held.append(HeldVolume(year, volume, compressed(have) or _NONE, compressed(lack)))
    return held


def holdings_fields(held: Iterable[HeldVolume]) -> list[Field]:
    """The statement as MARC 21 textual holdings, for other systems."""
    return [
        Field.build("866", "40", [("8", "0"), ("a", Numbering(year, volume, numbers).name)])
        for year, volume, numbers, _lacking in held
        if numbers != _NONE
    ]


def compressed(numbers: Sequence[str]) -> str:
    """`1-3, 5, Special`."""
    runs: list[tuple[int, int] | str] = []
    for number in numbers:
        span, last = number_span(number), runs[-1] if runs else ""
        if span and not isinstance(last, str) and span[0] == last[1] + 1:
            runs[-1] = (last[0], span[1])
        else:
            runs.append(span or number)
    return ", ".join(
        run if isinstance(run, str) else "-".join(map(str, dict.fromkeys(run))) for run in runs
    )
