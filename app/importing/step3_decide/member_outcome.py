"""Deciding what becomes of one incoming member."""

from collections import defaultdict
from dataclasses import replace
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.derived import text_key
from app.circulation.members.categories import categories, save_category
from app.circulation.members.membership import (
    MEMBER_DETAIL_NAMES,
    add_member,
    member,
    update_member,
)
from app.common.clashes import Clash, Referee
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.formats.incoming_item import Incoming, IncomingMember
from app.formats.spreadsheets.cell_words import look_up
from app.formats.spreadsheets.export_stamp import Exported
from app.formats.spreadsheets.member_sheet import member_cells
from app.importing.row_outcomes import Entry, Outcome
from app.importing.step2_match.same_person import contacts_agree, contacts_differ, names_are_alike
from app.importing.step3_decide.changes_here import ChangesHere
from app.importing.step3_decide.older_file import Comparison, same_cell
from app.models.copies import code_key
from app.models.library import Library
from app.models.members import CategoryRow, MemberRow

_MOST_CATEGORIES = 50
_CATEGORY_OF_LEVEL = {"Bachelor": "Bachelor", "Master": "Master", "Doctorate": "Doctoral"}


class MemberTaker:
    """An entry's message never names the person: erasing a member must leave no trace."""

    def __init__(
        self, library: Library, session: Session, today: date, referee: Referee | None
    ) -> None:
        """Without a referee, nobody is updated."""
        self._library, self._session, self._today, self._referee = library, session, today, referee
        self._changes_here = ChangesHere(session)
        self._categories: dict[str, int | None] = {"": None}
        self._by_card: dict[str, int] = {}
        self._by_name: dict[tuple[str, str], list[int]] = defaultdict(list)
        self._seen: dict[int, IncomingMember] = {}
        present = select(MemberRow.id, MemberRow.card, MemberRow.name, MemberRow.programme)
        for member_id, *details in session.execute(present.where(MemberRow.erased_on.is_(None))):
            self._remember(member_id, *details)

    def take(self, item: Incoming, incoming: IncomingMember) -> Entry:
        details = incoming.details
        member_id, exported = self._as_exported(incoming)
        if member_id and self._session.get_one(MemberRow, member_id).erased_on:
            item.notes.append(_("This member was erased after the list was exported."))
            return Entry(item.place, Outcome.SKIPPED)
        if member_id is None and details.card:
            member_id = self._by_card.get(code_key(details.card))
        elif member_id is None:
            member_id = self._namesake(item, incoming)
        if member_id and not self._is_the_same_person(item, member_id, incoming, exported):
            message = _("The member number {number} already belongs to someone with another name.")
            # Filed under its owner, so that erasing the owner erases the number here too.
            told = message.format(number=details.card)
            return Entry(item.place, Outcome.FAILED, details.name, told, member_id=member_id)
        try:
            # One savepoint, so that a row that fails takes its new category with it.
            with self._library.writing():
                if member_id is None:
                    return self._add(item, incoming)
                return self._merge(item, member_id, incoming, exported or _own_stamp(incoming))
        except RefusedError as error:
            self._categories = {"": None}
            return Entry(item.place, Outcome.FAILED, details.name, str(error))

    def _as_exported(self, incoming: IncomingMember) -> tuple[int | None, Exported | None]:
        """Whose row it was. With another number, it was copied to start a new member."""
        if incoming.source and (row := self._session.get(MemberRow, incoming.source[0])):
            card, exported = incoming.details.card, incoming.source[1]
            padded = (card.zfill(width) for width in range(len(card), len(card) + 8))
            if card and (same_cell(row.card, card) or any(exported.had("card", c) for c in padded)):
                return incoming.source
        return None, None

    def _namesake(self, item: Incoming, incoming: IncomingMember) -> int | None:
        """For a row without a number: the one with its name and class, if nothing tells against."""
        theirs = incoming.details
        known = self._by_name.get((text_key(theirs.name), text_key(theirs.programme)), [])
        if twin := next((key for key in known if self._seen.get(key) == incoming), None):
            return twin
        free = {key: member(self._library, key).details for key in known if key not in self._seen}
        fitting = [key for key, ours in free.items() if not contacts_differ(ours, theirs)]
        if fitting:
            return max(fitting, key=lambda key: contacts_agree(free[key], theirs))
        if len(known) == len(free) == 1 and self._she_says_same(item, free[known[0]], theirs):
            return known[0]
        if known:
            item.notes.append(_("Another member has the same name and class. Both are kept."))
        return None

    def _is_the_same_person(
        self, item: Incoming, member_id: int, incoming: IncomingMember, exported: Exported | None
    ) -> bool:
        """A number alone never says so: every school has a pupil 001."""
        ours, theirs = member(self._library, member_id).details, incoming.details
        if text_key(ours.name) == text_key(theirs.name):
            return True
        if exported and (not theirs.name or exported.had("name", theirs.name)):
            return True
        if member_id in self._seen or not self._referee:
            return False
        is_borne_out = bool(exported) or contacts_agree(ours, theirs)
        if is_borne_out and names_are_alike(ours.name, theirs.name):
            return True
        return self._she_says_same(item, ours, theirs)

    def _she_says_same(self, item: Incoming, ours: MemberDetails, theirs: MemberDetails) -> bool:
        def told(one: MemberDetails) -> str:
            return ", ".join(filter(None, (one.name, one.programme, one.phone, one.address)))

        what = _("The same person?")
        clash = Clash(ours.card, what, told(ours), told(theirs), item.place, is_identity=True)
        return bool(self._referee and self._referee.takes_edited(clash))

    def _add(self, item: Incoming, incoming: IncomingMember) -> Entry:
        added = add_member(self._library, self._in_its_category(incoming), self._today)
        self._remember(added.id, added.card, added.name, added.details.programme)
        self._seen[added.id] = incoming
        return Entry(item.place, Outcome.ADDED, added.name, member_id=added.id)

    def _merge(
        self, item: Incoming, member_id: int, incoming: IncomingMember, exported: Exported | None
    ) -> Entry:
        entry = Entry(item.place, Outcome.SKIPPED, incoming.details.name, member_id=member_id)
        if member_id in self._seen:
            item.notes.append(_("This member is in the file twice."))
            return entry
        self._seen[member_id] = incoming
        if self._referee:
            was = member(self._library, member_id).details
            is_ours = incoming.own_columns is not None
            changed = () if exported else self._changes_here.of_member(member_id, is_ours=is_ours)
            comparison = Comparison(self._referee, item, was.name, exported, changed)
            if (details := self._revised(was, incoming, comparison)) != was:
                update_member(self._library, member_id, details)
                return entry._replace(outcome=Outcome.UPDATED)
        return entry._replace(message=_("This member is already in the library."))

    def _revised(
        self, was: MemberDetails, incoming: IncomingMember, comparison: Comparison
    ) -> MemberDetails:
        """An empty cell erases only if it was filled when we exported it."""
        theirs, category = incoming.details, incoming.category
        ours = member_cells(was, self._category_name(was.category_id))
        if comparison.is_edited("category_id", ours["category_id"], category):
            theirs = self._in_its_category(incoming)
            category = self._category_name(theirs.category_id)
        if incoming.own_columns is None:
            theirs = replace(theirs, particulars=_merged(was.particulars, theirs.particulars))
        emptiable = (incoming.own_columns or ()) if comparison.exported else ()
        new = {
            name: getattr(theirs, name)
            for name, text in member_cells(theirs, category).items()
            if name != "card" and (text or (name in emptiable and name != "category_id"))
            if comparison.applies(name, _(MEMBER_DETAIL_NAMES[name]), ours[name], text)
        }
        return replace(was, **new)

    def _in_its_category(self, incoming: IncomingMember) -> MemberDetails:
        details = replace(incoming.details, category_id=self._category(incoming.category))
        if incoming.category and details.category_id is None:
            return replace(details, note=f"{incoming.category}; {details.note}".strip("; "))
        return details

    def _remember(self, member_id: int, card: str, name: str, programme: str) -> None:
        self._by_card[code_key(card)] = member_id
        self._by_name[text_key(name), text_key(programme)].append(member_id)

    def _category_name(self, category_id: int | None) -> str:
        return self._session.get_one(CategoryRow, category_id).name if category_id else ""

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


def _own_stamp(incoming: IncomingMember) -> Exported | None:
    """After an undo or a restore the member may have another id, but the row is still hers."""
    exported = incoming.source[1] if incoming.source else None
    return exported if exported and exported.had("card", incoming.details.card) else None
