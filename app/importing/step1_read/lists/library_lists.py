"""Matching a sheet's levels, departments, types and collections to the library's own lists."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count

from app.catalogue.collection_editing import NEW, save_collection
from app.catalogue.collections import Collection, collections
from app.catalogue.default_names import is_named
from app.catalogue.derived import text_key
from app.catalogue.list_editing import save_entry
from app.catalogue.lists import Entry, coded, entries, named
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.cutter.schemes import SCHEMES
from app.formats.spreadsheets.cell_words import level_in, look_up
from app.models.library import Library

MOST_NEW_DEPARTMENTS = 300
"""A column with more is not a column of departments."""
LC_CLASS = re.compile(r"[A-Z]{1,3}\d{1,4}(?:\.\d+)?(?: ?\.?[A-Z]\d|$)")
_MOST_NAMED = 12
_LONGEST_DEPARTMENT = 120
_CODE = re.compile(r"[A-Za-z0-9]{1,3}|[A-Z0-9-]{4,5}|[A-Z]*\d[A-Z0-9]*")
_CODE_AND_NAME = re.compile(r"([A-Z0-9]{1,6}) ?[-–:] (.+)")
_NAME_AND_CODE = re.compile(r"(.+?) ?\(([A-Z0-9]{1,6})\)")
_DEGREE = re.compile(r"^(?:S-?[123]|D-?[1-4]) [ -]*|[ -]*\(?\b(?:S-?[123]|(?<=[ (])D-?[1-4])\)?$")
_DIPLOMA = re.compile(r"(?:d|diploma)[-. ]*(?:[123]|i{1,3})|diploma|ahli madya", re.IGNORECASE)
_DIPLOMA_LEVEL = ("D", "Diploma")
_SHORTEST_MISSPELT = 5
_UNIT = re.compile(
    r"^(?:jabatan|jurusan|program studi|prodi|program|departemen|department of|dept of|department"
    r"|fakulti|fakultas|faculty of|pusat pengajian|school of) (?=.)"
)
_JOINING_WORDS = frozenset({"dan", "and", "of", "for", "the"})
_DEFAULT_LEVEL_CODES = {"Bachelor": "Sm", "Master": "S", "Doctorate": "Ph"}


class Filing:
    def __init__(self, library: Library) -> None:
        self._library = library
        self.types, self.homes = entries(library, "type"), collections(library)
        self._levels = entries(library, "level")
        self._departments = entries(library, "department")
        self._known_levels: dict[str, Entry | None] = {}
        self._known_departments: dict[tuple[str, str], Entry | None] = {}
        self.new_departments: list[Entry] = []
        self.new_levels: list[Entry] = []
        self.doubtful_departments: dict[str, str] = {}
        """By a cell's text: the names of the departments that it is almost the same as."""

    def level(self, text: str) -> Entry | None:
        if text not in self._known_levels:
            levels, usual = self._levels, level_in(text)
            self._known_levels[text] = (
                coded(levels, text)
                or named(levels, text)
                or named(levels, usual)
                or next(
                    (level for level in levels if usual and level_in(level.name) == usual), None
                )
                or coded(levels, _DEFAULT_LEVEL_CODES.get(usual, ""))
                or (named(levels, _DIPLOMA_LEVEL[1]) if _DIPLOMA.fullmatch(text) else None)
            )
        return self._known_levels[text]

    def material_type(self, text: str) -> Entry | None:
        types = self.types
        return named(types, text) or coded(types, text) or named(types, look_up("type", text))

    def collection(self, text: str) -> Collection | None:
        def is_it(home: Collection) -> bool:
            return home.name.casefold() == text.casefold() or is_named(home.name, text)

        return next(filter(is_it, self.homes), None) if text else None

    def home_for(self, kind: Entry, number: str) -> Collection:
        """The collection that a call number or a class suits."""
        homes = [home for home in self.homes if home.form == kind.form] or self.homes
        start = number.partition(" ")[0].upper()
        order = "lc" if LC_CLASS.match(number) else "dewey"
        prefixed = (home for home in homes if home.prefix and home.prefix.upper() == start)
        plain = (home for home in homes if home.shelf_order == order and not home.prefix)
        return next(prefixed, None) or next(plain, homes[0])

    def news(self) -> list[str]:
        """What was added to the library's lists."""
        notes = []
        if new := self.new_departments:
            named = ", ".join(dict.fromkeys(map(_with_code, new[:_MOST_NAMED])))
            note = ngettext("New department: {names}.", "New departments: {names}.", len(new))
            notes.append(note.format(names=named + ", …" * (len(new) > _MOST_NAMED)))
        level = _("New level: {name}.")
        return [*notes, *(level.format(name=_with_code(one)) for one in self.new_levels)]

    def make_room_for_lc(self) -> None:
        """A library starts with no shelves in Library of Congress order."""
        if not any(home.form == "book" and home.shelf_order == "lc" for home in self.homes):
            scheme = SCHEMES["lc"]
            name = _("Books by LC class: {scheme}").format(scheme=_(scheme.label))
            new = Collection(NEW, name, "book", scheme.name, scheme.default_policy, "lc")
            self.homes.append(save_collection(self._library, new))

    def make_room_for_diplomas(self, texts: Iterable[str]) -> None:
        """A library starts with only the three degrees."""
        is_wanted = any(_DIPLOMA.fullmatch(text) and not self.level(text) for text in texts)
        if is_wanted and not coded(self._levels, _DIPLOMA_LEVEL[0]):
            self.new_levels.append(save_entry(self._library, "level", *_DIPLOMA_LEVEL))
            self._levels = entries(self._library, "level")
            self._known_levels.clear()

    def add_departments(self, named: Counter[tuple[str, str]]) -> None:
        """By text and code. Full and common spellings go first, for the others to match."""
        near = list(named) if len(named) <= MOST_NEW_DEPARTMENTS else []
        rarer = {a for a in near for b in near if named[a] < named[b] and _is_a_slip(a[0], b[0])}
        for key in sorted(named, key=lambda key: ("." in key[0], key in rarer)):
            if key not in self._known_departments:
                self._known_departments[key] = self._find_or_add(*key)

    def known_department(self, text: str, code: str) -> Entry | None:
        return self._known_departments.get((text, code))

    def _find_or_add(self, text: str, code: str) -> Entry | None:
        if found := named(self._departments, text):
            return found
        name = _DEGREE.sub("", text) or text
        if both := _CODE_AND_NAME.fullmatch(name):
            code, name = code or both[1], both[2]
        elif both := _NAME_AND_CODE.fullmatch(name):
            code, name = code or both[2], both[1]
        name = name or code
        subject = _subject(name)
        alike = (entry for entry in self._departments if _subject(entry.name) == subject)
        found = next(alike, None) or coded(self._departments, code or name)
        if found or not subject:
            return found
        shortened = [entry for entry in self._departments if _is_shortened(name, entry.name)]
        if len(shortened) == 1 and not code:
            return shortened[0]
        near = shortened or [e for e in self._departments if _is_a_slip(name, e.name)]
        if near and not code:
            self.doubtful_departments[text] = " / ".join(entry.name for entry in near)
            return None
        if len(name) > _LONGEST_DEPARTMENT or len(self.new_departments) >= MOST_NEW_DEPARTMENTS:
            return None
        code = code or (name.upper() if _CODE.fullmatch(name) else "")
        code = code or next(c for c in _codes_for(subject) if not coded(self._departments, c))
        try:
            added = save_entry(self._library, "department", code, name)
        except RefusedError:
            return None
        self._departments.append(added)
        self.new_departments.append(added)
        return added


