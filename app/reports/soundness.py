"""Checking a library from its pages up to the desk's rules."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from app.catalogue.search.index_check import index_agrees_with_itself, wrongly_indexed
from app.circulation.invariants import desk_faults
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.common.progress import Progress, no_progress
from app.models import versions
from app.models.backups.making import verify
from app.models.backups.newer import newer_backup_warning
from app.models.base import every_table
from app.models.connection import DamagedLibraryError, cancellable
from app.models.library import Library, driver_of
from app.models.records import SEARCH_COLUMNS
from app.models.unsafe_places import location_warning
from app.reports.shelf_warnings import shelf_warnings

Area = Literal["file", "links", "index", "desk"]


@dataclass(frozen=True)
class Fault:
    area: Area
    message: str


@dataclass(frozen=True)
class Verdict:
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def has(self, area: Area) -> bool:
        return any(fault.area == area for fault in self.faults)


def check_library(path: Path, progress: Progress = no_progress) -> Verdict:
    """It mends nothing. A file that cannot be opened as a library is a fault, not an error."""
    path = path.resolve()
    verdict = Verdict(warnings=list(filter(None, [location_warning(path)])))
    try:
        versions.version_of(path)
        soundness = verify(path, progress)
        with closing(Library.open(path)) as library:
            if not _has_every_column(library):
                raise DamagedLibraryError.of(path)
            verdict.warnings.extend(filter(None, [newer_backup_warning(path)]))
            if soundness == "sound":
                verdict.faults.extend(_broken_links(library, progress))
                _check_index(library, verdict, progress)
            else:
                verdict.faults.append(Fault("index", _("The search index is damaged.")))
            verdict.warnings.extend(shelf_warnings(library))
            verdict.faults.extend(Fault("desk", text) for text in desk_faults(library))
    except RefusedError as error:
        verdict.faults.append(Fault("file", str(error)))
    return verdict


def _has_every_column(library: Library) -> bool:
    wanted = {name: set(table.columns.keys()) for name, table in every_table().tables.items()}
    # The search table itself cannot be opened while its index is damaged.
    wanted["record_search_content"] = {f"c{place}" for place in range(len(SEARCH_COLUMNS))}
    with library.reading() as session:
        run, query = driver_of(session).execute, "SELECT name FROM pragma_table_info(?)"
        return all(names <= {row[0] for row in run(query, (t,))} for t, names in wanted.items())


def _broken_links(library: Library, progress: Progress) -> list[Fault]:
    with library.reading() as session, cancellable(driver_of(session), progress):
        rows = driver_of(session).execute("PRAGMA foreign_key_check")
        broken = Counter((table, parent) for table, _row, parent, _key in rows)
    faults = []
    for (table, parent), count in broken.items():
        message = ngettext(
            "{count} entry in “{table}” refers to something that is missing from “{parent}”.",
            "{count} entries in “{table}” refer to something that is missing from “{parent}”.",
            count,
        )
        area: Area = "index" if table == "record_terms" else "links"
        faults.append(Fault(area, message.format(count=count, table=table, parent=parent)))
    return faults


def _check_index(library: Library, verdict: Verdict, progress: Progress) -> None:
    try:
        if not index_agrees_with_itself(library.path, progress):
            verdict.faults.append(Fault("index", _("The search index is damaged.")))
            return
    except RefusedError as error:
        message = _("Part of the search index could not be checked. {reason}")
        verdict.warnings.append(message.format(reason=error))
    if wrong := wrongly_indexed(library, progress):
        message = ngettext(
            "The search index is wrong for {count} record.",
            "The search index is wrong for {count} records.",
            wrong,
        )
        verdict.faults.append(Fault("index", message.format(count=wrong)))
