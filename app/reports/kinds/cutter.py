"""The names that the Cutter table alone could not number."""

from collections.abc import Sequence
from functools import partial
from itertools import compress
from string import ascii_lowercase

from sqlalchemy import ColumnElement, func, or_, select

from app.common.i18n import N_, _
from app.cutter import letter_table
from app.models.library import Library
from app.models.lists import CollectionRow
from app.models.records import RecordRow
from app.reports.chart import Bar, Chart
from app.reports.figures import show_number
from app.reports.table import Column, Period, Report, Row, Rows, Table
from app.reports.title_lists import number_column


def _letters(row: letter_table.Row) -> set[str]:
    return {c for c in ascii_lowercase for first, last, _digit in row if first <= c <= last}


# The thesis paper's own report lists these names: it added their second letters to the table.
_ADDED = "".join(
    sorted(_letters(letter_table.MALAY_VOWEL_ROW) - _letters(letter_table.LC_VOWEL_ROW))
)
_USED_ADDED_LETTER = RecordRow.filing_key.bool_op("GLOB")(f"[aeiou][{_ADDED}]*") & (
    RecordRow.collection_id.in_(select(CollectionRow.id).where(CollectionRow.scheme == "malay"))
)
_NEEDS: dict[str, ColumnElement[bool]] = {
    N_("Letter not in the table"): RecordRow.used_unlisted_letter.is_(True),
    N_("Letter added to the table"): _USED_ADDED_LETTER,
    N_("Mark extended"): RecordRow.mark_origin == "extended",
    N_("Typed by hand"): RecordRow.mark_origin == "typed",
}


def _build(library: Library, period: Period) -> Table:
    marked = [RecordRow.trashed_at.is_(None), RecordRow.mark_origin != ""]
    marked += period.covers(RecordRow.created_at)
    counts = select(func.count(), *(func.count().filter(need) for need in _NEEDS.values()))
    with library.reading() as session:
        total, *each = session.execute(counts.where(*marked)).one()
        listed = select(RecordRow.id).where(*marked, or_(*_NEEDS.values())).order_by(RecordRow.id)
        ids = session.connection().scalars(listed).all()
    bars = [Bar(_(need), n, show_number(n)) for need, n in zip(_NEEDS, each, strict=True)]
    columns = [
        Column("author", _("Author"), width=24),
        number_column(),
        Column("needed", _("What it needed"), width=22),
        Column("title", _("Title")),
    ]
    summary = _("Marks given: {total}. Needing more than the table: {count}.").format(
        total=show_number(total), count=show_number(len(ids))
    )
    rows = Rows.by_key(ids, partial(_read, library))
    return Table(columns, rows, summary, chart=Chart(_("Names"), bars))


def _read(library: Library, ids: Sequence[int]) -> list[Row]:
    query = select(RecordRow, *_NEEDS.values()).where(RecordRow.id.in_(ids)).order_by(RecordRow.id)
    rows = []
    with library.reading() as session:
        for record, *needed in session.execute(query):
            needs = "; ".join(map(_, compress(_NEEDS, needed)))
            rows.append(Row([record.author, record.call_number, needs, record.title], record.id))
    return rows


REPORT = Report(
    "cutter",
    N_("Cutter marks"),
    N_(
        "Names catalogued in the period that needed a letter which the original table lacks, "
        "a longer mark, or one typed by hand."
    ),
    _build,
)
