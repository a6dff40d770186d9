"""An article's few fields: in a dialog when it is indexed, and in the editor afterwards."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.catalogue.completion import completions
from app.catalogue.copies import NewCopy
from app.catalogue.draft import Draft
from app.catalogue.headings import remember_names
from app.catalogue.records import load_record
from app.catalogue.serials import articles
from app.catalogue.serials.issue_grid import Issue
from app.catalogue.serials.serial_record import new_serial
from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.book import Book
from app.marc.book.typed_text import responsibility_for
from app.marc.isbd.notes import host_of
from app.marc.serial.article import Article, read_article
from app.models.library import Library
from app.ui.books.names import NameList
from app.ui.editor.view import RecordForm
from app.ui.widgets.basics import card, column, label, line_edit, row, scrolling
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.entries import GrowingList, TextArea
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace

_COLUMNS = 4


class ArticleFields(QObject):
    edited = Signal()

    def __init__(self, library: Library, fields: Fields) -> None:
        super().__init__(fields)
        self.title = line_edit(_("e.g. Caring for old books"))
        self.pages = line_edit(_("e.g. 12-17"))
        self.names = NameList(library, explains_main_entry=False)
        subjects = partial(completions, library, "subject")
        self.subjects = GrowingList(subjects, _("e.g. Books -- Conservation"), _("Subjects"))
        self.summary = TextArea(_("Type or paste it. Search finds every word."), lines=3)
        fields.add("title", _("Title"), self.title, 3)
        fields.add("pages", _("Pages"), self.pages, 1)
        fields.add("author", _("Authors"), self.names)
        fields.add("subjects", _("Subjects"), self.subjects)
        fields.add("summary", _("Summary"), self.summary, grows=True)
        for entry in (self.title, self.pages, self.summary):
            entry.textChanged.connect(self.edited)
        for listed in (self.names, self.subjects):
            listed.edited.connect(self.edited)
        self.fill(Article(Book()))

    def fill(self, article: Article) -> None:
        self._was = article
        self.title.setText(article.book.title)
        self.pages.setText(article.pages)
        self.names.set_values(article.book.names)
        self.subjects.set_values(article.book.subjects)
        self.summary.setPlainText("\n".join(article.book.summary))
        self._shown = self._typed()

    def article(self) -> Article:
        """What was filled in, with what has been edited since."""
        was = self._was.book
        edits = {name: value for name, value in self._typed().items() if value != self._shown[name]}
        if "names" in edits and was.responsibility in ("", responsibility_for(was.names)):
            edits["responsibility"] = responsibility_for(edits["names"])
        pages = edits.pop("pages", self._was.pages)
        return Article(replace(was, **edits), pages)

    def _typed(self) -> dict[str, Any]:
        return {
            "title": self.title.text(),
            "pages": self.pages.text(),
            "names": self.names.values(),
            "subjects": self.subjects.values(),
            "summary": tuple(filter(str.strip, self.summary.toPlainText().split("\n"))),
        }


class ArticleDialog(FormDialog):
    cancel_asks = True

    def __init__(self, parent: QWidget, workspace: Workspace, issue: Issue) -> None:
        title, text = _("Index an article"), issue.numbering.name
        super().__init__(parent, title, _("Save"), columns=_COLUMNS, text=text)
        self._workspace, self._issue = workspace, issue
        self.entries = ArticleFields(workspace.library, self.fields)
        self.body.addWidget(scrolling(self.fields))
        room = self.screen().availableGeometry()
        self.resize(min(780, room.width() - 40), min(540, room.height() - 70))
        self.entries.title.setFocus()

    def submit(self) -> None:
        library, today = self._workspace.library, self._workspace.today()
        articles.add_article(library, self._issue.id, self.entries.article(), today)

    def has_typing(self) -> bool:
        return self.entries.article() != Article(Book())


class ArticleForm(RecordForm):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._base = self.blank(None)
        self.host, self.fields = label(role="strong", wrap=True), Fields(_COLUMNS)
        self.entries = ArticleFields(self.library, self.fields)
        self.entries.edited.connect(self.edited)
        sheet = card(column(self.host, self.fields, spacing=12, grow=self.fields))
        self.setLayout(row(scrolling(sheet), self.number))
        self.number.hide()
        self.setFocusProxy(self.entries.title)

    def blank(self, like: Draft | None) -> Draft:
        """Never shown: a new article starts from its issue."""
        return new_serial(self.library, self.workspace.today())

    def fill(self, draft: Draft) -> None:
        self._base = draft
        self.host.setText(_("In {host}").format(host=host_of(draft.record)))
        self.entries.fill(read_article(draft.record))
        self.fields.clear_errors()

    def described(self) -> Draft:
        return articles.describe_article(self.library, self._base, self.entries.article())

    def class_number(self, draft: Draft) -> str:
        raise RefusedError(_("An article has no call number of its own."))

    def may_stay_unnumbered(self, draft: Draft) -> bool:
        return True

    def check(self, draft: Draft) -> None:
        saved = load_record(self.library, draft.record_id) if draft.record_id else self._base
        articles.check_article(draft, read_article(saved.record), self.workspace.today())

    def show_error(self, error: RefusedError) -> None:
        self.fields.show_error(error)

    def new_copies(self) -> list[NewCopy]:
        return []

    def extras(self) -> dict[str, Any]:
        return {"written": self.entries.names.written_forms()}

    def set_extras(self, extras: dict[str, Any]) -> None:
        self.entries.names.set_written_forms(extras.get("written", {}))

    def after_save(self, record_id: int) -> None:
        remember_names(self.library, self.entries.names.values())
