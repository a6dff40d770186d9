"""The kinds of list, and what a column can mean in each."""

from collections.abc import Collection

from app.common.i18n import N_

THESIS, BOOK, MEMBER, LEFT_OUT = "thesis", "book", "member", "none"
LOANS = "loans"
"""Recognised only so that it is not taken for a list of titles."""
KINDS = {
    THESIS: N_("Theses"),
    BOOK: N_("Books"),
    MEMBER: N_("Members"),
    LEFT_OUT: N_("Nothing to import"),
}

NOTE, IGNORE = "note", "ignore"
LABELS = {
    NOTE: N_("Keep as a note, with its heading"),
    IGNORE: N_("Leave out"),
    "title": N_("Title"),
    "subtitle": N_("Subtitle"),
    "author": N_("Author"),
    "given_name": N_("Given name"),
    "family_name": N_("Family name"),
    "other_authors": N_("Other authors"),
    "organisation": N_("Organisation as author"),
    "responsibility": N_("Names as printed"),
    "level": N_("Level"),
    "department": N_("Department"),
    "department_code": N_("Department code"),
    "year": N_("Year"),
    "supervisors": N_("Supervisors"),
    "abstract": N_("Abstract"),
    "keywords": N_("Keywords"),
    "subjects": N_("Subjects"),
    "publisher": N_("Publisher"),
    "place": N_("Place of publication"),
    "edition": N_("Edition"),
    "series": N_("Series"),
    "isbn": N_("ISBN or ISSN"),
    "language": N_("Language"),
    "pages": N_("Pages"),
    "size": N_("Size"),
    "class": N_("Class number"),
    "call_number": N_("Call number"),
    "mark": N_("Letters of the call number"),
    "type": N_("Type of material"),
    "collection": N_("Collection"),
    "copies": N_("Number of copies"),
    "barcode": N_("Barcode"),
    "copy_call_number": N_("Call number of the copy"),
    "volume": N_("Volume"),
    "location": N_("Location"),
    "status": N_("Condition"),
    "source": N_("Source"),
    "price": N_("Price"),
    "received": N_("Date received"),
    "copy_note": N_("Note on the copy"),
    "record_number": N_("Panggil record number"),
    "card": N_("Member number"),
    "name": N_("Name"),
    "category": N_("Category"),
    "intake": N_("Intake"),
    "email": N_("Email"),
    "phone": N_("Phone"),
    "address": N_("Address"),
    "expires": N_("Member until"),
    "particulars": N_("Other details"),
    "notes": N_("Notes"),
}

_OF_MEMBERS = (
    "card",
    "name",
    "category",
    "intake",
    "email",
    "phone",
    "address",
    "expires",
    "particulars",
)
_OF_TITLES = tuple(meaning for meaning in LABELS if meaning not in _OF_MEMBERS)
NAME_PARTS = ("given_name", "family_name")
ONLY_OF_THESES = ("level", "department", "department_code", "supervisors")
OF_COPIES = (
    *("copies", "barcode", "copy_call_number", "volume", "location"),
    *("status", "source", "price", "received", "copy_note"),
)
MEANINGS = {
    THESIS: _OF_TITLES,
    BOOK: tuple(meaning for meaning in _OF_TITLES if meaning not in ONLY_OF_THESES),
    MEMBER: (NOTE, IGNORE, *_OF_MEMBERS, *NAME_PARTS, "department", "notes"),
    LEFT_OUT: (NOTE, IGNORE),
}
"""By kind."""

REPEATABLE = frozenset(
    {NOTE, IGNORE, "notes", "copy_note", "author", "other_authors", "organisation"}
    | {"supervisors", "keywords", "subjects", "abstract", "isbn", "source", "mark"}
)
"""Several columns may have one of these; any other meaning belongs to one column."""

OFTEN_THE_SAME = {
    THESIS: ("level", "department", "year", "language"),
    BOOK: ("class", "language", "location", "copies"),
    MEMBER: ("category", "department", "intake", "expires"),
    LEFT_OUT: (),
}
"""What the preview offers to fill in for every row."""


def needed(kind: str) -> str:
    return "name" if kind == MEMBER else "title"


def has_needed(kind: str, meanings: Collection[str]) -> bool:
    return needed(kind) in meanings or (kind == MEMBER and "given_name" in meanings)
