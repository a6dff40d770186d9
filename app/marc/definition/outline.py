"""Reading the files of resources/indomarc. Their layout is described in its README.txt."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from app.common.i18n import current_language
from app.common.paths import resource

_INDENT = 2


class Label(NamedTuple):
    english: str
    indonesian: str

    def __str__(self) -> str:
        if current_language() == "ms":
            return malay_labels().get(self.english, self.english)
        return self.english if current_language() == "en" else self.indonesian


@dataclass
class Entry:
    """A line, `key words | English | Indonesian`, with the lines indented under it."""

    key: str
    words: list[str]
    label: Label
    children: list["Entry"] = field(default_factory=list)


def data_lines(name: str) -> Iterator[str]:
    """A comment starts at the margin; an indented `#` is the code for a blank."""
    text = resource("indomarc", name).read_text(encoding="utf-8")
    return (line for line in text.splitlines() if line.strip() and not line.startswith("#"))


@cache
def malay_labels() -> dict[str, str]:
    """Apart from the rest, because the manual that the other files follow has no Malay."""
    pairs = (line.split(" | ") for line in data_lines("malay.txt"))
    return {pair[0]: pair[-1] for pair in pairs}


def read_outline(name: str) -> list[Entry]:
    levels: list[list[Entry]] = [[]]
    for line in data_lines(name):
        head, *labels = line.strip().split(" | ")
        key, *words = head.split()
        entry = Entry(key, words, Label(labels[0], labels[-1]) if labels else Label("", ""))
        depth = (len(line) - len(line.lstrip())) // _INDENT
        levels[depth].append(entry)
        levels[depth + 1 :] = [entry.children]
    return levels[0]


@cache
def format_entries() -> list[Entry]:
    fields = sorted(path.name for path in resource("indomarc").glob("fields-*.txt"))
    names = ["leader.txt", "007.txt", "008.txt", "codes.txt", *fields]
    return [entry for name in names for entry in read_outline(name)]


@cache
def _lists() -> dict[str, Entry]:
    return {entry.words[0]: entry for entry in format_entries() if entry.key == "list"}


def parts(entry: Entry) -> dict[str, Entry]:
    """The children by key, with each `use LIST [KEY…]` filled in. The last of a key wins."""
    found: dict[str, Entry] = {}
    for child in entry.children:
        if child.key == "use":
            name, *keys = child.words
            shared = list_parts(name)
            found.update({key: shared[key] for key in keys or shared})
        else:
            found[child.key] = child
    return found


@cache
def list_parts(name: str) -> dict[str, Entry]:
    return parts(_lists()[name])
