"""The second folder: a USB stick or a synced drive that gets a copy of the latest backup."""

import platform
import zlib
from pathlib import Path

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.models.backups import copying
from app.models.backups.folder import backup_folder, latest_in, next_in, thin
from app.models.backups.former_library import spare_former_backups
from app.models.backups.status import remember, remembered, second_folder
from app.models.connection import DamagedLibraryError, peek
from app.models.integrity import require_sound


def set_second_folder(path: Path, place: Path | None) -> None:
    """Backups go in a folder of their own there, so that two PCs can share a stick."""
    folder = None
    if place is not None:
        place, own = place.resolve(), backup_folder(path)
        if place in (path.parent, own):
            message = _("That folder is beside the library. Choose one on another drive.")
            raise RefusedError(message)
        owner = zlib.crc32(f"{platform.node()} {path}".encode(errors="replace"))
        name = f"Panggil-{own.name}-{owner:08x}"
        folder = place if place.name == name else place / name
        with copying.explaining_file_errors(folder):
            folder.mkdir(exist_ok=True)
    remember(path, second_folder=str(folder or ""), copied_at=None, copied_stamp=None)


def second_is_behind(path: Path) -> bool:
    latest = latest_in(backup_folder(path))
    if latest is None or second_folder(path) is None:
        return False
    return copying.stamp_in(latest.path) != remembered(path).get("copied_stamp")


def copy_to_second(path: Path, progress: Progress = no_progress) -> bool:
    """False if there is no second folder, or it is not plugged in."""
    folder, latest = second_folder(path), latest_in(backup_folder(path))
    # Never made here: where a stick is absent, that would put it on this PC's own disk.
    if folder is None or latest is None or not _is_there(folder):
        return False
    spare_former_backups(path, folder)
    stamp, held = copying.stamp_in(latest.path), latest_in(folder)
    if held is None or copying.stamp_in(held.path) != stamp:
        target = next_in(folder, latest.reason, latest.made).path
        try:
            _copy(latest.path, target, progress)
        except DamagedLibraryError as error:
            message = _("The copy in {folder} did not read back correctly. Try another drive.")
            raise RefusedError(message.format(folder=folder)) from error
        thin(folder)
    remember(path, copied_at=latest.made.isoformat(), copied_stamp=stamp)
    return True


def _is_there(folder: Path) -> bool:
    try:
        return folder.is_dir()
    except OSError:
        return False


def _copy(backup: Path, target: Path, progress: Progress) -> None:
    with copying.partial_beside(target) as partial:
        with peek(backup) as source:
            copying.copy_pages(source, partial, progress)
        with peek(partial) as copy:
            require_sound(copy, target, progress)
        copying.publish(partial, target)
