"""The Cutter field, with the call number, the spine label and the reasons beside it."""

from contextlib import suppress
from dataclasses import replace
from typing import Protocol

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QLineEdit

from app.catalogue.collections import Collection, collection
from app.catalogue.derived import Number, number_of
from app.catalogue.draft import Draft
from app.catalogue.house_style.filing_word import with_main_entry_refiled
from app.catalogue.house_style.following import follow_shelf
from app.catalogue.house_style.name_words import read_name
from app.catalogue.numbering.marker import Marker
from app.catalogue.numbering.shelf_list import NumberPlan, NumberTakenError, place_of, plan_number
from app.catalogue.numbering.stored_number import StoredNumber, is_outgrown, stored_number
from app.catalogue.profile import profile
from app.common.errors import RefusedError
from app.common.i18n import _
from app.cutter import call_numbers
from app.cutter.entry import without_article
from app.cutter.fitting import SHARED
from app.marc.call_number import with_call_number
from app.marc.summary import summarise
from app.ui.editor.conflict_dialog import ConflictDialog
from app.ui.editor.filing_words import FilingWords
from app.ui.editor.spine_picture import SpinePicture
from app.ui.widgets.basics import STRETCH, button, column, holder, label, row, shortcut
from app.ui.widgets.fields import Fields
from app.ui.widgets.number_box import with_plain_digits
from app.ui.workspace import Workspace

_PAUSE_MS = 150
_WIDTH, _MARGIN, _SCROLL_BAR = 300, 16, 14


class NumberedForm(Protocol):
    """What the panel asks of the form beside it."""

    class_is_typed: bool

    def described(self) -> Draft: ...
    def draft(self) -> Draft: ...
    def class_number(self, draft: Draft) -> str: ...
    def show_error(self, error: RefusedError) -> None: ...
    def file_under(self, word: str) -> None: ...
    def chosen_word(self, draft: Draft) -> str: ...


class CutterField(QLineEdit):
    double_clicked = Signal()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit()


