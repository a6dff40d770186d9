"""Giving call numbers to many records at once, as after an import."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass, field
from datetime import date
from functools import cache, partial
from itertools import islice
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.books import book_class
from app.catalogue.collections import Collection, collections
from app.catalogue.derived import place_key
from app.catalogue.house_style.following import follow_shelf
from app.catalogue.lists import entries, named
from app.catalogue.numbering.marker import Marker
from app.catalogue.numbering.shelf_list import shelved_in_class
from app.catalogue.search.index_terms import indexable
from app.catalogue.theses import checked_year
from app.catalogue.word_lists import vocabulary
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.common.progress import Progress, no_progress
from app.cutter import call_numbers
from app.cutter.fitting import SHARED, Shelved, fit, lengthened_marks
from app.cutter.order import mark_key
from app.cutter.proposal import Proposal
from app.marc.book.classes import read_class
from app.marc.call_number import with_call_number
from app.marc.record import Record
from app.marc.summary import summarise
from app.marc.thesis import department_of, level_of
from app.models.backups.making import before_bulk_change
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.log import log
from app.models.records import UNNUMBERED, RecordRow

LACKS = {
    "author": N_("author"),
    "level": N_("level"),
    "department": N_("department"),
    "year": N_("year"),
    "class": N_("class number"),
    "latin": N_("a name or title in Latin letters"),
}
_PAGE = 500
_NEIGHBOURS = 50
_SAVE = """
    UPDATE records SET marc = ?, call_number = ?, mark = ?, class_key = ?, shelf_key = ?,
        mark_origin = ?, filing_key = ?, used_unlisted_letter = ? WHERE id = ?
