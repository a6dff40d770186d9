"""Choosing between the library's value and an edited one, where both have changed."""

from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtWidgets import QWidget

from app.common.clashes import Clash, ClashError, Referee, merged_values
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import cut_short
from app.ui.widgets.basics import STRETCH, button, label, row
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.table import Column, Table

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

T = TypeVar("T")
Values = TypeVar("Values", bound="DataclassInstance")
_LONGEST_SHOWN = 300


class ClashDialog(Dialog):
    """It starts with what she has just typed in a form, but with the library against a file."""

    def __init__(self, parent: QWidget | None, clashes: list[Clash], *, is_file: bool) -> None:
        if is_file:
            text = _("The library and the file disagree, and the library's may be newer.")
        else:
            text = _("This was changed elsewhere while you were editing it.")
        text += " " + _("The ticked one will be kept.")
        super().__init__(parent, _("Which is right?"), text, width=960)
        self.answers = dict.fromkeys(clashes, not is_file)
        self._headings = (_("In the library"), _("In the file") if is_file else _("What you typed"))
        self.table = Table[Clash](
            _("Differences"),
            [
                Column(_("Title or member"), lambda clash: clash.about, 20),
                Column(_("Detail"), lambda clash: clash.what, 19),
                self._side(takes_edited=False),
                self._side(takes_edited=True),
            ],
            many=True,
        )
        self.keep = button(_("Keep the library's"), partial(self._choose, takes_edited=False))
        take = _("Take the file's") if is_file else _("Take mine")
        self.take = button(take, partial(self._choose, takes_edited=True))
        self.whole = label(role="muted", wrap=True)
        self.body.addWidget(self.table, 1)
        self.body.addLayout(row(label(_("For the selected rows:")), self.keep, self.take, STRETCH))
        self.body.addWidget(self.whole)
        self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(
            _("Import") if is_file else _("Save"), self.accept, "primary"
        )
        self.confirm.setDefault(False)
        self.table.selection_changed.connect(self._show_whole)
        self.table.set_rows(clashes)
        self.table.selectRow(0)
        self.table.setFocus()

    def _side(self, *, takes_edited: bool) -> Column[Clash]:
        def text(clash: Clash) -> str:
            value = (clash.edited if takes_edited else clash.present) or _("(empty)")
            return f"✓ {value}" if self.answers[clash] == takes_edited else value

        def tint(clash: Clash) -> str:
            return "accent" if self.answers[clash] == takes_edited else "muted"

        return Column(self._headings[takes_edited], text, tint=tint)

    def _choose(self, *, takes_edited: bool) -> None:
        selected = self.table.selected()
        for clash in selected:
            # Two people are made one only one at a time.
            if not (clash.is_identity and takes_edited and len(selected) > 1):
                self.answers[clash] = takes_edited
        self.table.viewport().update()

    def _show_whole(self) -> None:
        lines = []
        if clash := self.table.current():
            values = (cut_short(one, _LONGEST_SHOWN) for one in (clash.present, clash.edited))
            lines = [f"{side}: {one}" for side, one in zip(self._headings, values, strict=True)]
            if clash.is_identity:
                lines.append(
                    _("Take the file's only if it is one person: loans and fines go along.")
                )
        self.whole.setText("\n".join(lines))


def asking(parent: QWidget, attempt: Callable[[Referee], T]) -> T:
    """Try until every clash has her answer. Turning back is a refusal, so the form stays."""
    answers: dict[Clash, bool] = {}
    while True:
        try:
            return attempt(Referee(answers))
        except ClashError as error:
            dialog = ClashDialog(parent, error.clashes, is_file=False)
            if not dialog.run():
                raise RefusedError(str(error)) from error
            answers |= dialog.answers


def with_only_edits(
    referee: Referee,
    about: str,
    states: tuple[Values, Values, Values],
    names: Mapping[str, str],
    shown: Mapping[str, Callable[[Any], str]] | None = None,
) -> Values:
    """`states` are a form's values as opened, as typed, and as the library has them now."""

    def takes_edited(name: str, present: object, edited: object) -> bool:
        show = (shown or {}).get(name, _plainly)
        texts = ("" if value is None else show(value) for value in (present, edited))
        return referee.takes_edited(Clash(about, _(names[name]), next(texts), next(texts)))

    values = merged_values(*states, takes_edited)
    referee.require_answers()
    return values


def _plainly(value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    return show_date(value) if isinstance(value, date) else str(value)
