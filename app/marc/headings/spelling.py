"""How Western one word of a name looks, from the letter groups of the two lists of names."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from math import log

from app.common.text import words
from app.cutter.word_files import read_sections

_GROUP_LENGTHS = (2, 3, 4)
_UNSEEN = 0.5
"""Added to every count, so that a group seen once proves little."""


@cache
def listed_words(file: str, *sections: str) -> frozenset[str]:
    """Of every section, unless some are named."""
    found = read_sections("headings", f"{file}.txt")
    return frozenset(words(" ".join(" ".join(found[name]) for name in sections or found)))


@cache
def western_words() -> frozenset[str]:
    return listed_words("western-names", "given", "family")


@cache
def regional_words() -> frozenset[str]:
    return listed_words("regional-names") | listed_words("family-names")


@lru_cache(maxsize=4096)
def western_spelling(word: str) -> float:
    """Above 0 for a folded word that is spelt like the Western names, below for the regional."""
    weights = _weights()
    return sum(weights.get(group, 0.0) for group in _groups(word)) / len(_GROUP_LENGTHS)


@cache
def _weights() -> dict[str, float]:
    """The log of how much commoner each group is in Western names."""
    west, region = _counted(western_words()), _counted(regional_words())
    scale = region.total() / west.total()
    return {
        group: log((west[group] * scale + _UNSEEN) / (region[group] + _UNSEEN))
        for group in west.keys() | region.keys()
    }


def _counted(names: Iterable[str]) -> Counter[str]:
    return Counter(group for name in names for group in _groups(name))


def _groups(word: str) -> Iterator[str]:
    marked = f"^{word}$"
    return (marked[at : at + n] for n in _GROUP_LENGTHS for at in range(len(marked) - n + 1))
