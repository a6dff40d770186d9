"""What must be asked before labels go on sheets."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QDialog, QWidget

from app.printing.job import Batch
from app.printing.profile import DIALOG
from app.ui.labels.position_dialog import PositionDialog


def with_sheet_answers(parent: QWidget, batch: Batch) -> Batch | None:
    """The batch with its first place and its printer; None if she cancels. Rolls need neither."""
    profile = batch.profile
    if not profile.on_sheets:
        return batch
    # Cut marks mean plain paper, which is never put in part-used.
    if not profile.sheet.cut_marks:
        question = PositionDialog(parent, profile.sheet)
        if not question.run():
            return None
        batch = replace(batch, first_position=question.position.value())
    if profile.transport != DIALOG:
        return batch

    from PySide6.QtPrintSupport import QPrintDialog

    from app.printing.paper.label_sheets import paint_pages, require_paper, sheet_printer

    printer = sheet_printer(profile.sheet)
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    if not accepted:
        return None
    require_paper(printer, profile.sheet)
    return replace(batch, print_pages=partial(paint_pages, printer))
