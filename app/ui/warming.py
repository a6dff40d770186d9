"""Loading code in the idle moments after a launch, so that no screen's first use stalls."""

import gc
import importlib
import pkgutil
from collections.abc import Iterator

from PySide6.QtCore import QObject, QTimer

from app.common.i18n import in_every_language
from app.models.base import Base
from app.ui.tasks import run_task

# From the bottom layer up, so that each step finds most of what it needs already loaded.
_LAYERS = ("cutter", "marc", "models", "printing", "catalogue", "circulation", "reports")
_PACKAGES = (*_LAYERS, "formats.isis", "formats.spreadsheets", "importing", "ui")
_MS_BEFORE_START = 50


def warm_up(owner: QObject) -> None:
    """One module at a time, with keys and scans served in between."""
    steps, timer = _steps(), QTimer(owner, singleShot=True)

    def take_step() -> None:
        if next(steps, None):
            timer.start(0)
        else:
            run_task(owner, lambda progress: _read_tables(), lambda _none: None)

    timer.timeout.connect(take_step)
    timer.start(_MS_BEFORE_START)


def _steps() -> Iterator[object]:
    yield importlib.import_module("PIL.Image")
    yield importlib.import_module("rapidfuzz")
    for name in _PACKAGES:
        package = importlib.import_module(f"app.{name}")
        for module in pkgutil.walk_packages(package.__path__, f"app.{name}."):
            yield importlib.import_module(module.name)
        Base.registry.configure()
        # Code is never garbage. Frozen, it no longer lengthens each pass of the collector.
        gc.freeze()


def _read_tables() -> None:
    """Each of these is kept once it has been read."""
    from app.cutter.proposal import Request
    from app.cutter.schemes import SCHEMES, propose
    from app.marc.definition.fields import known_tags

    in_every_language("Panggil")
    known_tags()
    for scheme in SCHEMES:
        propose(scheme, Request("Ali", "Air"))
