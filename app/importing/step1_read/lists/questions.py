"""What the reader of a list is unsure of, put in the user's words and with her own cells."""

from collections.abc import Mapping, Sequence

from app.common.i18n import N_, _, ngettext
from app.common.text import clean_line, cut_short
from app.formats.incoming_item import Question
from app.formats.spreadsheets.column_meanings import KINDS

YES, NO = "yes", "no"
_LONGEST_CELL = 48
_ABOUT_A_COLUMN = {
    "title": N_("Are {cells} the titles?"),
    "name": N_("Are {cells} the members' names?"),
    "barcode": N_("Are {cells} the numbers on your books' stickers?"),
    "card": N_("Are {cells} the members' numbers?"),
    "copies": N_("Do {cells} say how many copies you have?"),
    "author": N_("Are {cells} the authors?"),
    "call_number": N_("Are {cells} what is written on the spine labels?"),
    "class": N_("Are {cells} class numbers, by which the books are shelved?"),
    "year": N_("Are {cells} the years in which they came out?"),
    "supervisors": N_("Are {cells} the supervisors?"),
    "publisher": N_("Are {cells} the publishers?"),
}


def quoted(cells: Sequence[str]) -> str:
    """Three short ones, or two long."""
    shown = [cut_short(clean_line(cell[:200]), _LONGEST_CELL) for cell in dict.fromkeys(cells)][:3]
    return ", ".join(f"“{cell}”" for cell in shown[: 3 if len("".join(shown)) < 30 else 2])


class Asker:
    """Each method notes a question, and gives her answer to it or else the guess."""

    def __init__(self, answers: Mapping[str, str]) -> None:
        self._answers = answers
        self.asked: dict[str, Question] = {}

    def about_column(self, key: str, column: str, meaning: str, cells: str, guess: bool) -> bool:
        text = _(_ABOUT_A_COLUMN[meaning]).format(cells=cells)
        return self._yes_or_no(key, text, guess, column)

    def about_kind(self, key: str, cells: str, guess: str, other: str) -> str:
        text = _("What is this a list of? It starts with {cells}.").format(cells=cells)
        return self._ask(key, text, {kind: _(KINDS[kind]) for kind in (guess, other)}, guess)

    def about_sheet(self, key: str, name: str, cells: str, guess: bool) -> bool:
        text = _("The sheet “{name}” has {cells}. Should it be imported too?")
        return self._yes_or_no(key, text.format(name=name, cells=cells), guess)

    def about_repeated_sheet(self, key: str, name: str, other: str, count: int) -> bool:
        text = _(
            "{count} rows of the sheet “{name}” are also in “{other}”. Are they the same books?"
        )
        return self._yes_or_no(key, text.format(count=count, name=name, other=other), True)

    def about_repeated_rows(self, key: str, count: int, cells: str, guess: bool) -> bool:
        text = _("{count} rows repeat an earlier row, such as {cells}. Is each one more copy?")
        return self._yes_or_no(key, text.format(count=count, cells=cells), guess)

    def about_count(
        self, key: str, column: str, largest: tuple[int, str], rows: int, guess: bool
    ) -> bool:
        text = _("Do you really have {count} copies of {title}?")
        text = text.format(count=largest[0], title=quoted([largest[1]]))
        if rows > 1:
            more = ngettext(
                "{count} more row is like it.", "{count} more rows are like it.", rows - 1
            )
            text += " " + more.format(count=rows - 1)
        answers = {YES: _("Yes"), NO: _("No, count one copy")}
        return self._ask(key, text, answers, YES if guess else NO, column) == YES

    def _yes_or_no(self, key: str, text: str, guess: bool, column: str = "") -> bool:
        answers = {YES: _("Yes"), NO: _("No")}
        return self._ask(key, text, answers, YES if guess else NO, column) == YES

    def _ask(
        self, key: str, text: str, answers: dict[str, str], guess: str, column: str = ""
    ) -> str:
        is_answered = self._answers.get(key) in answers
        taken = self._answers[key] if is_answered else guess
        question = Question(key, text, answers, taken, is_answered, column)
        # Sheets that are laid out alike share a key, and so one answer.
        return self.asked.setdefault(key, question).taken
