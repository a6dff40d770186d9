"""What a reader's own card does in reader mode, and what the reader is told."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from app.circulation.desk_copy import OverrideNeededError
from app.circulation.holds import expire_holds, holds_of, place_hold
from app.circulation.loan_lists import loans_of
from app.circulation.members.membership import member
from app.circulation.visits import sign_visitors_book
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.library import Library


@dataclass(frozen=True)
class Reply:
    tone: Literal["good", "warning", "error"]
    headline: str
    lines: tuple[str, ...] = ()


def greet(library: Library, member_id: int, today: date, *, discreetly: bool = False) -> Reply:
    """Sign the visitors' book, and remind the reader of their own holds and loans.

    `discreetly` says nothing of the member, whose number somebody else may have typed.
    """
    is_new = sign_visitors_book(library, member_id, today)
    if discreetly:
        return Reply("good", _("You have signed the visitors' book."))
    expire_holds(library, today)
    signed = _("You have signed the visitors' book.") if is_new else _("You have signed in today.")
    hold, loan = _("Hold: {title} · {state}"), _("Due {date}: {title}")
    lines = (
        signed,
        *(
            hold.format(title=one.title, state=one.state_for_reader)
            for one in holds_of(library, member_id)
        ),
        *(
            loan.format(date=show_date(one.due_on), title=one.item.title)
            for one in loans_of(library, member_id, today)
        ),
    )
    return Reply("good", _("Welcome, {name}").format(name=member(library, member_id).name), lines)


def hold_for_reader(
    library: Library, member_id: int, record_id: int, today: date, *, discreetly: bool = False
) -> Reply:
    """The reader is here, so the visit counts even if the hold is refused."""
    sign_visitors_book(library, member_id, today)
    try:
        hold = place_hold(library, member_id, record_id, today)
    except OverrideNeededError:
        # Its message may quote why the member is blocked, which is for staff alone.
        return Reply("warning", _("No hold was placed"), (_("Please ask at the desk."),))
    except RefusedError as error:
        why = _("Please ask at the desk.") if discreetly else str(error)
        return Reply("warning", _("No hold was placed"), (why,))
    state = (
        _("A copy is on the shelf. Ask at the desk.") if hold.on_shelf else hold.state_for_reader
    )
    placed = _("The hold is placed") if discreetly else _("Hold placed for {name}")
    return Reply("good", placed.format(name=hold.name), (hold.title, state))
