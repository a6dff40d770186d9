"""The heading above the title, and what each person or body did."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import takewhile

from app.assist.kdt.stops import unstopped
from app.common.text import clean_line, words
from app.marc.book import Name
from app.marc.headings.rules import guess_kind

_ROLE_WORDS = {
    "foreword": r"(?:kata )?pengantar|prakata|foreword|introduction",
    "translator": r"penerjemah|penterjemah|diterjemahkan|terjemahan|alih bahasa|translat\w+",
    "editor": r"editors?|penyunting|disunting|diedit|suntingan|edited",
    "compiler": r"penyusun|penyelenggara|dihimpun|compile[dr]",
    "illustrator": r"ilustra\w+|illustrat\w+",
    "author": r"(?:tim )?penulis|pengarang|disusun|ditulis|karya|authors?|written|oleh|by",
}
_ROLE = re.compile(
    r"(?i)\b(?:"
    + "|".join(f"(?P<{role}>{said})" for role, said in _ROLE_WORDS.items())
    + r")\b(?: (?:oleh|by)\b)?[ ,:]*"
)
_AND_OTHERS = re.compile(r"(?i)\.{2,}|…|[\[(]?\b(?:et\.? al|dkk)\b\.?[\])]?")
_INVERTED = re.compile(r"['‘]?[A-Z][\w'’-]*(?: [\w'’-]+)?,(?: [A-Z(][\w'’.()-]*){1,5}\.?")
_DATED = re.compile(r"([^\n/:\d]{3,60}, \d{4} ?-(?:\d{4})?)\.?\s")
_SHOUTED = re.compile(r"\b[A-Z]{5,}\b|\A[A-Z]{2,}(?=, )")
_SAME_NAME = 0.75


def split_heading(text: str, *, has_title_entry: bool) -> tuple[str, str]:
    """The heading, if there is one, and the text from the title on."""
    if found := _DATED.match(text):
        return found[1].strip(), text[found.end() :]
    first, _break, rest = text.partition("\n")
    if run_on := _run_on_heading(first):
        return run_on, text[len(run_on) :]
    if (
        re.search(r"[/:=—]|--", first)
        or not rest.strip()
        or rest.lstrip().startswith(("/", "—", ":"))
    ):
        return "", text
    makers = " ".join(rest.partition("/")[2].split()[:12])
    if rest[0].islower():
        # The title has begun on this line. A heading before it ends with the maker's name.
        maker = re.split(r"[.;]", makers)[0].strip()
        end = first.find(maker) + len(maker) if maker and maker in first[1:] else 0
        return first[:end], text[end:]
    is_maker = _likeness(first, makers) >= _SAME_NAME and len(words(first)) <= 8
    is_heading = has_title_entry or is_maker or _INVERTED.fullmatch(first)
    return (first, rest) if is_heading else ("", text)


def names_in(heading: str, added: Sequence[str], responsibility: str) -> tuple[Name, ...]:
    """The printed headings with their roles; where there is no main one, the makers too."""
    makers = list(makers_in(responsibility))
    names = [_named(heading, "author")] if words(heading) else []
    for text in added:
        maker = max(makers, key=lambda one: _likeness(text, one.written), default=None)
        if maker is not None and _likeness(text, maker.written) >= _SAME_NAME:
            makers.remove(maker)
            names.append(_named(text, maker.role))
        else:
            names.append(_named(text, "contributor"))
    if words(heading):
        return tuple(names)
    authors = [maker for maker in makers if maker.role == "author"]
    return (*authors, *names, *(maker for maker in makers if maker.role != "author"))


def makers_in(responsibility: str) -> Iterator[Name]:
    """Names as written, without headings. One with no role of its own has the one before it."""
    role = "author"
    for statement in re.split(r";|(?<!editor)(?<!penulis)(?<!penyunting):", responsibility):
        if said := _ROLE.search(statement):
            role = said.lastgroup or role
        text = _AND_OTHERS.sub("", _ROLE.sub("", statement))
        for written in re.split(r",(?! ?[A-Z][a-z]{0,2}\.[A-Z])|&| dan | and ", text):
            written = unstopped(written.strip(" :[]"))
            if len(written) > 2 and not re.match(r"(?i)tim\b", written):
                yield Name("", role, guess_kind(written), written)


def _run_on_heading(line: str) -> str:
    """Copied from a PDF, a block may be one line. Its heading ends with the author's last word."""
    found = re.match(r"([\w'’-]+,) ([^/]+)/([^;—]+)", line)
    if found is None or not set(words(found[1])) <= (author := set(words(found[3]))):
        return ""
    given = list(takewhile(lambda part: set(words(part)) <= author, found[2].split()[:-1]))
    return " ".join([found[1], *given]) if given else ""


def _named(heading: str, role: str) -> Name:
    heading = _SHOUTED.sub(lambda word: word[0].capitalize(), unstopped(clean_line(heading)))
    return Name(heading, role, guess_kind(heading))


def _likeness(heading: str, written: str) -> float:
    """How much of the heading is in the written text, allowing for a slip or an old spelling."""
    parts, text = (
        [word for word in _in_one_spelling(heading) if word.isalpha()],
        "".join(_in_one_spelling(written)),
    )
    held = sum(
        block.size
        for part in parts
        for block in SequenceMatcher(None, part, text).get_matching_blocks()
        if block.size >= min(3, len(part))
    )
    return held / max(1, sum(map(len, parts)))


def _in_one_spelling(name: str) -> list[str]:
    """`Djaja` is now `Jaya`. The old j may be either letter, so y is taken as j."""
    text = " ".join(words(name))
    for old, new in (("dj", "j"), ("tj", "c"), ("oe", "u"), ("y", "j")):
        text = text.replace(old, new)
    return text.split()
