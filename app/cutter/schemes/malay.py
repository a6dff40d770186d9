"""The UKM thesis system's scheme: titles dropped, spellings unified, then the letter table."""

from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import groupby

from app.common.i18n import N_, _
from app.cutter.chinese_names import title_is_family_name
from app.cutter.entry import (
    Entry,
    entry_of,
    in_another_script,
    latin_words,
    left_out,
    needs_romanising,
)
from app.cutter.letter_table import MALAY_VOWEL_ROW, longer_marks, word_mark
from app.cutter.proposal import Proposal, Request, Scheme, filing_key
from app.cutter.vocabulary import Vocabulary, default_vocabulary
from app.cutter.word_files import read_sections

Phrase = tuple[str, ...]


@dataclass(frozen=True)
class _Lists:
    stop_words: dict[Phrase, str]
    spellings: dict[Phrase, Phrase]
    longest: int


def _phrase(text: str) -> Phrase:
    return tuple(word for word, _repeats in groupby(latin_words(text)))


@lru_cache(maxsize=4)
def _prepared(vocabulary: Vocabulary) -> _Lists:
    stop_words = {_phrase(entry): entry.strip() for entry in vocabulary.stop_words}
    pairs = ((_phrase(variant), _phrase(standard)) for variant, standard in vocabulary.spellings)
    spellings = {variant: standard for variant, standard in pairs if standard}
    return _Lists(stop_words, spellings, max(map(len, [*stop_words, *spellings]), default=1))


@cache
def _built_in(section: str) -> frozenset[Phrase]:
    return frozenset(map(_phrase, read_sections("cutter", "stop-words.txt")[section]))


def _phrases(name: Phrase, lists: _Lists) -> list[Phrase]:
    """Cut the name into words, keeping the longest listed phrases whole."""
    found = []
    while name:
        starts = (name[:length] for length in range(lists.longest, 1, -1))
        listed = (
            start for start in starts if start in lists.stop_words or start in lists.spellings
        )
        found.append(next(listed, name[:1]))
        name = name[len(found[-1]) :]
    return found


def _is_initial(phrase: Phrase) -> bool:
    return len(phrase) == 1 and len(phrase[0]) == 1 and phrase[0].isalpha()


def _kept_places(phrases: list[Phrase], lists: _Lists) -> list[int]:
    """Where the name proper is. With nothing else before `bin` or `a/l`, a title is the name."""
    links = _built_in("links")
    words = [at for at, phrase in enumerate(phrases) if not _is_initial(phrase)]
    kept = [at for at in words if phrases[at] not in lists.stop_words]
    link = next((at for at, phrase in enumerate(phrases) if at and phrase in links), len(phrases))
    if kept and kept[0] < link:
        return kept
    never_names = links | _built_in("acquired")
    titles = [at for at in words if at < link and phrases[at] not in never_names]
    if not titles and link < len(phrases) and phrases[link] != ("b",):
        titles = [at for at in words if at == link - 1]
    return titles[-1:] + kept


def _is_family_name(heading: str) -> bool:
    """One word before a comma is a name, whatever it looks like: `Wan, Chee Keong`."""
    first, comma, _rest = heading.partition(",")
    found = latin_words(first)
    return bool(comma) and len(found) == 1 and (found[0],) not in _built_in("acquired")


def _name_words(entry: Entry, lists: _Lists) -> tuple[list[str], list[str]]:
    phrases = _phrases(_phrase(entry.text), lists)
    places = _kept_places(phrases, lists)
    before = phrases[places[0] - 1] if places and places[0] else ()
    if _is_family_name(entry.text):
        places = sorted({0, *places})
    elif before and title_is_family_name(_from_word(entry.text, before)):
        places.insert(0, places[0] - 1)
    if not places and in_another_script(entry.text):
        raise needs_romanising()
    places = places or list(range(len(phrases)))
    dropped = (phrase for at, phrase in enumerate(phrases) if at not in places)
    steps = left_out([*entry.dropped, *(_shown(phrase, lists) for phrase in dropped)])
    words: list[str] = []
    for phrase in (phrases[at] for at in places):
        standard = lists.spellings.get(phrase, phrase)
        words += standard
        if standard != phrase:
            step = _("“{variant}” is read as “{standard}”.")
            steps.append(step.format(variant=_titled(phrase), standard=_titled(standard)))
    return words, list(dict.fromkeys(steps))


def _from_word(text: str, phrase: Phrase) -> list[str]:
    found = latin_words(text)
    return found[found.index(phrase[0]) :]


def _titled(phrase: Phrase) -> str:
    return " ".join(phrase).title()


def _shown(phrase: Phrase, lists: _Lists) -> str:
    return lists.stop_words.get(phrase) or _titled(phrase)


def _propose(request: Request) -> Proposal:
    entry = entry_of(request)
    if entry.is_title:
        words, steps = latin_words(entry.text), entry.steps
    else:
        words, steps = _name_words(entry, _prepared(request.vocabulary or default_vocabulary()))
    first = word_mark(words[0], MALAY_VOWEL_ROW)
    return Proposal(
        first.mark,
        (*steps, *first.steps),
        filing_key(words, entry.title_words),
        first.used_unlisted_letter,
        longer_marks(first.mark, words[1:] + entry.title_words, MALAY_VOWEL_ROW),
    )


SCHEME = Scheme("malay", N_("Malay names (A46)"), "table", _propose)
