"""The ways in to renumbering."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from app.common.i18n import ngettext
from app.ui.catalogue.actions import Chosen
from app.ui.renumbering.dialog import RenumberDialog, Scope
from app.ui.workspace import Workspace


def renumber_chosen(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    shown, selected = len(chosen.shown), len(chosen.selected)
    in_list = ngettext("{count} record in the list", "{count} records in the list", shown)
    picked = ngettext("{count} selected record", "{count} selected records", selected)
    scopes = [Scope(in_list.format(count=shown), chosen.shown)]
    if selected:
        scopes.insert(0, Scope(picked.format(count=selected), chosen.selected))
    RenumberDialog(parent, workspace, scopes).run()


def renumber_reported(
    workspace: Workspace, parent: QWidget, reported: Sequence[int], selected: Sequence[int]
) -> None:
    count = len(reported)
    in_report = ngettext("{count} record in the report", "{count} records in the report", count)
    scopes = [Scope(in_report.format(count=count), reported)]
    if count := len(selected):
        picked = ngettext("{count} selected record", "{count} selected records", count)
        scopes.insert(0, Scope(picked.format(count=count), selected))
    RenumberDialog(parent, workspace, scopes).run()
