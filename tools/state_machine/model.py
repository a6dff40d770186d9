"""What must be true after each step.

A step says which facts it means to change. Every other fact must stay as it was. Each typed value
is new, so a value tells who wrote it; a title's first word never changes, and tells which book.
"""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from tools.state_machine.facts import Facts, Thing

Key = tuple[Thing, str]


class FaultError(AssertionError):
    """The product has broken a rule."""


class Anything:
    def __contains__(self, value: object) -> bool:
        return True


@dataclass
class Intent:
    """What one step means to do."""

    values: dict[Key, set[Any] | Anything] = field(default_factory=dict)
    may_add: bool = False
    may_vanish: set[Thing] = field(default_factory=set)
    brings_numbers: bool = False
    """A file's new titles keep the numbers on their spines, shared or not."""

    def must(self, thing: Thing, name: str, *values: Any) -> None:
        self.values[thing, name] = set(values)

    def may(self, thing: Thing, *names: str) -> None:
        self.values.update({(thing, name): Anything() for name in names})


@dataclass
class Operation:
    """One that can be undone."""

    handle: Any
    step: int
    changes: dict[Key, tuple[Any, Any]]
    added: Facts


@dataclass
class Model:
    """All of it goes back with a backup."""

    facts: Facts = field(default_factory=dict)
    typed: set[tuple[Key, Any]] = field(default_factory=set)
    """The confirmed edits."""
    touched: dict[Thing, int] = field(default_factory=dict)
    """The last step that changed or named each."""
    maybe_touched: dict[Thing, int] = field(default_factory=dict)
    """The last update from a file, which may have changed what the model does not follow."""
    used: dict[Thing, int] = field(default_factory=dict)
    """The last step that printed a copy's label."""
    on_label: dict[Thing, str] = field(default_factory=dict)
    operations: list[Operation] = field(default_factory=list)
    spare: set[Thing] = field(default_factory=set)
    """In the trash by an undo, and untouched since."""

    may_share_numbers: bool = False

    def things(self, kind: str, *, trashed: bool = False) -> list[Thing]:
        return [one for one in self.facts if one.kind == kind and self.is_trashed(one) == trashed]

    def is_trashed(self, thing: Thing) -> bool:
        own = bool(self.facts[thing].get("trashed"))
        return own or (thing.kind == "copy" and self.is_trashed(self.title_of(thing)))

    def title_of(self, thing: Thing) -> Thing:
        return Thing("title", self.facts[thing]["title_id"]) if thing.kind == "copy" else thing

    def copies_of(self, title: Thing) -> list[Thing]:
        return [one for one in self.facts if one.kind == "copy" and self.title_of(one) == title]

    def book_of(self, thing: Thing) -> str:
        return str(self.facts[self.title_of(thing)]["title"].split()[0])

    def is_typed(self, thing: Thing, name: str) -> bool:
        return ((thing, name), self.facts[thing][name]) in self.typed

    def accept(self, found: Facts, intent: Intent, step: int) -> Operation:
        """Hold the library to the intent, and take it as the truth from here on."""
        before, changes = self.facts, {}
        for thing, was in before.items():
            if thing not in found:
                owner = self.title_of(thing)
                if not {thing, owner} & intent.may_vanish:
                    raise FaultError(f"{thing} is gone, not even to the trash: {was}")
                continue
            for name, old in was.items():
                new = found[thing][name]
                if new not in intent.values.get((thing, name), {old}):
                    wanted = intent.values.get((thing, name), old)
                    raise FaultError(f"{name} of {thing} was {old!r}, is {new!r}, not {wanted!r}")
                if new != old:
                    changes[thing, name] = (old, new)
                    self.touched[thing] = step
        added = {thing: dict(values) for thing, values in found.items() if thing not in before}
        if added and not intent.may_add:
            raise FaultError(f"these came unasked: {added}")
        self.facts = found
        renumbered = [thing for thing, name in changes if name == "number"]
        if not self.may_share_numbers:
            self._check_numbers([*renumbered, *(() if intent.brings_numbers else added)])
        self._check_label_queue()
        return Operation(None, step, changes, added)

    def _check_numbers(self, given: list[Thing]) -> None:
        holders = Counter(values.get("number") for values in self.facts.values())
        for thing in given:
            if (number := self.facts[thing].get("number")) and holders[number] > 1:
                raise FaultError(f"{thing} was given {number}, which another title has")

    def _check_label_queue(self) -> None:
        for copy, printed in self.on_label.items():
            number = self.facts[self.title_of(copy)]["number"]
            if self.facts[copy]["labelled"] and printed != number:
                raise FaultError(
                    f"{copy} is labelled {printed}, stands at {number}, and is not queued"
                )
