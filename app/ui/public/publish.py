"""Publish catalogue: choosing a folder, and writing the web site into it."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QStandardPaths, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QWidget

from app.common.i18n import _, ngettext
from app.common.pc_settings import read_section, write_section
from app.site.site_folder import Site, publish, site_folder_in
from app.ui.catalogue.actions import Chosen
from app.ui.tasks import run_with_progress
from app.ui.workspace import Workspace


def publish_catalogue(workspace: Workspace, parent: QWidget, chosen: Chosen) -> None:
    """Always the whole catalogue, whatever is selected."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    start = str(read_section("site").get("folder", documents))
    name = QFileDialog.getExistingDirectory(parent, _("Where shall the web site go?"), start)
    if not name:
        return

    def announce(site: Site) -> None:
        message = ngettext(
            "{count} record is published in {folder}. Copy that folder to a web host or USB stick.",
            "{count} records are published in {folder}. "
            "Copy that folder to a web host or USB stick.",
            site.records,
        ).format(count=site.records, folder=site.page.parent)
        look = partial(QDesktopServices.openUrl, QUrl.fromLocalFile(site.page))
        workspace.notify(message, next_step=(_("Look at it"), look))
        write_section("site", {"folder": name})

    work = partial(publish, workspace.library, site_folder_in(Path(name)), workspace.today())
    run_with_progress(parent, _("Publishing the catalogue…"), work, announce)
