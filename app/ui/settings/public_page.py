"""Settings: reader mode's password, and the web site."""

from PySide6.QtWidgets import QCheckBox

from app.circulation.reader_lock import has_password
from app.common.i18n import _
from app.ui.catalogue.actions import Chosen
from app.ui.public.key_pace import take_slow_cards, takes_slow_cards
from app.ui.public.passwords import NewPasswordDialog
from app.ui.public.publish import publish_catalogue
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, button, column, label, row
from app.ui.workspace import Workspace


class PublicPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.password = button("", self._choose_password, icon_name="shield")
        self.publish = button(
            _("Publish the catalogue as a web site…"),
            lambda: publish_catalogue(workspace, self, Chosen((), ())),
            icon_name="export",
        )
        self.slow_cards = QCheckBox(_("Our scanner is slow, and cards are not recognised"))
        self.slow_cards.setChecked(takes_slow_cards())
        self.slow_cards.toggled.connect(take_slow_cards)
        slow = _(
            "A slow scan looks like typing, and anybody can type another's number. With this "
            "ticked, such a card signs the book and places holds, but shows no name and no loans."
        )
        about = _(
            "Press “Reader mode” at the foot of the side bar to let readers search, place holds "
            "and sign the visitors' book on this PC. Leaving it takes your password. It locks "
            "Panggil only, not the PC's other programs and files."
        )
        forgotten = _("If you forget the password, this command clears it: {command}")
        site = _(
            "A copy of the catalogue that readers can search on their phones, from any web host "
            "or a USB stick. It holds nothing about members. Publish again to bring it up to date."
        )
        reader_mode = column(
            label(_("Reader mode"), "heading"),
            label(about, "muted", wrap=True),
            row(self.password, STRETCH),
            label(forgotten.format(command="panggil reset-password"), "muted", wrap=True),
            self.slow_cards,
            label(slow, "muted", wrap=True),
        )
        web_site = column(
            label(_("Web site"), "heading"),
            label(site, "muted", wrap=True),
            row(self.publish, STRETCH),
        )
        self.setLayout(column(reader_mode, web_site, STRETCH, spacing=28))
        self.refresh()

    def refresh(self) -> None:
        is_set = has_password(self.library)
        self.password.setText(_("Change the password…") if is_set else _("Choose a password…"))

    def _choose_password(self) -> None:
        if NewPasswordDialog(self, self.library).run():
            self.workspace.notify(_("The password is saved."))
            self.refresh()
