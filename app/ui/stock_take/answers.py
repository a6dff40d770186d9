"""What the screen says after a scan."""

from typing import NamedTuple

from app.circulation.stock_take.remarks import Described
from app.circulation.stock_take.result import PROBLEM_NAMES, Problem
from app.circulation.stock_take.scanner_file import Loaded
from app.circulation.stock_take.shelf_scans import Counted
from app.common.i18n import _
from app.common.text import cut_short
from app.reports.figures import show_number
from app.ui.workspace import Tone

_LONGEST_TITLE = 70


class Answer(NamedTuple):
    tone: Tone
    headline: str
    details: list[str]


def answer_to(counted: Counted) -> Answer:
    book = counted.book
    lines = [_named(book), book.remark]
    again = _("Move it there, then scan it again.")
    if book.problem:
        tone: Tone = "warning" if book.problem == Problem.MISPLACED else "error"
        headline = _headline(book)
        if book.problem == Problem.MISPLACED:
            elsewhere = _("If it is you who moved to another shelf, press F2 and scan it again.")
            lines.append(f"{again} {elsewhere}")
        lines += [f"{_headline(stray)}. {stray.remark}" for stray in counted.strays]
    elif counted.strays:
        tone, headline = "warning", _headline(*counted.strays)
        lines = [line for stray in counted.strays for line in (_named(stray), stray.remark)]
        lines.append(again)
    elif counted.is_undecided:
        tone, headline = "warning", _("These two are out of order")
        lines.append(_("Scan the next book, and Panggil will say which of them should move."))
    elif counted.is_put_right:
        tone, headline = "good", _("Back in its place: {number}").format(number=_number(book))
    elif counted.is_repeat:
        tone, headline = "good", _("Already counted: {number}").format(number=_number(book))
    else:
        tone, headline = "warning" if book.remark else "good", _number(book)
    if counted.cleared:
        numbers = ", ".join(map(_number, counted.cleared))
        lines.append(_("In order after all: {numbers}").format(numbers=numbers))
    return Answer(tone, headline, list(filter(None, lines)))


def answer_to_file(loaded: Loaded) -> Answer:
    lines = [_("Copies counted: {count}.").format(count=show_number(loaded.copies))]
    if loaded.problems:
        counts = loaded.problems.items()
        lines.append(" · ".join(f"{_(PROBLEM_NAMES[key])}: {show_number(n)}" for key, n in counts))
        lines.append(_("Press See the result to find out which they are."))
    if loaded.cards:
        lines.append(_("Members' cards left out: {count}.").format(count=loaded.cards))
    return Answer("warning" if loaded.problems else "good", _("The file is loaded"), lines)


def _headline(*books: Described) -> str:
    return f"{_(PROBLEM_NAMES[books[0].problem])}: {', '.join(map(_number, books))}"


def _number(book: Described) -> str:
    return book.call_number or book.code


def _named(book: Described) -> str:
    title = cut_short(book.title, _LONGEST_TITLE)
    return f"{title} ({book.code})" if title else ""
