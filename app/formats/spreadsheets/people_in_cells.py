"""The people in one cell. A comma may part two of them, invert one, or come before a degree."""

import re
from collections.abc import Sequence

from app.cutter.degrees import strip_degrees
from app.formats.spreadsheets.cell_shapes import EMAIL, has_word, is_listed
from app.formats.spreadsheets.cell_values import split_list
from app.marc.headings.rules import guess_kind

_AND = re.compile(r",? (?:dan|and|&) ", re.IGNORECASE)
_BEFORE_THE_NAMES = re.compile(
    r"^(?:(?:di\w+ )?oleh\b|penulis ?:|pengarang ?:|penyusun ?:|by(?= |(?-i:[A-Z][a-z.])))[ :]*",
    re.I,
)
_NO_NEW_NAME = re.compile(r"\W*(?:dkk|dll|et\.? al|cs|[js]r|i{2,3}|eds?|editor|\d[\d -]*)\W*", re.I)
_NUMBER = r"(?:(?:NIM|NPM|NRP|NIP|NIDN|No\.? ?Matrik)\W*)?(?P<number>[A-Z]{0,4}\d[\dA-Z.]{3,}\d{2})"
_NOT_OF_THE_NAME = re.compile(
    rf"[\s,/(\[-]*(?<![\w.])(?:{_NUMBER}(?!\w)|(?P<email>(?!\(){EMAIL.pattern}))[\s)\]]*"
)
_INITIALS = re.compile(r"(?:[A-Z]\.? ?){1,3}")
_FEWEST_TO_JUDGE_BY = 8


def without_numbers(text: str) -> tuple[str, list[str]]:
    """`Rina Lestari, 3020000001` as the name, and the student number or e-mail address."""
    found = [each["number"] or each["email"] for each in _NOT_OF_THE_NAME.finditer(text)]
    name = _NOT_OF_THE_NAME.sub(" ", text).strip(" ,-/:") if found else text
    return (name, found) if any(map(str.isalpha, name)) else (text, [])


def are_inverted(column: Sequence[str]) -> bool | None:
    """Whether the column writes `Hirata, Andrea`. None if too few of its cells can say."""
    firsts = [_between_commas(split_list(cell)[0]) for cell in column if split_list(cell)]
    inverted = sum(len(parts) == 2 and " " not in parts[0] for parts in firsts)
    direct = sum(" " in parts[0] for parts in firsts if parts)
    if inverted > direct:
        return True
    return False if direct >= max(_FEWEST_TO_JUDGE_BY, 10 * inverted) else None


def split_people(text: str, *, inverted: bool | None = None) -> list[str]:
    """`inverted` is the habit of the column."""
    if text.startswith("<"):
        return split_list(text)
    # A line break is only a wrapped line, unless each line could be a whole name.
    if any(len(line.split()) < 2 or line.rstrip().endswith(",") for line in text.split("\n")):
        text = text.replace("\n", " ")
    text = _BEFORE_THE_NAMES.sub("", text).replace(" / ", ";")
    entries = [re.sub(r"^\d[.)]\s*", "", entry) for entry in split_list(text)]
    # Where semicolons part the people, a comma does not.
    people = [name for entry in entries for name in _people_in(entry, len(entries) > 1 or inverted)]
    return [name for name in people if not is_listed("nobody", name)]


def _people_in(text: str, inverted: bool | None) -> list[str]:
    if not ("," in text or _AND.search(text)) or guess_kind(text) != "person":
        return [text]
    return [name for side in _AND.split(text) for name in _listed_in(side, inverted)]


def _listed_in(text: str, inverted: bool | None) -> list[str]:
    parts = _between_commas(text)
    sizes = [len(strip_degrees(part.partition(",")[0])[0].split()) for part in parts]
    if len(parts) == 2:
        ends_in_initial = any(map(_INITIALS.fullmatch, parts[1].split(",")[0].split()[1:]))
        is_sure = min(sizes) > 1 and not inverted and not (inverted is None and ends_in_initial)
        is_likely = inverted is False and max(sizes) > 1 and not ends_in_initial
        return parts if is_sure or is_likely or "," in parts[0] else [text]
    if inverted and len(parts) % 2 == 0 and set(sizes[::2]) == {1}:
        return [f"{last}, {first}" for last, first in zip(parts[::2], parts[1::2], strict=True)]
    return parts if len(parts) > 2 else [text]


def _between_commas(text: str) -> list[str]:
    """Degrees, bare initials and `dkk.` stay with the name before them."""
    parts: list[str] = []
    for part in filter(None, map(str.strip, text.split(","))):
        follows = _NO_NEW_NAME.fullmatch(part) or _INITIALS.fullmatch(part) or _is_a_degree(part)
        # Degrees come in runs, and many are in no list.
        if parts and (follows or (_ends_in_a_degree(parts[-1]) and not _is_a_name(part))):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    return parts


def _ends_in_a_degree(name: str) -> bool:
    return any(map(_is_a_degree, name.split(", ")[1:]))


def _is_a_name(part: str) -> bool:
    name = strip_degrees(part)[0]
    is_plain = not re.search(r"\w{3}\.|^[A-Z]+\.[A-Za-z]{1,3}\b", name) and len(name.split()) > 1
    return is_plain or has_word("person", part)


def _is_a_degree(part: str) -> bool:
    plain = re.sub(r"\b(?:dkk|et al)\b\W*$", "", part).strip(" .")
    is_short = " " not in plain and ("." in plain or (plain.isupper() and len(plain) < 4))
    is_spaced = re.fullmatch(r"(?:[SM]\. ?[A-Z][a-z]{0,3}\.? ?)+", plain)
    is_listed_degree = strip_degrees(f"Siti Sari, {plain}")[0] == "Siti Sari"
    return bool(is_listed_degree or is_spaced or (is_short and len(plain) < 8))
