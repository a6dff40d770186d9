"""When a backup is made."""

from contextlib import closing
from datetime import timedelta
from pathlib import Path

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.models.backups.copying import Snapshot, made_backup_folder, stamp_in
from app.models.backups.folder import Backup, backup_folder, latest_in, mark_latest_as
from app.models.base import now
from app.models.connection import DamagedLibraryError
from app.models.integrity import Soundness, require_sound
from app.models.library import Library

INTERVAL = timedelta(minutes=30)
MANY = 10
"""Records or members. Fewer are not a bulk change."""
LARGE_LIBRARY_BYTES = 4_000_000
_SMALL_CHANGE = 100
_SMALL_IMPORT_BYTES = 100_000


def back_up(path: Path, reason: str, progress: Progress = no_progress) -> Backup:
    with closing(Snapshot(path)) as snapshot:
        return snapshot.file_away(reason, progress)


def has_unsaved_work(path: Path) -> bool:
    """Whether the library holds anything that its latest backup does not."""
    with closing(Snapshot(path)) as snapshot:
        return _is_new(snapshot)


def is_due(path: Path) -> bool:
    return not _has_recent_backup(path) and has_unsaved_work(path)


def verify(path: Path, progress: Progress = no_progress, *, quickly: bool = False) -> Soundness:
    with closing(Snapshot(path)) as snapshot:
        return require_sound(snapshot.connection, path, progress, quickly=quickly)


def before_bulk_change(library: Library, count: int = MANY) -> None:
    """Call it just before the transaction that will change `count` records or members."""
    if count >= MANY:
        _take_precaution(library, "before-change", is_small=count < _SMALL_CHANGE)


def before_import(library: Library, file_bytes: int) -> None:
    _take_precaution(library, "before-import", is_small=file_bytes < _SMALL_IMPORT_BYTES)


def _is_new(snapshot: Snapshot) -> bool:
    latest = latest_in(backup_folder(snapshot.path))
    is_held = latest is not None and stamp_in(latest.path) == snapshot.stamp
    return not is_held and not snapshot.is_empty()


def _has_recent_backup(path: Path) -> bool:
    """One from the future is not recent: the clock has been set back."""
    latest = latest_in(backup_folder(path))
    return latest is not None and timedelta() <= now() - latest.made < INTERVAL


def _take_precaution(library: Library, reason: str, *, is_small: bool) -> None:
    """For a small job on a large library, the backup of the last half hour will do."""
    if library.is_in_transaction:
        return
    snapshot, is_handed_over = Snapshot(library.path), False

    def finish_later() -> None:
        with closing(snapshot):
            snapshot.file_away(reason)

    try:
        is_large = snapshot.size > LARGE_LIBRARY_BYTES
        if not _is_new(snapshot) or (is_large and is_small and _has_recent_backup(library.path)):
            mark_latest_as(backup_folder(library.path), reason)
        elif is_large and library.in_background is not None:
            # The snapshot does not see the change, so the window need not wait for the copying.
            snapshot.require_room(made_backup_folder(library.path))
            library.in_background(finish_later)
            is_handed_over = True
        else:
            snapshot.file_away(reason)
    except DamagedLibraryError:
        raise
    except RefusedError as error:
        message = _("Nothing was changed, because no backup could be made first. {reason}")
        raise RefusedError(message.format(reason=error)) from error
    finally:
        if not is_handed_over:
            snapshot.close()
