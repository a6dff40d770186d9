"""Settings: who the library is, its language, and how the window looks."""

from app.catalogue.profile import COUNTRIES, Profile, profile, save_profile
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import LANGUAGES, N_, _
from app.common.text import clean_line
from app.ui import theme
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.settings.page import SettingsPage
from app.ui.settings.shortcut_button import shortcut_button
from app.ui.widgets.basics import STRETCH, Choice, button, column, label, line_edit, row
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace

_NAMES = {
    "name": N_("Library name"),
    "institution": N_("Institution"),
    "city": N_("Town or city"),
    "country": N_("Country"),
    "language": N_("Language"),
}


class LibraryPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.name = line_edit(_("e.g. Faculty of Science Resource Centre"))
        self.institution = line_edit(_("The university or school that awards the theses"))
        self.city = line_edit(_("e.g. Bangi"))
        self.country = Choice((code, _(name)) for code, name in COUNTRIES.items())
        self.language = Choice(LANGUAGES.items())
        self.appearance = Choice((key, _(name)) for key, name in theme.APPEARANCES.items())
        self.fields = Fields(3)
        self.fields.add("name", _("Library name"), self.name)
        self.fields.add("institution", _("Institution"), self.institution, 2)
        self.fields.add("city", _("Town or city"), self.city, 1)
        self.fields.add("country", _("Country"), self.country, 1)
        self.fields.add("language", "Language / Bahasa", self.language, 1)
        self.fields.add("appearance", _("Colours"), self.appearance, 1)
        self.save_button = button(_("Save"), self.save, "primary")
        where = _("The whole library is kept in one file: {file}").format(file=self.library.path)
        parts = (
            self.fields,
            row(self.save_button, STRETCH, shortcut_button(workspace)),
            STRETCH,
            label(where, "muted", wrap=True),
        )
        self.setLayout(column(label(_("Library"), "heading"), *parts, spacing=14))

        self._show()
        self.appearance.set_value(theme.appearance())

    def _show(self) -> None:
        self._opened = stored = profile(self.library)
        self.name.setText(stored.name)
        self.institution.setText(stored.institution)
        self.city.setText(stored.city)
        self.country.set_value(stored.country)
        self.language.set_value(stored.language)

    def _typed(self) -> Profile:
        name, institution, city = (
            clean_line(e.text()) for e in (self.name, self.institution, self.city)
        )
        return Profile(name, self.language.value(), self.country.value(), institution, city)

    def is_dirty(self) -> bool:
        return (self._typed(), self.appearance.value()) != (self._opened, theme.appearance())

    def _save(self, referee: Referee) -> None:
        with self.library.writing():
            states = (self._opened, self._typed(), profile(self.library))
            save_profile(self.library, with_only_edits(referee, _("Library"), states, _NAMES))

    def save(self) -> bool:
        looks = (profile(self.library).language, theme.appearance())
        try:
            asking(self, self._save)
        except RefusedError as error:
            self.fields.show_error(error)
            return False
        self._show()
        theme.set_appearance(self.appearance.value())
        self.workspace.changed.emit()
        self.workspace.notify(_("Saved."))
        if looks != (self.language.value(), self.appearance.value()):
            self.workspace.reopen_requested.emit()
        return True
