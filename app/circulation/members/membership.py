"""Adding, changing and blocking members. The log knows them by id alone, so erasing is whole."""

from dataclasses import dataclass, fields
from datetime import date

from sqlalchemy.orm import Session

from app.catalogue.barcodes import checked_code, issue_barcodes
from app.catalogue.scans import identify
from app.circulation.members.categories import category_name, default_category
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.common.member_details import MemberDetails
from app.common.text import clean_line, words
from app.models.copies import code_key
from app.models.library import Library
from app.models.log import log
from app.models.members import CategoryRow, MemberRow
from app.models.quick_reads import keep, quick_value

LONGEST_NAME = 200
LONGEST_DETAIL = 1000
MEMBER_DETAIL_NAMES = {
    "card": N_("Member number"),
    "name": N_("Name"),
    "category_id": N_("Category"),
    "programme": N_("Programme"),
    "intake": N_("Intake"),
    "phone": N_("Phone"),
    "email": N_("E-mail"),
    "address": N_("Address"),
    "note": N_("Note"),
    "expires_on": N_("Ends on"),
    "particulars": N_("Other details"),
}
_SHORTEST_SYMBOL = 4
_CATEGORY_NAME = "SELECT name FROM member_categories WHERE id = ?"


@dataclass(frozen=True)
class Member:
    id: int
    details: MemberDetails
    category: str
    joined_on: date | None
    block_reason: str

    @property
    def name(self) -> str:
        return self.details.name

    @property
    def card(self) -> str:
        return self.details.card

    def has_expired(self, day: date) -> bool:
        return self.details.expires_on is not None and self.details.expires_on < day

    def obstacles(self, day: date) -> list[str]:
        """Why this member may not borrow on that day."""
        found = []
        if self.block_reason:
            message = _("{name} is blocked: “{reason}”.")
            found.append(message.format(name=self.name, reason=self.block_reason))
        if self.details.expires_on and self.has_expired(day):
            message = _("The membership of {name} ended on {date}.")
            found.append(message.format(name=self.name, date=show_date(self.details.expires_on)))
        return found


def member(library: Library, member_id: int) -> Member:
    with library.reading() as session:
        return member_of(session, member_row(session, member_id))


def find_card(library: Library, code: str) -> int | None:
    """The member with that card, also when it is a short number padded as on our own cards."""
    scanned = identify(library, code)
    if scanned.is_known or len(scanned.code) != _SHORTEST_SYMBOL:
        return scanned.member_id
    shorter = [scanned.code[cut:] for cut in range(1, _SHORTEST_SYMBOL)]
    padded = (short for short in shorter if _padded(short) == scanned.code)
    return next(filter(None, (identify(library, short).member_id for short in padded)), None)


def card_symbol(library: Library, card: str) -> str:
    """What a printed card's barcode says: padded, unless that is a book's or another's number."""
    padded = _padded(card)
    is_own = padded == card or find_card(library, padded) == find_card(library, card)
    return padded if is_own else card


def _padded(card: str) -> str:
    """Many scanners ignore very short codes."""
    return card.rjust(_SHORTEST_SYMBOL, "0")


def member_with_card(library: Library, card: str) -> Member:
    member_id = find_card(library, card)
    if member_id is None:
        raise RefusedError(_("No member has the number {code}.").format(code=clean_line(card)))
    return member(library, member_id)


def add_member(library: Library, details: MemberDetails, today: date) -> Member:
    with library.writing() as session:
        row = MemberRow(joined_on=today)
        card = details.card.strip() or issue_barcodes(session, 1)[0]
        _describe(session, row, details, card, details.category_id or default_category(library).id)
        session.add(row)
        session.flush()
        log(session, "add_member", member=row.id)
        return member_of(session, row)


def update_member(library: Library, member_id: int, details: MemberDetails) -> Member:
    with library.writing() as session:
        row = member_row(session, member_id)
        was = {name: getattr(row, name) for name in MEMBER_DETAIL_NAMES}
        card = details.card.strip() or row.card
        _describe(session, row, details, card, details.category_id or row.category_id)
        changed = [name for name, value in was.items() if getattr(row, name) != value]
        log(session, "edit_member", member=row.id, fields=changed)
        return member_of(session, row)


def note_cards_printed(library: Library, member_ids: list[int]) -> None:
    """So that no undo takes away a number that is on a card."""
    with library.writing() as session:
        log(session, "print_cards", members=member_ids)


def block_member(library: Library, member_id: int, reason: str) -> None:
    if not clean_line(reason):
        raise RefusedError(_("Type the reason."), field="reason")
    with library.writing() as session:
        member_row(session, member_id).block_reason = clean_line(reason)
        log(session, "block_member", member=member_id)


def unblock_member(library: Library, member_id: int) -> None:
    with library.writing() as session:
        member_row(session, member_id).block_reason = ""
        log(session, "unblock_member", member=member_id)


def member_row(session: Session, member_id: int) -> MemberRow:
    row = session.get(MemberRow, member_id)
    if row is None or row.erased_on:
        raise RefusedError(_("This member is no longer in the library."))
    keep(session, row)
    return row


def member_of(session: Session, row: MemberRow) -> Member:
    values = {field.name: getattr(row, field.name) for field in fields(MemberDetails)}
    category = category_name(quick_value(session, _CATEGORY_NAME, row.category_id))
    return Member(row.id, MemberDetails(**values), category, row.joined_on, row.block_reason)


def _describe(
    session: Session, row: MemberRow, details: MemberDetails, card: str, category_id: int
) -> None:
    if not clean_line(details.name):
        raise RefusedError(_("Type the member's name."), field="name")
    category = session.get(CategoryRow, category_id)
    if category is None or category.retired:
        raise RefusedError(_("Choose a category from the list."), field="category_id")
    if code_key(card) != row.card_key:
        card = checked_code(session, card, field="card")
    for field in fields(details):
        value = getattr(details, field.name)
        if isinstance(value, str):
            value = clean_line(value)
            longest = LONGEST_NAME if field.name == "name" else LONGEST_DETAIL
            if len(value) > longest:
                message = _("This is too long. Use at most {count} characters.")
                raise RefusedError(message.format(count=longest), field=field.name)
        setattr(row, field.name, value)
    row.card, row.card_key, row.category_id = card, code_key(card), category_id
    findable = words(f"{row.name} {card} {row.programme} {row.intake}")
    row.search_key = "".join(f" {word}" for word in [*findable, "".join(words(row.phone))])
