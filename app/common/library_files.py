"""Knowing a library or a backup by sight, so that nothing else is saved over it."""

from pathlib import Path

from app.common.errors import RefusedError
from app.common.i18n import _

SUFFIX = ".panggil"
APPLICATION_ID = b"PNGL"
SIDE_FILE_ENDINGS = ("-wal", "-shm", "-journal")
_SQLITE_HEADER = b"SQLite format 3\0"

_opened: set[Path] = set()


def note_as_opened(library: Path) -> None:
    """Its header must never be read here: closing a second handle drops SQLite's POSIX locks."""
    _opened.add(library)


def has_our_header(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            header = file.read(72)
    except PermissionError:
        return False
    return header.startswith(_SQLITE_HEADER) and header[68:] == APPLICATION_ID


def refuse_if_a_library(path: Path) -> None:
    """Or a backup, or a side file of either. A damaged one is known by its name."""
    real = path.resolve()
    owners = (Path(str(real).removesuffix(ending)) for ending in (*SIDE_FILE_ENDINGS, ".lock"))
    for file in filter(Path.is_file, {real, *owners}):
        if _is_opened(file):
            message = _("{file} is the library itself. Choose another name.")
        elif file.stat().st_size and (file.suffix.lower() == SUFFIX or has_our_header(file)):
            message = _(
                "{file} belongs to a library or a backup, and was left untouched. "
                "Choose another name."
            )
        else:
            continue
        raise RefusedError(message.format(file=path))


def _is_opened(file: Path) -> bool:
    if file in _opened:
        return True
    has_other_names = file.stat().st_nlink > 1
    return has_other_names and any(map(file.samefile, filter(Path.exists, tuple(_opened))))
