"""Which copies need labels, and printing them. A copy stays in the queue until a job ends well."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sqlalchemy import ColumnElement, select, update

from app.catalogue.old_labels import HALF_LABELLED, numbers_on_old_labels
from app.catalogue.profile import profile
from app.catalogue.scans import identify
from app.catalogue.search.ranked_search import search
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.cutter.call_numbers import spine_lines
from app.models.base import condition, now
from app.models.copies import LIVE_COPY, CopyRow
from app.models.counts import UNLABELLED_COPY
from app.models.library import Library
from app.models.lists import CollectionRow
from app.models.log import log
from app.models.records import RecordRow
from app.models.settings import get_setting, put_setting
from app.printing.content import Kind, Label, LabelContent
from app.printing.job import Batch, Outcome, remaining, send

MOST_LISTED = 1000
_WAITING = condition(UNLABELLED_COPY)


class Which(StrEnum):
    NEEDED = "needed"  # both, less one that is printed already or that its own sticker stands for
    BOTH = "both"
    SPINE = "spine"
    BARCODE = "barcode"


@dataclass(frozen=True)
class Item:
    copy_id: int
    record_id: int
    keeps_sticker: bool
    content: LabelContent
    printed: tuple[str, ...] = ()
    """While it waits for its second label, the fingerprint of the first."""
    author: str = ""
    old_number: str = ""
    """While it waits, the number on the label that the new one replaces."""

    def labels(self, which: Which, *, cover: bool = False) -> list[Label]:
        kinds = []
        if which is not Which.BARCODE:
            kinds.append(Kind.COVER if cover else Kind.SPINE)
        if which is not Which.SPINE and not (which is Which.NEEDED and self.keeps_sticker):
            kinds.append(Kind.BARCODE)
        labels = [Label(kind, self.content) for kind in kinds]
        if which is not Which.NEEDED:
            return labels
        return [label for label in labels if _fingerprint(label) not in self.printed] or labels


def waiting(library: Library, type_id: int | None = None) -> list[Item]:
    """In the order of cataloguing, which is the order of the pile; those with no number last."""
    numberless = (CopyRow.call_number == "") & (RecordRow.call_number == "")
    return _items(library, _WAITING, *_of_type(type_id), order=[numberless, CopyRow.id])


def for_reprint(library: Library, typed: str, type_id: int | None = None) -> list[Item]:
    """The copy with that barcode, else those that match the words, else the last printed."""
    if not typed.strip():
        order = [CopyRow.labelled_at.desc(), CopyRow.id]
        return _items(library, ~_WAITING, *_of_type(type_id), order=order)
    if item := item_with_barcode(library, typed):
        return [item]
    ranks = {record: rank for rank, record in enumerate(search(library, typed)[:MOST_LISTED])}
    items = _items(library, RecordRow.id.in_(ranks), *_of_type(type_id))
    return sorted(items, key=lambda item: ranks[item.record_id])


def items_of_copies(library: Library, copy_ids: Sequence[int]) -> list[Item]:
    """In the order given, leaving out any that is in the trash."""
    found = {
        item.copy_id: item
        for start in range(0, len(copy_ids), MOST_LISTED)
        for item in _items(library, CopyRow.id.in_(copy_ids[start : start + MOST_LISTED]))
    }
    return [found[copy_id] for copy_id in copy_ids if copy_id in found]


def item_with_barcode(library: Library, barcode: str) -> Item | None:
    copy_id = identify(library, barcode).copy_id
    return next(iter(items_of_copies(library, [copy_id] if copy_id else [])), None)


def items_with_barcodes(library: Library, barcodes: Sequence[str]) -> list[Item]:
    with library.reading():
        found = [(barcode, item_with_barcode(library, barcode)) for barcode in barcodes]
    if unknown := [barcode for barcode, item in found if item is None]:
        message = _("No copy has the barcode {barcodes}, so nothing was printed.")
        raise RefusedError(message.format(barcodes=", ".join(unknown[:10])))
    return [item for _barcode, item in found if item]


def print_labels(
    library: Library,
    items: Sequence[Item],
    batches: Sequence[Batch],
    progress: Progress = no_progress,
    *,
    start: int = 0,
) -> Outcome:
    """Send the job from label `start` on; the user has said that those before it came out.

    No transaction is open while the printer works, so a slow one never holds up the library.
    """
    outcome = send(remaining(batches, start), progress)
    labels = [label for batch in batches for label in batch.labels]
    _record_printed(library, items, labels[:start] if outcome.problem else labels)
    return Outcome(start + outcome.sent, len(labels), outcome.problem)


def set_labelled(library: Library, copy_ids: Sequence[int], *, labelled: bool = True) -> None:
    """Take copies out of the queue without printing, or put them back."""
    change = update(CopyRow).values(labelled_at=now() if labelled else None)
    with library.writing() as session:
        for start in range(0, len(copy_ids), MOST_LISTED):
            session.execute(change.where(CopyRow.id.in_(copy_ids[start : start + MOST_LISTED])))
        log(session, "set_labelled", copies=list(copy_ids), labelled=labelled)


def _record_printed(library: Library, items: Sequence[Item], labels: Sequence[Label]) -> None:
    """The two labels may come in two jobs, from two rolls; the first is remembered till then."""
    if not labels:
        return
    printed = defaultdict[str, set[str]](set)
    for label in labels:
        printed[label.content.barcode].add(_fingerprint(label))
    with library.writing() as session:
        halves: dict[str, list[str]] = dict(get_setting(session, HALF_LABELLED, {}))
        finished = []
        for item in (item for item in items if item.content.barcode in printed):
            barcode = item.content.barcode
            done = printed[barcode].union(halves.pop(barcode, []))
            if done.issuperset(map(_fingerprint, item.labels(Which.NEEDED))):
                finished.append(item.copy_id)
            elif session.get_one(CopyRow, item.copy_id).labelled_at is None:
                halves[barcode] = sorted(done)
        put_setting(session, HALF_LABELLED, halves)
        log(session, "print_labels", barcodes=list(printed))
        if finished:
            set_labelled(library, finished)


def _fingerprint(label: Label) -> str:
    """A label printed before the call number changed does not count."""
    kind = Kind.BARCODE if label.kind is Kind.BARCODE else Kind.SPINE
    return f"{kind} {label.content.call_number} {label.content.volume}"


def _of_type(type_id: int | None) -> list[ColumnElement[bool]]:
    return [] if type_id is None else [RecordRow.material_type_id == type_id]


def _items(
    library: Library,
    *conditions: ColumnElement[bool],
    order: Sequence[Any] = (CopyRow.id,),
) -> list[Item]:
    query = (
        select(CopyRow, RecordRow.call_number, RecordRow.title, RecordRow.author)
        .add_columns(CollectionRow.shelf_order)
        .join_from(CopyRow, RecordRow)
        .join(CollectionRow)
        .where(LIVE_COPY, *conditions)
        .order_by(*order)
        .limit(MOST_LISTED)
    )
    items = []
    with library.reading() as session:
        name, halves = profile(library).name, get_setting(session, HALF_LABELLED, {})
        rows = session.execute(query).all()
        old = numbers_on_old_labels(session, {row[0].record_id for row in rows})
        for copy, shared_number, title, author, shelf_order in rows:
            number = copy.call_number or shared_number
            lines = tuple(spine_lines(number, shelf_order)) if number else ()
            content = LabelContent(
                lines, number, copy.barcode, title, name, copy.copy_number, copy.volume
            )
            printed = () if copy.labelled_at else tuple(halves.get(copy.barcode, ()))
            was = "" if copy.labelled_at or old.get(copy.id) == number else old.get(copy.id, "")
            ids = (copy.id, copy.record_id)
            items.append(Item(*ids, copy.keeps_sticker, content, printed, author, was))
    return items
