"""The shelf list: proposing a record's number, and checking it against its neighbours."""

from dataclasses import dataclass, replace
from functools import lru_cache

from sqlalchemy.orm import Session

from app.catalogue.collections import Collection, collection
from app.catalogue.derived import place_key
from app.catalogue.draft import Draft
from app.catalogue.numbering.marker import Marker
from app.common.errors import RefusedError
from app.common.i18n import _
from app.cutter import call_numbers
from app.cutter.fitting import SHARED, UNIQUE_POLICIES, Fit, Shelved, fit
from app.cutter.order import mark_key
from app.cutter.proposal import Proposal, Request
from app.cutter.schemes import propose
from app.cutter.vocabulary import Vocabulary
from app.marc.call_number import with_call_number
from app.models.library import Library
from app.models.quick_reads import quick_rows

NEIGHBOURS_EACH_SIDE = 3

_MARKED = "SELECT mark, filing_key, author, title FROM records WHERE mark != '' AND id != ?"
_IN_CLASS = f"{_MARKED} AND class_key = ?"
# The plus keeps SQLite off the index of classes, so that a crowded class is not read through.
_IN_RUN = f"{_MARKED} AND +class_key = ? AND shelf_key BETWEEN ? AND ?"
_BOOKS = "SELECT r.id, {}.call_number, author, title, r.trashed_at FROM records r"
_OTHERS = _BOOKS.format("r") + " WHERE id != ?"
_BEFORE = f"{_OTHERS} AND shelf_key >= ? AND shelf_key < ? ORDER BY shelf_key DESC LIMIT ?"
_AFTER = f"{_OTHERS} AND shelf_key > ? AND shelf_key < ? ORDER BY shelf_key LIMIT ?"
_HOLDER = f"{_OTHERS} AND shelf_key = ? LIMIT 1"
_HOLDER_BY_COPY = _BOOKS.format("c") + (
    " JOIN copies c ON c.record_id = r.id WHERE r.id != ? AND c.shelf_key = ? LIMIT 1"
)


@dataclass(frozen=True)
class Neighbour:
    record_id: int
    call_number: str
    author: str
    title: str
    trashed: bool
    """A record in the trash keeps its number: its label may still be on the shelf."""


@dataclass(frozen=True)
class Place:
    """Where a call number would stand."""

    call_number: str
    before: list[Neighbour]
    holder: Neighbour | None
    after: list[Neighbour]


@dataclass(frozen=True)
class NumberPlan:
    collection: Collection
    class_number: str
    proposal: Proposal
    fits: dict[str, Fit]
    """A free mark by each policy; where titles may share a number, only the table's mark."""
    holder: Neighbour | None
    """The book that already has the table's own mark, if that stands in the way."""

    @property
    def chosen(self) -> Fit:
        return self.fits[self.collection.policy]


class NumberTakenError(RefusedError):
    def __init__(self, holder: Neighbour) -> None:
        message = _("{number} already belongs to “{title}”. Choose another number.")
        super().__init__(
            message.format(number=holder.call_number, title=holder.title), field="mark"
        )
        self.holder = holder


def plan_number(library: Library, draft: Draft, class_number: str) -> NumberPlan:
    """Work out the record's mark in `class_number`. Nothing is saved or reserved."""
    with library.reading() as session:
        home, marker = collection(library, draft.collection_id), Marker(library)
        proposal = marker.propose(home, draft.record, draft.record_id, draft.filed_under)
        if home.policy == SHARED:
            return NumberPlan(
                home, class_number, proposal, {SHARED: fit(SHARED, proposal, [])}, None
            )
        lists = marker.lists
        shelf = shelved_in_class(session, home, lists, class_number, draft.record_id, proposal.mark)

        def holder_of(mark: str) -> Neighbour | None:
            number = call_numbers.join(class_number, mark, home.shelf_order)
            return find_holder(session, place_key(number, home.shelf_order), draft.record_id)

        def free_fit(policy: str) -> Fit:
            # A copy's own number, or one imported in another layout, is not in the class's list.
            known = list(shelf)
            while holder_of((found := fit(policy, proposal, known)).mark):
                known.append(Shelved(found.mark, proposal.filing_key))
            return found

        fits = {policy: free_fit(policy) for policy in UNIQUE_POLICIES}
        return NumberPlan(home, class_number, proposal, fits, holder_of(proposal.mark))


def with_free_number(library: Library, draft: Draft, class_number: str) -> Draft:
    """Give the draft the number that its collection's policy chooses. Save it in the same write."""
    mark = plan_number(library, draft, class_number).chosen.mark
    return replace(draft, record=with_call_number(draft.record, class_number, mark))


def place_of(library: Library, call_number: str, shelf_order: str, own_id: int | None) -> Place:
    key = place_key(call_number, shelf_order)
    run_start, run_end = key[0], chr(ord(key[0]) + 1)
    with library.reading() as session:
        before = _books(session, _BEFORE, own_id or 0, run_start, key, NEIGHBOURS_EACH_SIDE)
        after = _books(session, _AFTER, own_id or 0, key, run_end, NEIGHBOURS_EACH_SIDE)
        return Place(call_number, before[::-1], find_holder(session, key, own_id), after)


def refuse_if_taken(session: Session, policy: str, key: str, own_id: int | None) -> None:
    """`policy` is that of the collection which wants the number."""
    if key and policy != SHARED and (holder := find_holder(session, key, own_id)):
        raise NumberTakenError(holder)


def find_holder(session: Session, key: str, own_id: int | None) -> Neighbour | None:
    """Another record that has this shelf key, itself or on one of its copies."""
    values = (own_id or 0, key)
    found = _books(session, _HOLDER, *values) or _books(session, _HOLDER_BY_COPY, *values)
    return found[0] if found else None


def shelved_in_class(
    session: Session,
    home: Collection,
    lists: Vocabulary,
    class_number: str,
    own_id: int | None,
    near: str = "",
) -> list[Shelved]:
    """With a mark as `near`, books under other initials may be left out: `fit` ignores them."""
    key = place_key(class_number, home.shelf_order)
    if near and home.shelf_order != "lc":
        start = f"{key} {mark_key(near)[0]}"
        rows = quick_rows(session, _IN_RUN, own_id or 0, key, start, start + "\U0010ffff")
    else:
        rows = quick_rows(session, _IN_CLASS, own_id or 0, key)
    return [
        Shelved(mark, filing_key or _filing_key(home.scheme, lists, author, title))
        for mark, filing_key, author, title in rows
    ]


@lru_cache(maxsize=20_000)
def _filing_key(scheme: str, lists: Vocabulary, author: str, title: str) -> str:
    """For a record that came with its number, and so has no key from the day it was numbered."""
    try:
        return propose(scheme, Request(author, title, vocabulary=lists)).filing_key
    except RefusedError:
        return ""


def _books(session: Session, query: str, *values: str | int) -> list[Neighbour]:
    return [
        Neighbour(key, number, author, title, trashed_at is not None)
        for key, number, author, title, trashed_at in quick_rows(session, query, *values)
    ]
