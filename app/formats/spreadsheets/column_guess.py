"""Choosing the kind of list and the meanings of its columns together, and knowing the doubts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.formats.spreadsheets import cell_shapes
from app.formats.spreadsheets.cell_words import look_up
from app.formats.spreadsheets.column_evidence import Column, cell_evidence, share, spread
from app.formats.spreadsheets.column_meanings import (
    BOOK,
    IGNORE,
    LEFT_OUT,
    LOANS,
    MEANINGS,
    MEMBER,
    NAME_PARTS,
    NOTE,
    THESIS,
    has_needed,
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
    STANDS_IN,
    Scores,
    assign,
    claim_to_be_main,
    is_free,
    score,
    told,
)
from app.formats.spreadsheets.heading_names import SURE, VAGUE, program_meanings, words_from

WORTH_ASKING = (
    *("title", "name", "barcode", "card", "copies", "author", "call_number", "class"),
    *("year", "supervisors", "publisher"),
)
"""The gravest first. A wrong guess at anything else leaves only a note out of place."""
_CLOSE, _CLOSE_KINDS = 0.7, 1.5
_MOST_ROWS = 1500
_MOST_FOR_A_COLUMN = 5
_SIGN = 3.5
_SUPPORT = {
    THESIS: {"isbn": -0.5, "publisher": 0.4, "place": 0.6, "class": 0.6, "copies": 0.6}
    | {"edition": 0, "series": 0, "price": 0, "department": 0.6},
    BOOK: {},
    MEMBER: {"category": 0.4, "department": 0.6, "intake": 0.6, "address": 0.6},
}
"""How far a column with this meaning speaks for the kind, where that is not fully."""
_OF_A_CATALOGUE = ("author", "given_name", "publisher", "isbn", "class", "call_number", "level")


class Doubt(NamedTuple):
    place: int
    meaning: str
    """What the column may hold. It was taken to, or it was not."""
    otherwise: str


class Guess(NamedTuple):
    kind: str
    """`LOANS` or `LEFT_OUT` if it lists neither titles nor members."""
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
        kind, other_kind = _choose_kind(scores, about)
    offered = MEANINGS.get(kind, MEANINGS[LEFT_OUT])
    if needed(kind) not in offered:
        return Guess(kind, [NOTE] * len(columns), [], other_kind, columns)
    meanings = _meanings(scores, kind)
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


def _meanings(scores: Sequence[Scores], kind: str) -> list[str]:
    in_parts = kind == MEMBER and any(each.gain("given_name") > 0 for each in scores)
    has_whole = any(
        each.total["name"] > SURE + 2 and each.gain("given_name") < 0 for each in scores
    )
    if in_parts and not has_whole:
        return assign(scores, [m for m in MEANINGS[kind] if m != "name"], "given_name")
    return assign(scores, MEANINGS[kind], needed(kind))


def _weigh_relations(scores: Sequence[Scores], rows: Rows) -> None:
    if (first := split_name([each.column for each in scores])) is not None:
        for place, meaning in enumerate(NAME_PARTS, first):
            scores[place].total[meaning] += SURE
    meanings = _meanings(scores, BOOK)
    relations, place_of = Relations(rows, meanings), {m: at for at, m in enumerate(meanings)}
    for place, each in enumerate(scores):
        may_be_class = each.gain("class") > -_CLOSE and place != place_of.get("call_number", place)
        if may_be_class and relations.starts(place, place_of["call_number"]):
            each.total["class"] += VAGUE
        # Where the barcodes are named, they say how many copies there are.
        if "barcode" in place_of and scores[place_of["barcode"]].is_named("barcode"):
            each.total["copies"] -= 0 if each.is_named("copies") else VAGUE
    count = place_of.get("copies")
    if count is not None and "title" in place_of and scores[count].gain("copies") > _CLOSE:
        _weigh_codes_against_counts(scores, relations, count)


def _weigh_codes_against_counts(scores: Sequence[Scores], relations: Relations, count: int) -> None:
    if relations.count_is_the_titles_total(count):
        scores[count].total[IGNORE] = scores[count].total["copies"] + SURE
        return
    for place, each in enumerate(scores):
        if each.gain("barcode") > -_CLOSE and relations.one_code_for_many(place, count) > 0.3:
            # Only a heading that says so outright keeps it a barcode, and then in doubt.
            each.total["barcode"] = each.total[NOTE] + (0.1 if each.is_named("barcode") else -SURE)


def _settle_the_rest(scores: Sequence[Scores], meanings: list[str], rows: Rows) -> None:
    relations = Relations(rows, list(meanings))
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


def _choose_kind(scores: Sequence[Scores], about: str) -> tuple[str, str]:
    totals = {kind: _kind_score(scores, kind, about) for kind in (BOOK, THESIS, MEMBER)}
    ranked = {kind: total for kind, total in totals.items() if total is not None}
    of_loans = sum(
        each.column.fullness if each.column.heading else 0
        for each in scores
        if words_from("sign loans", each.column.heading)
    )
    if of_loans > 0.8 and (BOOK in ranked or any(map(_numbers_books, scores))):
        ranked[LOANS] = 0.8 * max(ranked.values(), default=0) + 2 * _SIGN * of_loans - _SIGN
    if not ranked:
        return LEFT_OUT, ""
    best, *others = sorted(ranked, key=lambda kind: -ranked[kind])
    is_close = bool(others) and ranked[best] - ranked[others[0]] < _CLOSE_KINDS
    return best, others[0] if is_close else ""


def _numbers_books(scores: Scores) -> bool:
    heading = scores.column.heading
    is_a_number = scores.by_heading.get("barcode", 0) > 0 or words_from("own id", heading)
    return bool(is_a_number and words_from("sign book", heading))


def _kind_score(scores: Sequence[Scores], kind: str, about: str) -> float | None:
    """None if the table cannot be a list of this kind."""
    meanings = _meanings(scores, kind)
    if not has_needed(kind, meanings):
        return None
    main = scores[meanings.index(needed(kind) if needed(kind) in meanings else "given_name")]
    is_blank = not any(each.column.filled for each in scores)
    found = {m: each for m, each in zip(meanings, scores, strict=True) if each.column.filled}
    if not _is_believable(main, kind, found) and len(scores) > 1:
        return None
    total = sum(
        min(each.gain(meaning), _MOST_FOR_A_COLUMN) * _SUPPORT[kind].get(meaning, 1)
        for meaning, each in zip(meanings, scores, strict=True)
        if meaning != IGNORE and (each.column.filled or is_blank)
    )
    texts = [about, *(each.column.heading for each in scores if each.column.filled or is_blank)]
    signs = frozenset().union(*(words_from(f"sign {kind}", text) for text in texts))
    total += _SIGN * min(len(signs), 2) ** 0.5
    if kind == THESIS:
        return total + _looks_of_theses(main, found)
    if kind == MEMBER:
        titles = (each for each in scores if each.is_named("title"))
        return total - max((4 * max(each.gain("title") + 2, 0) for each in titles), default=0)
    return total


def _is_believable(main: Scores, kind: str, found: dict[str, Scores]) -> bool:
    """Some column is always the likeliest, even in a list of groceries."""
    cells = main.column.sample
    if kind == MEMBER:
        is_named = max(main.by_heading.get(name, 0) for name in ("name", "given_name")) > SURE - 1
        return is_named or share(cells, cell_shapes.like_person) > 0.6
    in_company = any(found[m].gain(m) > _CLOSE for m in _OF_A_CATALOGUE if m in found)
    in_company = in_company and not any(map(main.is_named, main.by_heading))
    likeness = share(cells, cell_shapes.like_title) * min(1, 3 * main.column.variety)
    is_hinted = main.by_heading.get("title", 0) > VAGUE - 1
    return main.is_named("title") or likeness > (
        0.7 if not in_company else 0.25 if is_hinted else 0.4
    )


def _looks_of_theses(titles: Scores, found: dict[str, Scores]) -> float:
    def of(meaning: str) -> Sequence[str]:
        return found[meaning].column.sample if meaning in found else ()

    count, likeness = (
        len(titles.column.sample),
        share(titles.column.sample, cell_shapes.like_thesis_title),
    )
    return (
        max(30 * (likeness - 0.4), -4) * count / (count + 3)
        + 20 * share(of("call_number"), cell_shapes.THESIS_NUMBER.match)
        + 20 * share(of("type"), lambda cell: look_up("type", cell) == "Thesis")
        - 8 * share(of("type"), lambda cell: look_up("type", cell) != "Thesis")
        - 1
    )


def _doubts(scores: Sequence[Scores], meanings: Sequence[str], kind: str) -> Iterator[Doubt]:
    offered, main = MEANINGS[kind], needed(kind)
    for place, (each, taken) in enumerate(zip(scores, meanings, strict=True)):
        if not each.column.filled or len(scores) == 1:
            continue
        if taken == main:
            claims = [claim_to_be_main(other, offered, main) for other in scores]
            is_close = sorted(claims)[-2] > claims[place] - _CLOSE
            if not each.is_named(main) and (is_close or each.gain(main) < _CLOSE):
                yield Doubt(place, main, NOTE)
            continue
        if any(each.is_named(m) for m, first in STANDS_IN.items() if first == taken):
            continue
        others = [*meanings[:place], *meanings[place + 1 :]]
        free = [m for m in offered if m not in (taken, main) and is_free(m, each, others)]
        rival = max(free, key=each.total.__getitem__)
        if each.total[taken] - each.total[rival] < _CLOSE:
            if taken in WORTH_ASKING:
                yield Doubt(place, taken, rival)
            elif rival in WORTH_ASKING and (
                each.is_named(rival) or cell_evidence(each.column, rival).gain > 1
            ):
                yield Doubt(place, rival, taken)
