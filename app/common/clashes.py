"""The rule for a change made in an older copy, such as an exported list or a form left open.

Only what was edited there is applied. Where the library has changed the same thing, she chooses.
"""

from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from app.common.errors import RefusedError
from app.common.i18n import _

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

T = TypeVar("T", bound="DataclassInstance")


class Clash(NamedTuple):
    about: str
    """The title, copy or member."""
    what: str
    present: str
    edited: str
    place: str = ""
    """In the file."""
    is_identity: bool = False
    """It asks whether two people are one, so no answer for all clashes at once covers it."""


Answers = Mapping[Clash, bool]
"""True takes the edited value, and False keeps the library's."""


class ClashError(RefusedError):
    """Nothing was saved. Ask her, and try again with the answers."""

    def __init__(self, clashes: list[Clash]) -> None:
        message = _("{what} was changed elsewhere meanwhile. Nothing was saved.")
        super().__init__(message.format(what=clashes[0].what))
        self.clashes = clashes


class Referee:
    """Settles each clash by her answers. One that she has not answered goes to the library."""

    def __init__(self, answers: Answers | None = None, *, prefer_edited: bool = False) -> None:
        self._answers, self._prefer_edited = answers or {}, prefer_edited
        self.unanswered: list[Clash] = []

    def takes_edited(self, clash: Clash) -> bool:
        if clash in self._answers:
            return self._answers[clash]
        if self._prefer_edited and not clash.is_identity:
            return True
        self.unanswered.append(clash)
        return False

    def require_answers(self) -> None:
        if self.unanswered:
            raise ClashError(list(dict.fromkeys(self.unanswered)))


def merged_values(
    opened: T, edited: T, present: T, takes_edited: Callable[[str, Any, Any], bool]
) -> T:
    """`present` with the edits. `takes_edited` is given a clashing field's name and two values."""
    edits = {}
    for field in fields(present):
        was, new, now = (getattr(one, field.name) for one in (opened, edited, present))
        if new not in (was, now) and (now == was or takes_edited(field.name, now, new)):
            edits[field.name] = new
    return replace(present, **edits)
