"""The title, the author and the year on a cover or a title page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.assist.thesis_pdf import cues, names
from app.assist.thesis_pdf.blocks import Block, Role, after, blocks_of
from app.assist.thesis_pdf.page_layout import Line, Page, joined
from app.assist.thesis_pdf.vocabulary import is_small_word, is_translation
from app.common.text import words

_MOST_TITLE_WORDS = 60
_MOST_PAGE_WORDS = 200
_SURE = 5
"""The score of a name that a cue word or a student number vouches for."""


@dataclass(frozen=True)
class TitlePage:
    page: Page
    title: str
    author: str
    year: str
    imprint: list[Block]
    """What the page says beside its title and its people: degree, faculty, university."""
    score: int
    """How much it looks like a title page."""


def read_title_page(page: Page) -> TitlePage:
    blocks = blocks_of(page)
    sure = [line for score, line, _name in _authors(blocks, []) if score >= _SURE]
    title_lines = _title_lines(blocks, sure)
    candidates = list(_authors(blocks, title_lines))
    if not candidates and len(title_lines) > 1 and names.looks_like_name(title_lines[-1].text):
        candidates = [(1, title_lines[-1], title_lines.pop().text)]
    author = max(candidates, key=lambda candidate: candidate[0])[2] if candidates else ""
    rest = [block for block in blocks if block.lines[0] not in title_lines]
    year = _year(rest)
    roles = {block.role for block in rest}
    signs = [author, author, year, Role.BODY in roles, roles & {Role.KIND, Role.STATEMENT}]
    score = sum(map(bool, signs)) if title_lines else 0
    if page.word_count > _MOST_PAGE_WORDS or _has_other_heading(page):
        score -= 3
    imprint = [block for block in rest if block.role in (Role.KIND, Role.STATEMENT, Role.BODY)]
    return TitlePage(page, _title_text(title_lines), author, year, imprint, score)


def labelled(pages: Sequence[Page], label: re.Pattern[str]) -> str:
    """The value of the first `Label : value`, with the lines that hang under it."""
    for page in pages:
        for place, line in enumerate(page.lines):
            if (found := label.match(line.text)) and ":" in found[0] and line.text[found.end() :]:
                return joined([line, *hanging_under(page.lines, place)])[found.end() :]
    return ""


def hanging_under(lines: Sequence[Line], place: int) -> list[Line]:
    first = last = lines[place]
    hanging = []
    for line in lines[place + 1 :]:
        is_close = line.baseline - last.baseline < 2.5 * line.size
        if not is_close or line.left < first.left + 4 * line.size or " : " in f" {line.text}":
            break
        hanging.append(last := line)
    return hanging


def _has_other_heading(page: Page) -> bool:
    headings = [line.key for line in page.lines[:4] if len(line.words) <= 8]
    return any(cues.NOT_A_TITLE_PAGE.match(key) or cues.ABSTRACT.fullmatch(key) for key in headings)


def _authors(blocks: list[Block], title: list[Line]) -> Iterator[tuple[int, Line, str]]:
    """Every line that could name the author, with its score."""
    under_supervisor = False
    for place, block in enumerate(blocks):
        before = blocks[place - 1] if place else None
        following = blocks[place + 1].role if place + 1 < len(blocks) else None
        line = block.lines[0]
        if block.role not in (Role.FREE, Role.NUMBER):
            under_supervisor = block.role is Role.SUPERVISOR
        if block.role is Role.BY and (name := after(cues.BY, line)):
            yield 2 * _SURE, line, name
        elif block.role is Role.COPYRIGHT:
            parts = re.split(r"[,.]?\s*\d{4}[,.]?\s*(?:by )?", after(cues.COPYRIGHT, line))
            yield from ((0, line, part) for part in parts if names.looks_like_name(part))
        elif block.role is Role.FREE and not under_supervisor and line not in title:
            name = _name_in(block)
            is_announced = before is not None and _is_bare_by(before)
            if names.looks_like_name(name) or (is_announced and names.has_shape_of_name(name)):
                yield _name_score(block, name, before, following, title), line, name


def _name_in(block: Block) -> str:
    """A long name may take two lines; two lines may also be two authors, or a name and a degree."""
    first = names.bare_name(block.lines[0].text)
    both = names.bare_name(joined(block.lines[:2]))
    is_broken = names.has_particle(f"{first} x") or names.has_particle(both)
    is_whole = names.has_particle(first) and len(first) < 32
    return both if is_broken and not is_whole and names.looks_like_name(both) else first


def _is_bare_by(block: Block) -> bool:
    return block.role is Role.BY and not after(cues.BY, block.lines[0])


def _name_score(
    block: Block, name: str, before: Block | None, following: Role | None, title: list[Line]
) -> int:
    is_short = len(block.lines) <= 2
    has_number = following is Role.NUMBER or bool(cues.STUDENT_NUMBER.search(block.lines[0].key))
    is_town = before is not None and before.role is Role.BODY and following in (Role.DATE, None)
    signs = (
        (2 * _SURE, before is not None and (_is_bare_by(before) or before.text.endswith(" by"))),
        (_SURE, has_number and is_short),
        (3, names.has_particle(name)),
        (1, before is not None and before.lines[-1] in title),
        (-1, len(name.split()) == 1),
        (-2, not is_short),
        (-2, is_town),
        (-2, name.lower().startswith(("dr", "prof")) and names.has_title(name)),
    )
    return sum(weight for weight, is_so in signs if is_so)


def _title_lines(blocks: list[Block], authors: list[Line]) -> list[Line]:
    free = [
        block
        for place, block in enumerate(blocks)
        if block.role is Role.FREE
        and block.lines[0] not in authors
        and len(words(block.text)) <= _MOST_TITLE_WORDS
        and not (place and blocks[place - 1].role is Role.SUPERVISOR)
        and not names.is_place(block.text)
        and not cues.NOT_A_TITLE_PAGE.match(block.lines[0].key)
    ]
    if not free:
        return []
    by = next((place for place, block in enumerate(blocks) if block.role is Role.BY), 0)
    free = [block for block in free if block in blocks[:by]] or free
    largest = max(block.size for block in free)
    main = max(free, key=lambda block: _title_score(block, largest) - 0.8 * free.index(block))
    first = free[free.index(main) - 1] if main is not free[0] else main
    if _is_second_title(first, main):
        main = first
    parts = [main]
    place = blocks.index(main)
    if place and (above := blocks[place - 1]) in free and _belong_together(above, main):
        parts.insert(0, above)
    for block in blocks[place + 1 :]:
        if block not in free or not _belong_together(parts[-1], block):
            break
        parts.append(block)
    return [line for part in parts for line in part.lines]


def _is_second_title(first: Block, second: Block) -> bool:
    """A translation may well be longer than the title above it, and so score more."""
    last, line = first.lines[-1], second.lines[0]
    is_twin = line.bold and last.bold and line.baseline - last.baseline < 3 * line.size
    is_paired = is_twin or line.italic or line.text.startswith("(")
    is_person = names.has_particle(first.text) or len(first.text.split()) < 3
    is_as_large = first.size >= 0.9 * second.size
    return is_paired and is_as_large and not is_person and is_translation(first.text, second.text)


def _title_score(block: Block, largest: float) -> float:
    found = words(block.text)
    is_name = names.looks_like_name(names.bare_name(block.text))
    return (
        6 * block.size / largest
        + min(len(found), 6) / 3
        + 0.5 * any(map(is_small_word, found))
        + 0.5 * block.lines[0].bold
        + 5 * bool(cues.TITLE_LABEL.match(block.text))
        - 1.5 * is_name
        - 3 * (is_name and names.has_particle(block.text))
        - 2 * block.text.startswith("(")
    )


def _belong_together(upper: Block, lower: Block) -> bool:
    """A title and its subtitle, or two halves of a title that a change of type has parted."""
    gap = (lower.lines[0].baseline - upper.lines[-1].baseline) / upper.size
    if gap > 5 or is_translation(upper.text, lower.text):
        return False
    if upper.text.endswith(":") or is_small_word(upper.lines[-1].key.split()[-1]):
        return True
    if cues.TITLE_LABEL.match(upper.text) or cues.TITLE_LABEL.match(lower.text):
        return False
    if lower.text.startswith("("):
        return not names.looks_like_name(names.bare_name(lower.text))
    is_a_name = any(
        names.looks_like_name(names.bare_name(block.lines[0].text)) and block.size <= upper.size
        for block in ([lower] if upper.size > 1.1 * lower.size else [upper, lower])
    )
    is_set_off = lower.lines[0].italic and len(lower.text) > 0.7 * len(upper.text)
    return gap < 3.2 and not is_a_name and not is_set_off


def _title_text(lines: list[Line]) -> str:
    """A subtitle that only its smaller type sets off gets a colon."""
    for place in range(1, len(lines)):
        upper, lower = lines[place - 1], lines[place]
        is_marked = upper.text[-1] in ":?-–—" or lower.text[0] in "(:"
        if lower.size < 0.8 * upper.size and not is_marked and lower.text[0].isupper():
            return f"{joined(lines[:place])}: {joined(lines[place:])}"
    return cues.TITLE_LABEL.sub("", joined(lines)).strip('“”" ')


def _year(blocks: list[Block]) -> str:
    """A line that is only a date is trusted most. Of a session, 2019/2020, the later year."""
    for roles in ([Role.DATE], [Role.BODY, Role.STATEMENT, Role.COPYRIGHT, Role.KIND], [Role.FREE]):
        texts = [block.text.lower() for block in blocks if block.role in roles]
        if years := [year for text in texts for year in years_in(text)]:
            return max(years)
    return ""


def years_in(key: str) -> list[str]:
    session = re.sub(r"\b((?:19|20)\d\d|1[34]\d\d)\s*[/–-]\s*(?=(?:19|20)\d\d)", r"\1 ", key)
    return cues.YEAR.findall(re.sub(r"\b\d\d?[/.-]\d\d?[/.-](?=\d{4}\b)", "", session))
