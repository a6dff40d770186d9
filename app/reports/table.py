"""What every report is: a plain table for a period, which the screen and the files all show."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, Literal, NamedTuple, TypeVar

from sqlalchemy import ColumnElement, SQLColumnExpression, String, type_coerce

from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.spreadsheets.sheet_writer import Cell
from app.models.library import Library
from app.reports.chart import Chart

Kind = Literal["text", "count", "decimal", "money", "date"]
"""Money is whole minor units; a decimal is a `Decimal` with two places."""
K = TypeVar("K")
_PAGE = 500


@dataclass(frozen=True)
class Period:
    """Both ends count. An end that is None is open."""

    today: date
    first: date | None = None
    last: date | None = None

    def __post_init__(self) -> None:
        if self.first and self.last and self.last < self.first:
            raise RefusedError(_("The last day comes before the first."), field="last")

    def covers(self, column: SQLColumnExpression[Any]) -> list[ColumnElement[bool]]:
        """Conditions on a column of dates or of moments."""
        # Both are stored as text that begins with the day, and a time of day sorts before `~`.
        text = type_coerce(column, String)
        since = [text >= self.first.isoformat()] if self.first else []
        return since + ([text < f"{self.last.isoformat()}~"] if self.last else [])

    def __contains__(self, day: date) -> bool:
        return (self.first or day) <= day <= (self.last or day)

    def __str__(self) -> str:
        if self.first and self.last:
            first, last = show_date(self.first), show_date(self.last)
            return _("{first} to {last}").format(first=first, last=last)
        if self.first:
            return _("From {date}").format(date=show_date(self.first))
        return _("Up to {date}").format(date=show_date(self.last or self.today))


class Column(NamedTuple):
    key: str
    """Its name in JSON, the same in every language."""
    title: str
    kind: Kind = "text"
    width: int = 0
    """In characters. Text without a width takes the spare room."""

    @property
    def is_figure(self) -> bool:
        return self.kind in ("count", "decimal", "money")

    @property
    def stretches(self) -> bool:
        return self.kind == "text" and not self.width


class Row(NamedTuple):
    cells: Sequence[Cell]
    record_id: int | None = None
    member_id: int | None = None
    """What a double-click opens."""


@dataclass(frozen=True)
class Rows:
    """A long list holds only its keys; `fetch(start, stop)` reads the rows that are wanted."""

    count: int
    fetch: Callable[[int, int], Sequence[Row]]

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Rows":
        return cls(len(rows), lambda start, stop: rows[start:stop])

    @classmethod
    def by_key(cls, keys: Sequence[K], read: Callable[[Sequence[K]], Sequence[Row]]) -> "Rows":
        return cls(len(keys), lambda start, stop: read(keys[start:stop]))

    def __iter__(self) -> Iterator[Row]:
        for start in range(0, self.count, _PAGE):
            yield from self.fetch(start, start + _PAGE)


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Rows
    summary: str = ""
    total: Sequence[Cell] = ()
    chart: Chart | None = None
    to_renumber: Sequence[int] = ()
    """The records whose call numbers it finds fault with."""


@dataclass(frozen=True)
class Report:
    name: str
    """On the command line."""
    title: str
    about: str
    """What it counts, and which date the period applies to. Like `title`, marked with `N_`."""
    build: Callable[[Library, Period], Table]


def ratio(amount: int, whole: int) -> Decimal | None:
    return (Decimal(amount) / whole).quantize(Decimal("0.01"), ROUND_HALF_UP) if whole else None


def percent(part: int, whole: int) -> Decimal | None:
    return ratio(100 * part, whole)
