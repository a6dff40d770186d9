"""Letters, slips and receipts on A4."""

from collections.abc import Sequence

from app.common.progress import Progress, no_progress
from app.printing.letter_to_reader import Letter
from app.printing.paper.flow import HEADING, STRONG, Flow, Line, paragraph, side_by_side
from app.printing.paper.page import Document, Style, rule

_TEXT, _BOLD = Style(10.5), Style(10.5, bold=True)
_SLIP_WIDTH = 90


def letters(title: str, content: Sequence[Letter], progress: Progress = no_progress) -> Document:
    """Each begins a page."""
    flow = Flow(title, numbered=False)
    for done, letter in enumerate(content):
        progress(done, len(content))
        flow.new_page()
        _set_letter(flow, letter)
    return flow.document()


def slip(title: str, lines: Sequence[str]) -> Document:
    """For a library without a receipt printer: a corner of the sheet, to be cut off."""
    flow = Flow(title, numbered=False)
    flow.add(
        [*paragraph(lines[0], HEADING, _SLIP_WIDTH), *paragraph(lines[1], STRONG, _SLIP_WIDTH)]
    )
    for text in lines[2:]:
        flow.add(paragraph(text, Style(9.5), _SLIP_WIDTH) or [Line(3)])
    flow.add([Line(6, [rule(0, 4, _SLIP_WIDTH)])])
    return flow.document()


def _set_letter(flow: Flow, letter: Letter) -> None:
    flow.title(letter.sender[0], ", ".join(letter.sender[1:]))
    for block in ([letter.date], letter.addressee):
        flow.add(paragraph("\n".join(block), _TEXT, flow.width))
        flow.space(4)
    flow.heading(letter.subject)
    flow.space(3)
    for text in letter.opening:
        flow.text(text, _TEXT)
    for caption, value in letter.facts:
        cells = paragraph(caption, _TEXT, 50, 8), paragraph(value, _BOLD, flow.width, 52)
        flow.add([Line(1), *side_by_side(*cells)])
    for number, (title, about) in enumerate(letter.items, 1):
        item = [*paragraph(title, _BOLD, flow.width, 10), *paragraph(about, _TEXT, flow.width, 10)]
        flow.add([Line(2), *side_by_side(paragraph(f"{number}.", _TEXT, 10), item)])
    flow.space(4)
    for text in letter.closing:
        flow.text(text, _TEXT)
    if letter.signed_by:
        flow.add([Line(32, [rule(0, 30, 75)]), *paragraph(letter.signed_by, _TEXT, flow.width)])
    else:
        flow.text(letter.sender[0], _TEXT)
