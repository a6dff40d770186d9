"""Indonesian as it was spelt before 1947 and 1972, and as it is now: Soekarno and Sukarno."""

import re
from itertools import product
from math import prod

# Letters as typed: their older and their newer form. `nj` and `sj` follow from `j`.
OLDER_AND_NEWER = {
    "oe": ("oe", "u"),
    "dj": ("dj", "j"),
    "tj": ("tj", "c"),
    "ch": ("ch", "kh"),
    "kh": ("ch", "kh"),
    "u": ("oe", "u"),
    "c": ("tj", "c"),
    "j": ("dj", "y"),
    "y": ("j", "y"),
}
SHORTEST_RESPELT = 4
SHORTEST_RESPELT_BEGINNING = 5
"""A shorter word is respelt only as a whole, so that `poet` does not find `putih`."""
MOST_MIXTURES = 36

_LETTERS = re.compile("|".join(OLDER_AND_NEWER) + "|.")


def respellings(word: str) -> list[str]:
    """The other ways to spell a folded word. Names mix the two: Soekarnoputri."""
    if len(word) < SHORTEST_RESPELT or not word.isalpha():
        return []
    pieces = _LETTERS.findall(word)
    pairs = [OLDER_AND_NEWER.get(piece, (piece, piece)) for piece in pieces]
    choices = [dict.fromkeys((piece, *pair)) for piece, pair in zip(pieces, pairs, strict=True)]
    are_few = prod(map(len, choices)) <= MOST_MIXTURES
    forms = product(*choices) if are_few else zip(*pairs, strict=True)
    return [form for form in map("".join, forms) if form != word]
