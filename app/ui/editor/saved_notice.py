"""What the editor says after a save."""

from app.catalogue.records import Saved
from app.common.i18n import _
from app.ui.editor.copy_dialogs import barcode_list
from app.ui.workspace import Workspace


def announce_saved(workspace: Workspace, saved: Saved, warning: str = "") -> None:
    labels = (_("Print labels"), lambda: workspace.go("labels", to_print=True))
    if saved.barcodes:
        text = _("Saved as {number}, barcode {barcodes}. The form is ready for the next one.")
        number, barcodes = saved.call_number or saved.title, barcode_list(saved.barcodes)
        workspace.notify(text.format(number=number, barcodes=barcodes), next_step=labels)
    elif saved.outdates_labels:
        text = _("Saved as {number}. The old label is now wrong: print a new one.")
        workspace.notify(text.format(number=saved.call_number or saved.title), "warning", labels)
    else:
        workspace.notify(f"{_('Saved.')} {warning}".strip(), "warning" if warning else "good")
