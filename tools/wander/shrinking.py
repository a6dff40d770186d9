"""Cutting a failing run down to the steps that matter."""

from collections.abc import Callable, Sequence
from functools import cache

from tools.wander.steps import Step

Replay = Callable[[tuple[Step, ...]], tuple[Step, ...] | None]
"""Gives the steps that could be taken, up to the one that failed; or None if none failed."""


def shortest(steps: Sequence[Step], replay: Replay) -> tuple[Step, ...] | None:
    """Steps of which no single one can be left out. None if the failure does not repeat."""
    replay, steps = cache(replay), tuple(steps)
    # Most faults need only the last few steps, and a short replay is a cheap one.
    lengths = [length for length in (6, 16, 40, 100) if length < len(steps)] + [len(steps)]
    best = next(filter(None, (replay(steps[-length:]) for length in lengths)), None)
    if best is None:
        return None
    size = len(best) // 2
    while size:
        before, start = best, 0
        while start < len(best) - 1:
            end = min(start + size, len(best) - 1)
            if shorter := replay(best[:start] + best[end:]):
                best = shorter
            else:
                start = end
        if size > 1 or best == before:
            size //= 2
    return best
