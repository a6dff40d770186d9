"""The Cutter field, with the call number, the spine label and the reasons beside it."""

from dataclasses import replace
from typing import Protocol

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QLineEdit

from app.catalogue.collections import collection
from app.catalogue.derived import Number, number_of
from app.catalogue.draft import Draft
from app.catalogue.numbering.shelf_list import NumberPlan, NumberTakenError, place_of, plan_number
from app.catalogue.profile import profile
from app.common.errors import RefusedError
from app.common.i18n import _
from app.cutter import call_numbers
from app.marc.call_number import with_call_number
from app.marc.summary import summarise
from app.ui.editor.conflict_dialog import ConflictDialog
from app.ui.editor.spine_picture import SpinePicture
from app.ui.widgets.basics import STRETCH, button, column, holder, label, row, shortcut
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace

_PAUSE_MS = 150


class NumberedForm(Protocol):
    """What the panel asks of the form beside it."""

    class_is_typed: bool

    def described(self) -> Draft: ...
    def draft(self) -> Draft: ...
    def class_number(self, draft: Draft) -> str: ...
    def show_error(self, error: RefusedError) -> None: ...


class CutterField(QLineEdit):
    double_clicked = Signal()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit()


class NumberPanel(QFrame):
    """A new record's number follows its fields. A saved one's moves only when she asks."""

    edited = Signal()
    copy_chosen = Signal(int)
    """In the conflict dialog she chose to add a copy to this record instead."""

    def __init__(self, workspace: Workspace, form: NumberedForm) -> None:
        super().__init__()
        self._library, self._form = workspace.library, form
        self._order = ""
        self._loaded = Number("", "", "")
        self._class_number = self._class_when_loaded = ""
        self._proposed_for: tuple[object, ...] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self.follow)

        self.mark = CutterField()
        self.mark.setPlaceholderText(_("Double-click here"))
        self.mark.double_clicked.connect(self.fill_mark)
        self.mark.textEdited.connect(self._typed_over)
        self.mark.textChanged.connect(self.edited)
        fill = button(_("Fill"), self.fill_mark)
        fill.setToolTip("F2")
        shortcut(self, "F2", self.fill_mark)
        entry = holder(row(self.mark, fill))
        entry.setFocusProxy(self.mark)
        self.fields = Fields()
        hint = _("Made from the author's name, to keep the shelf in A–Z order. Saving fills it in.")
        self.fields.add("mark", _("Cutter number (F2)"), entry, hint=hint)
        self.call_number = label(role="heading", wrap=True)
        self.spine = SpinePicture()
        self.kept = label(role="warning", wrap=True)
        self.why = label(role="muted", wrap=True)
        self.actions_row = row()
        """Where a form puts its own buttons."""
        parts = (self.fields, self.call_number, self.spine, self.actions_row, self.kept, self.why)
        layout = column(*parts, STRETCH, spacing=10)
        layout.setContentsMargins(16, 14, 16, 14)
        self.setLayout(layout)
        self.setProperty("role", "card")
        self.setFixedWidth(300)

    def show_draft(self, draft: Draft) -> None:
        self._order = collection(self._library, draft.collection_id).shelf_order
        self._loaded = number_of(draft.record, self._order)
        self._class_number = self._loaded.class_number
        self._class_when_loaded = self._class_from_fields(draft)
        self._proposed_for = None
        self.mark.setText(self._loaded.mark)
        self.why.clear()
        self.follow()

    def numbered(self, draft: Draft) -> Draft:
        """The draft with the number on show. A number left alone leaves the record alone."""
        self._keep_up_with(draft)
        if (self._class_number, self.mark.text()) == self._loaded[:2]:
            return draft
        mark = self._clean_mark() or self.mark.text().strip()
        return replace(draft, record=with_call_number(draft.record, self._class_number, mark))

    @property
    def has_number(self) -> bool:
        came_whole = self._loaded.whole and not self._loaded.mark
        return bool(self._class_number and (self.mark.text().strip() or came_whole))

    def follow_soon(self) -> None:
        self._timer.start()

    def follow(self) -> None:
        """Bring the call number, the label and the warnings up to date with the form."""
        with self._library.reading():
            self._follow(self._form.draft())

    def _follow(self, draft: Draft) -> None:
        self._timer.stop()
        whole = number_of(draft.record, self._order).whole if self._class_number else ""
        self.call_number.setText(whole or (self._class_number and f"{self._class_number} …"))
        self.call_number.setVisible(bool(self.call_number.text()))
        self.spine.show_number(whole, self._order, profile(self._library).name)
        fitting = ("", self._class_when_loaded, self._class_number)
        outgrown = self._class_from_fields(draft) not in fitting
        kept = _("It keeps the number on its label. Double-click the Cutter field for a new one.")
        self.kept.setText(kept if outgrown else "")
        self.kept.setVisible(outgrown)
        try:
            self._check_typed(draft, whole)
        except RefusedError as error:
            self.fields.show_error(error, focus=False)
        else:
            self.fields.clear_errors()

    def fill_mark(self) -> bool:
        """Propose a number, by the conflict dialog if it is taken. False if none was settled."""
        draft = self._form.described()
        try:
            plan = plan_number(self._library, draft, self._form.class_number(draft))
        except RefusedError as error:
            self._form.show_error(error)
            return False
        return self._settle(plan, draft, conflict=plan.holder is not None)

    def resolve_conflict(self, error: NumberTakenError) -> bool:
        """Saving found the number taken."""
        draft = self._form.described()
        try:
            plan = plan_number(self._library, draft, self._class_number)
        except RefusedError:
            self.fields.show_error(error)
            return False
        return self._settle(replace(plan, holder=error.holder), draft, conflict=True)

    def check_mark(self) -> None:
        if self.mark.text().strip() and self.mark.text() != self._loaded.mark:
            call_numbers.clean_mark(self.mark.text(), self._order)

    def _settle(self, plan: NumberPlan, draft: Draft, *, conflict: bool) -> bool:
        mark, reason = plan.chosen.mark, plan.chosen.reason
        if conflict:
            dialog = ConflictDialog(self, self._library, plan, draft)
            if not dialog.run():
                return False
            if dialog.copy_of is not None:
                self.copy_chosen.emit(dialog.copy_of)
                return False
            mark, reason = dialog.mark, dialog.reason
        self._order = plan.collection.shelf_order
        self._class_number = self._class_when_loaded = plan.class_number
        self._proposed_for = self._basis(draft)
        self.mark.setText(mark)
        self.why.setText("\n".join(f"• {step}" for step in (*plan.proposal.steps, reason) if step))
        self.edited.emit()
        self.follow()
        return True

    def _keep_up_with(self, draft: Draft) -> None:
        self._order = collection(self._library, draft.collection_id).shelf_order
        if self._proposed_for not in (None, self._basis(draft)):
            # The proposal was for another name or class. Saving will make a new one.
            self._proposed_for = None
            self.why.clear()
            self._class_number = self._loaded.class_number if draft.record_id else ""
            self._class_when_loaded = self._class_number
            self.mark.setText(self._loaded.mark if draft.record_id else "")
        from_fields = self._class_from_fields(draft)
        is_free = draft.record_id is None or not self._loaded.whole or self._form.class_is_typed
        if is_free and (from_fields != self._class_when_loaded or not self._class_number):
            self._class_number = self._class_when_loaded = from_fields

    def _basis(self, draft: Draft) -> tuple[object, ...]:
        summary = summarise(draft.record)
        return summary.heading or summary.title, self._class_from_fields(draft), draft.collection_id

    def _class_from_fields(self, draft: Draft) -> str:
        try:
            return self._form.class_number(draft)
        except RefusedError:
            return ""

    def _clean_mark(self) -> str:
        try:
            return call_numbers.clean_mark(self.mark.text(), self._order)
        except RefusedError:
            return ""

    def _check_typed(self, draft: Draft, whole: str) -> None:
        self.check_mark()
        if whole and whole != self._loaded.whole:
            place = place_of(self._library, whole, self._order, draft.record_id)
            if place.holder:
                raise NumberTakenError(place.holder)

    def _typed_over(self) -> None:
        self._proposed_for = None
        self.why.setText(_("You typed this mark yourself.") if self.mark.text() else "")
