"""The catalogue in book form, and the list of new accessions."""

from collections.abc import Mapping, Sequence

from app.common.i18n import _
from app.common.progress import Progress
from app.marc.isbd.entries import tracings
from app.marc.isbd.filing_order import Drawer, Entry, Reference, Work
from app.printing.paper.catalogue_cards import BOLD, TYPE, holdings_table
from app.printing.paper.flow import Flow, Line, paragraph, side_by_side

_INDENT, _NUMBER_WIDTH, _GAP = 6, 36, 2.2


def add_catalogue(flow: Flow, drawers: Sequence[Drawer], progress: Progress) -> None:
    """Main entries in full. Under other headings, enough to know the work and find it."""
    done, total = 0, sum(len(drawer.cards) for drawer in drawers)
    for place, drawer in enumerate(drawers):
        if place:
            flow.new_page()
        flow.heading(_(drawer.name))
        last_heading = ""
        for filed in drawer.cards:
            progress(done := done + 1, total)
            heading = _heading_of(filed)
            # A heading is given once for all its works; the shelf list is not in their order.
            repeats = heading == last_heading and isinstance(filed, Entry) and filed.role != "shelf"
            lines = [] if repeats else paragraph(heading, BOLD, _right(flow), 0, 2 * _INDENT)
            flow.add(lines + _under_heading(flow, filed, bool(heading)))
            flow.space(_GAP)
            last_heading = heading


def add_accessions(
    flow: Flow, groups: Mapping[str, Sequence[tuple[Work, str]]], progress: Progress
) -> None:
    """Under each collection's name, its works, each with a line that says what came."""
    done, total = 0, sum(map(len, groups.values()))
    for name, works in groups.items():
        flow.heading(name)
        for work, arrived in works:
            progress(done := done + 1, total)
            described = work.description
            lines = paragraph(described.heading, BOLD, _right(flow))
            texts = [described.body, described.physical, arrived]
            flow.add(_numbered(flow, work, lines + _paragraphs(flow, texts, bool(lines))))
            flow.space(_GAP)


def _heading_of(filed: Entry | Reference) -> str:
    if isinstance(filed, Reference) or filed.role == "added":
        return filed.heading
    return filed.work.description.heading


def _under_heading(flow: Flow, filed: Entry | Reference, has_heading: bool) -> list[Line]:
    if isinstance(filed, Reference):
        wording = _("see also: {headings}") if filed.also else _("see: {headings}")
        return _paragraphs(flow, [wording.format(headings="; ".join(filed.targets))], True)
    work, described = filed.work, filed.work.description
    if filed.role == "added":
        main = described.heading and described.heading.removesuffix(".") + ". "
        host = described.host and _("In: {text}").format(text=described.host)
        return _numbered(flow, work, _paragraphs(flow, [main + described.body, host], True))
    if filed.role == "shelf":
        lines = _paragraphs(flow, [described.body, *work.copies], has_heading)
        return _numbered(flow, work, lines)
    texts = [described.uniform_title, described.body, described.physical, *described.notes]
    lines = _paragraphs(flow, texts, has_heading)
    lines += holdings_table(work.holdings, _INDENT, _right(flow))
    lines += _paragraphs(flow, tracings(described.entries), True)
    return _numbered(flow, work, lines)


def _paragraphs(flow: Flow, texts: Sequence[str], has_heading: bool) -> list[Line]:
    """Without a heading, the title starts at the margin, where the eye looks for one."""
    lines: list[Line] = []
    for text in texts:
        first = _INDENT if has_heading or lines else 0
        lines += paragraph(text, TYPE, _right(flow), first, _INDENT + 3)
    return lines


def _numbered(flow: Flow, work: Work, lines: list[Line]) -> list[Line]:
    number = paragraph(work.call_number, BOLD, flow.width, flow.width - _NUMBER_WIDTH)
    return side_by_side(lines, number)


def _right(flow: Flow) -> float:
    return flow.width - _NUMBER_WIDTH - 4
