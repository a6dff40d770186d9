"""What the long lists of titles share."""

from collections.abc import Sequence
from functools import partial

from sqlalchemy import ColumnElement, select

from app.catalogue.record_rows import listed
from app.common.i18n import _, ngettext
from app.models.library import Library
from app.models.records import RecordRow
from app.reports.counting import IS_HELD
from app.reports.figures import show_number
from app.reports.table import Column, Row, Rows, Table


def number_column() -> Column:
    return Column("call_number", _("Call number"), width=17)


def barcode_column() -> Column:
    return Column("barcode", _("Barcode"), width=9)


def title_columns() -> list[Column]:
    return [number_column(), Column("title", _("Title")), Column("author", _("Author"), width=18)]


def count_of_titles(count: int) -> str:
    return ngettext("{count} title.", "{count} titles.", count).format(count=show_number(count))


def in_shelf_order(library: Library, *conditions: ColumnElement[bool]) -> Sequence[int]:
    query = select(RecordRow.id).where(IS_HELD, *conditions)
    query = query.order_by(RecordRow.shelf_key == "", RecordRow.shelf_key, RecordRow.id)
    with library.reading() as session:
        return session.connection().scalars(query).all()


def table_of_titles(library: Library, record_ids: Sequence[int]) -> Table:
    columns = [
        *title_columns(),
        Column("year", _("Year"), width=4),
        Column("barcodes", _("Barcodes"), width=10),
        Column("availability", _("Availability"), width=13),
    ]
    rows = Rows.by_key(record_ids, partial(_read, library))
    return Table(columns, rows, count_of_titles(len(record_ids)))


def _read(library: Library, record_ids: Sequence[int]) -> list[Row]:
    rows = []
    for one in listed(library, record_ids):
        copies = [", ".join(one.barcodes), one.availability]
        rows.append(Row([one.call_number, one.title, one.author, one.year, *copies], one.id))
    return rows
