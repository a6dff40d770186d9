import io
import json
import os
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from app.cli.main import run
from app.common.i18n import set_language
from app.common.paths import default_library
from app.models.library import Library
from tests.support.file_fixtures import make, marc_file, read  # noqa: F401
from tests.support.loopback_web import only_loopback  # noqa: F401
from tests.support.pc_clock import set_clock  # noqa: F401

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _spare_home(tmp_path_factory):
    """For fixtures that outlive one test, which must not write in the real user's folder."""
    os.environ["PANGGIL_HOME"] = str(tmp_path_factory.mktemp("spare-home"))


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Each test has its own user folder, and starts in English."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("PANGGIL_HOME", str(folder))
    set_language("en")
    return folder


@pytest.fixture(scope="session")
def data():
    """The real files, which are not ours to ship and are read in place."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the real test files are not beside this checkout, in ../shared/data")
    return folder


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def panggil(capsys, monkeypatch):
    """Run the command line on the test's own library."""

    def no_window(library, demo):
        pytest.fail("the command line opened the window")

    def call(*arguments, stdin=b""):
        raw = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(raw), encoding="utf-8"))
        try:
            code = run([str(argument) for argument in arguments], no_window)
        except SystemExit as stop:
            code = stop.code
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def empty_library_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "empty.panggil"
    Library.open(path, create=True).close()
    return path


@pytest.fixture
def library(home, empty_library_file):
    """A new library in a real file: the one that the `panggil` fixture also works on."""
    opened = Library.open(Path(shutil.copy(empty_library_file, default_library())))
    yield opened
    opened.close()
