"""Whether a row and a member may be one person."""

import re

from app.catalogue.derived import text_key
from app.common.member_details import MemberDetails

_MOST_SLIPS = 2
_LETTERS_FOR_A_SLIP = 6
_DIGITS_THAT_COUNT = 8
"""The end of a phone number, whether it starts with 0 or a country's code."""


def names_are_alike(one: str, other: str) -> bool:
    """A slip of the finger, or the same name written out more fully."""
    from rapidfuzz.distance import OSA

    short, long = sorted((text_key(one), text_key(other)), key=len)
    slips = min(_MOST_SLIPS, max(1, len(short) // _LETTERS_FOR_A_SLIP))
    return {*short.split()} <= {*long.split()} or OSA.distance(short, long) <= slips


def contacts_agree(one: MemberDetails, other: MemberDetails) -> bool:
    return any(ours == theirs for ours, theirs in _known_to_both(one, other))


def contacts_differ(one: MemberDetails, other: MemberDetails) -> bool:
    return any(ours != theirs for ours, theirs in _known_to_both(one, other))


def _known_to_both(one: MemberDetails, other: MemberDetails) -> list[tuple[str, str]]:
    def contacts(details: MemberDetails) -> tuple[str, ...]:
        phone = re.sub(r"\D", "", details.phone)[-_DIGITS_THAT_COUNT:]
        return phone, details.email.casefold(), text_key(details.address)

    return [pair for pair in zip(contacts(one), contacts(other), strict=True) if all(pair)]
