"""A member as plain values, which a file can hold as well as a library."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class MemberDetails:
    """What a user can say of a member. Named as in `MemberRow`."""

    card: str = ""
    """An existing student or staff card; when empty, a number is issued."""
    name: str = ""
    category_id: int | None = None
    """None means Other for a new member, and no change for an existing one."""
    programme: str = ""
    intake: str = ""
    phone: str = ""
    email: str = ""
    address: str = ""
    note: str = ""
    expires_on: date | None = None
    particulars: str = ""
