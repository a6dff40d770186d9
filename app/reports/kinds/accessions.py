"""The accession register (buku induk, buku perolehan): a line for each copy."""

from collections.abc import Sequence
from functools import partial

from sqlalchemy import Date, func, select

from app.catalogue.copies import STATUS_NAMES
from app.circulation.desk_copy import item_of
from app.circulation.ledger import money
from app.common.i18n import N_, _
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.records import RecordRow, TermRow
from app.reports.figures import show_number
from app.reports.table import Column, Period, Report, Row, Rows, Table
from app.reports.title_lists import barcode_column, number_column

_RECEIVED = func.coalesce(CopyRow.received_on, func.substr(CopyRow.created_at, 1, 10), type_=Date)
_TRASHED = select(RecordRow.id).where(RecordRow.trashed_at.is_not(None))
_PUBLISHER = (
    select(func.min(TermRow.text).filter(TermRow.kind == "publisher"))
    .where(TermRow.record_id == CopyRow.record_id)
    .scalar_subquery()
)


def _build(library: Library, period: Period) -> Table:
    # Joining every copy to its record would read the whole catalogue.
    is_live = CopyRow.trashed_at.is_(None) & CopyRow.record_id.not_in(_TRASHED)
    query = select(CopyRow.id, CopyRow.price).where(is_live, *period.covers(_RECEIVED))
    query = query.order_by(_RECEIVED, CopyRow.id)
    with library.reading() as session:
        found = session.connection().execute(query).all()
    columns = [
        Column("received", _("Received"), "date"),
        barcode_column(),
        Column("title", _("Title")),
        Column("author", _("Author"), width=12),
        Column("publisher", _("Publisher"), width=10),
        Column("year", _("Year"), width=4),
        number_column(),
        Column("source", _("Source"), width=7),
        Column("price", _("Price"), "money"),
        Column("status", _("Status"), width=9),
    ]
    summary = _("Copies: {count}. Total of the known prices: {amount}.").format(
        count=show_number(len(found)), amount=money(library, sum(one[1] or 0 for one in found))
    )
    return Table(columns, Rows.by_key([one[0] for one in found], partial(_read, library)), summary)


def _read(library: Library, ids: Sequence[int]) -> list[Row]:
    query = select(CopyRow, RecordRow, _RECEIVED, _PUBLISHER).join_from(CopyRow, RecordRow)
    query = query.where(CopyRow.id.in_(ids)).order_by(_RECEIVED, CopyRow.id)
    rows = []
    with library.reading() as session:
        for copy, record, received, publisher in session.execute(query):
            item = item_of(session, copy)
            work = [item.title, item.author, publisher or "", record.year, item.call_number]
            bought = [copy.source, copy.price, _(STATUS_NAMES[copy.status])]
            rows.append(Row([received, copy.barcode, *work, *bought], record.id))
    return rows


REPORT = Report(
    "accessions",
    N_("Accession register"),
    N_("Copies received in the period. One with no date counts from the day it was catalogued."),
    _build,
)
