"""A page as lines of words that know their place and their type, whatever they were read from."""

import re
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from app.common.text import clean_line, fold

_COLUMN_GAP = 1.7
"""In type sizes. A justified line is seldom stretched so far."""
_LONGEST_LINE = 250
_SPACED_OUT = re.compile(r"(?<!\S)(?:(?:[^\W\d_] ){3,}[^\W\d_]|[12] [09] \d \d)(?![^\s:])")
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})


class Word(NamedTuple):
    """Measured in points, from the top left corner."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True)
class Line:
    words: tuple[Word, ...]

    @cached_property
    def text(self) -> str:
        joined = clean_line(" ".join(word.text for word in self.words).translate(_LIGATURES))
        return _SPACED_OUT.sub(lambda found: found[0].replace(" ", ""), joined)

    @cached_property
    def key(self) -> str:
        """What cue words are looked for in."""
        return fold(self.text[:_LONGEST_LINE]).replace("’", "'")

    @cached_property
    def size(self) -> float:
        return statistics.median_high(word.size for word in self.words for _letter in word.text)

    @cached_property
    def baseline(self) -> float:
        return statistics.median(word.baseline for word in self.words)

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right

    @property
    def bold(self) -> bool:
        return any(word.bold for word in self.words)

    @property
    def italic(self) -> bool:
        return all(word.italic for word in self.words if word.text.isalpha())

    @cached_property
    def cells(self) -> list["Line"]:
        """The parts that stand in different columns. A label keeps the value after its colon."""
        parts = [[self.words[0]]]
        for word in self.words[1:]:
            last = parts[-1][-1]
            is_far = word.left - last.right > _COLUMN_GAP * self.size
            is_value = word.text.startswith(":") or last.text == ":"
            if is_far and not is_value and not re.fullmatch(r"\d[.)]", last.text):
                parts.append([])
            parts[-1].append(word)
        return [Line(tuple(part)) for part in parts]

    def overlaps(self, other: "Line") -> bool:
        return self.left < other.right and other.left < self.right


@dataclass(frozen=True)
class Page:
    number: int
    """From 0."""
    lines: list[Line]
    is_scanned: bool = False

    @property
    def word_count(self) -> int:
        return sum(len(line.words) for line in self.lines)


def lines_of(words: Iterable[Word]) -> list[Line]:
    """By their place alone: a file may hold its words in any order."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.baseline):
        first = rows[-1][0] if rows else None
        if first is None or word.baseline - first.baseline > 0.5 * min(word.size, first.size):
            rows.append([])
        rows[-1].append(word)
    return [Line(tuple(sorted(row, key=lambda word: word.left))) for row in rows]


def joined(lines: Sequence[Line]) -> str:
    """A hyphen at the end of a line joins it to the next."""
    return "".join(
        line.text if re.search(r"\w-$", line.text) else f"{line.text} " for line in lines
    ).strip()
