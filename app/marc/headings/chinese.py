"""Finding the family name in a romanised Chinese name."""

from collections.abc import Sequence

from app.common.i18n import _
from app.common.text import words
from app.cutter.chinese_names import is_given_name, is_syllable, title_is_family_name
from app.marc.headings.personal_name import PersonalName, is_short_form
from app.marc.headings.phrases import listed, phrase, position
from app.marc.headings.western import is_listed_as_western, is_western_given_name


def is_family_name(token: str) -> bool:
    return phrase(token) in listed("name-parts", "chinese family names")


def family_name_first(name: PersonalName) -> str | None:
    """`Lim, Patricia Pui Huen`, if the family name stands before a Chinese given name."""
    tokens = name.tokens
    if len(tokens) >= 3 and all(map(is_syllable, tokens[-3:])):
        return _led_by(tokens, len(tokens) - 3)
    if len(tokens) >= 2 and is_family_name(tokens[-2]) and is_given_name(tokens[-1]):
        return _led_by(tokens, len(tokens) - 2)
    return None


def after_given_name(name: PersonalName) -> tuple[str, str] | None:
    """The form and the rule for `Alice Wong Mei Ling` or `Amy Tan`, who are Wong and Tan."""
    tokens = name.tokens
    if "@" in name.direct or position(tokens, listed("name-parts", "parentage"), start=1):
        return None
    if len(tokens) < 2 or is_family_name(tokens[0]) or not is_western_given_name(tokens[0]):
        return None
    family = _family_place(tokens)
    if family is None:
        return None
    rule = _("{name} is a family or clan name, so it comes first.").format(name=tokens[family])
    return _led_by(tokens, family), rule


def leads_with_family_name(name: PersonalName) -> bool:
    first, *given = name.tokens
    is_family = is_family_name(first) or title_is_family_name(words(name.direct))
    if is_family and given and is_given_name(given[0]) and not is_short_form(given[0]):
        return len(given) > 1 or not is_listed_as_western(given[0])
    return len(given) == 2 and not is_listed_as_western(first) and _are_syllables(given)


def _are_syllables(tokens: Sequence[str]) -> bool:
    return all(
        is_syllable(token) and not is_short_form(token) and not is_listed_as_western(token)
        for token in tokens
    )


def _family_place(tokens: tuple[str, ...]) -> int | None:
    if len(tokens) > 3 and _are_syllables(tokens[-2:]) and not is_short_form(tokens[-3]):
        return len(tokens) - 3
    for at in range(1, len(tokens)):
        rest = tokens[at + 1 :]
        if is_family_name(tokens[at]) and len(rest) < 3 and all(map(_is_chinese_given, rest)):
            return at
    return None


def _is_chinese_given(token: str) -> bool:
    """The Lee of `Mary Lee Mann` is a middle name."""
    return _are_syllables([token]) or ("-" in token and is_given_name(token))


def _led_by(tokens: tuple[str, ...], family: int) -> str:
    return f"{tokens[family]}, {' '.join(tokens[:family] + tokens[family + 1 :])}"
