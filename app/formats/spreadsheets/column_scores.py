"""Each column's score for each meaning, and the meanings that score best together."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from app.formats.spreadsheets.column_evidence import Column, cell_evidence
from app.formats.spreadsheets.column_meanings import IGNORE, LABELS, NOTE, REPEATABLE
from app.formats.spreadsheets.heading_names import SURE, VAGUE, read_heading, words_from

NAMED = (SURE + VAGUE) / 2 - 0.6
"""With so many points, a heading names its meaning and does not merely allow it."""
_NOTE_IF_UNHEADED, _NOTE_IF_HEADED, _NOTE_IF_AN_ASIDE = 1.6, 2.5, 3.8
_BESIDE_ANOTHER_NAME = 0.45
"""What cells count for against a heading that names something else."""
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
    by_heading = dict(read_heading(column.heading).points)
    is_named = max(by_heading.values(), default=0) > NAMED
    total = {}
    for meaning in LABELS:
        gain, loss = cell_evidence(column, meaning)
        given = by_heading.get(meaning, 0)
        if is_named and given <= 0:
            gain *= _BESIDE_ANOTHER_NAME
        elif given > SURE - 1 and meaning in ("barcode", "card"):
            gain = VAGUE  # Any code will do, so between two such columns the headings decide.
        # Of two columns with one name, the fuller has the better claim.
        total[meaning] = given + gain - loss - (1 - column.fullness) / 20
    total[NOTE] = max(_as_a_note(column), by_heading.get(NOTE, 0))
    return Scores(column, by_heading, total)


def _as_a_note(column: Column) -> float:
    """A heading that we do not know most likely names something that we have no place for."""
    if words_from("own id", column.heading) or words_from("about", column.heading):
        return _NOTE_IF_AN_ASIDE
    return _NOTE_IF_HEADED if column.heading and column.filled else _NOTE_IF_UNHEADED


def told(column: Column, meaning: str) -> Scores:
    """For a column whose meaning is known."""
    total = dict.fromkeys(LABELS, 0.0) | {NOTE: 1.0, meaning: 2 * SURE}
    return Scores(column, {meaning: SURE}, total)


def assign(scores: Sequence[Scores], offered: Collection[str], needed: str) -> list[str]:
    """The needed meaning goes to the column that suits it best; then the surest claims first."""
    meanings = [NOTE] * len(scores)
    if (main := _main_column(scores, offered, needed)) is not None:
        meanings[main] = needed
    claims = [
        (not each.column.filled, -each.gain(meaning), place, meaning)
        for place, each in enumerate(scores)
        for meaning in offered
        if meaning != needed and each.gain(meaning) > 0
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


def claim_to_be_main(scores: Scores, offered: Collection[str], needed: str) -> float:
    rival = max(scores.gain(meaning) for meaning in offered if meaning != needed)
    named = VAGUE * scores.is_named(needed)
    return scores.total[needed] + named - rival / 2 - 2 * (1 - scores.column.fullness)


def _main_column(scores: Sequence[Scores], offered: Collection[str], needed: str) -> int | None:
    claims = [claim_to_be_main(each, offered, needed) for each in scores]
    best = max(range(len(scores)), key=claims.__getitem__, default=None)
    if best is None or (claims[best] <= 0 and not scores[best].is_named(needed)):
        return None
    return best
