"""Joining the cells that make one value, and parting a cell that holds several."""

import re
from collections.abc import Callable

from app.common.text import words
from app.formats.spreadsheets import cell_values, people_in_cells
from app.formats.spreadsheets.cell_shapes import is_place, like_call_number
from app.formats.spreadsheets.column_evidence import share, spread
from app.formats.spreadsheets.column_meanings import BOOK, MEMBER, NOTE
from app.formats.spreadsheets.heading_names import read_heading
from app.importing.step1_read.lists.sheet_layout import Understood

Found = dict[str, list[tuple[str, str]]]
"""By meaning: the heading and text of each filled cell."""
_PEOPLE = ("author", "other_authors", "supervisors")
_NO_YEAR = re.compile(r"0+|010[01]-.*")
"""Calibre writes the year 101 for a book with no date."""
_DESCRIPTION = re.compile(
    r"(?s)(?P<title>.+?)(?: ?/ |\n(?!.*\n))(?P<author>.+?)"
    r"(?:(?: ;|\.? ?--|\n) ?(?P<publisher>[^;]+ ?: .+))?"
)
_PATRONYMIC = re.compile(r"(?:bin|binti|bt|a/[lp])\b", re.IGNORECASE)
_MOST_NAMES_SAMPLED = 200


class RowParts:
    """After it, each entry of a row is one value with its usual meaning."""

    def __init__(self, sheet: Understood) -> None:
        self._kind, self._meanings = sheet.layout.kind, sheet.layout.meanings
        rows = spread(sheet.table.rows, _MOST_NAMES_SAMPLED)
        authors = [at for at, meaning in enumerate(self._meanings) if meaning == "author"]
        self._inverted = people_in_cells.are_inverted(
            [row.cell(at) for row in rows for at in authors]
        )
        self._steps: list[Callable[[Found], None]] = [self._join_the_name]
        if _titles_name_authors(sheet):
            self._steps.append(_part_the_title)
        if self._kind != MEMBER:
            self._steps += [self._part_the_people, _part_the_imprint]
            self._steps += [_part_the_class, self._join_the_call_number]

    def rearrange(self, found: Found) -> None:
        for step in self._steps:
            step(found)

    def _join_the_name(self, found: Found) -> None:
        given, family = found.pop("given_name", []), found.pop("family_name", [])
        if not given and not family:
            return
        meaning = "name" if self._kind == MEMBER else "author"
        parts, whole = [text for _heading, text in given + family], found.get(meaning, [])
        if whole and not set(words(whole[0][1])) < set(words(" ".join(parts))):
            return
        is_inverted = self._kind == BOOK and not _PATRONYMIC.match(parts[-1])
        name = ", ".join(reversed(parts)) if is_inverted else " ".join(parts)
        found[meaning] = [((given + family)[0][0], name), *whole[1:]]

    def _part_the_people(self, found: Found) -> None:
        for meaning in _PEOPLE:
            for heading, text in found.pop(meaning, ()):
                names, numbers = people_in_cells.without_numbers(text)
                people = people_in_cells.split_people(names, inverted=self._inverted)
                _add(found, meaning, heading, *people)
                _add(found, NOTE, heading, *numbers)

    def _join_the_call_number(self, found: Found) -> None:
        """A bare class beside an empty cell for the letters is no call number yet."""
        marks = found.pop("mark", [])
        heading, number = (found.get("call_number") or found.get("class") or [("", "")])[0]
        if re.fullmatch(r"\d{3}(?:[.,]\d[\d. ]*)?", number):
            number = number.replace(",", ".")
            found.setdefault("class", [(heading, number)])
            if "mark" in self._meanings:
                found.pop("call_number", None)
        elif marks and re.fullmatch(r"\d\d?[.,]\d+|\d\d?", number):
            number = cell_values.read_class(number, [])
        letters = " ".join(text for _heading, text in marks)
        if marks and not number:
            found.setdefault(NOTE, []).extend(marks)
        elif marks and not set(words(letters)) <= set(words(number)):
            found["call_number"] = [(heading, f"{number} {letters}")]


def _add(found: Found, meaning: str, heading: str, *texts: str) -> None:
    if texts:
        found.setdefault(meaning, []).extend((heading, text) for text in texts)


def _titles_name_authors(sheet: Understood) -> bool:
    """Under `Judul / Pengarang`, or as on a catalogue card."""
    meanings = sheet.layout.meanings
    if "title" not in meanings or "author" in meanings:
        return False
    at = meanings.index("title")
    cells = [row.cell(at) for row in spread(sheet.table.rows, _MOST_NAMES_SAMPLED)]
    is_headed_so = read_heading(sheet.layout.columns[at].heading).points.get("author", 0) > 0
    return is_headed_so or share(cells, lambda cell: " / " in cell) > 0.6


def _part_the_title(found: Found) -> None:
    for heading, text in found.get("title", ()):
        if parts := len(text) < 2000 and _DESCRIPTION.fullmatch(text):
            found["title"] = [(heading, parts["title"])]
            _add(found, "author", heading, parts["author"])
            if parts["publisher"]:
                _add(
                    found,
                    NOTE if "publisher" in found else "publisher",
                    heading,
                    parts["publisher"],
                )


def _part_the_imprint(found: Found) -> None:
    for heading, text in found.get("publisher", ()):
        parts = cell_values.split_imprint(text) if re.search(r":|\d{4}", text) else {}
        if "year" in parts or is_place(parts.get("place", "")):
            found["publisher"] = [(heading, parts.pop("publisher"))]
            for meaning, part in parts.items():
                found.setdefault(meaning, [(heading, part)])
    if "year" in found and _NO_YEAR.fullmatch(found["year"][0][1]):
        del found["year"]


def _part_the_class(found: Found) -> None:
    """It may come with its caption, or be the whole call number."""
    for heading, text in found.get("class", ()):
        number, caption = cell_values.split_class(text)
        if caption:
            found["class"] = [(heading, number)]
            _add(found, NOTE, heading, text)
        elif like_call_number(text) and (dewey := cell_values.DEWEY.search(text)):
            found["class"] = [(heading, dewey[0].strip(" /"))]
            found.setdefault("call_number", [(heading, text)])
        elif like_call_number(text) and not any(map(str.isdigit, text)):  # Fiction: `F ROS`.
            found.setdefault("call_number", found.pop("class"))
