"""From an empty first run to a label, in the program as it really starts, counting the clicks."""

import json
import os
import subprocess
import sys
from contextlib import closing
from datetime import date
from pathlib import Path

import pypdfium2
import pytest

from app.catalogue import label_queue
from app.catalogue.record_rows import listed, record_ids
from app.circulation.calendar import calendar
from app.common.paths import default_library
from app.models.library import Library
from tests.support.label_decoding import barcodes_in, read_barcodes

ROOT = Path(__file__).resolve().parents[2]


def first_run(home, way):
    command = [sys.executable, "-m", "tests.support.first_label", str(home), way]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "LC_ALL": "C.UTF-8"}
    run = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8")
    assert run.returncode == 0 and not (home / "errors.log").exists(), run.stderr
    return json.loads(run.stdout)


@pytest.mark.parametrize(("way", "clicks"), [("mouse", 8), ("keyboard", 0)])
def test_the_first_label_takes_eight_clicks_at_most(home, way, clicks):
    seen = first_run(home, way)
    assert seen["clicks"] == clicks
    assert seen["previewed"] == ["000001"]
    if way == "mouse":
        (opened,) = seen["opened"]
        (page,) = pypdfium2.PdfDocument(Path(opened).read_bytes())
        assert read_barcodes(page.render(300 / 72).to_pil()) == ["000001"]
    else:
        assert barcodes_in((home / "printer.bin").read_bytes(), "zpl") == ["000001"]
    with closing(Library.open(default_library())) as library:
        (thesis,) = listed(library, record_ids(library))
        assert thesis.call_number == "T.Sm24.SK.C46"
        assert label_queue.waiting(library) == []
        assert calendar(library).closed_weekdays(date.today()) == {5, 6}
