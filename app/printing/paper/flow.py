"""Running text and tables, broken into pages that carry the title and their number."""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from app.common.i18n import _
from app.printing.paper.page import A4, Align, Box, Document, Mark, Size, Style, Text, moved, rule
from app.printing.paper.type_setting import shortened, wrap

MARGIN = 18
BODY, STRONG, SMALL = Style(9.5), Style(9.5, bold=True), Style(7.5)
TITLE, HEADING = Style(15, bold=True), Style(11.5, bold=True)
_CELL, _CELL_HEADING = Style(8.5), Style(8.5, bold=True)
_PADDING = 1.2
_SIDE_PADDING = 1.8


class Line(NamedTuple):
    """Marks that stay together, placed from the left margin and the line's own top."""

    height: float
    marks: Sequence[Mark] = ()


class TableColumn(NamedTuple):
    title: str
    share: float = 1
    """Of the width, relative to the other columns."""
    right: bool = False


def text_line(x: float, text: str, style: Style, align: Align = "left") -> Line:
    return Line(style.line_height, [Text(x, style.line_height * 0.75, text, style, align)])


def paragraph(
    text: str, style: Style, right: float, first: float = 0, rest: float | None = None
) -> list[Line]:
    """The first line starts at `first`, the others at `rest`; all end by `right`."""
    rest = first if rest is None else rest
    lines = wrap(text, style, right - rest, right - first) if text else []
    return [text_line(rest if place else first, line, style) for place, line in enumerate(lines)]


def side_by_side(*columns: Sequence[Line]) -> list[Line]:
    rows = (
        [c[place] for c in columns if place < len(c)] for place in range(max(map(len, columns)))
    )
    return [
        Line(max(line.height for line in row), [mark for line in row for mark in line.marks])
        for row in rows
    ]


def height_of(lines: Iterable[Line]) -> float:
    return sum(line.height for line in lines)


def stacked(lines: Iterable[Line], top: float, left: float = 0) -> list[Mark]:
    marks: list[Mark] = []
    for line in lines:
        marks += moved(line.marks, left, top)
        top += line.height
    return marks


class Flow:
    """Add to it from top to bottom, then take its `document`."""

    def __init__(self, title: str, size: Size = A4, *, numbered: bool = True) -> None:
        """Letters to readers are not `numbered`: their pages have no footer."""
        self._title, self._size, self._numbered = title, size, numbered
        self.width = size.width - 2 * MARGIN
        self.pages: list[list[Mark]] = [[]]
        self._top: float = MARGIN
        self._repeated: Sequence[Line] = ()

    def title(self, text: str, subtitle: str = "") -> None:
        lines = [*paragraph(text, TITLE, self.width), *paragraph(subtitle, BODY, self.width)]
        self.add([*lines, Line(6, [rule(0, 2, self.width, 0.4)])])

    def heading(self, text: str) -> None:
        self.space(3)
        self.add([*paragraph(text, HEADING, self.width), Line(1.5)], room_after=25)

    def text(self, text: str, style: Style = BODY) -> None:
        self.add(paragraph(text, style, self.width))
        self.space(2)

    def space(self, height: float) -> None:
        if self.pages[-1]:
            self._top += height

    def new_page(self) -> None:
        if self.pages[-1]:
            self.pages.append(stacked(self._repeated, MARGIN, MARGIN))
            self._top = MARGIN + height_of(self._repeated)

    def add(self, lines: Sequence[Line], *, room_after: float = 0) -> None:
        """The lines stay on one page, unless they would leave a third of this one empty."""
        bottom, height = self._size.height - MARGIN, height_of(lines) + room_after
        if self._top + height > bottom and height < self._size.height / 3:
            self.new_page()
        for line in lines:
            if self._top + line.height > bottom:
                self.new_page()
            self.pages[-1] += moved(line.marks, MARGIN, self._top)
            self._top += line.height

    def table(
        self,
        columns: Sequence[TableColumn],
        rows: Iterable[Sequence[str]],
        *,
        ends_in_total: bool = False,
    ) -> None:
        """Cells wrap, and the column titles come again on each page."""
        titles = self._row(columns, [column.title for column in columns], _CELL_HEADING, "black")
        self.add(titles, room_after=12)
        self._repeated = titles
        for cells, following in pairwise(chain(rows, [()])):
            is_total = ends_in_total and not following
            style, ruled = (_CELL_HEADING, "black") if is_total else (_CELL, "#b0b0b0")
            self.add(self._row(columns, cells, style, ruled))
        self._repeated = ()
        self.space(3)

    def document(self, summary: str = "", warning: str = "") -> Document:
        pages = self.pages if self.pages[-1] else self.pages[:-1]
        if self._numbered:
            pages = [
                [*page, *self._footer(number, len(pages))] for number, page in enumerate(pages, 1)
            ]
        return Document(self._title, pages, self._size, summary=summary, warning=warning)

    def _row(
        self, columns: Sequence[TableColumn], cells: Sequence[str], style: Style, ruled: str
    ) -> list[Line]:
        unit, left, wrapped = self.width / sum(column.share for column in columns), 0.0, []
        for column, cell in zip(columns, cells, strict=True):
            width = column.share * unit
            align: Align = "right" if column.right else "left"
            x = left + (width - _SIDE_PADDING if column.right else _SIDE_PADDING)
            lines = wrap(cell, style, width - 2 * _SIDE_PADDING)
            wrapped.append([text_line(x, line, style, align) for line in lines])
            left += width
        under = Line(_PADDING, [Box(0, _PADDING - 0.15, self.width, 0.15, ruled)])
        return [Line(_PADDING), *side_by_side(*wrapped), under]

    def _footer(self, number: int, count: int) -> list[Mark]:
        y = self._size.height - MARGIN + 7
        page = _("Page {number} of {count}").format(number=number, count=count)
        return [
            Text(MARGIN, y, shortened(self._title, SMALL, self.width - 45, 1), SMALL),
            Text(MARGIN + self.width, y, page, SMALL, "right"),
        ]
