"""The lists of loans and holds, for the whole library or for one member."""

from functools import partial

from app.catalogue.profile import profile
from app.circulation.holds import (
    Hold,
    cancel_hold,
    count_current_holds,
    current_holds,
    holds_of,
    lapsed_holds_of,
    put_back_hold,
)
from app.circulation.loan_lists import Loan, Which, count_loans_of, listed_loans, loans_of
from app.common.dates import show_date
from app.common.i18n import N_, _
from app.common.money import show_money
from app.models.counts import count_loans
from app.models.loans import HoldStatus
from app.ui.desk.dialogs import announce_undoable
from app.ui.desk.panes import Pane, counted
from app.ui.widgets.table import Column
from app.ui.workspace import Workspace

_LOAN_LISTS: dict[Which, tuple[str, str]] = {
    "due": (N_("Due today"), N_("Nothing is due today")),
    "overdue": (N_("Overdue"), N_("Nothing is overdue")),
    "out": (N_("On loan"), N_("Nothing on loan")),
}


class LoanPane(Pane[Loan]):
    """One member's loans if `member_id` is set; otherwise everybody's."""

    def __init__(self, workspace: Workspace, which: Which, *, personal: bool = False) -> None:
        def ink(loan: Loan) -> str:
            return "error" if loan.late.days else "text"

        whose: Column[Loan] = Column(_("Member"), lambda loan: loan.name, 22)
        if personal:
            whose = Column(_("Renewals"), lambda loan: loan.renewals or "", 3, right=True)
        columns: list[Column[Loan]] = [
            Column(_("Title"), lambda loan: loan.item.title),
            Column(_("Barcode"), lambda loan: loan.item.barcode, 9),
            whose,
            Column(_("Due"), lambda loan: show_date(loan.due_on), 11, ink),
            Column(_("Days late"), lambda loan: loan.late.days or "", 3, ink, right=True),
            Column(_("Fine so far"), self._fine, 9, ink, right=True),
        ]
        name, empty = _LOAN_LISTS[which]
        super().__init__(workspace, _(name), columns, _(empty))
        self._which, self._currency = which, ""
        self.member_id: int | None = None

    def tab_text(self) -> str:
        today = self.workspace.today()
        if self.member_id:
            return counted(self.name, count_loans_of(self.library, self.member_id))
        return counted(self.name, count_loans(self.library, self._which, today))

    def fill(self) -> None:
        library, today = self.library, self.workspace.today()
        self._currency = profile(library).currency
        if self.member_id:
            self.table.set_rows(loans_of(library, self.member_id, today))
        else:
            count = count_loans(library, self._which, today)
            self.table.set_pages(count, partial(listed_loans, library, self._which, today))

    def _fine(self, loan: Loan) -> str:
        return show_money(loan.late.fine, self._currency) if loan.late.fine else ""


class HoldPane(Pane[Hold]):
    def __init__(self, workspace: Workspace, *, personal: bool = False) -> None:
        whose: list[Column[Hold]] = [Column(_("Member"), lambda hold: hold.name, 22)]
        columns: list[Column[Hold]] = [
            Column(_("Title"), lambda hold: hold.title),
            *([] if personal else whose),
            Column(_("Placed"), lambda hold: show_date(hold.placed_on), 11),
            Column(_("State"), lambda hold: hold.state, 34, _hold_ink),
        ]
        super().__init__(workspace, _("Holds"), columns, _("No holds"))
        self.member_id: int | None = None
        self.add_row_button(_("Cancel the hold"), "", self._cancel)
        self.put_back = self.add_button(
            _("Put the hold back"), "", self.on_selected(self._put_back)
        )
        self.table.selection_changed.connect(self._offer_putting_back)

    def tab_text(self) -> str:
        count = len(self._holds()) if self.member_id else count_current_holds(self.library)
        return counted(self.name, count)

    def fill(self) -> None:
        today = self.workspace.today()
        lapsed = lapsed_holds_of(self.library, self.member_id, today) if self.member_id else []
        self.table.set_rows([*self._holds(), *lapsed])
        self._offer_putting_back()

    def _holds(self) -> list[Hold]:
        if self.member_id:
            return holds_of(self.library, self.member_id)
        return current_holds(self.library)

    def _offer_putting_back(self) -> None:
        hold = self.table.current()
        self.put_back.setEnabled(hold is not None and hold.status == HoldStatus.EXPIRED)

    def _put_back(self, lapsed: Hold) -> None:
        hold = put_back_hold(self.library, lapsed.id, self.workspace.today())
        text = _("The hold on “{title}” is back. {state}.")
        announce_undoable(self.workspace, text.format(title=hold.title, state=hold.state))

    def _cancel(self, hold: Hold) -> None:
        cancel_hold(self.library, hold.id, self.workspace.today())
        text = _("The hold on “{title}” is cancelled.")
        if hold.barcode:
            text = _("The hold on “{title}” is cancelled. Scan {barcode} to see where it goes.")
        announce_undoable(self.workspace, text.format(title=hold.title, barcode=hold.barcode))


def _hold_ink(hold: Hold) -> str:
    if hold.status == HoldStatus.READY:
        return "good"
    return "text" if hold.place and not hold.on_shelf else "warning"
