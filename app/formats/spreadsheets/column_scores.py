"""Each column's score for each meaning, and the meanings that score best together."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from app.formats.spreadsheets.column_evidence import Column, cell_evidence
from app.formats.spreadsheets.column_meanings import (
    IGNORE,
    LABELS,
    MEANINGS,
    MEMBER,
    NOTE,
    REPEATABLE,
    THESIS,
    needed,
)
from app.formats.spreadsheets.heading_names import SURE, VAGUE, read_heading, words_from

NAMED = (SURE + VAGUE) / 2 - 0.6
"""With so many points, a heading names its meaning and does not merely allow it."""
CLOSE = 0.7
"""Two scores so near each other are a doubt."""
_NOTE_IF_UNHEADED, _NOTE_IF_HEADED, _NOTE_IF_AN_ID, _NOTE_IF_AN_ASIDE = 1.6, 2.5, 3.8, 4.9
_BESIDE_ANOTHER_NAME = 0.45
"""What cells count for against a heading that names something else."""
_TICKS = frozenset("vV√✓✔ü/*")
STANDS_IN = {"other_authors": "author"}


class Scores(NamedTuple):
    """A meaning is taken if it scores more than keeping the column as a note."""

    column: Column
    by_heading: dict[str, float]
    total: dict[str, float]

    def gain(self, meaning: str) -> float:
        return self.total[meaning] - self.total[NOTE]

    def is_named(self, meaning: str) -> bool:
        return self.by_heading.get(meaning, 0) > NAMED


def score(column: Column) -> Scores:
    if words_from("secret", column.heading):
        return told(column, IGNORE)
    if (
        column.sample
        and set("".join(column.sample)) <= _TICKS
        and max(map(len, column.sample)) == 1 < len(column.sample)
    ):
        return told(column, NOTE)
    by_heading = dict(read_heading(column.heading).points)
    evidence = {meaning: cell_evidence(column, meaning) for meaning in LABELS}
    is_named = any(given - evidence[m].loss > NAMED for m, given in by_heading.items())
    total = {}
    for meaning, (gain, loss) in evidence.items():
        given = by_heading.get(meaning, 0)
        if is_named and given < 1:
            gain = gain * _BESIDE_ANOTHER_NAME - 1
        elif given > SURE - 1 and meaning in ("barcode", "card"):
            gain = VAGUE  # Any code will do, so between two such columns the headings decide.
        # Of two columns with one name, the fuller has the better claim.
        total[meaning] = given + gain - loss - (1 - column.fullness) / 20
    total[NOTE] = max(_as_a_note(column), by_heading.get(NOTE, 0))
    return Scores(column, by_heading, total)


def _as_a_note(column: Column) -> float:
    """A heading that we do not know most likely names something that we have no place for."""
    if words_from("own id", column.heading):
        return _NOTE_IF_AN_ID
    if words_from("about", column.heading):
        return _NOTE_IF_AN_ASIDE
    return _NOTE_IF_HEADED if column.heading and column.filled else _NOTE_IF_UNHEADED


def told(column: Column, meaning: str) -> Scores:
    """For a column whose meaning is known."""
    total = dict.fromkeys(LABELS, 0.0) | {NOTE: 1.0, meaning: 2 * SURE}
    return Scores(column, {meaning: SURE}, total)


def meanings_as(scores: Sequence[Scores], kind: str) -> list[str]:
    """If the table is a list of this kind."""
    in_parts = kind == MEMBER and any(each.gain("given_name") > 0 for each in scores)
    has_whole = any(
        each.total["name"] > SURE + 2 and each.gain("given_name") < 0 for each in scores
    )
    if in_parts and not has_whole:
        return _assign(scores, [m for m in MEANINGS[kind] if m != "name"], "given_name")
    meanings = _assign(scores, MEANINGS[kind], needed(kind))
    if "author" in meanings and "supervisors" in meanings:
        pair = meanings.index("author"), meanings.index("supervisors")
        first, second = (scores[place].column for place in pair)
        # A student writes one thesis, and a supervisor has many.
        if not first.heading and not second.heading and second.variety > first.variety:
            meanings[pair[0]], meanings[pair[1]] = "supervisors", "author"
    # The one date in a list of theses is the thesis's own.
    if kind == THESIS and "year" not in meanings and "received" in meanings:
        place = meanings.index("received")
        meanings[place] = "received" if scores[place].is_named("received") else "year"
    return meanings


def _assign(scores: Sequence[Scores], offered: Collection[str], wanted: str) -> list[str]:
    """The needed meaning goes to the column that suits it best; then the surest claims first."""
    meanings = [NOTE] * len(scores)
    if (main := _main_column(scores, offered, wanted)) is not None:
        meanings[main] = wanted
    claims = [
        (not each.column.filled, -each.gain(meaning), place, meaning)
        for place, each in enumerate(scores)
        for meaning in offered
        if meaning != wanted and each.gain(meaning) > 0
    ]
    for _is_empty, _gain, place, meaning in sorted(claims):
        if meanings[place] == NOTE and is_free(meaning, scores[place], meanings):
            meanings[place] = meaning
    for second, first in STANDS_IN.items():
        if second in meanings and first not in meanings and "given_name" not in meanings:
            meanings[meanings.index(second)] = first
    return meanings


def is_free(meaning: str, scores: Scores, meanings: Collection[str]) -> bool:
    """A second column of authors or ISBNs must be named as one."""
    if meaning not in meanings or meaning in (NOTE, IGNORE):
        return True
    return meaning in REPEATABLE and (meaning == "supervisors" or scores.is_named(meaning))


def claim_to_be_main(scores: Scores, offered: Collection[str], wanted: str) -> float:
    rival = max(scores.gain(meaning) for meaning in offered if meaning != wanted)
    named = VAGUE * scores.is_named(wanted)
    varied = 0 if scores.column.heading else 2 * scores.column.variety - 1
    return scores.total[wanted] + named + varied - rival / 2 - 2 * (1 - scores.column.fullness)


def _main_column(scores: Sequence[Scores], offered: Collection[str], wanted: str) -> int | None:
    claims = [claim_to_be_main(each, offered, wanted) for each in scores]
    best = max(range(len(scores)), key=claims.__getitem__, default=None)
    if best is None or (claims[best] <= 0 and not scores[best].is_named(wanted)):
        return None
    return best
