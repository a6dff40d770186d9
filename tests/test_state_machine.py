"""A seeded minute of the whole product's operations, in any order."""

import pytest

from app.undo import added_titles
from tools.state_machine import bulk_steps, file_steps, hand_steps
from tools.state_machine.product import Product
from tools.state_machine.walk import STEPS, plan, walk

SEEDS, LENGTH = range(1, 6), 60


@pytest.mark.parametrize("seed", SEEDS)
def test_no_step_takes_away_work(seed):
    walked = walk(plan(seed, LENGTH), Product)
    assert not walked.fault, "\n".join([*walked.story, walked.fault])
    assert walked.taken.total() > LENGTH / 2, "the walk was too shallow to show anything"


def test_the_seeds_plan_every_kind_of_step():
    assert {step for seed in SEEDS for step, _seed in plan(seed, LENGTH)} == set(STEPS)


def test_it_notices_an_undo_that_ignores_later_work(monkeypatch):
    steps = [
        (step, 1) for step in (file_steps.list_of_books, hand_steps.edit_copy, bulk_steps.undo)
    ]
    assert not walk(steps, Product).fault
    monkeypatch.setattr(added_titles._Work, "_keep", lambda *_arguments: None)
    assert "trashed of title" in walk(steps, Product).fault
