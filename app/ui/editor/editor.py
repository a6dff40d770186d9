"""The editor: one record, its simple form and its other tabs, and the way to saving it."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, QTimer, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

from app.catalogue.copies import copies_of
from app.catalogue.draft import Draft
from app.catalogue.duplicates import likely_duplicates
from app.catalogue.numbering.shelf_list import NumberTakenError
from app.catalogue.older_draft import caught_up
from app.catalogue.records import Saved, load_record, save_record
from app.common.clashes import Referee
from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.book.names import with_one_main_entry
from app.marc.summary import summarise
from app.ui.assist.proposed import ProposalBar
from app.ui.clash_dialog import asking
from app.ui.editor.copy_dialogs import AddCopiesDialog, add_and_announce
from app.ui.editor.duplicate_dialog import DuplicateDialog
from app.ui.editor.forms import FORMS, TABS
from app.ui.editor.kept_draft import KeptDraft, fitted_to, forget_draft, keep_draft
from app.ui.editor.saved_notice import announce_saved
from app.ui.editor.view import RecordForm, RecordView, SavedRecordTab
from app.ui.lazy import load
from app.ui.screen import MARGINS
from app.ui.widgets.basics import button, column, icon_button, row, shortcut
from app.ui.widgets.dialogs import ask
from app.ui.widgets.focus_keeper import scroll_to_top
from app.ui.widgets.hint import Hint
from app.ui.workspace import Workspace

_KEEP_DRAFT_MS = 1000
_HEADER_HEIGHT = 36


class Editor(QWidget):
    closed = Signal()

    def __init__(self, workspace: Workspace, form_name: str, parent: QWidget) -> None:
        # Containers get their parents first: each new parent restyles everything within.
        super().__init__(parent)
        self._workspace, self._library, self._form_name = workspace, workspace.library, form_name
        self._last_new: Draft | None = None
        self._opened: Draft | None = None
        """The saved record that her edits start from."""
        self._view_in_use: RecordView | None = None
        self.form: RecordForm = load(FORMS[form_name].target)(workspace)
        self.tabs = QTabWidget(self)
        self.tabs.addTab(self.form, _("Description"))
        self._tab_kinds: list[type[Any]] = [type(self.form)]
        for entry in TABS:
            if not entry.forms or form_name in entry.forms:
                self._tab_kinds.append(load(entry.target))
                self.tabs.addTab(QWidget(), _(entry.title))
        self._lay_out()
        self._keeper = QTimer(self, singleShot=True, interval=_KEEP_DRAFT_MS)
        self._keeper.timeout.connect(self._keep)
        self.form.edited.connect(self._keep_soon)
        self.form.save_requested.connect(self.save)
        self.form.number.copy_chosen.connect(self._add_as_copy)
        self.tabs.currentChanged.connect(self._switch_tab)
        shortcut(self, "Ctrl+S", self.save).setAutoRepeat(False)
        shortcut(self, "Escape", self.leave)
        self.setFocusProxy(self.form)
        self._clean: tuple[Draft, dict[str, Any]] | None = None

    def _build_tab(self, index: int) -> None:
        """Each is an empty page until it is first chosen, so that the form opens sooner."""
        tab, empty = self._tab_kinds[index](self._workspace), self.tabs.currentWidget()
        with QSignalBlocker(self.tabs):
            self.tabs.insertTab(index, tab, self.tabs.tabText(index))
            self.tabs.setCurrentIndex(index)
            self.tabs.removeTab(index + 1)
        empty.deleteLater()
        if isinstance(tab, SavedRecordTab):
            tab.record_changed.connect(self._reload)
        else:
            tab.edited.connect(self._keep_soon)

    def _lay_out(self) -> None:
        self.back = icon_button("back", _("Back to the list (Esc)"), self.leave)
        self.title = Hint("title")
        self.save_button = button(_("Save"), self.save, "primary", icon_name="check")
        self.save_button.setToolTip("Ctrl+S")
        self._bars = self.form.findChildren(ProposalBar)
        header = row(self.back, self.title, *self._bars, self.save_button, grow=self.title)
        header.addStrut(_HEADER_HEIGHT)
        layout = column(header, self.tabs, spacing=4)
        layout.setContentsMargins(*MARGINS)
        self.setLayout(layout)

    def start_new(self) -> None:
        self.open(self.form.blank(self._last_new))

    def open(self, draft: Draft) -> None:
        self._view_in_use = None
        self.tabs.setCurrentIndex(0)
        self._show(draft)
        self.form.setFocus()
        scroll_to_top(self.form)

    def open_unsaved(self, kept: KeptDraft) -> None:
        """A draft from before a crash, or one that another part of the program has prepared."""
        record_id = kept.draft.record_id
        self.open(load_record(self._library, record_id) if record_id else self.form.blank(None))
        self._opened = self._opened and (kept.opened or self._opened)
        self.form.set_draft(kept.draft)
        self.form.set_extras(kept.extras)
        self._keep_soon()

    def show_tab(self, kind: type[QWidget]) -> None:
        self.tabs.setCurrentIndex(self._tab_kinds.index(kind))

    def _show(self, draft: Draft) -> None:
        self.form.set_extras({})
        self.form.set_draft(draft)
        self._clean = (self.form.draft(), self.form.extras())
        is_new = draft.record_id is None
        self._opened = None if is_new else draft
        named = "" if is_new else summarise(draft.record).title or _("Edit record")
        self.title.setText(named or _(FORMS[self._form_name].new_title))
        for index, kind in enumerate(self._tab_kinds):
            needs_saving = issubclass(kind, SavedRecordTab)
            self.tabs.setTabVisible(index, not (is_new and needs_saving))
        self._keeper.stop()
        self._view_in_use = None
        self._switch_tab()

    def draft(self) -> Draft:
        draft = self.form.draft()
        return replace(draft, record=self._view_in_use.record()) if self._view_in_use else draft

    @property
    def is_dirty(self) -> bool:
        return self._clean not in (None, (self.draft(), self.form.extras()))

    def refresh(self) -> None:
        """Something else has changed the library, perhaps this very record."""
        self.form.refresh_lists()
        if self._clean is None or (record_id := self._clean[0].record_id) is None:
            return
        if (fitted := fitted_to(self._library, self.draft())).record_id is None:
            self.open_unsaved(KeptDraft(fitted, {}))
            text = _("This record is no longer in the library. Save it to add it again.")
            self._workspace.notify(text, "warning")
        elif not self.is_dirty and load_record(self._library, record_id) != self._clean[0]:
            self._reload()
        elif isinstance(tab := self.tabs.currentWidget(), SavedRecordTab):
            tab.show_record(record_id)

    def _reload(self) -> None:
        if record_id := self.form.draft().record_id:
            self._show(load_record(self._library, record_id))

    def _take_from_view(self) -> None:
        if self._view_in_use and (draft := self.draft()) != self.form.draft():
            self.form.set_draft(draft)

    def _switch_tab(self) -> None:
        self._take_from_view()
        if type(self.tabs.currentWidget()) is QWidget:
            self._build_tab(self.tabs.currentIndex())
        tab = self.tabs.currentWidget()
        self.setFocusProxy(tab if tab.focusProxy() else self.tabs)
        for bar in self._bars:
            bar.setEnabled(tab is self.form)
        self._view_in_use = tab if isinstance(tab, RecordView) else None
        if isinstance(tab, RecordView):
            tab.set_record(self.form.draft().record)
        elif isinstance(tab, SavedRecordTab) and (record_id := self.form.draft().record_id):
            tab.show_record(record_id)

    def _keep_soon(self) -> None:
        if not self._keeper.isActive():
            self._keeper.start()

    def _keep(self) -> None:
        if self.is_dirty:
            keep_draft(self._library, KeptDraft(self.draft(), self.form.extras(), self._opened))
        elif self._clean is not None:
            forget_draft(self._library)

    def may_leave(self) -> bool:
        if not self.is_dirty:
            return True
        self.refresh()
        question = _("What you typed in this record has not been saved.")
        answer = ask(
            self, _("Save it first?"), question, _("Discard"), _("Keep editing"), _("Save")
        )
        if answer == 0:
            self._clean = None
            forget_draft(self._library)
        return answer == 0 or (answer == 2 and self.save())

    def leave(self) -> None:
        if self.may_leave():
            self._clean = None
            forget_draft(self._library)
            self.closed.emit()

    def save(self) -> bool:
        """False if it was refused or she turned back; the form then keeps everything."""
        self._take_from_view()
        try:
            return self._save(from_form=self._view_in_use is None)
        except RefusedError as error:
            if error.field is None:
                self._workspace.notify(str(error), "error")
            else:
                self.tabs.setCurrentIndex(0)
                self.form.show_error(error)
            return False

    def _save(self, *, from_form: bool) -> bool:
        draft = self.form.draft()
        is_new = draft.record_id is None
        if not is_new and not self.is_dirty:
            self._workspace.notify(_("Everything in this record is already saved."))
            return True
        self._catch_up()
        if not self._settle_main_entry(self.form.draft()):
            return False
        draft = self.form.draft()
        # A librarian in the MARC view is warned there, and never blocked.
        if from_form:
            self.form.check(draft)
            self.form.number.check_mark()
        new_copies = self.form.new_copies() if is_new else []
        likely = likely_duplicates(self._library, draft) if is_new else []
        if duplicates := [other for other in likely if other.id not in self.form.known_different]:
            dialog = DuplicateDialog(self, duplicates)
            if not dialog.run():
                return False
            if dialog.copy_of is not None:
                return self._add_as_copy(dialog.copy_of)
        if self._needs_number(draft, from_form=from_form) and not self.form.number.fill_mark():
            return not self.is_dirty
        while True:
            try:
                with self._library.writing():
                    saved = save_record(self._library, self._up_to_date(Referee()), new_copies)
                    self.form.after_save(saved.record_id)
            except NumberTakenError as error:
                if not self.form.number.resolve_conflict(error):
                    return not self.is_dirty
            else:
                self._finish(saved, is_new=is_new)
                return True

    def _up_to_date(self, referee: Referee) -> Draft:
        """Her edits on top of the record as it is now."""
        draft = self.form.draft()
        if self._opened is None or draft.record_id is None:
            return draft
        return caught_up(self._opened, draft, load_record(self._library, draft.record_id), referee)

    def _catch_up(self) -> None:
        """Bring what was changed elsewhere into the form, before anything there is checked."""
        opened = self._opened
        if opened and (present := load_record(self._library, opened.record_id or 0)) != opened:
            draft = asking(self, partial(caught_up, opened, self.form.draft(), present))
            self._opened = present
            self.form.set_draft(draft)
            if self._view_in_use:
                self._view_in_use.set_record(draft.record)

    def _settle_main_entry(self, draft: Draft) -> bool:
        """Asks about a second one, which is on no card and in no list. False if she turns back."""
        mended = with_one_main_entry(draft.record)
        came_so = self._clean and self._clean[0].record != with_one_main_entry(
            self._clean[0].record
        )
        if mended == draft.record or came_so:
            return True
        text = _("A record goes under one main entry (1XX). The others can be added entries (7XX).")
        choices = (_("Keep editing"), _("Save as it is"), _("Make them added entries"))
        answer = ask(self, _("More than one main entry"), text, *choices)
        if answer == 2:
            self.form.set_draft(replace(draft, record=mended))
            if self._view_in_use:
                self._view_in_use.set_record(mended)
        return bool(answer)

    def _needs_number(self, draft: Draft, *, from_form: bool) -> bool:
        """A record that came in without what a number needs may be saved without one."""
        if self.form.number.has_number or self.form.may_stay_unnumbered(draft):
            return False
        try:
            self.form.class_number(draft)
        except RefusedError:
            return from_form and (draft.record_id is None or bool(self.form.number.mark.text()))
        return bool(summarise(draft.record).title)

    def _finish(self, saved: Saved, *, is_new: bool) -> None:
        if not is_new:
            self.form.number.follow()
        warning = "" if is_new else self.form.number.kept.text()
        forget_draft(self._library)
        with self._library.reading():
            stored = load_record(self._library, saved.record_id)
            if is_new:
                self._last_new = stored
                self.start_new()
            else:
                self._show(stored)
                scroll_to_top(self.form)
        if is_new and not saved.barcodes and (notice := self.form.saved_notice(saved.record_id)):
            self._workspace.notify(notice[0], next_step=notice[1])
        else:
            announce_saved(self._workspace, saved, warning)
        self._workspace.changed.emit()

    def _add_as_copy(self, record_id: int) -> bool:
        typed = {"draft": self.form.draft(), "extras": self.form.extras()}
        bring_back = partial(self._workspace.go, "catalogue", **typed)
        try:
            new_copies = self.form.new_copies()
            is_a_set = any(copy.details.volume for copy in copies_of(self._library, record_id))
            if new_copies and is_a_set and not new_copies[0].volume:
                dialog = AddCopiesDialog(self, self._workspace, record_id)
                dialog.copies.set_extras(self.form.extras())
                dialog.after_undo = bring_back
                dialog.volume.setFocus()
                if not dialog.run():
                    return False
            elif new_copies:
                add_and_announce(self._workspace, record_id, new_copies, bring_back)
        except RefusedError as error:
            self.form.show_error(error)
            return False
        forget_draft(self._library)
        if new_copies:
            self.form.after_save(record_id)
            self._last_new = self.form.draft()
            self.start_new()
        else:
            # A serial's copies are its issues, which are checked in on its own record.
            self.open(load_record(self._library, record_id))
        return True
