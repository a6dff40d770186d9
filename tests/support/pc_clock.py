"""Setting the PC's clock, as far as Panggil can see it."""

from datetime import datetime, time

import pytest

from app.common import clock
from tests.support.records import TODAY


@pytest.fixture
def set_clock(monkeypatch):
    """It starts at `TODAY`."""

    def set_to(day):
        monkeypatch.setattr(clock, "pc_time", lambda: datetime.combine(day, time(9)))

    set_to(TODAY)
    yield set_to
    clock.take_today_as(None)
