"""Settings: loan rules, member categories and the desk's waiting times."""

from dataclasses import replace

from PySide6.QtWidgets import QVBoxLayout

from app.circulation.ledger import money
from app.circulation.members.categories import Category, categories, remove_category
from app.circulation.rules import (
    DeskSettings,
    Rule,
    desk_settings,
    remove_rule,
    rule_name,
    rules,
    save_desk_settings,
    save_rule,
)
from app.common.i18n import _
from app.ui.desk.rule_dialogs import CategoryDialog, RuleDialog, number_box
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, button, column, label, row
from app.ui.widgets.dialogs import may_remove
from app.ui.widgets.fields import Fields
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


class LoanRulesPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        lower = row(self._categories_part(), self._desk_part(), spacing=24)
        self.setLayout(column(self._rules_part(), lower, spacing=18))

    def _rules_part(self) -> QVBoxLayout:
        def days(rule: Rule) -> object:
            return _("Reference") if rule.reference_only else rule.loan_days

        def fine(rule: Rule) -> str:
            return money(self.library, rule.fine_per_day)

        self.rules = Table[Rule](
            _("Loan rules"),
            [
                Column(_("For"), lambda rule: rule_name(self.library, rule)),
                Column(_("Days"), days, 9, right=True),
                Column(_("Items"), lambda rule: rule.most_loans, 3, right=True),
                Column(_("Renewals"), lambda rule: rule.most_renewals, 3, right=True),
                Column(_("Fine a day"), fine, 8, right=True),
            ],
        )
        self.rules.setMinimumHeight(150)
        self.rules.opened.connect(self._edit_rule)
        about = _(
            "The closest rule applies, and one for a material comes before one for a category. "
            "A change affects new loans and renewals only."
        )
        buttons = row(
            button(_("Add a rule…"), self._add_rule, icon_name="add"),
            button(_("Edit the rule…"), self._edit_rule, icon_name="edit"),
            button(_("Remove the rule"), self._remove_rule, icon_name="trash"),
            STRETCH,
        )
        heading = label(_("Loan rules"), "heading")
        return column(heading, label(about, "muted", wrap=True), buttons, self.rules, spacing=10)

    def _categories_part(self) -> QVBoxLayout:
        self.categories = Table[Category](_("Categories"), [Column("", lambda one: one.name)])
        self.categories.horizontalHeader().hide()
        self.categories.setMinimumHeight(120)
        self.categories.opened.connect(self._rename_category)
        buttons = row(
            button(_("Add…"), lambda: self._edit_category(None)),
            button(_("Rename…"), self._rename_category),
            button(_("Remove"), self._remove_category),
            STRETCH,
        )
        return column(label(_("Member categories"), "heading"), buttons, self.categories)

    def _desk_part(self) -> QVBoxLayout:
        settings, fields = desk_settings(self.library), Fields()
        self.hold_days = number_box("hold_days", settings.hold_days)
        self.pause = number_box("pause_seconds", settings.pause_seconds)
        fields.add("hold_days", _("Days to collect a hold"), self.hold_days)
        fields.add("pause_seconds", _("Seconds until a member closes"), self.pause)
        for box in (self.hold_days, self.pause):
            box.setKeyboardTracking(False)
            box.valueChanged.connect(self._save_desk)
        return column(label(_("At the desk"), "heading"), fields, STRETCH)

    def refresh(self) -> None:
        self.rules.set_rows(rules(self.library))
        self.categories.set_rows(categories(self.library))
        self.rules.selectRow(0)
        self.categories.selectRow(0)

    def _save_desk(self) -> None:
        save_desk_settings(self.library, DeskSettings(self.hold_days.value(), self.pause.value()))

    def _add_rule(self) -> None:
        like_general = replace(rules(self.library)[0], category_id=categories(self.library)[0].id)
        if RuleDialog(self, self.library, like_general, is_new=True).run():
            self.workspace.changed.emit()

    def _edit_rule(self) -> None:
        rule = self.rules.current()
        if rule and RuleDialog(self, self.library, rule, is_new=False).run():
            self.workspace.changed.emit()

    def _remove_rule(self) -> None:
        if (rule := self.rules.current()) is None:
            return

        def put_back() -> None:
            save_rule(self.library, rule)
            self.workspace.changed.emit()

        remove_rule(self.library, rule)
        self.workspace.changed.emit()
        self.workspace.notify(_("The rule is removed."), next_step=(_("Undo"), put_back))

    def _edit_category(self, category: Category | None) -> None:
        if CategoryDialog(self, self.library, category).run():
            self.workspace.changed.emit()

    def _rename_category(self) -> None:
        if category := self.categories.current():
            self._edit_category(category)

    def _remove_category(self) -> None:
        category = self.categories.current()
        if category and may_remove(self, category.name, _("Its loan rules go with it.")):
            remove_category(self.library, category.id)
            self.workspace.changed.emit()
