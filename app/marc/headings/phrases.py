"""Finding listed words and phrases among the words of a name."""

from collections.abc import Container, Sequence
from functools import cache, lru_cache

from app.common.text import words
from app.cutter.word_files import read_sections

Phrase = tuple[str, ...]
_LONGEST_PHRASE = 4


@lru_cache(maxsize=4096)
def phrase(*tokens: str) -> Phrase:
    """Without case or punctuation: `K. H.` and `k.h` are the same phrase."""
    return tuple(words(" ".join(tokens)))


@cache
def listed(file: str, *sections: str) -> frozenset[Phrase]:
    found = read_sections("headings", f"{file}.txt")
    return frozenset(phrase(entry) for section in sections for entry in found[section])


def starting(tokens: Sequence[str], phrases: Container[Phrase]) -> int:
    """How many tokens the longest of `phrases` covers at the start; 0 if none is there."""
    lengths = range(min(_LONGEST_PHRASE, len(tokens)), 0, -1)
    return next((length for length in lengths if phrase(*tokens[:length]) in phrases), 0)


def ending(tokens: Sequence[str], phrases: Container[Phrase]) -> int:
    lengths = range(min(_LONGEST_PHRASE, len(tokens)), 0, -1)
    return next((length for length in lengths if phrase(*tokens[-length:]) in phrases), 0)


def position(tokens: Sequence[str], phrases: Container[Phrase], start: int = 0) -> int | None:
    return next((at for at in range(start, len(tokens)) if starting(tokens[at:], phrases)), None)


@cache
def usual_names() -> dict[Phrase, str]:
    """The Indonesian or full name of a country or body, by each of its other names."""
    found = read_sections("headings", "other-names.txt")
    return {phrase(other): name for name, others in found.items() for other in others}
