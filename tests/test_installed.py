"""A wheel, and an install from a git address, each do the main job away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.label_decoding import barcodes_in

ROOT = Path(__file__).resolve().parent.parent
OPEN_THE_SAMPLE = """
import os, sys, app
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from app.launch import main
application = QApplication([])
def look():
    if application.activeModalWidget() is not None:
        os._exit(3)
    if (window := application.activeWindow()) is not None:
        print(app.__file__, window.show_screen("catalogue", {"new": "thesis"}).isVisible())
        window.close()
timer = QTimer(interval=50)
timer.timeout.connect(look)
timer.start()
sys.exit(main())
"""


def pip(*arguments):
    """The dependencies are this environment's own, so nothing is fetched."""
    offline = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir"]
    subprocess.run([sys.executable, "-m", "pip", *map(str, arguments), *offline], check=True)


def wheel(folder):
    pip("wheel", ROOT, "--wheel-dir", folder)
    return next(folder.glob("panggil-*.whl"))


def git_address(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this copy of the source is not a git checkout")
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_address])
def test_the_main_job_runs_outside_the_checkout(tmp_path, source):
    site = tmp_path / "site"
    pip("install", source(tmp_path), "--target", site, "--no-compile")

    def run(*command):
        environment = {**os.environ, "PYTHONPATH": str(site)}
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def panggil(line):
        return run(
            next((site / "bin").glob("panggil*")), "--library", "here.panggil", *line.split()
        )

    added = panggil(
        "add thesis --author Usman --title Sungai --level Ph --year 2004 --department TS"
    )
    assert added == "000001\tT.Ph04.TS.O84\n"
    panggil("labels --language zpl --size 50x30 --output job.zpl 000001")
    assert barcodes_in((tmp_path / "job.zpl").read_bytes(), "zpl") == ["000001"]
    panggil("member add A1234 Aminah")
    panggil("lend A1234 000001")
    panggil("return 000001")
    assert json.loads(panggil("search osman --json"))[0]["on_shelf"] == 1
    assert (
        run(sys.executable, "-c", OPEN_THE_SAMPLE, "--demo")
        == f"{site / 'app' / '__init__.py'} True\n"
    )
