"""Call numbers that two titles share, or that put a title in the wrong place."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import groupby
from typing import NamedTuple

from sqlalchemy import func, select, union_all
from sqlalchemy.orm import Session

from app.catalogue.collections import Collection
from app.catalogue.derived import place_key, text_key
from app.catalogue.house_style.following import as_shelved
from app.catalogue.numbering.marker import Marker, Misfit
from app.circulation.stock_take.shelf_order import check_order
from app.common.i18n import N_, _
from app.cutter.call_numbers import thesis_class
from app.cutter.fitting import SHARED
from app.cutter.mark_reading import Letters, read_mark, word_with
from app.models.copies import LIVE_COPY, CopyRow
from app.models.library import Library
from app.models.lists import DepartmentRow, LevelRow, MaterialTypeRow
from app.models.quick_reads import quick_rows
from app.models.records import RecordRow
from app.reports.figures import show_number
from app.reports.table import Column, Period, Report, Row, Rows, Table
from app.reports.title_lists import title_columns

_DOUBLED = N_("Another title has the same number.")
_WRONG_CLASS = N_("Its level, year and department give {number}.")
_WRONG_LETTER = N_("The mark fits neither the author nor the title.")
_OUT_OF_ORDER = N_("The typed mark puts it out of alphabetical order.")
_OTHER_SCHEME = N_("The mark is not in the style of its collection.")
_MADE_HERE = ("table", "extended")
_Homes = dict[int, Collection]
_LIVE = RecordRow.trashed_at.is_(None)


class _Fault(NamedTuple):
    record_id: int
    problem: str
    number: str = ""
    """The doubled number, which may be a copy's own; or else the class that it should have."""


def _doubled(session: Session, homes: _Homes) -> list[_Fault]:
    """Titles of a collection that lets them share a number are not counted."""
    sharing = [key for key, home in homes.items() if home.policy == SHARED]
    may_share = RecordRow.collection_id.in_(sharing)
    own = select(CopyRow.shelf_key, CopyRow.record_id, CopyRow.call_number, may_share).join(
        RecordRow
    )
    own = own.where(LIVE_COPY, CopyRow.shelf_key > "", CopyRow.shelf_key != RecordRow.shelf_key)
    shared = select(RecordRow.shelf_key).group_by(RecordRow.shelf_key).having(func.count() > 1)
    suspects = union_all(shared, select(CopyRow.shelf_key).where(CopyRow.shelf_key > ""))
    titles = select(RecordRow.shelf_key, RecordRow.id, RecordRow.call_number, may_share)
    titles = titles.where(_LIVE, RecordRow.shelf_key > "", RecordRow.shelf_key.in_(suspects))
    holders: dict[str, dict[int, str]] = {}
    allowed = set()
    for key, record_id, number, shares in session.connection().execute(union_all(titles, own)):
        holders.setdefault(key, {})[record_id] = number
        if shares:
            allowed.add(record_id)
    return [
        _Fault(record_id, _DOUBLED, number)
        for key in sorted(key for key, holding in holders.items() if len(holding) > 1)
        for record_id, number in sorted(holders[key].items())
        if record_id not in allowed
    ]


def _in_wrong_class(session: Session) -> Iterator[_Fault]:
    """A thesis whose details were corrected after it had been numbered, say."""
    parts = (MaterialTypeRow.code, LevelRow.code, RecordRow.year, DepartmentRow.code)
    start = func.printf("%s.%s%02d.%s.%%", parts[0], parts[1], RecordRow.year % 100, parts[3])
    query = select(RecordRow.id, RecordRow.class_key, *parts).select_from(RecordRow)
    query = query.join(MaterialTypeRow).join(LevelRow).join(DepartmentRow)
    query = query.where(_LIVE, RecordRow.year.is_not(None), RecordRow.call_number.like("%.%.%.%"))
    key_of = cache(partial(place_key, shelf_order="thesis"))
    suspects = session.connection().execute(query.where(RecordRow.call_number.not_like(start)))
    for record_id, class_key, kind, level, year, department in suspects:
        expected = thesis_class(kind, level, year or 0, department)
        if class_key[:1] == key_of(expected)[:1] and class_key != key_of(expected):
            yield _Fault(record_id, _WRONG_CLASS, expected)


