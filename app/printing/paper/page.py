"""A document as marks on pages. Places are millimetres from the top left; type is in points."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, overload

from app.printing.units import MM_PER_INCH, POINTS_PER_INCH

MM_PER_POINT = MM_PER_INCH / POINTS_PER_INCH
Align = Literal["left", "centre", "right"]


class Size(NamedTuple):
    width: float
    height: float


A4 = Size(210, 297)
A4_LANDSCAPE = Size(297, 210)


class Style(NamedTuple):
    size: float = 10
    bold: bool = False

    @property
    def line_height(self) -> float:
        return self.size * MM_PER_POINT * 1.3


class Text(NamedTuple):
    """One line of plain text. `y` is its baseline."""

    x: float
    y: float
    text: str
    style: Style = Style()
    align: Align = "left"


class Box(NamedTuple):
    """A filled rectangle: a rule, a bar of a barcode, a shaded row."""

    x: float
    y: float
    width: float
    height: float
    colour: str = "black"


class Picture(NamedTuple):
    """A JPEG or PNG, as large as fits in the middle of its box."""

    x: float
    y: float
    width: float
    height: float
    data: bytes


Mark = Text | Box | Picture
Page = Sequence[Mark]


@dataclass(frozen=True)
class Document:
    title: str
    pages: Sequence[Page]
    size: Size = A4
    exact_size: bool = False
    """Cards and slips must not be shrunk to fit other paper."""
    summary: str = ""
    warning: str = ""
    """Both are shown with the preview, and not printed."""


class LazyPages(Sequence[Page]):
    """Pages that are made only when they are shown or printed."""

    def __init__(self, count: int, make: Callable[[int], Page]) -> None:
        self._numbers, self._make = range(count), make

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, index: int) -> Page: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Page]: ...
    def __getitem__(self, index: int | slice) -> Page | Sequence[Page]:
        if isinstance(index, int):
            return self._make(self._numbers[index])
        numbers = self._numbers[index]
        return LazyPages(len(numbers), lambda place: self._make(numbers[place]))


def rule(x: float, y: float, width: float, thickness: float = 0.2) -> Box:
    return Box(x, y - thickness / 2, width, thickness)


def upright(x: float, y: float, height: float, thickness: float = 0.2) -> Box:
    return Box(x - thickness / 2, y, thickness, height)


def moved(marks: Page, right: float, down: float) -> list[Mark]:
    return [mark._replace(x=mark.x + right, y=mark.y + down) for mark in marks]
