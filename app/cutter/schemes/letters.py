"""Indonesian practice: three letters of the heading, then the first of the title."""

from functools import cache

from app.common.i18n import N_, _
from app.cutter.entry import entry_of, latin_words, left_out, work_letters
from app.cutter.numerals import spell_leading_numeral
from app.cutter.proposal import Option, Proposal, Request, Scheme, filing_key
from app.cutter.word_files import read_sections

_STYLE = Option(
    "style",
    "choice",
    N_("How the three letters are written"),
    "indomarc",
    {
        "indomarc": N_("In capitals (ROM t)"),
        "muhammadiyah": N_("With one capital (Rom t)"),
        "small": N_("In small letters (rom t)"),
    },
)
_TITLE_LETTER = Option(
    "title_letter",
    "choice",
    N_("The title's first letter"),
    "small",
    {"small": N_("Small (ROM t)"), "capital": N_("Capital (ROM T)"), "none": N_("Left out (ROM)")},
)
CASES = {"indomarc": str.upper, "muhammadiyah": str.capitalize, "small": str.lower}
_LETTERS = 3


@cache
def _titles() -> frozenset[tuple[str, ...]]:
    entries = read_sections("cutter", "stop-words.txt")["acquired"]
    entries += read_sections("cutter", "degrees.txt")["honorifics"]
    return frozenset(tuple(latin_words(entry)) for entry in entries)


def _without_titles(heading: str) -> tuple[list[str], list[str]]:
    """The heading's words past its titles and initials, and the step that says so."""
    words = latin_words(heading)
    # The last word before a comma is a name, whatever it looks like.
    last = len(latin_words(heading.partition(",")[0])) - 1
    start = 0
    while start < last:
        lengths = (n for n in (3, 2, 1) if tuple(words[start : start + n]) in _titles())
        length = next(lengths, len(words[start]) == 1 and words[start].isalpha())
        if not length or start + length > last:
            break
        start += length
    return words[start:], left_out([word.capitalize() for word in words[:start]])


def _propose(request: Request) -> Proposal:
    entry = entry_of(request)
    language = request.language or "ind"
    words, steps = (latin_words(entry.text), []) if entry.is_title else _without_titles(entry.text)
    text, numeral_steps = spell_leading_numeral(" ".join(words), language)
    words = text.split()
    while len(words) > 1 and len(words[0]) < _LETTERS:
        words[:2] = [words[0] + words[1]]
    stem = "".join(filter(str.isalpha, words[0]))[:_LETTERS]
    stem = CASES.get(_STYLE.value(request), str.upper)(stem)
    steps = [*entry.steps, *steps, *numeral_steps]
    steps.append(_("The heading begins with {letters}.").format(letters=stem))
    work, title_words = work_letters(entry, language)
    more = work or "".join(filter(str.isalpha, "".join(words[1:])))
    if _TITLE_LETTER.value(request) == "capital":
        work, more = work.upper(), more.upper()
    elif _TITLE_LETTER.value(request) == "none":
        work = ""
    if work:
        steps.append(_("The title adds “{letter}”.").format(letter=work[0]))
    return Proposal(
        f"{stem} {work[:1]}".strip(),
        tuple(steps),
        filing_key(words, title_words),
        longer_marks=tuple(f"{stem} {more[:length]}" for length in (1, 2, 3) if more),
        work_letters=work,
    )


SCHEME = Scheme("letters", N_("Three letters (ROM t)"), "table", _propose, (_STYLE, _TITLE_LETTER))
