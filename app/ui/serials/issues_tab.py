"""A saved serial's issues: checking them in, and indexing their articles."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QCheckBox, QVBoxLayout

from app.catalogue.record_rows import Listed
from app.catalogue.serials import check_in
from app.catalogue.serials.articles import articles_of
from app.catalogue.serials.issue_grid import Issue, issues_of, state_name
from app.common.dates import show_date
from app.common.i18n import _, ngettext
from app.marc.serial.holdings import Numbering
from app.ui.editor.view import SavedRecordTab
from app.ui.serials.article_form import ArticleDialog
from app.ui.serials.grid import IssueGrid
from app.ui.serials.issue_dialogs import BarcodeDialog, NumberDialog, VolumeDialog
from app.ui.widgets.basics import STRETCH, button, card, column, label, row, scrolling
from app.ui.widgets.dialogs import ask
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.hint import Hint
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

_PANEL_WIDTH = 300


class IssuesTab(SavedRecordTab):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._record_id = 0
        self._issues: list[Issue] = []
        self.add_year = button(_("Add a year…"), self._add_year, icon_name="add")
        self.add_extra = button(_("Extra issue…"), self._add_extra, icon_name="add")
        self.barcodes = QCheckBox(_("Give each issue a barcode as it comes"))
        self.barcodes.clicked.connect(
            lambda wanted: check_in.set_gives_barcodes(self.library, wanted)
        )
        self.grid = IssueGrid()
        self.grid.picked.connect(self._receive)
        self.grid.currentCellChanged.connect(self._show_issue)
        self.pages = OrEmpty(self.grid, "calendar")
        self.tally = label(role="muted", wrap=True)
        self.panel = scrolling(card(self._issue_panel()))
        self.panel.setFixedWidth(_PANEL_WIDTH)
        shelf = column(self.pages, self.tally, grow=self.pages)
        body = row(shelf, self.panel, spacing=14, grow=shelf)
        tools = row(self.add_year, self.add_extra, STRETCH, self.barcodes)
        self.setLayout(column(tools, body, grow=body))

    def _issue_panel(self) -> QVBoxLayout:
        self.name, self.state = label(role="heading", wrap=True), Hint("", lines=2)
        self.receive = button(_("Receive"), self._receive, "primary", icon_name="check")
        self.unreceive = button(_("Mark as not received"), self._unreceive, icon_name="undo")
        self.give_barcode = button(_("Give it a barcode…"), self._give_barcode, icon_name="barcode")
        self.renumber = button(_("Change…"), self._renumber, icon_name="edit")
        self.remove = button(_("Remove…"), self._remove, icon_name="trash")
        self.index = button(_("Index an article…"), self._index, icon_name="add")
        self.articles = Table[Listed](_("Articles"), [Column(_("Articles"), lambda one: one.title)])
        self.articles.opened.connect(self._open_article)
        self.articles.setMinimumHeight(110)
        layout = column(
            *(self.name, self.state, self.receive, self.unreceive, self.give_barcode),
            *(row(self.renumber, self.remove), self.index, self.articles, STRETCH),
        )
        layout.setStretchFactor(self.articles, 100)
        return layout

    def show_record(self, record_id: int) -> None:
        is_another = record_id != self._record_id
        self._record_id = record_id
        self._issues = issues_of(self.library, record_id, self.workspace.today())
        self.barcodes.setChecked(check_in.gives_barcodes(self.library))
        self.grid.show_issues(self._issues)
        if self._issues:
            self.pages.show_content()
            if is_another or self.grid.current() is None:
                self.grid.select(_next_to_come(self._issues).id)
        else:
            advice = _("Add a year, and its issues appear here. Click each one when it comes.")
            self.pages.show_empty(_("No issues yet"), advice, (_("Add a year…"), self._add_year))
        self.tally.setText(_tally(self._issues))
        self.tally.setVisible(bool(self._issues))
        self.panel.setVisible(bool(self._issues))
        self._show_issue()

    def _show_issue(self) -> None:
        if (issue := self.grid.current()) is None:
            return
        is_here = issue.state == "received"
        self.name.setText(issue.numbering.name)
        self.state.setText(_state_of(issue))
        self.receive.setEnabled(not is_here)
        self.unreceive.setEnabled(is_here)
        self.give_barcode.setEnabled(not issue.barcode)
        self.index.setEnabled(is_here)
        self.articles.set_rows(articles_of(self.library, issue.id))
        self.articles.setVisible(self.articles.count() > 0)

    def _announce(self, text: str, undo: Callable[[], object] | None = None) -> None:
        def take_back() -> None:
            if undo is not None:
                undo()
                self.workspace.changed.emit()

        self.workspace.changed.emit()
        self.workspace.notify(text, undo=take_back if undo else None)

    def _receive(self) -> None:
        issue = self.grid.current()
        if issue is None or issue.state == "received":
            return
        barcode = check_in.receive_issue(self.library, issue.id, self.workspace.today())
        text = _("Received {issue}.")
        if barcode:
            text = _("Received {issue}, barcode {barcode}. Its labels are waiting to be printed.")
        undo = partial(check_in.unreceive_issue, self.library, issue.id)
        self._announce(text.format(issue=issue.numbering.name, barcode=barcode), undo)

    def _unreceive(self) -> None:
        if issue := self.grid.current():
            check_in.unreceive_issue(self.library, issue.id)
            text = _("{issue} is marked as not received.").format(issue=issue.numbering.name)
            again = check_in.give_barcode if issue.barcode else check_in.receive_issue
            day = issue.received_on or self.workspace.today()
            self._announce(text, partial(again, self.library, issue.id, day))

    def _give_barcode(self) -> None:
        if (issue := self.grid.current()) is None:
            return
        dialog = BarcodeDialog(self, self.workspace, issue)
        if dialog.run():
            self.workspace.changed.emit()
            text = _("{issue} has the barcode {barcode}.")
            labels = (_("Print labels"), lambda: self.workspace.go("labels"))
            said = text.format(issue=issue.numbering.name, barcode=dialog.barcode)
            self.workspace.notify(said, next_step=labels)

    def _add_year(self) -> None:
        dialog = VolumeDialog(self, self.workspace, self._record_id)
        if dialog.run():
            count = len(dialog.added)
            text = ngettext("Added {count} issue.", "Added {count} issues.", count)
            undo = partial(check_in.withdraw_issues, self.library, dialog.added)
            self._announce(text.format(count=count), undo)
            self.grid.select(dialog.added[0])
            self.grid.setFocus()

    def _add_extra(self) -> None:
        issue = self.grid.current()
        year, volume = issue.numbering[:2] if issue else (self.workspace.today().year, "")
        dialog = NumberDialog(self, self.workspace, self._record_id, Numbering(year, volume, ""))
        if dialog.run() and dialog.issue_id:
            self.workspace.changed.emit()
            self.grid.select(dialog.issue_id)

    def _renumber(self) -> None:
        issue = self.grid.current()
        if (
            issue
            and NumberDialog(self, self.workspace, self._record_id, issue.numbering, issue.id).run()
        ):
            self.workspace.changed.emit()

    def _remove(self) -> None:
        if (issue := self.grid.current()) is None:
            return
        text = _(
            "An issue that was never published should go, so that it does not count as missing."
        )
        whole_year = _("All of {year}").format(year=issue.numbering.year)
        answer = ask(
            self, _("Remove from the grid"), text, _("Cancel"), whole_year, _("This issue")
        )
        if not answer:
            return
        same_year = [one for one in self._issues if one.numbering[:2] == issue.numbering[:2]]
        ids = [one.id for one in (same_year if answer == 1 else [issue])]
        check_in.remove_issues(self.library, ids)
        said = ngettext("Removed {count} issue.", "Removed {count} issues.", len(ids))
        self._announce(
            said.format(count=len(ids)), partial(check_in.restore_issues, self.library, ids)
        )

    def _index(self) -> None:
        if (issue := self.grid.current()) and ArticleDialog(self, self.workspace, issue).run():
            self._announce(_("The article is indexed. Search will find it."))

    def _open_article(self) -> None:
        if article := self.articles.current():
            self.workspace.open_record(article.id)


def _next_to_come(shown: list[Issue]) -> Issue:
    return next((issue for issue in shown if issue.state == "expected"), shown[-1])


def _tally(shown: list[Issue]) -> str:
    counts = Counter[str](issue.state for issue in shown)
    tally = _("{received} received, {missing} missing, {expected} expected.").format_map(counts)
    if counts["expected"]:
        return f"{tally} " + _("Click an issue to receive it; right-click to select it only.")
    return f"{tally} " + _("If more are to come, add a year.")


def _state_of(issue: Issue) -> str:
    if issue.state == "received" and issue.received_on:
        lines = [_("Received on {date}").format(date=show_date(issue.received_on))]
    elif issue.barcode:
        lines = [_("Missing: its copy is lost")]
    else:
        lines = [state_name(issue.state)]
    if issue.barcode:
        lines.append(_("Barcode {barcode}").format(barcode=issue.barcode))
    return " · ".join(lines)
