"""Finding the fewest books that must move for a shelf to be in order. Pure."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

_STRAY = 100
_TRUSTED_STRAY = 101
_FRESH_START = 550
"""Up to five books together are strays; more than that means she has moved to another shelf."""
_FEWEST_FOR_A_SHELF = 3
_MOST_STRAYS_IN_A_ROW = 20


class Order(NamedTuple):
    """Places in the sequence."""

    strays: list[int]
    stretches: list[list[int]]
    """Each is in order by itself."""


class _Chain(NamedTuple):
    """The cheapest reading of the sequence in which a certain book is the last that stays."""

    cost: int
    first_key: Any
    before: int
    fresh: bool


def check_order(keys: Sequence[Any], *, trusted: Container[int] = ()) -> Order:
    """Of equally small sets of strays, the one that leaves the rest closest together wins.

    So in 10, 2, 11 the stray is 2, and in 1, 2, 50, 3 it is 50. A `trusted` place wins a tie.
    """
    if all(one <= other for one, other in pairwise(keys)):
        return Order([], [list(range(len(keys)))] if keys else [])
    spent = [0]
    for place in range(len(keys)):
        spent.append(spent[-1] + (_TRUSTED_STRAY if place in trusted else _STRAY))
    chains: list[_Chain] = []
    floors: list[int] = []
    for place, key in enumerate(keys):
        best = _Chain(spent[place], key, -1, True)
        for before in reversed(range(max(place - _MOST_STRAYS_IN_A_ROW - 1, 0), place)):
            skipped = spent[place] - spent[before + 1]
            if floors[before] + skipped > best.cost:
                break
            fresh = keys[before] > key
            cost = chains[before].cost + skipped + fresh * _FRESH_START
            first_key = key if fresh else chains[before].first_key
            if cost < best.cost or (cost == best.cost and first_key > best.first_key):
                best = _Chain(cost, first_key, before, fresh)
        chains.append(best)
        as_stray = (floors[-1] if floors else 0) + spent[place + 1] - spent[place]
        floors.append(min(best.cost, as_stray))
    last = min(range(len(keys)), key=lambda at: (chains[at].cost - spent[at + 1], keys[at]))
    return _read_back(chains, last)


def _read_back(chains: Sequence[_Chain], last: int) -> Order:
    stretches: list[list[int]] = [[]]
    while last >= 0:
        stretches[-1].append(last)
        if chains[last].fresh:
            stretches.append([])
        last = chains[last].before
    kept = {place for stretch in stretches for place in stretch}
    strays = [place for place in range(len(chains)) if place not in kept]
    return Order(strays, [stretch[::-1] for stretch in reversed(stretches) if stretch])


def strays_among(shelves: Sequence[Sequence[Any]]) -> list[tuple[int, int]]:
    """(shelf, place) of each stray, judging every shelf beside the others.

    A book at the very end of a shelf breaks no order there. It is a stray if books that were
    found on other shelves belong between it and its one neighbour.
    """
    orders = [check_order(keys) for keys in shelves]
    strays = [(shelf, place) for shelf, order in enumerate(orders) for place in order.strays]
    stretches = [(shelf, one) for shelf, order in enumerate(orders) for one in order.stretches]
    kept = sorted(shelves[shelf][place] for shelf, stretch in stretches for place in stretch)
    for shelf, stretch in stretches:
        if len(stretch) < _FEWEST_FOR_A_SHELF:
            continue
        for end, pair in ((stretch[0], stretch[:2]), (stretch[-1], stretch[-2:])):
            low, high = (shelves[shelf][place] for place in pair)
            if bisect_left(kept, high) - bisect_right(kept, low) >= _FEWEST_FOR_A_SHELF:
                strays.append((shelf, end))
    return sorted(strays)
