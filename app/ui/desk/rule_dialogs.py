"""Editing a loan rule or a member category."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from app.catalogue.lists import entries
from app.circulation.ledger import money
from app.circulation.members.categories import Category, categories, save_category
from app.circulation.rules import RANGES, Rule, rule_name, rules, save_rule
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.models.library import Library
from app.ui.clash_dialog import asking, with_only_edits
from app.ui.widgets.basics import Choice, line_edit
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.money_edit import MoneyEdit
from app.ui.widgets.number_box import NumberBox

_NAMES = {
    "loan_days": N_("Days on loan"),
    "most_loans": N_("Items at a time"),
    "most_renewals": N_("Renewals"),
    "fine_per_day": N_("Fine for each day late"),
    "fine_cap": N_("Highest fine for one loan"),
    "grace_days": N_("Days of grace"),
}


def number_box(name: str, value: int) -> QSpinBox:
    least, most = RANGES[name]
    box = NumberBox(minimum=least, maximum=most)
    box.setValue(value)
    return box


class RuleDialog(FormDialog):
    def __init__(self, parent: QWidget, library: Library, rule: Rule, *, is_new: bool) -> None:
        super().__init__(parent, _("Loan rule"), _("Save"), columns=6)
        self._library, self._rule, self._is_new = library, rule, is_new
        who = [(one.id, one.name) for one in categories(library)]
        what = [(one.id, one.name) for one in entries(library, "type")]
        self.category = Choice([(0, _("All members")), *who])
        self.material = Choice([(0, _("All materials")), *what])
        for choice, value in zip((self.category, self.material), rule.scope, strict=True):
            choice.set_value(value or 0)
            choice.setEnabled(is_new)
        self.fields.add("category", _("For"), self.category, 3)
        self.fields.add("material", _("Borrowing"), self.material, 3)
        self.numbers: dict[str, QSpinBox] = {}
        self._add_number("loan_days")
        self._add_number("most_loans")
        self._add_number("most_renewals")
        self.fine = MoneyEdit(library, rule.fine_per_day or None, _("No fine"))
        self.cap = MoneyEdit(library, rule.fine_cap, _("No limit"))
        self.fields.add("fine_per_day", _(_NAMES["fine_per_day"]), self.fine, 2)
        self.fields.add("fine_cap", _(_NAMES["fine_cap"]), self.cap, 2)
        self._add_number("grace_days", _("Past these, every day is fined."))
        self.closed_days = QCheckBox(_("Also fine the days when the library is closed"))
        self.reference = QCheckBox(_("For reference only: not lent without a reason"))
        self.closed_days.setChecked(rule.fines_closed_days)
        self.reference.setChecked(rule.reference_only)
        self.body.addWidget(self.closed_days)
        self.body.addWidget(self.reference)
        (self.category if is_new else self.numbers["loan_days"]).setFocus()

    def _add_number(self, name: str, hint: str = "") -> None:
        self.numbers[name] = number_box(name, getattr(self._rule, name))
        self.fields.add(name, _(_NAMES[name]), self.numbers[name], 2, hint=hint)

    def submit(self) -> None:
        rule = replace(
            self._rule,
            category_id=self.category.value() or None,
            material_type_id=self.material.value() or None,
            fine_per_day=self.fine.value() or 0,
            fine_cap=self.cap.value(),
            fines_closed_days=self.closed_days.isChecked(),
            reference_only=self.reference.isChecked(),
            **{name: box.value() for name, box in self.numbers.items()},
        )
        if self._is_new and any(other.scope == rule.scope for other in rules(self._library)):
            message = _("These already have a rule. Choose others, or edit that rule.")
            raise RefusedError(message, field="category")
        asking(self, partial(self._save, rule))

    def _save(self, rule: Rule, referee: Referee) -> None:
        with self._library.writing():
            present = next((one for one in rules(self._library) if one.scope == rule.scope), None)
            if present:
                shown = dict.fromkeys(("fine_per_day", "fine_cap"), partial(money, self._library))
                about, states = rule_name(self._library, rule), (self._rule, rule, present)
                rule = with_only_edits(referee, about, states, _NAMES, shown)
            save_rule(self._library, rule)


class CategoryDialog(FormDialog):
    def __init__(self, parent: QWidget, library: Library, category: Category | None) -> None:
        super().__init__(parent, _("Member category"), _("Save"))
        self._library, self._id = library, category.id if category else None
        self.name = line_edit(_("e.g. Diploma"))
        self.name.setText(category.name if category else "")
        self.fields.add("name", _("Name"), self.name)
        self.name.setFocus()

    def submit(self) -> None:
        save_category(self._library, self.name.text(), self._id)
