"""The supervisors, from a title, approval or abstract page, or else from the acknowledgements."""

import re
from collections.abc import Iterator, Sequence

from app.assist.thesis_pdf import cues, names
from app.assist.thesis_pdf.page_layout import Line, Page, joined
from app.assist.thesis_pdf.recase import name_case

MOST_SUPERVISORS = 5
_ROOM_TO_SIGN = 11
"""In type sizes: how far under its label a name may stand."""
_LABEL = cues.SUPERVISOR_LABEL
_MEMBER = re.compile(rf"^(?:{cues.RANK.pattern}|chair(?:man)?|members?)\s*:\s*", re.IGNORECASE)
_TITLE = r"(?:Prof|Drs?|Dra|Ir|Assoc|Associate|Profess?or|Madya|Ts|Encik|Puan|Mrs?|Ms)\b\.?\s+"
_NAME_PART = r"(?:[A-Z]\.|[A-Z][\w'’-]*|(?:bin|binti|bt|a/[lp])\b)"
_THANKED = (
    re.compile(
        r"(?:Bapak|Ibu|Bpk\.?)\s+((?:(?!Bapak|Ibu)[^;]){5,80}?),?\s+(?:selaku|sebagai)\s+"
        r"(?i:(?:dosen\s+)?pembimbing(?!\s+akademi))"
    ),
    re.compile(
        r"(?i:supervisors?|advis[oe]r|penyelia(?: utama| bersama)?(?: saya)?),?\s+(?:iaitu\s+)?"
        rf"((?:{_TITLE})+{_NAME_PART}(?:\s+{_NAME_PART})*)"
    ),
)
_LEAD_IN = re.compile(
    r"(?:(?:dibimbing|diselia) oleh|(?:supervised|advised) by|di\s?bawah bimbingan"
    r"|under the (?:supervision|direction|guidance) of):?\s+",
    re.IGNORECASE,
)


def supervisors_of(pages: Sequence[Page], author: str) -> tuple[str, ...]:
    """From the one page that names most: pages spell the same person differently."""
    for read in (_labelled, _in_sentence, _chairing, _declaring, _thanked):
        by_page = [_distinct(list(read(page)), author) for page in pages]
        if most := max(by_page, key=len, default=()):
            return most
    return ()


def _distinct(found: list[str], author: str) -> tuple[str, ...]:
    kept: list[str] = []
    for name in found:
        if not any(names.same_person(name, other) for other in (author, *kept)):
            kept.append(name if "," in name else name_case(name))
    return tuple(kept[:MOST_SUPERVISORS])


def _labelled(page: Page) -> Iterator[str]:
    if any(cues.THANKS.match(line.key) for line in page.lines[:3]):
        return
    cells = [cell for line in page.lines for cell in line.cells]
    for cell in cells:
        label = _LABEL.search(cell.text) or (
            cues.CHAIR.match(cell.text) if _is_abstract(page) else None
        )
        if label is None or cues.OTHER_OFFICER.search(cell.key[label.start() :]):
            continue
        if _LEAD_IN.match(f"{label[0]} ") and cell.text[label.end() :].strip(" :"):
            continue
        beside = _people(_LABEL.sub(" ", re.sub(r"^[^:.]*:", "", cell.text[label.end() :])))
        before = _people(re.sub(r"^.*:|[(,\s]+$", "", cell.text[: label.start()]))
        if cell.text[label.end() :].strip(" )") or not re.search(r"[.,]", cell.text):
            before = []
        if beside or before:
            yield from beside or before
            yield from _listed_under(cell, cells, reach=2.2, titled_only=True)
        elif len(_LABEL.sub("", cell.text).strip(" :,()").split()) <= 1:
            yield from _near(cell, cells)


def _is_abstract(page: Page) -> bool:
    """There, `Chairman` heads the supervisory committee; elsewhere it heads the examiners."""
    return any(cues.ABSTRACT.match(line.key) for line in page.lines[:3])


