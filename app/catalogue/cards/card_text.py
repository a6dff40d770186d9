"""Gathering what cards and lists say of each record."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice
from typing import NamedTuple

from sqlalchemy import select

from app.catalogue.collections import collections
from app.catalogue.profile import profile
from app.catalogue.record_rows import record_ids
from app.catalogue.serials.issue_grid import holdings_of
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.money import show_money
from app.common.progress import Progress
from app.cutter.call_numbers import spine_lines
from app.marc.isbd.filing_order import Reference, Work
from app.marc.isbd.notes import host_of, linked_title
from app.marc.isbd.paragraphs import describe
from app.marc.record import Record
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.records import RecordRow
from app.printing.volumes import volume_name

MOST_RECORDS = 10_000
_PAGE = 200


class HeldCopy(NamedTuple):
    barcode: str
    designation: str
    """Its volume and copy number."""
    call_number: str
    """Its own, or else the record's."""


class Gathered(NamedTuple):
    record_id: int
    collection: str
    work: Work
    copies: Sequence[HeldCopy]
    title_changes: Sequence[Reference]


def gather(
    library: Library, ids: Sequence[int], today: date, progress: Progress, *, long_notes: bool
) -> list[Gathered]:
    """In shelf order, without what is in the trash."""
    if len(ids) > MOST_RECORDS:
        message = _(
            "That is {count} records, and {most} can be printed at a time. "
            "Search for a part of the catalogue, or select some records, and print those."
        )
        raise RefusedError(message.format(count=len(ids), most=MOST_RECORDS))
    wanted, found = set(ids), list[Gathered]()
    in_order = (record_id for record_id in record_ids(library) if record_id in wanted)
    while page := list(islice(in_order, _PAGE)):
        progress(len(found), len(wanted))
        found += _page(library, page, today, long_notes)
    return found


def _page(library: Library, ids: list[int], today: date, long_notes: bool) -> Iterator[Gathered]:
    homes, currency = {home.id: home for home in collections(library)}, profile(library).currency
    held = holdings_of(library, ids, today)
    copies: dict[int, list[CopyRow]] = defaultdict(list)
    live = select(CopyRow).where(CopyRow.record_id.in_(ids), CopyRow.trashed_at.is_(None))
    with library.reading() as session:
        for copy in session.scalars(live.order_by(CopyRow.id)):
            copies[copy.record_id].append(copy)
        rows = {
            row.id: row for row in session.scalars(select(RecordRow).where(RecordRow.id.in_(ids)))
        }
    for row in (rows[record_id] for record_id in ids if record_id in rows):
        record, home, own = Record.from_stored(row.marc), homes[row.collection_id], copies[row.id]
        number = row.call_number or next((copy.call_number for copy in own), "")
        work = Work(
            description=describe(record, long_notes=long_notes),
            call_number=number,
            number_parts=spine_lines(number, home.shelf_order),
            holdings=held.get(row.id, ()),
            copies=[_copy_line(copy, currency) for copy in own],
            is_shelved=bool(number or own or not host_of(record)),
        )
        slips = [
            HeldCopy(c.barcode, _designation(c), c.call_number or row.call_number) for c in own
        ]
        yield Gathered(row.id, home.name, work, slips, _title_changes(record, work))


def _designation(copy: CopyRow) -> str:
    number = _("c. {number}").format(number=copy.copy_number)
    return f"{volume_name(copy.volume)} {number}".strip()


def _copy_line(copy: CopyRow, currency: str) -> str:
    facts = [
        _designation(copy),
        copy.call_number,
        copy.location,
        copy.source,
        show_money(copy.price, currency) if copy.price else "",
        show_date(copy.received_on) if copy.received_on else "",
    ]
    return f"{copy.barcode}: {'; '.join(filter(None, facts))}"


def _title_changes(record: Record, work: Work) -> list[Reference]:
    """From a serial's earlier and later titles to this one."""
    titles = (linked_title(field) for field in record.all("780", "785"))
    here = ". ".join(filter(None, [work.description.heading.rstrip("."), work.description.title]))
    return [Reference("title", title, True, (here,)) for title in titles if title and title != here]
