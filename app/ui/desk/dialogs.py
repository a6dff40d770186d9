"""The questions that the desk asks."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import Generic, TypeVar

from PySide6.QtWidgets import QCheckBox, QWidget

from app.catalogue.record_rows import Listed, listed
from app.catalogue.search.ranked_search import search
from app.circulation import ledger
from app.circulation.desk_copy import OverrideNeededError, item_with_barcode
from app.circulation.desk_undo import last_action, undo_last
from app.circulation.holds import Hold, place_hold
from app.circulation.loan_lists import latest_loan
from app.circulation.members.membership import Member
from app.circulation.shelving import Withdrawn, mark_damaged, mark_lost
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.models.loans import EntryKind
from app.ui.desk.controls import FindingBox, step_selection
from app.ui.widgets.basics import Choice, label, line_edit
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.money_edit import MoneyEdit
from app.ui.widgets.scan_box import ScanBox
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

T = TypeVar("T")
_MOST_TITLES = 50
_MONEY_FORMS = {
    EntryKind.PAYMENT: (N_("Take a payment"), N_("e.g. Cash"), ledger.pay),
    EntryKind.WAIVER: (N_("Waive a fine"), N_("e.g. Was in hospital"), ledger.waive),
    EntryKind.CHARGE: (N_("Add a charge"), N_("e.g. Replacement card"), ledger.charge),
}


class ReasonDialog(FormDialog, Generic[T]):
    """Asks why, then calls `act` with the reason."""

    def __init__(
        self, parent: QWidget, title: str, text: str, example: str, act: Callable[[str], T]
    ) -> None:
        super().__init__(parent, title, title, text=text)
        self._act = act
        self.outcome: T | None = None
        self.reason = line_edit(example)
        self.fields.add("reason", _("Reason"), self.reason)
        self.reason.setFocus()

    def submit(self) -> None:
        if not self.reason.text().strip():
            raise RefusedError(_("Type the reason."), field="reason")
        self.outcome = self._act(self.reason.text())


def ask_override(
    parent: QWidget, title: str, obstacle: RefusedError, act: Callable[[str], T]
) -> T | None:
    text = f"{obstacle}\n\n" + _("Your reason is kept in the member's history.")
    dialog = ReasonDialog(parent, title, text, _("e.g. Allowed by the head of department"), act)
    dialog.run()
    return dialog.outcome


def announce_undoable(workspace: Workspace, text: str) -> None:
    """For a desk action that has just been done away from the answer card."""
    action = last_action(workspace.library, workspace.today())

    def undo() -> None:
        undo_last(workspace.library, workspace.today(), action)
        workspace.changed.emit()

    workspace.changed.emit()
    workspace.notify(text, undo=undo)


class BackDateDialog(FormDialog):
    def __init__(self, parent: QWidget, today: date) -> None:
        text = _("For the book drop, or loans noted on paper. It lasts until you leave the desk.")
        super().__init__(parent, _("Work on an earlier day"), _("Use this day"), text=text)
        self.entry = DayEdit(today - timedelta(days=1), lambda: today, "past")
        self.entry.set_range(None, today)
        self.fields.add("date", _("Date loans, returns and renewals"), self.entry)
        self.entry.setFocus()
        self.day = today

    def submit(self) -> None:
        self.day = self.entry.day()


class WithdrawDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, barcode: str) -> None:
        super().__init__(parent, _("Lost or damaged"), _("Mark it"))
        self._workspace, self._library = workspace, workspace.library
        self.outcome: Withdrawn | None = None
        self.barcode = ScanBox(_("Scan or type it"), keeps_text=True)
        self.about = label(role="muted", wrap=True)
        self.what = Choice([("lost", _("Lost")), ("damaged", _("Damaged"))])
        self.charge = MoneyEdit(self._library, example=_("Leave empty for no charge"))
        self.fields.add("barcode", _("Barcode"), self.barcode)
        self.fields.add("what", _("The copy is"), self.what)
        self.fields.add("charge", _("Charge the last borrower"), self.charge)
        self.body.insertWidget(0, self.about)
        self.barcode.textChanged.connect(self._describe)
        self.barcode.scanned.connect(lambda: self.what.setFocus())
        self.barcode.setText(barcode)
        (self.what if barcode else self.barcode).setFocus()

    def submit(self) -> None:
        if not self.barcode.text().strip():
            raise RefusedError(_("Scan or type the copy's barcode."), field="barcode")
        mark = mark_lost if self.what.value() == "lost" else mark_damaged
        charge = self.charge.value() or 0
        self.outcome = mark(self._library, self.barcode.text(), self._workspace.today(), charge)

    def _describe(self) -> None:
        try:
            item = item_with_barcode(self._library, self.barcode.text())
        except RefusedError:
            self.about.clear()
            return
        lines = [item.title]
        if (
            loan := latest_loan(self._library, item.copy_id, self._workspace.today())
        ) and loan.name:
            lines.append(_("Last borrower: {name}").format(name=loan.name))
        if item.price:
            price = ledger.money(self._library, item.price)
            lines.append(_("It cost {amount}").format(amount=price))
        self.about.setText("\n".join(lines))


class MoneyDialog(FormDialog):
    def __init__(
        self, parent: QWidget, workspace: Workspace, reader: Member, kind: EntryKind
    ) -> None:
        title, example, self._enter = _MONEY_FORMS[kind]
        owed = ledger.balance(workspace.library, reader.id)
        amount = ledger.money(workspace.library, owed)
        text = _("{name} owes {amount}.").format(name=reader.name, amount=amount)
        super().__init__(parent, _(title), _("Save"), text=text)
        self._workspace, self._member_id = workspace, reader.id
        self.entry: ledger.LedgerEntry | None = None
        is_charge, is_payment = kind is EntryKind.CHARGE, kind is EntryKind.PAYMENT
        self.amount = MoneyEdit(workspace.library, None if is_charge else owed)
        self.note = line_edit(_(example))
        self.wants_receipt = QCheckBox(_("Print a receipt"))
        hint = "" if is_charge else _("All of it, or a part.")
        self.fields.add("amount", _("Amount"), self.amount, hint=hint)
        self.fields.add("note", _("Note") if is_payment else _("Reason"), self.note)
        self.body.addWidget(self.wants_receipt)
        self.wants_receipt.setVisible(is_payment)
        self.amount.setFocus()

    def submit(self) -> None:
        library, today = self._workspace.library, self._workspace.today()
        amount = self.amount.value() or 0
        self.entry = self._enter(library, self._member_id, amount, today, self.note.text())


class HoldDialog(FormDialog):
    """`barcode` is that of the copy just scanned, whose title is then found at once."""

    def __init__(
        self, parent: QWidget, workspace: Workspace, reader: Member, barcode: str = ""
    ) -> None:
        title = _("Place a hold for {name}").format(name=reader.name)
        super().__init__(parent, title, _("Place hold"), columns=2)
        self._workspace, self._member_id = workspace, reader.id
        self.hold: Hold | None = None
        self.table = Table[Listed](
            _("Titles"),
            [
                Column(_("Title"), lambda found: found.title),
                Column(_("Author"), lambda found: found.author, 16),
                Column(_("Where"), lambda found: found.availability, 14),
            ],
        )
        example = _("A few words of the title or author")
        self.box = FindingBox(example, _("Title"), lambda step: step_selection(self.table, step))
        self.fields.add("title", _("Title"), self.box)
        self.fields.add("found", _("Choose with the arrow keys"), self.table, grows=True)
        self.box.textEdited.connect(self._find)
        self.box.scanned.connect(self._entered)
        self.table.opened.connect(self.confirm.click)
        self.resize(760, 420)
        if barcode:
            self.handle_scan(barcode)
        self.box.setFocus()

    def submit(self) -> None:
        if (chosen := self.table.current()) is None:
            raise RefusedError(_("Find the title first."), field="title")
        library, today = self._workspace.library, self._workspace.today()

        def place(reason: str = "") -> Hold:
            return place_hold(library, self._member_id, chosen.id, today, override=reason)

        try:
            self.hold = place()
        except OverrideNeededError as obstacle:
            self.hold = ask_override(self, _("Place it anyway"), obstacle, place)

    def _find(self, typed: str) -> None:
        library = self._workspace.library
        self.table.set_rows(list(listed(library, search(library, typed)[:_MOST_TITLES])))
        self.table.selectRow(0)

    def handle_scan(self, code: str) -> bool:
        self._find(code)
        found = self.table.current()
        self.box.setText(found.title if found else code)
        self.box.selectAll()
        return True

    def _entered(self, typed: str) -> None:
        if self.box.last_scan:
            self.handle_scan(self.box.last_scan)
            return
        self.box.setText(typed)
        self.box.selectAll()
        self.confirm.click()
