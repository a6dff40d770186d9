"""Writing the site. The page changes last, so a failure leaves the earlier site whole."""

import json
import re
import secrets
import shutil
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from app.catalogue.profile import profile
from app.common.errors import RefusedError
from app.common.files import replacing
from app.common.i18n import _
from app.common.paths import resource
from app.common.progress import Progress, no_progress
from app.models.library import Library
from app.site.contents import Contents
from app.site.page import page

_PAGE = "index.html"
_OUR_MARK = b'<meta name="generator" content="Panggil">'
_DATA_FOLDER = re.compile("panggil-[0-9a-f]{12}")
_PROGRAM = ("site.css", "files.js", "search.js", "page.js")


@dataclass(frozen=True)
class Site:
    page: Path
    records: int


def site_folder_in(chosen: Path) -> Path:
    """The chosen folder if it is empty or holds the site; else a new one inside it."""
    is_fit = _is_ours(chosen / _PAGE) or not any(chosen.glob("*"))
    return chosen if is_fit else chosen / "catalogue"


def publish(library: Library, folder: Path, today: date, progress: Progress = no_progress) -> Site:
    """Every record outside the trash. Files in `folder` that are not the site's are left alone."""
    front = folder.absolute() / _PAGE
    # A new name each time, so that no browser mixes files it has kept with new ones.
    data = folder / f"panggil-{secrets.token_hex(6)}"
    try:
        if front.exists() and not _is_ours(front):
            message = _("{folder} already holds another web site. Choose another folder.")
            raise RefusedError(message.format(folder=folder))
        data.mkdir(parents=True)
        try:
            count = _write(library, front, data, today, progress)
        except BaseException:
            shutil.rmtree(data, ignore_errors=True)
            raise
        for earlier in folder.iterdir():
            if _DATA_FOLDER.fullmatch(earlier.name) and earlier != data:
                shutil.rmtree(earlier, ignore_errors=True)
    except OSError as error:
        message = _("{file} could not be written: {reason}.")
        raise RefusedError(message.format(file=folder, reason=error.strerror or error)) from error
    return Site(front, count)


def _write(library: Library, front: Path, data: Path, today: date, progress: Progress) -> int:
    for name in _PROGRAM:
        shutil.copyfile(resource("site", name), data / name)
    with library.reading():
        contents = Contents(library)
        for name, content in contents.files(progress):
            _write_script(data, name, content)
        _write_script(data, "settings", contents.settings())
        text = page(profile(library).name, data.name, today)
    with replacing(front) as file:
        file.write(text.encode())
    return contents.count


def _write_script(folder: Path, name: str, content: object) -> None:
    """A script, because a page on a USB stick may not fetch JSON. ASCII, to suit any host."""
    text = json.dumps(content, separators=(",", ":"))
    for character in "<>&":
        text = text.replace(character, f"\\u{ord(character):04x}")
    (folder / f"{name}.js").write_bytes(f'deliver("{name}",{text});\n'.encode("ascii"))


def _is_ours(front: Path) -> bool:
    try:
        return _OUR_MARK in front.read_bytes()
    except OSError:
        return False
