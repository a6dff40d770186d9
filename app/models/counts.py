"""The work that is waiting: what counts as each kind, and how much there is.

Today shows these at every launch, so they are plain SQL: loading the models takes a tenth longer.
The lists behind the counts use the same conditions.
"""

from datetime import date

from app.models.library import Library
from app.models.quick_reads import quick_value

ARTICLE = "substr(records.marc, 8, 1) IN ('a', 'b')"
"""The leader calls it a part of something else."""
UNNUMBERED_TITLE = f"records.shelf_key = '' AND records.trashed_at IS NULL AND NOT {ARTICLE}"
UNLABELLED_COPY = "copies.labelled_at IS NULL AND copies.trashed_at IS NULL"
READY_HOLD = "holds.status = 'ready'"
OPEN_LOANS = {
    "due": "loans.ended_on IS NULL AND loans.due_on = :today",
    "overdue": "loans.ended_on IS NULL AND loans.due_on < :today",
    # The last part is always true, but it keeps SQLite on the small index of open loans.
    "out": "loans.ended_on IS NULL AND loans.due_on >= min('', :today)",
}
_OF_A_LIVE_TITLE = "record_id NOT IN (SELECT id FROM records WHERE trashed_at IS NOT NULL)"


def count_unnumbered(library: Library) -> int:
    return _count(library, f"records WHERE {UNNUMBERED_TITLE}")


def count_unlabelled(library: Library, type_id: int | None = None) -> int:
    waiting = f"copies WHERE {UNLABELLED_COPY} AND {_OF_A_LIVE_TITLE}"
    if type_id is None:
        return _count(library, waiting)
    of_type = "(SELECT material_type_id FROM records WHERE id = record_id) = ?"
    return _count(library, f"{waiting} AND {of_type}", type_id)


def count_ready_holds(library: Library, lapsed_by: date | None = None) -> int:
    ready = f"holds WHERE {READY_HOLD} AND {_OF_A_LIVE_TITLE}"
    if lapsed_by is None:
        return _count(library, ready)
    return _count(library, f"{ready} AND collect_by < ?", lapsed_by)


def count_loans(library: Library, which: str, today: date) -> int:
    """`which` is a key of `OPEN_LOANS`."""
    return _count(library, f"loans WHERE {OPEN_LOANS[which].replace(':today', '?')}", today)


def _count(library: Library, rows: str, *values: int | date) -> int:
    with library.reading() as session:
        return int(quick_value(session, f"SELECT count(*) FROM {rows}", *values))