"""


class Candidate(NamedTuple):
    record_id: int
    record: Record
    home: Collection
    class_number: str
    proposal: Proposal | None
    lacks: tuple[str, ...]
    """Keys of `LACKS`."""


@dataclass(frozen=True)
class Numbered:
    numbers: dict[int, str] = field(default_factory=dict)
    """By record."""
    lacking: dict[int, tuple[str, ...]] = field(default_factory=dict)


def lacks_line(lacks: Sequence[str]) -> str:
    return ", ".join(_(LACKS[lack]) for lack in lacks)


def candidates(library: Library, record_ids: Sequence[int], today: date) -> Iterator[Candidate]:
    """Those of the records that have no number, each with its class and mark or what it lacks."""
    judge = _Judge(library, today)
    columns = (RecordRow.id, RecordRow.marc, RecordRow.collection_id, RecordRow.material_type_id)
    for start in range(0, len(record_ids), _PAGE):
        page = record_ids[start : start + _PAGE]
        with library.reading() as session:
            # Asked apart, or SQLite reads every unnumbered record for each page.
            rows = session.execute(select(*columns, UNNUMBERED).where(RecordRow.id.in_(page))).all()
        for record_id, marc, collection_id, type_id, is_unnumbered in rows:
            if is_unnumbered:
                yield judge.candidate(record_id, Record.from_stored(marc), collection_id, type_id)


def number_records(
    library: Library, record_ids: Sequence[int], today: date, progress: Progress = no_progress
) -> Numbered:
    """Number those that can be, and queue their labels. A number already given never changes.

    They take their marks in alphabetical order, so none has to squeeze in between two others.
    """
    done = Numbered()
    before_bulk_change(library, len(record_ids))
    with library.writing() as session:
        follow_shelf(library)
        ready = []
        for count, candidate in enumerate(candidates(library, record_ids, today)):
            progress(count, 2 * len(record_ids))
            if candidate.proposal is None:
                done.lacking[candidate.record_id] = candidate.lacks
            else:
                ready.append((candidate.proposal, candidate))
        ready.sort(key=lambda pair: (pair[0].filing_key, pair[1].record_id))
        shelves, rows = Shelves(library, session), []
        for count, (proposal, candidate) in enumerate(ready, len(ready)):
            progress(count, 2 * len(ready))
            mark = shelves.take(candidate.home, candidate.class_number, proposal)
            rows.append(_row(candidate, proposal, mark))
            done.numbers[candidate.record_id] = rows[-1][1]
        if rows:
            _save(session, rows, done.numbers)
    return done


class _Judge:
    def __init__(self, library: Library, today: date) -> None:
        self._today, self._marker = today, Marker(library, many=True)
        self._homes = {home.id: home for home in collections(library)}
        self._types = {entry.id: entry for entry in entries(library, "type")}
        self._level = cache(partial(named, entries(library, "level")))
        self._department = cache(partial(named, entries(library, "department")))

    def candidate(self, record_id: int, record: Record, home_id: int, type_id: int) -> Candidate:
        home, summary = self._homes[home_id], summarise(record)
        if home.form == "thesis":
            class_number, lacks = self._thesis_class(record, type_id, summary.year)
            if not summary.heading and self._types[type_id].nature == "thesis":
                lacks.insert(0, "author")
        else:
            try:
                # `R 423` is stored as an LC class, and is also Dewey with a prefix.
                typed = read_class(record, home.shelf_order) or read_class(record)
                class_number, lacks = book_class(home, typed), []
            except RefusedError:
                class_number, lacks = "", ["class"]
        proposal = None
        if not lacks:
            try:
                proposal = self._marker.propose(home, record, record_id)
            except RefusedError:
                lacks = ["latin"]
        return Candidate(record_id, record, home, class_number, proposal, tuple(lacks))

    def _thesis_class(
        self, record: Record, type_id: int, year: int | None
    ) -> tuple[str, list[str]]:
        kind, level = self._types[type_id], self._level(level_of(record))
        department = self._department(department_of(record))
        lacks = ["level"] * (level is None and kind.nature == "thesis")
        lacks += ["department"] * (department is None)
        try:
            year = checked_year(str(year), self._today)
        except RefusedError:
            return "", [*lacks, "year"]
        if lacks or department is None:
            return "", lacks
        level_code = level.code if level else ""
        return call_numbers.thesis_class(kind.code, level_code, year, department.code), []


class Shelves:
    """The shelf list in memory. Fitting sees only a mark's neighbours, so its time is steady."""

    def __init__(self, library: Library, session: Session, leaving: Set[int] = frozenset()) -> None:
        """The records in `leaving` give up their numbers."""
        self._session, self._lists = session, vocabulary(library)
        self._taken: set[str] = set()
        self._given_up: set[tuple[str, str]] = set()
        held = select(RecordRow.id, RecordRow.shelf_key, RecordRow.class_key, RecordRow.mark)
        for record_id, key, class_key, mark in session.connection().execute(held):
            if record_id in leaving:
                self._given_up.add((class_key, mark))
            else:
                self._taken.add(key)
        self._taken.update(session.scalars(select(CopyRow.shelf_key).where(CopyRow.shelf_key > "")))
        self._classes: dict[str, list[tuple[str, str, str]]] = {}
        """Each book as (mark key, mark, filing key), in shelf order."""
        self._latest: dict[tuple[str, str], str] = defaultdict(str)
        """By class and initial: the key of the mark given last."""
        self._counting: dict[str, Iterator[str]] = {}
        """Where the counted marks of a common name have got to, by the first of them."""

    def take(self, home: Collection, class_number: str, proposal: Proposal) -> str:
        def place(mark: str) -> str:
            order = home.shelf_order
            return place_key(call_numbers.join(class_number, mark, order), order)

        if home.policy == SHARED:
            mark = proposal.mark
        elif home.policy == "table" or home.scheme == "letters":
            mark = self._lengthened(proposal, place)
        else:
            mark = self._in_order(home, class_number, proposal, place)
        self._taken.add(place(mark))
        return mark

    def _lengthened(self, proposal: Proposal, place: Callable[[str], str]) -> str:
        marks = lengthened_marks(proposal)
        for mark in islice(marks, len(proposal.longer_marks) + 2):
            if place(mark) not in self._taken:
                return mark
        marks = self._counting.setdefault(place(mark), marks)
        return next(mark for mark in marks if place(mark) not in self._taken)

    def _in_order(
        self, home: Collection, class_number: str, proposal: Proposal, place: Callable[[str], str]
    ) -> str:
        class_key = place_key(class_number, home.shelf_order)
        if class_key not in self._classes:
            shelf = shelved_in_class(self._session, home, self._lists, class_number, None)
            shelf = [book for book in shelf if (class_key, book.mark) not in self._given_up]
            keyed = ((mark_key(book.mark), book.mark, book.filing_key) for book in shelf)
            self._classes[class_key] = sorted(keyed)
        books = near = self._classes[class_key]
        run = (class_key, proposal.mark[0].lower())
        if len(books) > 2 * _NEIGHBOURS:
            # At the table's mark, or after the batch's previous book if that went further.
            middle = bisect_left(books, (max(mark_key(proposal.mark), self._latest[run]),))
            near = books[max(middle - _NEIGHBOURS, 0) : middle + _NEIGHBOURS]
        known = [Shelved(mark, filing_key) for _key, mark, filing_key in near]
        while place(mark := fit(home.policy, proposal, known).mark) in self._taken:
            known.append(Shelved(mark, proposal.filing_key))
        self._latest[run] = mark_key(mark)
        insort(books, (mark_key(mark), mark, proposal.filing_key))
        return mark


_Row = tuple[str, str, str, str, str, str, str, bool, int]


def _row(candidate: Candidate, proposal: Proposal, mark: str) -> _Row:
    class_number, order = candidate.class_number, candidate.home.shelf_order
    number = call_numbers.join(class_number, mark, order)
    return (
        with_call_number(candidate.record, class_number, mark).to_stored(),
        number,
        mark,
        place_key(class_number, order),
        place_key(number, order),
        "table" if mark == proposal.mark else "extended",
        proposal.filing_key,
        proposal.used_unlisted_letter,
        candidate.record_id,
    )


def _save(session: Session, rows: list[_Row], numbers: dict[int, str]) -> None:
    run = session.connection().exec_driver_sql
    run(_SAVE, sorted(rows, key=lambda row: row[-1]))
    found_by = [(f" {indexable(numbers[key])}", key) for key in sorted(numbers)]
    run("UPDATE record_search SET numbers = numbers || ? WHERE rowid = ?", found_by)
    queue = "UPDATE copies SET labelled_at = NULL WHERE record_id = ? AND call_number = ''"
    run(queue, [(key,) for key in numbers])
    session.expire_all()
    log(session, "number_records", count=len(rows))
