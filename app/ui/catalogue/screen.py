"""The Catalogue screen: the list of records, or an editor in its place."""

from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QStackedLayout, QWidget

from app.catalogue.collections import collection
from app.catalogue.draft import Draft
from app.catalogue.record_rows import record_ids
from app.catalogue.records import load_record
from app.catalogue.scans import identify
from app.catalogue.search.ranked_search import search
from app.common.i18n import _
from app.marc.isbd.notes import host_of
from app.ui import sound
from app.ui.catalogue.record_list import RecordList
from app.ui.editor.kept_draft import KeptDraft, fitted_to, forget_draft, kept_draft
from app.ui.screen import Screen
from app.ui.workspace import Workspace

if TYPE_CHECKING:
    from app.ui.editor.editor import Editor

_EVERYDAY_FORMS = ("thesis", "book")
_RECORDS_TO_JUDGE_BY = 20


class CatalogueScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.list = RecordList(workspace)
        self.editor: Editor | None = None
        """The one on show."""
        self._editors: dict[str, Editor] = {}
        self._last_form = ""
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.list)
        self.setFocusProxy(self.list)
        if kept := kept_draft(self.library):
            self._recover(kept)

    def refresh(self) -> None:
        (self.editor or self.list).refresh()

    def receive(self, **request: Any) -> None:
        """One of: `new` (a form's name, or empty for the usual one), `record_id`, `draft`.

        A `draft` is opened unsaved; `tab` may name the class of the tab to show it in, and
        `heading` what to call it.
        """
        if self.editor is not None and not self.editor.may_leave():
            return
        forget_draft(self.library)
        if "new" in request:
            if request["new"] in _EVERYDAY_FORMS:
                self._last_form = request["new"]
            editor = self._show_editor(request["new"] or self._usual_form())
            editor.start_new()
        elif "draft" in request:
            editor = self._show_editor(self._form_of(request["draft"]))
            editor.open_unsaved(KeptDraft(request["draft"], request.get("extras", {})))
        else:
            draft = load_record(self.library, request["record_id"])
            editor = self._show_editor(self._form_of(draft))
            editor.open(draft)
        if "tab" in request:
            editor.show_tab(request["tab"])
        if "heading" in request:
            editor.title.setText(request["heading"])

    def go_home(self, *, insist: bool) -> None:
        if self.editor and (insist or (self._is_cataloguing and not self.editor.is_dirty)):
            self.editor.leave()

    @property
    def _is_cataloguing(self) -> bool:
        return self.editor is not None and self.editor.form.draft().record_id is None

    def handle_scan(self, code: str) -> bool:
        """A scanned book or ISBN is found. What a new record's form does not want is the desk's."""
        if self.editor is not None and self.editor.form.handle_scan(code):
            return True
        found = identify(self.library, code)
        is_the_desks = self._is_cataloguing or found.member_id is not None
        if is_the_desks or not search(self.library, found.code, most=1):
            return False
        self.go_home(insist=True)
        if self.editor is not None:
            return True
        self.list.filter.setText(found.code)
        self.list.filter.flush()
        self.list.table.selectRow(0)
        sound.play("good")
        return True

    def may_close(self) -> bool:
        if self.editor is None or not self.editor.is_dirty:
            forget_draft(self.library)
            return True
        self.workspace.go("catalogue")
        return self.editor.may_leave()

    def _usual_form(self) -> str:
        """That of the last thesis or book that she began, or else of most recent records."""
        if self._last_form:
            return self._last_form
        newest = record_ids(self.library, "newest")[:_RECORDS_TO_JUDGE_BY]
        forms = [self._form_of(load_record(self.library, one)) for one in newest]
        return max(_EVERYDAY_FORMS, key=forms.count)

    def _form_of(self, draft: Draft) -> str:
        home = collection(self.library, draft.collection_id)
        return "article" if host_of(draft.record) else home.form

    def _show_editor(self, form_name: str) -> "Editor":
        from app.ui.editor.editor import Editor

        if form_name not in self._editors:
            editor = self._editors[form_name] = Editor(self.workspace, form_name, self)
            editor.closed.connect(self._show_list)
            self._pages.addWidget(editor)
        self.editor = self._editors[form_name]
        self._turn_to(self.editor)
        return self.editor

    def _show_list(self) -> None:
        self.editor = None
        self._turn_to(self.list)
        self.list.refresh()

    def _turn_to(self, page: QWidget) -> None:
        self._pages.setCurrentWidget(page)
        self.setFocusProxy(page)
        page.setFocus()

    def _recover(self, kept: KeptDraft) -> None:
        kept = kept._replace(draft=fitted_to(self.library, kept.draft))
        self._show_editor(self._form_of(kept.draft)).open_unsaved(kept)
        text = _("Panggil closed before this record was saved. Here it is, as you left it.")
        self.workspace.notify(text, "warning")
