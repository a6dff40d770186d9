"""Taking seeded steps in a new library, and shortening a walk that ends in a fault."""

import os
import tempfile
import traceback
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, NamedTuple
from unittest.mock import patch

from tools.state_machine import bulk_steps, file_steps, hand_steps
from tools.state_machine.run import NothingToPickError, Run

if TYPE_CHECKING:
    from tools.state_machine.product import Product

STEPS: dict[Callable[[Run], None], int] = {
    hand_steps.catalogue: 3,
    hand_steps.add_copy: 1,
    hand_steps.edit_title: 5,
    hand_steps.open_form: 2,
    hand_steps.save_form: 2,
    hand_steps.renumber: 3,
    hand_steps.edit_copy: 3,
    hand_steps.label: 4,
    hand_steps.enrol: 1,
    hand_steps.edit_member: 3,
    hand_steps.scan: 6,
    hand_steps.hold: 2,
    hand_steps.undo_at_the_desk: 2,
    hand_steps.trash_or_restore: 3,
    file_steps.export: 4,
    file_steps.import_export: 6,
    file_steps.list_of_books: 5,
    file_steps.list_of_members: 2,
    file_steps.import_list: 3,
    bulk_steps.replace_text: 2,
    bulk_steps.rename: 2,
    bulk_steps.renumber_all: 3,
    bulk_steps.undo: 8,
    bulk_steps.back_up: 2,
    bulk_steps.restore: 2,
}
"""With how often each is chosen."""
Step = tuple[Callable[[Run], None], int]
"""With the seed of its own choices, so that it does the same when others are left out."""


class Walked(NamedTuple):
    taken: Counter[str]
    story: list[str]
    fault: str = ""
    reached: int = 0


def plan(seed: int, length: int) -> list[Step]:
    """Each walk leaves out some kinds of step, so that the others meet more often."""
    random = Random(seed)
    weights = [weight * random.choice([0, 1, 1, 1, 3]) for weight in STEPS.values()]
    steps = [file_steps.list_of_books, file_steps.list_of_members]
    steps += random.choices(list(STEPS), weights, k=length - len(steps))
    return [(step, random.getrandbits(32)) for step in steps]


def walk(steps: Sequence[Step], product: Callable[[Path], "Product"]) -> Walked:
    taken: Counter[str] = Counter()
    with (
        tempfile.TemporaryDirectory() as folder,
        patch.dict(os.environ, PANGGIL_HOME=folder),
        closing(product(Path(folder, "library.panggil"))) as opened,
    ):
        run = Run(opened)
        for run.step, (step, seed) in enumerate(steps, 1):
            run.random = Random(seed)
            try:
                with suppress(NothingToPickError):
                    step(run)
                    taken[step.__name__] += 1
            except AssertionError as fault:
                return Walked(taken, run.said, str(fault), run.step)
            except Exception:
                return Walked(taken, run.said, traceback.format_exc(), run.step)
    return Walked(taken, run.said)


def shortened(steps: Sequence[Step], product: Callable[[Path], "Product"]) -> Walked:
    """Leave out what a fault can do without."""
    found = walk(steps, product)
    steps, size = steps[: found.reached], found.reached // 2
    while size:
        for start in reversed(range(0, len(steps) - 1, size)):
            fewer = [*steps[:start], *steps[min(start + size, len(steps) - 1) :]]
            if start < len(steps) - 1 and (again := walk(fewer, product)).fault:
                steps, found = fewer[: again.reached], again
        size //= 2
    return found
