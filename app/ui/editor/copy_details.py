"""The fields that say where a copy stands, and how the library came by it."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QLineEdit

from app.catalogue.acquisition import check_dates, used_before
from app.catalogue.copies import NewCopy
from app.catalogue.profile import profile
from app.common.i18n import _
from app.common.money import show_money
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.fields import Fields
from app.ui.widgets.money_edit import MoneyEdit
from app.ui.workspace import Workspace


class CopyDetails(QObject):
    """It adds five fields to a grid of 12 columns."""

    edited = Signal()

    def __init__(self, fields: Fields, workspace: Workspace) -> None:
        super().__init__(fields)
        library, self._today = workspace.library, workspace.today
        currency = profile(library).currency
        self._shown = NewCopy()
        example = _("e.g. {example}")
        price = show_money(6_000_000 if currency == "IDR" else 2550, currency)
        day = example.format(example=f"{self._today():%d/%m/%Y}")
        self.location = CompletingEdit(
            partial(used_before, library, "location"), _("e.g. Reading room")
        )
        self.source = CompletingEdit(partial(used_before, library, "source"), _("e.g. Gift"))
        self.price = MoneyEdit(library, example=example.format(example=price))
        self.ordered_on = DayEdit(None, workspace.today, "past")
        self.received_on = DayEdit(None, workspace.today, "past")
        for dated in (self.ordered_on, self.received_on):
            dated.setPlaceholderText(day)
        self._entries: dict[str, QLineEdit] = {}
        for name, caption, span in (
            ("location", _("Location"), 6),
            ("source", _("Source"), 6),
            ("price", _("Price of one copy"), 4),
            ("ordered_on", _("Ordered on"), 4),
            ("received_on", _("Received on"), 4),
        ):
            self._entries[name] = entry = getattr(self, name)
            fields.add(name, caption, entry, span)
            entry.textChanged.connect(self.edited)

    def show_copy(self, copy: NewCopy) -> None:
        self._shown = copy
        self.location.setText(copy.location)
        self.source.setText(copy.source)
        self.price.set_value(copy.price)
        self.ordered_on.set_value(copy.ordered_on)
        self.received_on.set_value(copy.received_on)

    def applied_to(self, copy: NewCopy) -> NewCopy:
        """Refuses, naming the field, what is no price or no date."""
        copy = replace(
            copy,
            location=self.location.text(),
            source=self.source.text(),
            price=self.price.value(),
            ordered_on=self.ordered_on.value(),
            received_on=self.received_on.value(),
        )
        if (copy.ordered_on, copy.received_on) != (self._shown.ordered_on, self._shown.received_on):
            check_dates(copy, self._today())
        return copy

    def extras(self) -> dict[str, Any]:
        return {name: entry.text() for name, entry in self._entries.items()}

    def set_extras(self, extras: dict[str, Any]) -> None:
        for name, entry in self._entries.items():
            entry.setText(extras.get(name, ""))
