"""What the window does differently once there is much of something."""

import sys

import pytest

from app.catalogue.record_rows import record_ids
from app.catalogue.search.ranked_search import PAGE
from app.ui import tasks, warming
from tests.support.records import add
from tests.support.window import click, type_into

MANY = PAGE + 5


@pytest.fixture
def records(window, library):
    with library.writing():
        for number in range(MANY):
            add(library, f"Ali {number}", f"Kajian air {number}")
        add(library, "Tan Ah Kow", "Sesuatu yang lain")
    return window.show_screen("catalogue").list


def test_a_long_result_shows_its_first_page_and_then_is_trashed_and_restored_whole(
    records, library, qtbot
):
    type_into(records.filter, "kajian")
    assert records.table.count() >= PAGE
    qtbot.waitUntil(lambda: records.total.text() == f"{MANY} records")
    records.table.selectAll()
    click(records.trash)
    qtbot.waitUntil(lambda: not tasks.is_busy())
    assert len(record_ids(library)) == 1

    records.view.set_value("trash")
    qtbot.waitUntil(lambda: records.table.count() == MANY)
    records.table.selectAll()
    click(records.restore)
    qtbot.waitUntil(lambda: not tasks.is_busy())
    assert len(record_ids(library)) == MANY + 1


def test_warming_up_loads_the_screens(window, qtbot, monkeypatch):
    finished = []
    read_tables = warming._read_tables
    monkeypatch.setattr(warming, "_read_tables", lambda: finished.append(read_tables()))
    warming.warm_up(window)
    qtbot.waitUntil(lambda: bool(finished) and not tasks.is_busy(), timeout=60_000)
    assert "app.ui.serials.form" in sys.modules
