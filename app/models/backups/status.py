"""What this PC remembers about a library's backups, and whether they are up to date.

It is kept outside the library, because it is most needed when the library cannot be read.
"""

import contextlib
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any

from app.common.errors import RefusedError
from app.common.pc_settings import read_section, section_for, write_section
from app.models.backups.copying import stamp_in
from app.models.backups.folder import backup_folder, latest_in
from app.models.library import Library

STALE_AFTER_DAYS = 7


@dataclass(frozen=True)
class BackupStatus:
    last: datetime | None
    is_stale: bool
    failure: str
    """Why the last attempt failed, if it did."""
    second_folder: Path | None
    last_in_second: datetime | None
    second_is_stale: bool


def backup_status(library: Library, today: date) -> BackupStatus:
    """It never touches the second folder, which may be slow or away."""
    notes, stamp = remembered(library.path), library.stamp()
    latest, second = latest_in(backup_folder(library.path)), second_folder(library.path)
    copied = None
    with contextlib.suppress(KeyError, TypeError, ValueError):
        copied = datetime.fromisoformat(notes["copied_at"])

    def is_stale(made: datetime | None, held: object) -> bool:
        return made is None or (held != stamp and abs(today - made.date()).days > STALE_AFTER_DAYS)

    return BackupStatus(
        last=latest.made if latest else None,
        is_stale=latest is None or is_stale(latest.made, stamp_in(latest.path)),
        failure=str(notes.get("failure", "")),
        second_folder=second,
        last_in_second=copied,
        second_is_stale=second is not None and is_stale(copied, notes.get("copied_stamp")),
    )


def second_folder(path: Path) -> Path | None:
    chosen = remembered(path).get("second_folder")
    return Path(str(chosen)) if chosen else None


def note_failure(path: Path, failure: str) -> None:
    """An empty one means that backups work again."""
    if remembered(path).get("failure", "") != failure:
        with contextlib.suppress(RefusedError, OSError):
            remember(path, failure=failure)


def remembered(path: Path) -> dict[str, Any]:
    return read_section(section_for("backups", path))


def remember(path: Path, **values: object) -> None:
    write_section(section_for("backups", path), {**remembered(path), **values})
