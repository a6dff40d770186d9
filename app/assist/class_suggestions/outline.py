"""The outline of the classes, in our own keywords, for a library with no books to go by."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from app.assist.class_suggestions.stems import JOINING_WORDS, stem
from app.common.i18n import current_language
from app.common.paths import resource
from app.common.text import words

_LANGUAGES = ("en", "ms", "id")


@dataclass(frozen=True)
class Topic:
    number: str
    keywords_by_language: tuple[tuple[str, ...], ...]

    @property
    def name(self) -> str:
        return self._keywords[0]

    @property
    def examples(self) -> tuple[str, ...]:
        return self._keywords[1:]

    @property
    def main_class(self) -> str:
        return f"{self.number[0]}00"

    @property
    def _keywords(self) -> tuple[str, ...]:
        return self.keywords_by_language[_LANGUAGES.index(current_language())]


@dataclass(frozen=True)
class Keyword:
    text: str
    stems: frozenset[str]
    classes: Counter[str]
    """In how many languages each class lists it."""


@cache
def topics() -> dict[str, Topic]:
    lines = resource("classes", "outline.txt").read_text(encoding="utf-8").splitlines()
    rows = (line.split(" | ") for line in lines if not line.startswith("#"))
    return {
        number: Topic(number, tuple(tuple(texts.split(", ")) for texts in languages))
        for number, *languages in rows
    }


def name_of(class_number: str) -> str:
    """The name of the class, or else of the nearest one above it."""
    wider = (class_number, f"{class_number[:2]}0", f"{class_number[:1]}00")
    return next((topics()[number].name for number in wider if number in topics()), "")


def find_topics(typed: str) -> list[Topic]:
    """Those with the number, or with every word begun by a keyword in any of the languages."""
    wanted = words(typed)

    def fits(topic: Topic) -> bool:
        texts = (text for keywords in topic.keywords_by_language for text in keywords)
        held = words(" ".join([topic.number, *texts]))
        stems = set(map(stem, held))
        return all(stem(w) in stems or any(h.startswith(w) for h in held) for w in wanted)

    return list(filter(fits, topics().values()))


def keywords_in(text: str) -> list[Keyword]:
    stems = _stems(text)
    return [keyword for keyword in _keywords() if keyword.stems <= stems]


@cache
def _keywords() -> list[Keyword]:
    found: dict[frozenset[str], Keyword] = {}
    for topic in topics().values():
        for texts in topic.keywords_by_language:
            for stems, text in {_stems(text): text for text in reversed(texts)}.items():
                keyword = found.setdefault(stems, Keyword(text, stems, Counter()))
                keyword.classes[topic.number] += 1
    return list(found.values())


def _stems(text: str) -> frozenset[str]:
    return frozenset(stem(word) for word in words(text) if word not in JOINING_WORDS)
