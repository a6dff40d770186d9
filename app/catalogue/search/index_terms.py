"""Text as the FTS5 index holds it, and what a user types as an FTS5 query."""

import re
from functools import lru_cache
from itertools import filterfalse

from app.catalogue.search.old_spelling import SHORTEST_RESPELT_BEGINNING, respellings
from app.common.text import APOSTROPHES, fold, words
from app.cutter.vocabulary import Vocabulary

MOST_QUERY_WORDS = 40

_JOINERS = re.escape(APOSTROPHES + "-‐‑–./")
_COMPOUND = re.compile(rf"\b\w++(?:[{_JOINERS}]\w++)+")
_JOINER = re.compile(f"[{_JOINERS}]")
_NOT_APOSTROPHE = re.compile("[-‐‑–./]")
_INNER_JOINER = re.compile(rf"[{_JOINERS}]\w")
_APOSTROPHE = re.compile(f"[{APOSTROPHES}]")
_PART = re.compile(r"[^\W_]+")
# Chinese and Japanese have no spaces, so each character is indexed as a word.
_IDEOGRAPH = re.compile("([\u3040-\u30ff\u3400-\u9fff])")


def indexable(text: str) -> str:
    """`e-learning` and `Mas'ud` are indexed in parts and joined, so either spelling finds them."""
    if not text:
        return text
    text = _split_ideographs(fold(text))
    if not _INNER_JOINER.search(text):
        return text
    punctuated = " ".join(filterfalse(str.isalnum, text.split()))
    compounds = _COMPOUND.findall(punctuated)
    if _APOSTROPHE.search(punctuated):
        # `Al-Qur'an` is also looked for as `Quran`.
        pieces = (piece for compound in compounds for piece in _NOT_APOSTROPHE.split(compound))
        compounds += [p for p in pieces if _APOSTROPHE.search(p) and p not in compounds]
    joined = _JOINER.sub("", " ".join(compounds))
    return f"{text} {joined}" if joined else text


def indexed_words(text: str) -> list[str]:
    return _PART.findall(indexable(text))


def match_expression(typed: str, vocabulary: Vocabulary, *, whole_words: bool = False) -> str:
    """Every word must be there, whole or as a beginning. Only quoted letters and digits get out."""
    spellings, star = spelling_groups(vocabulary.spellings), "" if whole_words else "*"
    required = []
    for chunk in fold(typed).split()[:MOST_QUERY_WORDS]:
        parts = _PART.findall(_split_ideographs(chunk))
        if not parts:
            continue
        choices = [_any_spelling("".join(parts), spellings, star)]
        if len(parts) > 1:
            choices.append(f'"{" ".join(parts)}"{star}')
            if not _APOSTROPHE.search(chunk) and all(len(part) > 1 for part in parts):
                each = (_any_spelling(part, spellings, star) for part in parts)
                choices.append(f"({' AND '.join(each)})")
        required.append(f"({' OR '.join(choices)})")
    return " AND ".join(required)


def _any_spelling(word: str, spellings: dict[str, list[str]], star: str) -> str:
    ending = star if len(word) >= SHORTEST_RESPELT_BEGINNING else ""
    choices = [
        f'"{word}"{star}',
        *(f'"{fellow}"' for fellow in spellings.get(word, ()) if fellow != word),
        *(f'"{form}"{ending}' for form in respellings(word)),
    ]
    return f"({' OR '.join(choices)})"


def _split_ideographs(text: str) -> str:
    return text if text.isascii() else _APOSTROPHE.sub("'", _IDEOGRAPH.sub(r" \1 ", text))


@lru_cache(maxsize=4)
def spelling_groups(spellings: tuple[tuple[str, str], ...]) -> dict[str, list[str]]:
    """Each spelling with its fellows. Applied to the query, so an edit needs no new index."""
    groups: dict[str, list[str]] = {}
    for variant, standard in spellings:
        variant, standard = "".join(words(variant)), "".join(words(standard))
        groups.setdefault(standard, [standard]).append(variant)
    return {word: group for group in groups.values() for word in group}