class NumberPanel(QFrame):
    """A new record's number follows its fields. One on a label moves only when she asks."""

    edited = Signal()
    copy_chosen = Signal(int)
    """In the conflict dialog she chose to add a copy to this record instead."""

    def __init__(self, workspace: Workspace, form: NumberedForm) -> None:
        super().__init__()
        self._workspace, self._library, self._form = workspace, workspace.library, form
        self._typed_mark = ""
        """Hers, while a proposal stands in its place."""
        self._home: Collection | None = None
        self._stored: StoredNumber | None = None
        self._pointed = ("", "")
        """The word that she pointed at, and the heading that the form then had."""
        self._judged: tuple[str, bool] | None = None
        """The heading last compared with the stored number, and whether it has outgrown that."""
        self._corrected_mark = ""
        """The mark that followed a correction of the author."""
        self._loaded = Number("", "", "")
        self._class_number = self._class_when_loaded = ""
        self._proposed_for: tuple[object, ...] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self.follow)
        self._follow_shelf()

        self.mark = CutterField()
        self.mark.setPlaceholderText(_("Double-click here"))
        with_plain_digits(self.mark)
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
        self.renumber = button(_("New number and label"), self.fill_mark)
        self.words = FilingWords(_WIDTH - 2 * _MARGIN - _SCROLL_BAR)
        self.words.pointed.connect(self._point_at)
        self.why = label(role="muted", wrap=True)
        self.actions_row = row()
        """Where a form puts its own buttons."""
        parts = (self.fields, self.call_number, self.spine, self.actions_row, self.kept)
        layout = column(*parts, self.renumber, self.words, self.why, STRETCH, spacing=10)
        layout.setContentsMargins(_MARGIN, 14, _MARGIN, 14)
        self.setLayout(layout)
        self.setProperty("role", "card")
        self.setFixedWidth(_WIDTH)

    @property
    def _order(self) -> str:
        return self._home.shelf_order if self._home else ""

    def show_draft(self, draft: Draft) -> None:
        self._home = collection(self._library, draft.collection_id)
        self._stored = stored_number(self._library, draft.record_id)
        self._pointed = (draft.filed_under, summarise(draft.record).heading)
        self._judged, self._corrected_mark, self._typed_mark = None, "", ""
        self.words.clear()
        self._loaded = number_of(draft.record, self._order)
        self._class_number = self._loaded.class_number
        self._class_when_loaded = self._class_from_fields(draft)
        self._proposed_for = None
        self.mark.setText(self._loaded.mark)
        self.why.clear()
        self.follow()

    def numbered(self, draft: Draft) -> Draft:
        """The draft with the number on show. A number left alone leaves the record alone."""
        draft = self._filed(draft)
        self._keep_up_with(draft)
        self._follow_correction(draft)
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
        is_letters = self._home is not None and self._home.scheme == "letters"
        caption = _("Three letters (F2)") if is_letters else _("Cutter number (F2)")
        self.fields.set_caption("mark", caption)
        self._say_what_stays(draft, whole)
        self._show_words(draft)
        try:
            self._check_typed(draft, whole)
        except RefusedError as error:
            self.fields.show_error(error, focus=False)
        else:
            self.fields.clear_errors()

    def _say_what_stays(self, draft: Draft, whole: str) -> None:
        stored, text = self._stored, ""
        is_untouched = stored is not None and self.mark.text() == stored.mark
        is_renamed = bool(self._judged and self._judged[1])
        was_misfit = (
            stored and stored.is_misfit and summarise(draft.record).heading == stored.heading
        )
        is_wrong = is_untouched and (is_renamed or bool(was_misfit))
        if stored and self._corrected_mark and self.mark.text() == self._corrected_mark:
            text = _("It has no label yet, so its number follows the name: {new}, and not {old}.")
            text = text.format(new=whole, old=stored.call_number)
        elif is_wrong:
            text = _("The number {number} does not fit this name. It stays until you change it.")
            text = text.format(number=whole)
        elif self._class_from_fields(draft) not in (
            "",
            self._class_when_loaded,
            self._class_number,
        ):
            text = _(
                "It keeps the number on its label. Double-click the Cutter field for a new one."
            )
        self.kept.setText(text)
        self.kept.setVisible(bool(text))
        self.renumber.setVisible(is_wrong)

    def _show_words(self, draft: Draft) -> None:
        heading = summarise(draft.record).heading
        words = [word for word in read_name(heading).words if not word.is_minor]
        chosen = draft.filed_under
        if self._home and len(words) > 1 and not chosen:
            marker = Marker(self._library)
            with suppress(RefusedError):
                mark = self._clean_mark()
                mark = mark or marker.propose(self._home, draft.record, draft.record_id).mark
                chosen = marker.word_giving(self._home, heading, mark)
        self.words.show_words(words, chosen)

    def _point_at(self, word: str) -> None:
        self._form.file_under(word)
        draft = self._form.described()
        self._pointed = (word, summarise(draft.record).heading)
        # Without a class there is no number to make yet, and nothing to complain of.
        if not (self._class_from_fields(draft) and self.fill_mark()):
            self.edited.emit()
            self.follow()

    def _filed(self, draft: Draft) -> Draft:
        """The draft under the word that she pointed at, for as long as it has that name."""
        word, heading = self._pointed
        if not word or heading != summarise(draft.record).heading:
            return replace(draft, filed_under=self._form.chosen_word(draft))
        return replace(draft, record=with_main_entry_refiled(draft.record, word), filed_under=word)

    def _follow_correction(self, draft: Draft) -> None:
        """A number that is on no label yet follows the author, unless she has set it herself."""
        stored, heading = self._stored, summarise(draft.record).heading
        if stored is None or (self._judged and self._judged[0] == heading):
            return
        self._judged = (heading, is_outgrown(self._library, stored, draft))
        is_ours = self.mark.text() in (stored.mark, self._corrected_mark or stored.mark)
        if stored.has_label or not is_ours or self._proposed_for or not self._class_number:
            return
        if self._judged[1]:
            plan = plan_number(self._library, draft, self._class_number)
            self._corrected_mark = plan.chosen.mark
            self._show_mark(plan, plan.chosen.mark, plan.chosen.reason)
        elif self._corrected_mark:
            self._corrected_mark = ""
            self.mark.setText(stored.mark)
            self.why.clear()

    def _follow_shelf(self) -> None:
        # A library that cannot be written to just now still has the style that it had.
        with suppress(RefusedError):
            follow_shelf(self._library)

    def fill_mark(self) -> bool:
        """Propose a number, by the conflict dialog if it is taken. False if none was settled."""
        self._follow_shelf()
        draft = self._filed(self._form.described())
        try:
            plan = plan_number(self._library, draft, self._form.class_number(draft))
        except RefusedError as error:
            self._form.show_error(error)
            return False
        return self._settle(plan, draft, plan.proposal.mark)

    def resolve_conflict(self, error: NumberTakenError) -> bool:
        """Saving found the number taken."""
        draft = self._filed(self._form.described())
        try:
            plan = plan_number(self._library, draft, self._class_number)
        except RefusedError:
            self.fields.show_error(error)
            return False
        return self._settle(replace(plan, holder=error.holder), draft, self._clean_mark())

    def check_mark(self) -> None:
        if self.mark.text().strip() and self.mark.text() != self._loaded.mark:
            call_numbers.clean_mark(self.mark.text(), self._order)

    def _settle(self, plan: NumberPlan, draft: Draft, wanted: str) -> bool:
        mark, reason = plan.chosen.mark, plan.chosen.reason
        if plan.holder:
            dialog = ConflictDialog(self, self._library, plan, draft, wanted)
            if not dialog.run():
                return False
            if dialog.copy_of is not None:
                self.copy_chosen.emit(dialog.copy_of)
                return False
            mark, reason = dialog.mark, dialog.reason
        self._home, self._corrected_mark = plan.collection, ""
        self._class_number = self._class_when_loaded = plan.class_number
        self._proposed_for = self._basis(draft)
        self._show_mark(plan, mark, reason)
        self.edited.emit()
        self.follow()
        return True

    def _show_mark(self, plan: NumberPlan, mark: str, reason: str) -> None:
        if self.mark.isModified() and self.mark.text().strip() not in ("", mark):
            self._typed_mark = self.mark.text()
            said = _("{new} has replaced what you typed, “{old}”.")
            said = said.format(new=mark, old=self._typed_mark)
            self._workspace.notify(said, undo=self._put_typed_back)
        self.mark.setText(mark)
        self.why.setText("\n".join(f"• {step}" for step in (*plan.proposal.steps, reason) if step))

    def _put_typed_back(self) -> None:
        if typed := self._typed_mark:
            self._typed_mark = ""
            self.mark.setText(typed)
            self.mark.setModified(True)
            self._typed_over()

    def _keep_up_with(self, draft: Draft) -> None:
        self._home = collection(self._library, draft.collection_id)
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
        entry = [summary.heading or summary.title, draft.filed_under]
        if self._home and (self._home.scheme == "letters" or self._home.options.get("work_marks")):
            entry.append(without_article(summary.title, summary.language)[0][:1])
        return entry, self._class_from_fields(draft), draft.collection_id

    def _class_from_fields(self, draft: Draft) -> str:
        try:
            return self._form.class_number(draft)
        except RefusedError:
            return ""

    def _clean_mark(self) -> str:
        small = self._home is not None and self._home.has_small_marks
        try:
            return call_numbers.clean_mark(self.mark.text(), self._order, small=small)
        except RefusedError:
            return ""

    def _check_typed(self, draft: Draft, whole: str) -> None:
        self.check_mark()
        if whole and whole != self._loaded.whole and self._home and self._home.policy != SHARED:
            place = place_of(self._library, whole, self._order, draft.record_id)
            if place.holder:
                raise NumberTakenError(place.holder)

    def _typed_over(self) -> None:
        self._proposed_for, self._corrected_mark = None, ""
        self.why.setText(_("You typed this mark yourself.") if self.mark.text() else "")
