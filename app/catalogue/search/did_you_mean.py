"""“Did you mean”: the catalogue's own words that are nearest to a mistyped search."""

from itertools import islice, product
from string import ascii_lowercase

from sqlalchemy.orm import Session

from app.catalogue.search.filters import NO_FILTERS, Filters
from app.catalogue.search.ranked_search import search
from app.common.progress import Progress, no_progress
from app.common.text import words
from app.models.library import Library

_SHORTEST_MENDED = 4
_LONG_ENOUGH_FOR_TWO_SLIPS = 7
_MOST_WORDS = 12
_MOST_GUESSES_A_WORD = 4
_MOST_TRIED = 24
_WORDS = "SELECT term, doc FROM temp.slip_words WHERE "


def did_you_mean(
    library: Library, typed: str, filters: Filters = NO_FILTERS, progress: Progress = no_progress
) -> str:
    """For a search that found nothing: a like one that finds something, or else ""."""
    asked = words(typed)
    if not 0 < len(asked) <= _MOST_WORDS:
        return ""
    with library.reading() as session:
        session.connection().exec_driver_sql(
            "CREATE VIRTUAL TABLE IF NOT EXISTS temp.slip_words"
            " USING fts5vocab(main, record_search, row)"
        )
        unknown = [
            word
            for word in asked
            if _can_mend(word) and not search(library, word, progress=progress)
        ]
        if unknown:
            choices = [_near(session, word) if word in unknown else [word] for word in asked]
            guesses = [list(guess) for guess in islice(product(*choices), _MOST_TRIED)]
        else:
            # A slip can make another real word, which only its fellows show to be wrong.
            guesses = [
                [*asked[:place], other, *asked[place + 1 :]]
                for place, word in enumerate(asked)
                if len(asked) > 1 and _can_mend(word)
                for other in _near(session, word)
            ]
        for guess in map(" ".join, guesses[:_MOST_TRIED]):
            if search(library, guess, filters=filters, progress=progress):
                return guess
    return ""


def _can_mend(word: str) -> bool:
    return len(word) >= _SHORTEST_MENDED and word.isalpha()


def _near(session: Session, word: str) -> list[str]:
    """The fewest slips first, then the commonest. Reading every word would take seconds."""
    from rapidfuzz.distance import OSA

    run = session.connection().exec_driver_sql
    first = word[0]
    known = list(run(_WORDS + "term >= ? AND term < ?", (first, first + "\U0010ffff")))
    otherwise_begun = [word[1:], word[1] + first + word[2:]]
    otherwise_begun += [letter + rest for letter in ascii_lowercase for rest in (word, word[1:])]
    for other in otherwise_begun:
        known += run(_WORDS + "term = ?", (other,))
    most = 2 if len(word) >= _LONG_ENOUGH_FOR_TWO_SLIPS else 1
    scored = {
        (slips, -records, other)
        for other, records in known
        if 0 < (slips := OSA.distance(word, other, score_cutoff=most)) <= most
    }
    return [other for _slips, _records, other in sorted(scored)[:_MOST_GUESSES_A_WORD]]
