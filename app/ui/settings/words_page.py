"""Settings: the stop words and spellings that numbering and search use."""

from dataclasses import dataclass

from app.catalogue.word_lists import as_lines, save_vocabulary, vocabulary
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.cutter.vocabulary import Vocabulary, default_vocabulary
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, button, column, label, row
from app.ui.widgets.entries import TextArea
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace

_NAMES = {
    "stop_words": N_("Words to skip, one to a line"),
    "spellings": N_("Usual spelling = other spellings"),
}


@dataclass(frozen=True)
class _Lists:
    stop_words: str
    spellings: str


class WordsPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.stop_words = TextArea("Haji", lines=8)
        self.spellings = TextArea("Othman = Usman, Osman", lines=8)
        self.fields = Fields(3)
        self.fields.add("stop_words", _(_NAMES["stop_words"]), self.stop_words, 1, grows=True)
        self.fields.add("spellings", _(_NAMES["spellings"]), self.spellings, 2, grows=True)
        self.save_button = button(_("Save"), self.save, "primary")
        self.reset = button(_("Show the original lists"), lambda: self._show(default_vocabulary()))
        about = _(
            "A Cutter number skips titles such as Haji, and treats different spellings of a name "
            "as one. Search uses the spellings too. Numbers already given do not change."
        )
        heading = label(_("Stop words and spellings"), "heading")
        buttons = row(self.save_button, self.reset, STRETCH)
        parts = (heading, label(about, "muted", wrap=True), self.fields, buttons)
        self.setLayout(column(*parts, spacing=10, grow=self.fields))
        self._load()

    def _stored(self) -> _Lists:
        return _Lists(*as_lines(vocabulary(self.library)))

    def _load(self) -> None:
        self._opened = self._stored()
        self._show(vocabulary(self.library))

    def _show(self, lists: Vocabulary) -> None:
        stop_words, spellings = as_lines(lists)
        self.stop_words.setPlainText(stop_words)
        self.spellings.setPlainText(spellings)

    def _typed(self) -> _Lists:
        return _Lists(self.stop_words.toPlainText(), self.spellings.toPlainText())

    def is_dirty(self) -> bool:
        return self._typed() != self._opened

    def _save(self, referee: Referee) -> None:
        with self.library.writing():
            states = (self._opened, self._typed(), self._stored())
            lists = with_only_edits(referee, _("Stop words and spellings"), states, _NAMES)
            save_vocabulary(self.library, lists.stop_words, lists.spellings)

    def save(self) -> bool:
        try:
            asking(self, self._save)
        except RefusedError as error:
            self.fields.show_error(error)
            return False
        self._load()
        self.workspace.notify(_("Saved."))
        return True
