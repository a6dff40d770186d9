"""Recognising a Western name, which is filed under its family name.

Each word counts for or against, by the lists of names or else by its spelling. Both ends must
agree: many Malaysians and Indonesians have a Western given name, or a father with one.
"""

from app.common.text import words
from app.marc.headings.personal_name import PersonalName, is_short_form
from app.marc.headings.phrases import listed, phrase
from app.marc.headings.spelling import listed_words, regional_words, western_spelling

_LISTED = 4.0
"""What a listed word counts for. Spelling alone counts for less."""
_MOST_BY_SPELLING = 3.0
_SLIGHT = 1.0
_INITIAL_OR_PREFIX = 3.5
_ENOUGH = 4.25
_AFTER_INITIALS = 2.0
_PREFIXES = ("dutch", "iberian", "ver", "german", "french")


def is_western(name: PersonalName) -> bool:
    *given, family = name.tokens
    if not given or name.typed_inverted or is_short_form(family) or _names_a_parent(name):
        return False
    prefixes = [t for t in given[1:] if phrase(t) in listed("name-parts", *_PREFIXES)]
    spelt_out = [t for t in given if not is_short_form(t) and t not in prefixes]
    if not spelt_out:
        return _as_family_name(family) >= _AFTER_INITIALS or bool(prefixes)
    first, *middle = map(_weight, spelt_out)
    last = _as_family_name(family)
    if prefixes or any(map(_is_middle_initial, given[1:])):
        last += _INITIAL_OR_PREFIX
    return first > -_LISTED and last > 0 and first + last + sum(middle) / 2 >= _ENOUGH


def is_western_given_name(token: str) -> bool:
    return not is_short_form(token) and _weight(token) > 0


def is_listed_as_western(token: str) -> bool:
    return _weight(token) == _LISTED


def _as_family_name(token: str) -> float:
    """A given name in last place is as likely a father's, as in Sabah, Sarawak and South India."""
    parts = set(words(token))
    is_family = not parts.isdisjoint(listed_words("western-names", "family"))
    if parts <= listed_words("western-names", "given"):
        return _SLIGHT * is_family
    if is_family or token[:2] in ("O'", "O’", "Mc"):
        return _LISTED + _MOST_BY_SPELLING
    return _weight(token)


def _weight(token: str) -> float:
    found = [_word_weight(word) for word in words(token) if len(word) > 1]
    return sum(found) / len(found) if found else 0.0


def _word_weight(word: str) -> float:
    if word in listed_words("western-names", "anywhere"):
        return _SLIGHT
    if word in regional_words():
        return -_LISTED
    if word in listed_words("western-names"):
        return _LISTED
    return max(-_MOST_BY_SPELLING, min(_MOST_BY_SPELLING, western_spelling(word)))


def _is_middle_initial(token: str) -> bool:
    """`B.` may be short for bin."""
    return is_short_form(token) and token.isupper() and token.rstrip(".") != "B"


def _names_a_parent(name: PersonalName) -> bool:
    links = listed("name-parts", "parentage") | {("ak",), ("al",), ("ap",)}
    return "@" in name.direct or any(phrase(token) in links for token in name.tokens[1:-1])
