"""Telling that `pendidikan`, `mendidik` and `didik` are one word, without a dictionary."""

from functools import lru_cache

JOINING_WORDS = frozenset({"and", "the", "of", "in", "a", "al", "dan", "dalam", "secara"})
SMALL_WORDS = JOINING_WORDS | {
    *("an", "for", "to", "on", "with", "from", "yang", "untuk", "dengan", "di", "ke", "dari"),
    *("pada", "bagi", "itu", "ini", "atau", "sebuah", "suatu", "oleh", "sebagai", "tentang"),
}
_SUFFIXES = ("nya", "kan", "an", "i", "s")
_PREFIXES = (
    *("meng", "peng", "meny", "peny", "mem", "pem", "men", "pen"),
    *("ber", "per", "ter", "me", "pe", "ke", "di"),
)
_SHORTEST = 4
_TELLING_LETTERS = 5


@lru_cache(maxsize=4096)
def stem(word: str) -> str:
    """Of a folded word."""
    for suffix in _SUFFIXES:
        if word.endswith(suffix) and len(word) - len(suffix) >= _SHORTEST:
            word = word.removesuffix(suffix)
            break
    for prefix in _PREFIXES:
        if word.startswith(prefix) and len(word) - len(prefix) >= _SHORTEST:
            return word.removeprefix(prefix)
    return word


def beginnings(word: str) -> list[str]:
    """How its relatives begin. A short word has none that can be told from strangers."""
    if len(word) < _SHORTEST:
        return []
    root = stem(word)
    return [root[:_TELLING_LETTERS], *(prefix + root for prefix in _PREFIXES)]
