"""A letter to a reader, before it is set on paper or pasted into a message."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Letter:
    sender: Sequence[str]
    """The library's name, then its institution and town."""
    date: str
    subject: str
    addressee: Sequence[str] = ()
    opening: Sequence[str] = ()
    facts: Sequence[tuple[str, str]] = ()
    """Each a caption and its value."""
    items: Sequence[tuple[str, str]] = ()
    """Each a title and a line about it. They are numbered."""
    closing: Sequence[str] = ()
    signed_by: str = ""
    """The words under a line to sign on."""

    def as_message(self) -> str:
        """Plain text, for WhatsApp or e-mail."""
        items = [f"{n}. {title}\n{about}" for n, (title, about) in enumerate(self.items, 1)]
        facts = [f"{caption}: {value}" for caption, value in self.facts]
        signature = f"{self.sender[0]}\n{self.date}"
        return "\n\n".join([*self.opening, *facts, *items, *self.closing, signature])
