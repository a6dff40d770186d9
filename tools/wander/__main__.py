"""Drive the real window as a careless user would, on the sample library.

Usage: python -m tools.wander --seed N --steps N        It needs no display.
It exits 0, or prints the shortest steps that still go wrong and exits 1.
"""

import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from tools.wander.shrinking import shortest
from tools.wander.steps import Fault, Step
from tools.wander.visit import Visits

STEPS_OF_A_VISIT = 1000
"""Then she starts again on a fresh sample, so that no replay is longer than this."""


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.wander", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--steps", type=int, default=1000)
    parser.add_argument("--keep-going", action="store_true", help="report every kind of fault")
    parser.add_argument("--no-shrink", action="store_true", help="print the last steps instead")
    options = parser.parse_args()
    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    actions, controls, known = Counter(), set(), set()
    with tempfile.TemporaryDirectory(prefix="panggil-wander-") as folder:
        visits, number = Visits(Path(folder).resolve()), 0
        while (left := options.steps - actions.total()) > 0:
            number += 1
            outcome = visits.wander(f"{options.seed}.{number}", min(left, STEPS_OF_A_VISIT))
            actions.update(step.action for step in outcome.steps)
            controls.update(step.control for step in outcome.steps if step.control)
            for kind, (count, fault) in outcome.faults.items():
                if kind not in known:
                    known.add(kind)
                    print(f"\nVisit {number}, step {count}: ", end="")
                    _explain(fault, outcome.steps[:count], None if options.no_shrink else visits)
                if not options.keep_going:
                    return 1
            if not outcome.steps:
                return 1
            print(f"{actions.total()} steps", file=sys.stderr)
    tally = ", ".join(f"{count} {action}" for action, count in actions.most_common())
    print(f"{actions.total()} steps on {len(controls)} controls ({tally}): {len(known)} faults")
    return 1 if known else 0


def _explain(fault: Fault, steps: Sequence[Step], visits: Visits | None) -> None:
    def replay(tried: Sequence[Step]) -> tuple[Step, ...] | None:
        outcome = visits.replay(tried)
        found = outcome.faults.get(fault.kind)
        return found and tuple(outcome.steps[: found[0]])

    print(": ".join(filter(None, fault.kind)))
    if fault.detail:
        print(fault.detail)
    if visits and steps and (few := shortest(steps, replay)):
        print("The shortest steps:")
    else:
        print("It did not repeat. The last steps:" if visits else "The last steps:")
        few = steps[-10:]
    for number, step in enumerate(few, 1):
        print(f"{number:4}. {step}")


if __name__ == "__main__":
    sys.exit(main())
