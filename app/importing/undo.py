"""Finding the operation by which `app.undo` takes an import back."""

from app.common.errors import RefusedError
from app.common.i18n import _
from app.importing.past_imports import past_imports
from app.models.library import Library


def operation_of_import(library: Library, import_id: int) -> int:
    for past in past_imports(library):
        if past.id == import_id and past.operation_id and not past.undone:
            return past.operation_id
    raise RefusedError(_("There is no such import, or it has been undone already."))
