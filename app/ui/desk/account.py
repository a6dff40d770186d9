"""One member's loans, holds, fines and history: the same at the desk and in Members."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QLabel, QWidget

from app.circulation.handout_texts import entry_line, loan_slip, receipt
from app.circulation.ledger import LedgerEntry, balance, ledger_of, money
from app.circulation.members.member_lists import Event, history_of
from app.circulation.members.membership import Member, member
from app.common.dates import show_date
from app.common.i18n import _
from app.models.loans import EntryKind
from app.ui.desk.controls import keyed_button
from app.ui.desk.dialogs import HoldDialog, MoneyDialog, announce_undoable
from app.ui.desk.handouts import hand_out_slip
from app.ui.desk.lists import HoldPane, LoanPane
from app.ui.desk.panes import Pane, Tabs, counted
from app.ui.widgets.table import Column
from app.ui.workspace import Workspace


def enter_money(parent: QWidget, workspace: Workspace, member_id: int, kind: EntryKind) -> None:
    library = workspace.library
    dialog = MoneyDialog(parent, workspace, member(library, member_id), kind)
    if not dialog.run() or (entry := dialog.entry) is None:
        return
    wants_receipt = dialog.wants_receipt.isChecked()
    owed = _("Still owed: {amount}").format(amount=money(library, entry.balance))
    announce_undoable(workspace, f"{entry_line(library, entry)} · {owed}")
    if wants_receipt:
        hand_out_slip(parent, workspace, _("Receipt"), receipt(library, entry))


class FinePane(Pane[LedgerEntry]):
    def __init__(self, workspace: Workspace) -> None:
        shown = partial(money, workspace.library)

        def signed(entry: LedgerEntry) -> str:
            return shown(entry.amount if entry.kind == EntryKind.CHARGE else -entry.amount)

        columns: list[Column[LedgerEntry]] = [
            Column(_("Date"), lambda entry: show_date(entry.day), 11),
            Column(_("What"), lambda entry: entry.description),
            Column(_("Amount"), signed, 12, right=True),
            Column(_("Owed"), lambda entry: shown(entry.balance), 12, right=True),
        ]
        super().__init__(workspace, _("Fines"), columns, _("No fines"))
        self.member_id = self.owed = 0
        self._waive = self.add_button(_("Waive…"), "", partial(self.enter, EntryKind.WAIVER))
        self.add_button(_("Add a charge…"), "", partial(self.enter, EntryKind.CHARGE))
        self.add_row_button(_("Print the receipt"), "", self._print_receipt)

    def tab_text(self) -> str:
        self.owed = balance(self.library, self.member_id)
        return counted(self.name, self.owed and money(self.library, self.owed))

    def fill(self) -> None:
        self.table.set_rows(ledger_of(self.library, self.member_id)[::-1])
        self._waive.setEnabled(balance(self.library, self.member_id) > 0)

    def enter(self, kind: EntryKind) -> None:
        enter_money(self, self.workspace, self.member_id, kind)

    def _print_receipt(self, entry: LedgerEntry) -> None:
        hand_out_slip(self, self.workspace, _("Receipt"), receipt(self.library, entry))


class HistoryPane(Pane[Event]):
    def __init__(self, workspace: Workspace) -> None:
        columns: list[Column[Event]] = [
            Column(_("Date"), lambda event: show_date(event.day), 11),
            Column(_("What"), lambda event: event.what, 13),
            Column(_("Title"), lambda event: event.title),
            Column(_("Rule set aside because"), lambda event: event.override_reason, 24),
        ]
        super().__init__(workspace, _("History"), columns, _("Nothing borrowed yet"))
        self.member_id = 0

    def fill(self) -> None:
        self.table.set_rows(history_of(self.library, self.member_id))


class Account(Tabs):
    def __init__(self, workspace: Workspace, wanted: Callable[[], str] = str) -> None:
        """`wanted` gives the barcode, if any, that a hold is likely to be for."""
        loans, holds = LoanPane(workspace, "out", personal=True), HoldPane(workspace, personal=True)
        fines, history = FinePane(workspace), HistoryPane(workspace)
        panes: dict[str, Pane[Any]] = {"loans": loans, "holds": holds, "fines": fines}
        super().__init__(panes | {"history": history})
        self._workspace, self._wanted = workspace, wanted
        self.loans, self.holds, self.fines, self.history = loans, holds, fines, history
        take_payment = partial(fines.enter, EntryKind.PAYMENT)
        self._pay = keyed_button(_("Pay…"), "F7", take_payment, "quiet")
        self.top.addWidget(keyed_button(_("Hold…"), "F5", self._place_hold, "quiet"))
        self.top.addWidget(self._pay)
        self.top.addWidget(keyed_button(_("Slip"), "Ctrl+P", self._print_slip, "quiet"))

    def show_member(self, member_id: int) -> None:
        is_another = member_id != self.fines.member_id
        for pane in (self.loans, self.holds, self.fines, self.history):
            pane.member_id = member_id
        if is_another:
            self.show_pane("loans")
        self.refresh()
        self._pay.setEnabled(self.fines.owed > 0)

    def _place_hold(self) -> None:
        reader = member(self._workspace.library, self.fines.member_id)
        dialog = HoldDialog(self, self._workspace, reader, self._wanted())
        if dialog.run() and (hold := dialog.hold):
            text = _("Hold placed on “{title}”. {state}.")
            announce_undoable(self._workspace, text.format(title=hold.title, state=hold.state))

    def _print_slip(self) -> None:
        lines = loan_slip(self._workspace.library, self.fines.member_id, self._workspace.today())
        hand_out_slip(self, self._workspace, _("Loan slip"), lines)


def summary_of(reader: Member) -> str:
    until = reader.details.expires_on
    term = _("Member until {date}").format(date=show_date(until)) if until else ""
    return " · ".join(filter(None, [reader.card, reader.category, reader.details.programme, term]))


def show_photo(frame: QLabel, jpeg: bytes, height: int) -> None:
    picture = QPixmap()
    if jpeg and picture.loadFromData(jpeg):
        ratio = frame.devicePixelRatioF()
        smooth = Qt.TransformationMode.SmoothTransformation
        picture = picture.scaledToHeight(round(height * ratio), smooth)
        picture.setDevicePixelRatio(ratio)
    frame.setPixmap(picture)
    frame.setVisible(not picture.isNull())
