"""What was written against a release keeps working, and what it stored opens whole."""

import json
import shlex
import zipfile
from pathlib import Path

import pytest

from app.cli.main import build_parser
from tools.record_release import INPUTS, LIBRARY, RELEASES, offered

WORDING = {"steps", "rule", "because", "about", "entry", "availability"}
BY_THE_DAY = {"at", "received", "per_day", "open_days"}
EXPORTS = (
    "out.mrc",
    "koha.mrc",
    "out.xml",
    "out.mrk",
    "out.iso",
    "out.csv",
    "out.xlsx",
    "slims.csv",
)


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda path: path.name)
def release(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return request.param


@pytest.fixture
def answers(release):
    return json.loads((release / "answers.json").read_text(encoding="utf-8"))


@pytest.fixture
def stored(release):
    with zipfile.ZipFile(release / "files.zip") as archive:
        archive.extractall()


@pytest.fixture
def run(panggil):
    return lambda line, library=LIBRARY: panggil("--library", library, *shlex.split(line))


def differences(was, now, free, place):
    """New keys may be added. A key in `free` must stay, but its value may change."""
    if isinstance(was, dict) and isinstance(now, dict):
        for key, value in was.items():
            if key not in now:
                yield f"{place}: {key} is gone"
            elif key not in free:
                yield from differences(value, now[key], free, f"{place}: {key}")
    elif isinstance(was, list) and isinstance(now, list) and len(was) == len(now):
        for old, new in zip(was, now, strict=True):
            yield from differences(old, new, free, place)
    elif was != now:
        yield f"{place}: {was!r} became {now!r}"


def replayed(run, steps, library=LIBRARY):
    faults = []
    for step in steps:
        line, outcome = step["line"], run(step["line"], library)
        was, now = step["out"], outcome.out.replace(f"{Path.cwd()}/", "")
        free = WORDING | BY_THE_DAY | ({"days_late", "fine"} if "overdue" in line else set())
        if "--json" in line and now:
            was, now = json.loads(was), json.loads(now)
        if line.startswith("report --list"):
            was, now = ({row["name"]: row for row in rows} for rows in (was, now))
            free.add("title")
        faults += differences([step["code"], was], [outcome.code, now], free, line)
    return faults


def test_every_command_option_and_choice_is_still_offered(answers):
    now = offered(build_parser())
    for name, was in answers["offered"].items():
        assert was["required"] >= now[name]["required"], name
        assert not now[name]["choices"] or set(was["choices"]) <= set(now[name]["choices"]), name
    commands = {name.rpartition(" ")[0] for name in answers["offered"]}
    added = {name for name in now.keys() - answers["offered"].keys() if now[name]["required"]}
    assert [name for name in added if name.rpartition(" ")[0] in commands] == []


def test_a_script_gets_the_answers_that_it_got(answers, run):
    for name, text in INPUTS.items():
        Path(name).write_bytes(text.encode())
    assert replayed(run, answers["making"] + answers["reading"]) == []


def test_its_library_gives_the_same_answers_and_can_be_worked_in(answers, stored, run):
    assert replayed(run, answers["reading"]) == []
    assert run("return 000002 --date 2026-11-30 --json").json[0]["fine"] == 0
    assert run("add book --title Baharu --class 100 --json").json["barcode"] == "000005"
    assert run("check").code == 0


def test_its_backup_restores_whole(answers, stored, run):
    assert run("restore backup.panggil", "other.panggil").code == 0
    assert replayed(run, answers["reading"], "other.panggil") == []


def test_its_import_can_be_undone(stored, run):
    assert run("imports --undo 1").code == 0
    barcodes = [code for row in run("shelflist --json").json for code in row["barcodes"]]
    assert sorted(barcodes) == ["000001", "000002", "000003", "000004", "00099"]
    assert run("check").code == 0


@pytest.mark.parametrize("name", EXPORTS)
def test_its_exports_come_in_whole(answers, stored, run, name):
    def shelf(rows):
        return sorted((row["title"], row["call_number"], row["barcodes"]) for row in rows)

    assert run(f"import {name}", "new.panggil").code == 0
    was = next(step["out"] for step in answers["reading"] if step["line"] == "shelflist --json")
    assert shelf(run("shelflist --json", "new.panggil").json) == shelf(json.loads(was))


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "members.xlsx"])
def test_its_own_untouched_spreadsheet_changes_nothing(stored, run, name):
    result = run(f"import {name} --duplicates update --json").json
    assert (result["added"], result["updated"], result["failed"]) == (0, 0, 0)


def test_a_difference_is_noticed():
    was, now = {"a": [1], "b": 2, "c": 3}, {"a": [2], "c": 4, "d": 5}
    assert list(differences(was, now, {"c"}, "")) == [": a: 1 became 2", ": b is gone"]
