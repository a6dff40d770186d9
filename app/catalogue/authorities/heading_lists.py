"""The lists of names and of subjects: every heading that a record uses, with its references."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import func, select

from app.catalogue.authorities.references import Reference, TermKind, references
from app.catalogue.derived import text_key
from app.common.text import words
from app.models.library import Library
from app.models.records import RecordRow, TermRow


@dataclass(frozen=True)
class Authority:
    heading: str
    records: int
    see_from: tuple[str, ...]
    see_also: tuple[str, ...]
    found_by: str
    """Its folded words and those of `see_from`, each after a space."""


def authorities(library: Library, kind: TermKind) -> list[Authority]:
    """In alphabetical order."""
    in_trash = select(RecordRow.id).where(RecordRow.trashed_at.is_not(None))
    counting = select(TermRow.key, func.max(TermRow.text), func.count()).group_by(TermRow.key)
    counting = counting.where(TermRow.kind == kind, TermRow.record_id.not_in(in_trash))
    linked: dict[str, list[Reference]] = defaultdict(list)
    with library.reading() as session:
        used = {key: (text, count) for key, text, count in session.execute(counting)}
        for reference in references(library, kind):
            heading = reference.target if reference.relation == "see" else reference.source
            linked[text_key(heading)].append(reference)
            used.setdefault(text_key(heading), (heading, 0))
    return [_authority(key, *used[key], linked.get(key, [])) for key in sorted(used)]


def _authority(key: str, heading: str, records: int, linked: list[Reference]) -> Authority:
    see_from = tuple(one.source for one in linked if one.relation == "see")
    see_also = tuple(one.target for one in linked if one.relation == "also")
    found_by = " ".join(["", key, *map(text_key, see_from)])
    return Authority(heading, records, see_from, see_also, found_by)


def matching(listed: Sequence[Authority], typed: str) -> Sequence[Authority]:
    """Each typed word begins a word of the heading, or of a see reference to it."""
    for word in words(typed):
        listed = [one for one in listed if f" {word}" in one.found_by]
    return listed


def records_under(library: Library, kind: TermKind, heading: str) -> list[int]:
    having = select(TermRow.record_id).where(TermRow.kind == kind, TermRow.key == text_key(heading))
    with library.reading() as session:
        return list(session.scalars(having.join(RecordRow).where(RecordRow.trashed_at.is_(None))))
