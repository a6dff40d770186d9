"""What she does and what is found, as plain values that can be replayed in another process."""

from typing import Literal, NamedTuple

Action = Literal["click", "double-click", "fill", "type", "press", "scan", "wait", "close"]


class Step(NamedTuple):
    """A control is named by what it says, so a step keeps its sense when others are left out."""

    action: Action
    control: str = ""
    text: str = ""
    part: int | None = None
    """A row, a tab or an entry of a menu, from 0."""

    def __str__(self) -> str:
        part = "" if self.part is None else f"at item {self.part + 1}"
        text = self.text and ("with " if self.control else "") + f"“{self.text}”"
        return " ".join(filter(None, (self.action, self.control, part, text)))


class Fault(NamedTuple):
    check: str
    where: str
    """With `check`, what makes two faults the same one."""
    detail: str = ""

    @property
    def kind(self) -> tuple[str, str]:
        return self.check, self.where
