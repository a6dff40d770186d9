"""Noticing that a record being saved is probably in the library already."""

from sqlalchemy import select

from app.catalogue.derived import text_key
from app.catalogue.draft import Draft
from app.catalogue.record_rows import Listed, listed
from app.catalogue.word_lists import vocabulary
from app.common.text import words
from app.cutter.vocabulary import Vocabulary
from app.marc.summary import summarise
from app.marc.terms import terms_of
from app.models.library import Library
from app.models.quick_reads import quick_rows
from app.models.records import RecordRow, TermRow

_ALIKE_TITLES = 90
_ALIKE_AUTHORS = 80
_UNMISTAKABLE_TITLE_WORDS = 6
_MOST_CANDIDATES = 200
_MOST_SHOWN = 5


def likely_duplicates(library: Library, draft: Draft) -> list[Listed]:
    """Same ISBN; or nearly the same title by nearly the same author; or the same long title."""
    from rapidfuzz import fuzz

    summary = summarise(draft.record)
    title = text_key(summary.title)
    numbers = [text_key(term.text) for term in terms_of(draft.record) if term.kind == "isbn"]

    def is_by_author(name: str) -> bool:
        author, other = map(_NameReducer(vocabulary(library)), (summary.author, name))
        return author == other or fuzz.token_set_ratio(author, other) >= _ALIKE_AUTHORS

    with library.reading() as session:
        by_number = select(TermRow.record_id).where(
            TermRow.kind == "isbn", TermRow.key.in_(numbers)
        )
        same_number = set(session.scalars(by_number.limit(_MOST_CANDIDATES)) if numbers else ())
        rows = session.execute(
            select(RecordRow.id, RecordRow.title_key, RecordRow.author).where(
                RecordRow.id.in_(same_number | _candidates(library, title, summary.author)),
                RecordRow.id != (draft.record_id or 0),
                RecordRow.trashed_at.is_(None),
            )
        )
        scored = []
        for record_id, other_title, other_author in rows:
            likeness = fuzz.ratio(title, other_title)
            unmistakable = title == other_title and len(title.split()) >= _UNMISTAKABLE_TITLE_WORDS
            if (
                record_id in same_number
                or unmistakable
                or (likeness >= _ALIKE_TITLES and is_by_author(other_author))
            ):
                scored.append((-likeness, record_id))
        return list(
            listed(library, [record_id for _score, record_id in sorted(scored)[:_MOST_SHOWN]])
        )


def _candidates(library: Library, title: str, author: str) -> set[int]:
    """Titles that file beside this one and, in case it starts with a slip, the author's works."""
    titles, each_side = "SELECT id FROM records WHERE title_key", _MOST_CANDIDATES // 4
    works = "SELECT record_id FROM record_terms WHERE kind = 'name' AND key = ? LIMIT ?"
    with library.reading() as session:
        rows = [
            *quick_rows(session, f"{titles} >= ? ORDER BY title_key LIMIT ?", title, each_side),
            *quick_rows(session, f"{titles} < ? ORDER BY title_key DESC LIMIT ?", title, each_side),
            *quick_rows(session, works, text_key(author), _MOST_CANDIDATES),
        ]
    return {record_id for (record_id,) in rows}


class _NameReducer:
    """Drops titles and evens out spellings, so that `Dr Mohd Ali` compares as `Muhammad Ali`."""

    def __init__(self, lists: Vocabulary) -> None:
        self._dropped = {"".join(words(stop_word)) for stop_word in lists.stop_words}
        self._standard = {text_key(variant): text_key(usual) for variant, usual in lists.spellings}

    def __call__(self, name: str) -> str:
        kept = [word for word in words(name) if word not in self._dropped] or words(name)
        return " ".join(self._standard.get(word, word) for word in kept)
