"""The questions of the first run."""

from dataclasses import dataclass
from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QRadioButton

from app.catalogue.profile import COUNTRIES, Profile, save_profile
from app.circulation.calendar import set_closed_weekdays
from app.common.i18n import LANGUAGES, _, current_language
from app.models.library import Library
from app.ui.language import use_language
from app.ui.settings.closed_weekdays import ClosedWeekdays
from app.ui.widgets.basics import STRETCH, Choice, button, holder, line_edit, row
from app.ui.widgets.dialogs import FormDialog

_SAMPLE, _OTHER_LANGUAGE, _RESTORE = 2, 3, 4
_ANSWERS = {int(QDialog.DialogCode.Accepted): "own", _SAMPLE: "sample", _RESTORE: "restore"}
_COUNTRY_OF_LANGUAGE = {"ms": "MY", "id": "ID"}


@dataclass(frozen=True)
class _Typed:
    """What is kept when the dialog is built anew in another language."""

    name: str = ""
    institution: str = ""
    closed: tuple[int, ...] = (5, 6)


class Welcome(FormDialog):
    def __init__(self, library: Library, typed: _Typed | None = None) -> None:
        typed = typed or _Typed()
        text = _("Tell Panggil whose library this is. You can change any of it later in Settings.")
        super().__init__(None, _("Welcome to Panggil"), _("Start"), columns=3, text=text)
        self._library = library
        self.languages = {code: QRadioButton(name) for code, name in LANGUAGES.items()}
        self.languages[current_language()].setChecked(True)
        languages = holder(row(*self.languages.values(), STRETCH, spacing=24))
        for choice in self.languages.values():
            if not choice.isChecked():
                # Tab stops at the chosen one, and the arrows go on from there.
                choice.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
            choice.toggled.connect(self._change_language)
        self.country = Choice((code, _(country)) for code, country in COUNTRIES.items())
        self.country.set_value(_COUNTRY_OF_LANGUAGE.get(current_language(), "MY"))
        self.name = line_edit(_("e.g. Faculty of Science Resource Centre"))
        self.name.setText(typed.name)
        self.institution = line_edit(_("The university or school that awards the theses"))
        self.institution.setText(typed.institution)
        self.closed = ClosedWeekdays()
        self.closed.set_days(typed.closed)
        self.fields.add("language", "Language / Bahasa", languages)
        self.fields.add("name", _("Library name"), self.name)
        self.fields.add("institution", _("Institution (optional)"), self.institution, 2)
        self.fields.add("country", _("Country"), self.country, 1)
        hint = _("Nothing falls due on these days, and they are not fined.")
        self.fields.add("closed", _("On which days is the library closed?"), self.closed, hint=hint)
        self.sample = button(
            _("Look at a sample library first"), lambda: self.done(_SAMPLE), "quiet"
        )
        self.restore = button(_("I have a backup…"), lambda: self.done(_RESTORE), "quiet")
        self.buttons.insertWidget(0, self.sample)
        self.buttons.insertWidget(1, self.restore)
        self.name.setFocus()

    def _change_language(self, is_chosen: bool) -> None:
        if is_chosen:
            self.done(_OTHER_LANGUAGE)

    def language(self) -> str:
        return next(code for code, choice in self.languages.items() if choice.isChecked())

    def typed(self) -> _Typed:
        return _Typed(self.name.text(), self.institution.text(), self.closed.days())

    def submit(self) -> None:
        typed = self.typed()
        chosen = Profile(typed.name, self.language(), self.country.value(), typed.institution)
        with self._library.writing():
            save_profile(self._library, chosen)
            set_closed_weekdays(self._library, typed.closed, date.today())


def welcome(library: Library) -> str:
    """Returns `own`, `sample`, `restore` or `quit`. It is built anew in each language chosen."""
    typed = _Typed()
    while True:
        dialog = Welcome(library, typed)
        dialog.run()
        if dialog.result() != _OTHER_LANGUAGE:
            return _ANSWERS.get(dialog.result(), "quit")
        typed = dialog.typed()
        use_language(dialog.language())
