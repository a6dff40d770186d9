"""Carrying out what is scanned or pressed at the desk, and choosing the answer to it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from app.circulation.desk import AlreadyOut, Desk, Done, Outcome, Repeated, StillDamaged, Unknown
from app.circulation.desk_copy import OverrideNeededError, item_with_barcode
from app.circulation.desk_undo import last_action
from app.circulation.loan_lists import Loan
from app.circulation.loans import Lent, Renewed, Returned
from app.circulation.members.membership import Member
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.models.loans import EntryKind
from app.ui.desk import answers
from app.ui.desk.account import enter_money
from app.ui.desk.answers import Answer
from app.ui.desk.dialogs import WithdrawDialog, ask_override
from app.ui.workspace import Workspace

_LONGEST_CODE_SHOWN = 60


class Serving:
    def __init__(
        self, parent: QWidget, workspace: Workspace, desk: Desk, say: Callable[[Answer], None]
    ) -> None:
        self._parent, self._workspace, self._desk, self._say = parent, workspace, desk, say
        self._library, self._today = workspace.library, workspace.today
        self.last_done: Done | None = None
        self.wanted = ""
        """The barcode of a copy just scanned that the member could not have."""

    def scan(self, code: str) -> None:
        self.wanted = ""
        try:
            outcome = self._desk.scan(code, self._today())
        except OverrideNeededError as obstacle:
            assert self._desk.member_id
            self.wanted = code
            lend = partial(self._desk.lend, self._desk.member_id, code, self._today())
            self._offer_override(obstacle, code, lend, lending=True)
        except RefusedError as error:
            self._refuse(error)
        else:
            self._answer(outcome)

    def open_member(self, member_id: int) -> None:
        self._try(lambda: self._desk.open(member_id))

    def take_back(self, loan: Loan) -> None:
        self._try(lambda: self._desk.take_back(loan.item.barcode, self._today()))

    def renew(self, loan: Loan) -> None:
        barcode = loan.item.barcode
        self._try_by_the_rules(barcode, partial(self._desk.renew, barcode, self._today()))

    def withdraw(self, barcode: str) -> None:
        dialog = WithdrawDialog(self._parent, self._workspace, barcode)
        if dialog.run() and dialog.outcome:
            self._say(answers.for_withdrawn(self._library, dialog.outcome))

    def undo(self) -> None:
        try:
            self._say(Answer("warning", _("Undone"), self._desk.undo(self._today())))
        except RefusedError as error:
            self._refuse(error)

    def _try(self, act: Callable[[], Outcome]) -> None:
        try:
            outcome = act()
        except RefusedError as error:
            self._refuse(error)
        else:
            self._answer(outcome)

    def _try_by_the_rules(
        self, code: str, act: Callable[[str], Done], *, lending: bool = False, if_not: str = ""
    ) -> None:
        try:
            outcome = act("")
        except OverrideNeededError as obstacle:
            self._offer_override(obstacle, code, act, lending=lending, note=if_not)
        except RefusedError as error:
            self._refuse(error)
        else:
            self._answer(outcome)

    def _offer_override(
        self,
        obstacle: RefusedError,
        code: str,
        act: Callable[[str], Done],
        *,
        lending: bool,
        note: str = "",
    ) -> None:
        headline = _("Not lent") if lending else _("Not renewed")
        anyway = _("Lend it anyway") if lending else _("Renew it anyway")

        def override() -> None:
            if done := ask_override(self._parent, anyway, obstacle, act):
                self._answer(done)

        title = item_with_barcode(self._library, code).title
        notes = tuple(filter(None, ["" if title in str(obstacle) else title, note]))
        self._say(Answer("error", headline, str(obstacle), "", notes, (f"{anyway}…", override)))

    def _refuse(self, error: RefusedError) -> None:
        self._say(Answer("error", _("Nothing was done"), str(error)))

    def _answer(self, outcome: Outcome) -> None:
        self.last_done = outcome if isinstance(outcome, Done) else None
        self.wanted = outcome.loan.item.barcode if isinstance(outcome, AlreadyOut) else ""
        match outcome:
            case Member():
                answer = answers.for_member(self._library, outcome, self._today())
            case Unknown(code):
                answer = self._unknown(code)
            case AlreadyOut(loan):
                answer = self._already_out(loan)
            case StillDamaged(item):
                repaired = partial(
                    self._try, partial(self._desk.shelve, item.barcode, self._today())
                )
                answer = Answer("warning", _("Marked as damaged"), item.title)
                answer = answer.offering((_("It is repaired: shelve it"), repaired))
            case Repeated(first):
                answer = self._repeated(first)
            case Returned():
                undoable = last_action(self._library, self._today())
                instead = partial(self._renew_instead, outcome, undoable)
                step = _("Renew it instead"), instead
                answer = replace(self._told(outcome), next_step=step, step_goes_back=True)
            case _:
                answer = self._told(outcome)
        self._say(answer)

    def _told(self, done: Done) -> Answer:
        """With no member open, a fine just charged can be paid on the spot."""
        answer = answers.for_done(self._library, done)
        if self._desk.member_id is None and isinstance(done, Returned | Renewed) and done.late.fine:
            return replace(answer, take_payment=partial(self._take_payment, done.loan))
        return answer

    def _take_payment(self, loan: Loan) -> None:
        enter_money(self._parent, self._workspace, loan.member_id, EntryKind.PAYMENT)

    def _unknown(self, code: str) -> Answer:
        text = _("No book or member has the number {code}.").format(code=code[:_LONGEST_CODE_SHOWN])
        notes = [_("Scan it again, or type a name or title.")]
        if reader := self._desk.open_member():
            notes.append(_("{name} is still open.").format(name=reader.name))
        add = _("Add a member with this card…"), partial(self._add_member, code)
        return Answer("error", _("Unknown code"), text, "", tuple(notes), add)

    def _already_out(self, loan: Loan) -> Answer:
        headline = _("Already on loan to {name}").format(name=loan.name)
        answer = Answer("error", headline, *answers.title_and_due(loan), (str(loan.late),))
        if loan.member_id == self._desk.member_id:
            return replace(answer, tone="warning", next_step=self._return_step(loan))
        assert self._desk.member_id
        pass_on = partial(self._pass_on, loan, self._desk.member_id)
        return answer.offering((_("Return it, then lend it"), pass_on))

    def _repeated(self, first: Done) -> Answer:
        answer = self._told(first)
        notes = (_("Scanned twice. The second scan changed nothing."), *answer.notes)
        step = self._return_step(first.loan) if isinstance(first, Lent | Renewed) else None
        return replace(answer, notes=notes, next_step=step)

    def _return_step(self, loan: Loan) -> tuple[str, Callable[[], object]]:
        return _("Return it"), partial(self.take_back, loan)

    def _pass_on(self, loan: Loan, member_id: int) -> None:
        barcode, today = loan.item.barcode, self._today()

        def return_and_lend(reason: str) -> Lent:
            with self._library.writing():
                back = answers.for_done(self._library, self._desk.take_back(barcode, today))
                lent = self._desk.lend(member_id, barcode, today, reason)
            return replace(lent, notices=[f"{back.headline} · {back.main_fact}", *lent.notices])

        self._try_by_the_rules(barcode, return_and_lend, lending=True)

    def _renew_instead(self, returned: Returned, the_return: str) -> None:
        today, loan = self._today(), returned.loan
        barcode = loan.item.barcode

        def undo_and_renew(reason: str) -> Done:
            with self._library.writing():
                if last_action(self._library, today) != the_return:
                    # The fine has been paid since, so the return stands and the book goes out anew.
                    return self._desk.lend(loan.member_id, barcode, today, reason)
                self._desk.undo(today, the_return)
                return self._desk.renew(barcode, today, reason)

        back = answers.for_done(self._library, returned)
        stands = " · ".join(filter(None, [_("It stays returned."), back.headline, back.main_fact]))
        self._try_by_the_rules(barcode, undo_and_renew, if_not=stands)

    def _add_member(self, code: str) -> None:
        from app.ui.members.member_dialog import MemberDialog

        dialog = MemberDialog(self._parent, self._workspace, MemberDetails(card=code))
        if dialog.run() and dialog.saved:
            self.open_member(dialog.saved.id)
