"""Giving small letters back to text that was printed in capitals."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from app.assist.thesis_pdf.vocabulary import is_small_word, spellings
from app.common.text import fold

_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_MOSTLY = 0.6


def is_in_capitals(text: str) -> bool:
    """A species or a unit may stand in small letters among the capitals."""
    letters = [letter for letter in text if letter.isupper() or letter.islower()]
    return len(letters) > 3 and sum(map(str.isupper, letters)) >= _MOSTLY * len(letters)


def usual_spellings(prose: str) -> dict[str, str]:
    """How running text writes each word when it does not begin a sentence."""
    seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for sentence in re.split(r"[.?!:]\s+|\n", prose):
        if not is_in_capitals(sentence):
            for place, word in enumerate(_WORD.findall(sentence)):
                if place or not word.istitle():
                    seen[word.lower()][word] += 1
    return {key: key if key in forms else forms.most_common(1)[0][0] for key, forms in seen.items()}


def sentence_case(title: str, prose: str = "") -> str:
    """As catalogues write a title. `prose`, such as the abstract, shows which words are names."""
    return _recased(title, usual_spellings(prose), every_word=False)


def title_case(title: str, prose: str = "") -> str:
    return _recased(title, usual_spellings(prose), every_word=True)


def name_case(name: str) -> str:
    if not name.isupper():
        return name
    first, *others = (_name_part(part) for part in name.split())
    particles = spellings("particles")
    return " ".join(
        [first, *(p.lower() if p.lower().rstrip(".") in particles else p for p in others)]
    )


def _name_part(part: str) -> str:
    # `Mas'ud` and `Ma'ruf`, but `O'Neil` and `McKay`.
    cased = re.sub(r"(?<=\w\w['’`])\w", lambda letter: letter[0].lower(), part.title())
    return re.sub(r"(?<=^Mc)\w", lambda letter: letter[0].upper(), cased)


def _recased(title: str, usual: Mapping[str, str], *, every_word: bool) -> str:
    pieces: list[str] = []
    end, previous = 0, ""
    for found in _WORD.finditer(title):
        word, gap = found[0], title[end : found.start()]
        key = word.lower()
        opens_name = key in spellings("before a name") and usual.get(key) != key
        in_name = previous in spellings("before a name") and not is_small_word(key)
        cased = _spelt(word, usual, in_brackets=f"({word})" in title)
        begins = not pieces or (every_word and bool(re.search(r"[:(?]", gap)))
        is_main = every_word and not is_small_word(key)
        is_name = opens_name or (in_name and key not in usual)
        if cased.islower() and word.isupper() and (begins or is_main or is_name):
            cased = cased[0].upper() + cased[1:]
        pieces += [gap, cased]
        end, previous = found.end(), key
    text = "".join([*pieces, title[end:]])
    return _with_known(text, [*spellings("places").values(), *spellings("capitalised").values()])


def _spelt(word: str, usual: Mapping[str, str], *, in_brackets: bool) -> str:
    key = word.lower()
    if not word.isupper():
        return word
    if is_small_word(key):
        return key
    if key in usual:
        return usual[key]
    unspeakable = word.isascii() and not re.search(r"[aeiouy]", key)
    is_short_form = unspeakable or re.search(r"\d", word) or (in_brackets and len(word) <= 5)
    return word if is_short_form else key


def _with_known(text: str, known: Iterable[str]) -> str:
    folded = fold(text)
    for name in known:
        if fold(name) in folded:
            text = re.sub(rf"\b{re.escape(name)}\b", name, text, flags=re.IGNORECASE)
    return text