def _not_their_own(library: Library, session: Session, homes: _Homes) -> Iterator[_Fault]:
    """Marks that no longer fit their names, and those that an earlier version borrowed."""
    marker = Marker(library, many=True)
    about = (RecordRow.author, RecordRow.title, RecordRow.mark, RecordRow.mark_origin)
    query = select(RecordRow.id, RecordRow.collection_id, *about, RecordRow.filing_key)
    for key, home_id, author, title, mark, origin, filed_as in session.connection().execute(
        query.where(_LIVE, RecordRow.mark != "")
    ):
        home = homes[home_id]
        misfit = marker.misfit(home, author, title, mark, origin, filed_as)
        if origin in _MADE_HERE:
            if misfit is Misfit.NAME or (origin == "extended" and _borrows_letter(mark, title)):
                yield _Fault(key, _WRONG_LETTER)
            elif misfit is Misfit.SCHEME:
                yield _Fault(key, _OTHER_SCHEME)
        # A list may leave out the author that its cataloguer went by.
        elif misfit is Misfit.NAME and (author or origin) and not _fits_another(session, key, mark):
            yield _Fault(key, _WRONG_LETTER)


def _borrows_letter(mark: str, title: str) -> bool:
    """`LIY k5` for a title in M: an earlier version took the letter of the book before it."""
    found, opening = read_mark(mark), text_key(title).split()[:2]
    if not isinstance(found, Letters) or not found.title or not "".join(opening).isalpha():
        return False
    return found.title[0].lower() not in {word[0] for word in opening}


def _fits_another(session: Session, record_id: int, mark: str) -> bool:
    """A cataloguer may have marked a book by its second author, or by whom it is about."""
    query = "SELECT text FROM record_terms WHERE record_id = ? AND kind IN ('name', 'subject')"
    others = " ".join(text for (text,) in quick_rows(session, query, record_id))
    found = read_mark(mark)
    return isinstance(found, Letters) and bool(word_with(found.name[:3], others))


def _out_of_order(session: Session, homes: _Homes) -> Iterator[_Fault]:
    """Only typed digits are blamed. A table's marks are right, and letters are their own order."""
    with_digits = [key for key, home in homes.items() if home.scheme != "letters"]
    is_typed = (RecordRow.mark_origin == "typed") & RecordRow.collection_id.in_(with_digits)
    classes = select(RecordRow.class_key).where(is_typed).correlate(None)
    query = select(RecordRow.class_key, RecordRow.filing_key, RecordRow.id, is_typed)
    query = query.where(_LIVE, RecordRow.filing_key != "", RecordRow.class_key.in_(classes))
    found = session.connection().execute(query.order_by(RecordRow.class_key, RecordRow.shelf_key))
    for _class_key, members in groupby(found, key=lambda one: one[0]):
        shelf = list(members)
        trusted = {place for place, one in enumerate(shelf) if not one[3]}
        for place in check_order([one[1] for one in shelf], trusted=trusted).strays:
            if place not in trusted:
                yield _Fault(shelf[place][2], _OUT_OF_ORDER)


def _faults(library: Library, period: Period) -> tuple[list[_Fault], list[_Fault]]:
    """The doubled and the misfiled."""
    with library.reading() as session:
        homes = {home.id: home for home in as_shelved(library)}
        doubled = _doubled(session, homes)
        found = (
            *_out_of_order(session, homes),
            *_not_their_own(library, session, homes),
            *_in_wrong_class(session),
        )
        misfiled = sorted({fault.record_id: fault for fault in found}.values())
        if within := period.covers(RecordRow.created_at):
            wanted = set(session.connection().scalars(select(RecordRow.id).where(*within)))
            doubled = [fault for fault in doubled if fault.record_id in wanted]
            misfiled = [fault for fault in misfiled if fault.record_id in wanted]
    return doubled, misfiled


def _build(library: Library, period: Period) -> Table:
    doubled, misfiled = _faults(library, period)
    number, title, author = title_columns()
    columns = [number, Column("problem", _("Problem"), width=36), title, author]
    summary = _("Sharing a number: {doubled}. Misfiled: {misfiled}.").format(
        doubled=show_number(len(doubled)), misfiled=show_number(len(misfiled))
    )
    faults = doubled + misfiled
    to_renumber = sorted({fault.record_id for fault in faults})
    rows = Rows.by_key(faults, partial(_read, library))
    return Table(columns, rows, summary, to_renumber=to_renumber)


def _read(library: Library, faults: Sequence[_Fault]) -> list[Row]:
    query = select(RecordRow).where(RecordRow.id.in_([fault.record_id for fault in faults]))
    with library.reading() as session:
        records = {record.id: record for record in session.scalars(query)}
    return [_row(fault, records[fault.record_id]) for fault in faults if fault.record_id in records]


def _row(fault: _Fault, record: RecordRow) -> Row:
    number = fault.number if fault.problem == _DOUBLED else record.call_number
    problem = _(fault.problem).format(number=fault.number)
    return Row([number, problem, record.title, record.author], record.id)


REPORT = Report(
    "call-numbers",
    N_("Doubled or misfiled numbers"),
    N_("Titles catalogued in the period whose call number is shared or does not fit them."),
    _build,
)
