"""One run: a new library, its model, and what lies about outside it."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Any, TypeVar

from tools.state_machine.facts import Facts, Thing, active_holds, read_facts, shares_numbers
from tools.state_machine.model import FaultError, Intent, Key, Model, Operation

if TYPE_CHECKING:
    from tools.state_machine.product import Product

T = TypeVar("T")
_SYLLABLES = [consonant + vowel for consonant in "bdgklmnprstw" for vowel in "aiuo"]


class NothingToPickError(Exception):
    """The step has nothing to work on yet."""


@dataclass
class Export:
    path: Path
    facts: Facts
    retyped: dict[Key, str] = field(default_factory=dict)


@dataclass
class Listed:
    """A list from elsewhere. Its rows are by a barcode, a member's number or a title."""

    path: Path
    kind: str
    rows: list[dict[str, str]]


class Run:
    def __init__(self, product: "Product") -> None:
        self.product, self.model = product, Model()
        self.step, self.random = 0, Random(0)
        self.said: list[str] = []
        self.stickers: dict[str, str] = {}
        """The book that each printed barcode is on. No backup takes a sticker off."""
        self.exports: list[Export] = []
        self.lists: list[Listed] = []
        self.forms: list[tuple[Thing, dict[str, Any], Any]] = []
        self.backups: list[tuple[Path, Model]] = []
        self._words: set[str] = set()

    def pick(self, choices: Sequence[T]) -> T:
        if not choices:
            raise NothingToPickError
        return self.random.choice(choices)

    def word(self) -> str:
        """One that has not been used."""
        while (word := "".join(self.random.choices(_SYLLABLES, k=4)).title()) in self._words:
            pass
        self._words.add(word)
        return word

    def value_for(self, thing: Thing, name: str) -> str:
        if name == "title":
            return f"{self.model.book_of(thing)} {self.word()}"
        if name in ("year", "phone"):
            self.word()
            return str(1500 + len(self._words))
        return self.word()

    def file(self, suffix: str) -> Path:
        return self.product.path.with_name(f"step-{self.step}.{suffix}")

    def say(self, *words: object) -> None:
        self.said.append(" ".join(map(str, (f"{self.step}.", *words))))

    def attempt(
        self, intent: Intent, action: Callable[[], Any], *, sure: bool = True
    ) -> Operation | None:
        """Unless it is `sure`, it may be refused; then nothing may change."""
        try:
            handle = action()
        except self.product.Refused as refusal:
            if sure:
                raise FaultError(f"refused: {refusal}") from refusal
            self.say("  refused:", str(refusal).strip())
            self.settle(Intent())
            return None
        done = self.settle(intent)
        done.handle = handle
        return done

    def by_hand(self, done: Operation | None, *named: Thing) -> None:
        """Its changes are confirmed edits, and what it named has been worked on."""
        if done:
            self.model.typed.update((key, new) for key, (_old, new) in done.changes.items())
            for thing in (*named, *(thing for thing, _name in done.changes)):
                self.model.touched[thing] = self.step
                self.model.spare.discard(thing)

    def settle(self, intent: Intent) -> Operation:
        shares = shares_numbers(self.product.path)
        self.model.may_share_numbers |= shares
        done = self.model.accept(read_facts(self.product.path), intent, self.step)
        self.model.may_share_numbers = shares
        self._check_the_rest()
        return done

    def go_back_to(self, model: Model) -> None:
        self.model = deepcopy(model)
        self.settle(Intent())

    def _check_the_rest(self) -> None:
        model = self.model
        for thing, values in model.facts.items():
            printed_for = self.stickers.get(values.get("barcode", ""))
            if printed_for and printed_for != model.book_of(thing):
                raise FaultError(
                    f"the sticker {values['barcode']} of {printed_for} means another book"
                )
            if values.get("borrower") and model.is_trashed(thing):
                raise FaultError(f"{thing} is on loan and in the trash")
        for title_id in active_holds(self.product.path).values():
            if model.is_trashed(Thing("title", title_id)):
                raise FaultError(f"a reader waits for title {title_id}, which is in the trash")
        if faults := self.product.check():
            raise FaultError(f"check fails: {faults}")
