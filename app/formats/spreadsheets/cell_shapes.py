"""How much one cell looks like a title, a name, a code and so on, from 0 to 1."""

import re
from functools import cache, lru_cache

from app.common.text import words
from app.cutter.word_files import read_sections
from app.formats.spreadsheets import cell_values
from app.marc.validation.agreement import country_of

THESIS_NUMBER = re.compile(r"[^\W\d_]+\.[^\W\d_]*\d\d\.[^\W_]+\.")
ISBN = re.compile(
    r"(?i:ISBN\W*)?(?:97[89][- ]?(?:\d[- ]?){10}|(?=.{13}$)(?:\d+-){3}[\dXx]|9[.,]7\d*E\+12)"
)
EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.\w+")
PHONE = re.compile(r"(?:\+?6[02][ -]?|0)[1-9][\d -]{7,13}")
STREET = re.compile(r"(?:jl|jln|kg|lot|no)\b.*\d|jl\b|jln\b", re.IGNORECASE)
_FILE_NAME = re.compile(r"\S*[\d_]\S*$|[\d-]{10}|\w+(?:[-_]\w+){3}")
_LINK = re.compile(r"https?:|www\.|\S*[/\\]\S*[/\\]\S*[/\\]|.*\.(?:jpe?g|png|webp|pdf)$", re.I)
_CALL_NUMBER = re.compile(
    r"(?:\w{1,3}[ ./])?(?:\d{3}|2[xX]\d)[\d., ]*[ /.-]+[A-Za-z']{1,3}(?![A-Za-z]|\W*\d{4}|/\d)"
    r"|[A-Z]{1,3}\d+(?:\.\d+)? ?[ .][A-Z]\d|[A-Z]{1,3} [A-Z]{3}(?: [a-z])?$"
)
_CODE = re.compile(r"(?=.*\d)[\w/.-]{3,30}")
_AMOUNT = re.compile(r"\d{1,3}(?:[.,]\d{3})+|\d+\.\d{1,2}|0\.\d+|\d+,\d+|[1-9]\d*000?")
_DEGREE = re.compile(r"\b[SM]\. ?[A-Z][a-zA-Z]{0,3}\b|Ph\.? ?D")
_INITIAL = re.compile(r"\b[A-Z]\.|^[^\W\d]+, [^\W\d]|\b[aA]/[lpLP]\b")
_NAME_ENDING = re.compile(r"\w{2}(?:wati|anto|anti|ono|syah|uddin|udin|ningsih|awan|yani|ullah)$")
_WORDS_IN_A_NAME = 4
_WORDS_IN_A_THESIS_TITLE = 9
_WORDS_IN_AN_ABSTRACT = 40


@cache
def _telling(group: str) -> frozenset[str]:
    entries = read_sections("sheets", "telling-words.txt").get(group, ())
    return frozenset(" ".join(words(entry)) for entry in entries)


@lru_cache(maxsize=4000)
def _words(cell: str) -> tuple[str, ...]:
    return tuple(words(cell[:600]))


def has_word(group: str, cell: str) -> bool:
    """From a group of telling-words.txt."""
    return not _telling(group).isdisjoint(_words(cell))


def is_listed(group: str, cell: str) -> bool:
    return " ".join(_words(cell)) in _telling(group)


def is_wording(cell: str) -> bool:
    start = cell[:80]
    return sum(map(str.isalpha, start)) > len(start) / 3 and not _LINK.match(cell)


def is_prose(cell: str) -> bool:
    return len(_words(cell)) > _WORDS_IN_AN_ABSTRACT


def is_place(cell: str) -> bool:
    return len(cell) < 40 and bool(country_of(cell) or is_listed("place", cell))


@lru_cache(maxsize=4000)
def like_person(cell: str) -> float:
    if not is_wording(cell) or is_prose(cell) or EMAIL.fullmatch(cell) or is_place(cell):
        return 0
    first = re.split(r"[,;<>&]| dan | and ", cell.lstrip("<"))[0]
    parts = [word for word in _words(first) if len(word) > 2 and not word.isdigit()]
    if _DEGREE.search(cell) and len(parts) <= 2 * _WORDS_IN_A_NAME:
        return 1
    if has_word("title", first) or has_word("research", first) or len(parts) > _WORDS_IN_A_NAME + 1:
        return 0
    if has_word("person", cell) or _INITIAL.search(cell) or any(map(_NAME_ENDING.search, parts)):
        return 1
    if has_word("publisher", cell) or re.search(r"[\d:?!_]", first) or cell.islower():
        return 0
    return 0.5 if len(parts) > 1 else 0.25 * len(parts)


def like_title(cell: str) -> float:
    count = len(_words(cell))
    if not is_wording(cell) or is_prose(cell) or like_person(cell) == 1 or is_place(cell):
        return 0
    if EMAIL.fullmatch(cell) or STREET.match(cell) or _FILE_NAME.match(cell):
        return 0
    if has_word("title", cell) or has_word("research", cell):
        return 1 if count > 1 else 0.6
    return 0.8 if count > _WORDS_IN_A_NAME else 0.45 if count > 1 else 0.3


def like_thesis_title(cell: str) -> float:
    is_long = len(_words(cell)) >= _WORDS_IN_A_THESIS_TITLE
    return 0.5 * is_long + 0.5 * has_word("research", cell)


def like_publisher(cell: str) -> float:
    return has_word("publisher", cell) and len(_words(cell)) < 7 and is_wording(cell)


def like_call_number(cell: str) -> float:
    return bool(THESIS_NUMBER.match(cell) or _CALL_NUMBER.match(cell))


def like_class(cell: str) -> float:
    """A bare `631` may as well be a number of pages."""
    if re.fullmatch(r"[A-HJ-NP-VZ][A-Z]?[1-9]\d{1,3}(?:\.\d+)?", cell):
        return 0.9 if "." in cell else 0.35 * (len(cell) > 3)
    number, caption = cell_values.split_class(cell)
    if not cell_values.DEWEY.fullmatch(number) or re.fullmatch(r"\d+[.,]000", number):
        return 0
    return 1 if caption or not number.isdigit() or number[0] == "0" or number[1:] == "00" else 0.4


def like_barcodes(cell: str) -> float:
    """Plain digits may as well be a program's own number for the title."""
    codes = cell_values.split_list(cell, commas=True)
    if not codes or not all(map(_CODE.fullmatch, codes)) or ISBN.fullmatch(codes[0]):
        return 0
    if cell.startswith("<") or (len(codes) > 1 and not _AMOUNT.fullmatch(cell)):
        return 1.5
    if is_date(cell) or _LINK.match(cell) or _AMOUNT.fullmatch(cell) or is_year(cell):
        return 0
    if re.fullmatch(r"[\d.]+", cell) and not re.match(r"0\d{3}", cell):
        return 0.5 if len(cell) > 4 else 0
    return 1


def is_year(cell: str) -> bool:
    return bool(cell_values.YEAR.fullmatch(cell_values.whole_number(cell)))


def is_date(cell: str) -> bool:
    """In words or with marks: a bare number may be anything."""
    try:
        is_bare = re.fullmatch(r"[\d,]+|\d+\.\d+", cell)
        return len(cell) < 40 and not is_bare and bool(cell_values.read_date(cell))
    except cell_values.DoubtError:
        return False


def count_in(cell: str) -> int | None:
    try:
        return cell_values.read_count(cell)
    except cell_values.DoubtError:
        return None
