"""Finding the highest numbers that were given out, wherever a trace of them is left."""

import sqlite3
from collections import Counter
from collections.abc import Iterable
from glob import escape
from pathlib import Path

from app.common.library_files import SUFFIX
from app.models.backups.folder import backups_in
from app.models.backups.lineage import continues
from app.models.backups.listing import folders_of
from app.models.connection import peek
from app.models.issued_numbers import LAST_BARCODE, RECEIPTS, Numbers, go_on_from, numbers_in
from app.models.library import Library, driver_of
from app.models.log import log

SKIPPED = 10_000


def highest_in(files: Iterable[Path], after: sqlite3.Connection | None = None) -> Numbers:
    """Of those files that can be read and, if `after` is given, that carry on from it."""
    highest: Numbers = Counter()
    for file in files:
        try:
            with peek(file) as connection:
                if after is None or continues(connection, after):
                    highest |= numbers_in(connection)
        except (sqlite3.Error, UnicodeDecodeError, OSError):
            continue
    return highest


def highest_in_backups(path: Path) -> Numbers:
    return highest_in(backup.path for folder in folders_of(path) for backup in backups_in(folder))


def highest_beside(backup: Path) -> Numbers:
    """A stick or another folder may hold later backups than the one that was chosen."""
    name = backup.name.partition(".previous")[0]
    ending = Path(name).suffix or SUFFIX
    patterns = (f"*{SUFFIX}", f"*{escape(ending)}", f"{escape(name)}.previous*", escape(name))
    files = {file for pattern in patterns if pattern for file in backup.parent.glob(pattern)}
    with peek(backup) as chosen:
        return highest_in(filter(Path.is_file, files), after=chosen)


def skip_numbers(library: Library) -> None:
    """For when nothing tells how far the barcodes and receipts had got."""
    with library.writing() as session:
        reached = numbers_in(driver_of(session))
        ahead = {name: reached[name] + SKIPPED for name in (LAST_BARCODE, RECEIPTS)}
        go_on_from(driver_of(session), Counter(ahead))
        log(session, "skip_numbers", count=SKIPPED)
