"""Writing a file: a crash leaves the old one or the new one, and no library is written over."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from time import sleep
from typing import BinaryIO

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.library_files import refuse_if_a_library

_PAUSES = (0.01, 0.03, 0.1, 0.3)


def move_over(source: Path, target: Path) -> None:
    """Windows moves no file that is open: in a virus scanner for a moment, or in Excel."""
    for pause in _PAUSES:
        try:
            source.replace(target)
        except PermissionError:
            sleep(pause)
        else:
            return
    try:
        source.replace(target)
    except PermissionError as error:
        message = _("{file} is open in another program, or is read-only. Close it and try again.")
        raise RefusedError(message.format(file=target)) from error


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Yield a file that takes the place of `path` only if the block ends without an error."""
    partial = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        refuse_if_a_library(path)
        try:
            with partial.open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            move_over(partial, path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        message = _("{file} could not be written: {reason}.")
        raise RefusedError(message.format(file=path, reason=error.strerror or error)) from error
