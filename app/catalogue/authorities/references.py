"""See and see-also references between names, or between subjects."""

from dataclasses import dataclass
from typing import Literal

from sqlalchemy import ColumnElement, Exists, delete, exists, select
from sqlalchemy.orm import Session

from app.catalogue.derived import text_key
from app.catalogue.search.index_terms import MOST_QUERY_WORDS, match_expression
from app.catalogue.word_lists import vocabulary
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line, fold, words
from app.marc.book.subjects import subject_parts
from app.marc.headings.rules import LONGEST_NAME
from app.marc.terms import SUBDIVISION
from app.models.authorities import ReferenceRow
from app.models.library import Library
from app.models.log import log
from app.models.quick_reads import quick_value
from app.models.records import RecordRow, TermRow

TermKind = Literal["name", "subject"]

_HAS_REFERENCE = "SELECT 1 FROM heading_references WHERE kind = ? AND source_key = ? LIMIT 1"
_MOST_FOLLOWED = 50
_SHORTEST_QUERY = 3
_LONGEST_PHRASE = 8


@dataclass(frozen=True)
class Reference:
    """`source`, see `target`: only the target is in use. With `also`, both may be."""

    kind: str
    relation: str
    source: str
    target: str


def checked_heading(kind: str, typed: str, field: str) -> str:
    text = clean_line(typed).strip(" ,;:/")
    if not words(text):
        raise RefusedError(_("Type the name or the subject."), field=field)
    if len(text) > LONGEST_NAME:
        message = _("A heading has at most {count} characters.")
        raise RefusedError(message.format(count=LONGEST_NAME), field=field)
    return SUBDIVISION.join(subject_parts(text)) if kind == "subject" else text


def references(library: Library, kind: TermKind | None = None) -> list[Reference]:
    """Those that lead to a record outside the trash, in alphabetical order."""
    query = select(ReferenceRow).where(_leads_to_a_record())
    with library.reading() as session:
        rows = session.scalars(query.order_by(ReferenceRow.source_key, ReferenceRow.target_key))
        return [_reference(row) for row in rows if kind in (None, row.kind)]


def references_of(library: Library, kind: TermKind, heading: str) -> list[Reference]:
    """To the heading and from it."""
    with library.reading() as session:
        rows = session.scalars(select(ReferenceRow).where(touching(kind, text_key(heading))))
        return [_reference(row) for row in rows]


def touching(kind: str, *keys: str) -> ColumnElement[bool]:
    either_end = ReferenceRow.source_key.in_(keys) | ReferenceRow.target_key.in_(keys)
    return (ReferenceRow.kind == kind) & either_end


def _leads_to_a_record() -> Exists:
    return exists().where(
        _under_target(ReferenceRow),
        TermRow.record_id == RecordRow.id,
        RecordRow.trashed_at.is_(None),
    )


def _under_target(reference: ReferenceRow | type[ReferenceRow]) -> ColumnElement[bool]:
    """The heading, and a subject's subdivisions. `!` is the character after the space."""
    key = reference.target_key
    begins = (TermRow.kind == reference.kind) & (TermRow.key >= key) & (TermRow.key < key + "!")
    return begins & ((TermRow.key == key) | TermRow.text.startswith(reference.target + SUBDIVISION))


def is_in_use(session: Session, kind: str, heading: str) -> bool:
    return bool(
        session.scalar(
            select(exists().where(TermRow.kind == kind, TermRow.key == text_key(heading)))
        )
    )


def add_reference(library: Library, reference: Reference) -> None:
    """A see-also reference is made in both directions."""
    kind, relation = reference.kind, reference.relation
    source = checked_heading(kind, reference.source, "reference")
    target = checked_heading(kind, reference.target, "reference")
    if text_key(source) == text_key(target):
        raise RefusedError(_("A heading cannot refer to itself."), field="reference")
    with library.writing() as session:
        if relation == "see" and is_in_use(session, kind, source):
            message = _(
                "Some records are under “{heading}”. Merge the two headings, or make this a "
                "“see also” reference."
            )
            raise RefusedError(message.format(heading=source), field="reference")
        for unused in [target] if relation == "see" else [source, target]:
            if (used := preferred(library, kind, unused)) != unused:
                message = _("“{form}” is not used here: it leads to “{heading}”.")
                raise RefusedError(message.format(form=unused, heading=used), field="reference")
        put_reference(session, Reference(kind, relation, source, target))
        if relation == "also":
            put_reference(session, Reference(kind, relation, target, source))
        log(session, "add_reference", **vars(reference))


