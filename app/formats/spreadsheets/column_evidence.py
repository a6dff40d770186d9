"""What a column holds, judged from its cells."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import mean

from app.formats.spreadsheets import cell_values
from app.formats.spreadsheets.cell_words import language_in, level_in, look_up

Cells = Sequence[str]
"""A sample of a column's filled cells."""

THESIS_NUMBER = re.compile(r"[^\W\d_]+\.[^\W\d_]*\d\d\.[^\W_]+\.")
_CALL_NUMBER = re.compile(
    r"(?:\w{1,3} )?(?:\d{3}|2[xX]\d)[\d. ]*[ /.][A-Za-z]|[A-Z]{1,3}\d+[ .]+\w"
)
_ISBN = re.compile(r"(?:97[89][- ]?)(?:\d[- ]?){10}|(?:\d+-){3}[\dXx]|9[.,]7\d*E\+12")
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.\w+")
_PHONE = re.compile(r"(?:\+?6[02][ -]?|0)[1-9][\d -]{7,13}")
_CODE = re.compile(r"(?=.*\d)(?:[\w/.-]{4,30}|(?:<[\w/.-]+>)+)")
_PUBLISHER = re.compile(
    r"\b(?:pt|cv|press|pustaka|penerbit\w*|publish\w*|media|books|sdn|dbp|dewan bahasa"
    r"|gramedia|erlangga|mizan|bentang|grafi\w+|wiley|pearson|springer)\b",
    re.IGNORECASE,
)
_DEPARTMENT = re.compile(
    r"[A-Z]{2,4}$|(?i:jabatan|jurusan|prodi|fakult|teknik|sains|ilmu|teknologi|pendidikan)"
)
_PERSONAL = re.compile(r"\b(?:bin|binti|bt|a/[lp]|dr|prof|mohd|muhammad|siti|nur)\b|, ", re.I)
_SMALL_WORDS = re.compile(
    r"\b(?:dan|di|dalam|untuk|pada|terhadap|dengan|yang|bagi|of|the|and|for|in)\b", re.I
)


def share(cells: Cells, test: Callable[[str], object]) -> float:
    return sum(bool(test(cell)) for cell in cells) / len(cells) if cells else 0


def word_count(cells: Cells) -> float:
    return mean(len(cell.split()) for cell in cells) if cells else 0


def _mostly(test: Callable[[str], object]) -> Callable[[Cells], bool]:
    return lambda cells: share(cells, test) > 0.6


def _is_date(cell: str) -> bool:
    try:
        return not cell.isdigit() and bool(cell_values.read_date(cell))
    except cell_values.DoubtError:
        return False


def _is_small_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[1-9]\d{0,2}", cell_values.whole_number(cell)))


def _counts_the_rows(cells: Cells) -> bool:
    numbers = [cell_values.whole_number(cell).rstrip(".") for cell in cells]
    if len(cells) < 2 or not all(re.fullmatch(r"0|[1-9]\d{0,5}", text) for text in numbers):
        return False
    rising = all(int(one) < int(other) for one, other in pairwise(numbers))
    return rising and int(numbers[0]) <= 1


def _holds_codes(cells: Cells) -> bool:
    return len(set(cells)) == len(cells) and share(cells, _CODE.fullmatch) > 0.8


def _holds_levels(cells: Cells) -> bool:
    # `Tesis` alone names the material; beside `Skripsi` it names a level.
    return share(cells, level_in) > 0.6 and {cell.lower() for cell in cells} != {"tesis"}


SIGNS: dict[str, Callable[[Cells], bool]] = {
    "ignore": _counts_the_rows,
    "isbn": _mostly(_ISBN.fullmatch),
    "email": _mostly(_EMAIL.fullmatch),
    "year": _mostly(lambda cell: cell_values.YEAR.fullmatch(cell_values.whole_number(cell))),
    "level": _holds_levels,
    "language": _mostly(language_in),
    "call_number": _mostly(lambda cell: THESIS_NUMBER.match(cell) or _CALL_NUMBER.match(cell)),
    "received": _mostly(_is_date),
    "expires": _mostly(_is_date),
    "price": _mostly(re.compile(r"R[Mp]\.? ?\d", re.IGNORECASE).match),
    "phone": _mostly(_PHONE.fullmatch),
    "class": lambda cells: (
        share(cells, cell_values.DEWEY.fullmatch) > 0.6 and not all(map(_is_small_number, cells))
    ),
    "copies": lambda cells: share(cells, _is_small_number) > 0.8 and min(map(len, cells)) == 1,
    "barcode": _holds_codes,
    "card": _holds_codes,
    "abstract": lambda cells: word_count(cells) > 45,
    "publisher": lambda cells: share(cells, _PUBLISHER.search) > 0.4 and word_count(cells) < 5,
    "department": lambda cells: share(cells, _DEPARTMENT.match) > 0.6 and word_count(cells) < 4,
}
"""The surest first. Titles and names have no sign, and are told apart by `name_likeness`."""

UNMISTAKABLE = ("isbn", "email", "level")
"""Believed even under a heading that we do not know."""

_CHECKS: dict[str, Callable[[Cells], bool]] = {
    "ignore": _mostly(re.compile(r"(?:0|[1-9]\d{0,5})(?:[.,]0*)?").fullmatch),
    "level": lambda cells: _holds_levels(cells) and word_count(cells) < 2.5,
    "class": _mostly(re.compile(r"\d{3}|2[xX]\d|\d+[.,]\d|[A-Z]{1,3} ?\d").match),
    "type": lambda cells: share(cells, lambda cell: look_up("type", cell)) > 0,
    "barcode": lambda cells: len(set(cells)) > 0.8 * len(cells),
    "received": _mostly(_is_date),
}
_VAGUE_HEADINGS = frozenset(
    {"no", "bil", "bilangan", "index", "serial no", "program", "programme", "tingkat", "jenis"}
    | {"type", "kategori", "jenis koleksi", "jenis karya", "kelas", "class", "kode", "kode buku"}
    | {"tgl", "date", "gelar"}
)


def bears_out(name_key: str, meaning: str, cells: Cells) -> bool:
    """`Kelas` is a Dewey class or a school year, and only the cells can say which."""
    if not cells or name_key not in _VAGUE_HEADINGS or meaning not in _CHECKS:
        return True
    return _CHECKS[meaning](cells)


def is_wording(cells: Cells) -> bool:
    return share(cells, lambda cell: sum(map(str.isalpha, cell)) > len(cell) / 2) > 0.6


def name_likeness(cells: Cells) -> float:
    """Above 0 for people's names, below for titles."""
    length = max(word_count(cells) - 4, 0)
    plain = share(cells, lambda cell: not re.search(r"[\d:?!]", cell))
    return (
        share(cells, _PERSONAL.search) - 2 * share(cells, _SMALL_WORDS.search) - length + plain / 2
    )
