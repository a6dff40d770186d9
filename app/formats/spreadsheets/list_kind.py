"""What a table is a list of: the kind under which its columns score best."""

from collections.abc import Sequence

from app.formats.spreadsheets import cell_shapes
from app.formats.spreadsheets.cell_words import look_up
from app.formats.spreadsheets.column_evidence import share
from app.formats.spreadsheets.column_meanings import BOOK, IGNORE, LEFT_OUT, LOANS, MEMBER, THESIS
from app.formats.spreadsheets.column_scores import CLOSE, Scores, meanings_as
from app.formats.spreadsheets.heading_names import SURE, VAGUE, words_from

VISITS = "visits"
_CLOSE_KINDS = 1.5
_MOST_FOR_A_COLUMN = 5
_SIGN = 3.5
"""What a telling word is worth, such as `NIM` for theses."""
_NEARLY_FULL = 0.85
_SUPPORT: dict[str, dict[str, float]] = {
    THESIS: {"isbn": -0.5, "publisher": 0.4, "place": 0.6, "class": 0.6, "copies": 0.6}
    | {"edition": 0, "series": 0, "price": 0, "department": 0.6},
    BOOK: {},
    MEMBER: {"category": 0.4, "department": 0.6, "intake": 0.6, "address": 0.6},
}
"""How far a column with this meaning speaks for the kind, where that is not fully."""
_OF_A_CATALOGUE = ("author", "given_name", "publisher", "isbn", "class", "call_number", "level")
_OF_A_REGISTER = ("card", "email", "phone", "department", "address")
_AGAINST_MEMBERS = {
    "title": 25,
    "publisher": 8,
    "isbn": 8,
    "call_number": 8,
    "author": 5,
    "pages": 5,
}

Found = dict[str, Scores]
"""By meaning."""


def choose_kind(scores: Sequence[Scores], about: str) -> tuple[str, str]:
    """With another kind, if that scored nearly as well."""
    filled = [each for each in scores if each.column.filled] or scores
    totals = {kind: _kind_score(filled, kind, about) for kind in (BOOK, THESIS, MEMBER)}
    ranked = {kind: total for kind, total in totals.items() if total is not None}
    if (of_loans := _loans_score(filled, ranked)) is not None:
        ranked[LOANS] = of_loans
    if not ranked:
        return LEFT_OUT, ""
    best, *others = sorted(ranked, key=lambda kind: -ranked[kind])
    if best == MEMBER and _has_dates(filled) and _people_recur(filled):
        return VISITS, ""
    is_close = bool(others) and ranked[best] - ranked[others[0]] < _CLOSE_KINDS
    return best, others[0] if is_close else ""


def _kind_score(scores: Sequence[Scores], kind: str, about: str) -> float | None:
    """None if the table cannot be a list of this kind."""
    pairs = list(zip(meanings_as(scores, kind), scores, strict=True))
    found = dict(reversed(pairs))
    main = (found.get("name") or found.get("given_name")) if kind == MEMBER else found.get("title")
    is_believable = _may_be_names if kind == MEMBER else _may_be_titles
    if main is None or not (
        is_believable(main, found)
        or (len(scores) - (IGNORE in found) == 1 and not main.by_heading.get("abstract"))
    ):
        return None
    total = sum(
        min(each.gain(meaning), _MOST_FOR_A_COLUMN) * _SUPPORT[kind].get(meaning, 1)
        for meaning, each in pairs
        if meaning != IGNORE
    )
    texts = [about, *(each.column.heading for each in scores)]
    signs = frozenset[str]().union(*(words_from(f"sign {kind}", text) for text in texts))
    total += _SIGN * (bool(signs) + 0.4 * (len(signs) > 1))
    if kind == THESIS:
        return total + _looks_of_theses(main, found)
    if kind == MEMBER:
        return total - sum(
            points
            for meaning, points in _AGAINST_MEMBERS.items()
            if any(
                each.is_named(meaning) and each.gain(meaning) > -1 and each is not main
                for each in scores
            )
        )
    return total


