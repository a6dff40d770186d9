"""What was read, in one library's terms: its levels, its departments, the files it has linked."""

import itertools
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from rapidfuzz import fuzz
from sqlalchemy import select

from app.assist.thesis_pdf import cues
from app.assist.thesis_pdf.imprint import BACHELOR, DOCTORATE, MASTER
from app.assist.thesis_pdf.vocabulary import is_small_word
from app.catalogue.lists import Entry, coded, entries, named
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.common.text import fold, words
from app.marc.linked_file import linked_file
from app.marc.record import Record
from app.models.library import Library
from app.models.records import RecordRow

MOST_FILES = 5_000
MOST_FOLDERS = 10_000
_LEVEL_NAMES = {DOCTORATE: "Doctorate", MASTER: "Master", BACHELOR: "Bachelor"}
_SAME_DEPARTMENT = 93
"""Out of 100: a slip of a letter or two, and not `Teknik Kimia` for `Teknik Fisika`."""


def listed_level(library: Library, code: str) -> Entry | None:
    """She may have changed either the code or the name that the library began with."""
    levels = entries(library, "level")
    return named(levels, _LEVEL_NAMES.get(code, "")) or coded(levels, code)


def listed_department(library: Library, units: Sequence[str]) -> Entry | None:
    """The narrowest of the units that the library has in its list."""
    listed = [(_plain(entry.name), entry) for entry in entries(library, "department")]
    for unit in map(_plain, units):
        scored = [(fuzz.ratio(unit, name), entry) for name, entry in listed]
        likeness, entry = max(scored, key=lambda pair: pair[0], default=(0, None))
        if likeness >= _SAME_DEPARTMENT:
            return entry
    return None


def free_department_code(library: Library, name: str) -> str:
    """Its initials, or the start of its one word."""
    parts = [part for part in _plain(name).split() if part.isascii()] or ["x"]
    stem = (parts[0][:3] if len(parts) == 1 else "".join(part[0] for part in parts[:4])).upper()
    taken = entries(library, "department")
    codes = itertools.chain([stem], (f"{stem}{number}" for number in itertools.count(2)))
    return next(code for code in codes if coded(taken, code) is None)


def files_to_review(
    library: Library, paths: Sequence[Path], progress: Progress = no_progress
) -> list[Path]:
    """The files given, and the PDFs in and under the folders, less those that records link to."""
    found = list(itertools.islice(_files_in(paths, progress), MOST_FILES + 1))
    if len(found) > MOST_FILES:
        message = _("There are more than {count} PDFs here. Choose a smaller folder.")
        raise RefusedError(message.format(count=MOST_FILES))
    if not found:
        raise RefusedError(_("There is no PDF in this folder."))
    query = select(RecordRow.marc).where(
        RecordRow.marc.contains("ufile:"), RecordRow.trashed_at.is_(None)
    )
    with library.reading() as session:
        linked = {linked_file(Record.from_stored(marc)) for marc in session.scalars(query)}
    waiting = sorted(set(found) - linked, key=_natural_order)
    if not waiting:
        raise RefusedError(_("Every PDF here is already in the catalogue."))
    return waiting


def _files_in(paths: Sequence[Path], progress: Progress) -> Iterator[Path]:
    for path in map(Path.absolute, paths):
        if not path.is_dir():
            yield path
        for count, (folder, inner, files) in enumerate(os.walk(path)):
            progress(count, 0)
            if count > MOST_FOLDERS:
                raise RefusedError(_("There are too many folders here. Choose a smaller one."))
            # Hidden ones hold the waste basket, and what a Mac leaves beside each file.
            inner[:] = [name for name in inner if not name.startswith((".", "$"))]
            shown = (name for name in files if not name.startswith("."))
            yield from (Path(folder, name) for name in shown if name.lower().endswith(".pdf"))


def _natural_order(path: Path) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(20), fold(str(path)))


def _plain(name: str) -> str:
    for cue in cues.UNITS:
        name = cue.sub("", name)
    return " ".join(word for word in words(name) if not is_small_word(word))
