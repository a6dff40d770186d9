"""The shelf-list conflict dialog."""

import textwrap
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QRadioButton, QWidget

from app.catalogue.draft import Draft
from app.catalogue.duplicates import likely_duplicates
from app.catalogue.numbering.shelf_list import (
    Neighbour,
    NumberPlan,
    NumberTakenError,
    Place,
    place_of,
)
from app.common.errors import RefusedError
from app.common.i18n import _
from app.cutter import call_numbers
from app.cutter.fitting import UNIQUE_POLICIES
from app.marc.summary import summarise
from app.models.library import Library
from app.ui.widgets.basics import button, label, line_edit, row, set_role
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.table import Column, Table


class ShelfLine(NamedTuple):
    call_number: str
    author: str
    title: str
    note: str = ""
    is_new: bool = False


class ConflictDialog(Dialog):
    """When accepted, either `copy_of` or `mark` holds her choice."""

    def __init__(
        self, parent: QWidget, library: Library, plan: NumberPlan, draft: Draft, mark: str = ""
    ) -> None:
        """`mark` is the one that is taken, if it is not the table's."""
        assert plan.holder is not None
        order = plan.collection.shelf_order
        wanted = call_numbers.join(plan.class_number, mark or plan.proposal.mark, order)
        # Her own number, since the holder's may be written otherwise: 297.13 for 2X1.3.
        taken = _("{number} is already on the shelf").format(number=wanted)
        advice = _("It belongs to “{title}”. Choose another number for this one.")
        advice = advice.format(title=textwrap.shorten(plan.holder.title, 160, placeholder="…"))
        super().__init__(parent, taken, advice, width=820)
        self._library, self._plan, self._draft, self._holder = library, plan, draft, plan.holder
        self.mark = self.reason = ""
        self.copy_of: int | None = None

        self.shelf = self._shelf_table()
        self.policies = {policy: QRadioButton() for policy in self._policy_order()}
        self.own = QRadioButton(_("My own mark"))
        self.own_mark = line_edit(plan.chosen.mark, name=_("My own mark"))
        self.verdict = label(wrap=True)
        self.body.addWidget(self.shelf, 1)
        self.body.addLayout(self._choices())
        self.add_copy = button(
            _("It is the same work: add a copy"), self._add_copy, icon_name="copy"
        )
        self.buttons.insertWidget(0, self.add_copy)
        alike = likely_duplicates(library, draft) if draft.record_id is None else []
        self.add_copy.setVisible(any(other.id == plan.holder.record_id for other in alike))
        self.add_button(_("Cancel"), self.reject)
        self.use = self.add_button(_("Use this number"), self.accept, "primary")

        for choice in (*self.policies.values(), self.own):
            choice.toggled.connect(self._show_choice)
        self.own_mark.textEdited.connect(self._typed)
        self.own.clicked.connect(lambda: self.own_mark.setFocus())
        self.policies[plan.collection.policy].setChecked(True)
        self.policies[plan.collection.policy].setFocus()

    def _policy_order(self) -> list[str]:
        return sorted(UNIQUE_POLICIES, key=lambda policy: policy != self._plan.collection.policy)

    def _shelf_table(self) -> Table[ShelfLine]:
        def tint(line: ShelfLine) -> str:
            return "accent" if line.is_new else "text"

        table = Table[ShelfLine](
            _("The shelf"),
            [
                Column(_("Call number"), lambda line: line.call_number, 19, tint),
                Column(_("Author"), lambda line: line.author, 22, tint),
                Column(_("Title"), lambda line: line.title, 0, tint),
                Column(
                    "",
                    lambda line: line.note,
                    13,
                    lambda line: "accent" if line.is_new else "warning",
                ),
            ],
        )
        table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        table.setMinimumHeight(min(270, self.screen().availableSize().height() - 330))
        return table

    def _choices(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setHorizontalSpacing(16)
        grid.setColumnStretch(1, 1)
        for line, (policy, choice) in enumerate(self.policies.items()):
            choice.setText(self._whole(self._plan.fits[policy].mark).replace("&", "&&"))
            name = _(UNIQUE_POLICIES[policy])
            grid.addWidget(choice, line, 0)
            text = name if line else _("{policy} (recommended)").format(policy=name)
            grid.addWidget(label(text, "muted"), line, 1)
        self.own_mark.setFixedWidth(130)
        grid.addWidget(self.own, len(UNIQUE_POLICIES), 0)
        grid.addLayout(row(self.own_mark, self.verdict, grow=self.verdict), len(UNIQUE_POLICIES), 1)
        return grid

    def _whole(self, mark: str) -> str:
        return call_numbers.join(self._plan.class_number, mark, self._plan.collection.shelf_order)

    def _typed(self) -> None:
        self.own.setChecked(True)
        self._show_choice()

    def _show_choice(self) -> None:
        try:
            self.mark, self.reason = self._chosen()
            order = self._plan.collection.shelf_order
            place = place_of(self._library, self._whole(self.mark), order, self._draft.record_id)
            self._show_shelf(place)
            if place.holder:
                raise NumberTakenError(place.holder)
            verdict, is_usable = _("{number} is free.").format(number=place.call_number), True
        except RefusedError as error:
            verdict, is_usable = str(error), False
        self.verdict.setText(verdict if self.own.isChecked() and self.own_mark.text() else "")
        set_role(self.verdict, "good" if is_usable else "error")
        self.use.setEnabled(is_usable)

    def _chosen(self) -> tuple[str, str]:
        for policy, choice in self.policies.items():
            if choice.isChecked():
                return self._plan.fits[policy].mark, self._plan.fits[policy].reason
        mark = call_numbers.clean_mark(self.own_mark.text(), self._plan.collection.shelf_order)
        return mark, _("You typed this mark yourself.")

    def _show_shelf(self, place: Place) -> None:
        summary = summarise(self._draft.record)
        before = [*place.before, *([place.holder] if place.holder else [])]
        new = ShelfLine(place.call_number, summary.author, summary.title, _("This one"), True)
        lines = [*map(self._line, before), new, *map(self._line, place.after)]
        self.shelf.set_rows(lines)
        self.shelf.selectRow(len(before))

    def _line(self, book: Neighbour) -> ShelfLine:
        note = _("Has the number") if book.record_id == self._holder.record_id else ""
        return ShelfLine(
            book.call_number, book.author, book.title, _("In the trash") if book.trashed else note
        )

    def _add_copy(self) -> None:
        self.copy_of = self._holder.record_id
        self.accept()
