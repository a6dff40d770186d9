"""The pages on which the user says what a file's fields or columns hold."""

from collections.abc import Callable
from typing import Any

from app.formats.isis.mapping_guess import IsisLayout
from app.importing.step1_read.lists.sheet_layout import SheetLayout
from app.ui.importing.isis_editor import IsisEditor
from app.ui.importing.layout_editor import LayoutEditor
from app.ui.importing.sheet_editor import SheetEditor
from app.ui.workspace import Workspace

LAYOUT_EDITORS: dict[type, Callable[[Workspace, Any], LayoutEditor]] = {
    IsisLayout: IsisEditor,
    SheetLayout: SheetEditor,
}
"""By the type of `Reading.layout`."""
