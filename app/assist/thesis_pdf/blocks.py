"""Cutting a title page into blocks, and saying what each is."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from app.assist.thesis_pdf import cues, names
from app.assist.thesis_pdf.page_layout import Line, Page, joined
from app.assist.thesis_pdf.vocabulary import is_small_word, is_translation

_WIDEST_LEADING = 2.7
"""In type sizes: a little over double spacing."""


class Role(Enum):
    FREE = auto()
    """No cue word: a title, a name or a town."""
    KIND = auto()
    STATEMENT = auto()
    BY = auto()
    NUMBER = auto()
    SUPERVISOR = auto()
    BODY = auto()
    DATE = auto()
    COPYRIGHT = auto()


@dataclass
class Block:
    role: Role
    lines: list[Line]

    @property
    def text(self) -> str:
        return joined(self.lines)

    @property
    def size(self) -> float:
        return max(line.size for line in self.lines)


def blocks_of(page: Page) -> list[Block]:
    blocks: list[Block] = []
    for line in _in_reading_order(page.lines):
        role = role_of(line)
        if blocks and _continues(blocks[-1], line, role, page.is_scanned):
            blocks[-1].lines.append(line)
            # A statement may begin with words that are no cue: `A project` / `submitted to…`.
            if role is Role.STATEMENT:
                blocks[-1].role = role
        else:
            blocks.append(Block(role, [line]))
    return [part for block in blocks for part in _without_translation(block)]


def role_of(line: Line) -> Role:
    key = line.key
    by, supervisor = cues.BY.match(key), cues.SUPERVISOR_LABEL.search(key)
    if cues.KIND_OF_WORK.fullmatch(key):
        return Role.KIND
    if by and (by.end() == len(key) or names.looks_like_name(after(cues.BY, line))):
        return Role.BY
    if supervisor and _is_label(key, supervisor):
        return Role.SUPERVISOR
    if cues.STATEMENT.search(key) or cues.DEGREE.match(key):
        return Role.STATEMENT
    if cues.DATE.fullmatch(key):
        return Role.DATE
    if cues.COPYRIGHT.match(key) and cues.YEAR.search(key):
        return Role.COPYRIGHT
    if cues.STUDENT_NUMBER.match(key):
        return Role.NUMBER
    return Role.BODY if names_a_body(key) else Role.FREE


def names_a_body(key: str) -> bool:
    key = re.sub(r"^(?:\(|(?:the|at|in|of|by|pada|di|dari) )+", "", key)
    starts = (cues.UNIVERSITY, cues.UNIVERSITY_LAST, cues.OTHER_BODY, *cues.UNITS)
    parts = [key, *key.split(", ")[1:]]
    return any(cue.match(part) for cue in starts for part in parts) or key.endswith(
        (" department", "study program")
    )


def after(cue: re.Pattern[str], line: Line) -> str:
    """The name that follows a cue on its own line."""
    return names.bare_name(cue.sub("", line.text.replace("’", "'"), count=1))


def _is_label(key: str, cue: re.Match[str]) -> bool:
    """`Pembimbing` may as well be a word of the title."""
    rest = key[cue.end() :]
    is_lead_in = cue[0].endswith((" by", " of", " oleh"))
    is_first = not key[: cue.start()].strip("(0123456789. ")
    return bool(re.match(r"[\w\s]{0,12}:", rest)) or (
        is_first and (is_lead_in or not rest.strip(" ,)") or names.has_title(rest.strip()))
    )


def _in_reading_order(lines: list[Line]) -> list[Line]:
    """Where the author and the supervisor stand side by side, one column comes after the other."""
    ordered: list[Line] = []
    aside: list[Line] = []
    for line in lines:
        if cues.FURNITURE.fullmatch(line.key):
            continue
        first, *others = line.cells
        if aside and line.baseline - aside[-1].baseline > _WIDEST_LEADING * line.size:
            ordered += aside
            aside = []
        if others and (aside or role_of(others[-1]) in (Role.SUPERVISOR, Role.BY)):
            ordered.append(first)
            aside += others
        elif aside and line.left > aside[0].left - 8 * line.size > ordered[-1].left:
            aside.append(line)
        else:
            ordered.append(line)
    return ordered + aside


def _continues(block: Block, line: Line, role: Role, is_scanned: bool) -> bool:
    last = block.lines[-1]
    gap, size = line.baseline - last.baseline, max(line.size, last.size)
    if not 0 < gap <= _WIDEST_LEADING * size:
        return False
    if block.role is Role.STATEMENT:
        if role is Role.BODY:
            return line.text[0].islower()
        return role is Role.STATEMENT or (role is Role.FREE and _runs_on(last, line, gap / size))
    if block.role is Role.BODY:
        is_wrapped = len(last.text) > 44 and len(line.words) < 3 and not names.is_place(line.text)
        is_wrapped = is_wrapped and not cues.UNIVERSITY.search(last.key)
        return role is Role.FREE and (is_wrapped or _is_unfinished(last)) and gap < 2 * size
    if block.role is not Role.FREE or cues.TITLE_LABEL.match(line.key) or _is_tabulated(line):
        return False
    if len(block.lines) > 1 and gap > 1.35 * (last.baseline - block.lines[-2].baseline):
        return False
    same_size = abs(line.size - last.size) <= (0.18 if is_scanned else 0.06) * size
    is_lettering_of_crest = is_scanned and len(block.text) < 5
    if not same_size or line.bold != last.bold or is_lettering_of_crest:
        return False
    if role is Role.STATEMENT:
        return len(block.lines) == 1 and line.text[0].islower() and last.key.startswith("a ")
    # A title may well end with a university or a year; a name or a town does not.
    is_title = len(block.text.split()) > 3 and not names.looks_like_name(
        names.bare_name(block.text)
    )
    is_period = bool(re.fullmatch(r"\(?\d{4}\s?[–-]\s?\d{4}\)?", line.text))
    return role is Role.FREE or (is_title and (is_period or role in (Role.BODY, Role.DATE)))


def _is_tabulated(line: Line) -> bool:
    """`Label     : value`."""
    return any(
        word.text.startswith(":") and word.left - before.right > line.size
        for before, word in pairwise(line.words)
    )


def _is_unfinished(line: Line) -> bool:
    last_word = line.key.split()[-1]
    is_cue_alone = re.search(r"\bprogram studi(?: sarjana| magister| terapan| s-?\d)*$", line.key)
    return is_small_word(last_word) or last_word in ("&", "gelar", "ijazah") or bool(is_cue_alone)


def _runs_on(last: Line, line: Line, leading: float) -> bool:
    """Whether a line without cue words is the rest of the statement above it."""
    if line.text[0].islower() or line.text[0] == "(" or _is_unfinished(last):
        return True
    is_alike = line.bold == last.bold and abs(line.size - last.size) < 0.1 * last.size
    return is_alike and leading < 1.9 and not names.looks_like_name(names.bare_name(line.text))


def _without_translation(block: Block) -> list[Block]:
    """A title's translation may follow it without a gap, set off by a new line at least."""
    for place in range(1, len(block.lines) if block.role is Role.FREE else 0):
        head, tail = block.lines[:place], block.lines[place:]
        is_italic = all(line.italic for line in tail) and not head[-1].italic
        is_as_long = 0.7 < len(joined(tail)) / len(joined(head)) < 1.6
        widest = max(line.right - line.left for line in block.lines)
        first_word = tail[0].words[0].right - tail[0].left
        had_room = head[-1].right - head[-1].left + first_word < widest
        is_set_off = is_italic or tail[0].text.startswith("(") or (is_as_long and had_room)
        if is_set_off and is_translation(joined(head), joined(tail)):
            return [Block(Role.FREE, head), Block(Role.FREE, tail)]
    return [block]
