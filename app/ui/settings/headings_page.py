"""Settings: the rules by which names are filed."""

from app.catalogue.headings import HeadingSettings, heading_settings, save_heading_settings
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.marc.headings.perpusnas import default_family_names
from app.marc.headings.rules import RULE_SETS, propose_heading
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, Choice, button, column, label, line_edit, row
from app.ui.widgets.entries import TextArea
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace

_EXAMPLES = ("Prof. Dr. Ajip Rosidi", "Bismar Siregar", "Haji Ahmad bin Hambal")


class HeadingsPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.rules = Choice((key, _(rules.label)) for key, rules in RULE_SETS.items())
        self.trial = line_edit(_("Type a name as on a title page"))
        self.examples = label(role="muted", wrap=True)
        self.family_names = TextArea("Siregar", lines=6)
        self.fields = Fields(2)
        self.fields.add("rules", _("Rules"), self.rules, 1)
        self.fields.add("trial", _("Try a name"), self.trial, 1)
        self._list = Fields()
        caption = _("Family and clan names that come first, one to a line")
        self._list.add("family_names", caption, self.family_names, grows=True)
        self.save_button = button(_("Save"), self.save, "primary")
        self.reset = button(_("Show the original list"), self._show_original)
        self.lists = button(_("Names and subjects…"), self._open_lists)
        about = _(
            "You type a name as the title page has it, and these rules decide how it is filed. "
            "Names already in the catalogue do not change."
        )
        top = (label(_("Name headings"), "heading"), label(about, "muted", wrap=True), self.fields)
        buttons = row(self.save_button, self.reset, STRETCH, self.lists)
        layout = column(*top, self.examples, self._list, buttons, STRETCH, spacing=10)
        layout.setStretchFactor(self._list, 100)
        self.setLayout(layout)
        for changed in (
            self.rules.currentIndexChanged,
            self.trial.textChanged,
            self.family_names.textChanged,
        ):
            changed.connect(self._follow)
        self._show(heading_settings(self.library))

    def refresh(self) -> None:
        if not self.is_dirty():
            self._show(heading_settings(self.library))

    def _show(self, settings: HeadingSettings) -> None:
        self._shown = settings
        self.rules.set_value(settings.rules)
        self.family_names.setPlainText("\n".join(settings.family_names))

    def _show_original(self) -> None:
        self.family_names.setPlainText("\n".join(default_family_names()))

    def _typed(self) -> HeadingSettings:
        lines = self.family_names.toPlainText().splitlines()
        return HeadingSettings(self.rules.value(), tuple(filter(str.strip, lines)))

    def _follow(self) -> None:
        settings, typed = self._typed(), self.trial.text().strip()
        for part in (self._list, self.reset):
            part.setVisible(settings.rules == "perpusnas")
        lines = []
        for name in [typed] if typed else _EXAMPLES:
            try:
                found = propose_heading(settings.rules, name, "", settings.family_names)
            except RefusedError as error:
                lines.append(str(error))
            else:
                lines += [f"{name}  →  {found.heading.text}", *([found.rule] if typed else [])]
        self.examples.setText("\n".join(lines))

    def is_dirty(self) -> bool:
        return self._typed() != self._shown

    def _save(self, referee: Referee) -> None:
        names = {"rules": N_("Rules"), "family_names": N_("Names")}
        with self.library.writing():
            states = (self._shown, self._typed(), heading_settings(self.library))
            settings = with_only_edits(referee, _("Name headings"), states, names)
            save_heading_settings(self.library, settings)

    def save(self) -> bool:
        try:
            asking(self, self._save)
        except RefusedError as error:
            self.fields.show_error(error)
            return False
        self._show(heading_settings(self.library))
        self.workspace.notify(_("Saved."))
        return True

    def _open_lists(self) -> None:
        from app.ui.authorities.dialog import AuthoritiesDialog

        AuthoritiesDialog(self, self.workspace).run()
