"""The words that a title is not filed under when it begins with them."""

from functools import cache
from typing import NamedTuple

from app.common.paths import resource

ANY_LANGUAGE = "any"


class Articles(NamedTuple):
    nonfiling: frozenset[str] = frozenset()
    """Those that a MARC indicator counts."""
    in_book_numbers: frozenset[str] = frozenset()


@cache
def articles() -> dict[str, Articles]:
    """By MARC language code."""
    found = {}
    for line in resource("articles.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            counted, _plus, others = line.partition("+")
            language, *words = counted.split()
            found[language] = Articles(frozenset(words), frozenset(words + others.split()))
    return found
