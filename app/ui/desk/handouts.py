"""Printing slips, receipts and overdue notices."""

from PySide6.QtWidgets import QApplication, QPlainTextEdit, QWidget

from app.circulation.handout_texts import Notice, overdue_notices
from app.common.i18n import _
from app.printing.letter_to_reader import Letter
from app.ui.tasks import run_task, run_with_progress
from app.ui.widgets.basics import column, label, row
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


def hand_out_slip(parent: QWidget, workspace: Workspace, title: str, lines: list[str]) -> None:
    """Straight to the receipt printer if there is one; otherwise on paper or as a PDF."""
    from app.printing.paper.letters import slip
    from app.printing.slip import has_slip_printer, print_slip
    from app.ui.paper.preview import preview

    if has_slip_printer():
        sent = _("Sent to the receipt printer.")
        run_task(parent, lambda progress: print_slip(lines), lambda _none: workspace.notify(sent))
    else:
        preview(parent, workspace, title, lambda progress: slip(title, lines))


def preview_letters(parent: QWidget, workspace: Workspace, content: list[Letter]) -> None:
    from app.printing.paper.letters import letters
    from app.ui.paper.preview import preview

    title = content[0].subject
    preview(parent, workspace, title, lambda progress: letters(title, content, progress))


def show_notices(parent: QWidget, workspace: Workspace, member_id: int | None = None) -> None:
    library, today = workspace.library, workspace.today()

    def show(notices: list[Notice]) -> None:
        if notices:
            NoticesDialog(parent, workspace, notices, member_id).run()
        else:
            workspace.notify(_("Nothing is overdue"))

    title = _("Writing the notices")
    run_with_progress(parent, title, lambda progress: overdue_notices(library, today), show)


class NoticesDialog(Dialog):
    def __init__(
        self, parent: QWidget, workspace: Workspace, notices: list[Notice], member_id: int | None
    ) -> None:
        advice = _(
            "Copy a member's message and paste it into WhatsApp or e-mail, or print letters."
        )
        super().__init__(parent, _("Overdue notices"), advice, width=820)
        self._workspace, self._notices = workspace, notices
        self._copied: set[int] = set()
        self.table = Table[Notice](
            _("Members"),
            [
                Column(_("Member"), lambda notice: notice.member.name),
                Column(_("Items"), lambda notice: len(notice.loans), 3, right=True),
                Column("", lambda notice: _("Copied") * (notice.member.id in self._copied), 7),
            ],
        )
        self.contact = label(role="strong", wrap=True)
        self.contact.setTextInteractionFlags(self.text.textInteractionFlags())
        # An edit here would reach neither the letter nor the next member's message.
        self.message = QPlainTextEdit(tabChangesFocus=True, readOnly=True)
        self.message.setAccessibleName(_("Message"))
        self.body.addLayout(row(self.table, column(self.contact, self.message), spacing=14))
        self.add_button(_("Close"), self.reject)
        self.add_button(_("Print all letters…"), lambda: self._print(self._notices))
        self.add_button(_("Print this letter…"), lambda: self._print(self.table.selected()))
        self.add_button(_("Copy the message"), self._copy, "primary")
        self.table.selection_changed.connect(self._show)
        self.table.opened.connect(self._copy)
        self.table.set_rows(notices)
        ids = [notice.member.id for notice in notices]
        self.table.selectRow(ids.index(member_id) if member_id in ids else 0)
        self.table.setFocus()
        self.resize(self.minimumWidth(), min(520, self.screen().availableSize().height() - 60))

    def _show(self) -> None:
        if notice := self.table.current():
            details = notice.member.details
            contact = " · ".join(filter(None, [details.phone, details.email]))
            self.contact.setText(contact or _("No phone or e-mail on record"))
            self.message.setPlainText(notice.letter.as_message())

    def _copy(self) -> None:
        if notice := self.table.current():
            QApplication.clipboard().setText(self.message.toPlainText())
            self._copied.add(notice.member.id)
            self.table.viewport().update()

    def _print(self, notices: list[Notice]) -> None:
        if notices:
            preview_letters(self, self._workspace, [notice.letter for notice in notices])
