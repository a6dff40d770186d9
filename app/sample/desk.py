"""The sample library's members and loans. Everybody in it is invented."""

from datetime import date, timedelta

from app.catalogue.label_queue import set_labelled, waiting
from app.circulation.desk_undo import forget_actions
from app.circulation.holds import place_hold
from app.circulation.ledger import pay
from app.circulation.loans import lend, return_copy
from app.circulation.members.categories import categories
from app.circulation.members.membership import add_member
from app.circulation.rules import rules
from app.circulation.shelving import shelve
from app.common.member_details import MemberDetails
from app.models.library import Library

_LEFT_IN_PROCESSING = 3
# Card, name, place in the list of categories, programme.
_MEMBERS = (
    ("A1001", "Nur Aisyah binti Kamal", 0, "Sains Komputer"),
    ("A1002", "Budi Santoso", 0, "Sains Maklumat"),
    ("A1003", "Tan Mei Ling", 0, "Sains Komputer"),
    ("A1004", "Arjun a/l Muthusamy", 0, "Sains Maklumat"),
    ("P2001", "Dewi Lestari Putri", 1, "Teknologi Maklumat"),
    ("P2002", "Hafiz bin Zainal", 1, "Sains Komputer"),
    ("P3001", "Siti Rahmah binti Yusof", 2, "Sains Maklumat"),
    ("K4001", "Dr Wan Azlan bin Wan Omar", 3, ""),
)


def fill_desk(library: Library, today: date) -> None:
    """For a library that `fill_with_sample` has just filled."""

    def ago(days: int) -> date:
        return today - timedelta(days=days)

    with library.writing() as session:
        members = _add_members(library, ago(200))
        copies = waiting(library)[:-_LEFT_IN_PROCESSING]
        set_labelled(library, [copy.copy_id for copy in copies])
        for copy in copies:
            shelve(library, copy.content.barcode, ago(200))
        record_ids = [copy.record_id for copy in copies]
        # Titles with a single copy, so that a hold has something to wait for.
        singles = [copy for copy in copies if record_ids.count(copy.record_id) == 1]
        books = [copy.content.barcode for copy in singles]
        for turn in range(12):
            book, day = books[turn * turn % len(books)], 190 - turn * 12
            lend(library, members[turn % len(members)], book, ago(day))
            return_copy(library, book, ago(day - 5))
        period = rules(library)[0].loan_days
        for book, reader, days in zip(books, members, (period + 9, period, 5, 2, 22), strict=False):
            lend(library, reader, book, ago(days))
        place_hold(library, members[5], singles[4].record_id, ago(6))
        place_hold(library, members[6], singles[2].record_id, ago(3))
        fine = return_copy(library, books[4], ago(1)).late.fine
        pay(library, members[4], fine // 2, ago(1))
        forget_actions(session)


def _add_members(library: Library, day: date) -> list[int]:
    kinds = categories(library)
    details = (
        MemberDetails(
            card=card,
            name=name,
            category_id=kinds[kind].id,
            programme=programme,
            intake=str(day.year) if programme else "",
            email=f"{card.lower()}@example.org",
            expires_on=date(day.year + 3, 8, 31) if programme else None,
        )
        for card, name, kind, programme in _MEMBERS
    )
    return [add_member(library, one, day).id for one in details]
