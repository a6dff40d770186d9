"""One visit to the sample library, in a process and a folder of its own.

So a visit can be replayed from its beginning, and a crash or a hang is a fault like any other.
"""

import faulthandler
import gc
import importlib
import json
import multiprocessing
import os
import pkgutil
import shutil
import sqlite3
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path

from PySide6.QtCore import qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from tools.wander import hands, sight, stand_ins
from tools.wander.steps import Fault, Step
from tools.wander.stored import Stored
from tools.wander.user import User
from tools.wander.whims import Whims

_LIBRARY = "library.panggil"
_SECONDS_OF_A_HANG = 240
_SCREEN = {"name": "screen", "x": 0, "y": 0, "width": 1366, "height": 728, "logicalDpi": 96}
_PROCESSES = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
_END = "end"


@dataclass
class Outcome:
    steps: list[Step] = field(default_factory=list)
    faults: dict[tuple[str, str], tuple[int, Fault]] = field(default_factory=dict)
    """The first of each kind, with the number of steps that led to it."""

    def note(self, fault: Fault) -> None:
        self.faults.setdefault(fault.kind, (len(self.steps), fault))


class Visits:
    def __init__(self, folder: Path) -> None:
        self._folder, self._sample = folder, folder / "sample"
        os.environ["PANGGIL_HOME"] = str(folder)
        _load_the_program()
        self._sample.mkdir()
        if faults := _in_a_process(self._sample, _keep_the_sample).faults:
            raise RuntimeError(f"The sample library did not open: {faults}")

    def wander(self, seed: str, count: int) -> Outcome:
        return self.visit(_wander, seed, count)

    def replay(self, steps: Sequence[Step]) -> Outcome:
        return self.visit(_replay, steps)

    def visit(self, script: Callable[..., hands.Script], *arguments: object) -> Outcome:
        with tempfile.TemporaryDirectory(dir=self._folder) as home:
            shutil.copytree(self._sample, home, dirs_exist_ok=True)
            return _in_a_process(Path(home), script, *arguments)


def _load_the_program() -> None:
    """Once, where a visit's process is a copy of this one."""
    stand_ins.unplug()
    if _PROCESSES.get_start_method() == "fork":
        for module in pkgutil.walk_packages(importlib.import_module("app").__path__, "app."):
            importlib.import_module(module.name)
        importlib.import_module("app.models.base").Base.registry.configure()
        importlib.import_module("app.ui.warming")._read_tables()
        gc.freeze()


def _in_a_process(home: Path, script: Callable[..., hands.Script], *arguments: object) -> Outcome:
    ours, theirs = _PROCESSES.Pipe(duplex=False)
    process = _PROCESSES.Process(target=_run, args=(home, theirs, script, arguments), daemon=True)
    process.start()
    theirs.close()
    outcome = Outcome()
    try:
        for news in _news_from(ours, home):
            outcome.note(news) if isinstance(news, Fault) else outcome.steps.append(news)
    finally:
        process.kill()
        process.join()
        ours.close()
    return outcome


def _news_from(pipe: Connection, home: Path) -> Iterator[Step | Fault]:
    try:
        while pipe.poll(_SECONDS_OF_A_HANG):
            if (news := pipe.recv()) == _END:
                return
            yield news
        yield Fault("the window hung", "")
    except (EOFError, BrokenPipeError):
        yield Fault("the program ended", "", (home / "stderr.txt").read_text("utf-8")[-3000:])


def _run(home: Path, pipe: Connection, script: Callable[..., hands.Script], arguments: tuple):
    stand_ins.unplug()
    stand_ins.move_into(home)
    sys.stderr = (home / "stderr.txt").open("w", buffering=1, encoding="utf-8")
    faulthandler.enable(sys.stderr)
    qInstallMessageHandler(lambda kind, context, text: print(text, file=sys.stderr))
    # Python would only print these two kinds.
    threading.excepthook = sys.unraisablehook = lambda lost: pipe.send(
        Fault("an error was lost", repr(lost.exc_value), _story(lost.exc_value))
    )
    stand_ins.fence_in(home)
    Path("screen.json").write_text(json.dumps({"screens": [_SCREEN]}), encoding="utf-8")
    application = QApplication(["panggil", "-platform", "offscreen:configfile=screen.json"])
    application.setCursorFlashTime(0)

    def leave() -> None:
        pipe.send(_END)
        os._exit(0)

    def whole() -> hands.Script:
        yield from hands.let_time_pass()
        yield from script(Stored(home / _LIBRARY), pipe.send, *arguments)
        leave()

    def failed(error: BaseException) -> None:
        pipe.send(Fault("the careless user's own code failed", repr(error), _story(error)))
        leave()

    hands.play(whole(), failed)
    importlib.import_module("app.ui.language").remember_language("en")
    sys.argv[1:] = ["--demo"] if script is _keep_the_sample else []
    # After closing the window, she opens it again.
    while importlib.import_module("app.launch").main() == 0:
        pass


def _story(error: BaseException) -> str:
    return "".join(traceback.format_exception(error))


def _keep_the_sample(stored: Stored, tell: Callable) -> hands.Script:
    with (
        closing(sqlite3.connect(sight.main_window().workspace.library.path)) as sample,
        closing(sqlite3.connect(stored.library)) as kept,
    ):
        sample.backup(kept)
    yield None


def new_user(stored: Stored, tell: Callable) -> User:
    user = User(stored, stored.library.with_name("errors.log"), tell)
    user.check()
    return user


def _wander(stored: Stored, tell: Callable, seed: str, count: int) -> hands.Script:
    user = new_user(stored, tell)
    whims = iter(Whims(seed, user, stored))
    while user.steps_taken < count:
        yield from user.take(next(whims))


def _replay(stored: Stored, tell: Callable, steps: Sequence[Step]) -> hands.Script:
    user = new_user(stored, tell)
    for step in steps:
        yield from user.take(step)
