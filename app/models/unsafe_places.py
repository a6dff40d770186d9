"""Noticing that a library lies where SQLite's locks do not protect it."""

import contextlib
import os
import re
import sys
from pathlib import Path

from app.common.i18n import _

_SYNCED_NAME = re.compile(
    r"(onedrive|dropbox)( - .+| \(.+\)|-.+)?|google ?drive(-.+)?|my drive|drive saya|shared drives"
    r"|icloud ?drive|mobile documents|nextcloud|owncloud|megasync|pcloud ?drive|box sync",
    re.IGNORECASE,
)
_SYNC_MARKERS = (".dropbox.cache", ".stfolder", ".tmp.drivedownload")
_NETWORK_SYSTEM = re.compile(
    r"nfs4?|cifs|smb3|smbfs|afs|ceph|davfs|fuse\.(sshfs|gvfsd-fuse|rclone|glusterfs)"
)
_WINDOWS_REMOTE_DRIVE = 4


def location_warning(path: Path) -> str:
    """Empty for a library on this PC's own disk."""
    if _is_on_network(path):
        return _(
            "The library is on a network drive, where it can be damaged. Keep it on this PC, "
            "and use the network drive as the second folder for backups."
        )
    if any(map(_is_synced, path.parents)):
        return _(
            "The library is in a folder that is synced to the cloud, where it can be damaged. "
            "Keep it outside that folder, and use that one as the second folder for backups."
        )
    return ""


def _is_synced(folder: Path) -> bool:
    if _SYNCED_NAME.fullmatch(folder.name) or str(folder) == os.environ.get("ONEDRIVE"):
        return True
    with contextlib.suppress(OSError):
        return any((folder / marker).exists() for marker in _SYNC_MARKERS)
    return False


def _is_on_network(path: Path) -> bool:
    if sys.platform != "win32":
        return bool(_NETWORK_SYSTEM.fullmatch(_file_system_of(path, Path("/proc/mounts"))))
    import ctypes

    return bool(ctypes.windll.kernel32.GetDriveTypeW(path.anchor) == _WINDOWS_REMOTE_DRIVE)


def _file_system_of(path: Path, mounts: Path) -> str:
    systems = {}
    with contextlib.suppress(OSError):
        for line in mounts.read_text(encoding="utf-8", errors="replace").splitlines():
            point, system = line.split(" ")[1:3]
            systems[Path(point.replace(r"\040", " "))] = system
    return next((systems[folder] for folder in path.parents if folder in systems), "")
