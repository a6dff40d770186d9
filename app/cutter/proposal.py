"""What a scheme is asked, and what it answers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from app.cutter.vocabulary import Vocabulary

# Sorts before every letter and digit, so all of Ali's titles come before Ali Baba's.
_BEFORE_TITLE = " ! "
_TITLE_WORDS_FILED = 12


@dataclass(frozen=True)
class Request:
    heading: str
    title: str = ""
    language: str = ""
    """The title's MARC language code, for its articles and numerals."""
    vocabulary: Vocabulary | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    filed_under: str = ""
    """A word to file under, wherever it stands in the heading, and even if it is also a title."""


@dataclass(frozen=True)
class Proposal:
    mark: str
    steps: tuple[str, ...]
    filing_key: str
    """Heading, then title. Books are in alphabetical order when these strings are."""
    used_unlisted_letter: bool = False
    longer_marks: tuple[str, ...] = ()
    """What to try, in turn, when `mark` is taken."""
    work_letters: str = ""
    """The title's letters, if `mark` ends with the first of them."""


@dataclass(frozen=True)
class Option:
    """A setting of a scheme. Its value goes in `Request.options` under `name`, and suits JSON.

    A `switch` is a bool. A `choice` is a key of `choices`. A `file` is the text that `read_file`
    makes of a file's bytes (or it refuses), and is empty for none. Pass labels through `_`.
    """

    name: str
    kind: Literal["switch", "choice", "file"]
    label: str
    default: bool | str
    choices: Mapping[str, str] = field(default_factory=dict)
    read_file: Callable[[bytes], str] | None = None

    def value(self, request: Request) -> Any:
        return request.options.get(self.name, self.default)


@dataclass(frozen=True)
class Scheme:
    name: str
    label: str
    default_policy: str
    propose: Callable[[Request], Proposal]
    options: tuple[Option, ...] = ()


def filing_key(heading: Sequence[str], title: Sequence[str]) -> str:
    return " ".join(heading) + _BEFORE_TITLE + " ".join(title[:_TITLE_WORDS_FILED])


def same_heading(one_filing_key: str, other: str) -> bool:
    return one_filing_key.partition(_BEFORE_TITLE)[0] == other.partition(_BEFORE_TITLE)[0]
