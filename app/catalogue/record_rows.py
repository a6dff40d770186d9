"""Records as rows of a list. A list is its ids; the rows are fetched a page at a time."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import filterfalse
from typing import Literal

from sqlalchemy import case, select
from sqlalchemy.orm import Session

from app.catalogue.copies import STATUS_NAMES
from app.catalogue.default_names import shown_name
from app.common.i18n import _
from app.marc.isbd.notes import host_of
from app.marc.record import Record
from app.models.copies import CopyRow, CopyStatus
from app.models.library import Library
from app.models.lists import MaterialTypeRow
from app.models.quick_reads import quick_value
from app.models.records import IS_ARTICLE, RecordRow
from app.models.serials import serials_of_articles

Order = Literal["newest", "shelf"]
_PAGE = 500


@dataclass(frozen=True)
class Listed:
    id: int
    title: str
    author: str
    year: int | None
    call_number: str
    material_type: str
    barcodes: list[str]
    statuses: list[str]
    host: str = ""
    """For an indexed article, the issue that it is in."""
    host_number: str = ""

    @property
    def shelved_at(self) -> str:
        """An article stands where its serial does."""
        return self.call_number or self.host_number

    @property
    def on_shelf(self) -> int:
        return self.statuses.count(CopyStatus.AVAILABLE)

    @property
    def availability(self) -> str:
        if not self.statuses:
            return _("In {host}").format(host=self.host) if self.host else _("No copies")
        if 0 < self.on_shelf < len(self.statuses):
            some = _("{count} of {total} on the shelf")
            return some.format(count=self.on_shelf, total=len(self.statuses))
        return ", ".join(_(STATUS_NAMES[status]) for status in dict.fromkeys(self.statuses))


def record_ids(library: Library, order: Order = "shelf", *, trashed: bool = False) -> list[int]:
    """In shelf order, records that have no number yet come last."""
    with library.reading() as session:
        in_trash = _ids(session, "trashed_at IS NOT NULL")
        if trashed and order == "newest":
            return sorted(in_trash, reverse=True)
        # Each of these reads an index alone, never the records themselves.
        ids = _ids(session, "shelf_key > '' ORDER BY shelf_key") + _ids(session, "shelf_key = ''")
    if in_trash or trashed:
        is_in_trash = set(in_trash).__contains__
        ids = list(filter(is_in_trash, ids) if trashed else filterfalse(is_in_trash, ids))
    return sorted(ids, reverse=True) if order == "newest" else ids


def _ids(session: Session, condition: str) -> list[int]:
    """As one text, because 100,000 rows take several times as long to hand over."""
    query = f"SELECT json_group_array(id) FROM (SELECT id FROM records WHERE {condition})"
    return list(json.loads(quick_value(session, query)))


def listed(library: Library, ids: Sequence[int]) -> Iterator[Listed]:
    """In the order of `ids`, leaving out any that no longer exists."""
    for start in range(0, len(ids), _PAGE):
        yield from _page(library, ids[start : start + _PAGE])


def _page(library: Library, ids: Sequence[int]) -> list[Listed]:
    barcodes, statuses = defaultdict[int, list[str]](list), defaultdict[int, list[str]](list)
    copies = select(CopyRow.record_id, CopyRow.barcode, CopyRow.status).order_by(CopyRow.id)
    records = select(
        RecordRow.id,
        RecordRow.title,
        RecordRow.author,
        RecordRow.year,
        RecordRow.call_number,
        MaterialTypeRow.name,
        case((IS_ARTICLE, RecordRow.marc)),
    ).join(MaterialTypeRow)
    with library.reading() as session:
        live = copies.where(CopyRow.record_id.in_(ids), CopyRow.trashed_at.is_(None))
        for record_id, barcode, status in session.execute(live):
            barcodes[record_id].append(barcode)
            statuses[record_id].append(status)
        found = session.execute(records.where(RecordRow.id.in_(ids))).all()
        articles = [row.id for row in found if row[-1]]
        serials = serials_of_articles(session, articles) if articles else {}
    rows = {}
    for key, title, author, year, number, kind, article in found:
        host = host_of(Record.from_stored(article)) if article else ""
        kind = _("Article") if host else shown_name(kind)
        host_number = serials[key].call_number if key in serials else ""
        rows[key] = Listed(
            key, title, author, year, number, kind, barcodes[key], statuses[key], host, host_number
        )
    return [rows[record_id] for record_id in ids if record_id in rows]


def shelf_list(library: Library) -> list[Listed]:
    """Every record but the indexed articles, which stand on no shelf."""
    with library.reading():
        every = listed(library, record_ids(library))
        return [row for row in every if not row.host or row.call_number or row.barcodes]
