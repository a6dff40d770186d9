"""Deciding what becomes of one incoming member."""

from dataclasses import replace
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.derived import text_key
from app.circulation.members.categories import categories, save_category
from app.circulation.members.membership import add_member, member, update_member
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.formats.incoming_item import Incoming, IncomingMember
from app.formats.spreadsheets.cell_words import look_up
from app.importing.account import Entry, Outcome
from app.models.copies import code_key
from app.models.library import Library
from app.models.members import MemberRow

_MOST_CATEGORIES = 50
_CATEGORY_OF_LEVEL = {"Bachelor": "Bachelor", "Master": "Master", "Doctorate": "Doctoral"}


class MemberTaker:
    def __init__(self, library: Library, session: Session, today: date, *, update: bool) -> None:
        self._library, self._today, self._update = library, today, update
        self._categories: dict[str, int | None] = {"": None}
        self._by_card: dict[str, tuple[int, str]] = {}
        self._by_name: dict[tuple[str, str], int] = {}
        self._seen: set[int] = set()
        present = select(MemberRow.id, MemberRow.card, MemberRow.name, MemberRow.programme)
        for member_id, *details in session.execute(present.where(MemberRow.erased_on.is_(None))):
            self._remember(member_id, *details)

    def take(self, item: Incoming, incoming: IncomingMember) -> Entry:
        """An entry's message never names the person: erasing a member must leave no trace."""
        details = incoming.details
        name = text_key(details.name)
        member_id, known_as = self._by_card.get(code_key(details.card), (None, name))
        if not details.card:
            member_id = self._by_name.get((name, text_key(details.programme)))
        if known_as != name and (member_id in self._seen or not self._update):
            message = _("The member number {number} already belongs to someone with another name.")
            # Filed under its owner, so that erasing the owner erases the number here too.
            told = message.format(number=details.card)
            return Entry(item.place, Outcome.FAILED, details.name, told, member_id=member_id)
        try:
            # One savepoint, so that a row that fails takes its new category with it.
            with self._library.writing():
                if member_id is None:
                    return self._add(item, self._in_its_category(incoming))
                return self._merge(item, member_id, incoming)
        except RefusedError as error:
            self._categories = {"": None}
            return Entry(item.place, Outcome.FAILED, details.name, str(error))

    def _in_its_category(self, incoming: IncomingMember) -> MemberDetails:
        details = replace(incoming.details, category_id=self._category(incoming.category))
        if incoming.category and details.category_id is None:
            return replace(details, note=f"{incoming.category}; {details.note}".strip("; "))
        return details

    def _add(self, item: Incoming, details: MemberDetails) -> Entry:
        added = add_member(self._library, details, self._today)
        self._remember(added.id, added.card, added.name, added.details.programme)
        self._seen.add(added.id)
        return Entry(item.place, Outcome.ADDED, added.name, member_id=added.id)

    def _merge(self, item: Incoming, member_id: int, incoming: IncomingMember) -> Entry:
        """An empty cell never wipes out what the library knows."""
        entry = Entry(item.place, Outcome.SKIPPED, incoming.details.name, member_id=member_id)
        if member_id in self._seen:
            return entry._replace(message=_("This member is in the file twice."))
        self._seen.add(member_id)
        if self._update:
            was = member(self._library, member_id).details
            details = self._in_its_category(incoming)
            details = replace(details, particulars=_merged(was.particulars, details.particulars))
            given = {key: value for key, value in vars(details).items() if value and key != "card"}
            if new := {key: value for key, value in given.items() if value != getattr(was, key)}:
                update_member(self._library, member_id, replace(was, **new))
                return entry._replace(outcome=Outcome.UPDATED)
        return entry._replace(message=_("This member is already in the library."))

    def _remember(self, member_id: int, card: str, name: str, programme: str) -> None:
        self._by_card[code_key(card)] = (member_id, text_key(name))
        self._by_name[text_key(name), text_key(programme)] = member_id

    def _category(self, text: str) -> int | None:
        if text not in self._categories:
            known = categories(self._library)
            usual = _CATEGORY_OF_LEVEL.get(look_up("level", text)) or look_up("category", text)
            found = next((c for name in (text, usual) for c in known if c.is_named(name)), None)
            if found is None and len(known) < _MOST_CATEGORIES:
                found = save_category(self._library, text)
            self._categories[text] = found.id if found else None
        return self._categories[text]


def _merged(ours: str, theirs: str) -> str:
    """A detail under the same heading is replaced; the others stay."""
    headings = {part.partition(": ")[0] for part in theirs.split("; ")}
    kept = [part for part in ours.split("; ") if part.partition(": ")[0] not in headings]
    return "; ".join(filter(None, [*kept, theirs]))
