"""The fields that say where a copy stands, and how the library came by it."""

from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QLineEdit

from app.catalogue.acquisition import check_dates, used_before
from app.catalogue.copies import NewCopy
from app.catalogue.profile import profile
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.money import parse_money, show_money
from app.formats.spreadsheets.cell_values import DoubtError, read_date
from app.ui.widgets.basics import line_edit
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace


class CopyDetails(QObject):
    """It adds five fields to a grid of 12 columns."""

    edited = Signal()

    def __init__(self, fields: Fields, workspace: Workspace) -> None:
        super().__init__(fields)
        library, self._today = workspace.library, workspace.today
        self._currency = profile(library).currency
        self._shown = NewCopy()
        example = _("e.g. {example}")
        price = show_money(6_000_000 if self._currency == "IDR" else 2550, self._currency)
        day = example.format(example=f"{self._today():%d/%m/%Y}")
        self.location = CompletingEdit(
            partial(used_before, library, "location"), _("e.g. Reading room")
        )
        self.source = CompletingEdit(partial(used_before, library, "source"), _("e.g. Gift"))
        self.price = line_edit(example.format(example=price))
        self.ordered_on, self.received_on = line_edit(day), line_edit(day)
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
        self.price.setText("" if copy.price is None else show_money(copy.price, self._currency))
        for entry, day in (
            (self.ordered_on, copy.ordered_on),
            (self.received_on, copy.received_on),
        ):
            entry.setText(show_date(day) if day else "")

    def applied_to(self, copy: NewCopy) -> NewCopy:
        """Refuses, naming the field, what is no price or no date."""
        price = self.price.text().strip()
        copy = replace(
            copy,
            location=self.location.text(),
            source=self.source.text(),
            price=parse_money(price, field="price") if price else None,
            ordered_on=self._day("ordered_on"),
            received_on=self._day("received_on"),
        )
        if (copy.ordered_on, copy.received_on) != (self._shown.ordered_on, self._shown.received_on):
            check_dates(copy, self._today())
        return copy

    def extras(self) -> dict[str, Any]:
        return {name: entry.text() for name, entry in self._entries.items()}

    def set_extras(self, extras: dict[str, Any]) -> None:
        for name, entry in self._entries.items():
            entry.setText(extras.get(name, ""))

    def _day(self, name: str) -> date | None:
        text = self._entries[name].text().strip()
        shown: date | None = getattr(self._shown, name)
        if shown and text == show_date(shown):
            return shown
        try:
            return read_date(text) if text else None
        except DoubtError:
            message = _("Write the day, the month and the year, like {example}.")
            example = f"{self._today():%d/%m/%Y}"
            raise RefusedError(message.format(example=example), field=name) from None