def _in_company(found: Found, meanings: Sequence[str]) -> bool:
    return any(found[meaning].gain(meaning) > CLOSE for meaning in meanings if meaning in found)


def _may_be_titles(main: Scores, found: Found) -> bool:
    """Some column is always the likeliest, even in a list of groceries."""
    column, is_hinted = main.column, main.by_heading.get("title", 0) > VAGUE - 1
    likeness = share(column.sample, cell_shapes.like_title) * min(1, 3 * column.variety)
    if main.is_named("title") or likeness > 0.7:
        return True
    least = (
        0.25
        if is_hinted or not column.heading
        else 1
        if any(map(main.is_named, main.by_heading))
        else 0.4
    )
    return likeness > least and _in_company(found, _OF_A_CATALOGUE)


def _may_be_names(main: Scores, found: Found) -> bool:
    if max(main.by_heading.get(meaning, 0) for meaning in ("name", "given_name")) > SURE - 1:
        return True
    is_plain = not main.column.heading and len(found) < 3
    are_people = share(main.column.sample, cell_shapes.like_person) > 0.6
    return are_people and (is_plain or _in_company(found, _OF_A_REGISTER))


def _looks_of_theses(titles: Scores, found: Found) -> float:
    def of(meaning: str) -> Sequence[str]:
        return found[meaning].column.sample if meaning in found else ()

    count = len(titles.column.sample)
    likeness = share(titles.column.sample, cell_shapes.like_thesis_title)
    return (
        max(30 * (likeness - 0.4), -4) * count / (count + 3)
        + 20 * share(of("call_number"), cell_shapes.THESIS_NUMBER.match)
        + 20 * share(of("type"), lambda cell: look_up("type", cell) == "Thesis")
        - 8 * share(of("type"), lambda cell: look_up("type", cell) != "Thesis")
        - 1
    )


def _loans_score(scores: Sequence[Scores], ranked: dict[str, float]) -> float | None:
    """Every row of a list of loans has its borrower. A list of books may only say which are out."""
    if BOOK not in ranked and not any(map(_numbers_books, scores)):
        return None
    full = [each for each in scores if each.column.fullness > _NEARLY_FULL]
    signs = 2.0 * sum(_tells_of_loans(each) for each in full)
    if _names_readers(full) and ranked.get(BOOK, 0) >= ranked.get(THESIS, 0):
        signs += 0.7 + _has_dates(scores) + _people_recur(full)
        signs += any(words_from("sign loans", each.column.heading) for each in scores)
    return 0.8 * max(ranked.values(), default=0) + _SIGN * (1.5 * signs - 1) if signs > 1 else None


def _tells_of_loans(scores: Scores) -> bool:
    """By its heading, or because every book in it is out, back or waited for."""
    cells = scores.column.sample
    states = share(cells, lambda cell: cell_shapes.is_listed("loan", cell))
    is_of_states = states > _NEARLY_FULL and len(set(cells)) > 1
    return is_of_states or bool(words_from("sign loans", scores.column.heading))


def _numbers_books(scores: Scores) -> bool:
    heading = scores.column.heading
    is_a_number = scores.by_heading.get("barcode", 0) > 0 or words_from("own id", heading)
    return bool(is_a_number and words_from("sign book", heading))


def _names_readers(scores: Sequence[Scores]) -> bool:
    """A plain `Nama` is no author's if it comes with a class, a member number or an author."""
    others = [each for each in scores if not each.is_named("name")]
    return (
        len(others) < len(scores)
        and any(each.is_named("title") for each in others)
        and any(each.is_named(m) for each in others for m in ("department", "card", "author"))
    )


def _has_dates(scores: Sequence[Scores]) -> bool:
    """Of the row itself: a date of birth or of expiry has a name of its own."""
    return any(each.gain("received") > 0 and not each.is_named("received") for each in scores)


def _people_recur(scores: Sequence[Scores]) -> bool:
    return any(each.is_named("name") and 0 < each.column.variety < 0.75 for each in scores)
