"""The abstracts and their keywords."""

import re
import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from app.assist.thesis_pdf import cues
from app.assist.thesis_pdf.page_layout import Line, Page, joined
from app.assist.thesis_pdf.recase import is_in_capitals
from app.common.text import words

_FEWEST_WORDS = 25
_MOST_PAGES = 3
_LETTERED = re.compile(r"[A-H]\.\s+")
_LABELLED = re.compile(r"(?:[A-H]\.\s+)?(?:[\w/.]+\s){0,3}[\w/.]+\s?:")
_PARTS_OF_AN_ABSTRACT = re.compile(
    r"(?:latar belakang|tujuan|metode|hasil|kesimpulan|simpulan|pendahuluan|background|aims?"
    r"|objectives?|purpose|methods?|results?|conclusions?|introduction)\b"
)
_AFTERWORD = re.compile(
    r"(?:[a-h]\. )?(?:daftar (?:pustaka|bacaan)|kepustakaan|referen(?:si|ces)"
    r"|(?:thesis )?supervisor|pembimbing|title|sdg)\s*[:(]"
)


@dataclass(frozen=True)
class Abstract:
    text: str
    keywords: tuple[str, ...]
    page: int


def abstracts_of(pages: Sequence[Page]) -> list[Abstract]:
    bodies = _without_furniture(pages)
    found = []
    for place, lines in enumerate(bodies):
        starts = [at for at, line in enumerate(lines) if _is_heading(line)]
        for start, end in zip(starts, [*starts[1:], None], strict=False):
            section = [_without_heading(lines[start:end])]
            for following in bodies[place + 1 : place + _MOST_PAGES] if end is None else []:
                if not _runs_over(section[-1], following):
                    break
                section.append(following)
            text = _prose(section)
            if len(text.split()) >= _FEWEST_WORDS:
                keywords = _keywords([line for part in section for line in part])
                found.append(Abstract(text, keywords, pages[place].number))
    return found


def _without_furniture(pages: Sequence[Page]) -> list[list[Line]]:
    """Page numbers go, and so does a short line at the top or foot of several pages."""
    edges = Counter(
        key
        for page in pages
        for key in {line.key for line in page.lines[:2] + page.lines[-2:] if len(line.words) < 7}
    )
    return [
        [
            line
            for line in page.lines
            if not (cues.FURNITURE.fullmatch(line.key) and len(line.words) < 7)
            and (edges[line.key] < 3 or _is_heading(line))
        ]
        for page in pages
    ]


def _is_heading(line: Line) -> bool:
    found = cues.ABSTRACT.match(line.key)
    if found is None or re.search(r"\.{4}|\s[ivx\d]+$", line.key):
        return False
    rest = line.key[found.end() :].strip()
    return not rest or rest[0] in ":—–" or bool(cues.STATEMENT.match(line.key))


def _without_heading(lines: list[Line]) -> list[Line]:
    """`Abstract: This study…` begins on the heading's own line."""
    heading = lines[0]
    if len(heading.words) > 4 and not cues.STATEMENT.match(heading.key):
        return [Line(tuple(w for w in heading.words[1:] if w.text not in ":—–")), *lines[1:]]
    return lines if cues.STATEMENT.match(heading.key) else lines[1:]


def _runs_over(lines: list[Line], following: list[Line]) -> bool:
    if not lines or not following or any(cues.KEYWORDS.match(line.key) for line in lines):
        return False
    first = following[0]
    if cues.KEYWORDS.match(first.key):
        return True
    is_heading = first.bold or is_in_capitals(first.text) or cues.NOT_A_TITLE_PAGE.match(first.key)
    is_text = len(first.words) > 6 or first.text[0].islower()
    return is_text and not is_heading and not any(map(_is_heading, following[:12]))


