"""What the desk says to each scan, and the card that shows it in large type."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date

from PySide6.QtWidgets import QFrame, QLabel

from app.circulation.desk import Done
from app.circulation.due_dates_and_fines import Lateness
from app.circulation.handout_texts import clearance_note
from app.circulation.holds import Hold, holds_of
from app.circulation.ledger import balance, loss_charge_note, money
from app.circulation.loan_lists import Loan, loans_of
from app.circulation.loans import Lent, Renewed, Returned
from app.circulation.members.membership import Member
from app.circulation.rules import Rule
from app.circulation.shelving import Shelved, Withdrawn
from app.common.dates import show_date
from app.common.i18n import _, ngettext
from app.common.text import cut_short
from app.models.copies import CopyStatus
from app.models.library import Library
from app.models.loans import HoldStatus
from app.ui.desk.controls import keyed_button, with_key
from app.ui.widgets.basics import STRETCH, column, label, row, set_role
from app.ui.widgets.empty_state import NextStep
from app.ui.workspace import Tone

_LONGEST_TITLE = 160
_STEP_KEY = "F4"


@dataclass(frozen=True)
class Answer:
    tone: Tone | None
    headline: str
    title: str = ""
    main_fact: str = ""
    notes: tuple[str, ...] = ()
    next_step: NextStep | None = None
    take_payment: Callable[[], object] | None = None
    step_goes_back: bool = False
    """The step takes back what was just done."""

    def offering(self, next_step: NextStep) -> "Answer":
        return replace(self, next_step=next_step)


class AnswerCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.answer = Answer(None, "")
        self.headline, self.title = label(role="large", wrap=True), label(role="title", wrap=True)
        self.main_fact, self.notes = label(role="large", wrap=True), label(wrap=True)
        self.title.setStyleSheet("font-size: 15pt; font-weight: 400")
        self.button = keyed_button("", _STEP_KEY, self._take_step)
        self.pay = keyed_button(_("Pay…"), "F7", self._take_payment)
        self._head = row(self.headline, grow=self.headline)
        self._foot = row(self.notes, self.pay, self.button, grow=self.notes)
        layout = column(
            STRETCH, self._head, self.title, self.main_fact, self._foot, STRETCH, spacing=2
        )
        layout.setContentsMargins(20, 10, 20, 10)
        self.setLayout(layout)

    def give(self, answer: Answer) -> None:
        self.answer = answer
        set_role(self, answer.tone or "card")
        # A title gives way to the fact beneath it; a refusal has none, and is shown whole.
        title = cut_short(answer.title, _LONGEST_TITLE) if answer.main_fact else answer.title
        _put(self.title, title)
        _put(self.headline, answer.headline)
        _put(self.main_fact, answer.main_fact)
        self.notes.setText("\n".join(filter(None, answer.notes)))
        self.button.setText(with_key(answer.next_step[0], _STEP_KEY) if answer.next_step else "")
        # Never where the button that led here was: the pointer is still there.
        home, other = (
            (self._head, self._foot) if answer.step_goes_back else (self._foot, self._head)
        )
        if home.indexOf(self.button) < 0:
            other.removeWidget(self.button)
            home.addWidget(self.button)
        self.button.setVisible(answer.next_step is not None)
        self.pay.setVisible(answer.take_payment is not None)
        self.setAccessibleName(" ".join([answer.headline, answer.title, answer.main_fact]))

    def _take_step(self) -> None:
        if self.answer.next_step:
            self.answer.next_step[1]()

    def _take_payment(self) -> None:
        if self.answer.take_payment:
            self.answer.take_payment()


def _put(widget: QLabel, text: str) -> None:
    widget.setText(text)
    widget.setVisible(bool(text))


def ready(note: str = "") -> Answer:
    advice = _(
        "To lend, scan the member's card and then the books. To return a book, just scan it."
    )
    return Answer(None, _("Ready"), advice, notes=(note,))


def for_member(library: Library, reader: Member, today: date) -> Answer:
    obstacles, notes = reader.obstacles(today), []
    if late := sum(bool(loan.late.days) for loan in loans_of(library, reader.id, today)):
        overdue = ngettext("{count} item is overdue.", "{count} items are overdue.", late)
        notes.append(overdue.format(count=late))
    if owed := balance(library, reader.id):
        notes.append(_("Unpaid: {amount}.").format(amount=money(library, owed)))
    for hold in holds_of(library, reader.id):
        if hold.status == HoldStatus.READY:
            notes.append(_("“{title}” is waiting to be collected.").format(title=hold.title))
    if cleared := clearance_note(library, reader.id, today):
        notes.append(cleared)
    tone: Tone = "error" if obstacles else "warning" if notes else "good"
    advice = " ".join([*obstacles, *notes]) or _("Scan the books to lend.")
    return Answer(tone, reader.name, advice, notes=(reader.details.note,))


def for_done(library: Library, done: Done) -> Answer:
    match done:
        case Lent(loan, rule, notices):
            headline = _("Lent to {name}").format(name=loan.name)
            cleared = clearance_note(library, loan.member_id, loan.lent_on)
            notes = (*notices, cleared, _rule(library, loan, rule))
            return Answer(
                "warning" if notices or cleared else "good", headline, *title_and_due(loan), notes
            )
        case Renewed(loan, rule, late):
            headline = _("Renewed for {name}").format(name=loan.name)
            notes = (_lateness(library, late), _rule(library, loan, rule))
            return Answer("warning" if late.fine else "good", headline, *title_and_due(loan), notes)
        case Returned():
            return _returned(library, done)
        case Shelved():
            return _shelved(library, done)


def for_withdrawn(library: Library, done: Withdrawn) -> Answer:
    is_lost = done.item.status == CopyStatus.LOST
    charged = _("{name} is charged {amount}")
    fact = charged.format(name=done.name, amount=money(library, done.charged))
    headline = _("Marked as lost") if is_lost else _("Marked as damaged")
    return Answer("warning", headline, done.item.title, fact if done.charged else "")


def title_and_due(loan: Loan) -> tuple[str, str]:
    return loan.item.title, _("Due {date}").format(date=show_date(loan.due_on, weekday=True))


def _returned(library: Library, done: Returned) -> Answer:
    loan, hold, late = done.loan, done.keep_for, _lateness(library, done.late)
    headline = _("Returned by {name}").format(name=loan.name)
    was_due = _("It was due {date}").format(date=show_date(loan.due_on))
    if hold:
        notes = (late or was_due, hold.state)
        return Answer("warning", headline, loan.item.title, _keep_for(hold), notes)
    place = _shelf_place(loan.item.call_number)
    if late:
        return Answer("warning", headline, loan.item.title, late, (was_due, place))
    return Answer("good", headline, loan.item.title, was_due, (place,))


def _shelved(library: Library, done: Shelved) -> Answer:
    item, hold = done.item, done.keep_for
    note = ""
    if done.was == CopyStatus.LOST:
        note = f"{_('It was marked as lost.')} {loss_charge_note(library, item.copy_id)}".strip()
    if hold:
        return Answer("warning", _("On hold"), item.title, _keep_for(hold), (hold.state, note))
    place = _shelf_place(item.call_number)
    if done.was == CopyStatus.LOST:
        return Answer("warning", _("Found"), item.title, place, (note,))
    if done.was == CopyStatus.AVAILABLE:
        advice = _("To lend it, scan the member's card first.")
        return Answer("warning", _("Not on loan"), item.title, place, (advice,))
    return Answer("good", _("Ready for the shelf"), item.title, place)


def _shelf_place(call_number: str) -> str:
    return _("Shelve it at {number}").format(number=call_number) if call_number else ""


def _keep_for(hold: Hold) -> str:
    return _("Keep it for {name}").format(name=f"{hold.name} ({hold.card})")


def _lateness(library: Library, late: Lateness) -> str:
    fine = _("Fine {amount}").format(amount=money(library, late.fine))
    return f"{late} · {fine}" if late.fine else str(late)


def _rule(library: Library, loan: Loan, rule: Rule) -> str:
    terms = [
        ngettext("{count} day", "{count} days", rule.loan_days).format(count=rule.loan_days),
        _("{used} of {count} renewals used").format(used=loan.renewals, count=rule.most_renewals),
    ]
    if rule.fine_per_day:
        terms.append(_("{amount} a day if late").format(amount=money(library, rule.fine_per_day)))
    return _("Rule: {name} ({terms})").format(name=loan.rule, terms=", ".join(terms))
