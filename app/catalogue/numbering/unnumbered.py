"""Records that need attention: those with no call number yet, and filling in what they lack."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.books import book_class
from app.catalogue.derived import Deriver, reindex
from app.catalogue.draft import Draft
from app.catalogue.lists import Kind, entries
from app.catalogue.numbering.bulk_numbers import (
    Candidate,
    Numbered,
    candidates,
    number_records,
)
from app.catalogue.profile import profile
from app.catalogue.theses import LONGEST_NAME, checked_year
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.common.text import clean_line
from app.marc.book import classes
from app.marc.record import Record
from app.marc.summary import summarise
from app.marc.thesis import Issuer, department_of, level_of, read_thesis, with_thesis
from app.models.backups.making import before_bulk_change
from app.models.base import now
from app.models.library import Library
from app.models.log import log
from app.models.records import UNNUMBERED, RecordRow, VersionRow


@dataclass(frozen=True)
class Needing:
    record_id: int
    title: str
    author: str
    known: str
    """What it has towards a number, such as `Master, 2024`."""
    lacks: tuple[str, ...]
    """Keys of `bulk_numbers.LACKS`; empty if it only waits to be numbered."""


@dataclass(frozen=True)
class Filling:
    """Each value goes only to the records that lack it."""

    author: str = ""
    level_id: int | None = None
    department_id: int | None = None
    year: str = ""
    class_number: str = ""


def needing_attention(
    library: Library, today: date, progress: Progress = no_progress
) -> list[Needing]:
    """In the order in which they came."""
    with library.reading() as session:
        ids = sorted(session.scalars(select(RecordRow.id).where(UNNUMBERED)))
        found: list[Needing] = []
        for candidate in candidates(library, ids, today):
            progress(len(found), len(ids))
            found.append(_needing(candidate))
        return found


def fill_in(
    library: Library,
    record_ids: Sequence[int],
    filling: Filling,
    today: date,
    progress: Progress = no_progress,
) -> Numbered:
    """Complete the records as far as `filling` goes, then number those that lack nothing."""
    before_bulk_change(library, len(record_ids))
    with library.writing() as session:
        values = _checked(library, filling, today)
        deriver, issuer = Deriver(library), profile(library).issuer
        for count, candidate in enumerate(list(candidates(library, record_ids, today))):
            progress(count, len(record_ids))
            if given := {lack: values[lack] for lack in candidate.lacks if values.get(lack)}:
                _rewrite(session, deriver, candidate.record_id, _filled(candidate, given, issuer))
        return number_records(library, record_ids, today, progress)


def _needing(candidate: Candidate) -> Needing:
    record, summary = candidate.record, summarise(candidate.record)
    if candidate.home.form == "thesis":
        known = [level_of(record), department_of(record), str(summary.year or "")]
    else:
        known = [classes.read_class(record)]
    shown = ", ".join(filter(None, known))
    return Needing(candidate.record_id, summary.title, summary.author, shown, candidate.lacks)


def _checked(library: Library, filling: Filling, today: date) -> dict[str, str]:
    author, year = clean_line(filling.author), clean_line(filling.year)
    if len(author) > LONGEST_NAME:
        message = _("A name has at most {count} characters.")
        raise RefusedError(message.format(count=LONGEST_NAME), field="author")
    return {
        "author": author,
        "level": _name_of(library, "level", filling.level_id),
        "department": _name_of(library, "department", filling.department_id),
        "year": year and str(checked_year(year, today)),
        "class": classes.tidy_class(filling.class_number),
    }


def _name_of(library: Library, kind: Kind, entry_id: int | None) -> str:
    return next((entry.name for entry in entries(library, kind) if entry.id == entry_id), "")


def _filled(candidate: Candidate, given: dict[str, str], issuer: Issuer) -> Record:
    record, home = candidate.record, candidate.home
    if home.form == "thesis":
        return with_thesis(record, replace(read_thesis(record), **given), issuer)  # type: ignore[arg-type]
    class_number = classes.without_prefix(book_class(home, given["class"]), home.prefix)
    return classes.with_class(record, class_number, "")


def _rewrite(session: Session, deriver: Deriver, record_id: int, record: Record) -> None:
    row = session.get_one(RecordRow, record_id)
    session.add(VersionRow(record_id=row.id, saved_at=row.updated_at, marc=row.marc))
    columns = deriver.columns(Draft(record, row.collection_id, row.material_type_id))
    for name, value in columns._asdict().items():
        setattr(row, name, value)
    row.marc, row.updated_at = record.to_stored(), now()
    reindex(session, row.id)
    log(session, "edit_record", row.id, call_number=row.call_number)
