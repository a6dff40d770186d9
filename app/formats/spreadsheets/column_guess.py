"""Choosing the kind of list and the meanings of its columns together, and knowing the doubts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.formats.spreadsheets.column_evidence import Column, cell_evidence, spread
from app.formats.spreadsheets.column_meanings import (
    BOOK,
    IGNORE,
    LEFT_OUT,
    MEANINGS,
    MEMBER,
    NAME_PARTS,
    NOTE,
    THESIS,
    needed,
)
from app.formats.spreadsheets.column_relations import (
    Relations,
    Rows,
    cell_at,
    parts_titles,
    split_name,
)
from app.formats.spreadsheets.column_scores import (
    CLOSE,
    STANDS_IN,
    Scores,
    claim_to_be_main,
    is_free,
    meanings_as,
    score,
    told,
)
from app.formats.spreadsheets.heading_names import SURE, VAGUE, program_meanings
from app.formats.spreadsheets.list_kind import choose_kind

WORTH_ASKING = (
    *("title", "name", "barcode", "card", "copies", "author", "call_number", "class"),
    *("year", "supervisors", "publisher"),
)
"""The gravest first. A wrong guess at anything else leaves only a note out of place."""
_MOST_ROWS = 1500


class Doubt(NamedTuple):
    place: int
    meaning: str
    """What the column may hold. It was taken to, or it was not."""
    otherwise: str


class Guess(NamedTuple):
    kind: str
    """`LOANS`, `VISITS` or `LEFT_OUT` if it lists neither titles nor members."""
    meanings: list[str]
    doubts: list[Doubt]
    other_kind: str
    """One that scored nearly as well."""
    columns: list[Column]


def guess_columns(headings: Sequence[str], rows: Rows, kind: str = "", about: str = "") -> Guess:
    """A heading may be empty. `about` is the sheet's name and the lines above its table."""
    rows = _without_labels(rows)
    sample = [*rows[:_MOST_ROWS], *spread(rows[_MOST_ROWS:], _MOST_ROWS)]
    columns = [Column(name, [cell_at(r, at) for r in sample]) for at, name in enumerate(headings)]
    if known := program_meanings(headings):
        scores = list(map(told, columns, known))
    else:
        scores = list(map(score, columns))
        _weigh_relations(scores, rows)
    other_kind = ""
    if not kind:
        kind, other_kind = choose_kind(scores, about)
    offered = MEANINGS.get(kind, MEANINGS[LEFT_OUT])
    if needed(kind) not in offered:
        return Guess(kind, [NOTE] * len(columns), [], other_kind, columns)
    meanings = meanings_as(scores, kind)
    doubts = sorted(_doubts(scores, meanings, kind), key=lambda d: WORTH_ASKING.index(d.meaning))
    if kind != MEMBER and not known:
        _settle_the_rest(scores, meanings, rows)
    return Guess(kind, meanings, doubts, other_kind, columns)


def _without_labels(rows: Rows) -> Rows:
    """A row of one cell among fuller ones says nothing of its column."""
    filled = [len(row) - row.count("") for row in rows]
    if sum(count > 2 for count in filled) < len(rows) / 3:
        return rows
    return [row for row, count in zip(rows, filled, strict=True) if count > 1]


def _weigh_relations(scores: Sequence[Scores], rows: Rows) -> None:
    if (first := split_name([each.column for each in scores])) is not None:
        for place, meaning in enumerate(NAME_PARTS, first):
            scores[place].total[meaning] += SURE
    meanings = meanings_as(scores, BOOK)
    relations, place_of = (
        Relations(rows, [each.column for each in scores], meanings),
        {m: at for at, m in enumerate(meanings)},
    )
    for place, each in enumerate(scores):
        may_be_class = each.gain("class") > -CLOSE and place != place_of.get("call_number", place)
        if may_be_class and relations.starts(place, place_of["call_number"]):
            each.total["class"] += VAGUE
        # Where the barcodes are named, they say how many copies there are.
        if "barcode" in place_of and scores[place_of["barcode"]].is_named("barcode"):
            each.total["copies"] -= 0 if each.is_named("copies") else VAGUE
    count = place_of.get("copies")
    if count is not None and "title" in place_of and scores[count].gain("copies") > CLOSE:
        _weigh_codes_against_counts(scores, relations, count)


