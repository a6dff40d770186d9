"""Catalogue cards of 12.5 × 7.5 cm, laid out with a typist's three indentions."""

from collections.abc import Sequence

from app.common.i18n import _
from app.marc.isbd.entries import tracings
from app.marc.isbd.filing_order import Entry, Reference, Work
from app.marc.serial.holdings import HeldVolume
from app.printing.paper.flow import Line, paragraph, side_by_side, stacked, text_line
from app.printing.paper.page import Box, Page, Size, Style, Text
from app.printing.paper.type_setting import shortened, width_of

CARD = Size(125, 75)
NUMBER, FIRST, SECOND, THIRD, RIGHT = 5, 24, 30, 34, 120
TYPE, BOLD, _SMALL = Style(8.5), Style(8.5, bold=True), Style(6.5)
_TOP, _FOOT = 4.5, 70.5
_LINES = 15
"""They end above the hole for the drawer's rod."""
_MOST_HEADING_LINES, _MOST_NUMBER_PARTS = 3, 6
_BLANK = Line(TYPE.line_height)
_PUNCH_MARK = (Box(61.7, 68.92, 1.6, 0.16, "gray"), Box(62.42, 68.2, 0.16, 1.6, "gray"))


def cards_of(filed: Entry | Reference, drawer: str) -> list[Page]:
    """One card, and as many continuation cards as its text needs."""
    if isinstance(filed, Reference):
        return _reference_cards(filed, drawer)
    work, described = filed.work, filed.work.description
    above, beside = _call_number(work)
    above = _heading(filed.heading, SECOND, THIRD) + above
    lines, more = _description(work), _notes(work)
    room = _LINES - len(above)
    if filed.role == "added":
        # A reader is sent to one full set of cards, rather than each heading having its own.
        fits = len(lines) + len(more) <= room or len(more) <= 1
        lines += more if fits else _paragraph(_("(See the main card for more.)"))
    else:
        ending = [line for text in tracings(described.entries) for line in _paragraph(text)]
        ending += _copies(work.copies) if filed.role == "shelf" else []
        spare = room - len(lines) - len(more) - len(ending)
        lines += more + ([_BLANK] if ending and spare else []) + ending
    title = described.title + (f", {described.year}" if described.year else "")
    return _continued(above, beside, lines, (described.heading, title), drawer)


def holdings_table(held: Sequence[HeldVolume], left: float, right: float) -> list[Line]:
    if not held:
        return []
    has_gaps = any(volume.lacking for volume in held)
    titles = (_("Year"), _("Vol."), _("Numbers"), _("Lacking") if has_gaps else "")
    gaps_at = (left + 26 + right) / 2 + 4 if has_gaps else right
    edges = (left, left + 13, left + 26, gaps_at, right)
    lines = paragraph(_("Library has:"), TYPE, right, left)
    for place, cells in enumerate([titles, *held]):
        columns = zip(cells, edges, edges[1:], strict=False)
        style = TYPE if place else BOLD
        lines += side_by_side(*(paragraph(str(c), style, end - 1, x) for c, x, end in columns))
    return lines


def _paragraph(text: str) -> list[Line]:
    return paragraph(text, TYPE, RIGHT, SECOND, FIRST)


def _heading(text: str, first: float, rest: float) -> list[Line]:
    """A heading of many lines ends in an ellipsis; the main card has it whole."""
    text = shortened(text, BOLD, RIGHT - rest, _MOST_HEADING_LINES)
    return paragraph(text, BOLD, RIGHT, first, rest)


def _call_number(work: Work) -> tuple[list[Line], list[Line]]:
    """The class above the heading, and the other parts down the margin if they fit there."""
    first, *others = work.number_parts or [""]
    too_wide = any(width_of(part, TYPE) > FIRST - NUMBER - 1 for part in others)
    if too_wide or len(others) >= _MOST_NUMBER_PARTS:
        first, others = work.call_number, []
    above = paragraph(shortened(first, TYPE, RIGHT - NUMBER, 2), TYPE, RIGHT, NUMBER)
    return above or [_BLANK], [text_line(NUMBER, part, TYPE) for part in others]


def _description(work: Work) -> list[Line]:
    described = work.description
    uniform = _paragraph(described.uniform_title)
    if described.heading:
        lines = paragraph(described.heading, BOLD, RIGHT, FIRST, THIRD)
        lines += uniform + _paragraph(described.body)
    else:
        # Entered under its title: the hanging indention.
        lines = paragraph(described.body, TYPE, RIGHT, FIRST, SECOND) + uniform
    return lines + _paragraph(described.physical)


def _notes(work: Work) -> list[Line]:
    lines = [line for note in work.description.notes for line in _paragraph(note)]
    return lines + holdings_table(work.holdings, SECOND, RIGHT)


def _copies(copies: Sequence[str]) -> list[Line]:
    lines = paragraph(_("Copies:"), BOLD, RIGHT, FIRST) if copies else []
    return lines + [line for text in copies for line in paragraph(text, TYPE, RIGHT, SECOND, THIRD)]


def _reference_cards(reference: Reference, drawer: str) -> list[Page]:
    lines = [_BLANK, *paragraph(reference.heading, BOLD, RIGHT, SECOND, THIRD), _BLANK]
    lines += [text_line(THIRD, _("see also") if reference.also else _("see"), TYPE), _BLANK]
    for target in reference.targets:
        lines += paragraph(target, TYPE, RIGHT, FIRST, THIRD)
    return _continued([], [], lines, (reference.heading, ""), drawer)


def _continued(
    above: list[Line], beside: list[Line], lines: list[Line], names: tuple[str, str], drawer: str
) -> list[Page]:
    """`names` are the heading and title that begin each further card."""
    cards: list[Page] = []
    room = _LINES - len(above)
    while lines or not cards:
        start = _running_head(*names, len(cards) + 1) if cards else []
        lines = lines[1:] if cards and lines[0] is _BLANK else lines
        taken, lines = lines[: room - len(start)], lines[room - len(start) :]
        marks = stacked(above + side_by_side(beside, start + taken), _TOP)
        marks += [*_PUNCH_MARK, Text(NUMBER, _FOOT, drawer, _SMALL)]
        if lines:
            marks.append(Text(RIGHT, _FOOT, _("(Continued on next card)"), _SMALL, "right"))
        cards.append(marks)
    return cards


def _running_head(heading: str, title: str, number: int) -> list[Line]:
    count = _("(Card {number})").format(number=number)
    lines = paragraph(shortened(heading, BOLD, RIGHT - FIRST, 1), BOLD, RIGHT, FIRST)
    left = SECOND if heading else FIRST
    title = shortened(title, TYPE, RIGHT - left - width_of(count, TYPE) - 2, 1)
    return [*lines, text_line(left, f"{title} {count}".strip(), TYPE), _BLANK]