def _with_code(entry: Entry) -> str:
    return (
        entry.code if entry.name.upper() == entry.code.upper() else f"{entry.name} ({entry.code})"
    )


def degree_in_department(text: str) -> str:
    """`S1` from `S1 Informatika`."""
    found = _DEGREE.search(text)
    return found[0].strip(" -()") if found else ""


@lru_cache(maxsize=2000)
def _subject(name: str) -> str:
    """The same for `Jabatan Sains Komputer` and `SAINS KOMPUTER`."""
    parts = _UNIT.sub("", text_key(name)).split()
    return " ".join(word for word in parts if word not in _JOINING_WORDS)


def _word_pairs(one: str, other: str) -> list[tuple[str, str]]:
    """The words in which two names of one length differ, the shorter of each pair first."""
    ours, theirs = _subject(one).split(), _subject(other).split()
    pairs = zip(ours, theirs, strict=True) if len(ours) == len(theirs) else ()
    return [(a, b) if len(a) <= len(b) else (b, a) for a, b in pairs if a != b]


def _is_shortened(one: str, other: str) -> bool:
    """`T. Informatika` and `Teknik Informatika`: one word at least is written out in both."""
    pairs, written = _word_pairs(one, other), f"{one} {other}".lower()
    return 0 < len(pairs) < len(_subject(one).split()) and all(
        full.startswith(short) and (f"{short}." in written or len(short) == 1)
        for short, full in pairs
    )


def _is_a_slip(one: str, other: str) -> bool:
    """`Informatka` for `Informatika`."""
    from rapidfuzz.distance import OSA

    pairs = _word_pairs(one, other)
    is_a_word = len(pairs) == 1 and pairs[0][0].isalpha() and len(pairs[0][0]) >= _SHORTEST_MISSPELT
    return is_a_word and OSA.distance(*pairs[0]) == 1


def _codes_for(subject: str) -> Iterator[str]:
    """`SK` for Sains Komputer and `BIO` for Biologi; then longer ones, in case that is taken."""
    parts = re.findall(r"[a-z0-9]+", subject)[:4] or ["dep"]
    stem = "".join(word[0] for word in parts[:-1])
    for length in (1, 2, 3) if stem else (3, 4):
        yield (stem + parts[-1][:length]).upper()
    yield from (f"{stem}{parts[-1][0]}{number}".upper() for number in count(2))
