"""The two papers that go inside a book: the book card and the date-due slip."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from app.common.i18n import _
from app.printing.paper.flow import Line, height_of, paragraph, stacked, text_line
from app.printing.paper.page import Mark, Page, Size, Style, rule, upright
from app.printing.paper.type_setting import shortened, wrap

SLIP = Size(75, 125)
_MARGIN, _WIDTH, _ROW = 5, 65, 7
_TYPE, _BOLD, _SMALL = Style(8.5), Style(8.5, bold=True), Style(7)


class SlipCopy(NamedTuple):
    call_number: str
    """With the volume and the copy's number."""
    barcode: str
    author: str
    title: str


def book_card(copy: SlipCopy, library_name: str) -> Page:
    """It stays at the desk while the book is out."""
    lines = [
        *_centred(library_name, _SMALL),
        Line(1.5),
        *_identity(copy),
        *_brief(copy.author, _BOLD, 2),
        *_brief(copy.title, _TYPE, 4),
    ]
    return _ruled(lines, [(_("Borrower"), 29), (_("Date lent"), 18), (_("Date due"), 18)])


def date_due_slip(copy: SlipCopy, library_name: str) -> Page:
    """It is pasted inside the cover."""
    lines = [
        *_centred(library_name, _BOLD),
        Line(1.5),
        *_identity(copy),
        *_brief(copy.title, _TYPE, 1),
        Line(1.5),
        *_centred(_("Please return this by the last date below."), _SMALL),
    ]
    return _ruled(lines, [(_("Date due"), _WIDTH / 3)] * 3)


def _brief(text: str, style: Style, most: int) -> list[Line]:
    return paragraph(shortened(text, style, _WIDTH, most), style, _WIDTH)


def _centred(text: str, style: Style) -> list[Line]:
    lines = wrap(shortened(text, style, _WIDTH, 3), style, _WIDTH)
    return [text_line(_WIDTH / 2, line, style, "centre") for line in lines]


def _identity(copy: SlipCopy) -> list[Line]:
    barcode = _("Barcode {barcode}").format(barcode=copy.barcode)
    return [*_brief(copy.call_number, _BOLD, 3), *_brief(barcode, _TYPE, 3)]


def _ruled(lines: list[Line], columns: Sequence[tuple[str, float]]) -> Page:
    marks: list[Mark] = stacked(lines, _MARGIN, _MARGIN)
    top = _MARGIN + height_of(lines) + 2
    rows = int((SLIP.height - _MARGIN - top) // _ROW)
    edges = list(accumulate((width for _title, width in columns), initial=float(_MARGIN)))
    marks += [rule(_MARGIN, top + row * _ROW, _WIDTH) for row in range(rows + 1)]
    marks += [upright(x, top, rows * _ROW) for x in edges]
    for (title, width), x in zip(columns, edges, strict=False):
        words = [text_line(width / 2, t, _SMALL, "centre") for t in wrap(title, _SMALL, width - 1)]
        marks += stacked(words, top + (_ROW - height_of(words)) / 2, x)
    return marks