def _weigh_codes_against_counts(scores: Sequence[Scores], relations: Relations, count: int) -> None:
    if relations.count_is_the_titles_total(count):
        scores[count].total[IGNORE] = scores[count].total["copies"] + SURE
        return
    for place, each in enumerate(scores):
        if each.gain("barcode") > -CLOSE and relations.one_code_for_many(place, count) > 0.3:
            # Only a heading that says so outright keeps it a barcode, and then in doubt.
            each.total["barcode"] = each.total[NOTE] + (0.1 if each.is_named("barcode") else -SURE)


def _settle_the_rest(scores: Sequence[Scores], meanings: list[str], rows: Rows) -> None:
    relations = Relations(rows, [each.column for each in scores], meanings)
    authors = [at for at, meaning in enumerate(meanings) if meaning == "author"]
    for place, each in enumerate(scores):
        meaning, heading = meanings[place], each.column.heading
        may_repeat = meaning in (NOTE, "author", "other_authors") and authors[:1] not in (
            [],
            [place],
        )
        if may_repeat and relations.repeats(place, authors[0]):
            meanings[place] = IGNORE
        elif (
            meaning == NOTE
            and each.column.filled
            and not parts_titles(heading, each.column.filled[0])
        ):
            is_second = any(each.is_named(m) for m in ("barcode", "location") if m in meanings)
            if is_second or relations.describes_the_copy(place):
                meanings[place] = "copy_note"


def _rivals(scores: Scores, chosen: Scores, main: str) -> bool:
    """Both are headed as the titles, and the cells speak for the one that was passed over."""
    ours, theirs = (cell_evidence(each.column, main).gain for each in (scores, chosen))
    return scores.is_named(main) and ours > theirs + CLOSE / 2


def _doubts(scores: Sequence[Scores], meanings: Sequence[str], kind: str) -> Iterator[Doubt]:
    offered, main = MEANINGS[kind], needed(kind)
    for place, (each, taken) in enumerate(zip(scores, meanings, strict=True)):
        if not each.column.filled or len(scores) == 1:
            continue
        if taken == main:
            claims = [claim_to_be_main(other, offered, main) for other in scores]
            least = CLOSE if each.column.heading else 2 * CLOSE
            is_close = sorted(claims)[-2] > claims[place] - CLOSE
            if not each.is_named(main) and (is_close or each.gain(main) < least):
                yield Doubt(place, main, NOTE)
            continue
        if main in meanings and _rivals(each, scores[meanings.index(main)], main):
            yield Doubt(place, main, taken)
            continue
        stands_in = any(each.is_named(m) for m, first in STANDS_IN.items() if first == taken)
        if stands_in or (kind, taken) == (THESIS, "year"):
            continue
        others = [*meanings[:place], *meanings[place + 1 :]]
        free = [m for m in offered if m not in (taken, main) and is_free(m, each, others)]
        rival = max(free, key=each.total.__getitem__)
        if (kind, taken) == (THESIS, "barcode") and taken not in each.by_heading:
            yield Doubt(place, taken, NOTE)  # It may well be the student's number.
        elif each.total[taken] - each.total[rival] < CLOSE:
            if taken in WORTH_ASKING:
                yield Doubt(place, taken, rival)
            elif (
                rival in WORTH_ASKING
                and (kind, rival) != (THESIS, "copies")
                and (each.is_named(rival) or cell_evidence(each.column, rival).gain > 1)
            ):
                yield Doubt(place, rival, taken)
