"""The foot of the block: subjects under 1, 2, 3 and added entries under I, II, III."""

import re
from typing import NamedTuple

from app.assist.kdt.stops import unstopped
from app.common.text import clean_line, words
from app.marc.headings.rules import guess_kind

_START = re.compile(r"(?m)^[1Il]\. ?(?=[^\W\d_])|(?<=[\w.)] )1\. (?=[A-Z])|\bI\.? (?=Judul|Title)")
_MARK = re.compile(
    r"(?:^|(?<=[\s.]))(?:- )?(?:(\d|[Il1]{1,3}|IV|VI{0,2})\. ?|(I) (?=Judul))(?=['\w])"
)
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII")
_TITLE = frozenset({"judul", "title", "tajuk"})
_SERIES = frozenset({"seri", "siri", "series"})
_INVERTED_NAME = re.compile(r"[A-Z][\w'’-]+, [A-Z]")
_DASH = re.compile(r"\s*(?:-{2,}|[–—]+)\s*(?!\d{4}\b)|(?<=[a-z])-(?=[A-Z])")


class Tracings(NamedTuple):
    subjects: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    has_title: bool = False
    """The title is traced, so the entry is under a name."""


def take_tracings(text: str) -> tuple[str, Tracings]:
    """The text before them, and the tracings. Printers and scanners mix up 1 and I."""
    starts = (m for m in _START.finditer(text) if re.search(r"[/:\d]", text[: m.start()]))
    start = next((m for m in starts if not _is_an_initial(text, m)), None)
    if start is None:
        return text, Tracings()
    subjects, added = _entries(_own_lines(text[start.start() :]))
    names = [entry for entry in added if not set(words(entry)[:1]) & (_TITLE | _SERIES)]
    has_title = any(set(words(entry)[:1]) & _TITLE for entry in added)
    subjects = [_DASH.sub(" -- ", subject) for subject in subjects]
    return text[: start.start()], Tracings(tuple(subjects), tuple(names), has_title)


def _is_an_initial(text: str, start: re.Match[str]) -> bool:
    """As in `I. Gusti`, or the number of `Cet. 1.`: the imprint or the pages are still to come."""
    rest = text[start.end() :]
    follows_label = re.search(r"(?i)\b(?:cet|ed|jil|vol|no)\w*\.? $", text[: start.start()])
    return bool(follows_label or re.search(r"\d ?cm\b|\bhlm\b|\. ?(?:—|--)[^:\n]{1,30}:", rest))


def _own_lines(text: str) -> str:
    """Without the printer's address, or whatever else follows on the page."""
    first, *others = text.split("\n")
    kept = [first]
    for line in others:
        is_ended = kept[-1].endswith((".", "Judul", "Title")) and not _MARK.match(kept[-1][-4:])
        if not line or (is_ended and not _MARK.match(line)):
            break
        kept.append(line)
    return " ".join(kept)


def _entries(text: str) -> tuple[list[str], list[str]]:
    subjects: list[str] = []
    added: list[str] = []
    current, position = subjects, 0
    for mark in _MARK.finditer(text):
        label, before = mark[1] or mark[2], text[position : mark.start()]
        numeral = re.sub("[1l]", "I", label)
        if position == 0:
            following = added if label == "I" and _is_added(text[mark.end() :]) else subjects
        elif current is subjects and label == str(len(subjects) + 2):
            following = subjects
        elif numeral == _NUMERALS[min(len(added) + (current is added), 6)]:
            if before.endswith(", ") and not _is_added(text[mark.end() :]):
                continue
            following = added
        else:
            continue
        if position:
            current.append(before)
        current, position = following, mark.end()
    current.append(text[position:])
    return _cleaned(subjects), _cleaned(added)


def _is_added(text: str) -> bool:
    """Whether what follows a lone `I.` is an added entry, and not a first subject."""
    if set(words(text)[:1]) & _TITLE:
        return True
    marks = [mark[1] or mark[2] for mark in _MARK.finditer(text)]
    if marks:
        return marks[0] == "II"
    return bool(_INVERTED_NAME.match(text)) or guess_kind(text) != "person"


def _cleaned(entries: list[str]) -> list[str]:
    return [text for entry in entries if (text := unstopped(clean_line(entry)))]