def put_reference(session: Session, reference: Reference, *, by_rule: bool = False) -> None:
    keys = {"source_key": text_key(reference.source), "target_key": text_key(reference.target)}
    if keys["source_key"] != keys["target_key"]:
        session.merge(ReferenceRow(**vars(reference), **keys, by_rule=by_rule))
        session.flush()


def remove_reference(library: Library, reference: Reference) -> None:
    keys = [text_key(reference.source), text_key(reference.target)]
    between = ReferenceRow.source_key.in_(keys) & ReferenceRow.target_key.in_(keys)
    with library.writing() as session:
        same = (ReferenceRow.kind == reference.kind) & (ReferenceRow.relation == reference.relation)
        session.execute(delete(ReferenceRow).where(same, between))
        log(session, "remove_reference", **vars(reference))


def seen_under(session: Session, kind: str, form: str) -> list[ReferenceRow]:
    """The see references from `form`. A comma counts: `Said, Ali` is not `Said Ali`."""
    # An import asks about every name, and nearly none has a reference.
    if not quick_value(session, _HAS_REFERENCE, kind, text_key(form)):
        return []
    rows = session.scalars(
        select(ReferenceRow).where(
            ReferenceRow.kind == kind,
            ReferenceRow.source_key == text_key(form),
            ReferenceRow.relation == "see",
        )
    )
    return [row for row in rows if is_same_form(row.source, form)]


def is_same_form(one: str, other: str) -> bool:
    return [words(part) for part in fold(one).split(",")] == [
        words(part) for part in fold(other).split(",")
    ]


def preferred(library: Library, kind: str, form: str) -> str:
    """The heading that the user's own see reference leads to; or else `form` itself."""
    parts = subject_parts(form) if kind == "subject" else [form]
    with library.reading() as session:
        for length in range(len(parts), 0, -1):
            start = SUBDIVISION.join(parts[:length])
            own = [row.target for row in seen_under(session, kind, start) if not row.by_rule]
            if len(own) == 1:
                return SUBDIVISION.join([*own, *parts[length:]])
    return form


def referred_records(library: Library, typed: str) -> list[int]:
    """Records that a search reaches through a see reference, those in the trash included."""
    asked = words(typed)[:MOST_QUERY_WORDS]
    if len("".join(asked)) < _SHORTEST_QUERY:
        return []
    see = select(ReferenceRow).where(ReferenceRow.relation == "see").limit(_MOST_FOLLOWED)
    has_every_word = [(" " + ReferenceRow.source_key).contains(f" {word}") for word in asked]
    rest_without = {
        " ".join(asked[start:end]): " ".join(asked[:start] + asked[end:])
        for start in range(len(asked))
        for end in range(start + 1, min(len(asked), start + _LONGEST_PHRASE) + 1)
    }
    is_part = ReferenceRow.kind.in_(("name", "subject")) & ReferenceRow.source_key.in_(rest_without)
    found: list[int] = []
    with library.reading() as session:
        for row in session.scalars(see.where(*has_every_word)).all():
            found += _records_under(session, row)
        # The form may be only a part of the search, beside a word of the title.
        for row in session.scalars(see.where(is_part)).all():
            if rest := match_expression(rest_without[row.source_key], vocabulary(library)):
                query = "SELECT rowid FROM record_search WHERE record_search MATCH ?"
                matching = set(session.connection().exec_driver_sql(query, (rest,)).scalars())
                found += [one for one in _records_under(session, row) if one in matching]
    return list(dict.fromkeys(found))


def _records_under(session: Session, row: ReferenceRow) -> list[int]:
    return list(session.scalars(select(TermRow.record_id).where(_under_target(row))))


def _reference(row: ReferenceRow) -> Reference:
    return Reference(row.kind, row.relation, row.source, row.target)