def _prose(section: list[list[Line]]) -> str:
    paragraphs = [paragraph for lines in section for paragraph in _paragraphs(lines)]
    kept: list[str] = []
    for paragraph in paragraphs:
        text, key = joined(paragraph), paragraph[0].key
        if cues.KEYWORDS.match(key) or _AFTERWORD.match(key):
            if kept:
                break
        elif kept and (text[0].islower() or not re.search(r"[.?!:]\W?$", kept[-1])):
            kept[-1] += text if re.search(r"\w-$", kept[-1]) else f" {text}"
        elif kept or _is_running_text(paragraph):
            kept.append(
                text if kept else _LETTERED.sub("", text, count=bool(_LETTERED.match(text)))
            )
    return _with_words_mended("\n".join(kept), [line for lines in section for line in lines])


def _paragraphs(lines: list[Line]) -> list[list[Line]]:
    if not lines:
        return []
    gaps = [b.baseline - a.baseline for a, b in pairwise(lines)]
    leading = statistics.median_low(gaps or [0])
    margin = max(line.right for line in lines)
    paragraphs = [[lines[0]]]
    for last, line, gap in zip(lines, lines[1:], gaps, strict=False):
        had_room = _had_room(last, line, margin)
        is_indented = line.left - last.left > line.size and last.text.endswith(".")
        has_cue = any(cue.match(line.key) for cue in (cues.KEYWORDS, _AFTERWORD))
        is_lettered = _LETTERED.match(line.text) and line.left < last.left - 2
        if gap > 1.3 * leading or had_room or is_indented or has_cue or is_lettered:
            paragraphs.append([])
        paragraphs[-1].append(line)
    return paragraphs


def _had_room(last: Line, line: Line, margin: float) -> bool:
    """Whether the line's first word would have fitted on the last one."""
    return margin - last.right > line.words[0].right - line.left + 3 * line.size


def _is_running_text(paragraph: list[Line]) -> bool:
    """Not the title, the labels or the citation that many abstracts are headed with."""
    text, key = joined(paragraph), paragraph[0].key
    parts = [word for word in text.split() if word[0].isalpha()]
    if len(parts) < 12 or sum(word[0].islower() for word in parts) < 0.5 * len(parts):
        return False
    is_labelled = _LABELLED.match(text) and not _PARTS_OF_AN_ABSTRACT.match(key)
    is_citation = len(parts) < 60 and (cues.SUPERVISOR.search(text) or cues.STATEMENT.search(key))
    is_title = all(word.bold for line in paragraph for word in line.words)
    is_title = is_title or (len(parts) < 40 and ". " not in f"{text} ")
    return not (is_labelled or is_citation or is_title)


def _with_words_mended(text: str, lines: list[Line]) -> str:
    """A hyphen at a line's end goes, unless the word is doubled or has it elsewhere too."""
    for upper, lower in pairwise(lines):
        head, tail = re.search(r"(\w+)-$", upper.text), re.match(r"[a-z]+", lower.text)
        if head and tail:
            broken, known = f"{head[1]}-{tail[0]}", words(text)
            is_doubled = head[1].lower()[-4:] in tail[0]
            are_words = known.count(head[1].lower()) > 1 or known.count(tail[0]) > 1
            is_whole = (head[1] + tail[0]).lower() in known
            if is_whole or not (is_doubled or are_words or text.count(broken) > 1):
                text = text.replace(broken, head[1] + tail[0])
    return text


def _keywords(lines: list[Line]) -> tuple[str, ...]:
    start = next((at for at, line in enumerate(lines) if cues.KEYWORDS.match(line.key)), None)
    if start is None:
        return ()
    listed, margin = [lines[start]], max(line.right for line in lines)
    for line in lines[start + 1 : start + 4]:
        last = listed[-1]
        is_close = 0 < line.baseline - last.baseline < 2.5 * line.size
        is_other = _LABELLED.match(line.text) or _LETTERED.match(line.text)
        is_open = last.text[-1] in ",;:" or len(last.words) < 3 or not _had_room(last, line, margin)
        if not is_close or is_other or not is_open or last.text.endswith("."):
            break
        listed.append(line)
    text = cues.KEYWORDS.sub("", joined(listed)).rstrip(". ")
    parts = re.split(";" if ";" in text else r"[,·•]", text)
    return tuple(filter(None, (re.sub(r"^(?:dan|and) ", "", part.strip()) for part in parts)))
