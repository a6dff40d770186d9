"""New call numbers for records that have one already: see them first, then give them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.collections import Collection
from app.catalogue.derived import Deriver, number_of, place_key, reindex
from app.catalogue.draft import Draft
from app.catalogue.house_style.following import as_shelved, follow_shelf
from app.catalogue.numbering.bulk_numbers import Shelves
from app.catalogue.numbering.marker import Marker
from app.catalogue.old_labels import HALF_LABELLED, outdate_labels
from app.catalogue.records import stamped
from app.catalogue.theses import thesis_class
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.common.progress import Progress, no_progress
from app.cutter import call_numbers
from app.cutter.fitting import SHARED
from app.cutter.mark_reading import Digits, is_near, read_mark
from app.cutter.proposal import Proposal
from app.marc.call_number import with_call_number
from app.marc.record import Record
from app.models.backups.making import before_bulk_change
from app.models.base import now
from app.models.change_recorder import recorded
from app.models.copies import LIVE_COPY, CopyRow, code_key
from app.models.library import Library
from app.models.log import log
from app.models.records import RecordRow, VersionRow
from app.models.settings import get_setting

_PAGE = 500


class Change(NamedTuple):
    record_id: int
    title: str
    author: str
    old: str
    new: str
    labels: int
    """How many of its copies have a label with the old number."""
    class_number: str
    mark: str
    proposal: Proposal


@dataclass(frozen=True)
class Renumbering:
    record_ids: Sequence[int]
    with_labelled: bool
    changes: list[Change]
    labelled: int
    """Titles that would change, and are left alone because they have labels."""
    unchanged: int
    """Their numbers are right already, or no scheme can read their names."""

    @property
    def labels(self) -> int:
        return sum(change.labels for change in self.changes)

    def lines(self) -> list[str]:
        """What it comes to, in words."""
        count = len(self.changes)
        changing = ngettext(
            "{count} title gets a new number.", "{count} titles get new numbers.", count
        )
        lines = [changing.format(count=count) if count else _("No number would change.")]
        if count := self.labels:
            text = ngettext(
                "{count} label must be replaced.", "{count} labels must be replaced.", count
            )
            lines.append(text.format(count=count))
        if count := self.labelled:
            text = ngettext(
                "{count} title keeps its number because it has a label.",
                "{count} titles keep their numbers because they have labels.",
                count,
            )
            lines.append(text.format(count=count))
        return lines


class _Wanted(NamedTuple):
    """A record, and what the shelf list would start from if it were new."""

    record_id: int
    title: str
    author: str
    old: str
    old_key: str
    labels: int
    home: Collection
    class_number: str
    proposal: Proposal
    is_right: bool
    is_labelled: bool


def records_in(library: Library, collection_id: int) -> list[int]:
    query = select(RecordRow.id).filter_by(collection_id=collection_id, trashed_at=None)
    with library.reading() as session:
        return list(session.scalars(query))


def record_with(library: Library, barcode: str) -> int:
    query = select(CopyRow.record_id).filter_by(barcode_key=code_key(barcode), trashed_at=None)
    with library.reading() as session:
        if (record_id := session.scalar(query)) is None:
            raise RefusedError(_("No copy has the barcode {code}.").format(code=barcode))
    return record_id


def plan_renumbering(
    library: Library,
    record_ids: Sequence[int],
    today: date,
    progress: Progress = no_progress,
    *,
    with_labelled: bool = False,
) -> Renumbering:
    """The numbers that the records would get if they were catalogued today. Nothing is saved.

    A book keeps its class, and a number that is right stays. Records without one are passed over.
    """
    record_ids = sorted(set(record_ids))
    with library.reading() as session:
        wanted = list(_Reader(library, session, today).read(record_ids, progress))
        wrong = _not_right(session, wanted, with_labelled)
        moving = [one for one in wrong if with_labelled or not one.is_labelled]
        moving.sort(key=lambda one: (one.proposal.filing_key, one.record_id))
        shelves = Shelves(library, session, leaving={one.record_id for one in moving})
        changes = []
        for done, one in enumerate(moving):
            progress(done, len(moving))
            mark = shelves.take(one.home, one.class_number, one.proposal)
            new = call_numbers.join(one.class_number, mark, one.home.shelf_order)
            if new != one.old:
                about = (one.record_id, one.title, one.author, one.old, new, one.labels)
                order = place_key(new, one.home.shelf_order)
                changes.append((order, Change(*about, one.class_number, mark, one.proposal)))
    in_order = [change for _order, change in sorted(changes, key=lambda pair: pair[0])]
    labelled = len(wrong) - len(moving)
    unchanged = len(record_ids) - len(in_order) - labelled
    return Renumbering(record_ids, with_labelled, in_order, labelled, unchanged)


def renumber(
    library: Library, plan: Renumbering, today: date, progress: Progress = no_progress
) -> int:
    """Give exactly the numbers of the plan, and queue their labels. Returns the id to undo."""
    if not plan.changes:
        raise RefusedError(_("No number would change."))
    before_bulk_change(library, len(plan.changes))
    follow_shelf(library)
    with recorded(library, "renumber") as operation, library.writing() as session:
        again = plan_renumbering(
            library, plan.record_ids, today, progress, with_labelled=plan.with_labelled
        )
        if again.changes != plan.changes:
            raise RefusedError(_("The catalogue has changed since the preview. Look at it again."))
        deriver = Deriver(library)
        for done, change in enumerate(plan.changes):
            progress(done, len(plan.changes))
            _store(session, deriver, change)
        operation.subject = {"count": len(plan.changes)}
    return operation.id


def _store(session: Session, deriver: Deriver, change: Change) -> None:
    """Not through `save_record`, which would refuse a number that a later change sets free."""
    row = session.get_one(RecordRow, change.record_id)
    session.add(VersionRow(record_id=row.id, saved_at=row.updated_at, marc=row.marc))
    record = with_call_number(Record.from_stored(row.marc), change.class_number, change.mark)
    columns = deriver.columns(Draft(record, row.collection_id, row.material_type_id))
    for name, value in columns._asdict().items():
        setattr(row, name, value)
    row.marc, row.updated_at = stamped(record, is_new=False).to_stored(), now()
    row.mark_origin = "table" if change.mark == change.proposal.mark else "extended"
    row.filing_key = change.proposal.filing_key
    row.used_unlisted_letter = change.proposal.used_unlisted_letter
    outdate_labels(session, row.id, change.old)
    log(session, "edit_record", row.id, call_number=row.call_number)
    reindex(session, row.id)


def _not_right(session: Session, wanted: list[_Wanted], with_labelled: bool) -> list[_Wanted]:
    """Of titles that share a number against their policy, one keeps it: a labelled one, if any."""
    holders = Counter(session.scalars(select(RecordRow.shelf_key).filter_by(trashed_at=None)))
    wrong = []
    for one in sorted(wanted, key=lambda one: (one.is_right, one.is_labelled, -one.record_id)):
        if not one.is_right or (one.home.policy != SHARED and holders[one.old_key] > 1):
            holders[one.old_key] -= with_labelled or not one.is_labelled
            wrong.append(one)
    return wrong


class _Reader:
    def __init__(self, library: Library, session: Session, today: date) -> None:
        self._library, self._session, self._today = library, session, today
        self._homes = {home.id: home for home in as_shelved(library)}
        self._marker = Marker(library, many=True)
        self._half_labelled = get_setting(session, HALF_LABELLED, {})

    def read(self, record_ids: Sequence[int], progress: Progress) -> Iterator[_Wanted]:
        for start in range(0, len(record_ids), _PAGE):
            progress(start, len(record_ids))
            page = record_ids[start : start + _PAGE]
            copies, printed = self._count_copies(page)
            for row in self._session.scalars(select(RecordRow).where(RecordRow.id.in_(page))).all():
                if row.call_number and row.trashed_at is None:
                    # A number that came with the record is taken to be on the book.
                    labels = (printed if row.mark_origin else copies)[row.id]
                    if wanted := self._wanted(row, labels):
                        yield wanted

    def _count_copies(self, record_ids: Sequence[int]) -> tuple[Counter[int], Counter[int]]:
        """By record: the copies that carry its number, and those whose label has been printed."""
        query = select(CopyRow.record_id, CopyRow.barcode, CopyRow.labelled_at).join(RecordRow)
        query = query.where(CopyRow.record_id.in_(record_ids), LIVE_COPY, CopyRow.call_number == "")
        rows = self._session.execute(query).all()
        printed = (key for key, barcode, day in rows if day or barcode in self._half_labelled)
        return Counter(row[0] for row in rows), Counter(printed)

    def _wanted(self, row: RecordRow, labels: int) -> _Wanted | None:
        """None for a record without a class, or with a name that no scheme can read."""
        home, record = self._homes[row.collection_id], Record.from_stored(row.marc)
        class_number = number_of(record, home.shelf_order).class_number
        if home.form == "thesis":
            with suppress(RefusedError):
                draft = Draft(record, home.id, row.material_type_id)
                class_number = thesis_class(self._library, draft, self._today)
        if not class_number:
            return None
        try:
            proposal = self._marker.propose(home, record, row.id)
        except RefusedError:
            return None
        is_right = row.class_key == place_key(class_number, home.shelf_order) and self._is_its_own(
            row, home, proposal.mark
        )
        about = (row.id, row.title, row.author, row.call_number, row.shelf_key, labels)
        is_labelled = bool(labels) or not row.mark_origin
        return _Wanted(*about, home, class_number, proposal, is_right, is_labelled)

    def _is_its_own(self, row: RecordRow, home: Collection, table_mark: str) -> bool:
        """The table's mark, one that was fitted to the shelf, or such as an issue's date."""
        if row.mark == table_mark:
            return True
        found = read_mark(row.mark)
        was_fitted = row.mark_origin == "extended" and isinstance(found, Digits)
        is_like = row.mark.startswith(table_mark) or (was_fitted and is_near(row.mark, table_mark))
        about = (row.author, row.title, row.mark, row.mark_origin, row.filing_key)
        return (is_like or found is None) and self._marker.misfit(home, *about) is None
