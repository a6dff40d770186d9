"""Adding or changing a collection."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QWidget

from app.catalogue.collection_editing import (
    NEW,
    example_number,
    policy_name,
    save_collection,
    shelf_orders,
)
from app.catalogue.collections import Collection, collections
from app.catalogue.house_style.filing_word import FILES_UNDER, HABITS
from app.catalogue.house_style.following import follows_shelf, style_from_shelf
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.cutter.fitting import POLICIES, SHARED
from app.cutter.order import ORDERS
from app.cutter.schemes import SCHEMES
from app.models.library import Library
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.settings.entry_dialog import FORM_NAMES
from app.ui.settings.scheme_options import SchemeOptions
from app.ui.tasks import on_refusal, run_with_progress
from app.ui.widgets.basics import Choice, label, line_edit
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.fields import Fields

_POLICY_EXAMPLES = {
    "table": N_("A number that is taken is made longer: S33, then S33A3."),
    "alphabetical": N_("The digits are adjusted so that the authors stay in alphabetical order."),
    SHARED: N_("Nothing is added, and you are not asked. The barcode tells the books apart."),
}
_LETTERS_TAKEN = N_("A number that is taken gets another letter of the title: ROM t, then ROM te.")


class CollectionDialog(Dialog):
    def __init__(self, parent: QWidget, library: Library, home: Collection | None) -> None:
        super().__init__(parent, _("Collection") if home else _("New collection"), width=620)
        self._library = library
        first = collections(library, form="book")[0]
        self._home = home = home or replace(first, id=NEW, name="", prefix="")
        self.name = line_edit(_("e.g. Reference"))
        self.prefix = line_edit(_("e.g. R"))
        self.form = Choice((key, _(name)) for key, name in FORM_NAMES.items() if key != "thesis")
        self.shelf_order = Choice((key, _(ORDERS[key])) for key in shelf_orders(home.form))
        self.scheme = Choice((key, _(scheme.label)) for key, scheme in SCHEMES.items())
        self.policy = Choice((key, _(name)) for key, name in POLICIES.items())
        self.files_under = Choice((key, _(name)) for key, name in HABITS.items())
        self.follows = QCheckBox(_("Follow the numbers that its books already have"))
        self.fields = Fields(6)
        self.options = SchemeOptions()
        self.example = label(role="strong", wrap=True)
        self._policy_example = label(role="muted", wrap=True)
        self._lay_out()
        self.name.setText(home.name)
        self.shelf_order.set_value(home.shelf_order)
        self._show_style(home)
        self.follows.setChecked(follows_shelf(library, home.id))
        self.shelf_order.currentIndexChanged.connect(self._show_example)
        for choice in (self.scheme, self.policy, self.files_under):
            choice.currentIndexChanged.connect(self._overruled)
        self.scheme.activated.connect(self._suggest_policy)
        self.prefix.textChanged.connect(self._overruled)
        self.options.edited.connect(self._overruled)
        self.follows.clicked.connect(self._follow_shelf)
        self._as_opened, self._followed = self._wanted(), self.follows.isChecked()
        self.name.setFocus()

    def _lay_out(self) -> None:
        is_new, is_thesis = self._home.id == NEW, self._home.form == "thesis"
        self.fields.add("name", _("Name"), self.name, 3 if is_new else 6 if is_thesis else 5)
        if is_new:
            self.fields.add("form", _("It holds"), self.form, 2)
        if not is_thesis:
            self.fields.add("prefix", _("Prefix"), self.prefix, 1)
            self.fields.add("shelf_order", _("Class numbers and shelf order"), self.shelf_order)
        self.fields.add("scheme", _("How the Cutter number is made"), self.scheme, 3)
        self.fields.add("policy", _("When a number is taken"), self.policy, 3)
        self.fields.add("files_under", _("A new name is filed under"), self.files_under, 3)
        self.fields.add("policy_example", "", self._policy_example, 3)
        for part in (self.fields, self.options, self.follows, self.example):
            self.body.addWidget(part)
        self.follows.setVisible(not is_new)
        self.body.addStretch(1)
        self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(_("Add") if is_new else _("Save"), self._save, "primary")

    def _show_style(self, home: Collection) -> None:
        self.prefix.setText(home.prefix)
        self.scheme.set_value(home.scheme)
        self.policy.set_value(home.policy)
        self.files_under.set_value(home.options.get(FILES_UNDER, ""))
        self.options.set_values(home.options)
        self._show_example()

    def _follow_shelf(self) -> None:
        if self.follows.isChecked():
            self._show_style(style_from_shelf(self._library, self._home))
            self.follows.setChecked(True)

    def _overruled(self) -> None:
        self.follows.setChecked(False)
        self._show_example()

    def _wanted(self) -> Collection:
        options = self.options.values()
        options.pop(FILES_UNDER, None)
        if self.files_under.value():
            options[FILES_UNDER] = self.files_under.value()
        return replace(
            self._home,
            name=self.name.text(),
            form=self.form.value() if self._home.id == NEW else self._home.form,
            prefix=self.prefix.text(),
            scheme=self.scheme.value(),
            policy=self.policy.value(),
            shelf_order=self.shelf_order.value(),
            options=options,
        )

    def _suggest_policy(self) -> None:
        scheme = SCHEMES[self.scheme.value()]
        self.policy.set_value(SHARED if scheme.name == "letters" else scheme.default_policy)

    def _show_example(self) -> None:
        scheme = self.scheme.value()
        offered = ("table", SHARED) if scheme == "letters" else POLICIES
        self.policy.set_options((key, policy_name(scheme, key)) for key in offered)
        policy = self.policy.value()
        self.options.show_scheme(scheme)
        is_lengthened = scheme == "letters" and policy != SHARED
        self._policy_example.setText(
            _(_LETTERS_TAKEN if is_lengthened else _POLICY_EXAMPLES[policy])
        )
        self.example.setText(example_number(self._wanted()))

    def _only_edits(self, referee: Referee) -> Collection:
        """An import may meanwhile have taught it the habits of its shelf."""
        present = next((c for c in collections(self._library) if c.id == self._home.id), None)
        if present is None:
            return self._wanted()
        states = (self._as_opened, self._wanted(), present)
        names = dict.fromkeys(vars(present), N_("Call number")) | {"name": N_("Name")}
        shown: dict[str, Callable[[Any], str]] = {
            "scheme": lambda key: _(SCHEMES[key].label),
            "policy": partial(policy_name, present.scheme),
            "shelf_order": lambda key: _(ORDERS[key]),
            "options": lambda options: example_number(replace(present, options=options)),
        }
        return with_only_edits(referee, present.name, states, names, shown)

    def _save(self) -> None:
        follows = self.follows.isChecked()
        if follows == self._followed and self._as_opened == replace(
            self._wanted(), name=self._as_opened.name
        ):
            follows = follows_shelf(self._library, self._home.id)
        try:
            wanted = asking(self, self._only_edits)
        except RefusedError as error:
            self.fields.show_error(error)
            return
        saving = partial(save_collection, self._library, wanted, follows_shelf=follows)
        title = _("Putting the shelf list in order")
        run_with_progress(
            self, title, saving, lambda _saved: self.accept(), on_refusal(self.fields.show_error)
        )
