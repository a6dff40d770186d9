from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.circulation.stock_take.shelf_order import check_order, strays_among


def strays(keys):
    return [keys[place] for place in check_order(keys).strays]


@pytest.mark.parametrize(
    ("keys", "blamed"),
    [
        ([], []),
        ([1, 1, 2, 90], []),
        ([1, 2, 50, 3], [50]),
        ([10, 11, 2], [2]),
        ([10, 2, 11], [2]),
        ([50, 1, 2], [50]),
        ([1, 2, 50, 51, 3, 4], [50, 51]),
        ([10, 11, 2, 90, 12, 13], [2, 90]),
        ([*range(20, 30), *range(10)], []),
        ([*range(20, 30), 0, 1, 2, 70, *range(3, 10)], [70]),
    ],
)
def test_the_stray_is_blamed_and_not_its_neighbours(keys, blamed):
    assert strays(keys) == blamed


@given(st.integers(0, 29), st.integers(0, 29))
def test_one_book_moved_more_than_a_place_is_the_only_one_blamed(book, place):
    keys = [key for key in range(30) if key != book]
    keys.insert(place, book)
    found = strays(keys)
    assert found == [book] if abs(book - place) > 1 else len(found) == abs(book - place)


@given(st.lists(st.integers(0, 40), max_size=60))
def test_every_book_is_a_stray_or_in_order(keys):
    order = check_order(keys)
    assert sorted(sum(order.stretches, order.strays)) == list(range(len(keys)))
    assert all(keys[a] <= keys[b] for one in order.stretches for a, b in pairwise(one))


def test_a_stray_at_either_end_of_a_shelf_shows_beside_the_other_shelves():
    assert strays_among([[1, 2, 3, 50], [4, 5, 6, 7], [0, 8, 9, 10]]) == [(0, 3), (2, 0)]
    assert strays_among([[7, 8, 9], [1, 2, 3], [4, 5, 60]]) == [(2, 2)]
    assert strays_among([[7, 8, 90], [1, 2, 3], [4, 5, 6]]) == []
