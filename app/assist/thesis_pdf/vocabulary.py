"""The word lists, and the language of a piece of text."""

import re
from collections import Counter
from functools import cache

from app.common.text import fold, words
from app.cutter.word_files import read_sections

_MALAY_AFFIXES = re.compile(r"(?:pe[mnr]|ke)\w{4,}an|(?:meng|meny|ber)\w{4,}|\w{4,}(?:kan|nya|asi)")


@cache
def spellings(section: str) -> dict[str, str]:
    """Each entry as it is written, by its folded form."""
    return {fold(entry): entry for entry in read_sections("thesis-pdf", "words.txt")[section]}


def is_small_word(word: str) -> bool:
    return word in spellings("english") or word in spellings("malay and indonesian")


def is_english(text: str) -> bool | None:
    """None if the text has no small word or affix to tell by."""
    found = Counter(words(text))
    english = sum(found[word] for word in spellings("english"))
    other = sum(found[word] for word in spellings("malay and indonesian"))
    if english == other:
        other += sum(bool(_MALAY_AFFIXES.fullmatch(word)) for word in found)
    return None if english == other else english > other


def malay_or_indonesian(text: str) -> str:
    """A MARC language code, or nothing if the words that differ between the two are absent."""
    found = set(words(text))
    malay, indonesian = (len(found & spellings(name).keys()) for name in ("malay", "indonesian"))
    return "" if malay == indonesian else "may" if malay > indonesian else "ind"


def is_translation(title: str, other: str) -> bool:
    """It is in another language; or it is as long and in English, where the title gives no sign."""
    first, second = is_english(title), is_english(other)
    if first is None:
        return bool(second) and len(other) > 0.8 * len(title) and not _has_english_look(title)
    return second is not None and first != second


def _has_english_look(text: str) -> bool:
    return bool(
        re.search(r"(?:tion|ment|ics?|ity|ure|[^a]ing|[a-z]{3}[^aiu]s|ed)\b|th|ph|ou", fold(text))
    )