def _people(text: str) -> list[str]:
    parts = re.split(
        r";|\s(?:dan|and|&)\s|,\s+(?=(?:Prof|Professor|Assoc|Dr|Ts)\b)", text.strip(" :")
    )
    found = [names.bare_name(part.strip(" :")) for part in parts]
    return [name for name in found if names.looks_like_name(name) and " " in name]


def _in_sentence(page: Page) -> Iterator[str]:
    """`Dibimbing oleh A dan B.` ends with its paragraph, a line or two further on."""
    for place, line in enumerate(page.lines):
        paragraph = [line]
        for following in page.lines[place + 1 : place + 3]:
            last = paragraph[-1]
            has_ended = last.right < following.right - 8 * last.size and last.text[-1] in ".)"
            if has_ended or following.baseline - last.baseline > 1.9 * last.size:
                break
            paragraph.append(following)
        found = _LEAD_IN.search(text := joined(paragraph))
        if found and found.start() < len(line.text):
            yield from _people(re.sub(r"(?<=\w{3})\.$|(?<=\.)\.$|\)\.?$", "", text[found.end() :]))


def _near(label: Line, cells: list[Line]) -> list[str]:
    """A label on its own has its name beside it, just above it, or under room for a signature."""
    row = [c for c in cells if abs(c.baseline - label.baseline) < 0.6 * label.size and c != label]
    is_table_row = not any(_LABEL.search(c.text) or cues.OTHER_OFFICER.search(c.key) for c in row)
    beside = [name for cell in row for name in _people(cell.text)]
    if is_table_row and beside:
        return beside[:1]
    above = [
        name
        for cell in cells
        if 0.6 * label.size < label.baseline - cell.baseline < 2.6 * label.size
        and cell.overlaps(label)
        for name in _people(cell.text)
        if names.has_title(name)
    ]
    is_heading = label.text.endswith(":")
    return ([] if is_heading else above[-1:]) or _listed_under(label, cells, reach=_ROOM_TO_SIGN)


def _listed_under(
    label: Line, cells: list[Line], *, reach: float, titled_only: bool = False
) -> list[str]:
    found: list[str] = []
    last = label
    rivals = [c for c in cells if abs(c.baseline - label.baseline) < label.size and c != label]
    for cell in cells:
        is_ours = all(_offset(cell, label) <= _offset(cell, rival) for rival in rivals)
        if cell.baseline <= label.baseline + 0.6 * label.size or not is_ours:
            continue
        if cell.baseline - last.baseline > reach * label.size:
            break
        if cues.OTHER_OFFICER.search(cell.key) or _LABEL.search(cell.text):
            break
        people = _people(_MEMBER.sub("", cell.text))
        if found or titled_only:
            people = [name for name in people if names.has_title(name)]
        if people:
            found, last = found + people, cell
    return found


def _offset(cell: Line, label: Line) -> float:
    """Columns may be aligned on either edge or on the middle."""
    left, right = cell.left - label.left, cell.right - label.right
    return min(abs(left), abs(right), abs(left + right) / 2)


def _chairing(page: Page) -> Iterator[str]:
    if any(line.key.startswith("committee in charge") for line in page.lines):
        for line in page.lines:
            if chair := re.fullmatch(r"(.+), (?:co-?)?chair", line.text, re.IGNORECASE):
                yield from _people(chair[1])


def _declaring(page: Page) -> Iterator[str]:
    if any(cues.SUPERVISORS_PAGE.match(line.key) for line in page.lines[:3]):
        for line in page.lines:
            if label := cues.NAME_LABEL.match(line.text):
                yield from _people(line.text[label.end() :])


def _thanked(page: Page) -> Iterator[str]:
    text = joined(page.lines)
    for sentence in _THANKED:
        for found in sentence.finditer(text):
            yield from _people(found[1])
