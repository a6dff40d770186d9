"""Telling a person's name from other short lines."""

import re

from app.assist.thesis_pdf import cues
from app.assist.thesis_pdf.vocabulary import is_small_word, spellings
from app.common.text import fold, words
from app.cutter.degrees import strip_degrees

_MOST_WORDS = 8
_ALSO_IN_NAMES = {"a", "an", "to", "on", "ke", "yang"}
"""Small words that are an initial, or part of a Chinese name."""
_RANKS = re.compile(
    r"^(?:(?:assoc(?:iate)?|ass(?:istan)?t|prof(?:ess?or)?|madya|emerit(?:us|a)|ts|sr|ar|gs"
    r"|dr|ir|pm|encik|puan|cik|en|pn|mdm|madam|ms|mr|mrs|dato'?|datuk|datin)\b['.\s]+)+",
    re.IGNORECASE,
)
_PART = re.compile(r"[^\W\d_](?:[^\W\d_]|['’‘`.-])*,?|\w/\w|['’‘][^\W\d_]+|@")


def bare_name(text: str) -> str:
    """Without numbering, a student number, brackets or a line to sign on."""
    text = re.sub(r"\(?[._…]{3,}[\s._…]*\)?|\(\s*\)", " ", text).strip()
    text = cues.STUDENT_NUMBER.sub("", re.sub(r"^(?:\d[.)]|[:•–-])\s*", "", text))
    text = " ".join(text.split()).strip(" ,:;")
    return text[1:-1].strip() if re.fullmatch(r"\([^()]*\)", text) else text


def without_titles(name: str) -> str:
    plain = re.sub(r"\s*\([^()]*\)", "", _RANKS.sub("", name))
    return strip_degrees(plain, titled=plain != name)[0]


def has_title(name: str) -> bool:
    return without_titles(name) != name


def has_particle(name: str) -> bool:
    """`bin`, `a/p` and their like. `anak` is also an everyday word."""
    return any(
        part in spellings("particles") for part in fold(name).split()[1:-1] if part != "anak"
    )


def is_place(text: str) -> bool:
    parts = [part.strip() for part in re.split(r"[,–-]", fold(text))]
    return all(part in spellings("places") for part in parts if part)


def has_shape_of_name(text: str) -> bool:
    """Enough where a cue word says that a name follows."""
    parts = without_titles(text).split()
    return (
        1 <= len(parts) <= _MOST_WORDS and all(map(_PART.fullmatch, parts)) and not text.islower()
    )


def looks_like_name(text: str) -> bool:
    if not has_shape_of_name(text):
        return False
    parts = without_titles(text).split()
    name = " ".join(parts)
    if (
        len(name) < 3
        or is_place(name)
        or any(w in spellings("never in a name") for w in words(name))
    ):
        return False
    own = [part for part in parts if fold(part).rstrip(".") not in spellings("particles")]
    small = [fold(part) for part in own if is_small_word(fold(part))]
    if not set(small) <= (_ALSO_IN_NAMES if len(own) <= 4 else {"a"}):
        return False
    return bool(own) and not any(part.isalpha() and part.islower() for part in own)


def same_person(first: str, second: str) -> bool:
    return words(without_titles(first)) == words(without_titles(second))
