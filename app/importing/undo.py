"""Undoing an import by its own number."""

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.importing.past_imports import past_imports
from app.models.library import Library
from app.undo.outcome import Undone
from app.undo.taking_back import undo


def operation_of_import(library: Library, import_id: int) -> int:
    for past in past_imports(library):
        if past.id == import_id and past.operation_id and not past.undone:
            return past.operation_id
    raise RefusedError(_("There is no such import, or it has been undone already."))


def undo_import(library: Library, import_id: int, progress: Progress = no_progress) -> Undone:
    return undo(library, operation_of_import(library, import_id), progress)
