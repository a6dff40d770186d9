"""One person or body: the name as written, its role, and the heading that it is filed under."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from app.catalogue.completion import completions
from app.catalogue.headings import propose
from app.catalogue.house_style.filing_word import entry_word, refiled
from app.catalogue.house_style.name_words import read_name
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import words
from app.marc.book import Name
from app.marc.book.field_edits import is_correction
from app.marc.headings.heading import KINDS
from app.marc.headings.roles import ROLES, split_role
from app.models.library import Library
from app.ui.widgets.basics import Choice, column, holder, icon_button, keep_room, label, row
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.hint import Hint


class NameRow(QWidget):
    """A name from a saved record is its heading already, and is edited as such."""

    edited = Signal()
    raised = Signal()

    def __init__(self, library: Library, roles: Sequence[str]) -> None:
        super().__init__()
        self._library = library
        self._filed = self._proposed = self._rule = self._chosen_kind = self._said_role = ""
        self._own = ("", "")
        """A heading that she typed, and the name that she typed it for."""
        self.name = CompletingEdit(partial(completions, library, "name"))
        self.name.setAccessibleName(_("Name"))
        self.role = Choice(((key, _(ROLES[key].label)) for key in roles), name=_("Role"))
        self.kind = Choice(((key, _(text)) for key, text in KINDS.items()), name=_("Kind of name"))
        self.up = icon_button("up", _("Move this name up"), self.raised.emit)
        self.heading = Choice(name=_("Filed as"))
        self.heading.setEditable(True)
        self.heading.setCompleter(None)  # type: ignore[arg-type]
        self.heading.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        for choice in (self.role, self.kind, self.heading):
            choice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.rule = Hint(lines=2)
        proposal = row(label(_("Filed as"), "caption"), self.heading, self.rule)
        proposal.setStretch(1, 4)
        proposal.setStretch(2, 5)
        proposal.setContentsMargins(10, 0, 0, 0)
        self._proposal = holder(proposal)
        keep_room(self.up)
        top = row(self.name, self.role, self.kind, self.up, spacing=6)
        for place, share in enumerate((6, 3, 3)):
            top.setStretch(place, share)
        self.setLayout(column(top, self._proposal, spacing=2))
        self.name.textChanged.connect(self._name_changed)
        self.role.currentIndexChanged.connect(self.edited)
        self.kind.activated.connect(self._kind_chosen)
        self.heading.currentTextChanged.connect(self._heading_changed)
        if line := self.heading.lineEdit():
            line.textEdited.connect(self._note_own)
        self.heading.activated.connect(lambda: self._note_own(""))
        self._name_changed()

    @property
    def is_proposed(self) -> bool:
        return bool(self.name.text().strip()) and not self._filed

    def value(self) -> Name:
        text, role, kind = self.name.text(), self.role.value(), self.kind.value()
        if not self._filed:
            return Name(self.heading.currentText().strip() or self._proposed, role, kind, text)
        # Turning a name round corrects its heading. Another spelling may be another person.
        is_turned = text != self._filed and sorted(words(text)) == sorted(words(self._filed))
        return Name(text, role, kind, self._filed if is_turned else "")

    def set_value(self, name: Name) -> None:
        """A name with a written form but no heading gets a proposal."""
        self._own = ("", "")
        self._filed = "" if name.written else name.heading
        if name.role not in (self.role.itemData(at) for at in range(self.role.count())):
            self.role.addItem(_(ROLES[name.role].label), name.role)
        self.role.set_value(name.role)
        self._said_role = split_role(name.written)[1] if name.heading else ""
        self.name.setText(name.written or name.heading)
        self.name.setCursorPosition(0)
        if name.heading and name.kind != self.kind.value():
            self.kind.set_value(name.kind)
            self._kind_chosen()
        if name.written and name.heading:
            self.heading.setEditText(name.heading)

    @property
    def chosen_word(self) -> str:
        """The word that she has put first, if it is another than was proposed or saved."""
        name, was = self.value(), self._filed or self._proposed
        word = entry_word(name.heading)
        is_turned = word != entry_word(was) and word in read_name(was).keys
        return word if is_turned and name.kind == "person" else ""

    def file_under(self, word: str) -> None:
        if self.kind.value() != "person":
            return
        if self._filed:
            self.name.setText(refiled(self.name.text(), word))
        elif word in read_name(self._proposed).keys:
            self.heading.setEditText(refiled(self._proposed, word, self.name.text()))
        else:
            self.heading.setEditText(refiled(self.heading.currentText(), word))

    def _kind_chosen(self) -> None:
        self._chosen_kind = self.kind.value()
        self._name_changed()

    def _name_changed(self) -> None:
        text = self.name.text().strip()
        if self._filed and not is_correction(self._filed, text):
            self._filed = ""
        if not text:
            self._chosen_kind = ""
            self.kind.set_value("body" if self.role.value() == "issuer" else "person")
        for control in (self.role, self.kind, self.heading):
            control.setEnabled(bool(text))
        self._proposal.setVisible(not self._filed)
        if not self._filed:
            self._propose(text)
            self._follow_said_role(text)
        self.edited.emit()

    def _follow_said_role(self, text: str) -> None:
        """`(ed.)` sets the role as it is typed, and takes it back when it is deleted."""
        said, was = split_role(text)[1], self._said_role
        self._said_role = said
        if said != was and (said or self.role.value() == was):
            self.role.setCurrentIndex(max(0, self.role.findData(said)))

    def _propose(self, text: str) -> None:
        try:
            found = propose(self._library, text, self._chosen_kind)
        except RefusedError as error:
            self._proposed, self._rule, others = text, str(error), []
        else:
            self._proposed, self._rule, others = found.heading, found.rule, [*found.alternatives]
            self.kind.set_value(found.kind)
        own, typed_for = self._own
        forms = dict.fromkeys([self._proposed, *others, *filter(None, [own])])
        self.heading.set_options((form, form) for form in forms)
        self.heading.setCurrentIndex(0)
        is_kept = own and (text == typed_for or is_correction(typed_for, text))
        self.heading.setEditText(own if is_kept else self._proposed)
        if line := self.heading.lineEdit():
            line.setCursorPosition(0)
        self._explain()

    def _note_own(self, heading: str) -> None:
        self._own = (heading.strip(), self.name.text().strip())

    def _heading_changed(self) -> None:
        self._explain()
        self.edited.emit()

    def _explain(self) -> None:
        is_hers = self.heading.currentText().strip() not in ("", self._proposed)
        hers = _("Your choice. It will be remembered for this name.")
        self.rule.setText((hers if is_hers else self._rule) if self.name.text().strip() else "")
