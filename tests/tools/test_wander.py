import json
import socket
import subprocess
import sys
import textwrap
from pathlib import Path

from tools.wander.shrinking import shortest
from tools.wander.steps import Step

ROOT = Path(__file__).resolve().parents[2]


def python(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


def test_a_short_seeded_run_finds_nothing():
    run = python("-m", "tools.wander", "--seed", 1, "--steps", 200)
    assert (run.returncode, run.stdout[:10]) == (0, "200 steps "), run.stdout + run.stderr


def test_each_check_finds_its_fault_at_the_step_that_causes_it(tmp_path):
    run = python("-m", "tests.support.planted_faults", tmp_path.resolve())
    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout) == {
        "an error was logged": "click button “Fail”",
        "typed text was dropped": "click button “Wipe”",
        "a double-click made two changes": "double-click button “Write”",
        "a typed date became another": "fill box “Day” with “25/11/2026”",
        "typing changed a drop-down": "type “Pelitaq”",
        "a hidden widget has the focus": "click button “Hide”",
        "typing went out of sight": "type “Sinaraq”",
        "check failed": "click button “Spoil”",
        "the program ended": "click button “Crash”",
    }


def test_a_failure_is_cut_down_to_the_steps_that_it_needs():
    steps = [Step("type", text=str(number)) for number in range(300)]
    needed = (steps[7], steps[120], steps[121], steps[299])

    def replay(tried):
        return tried if set(needed) <= set(tried) else None

    assert shortest(steps, replay) == needed
    assert shortest(steps, lambda tried: None) is None


def test_she_reaches_no_server_program_or_folder_outside_her_own(tmp_path):
    inside, outside = tmp_path / "inside", tmp_path / "outside.txt"
    inside.mkdir()
    script = """
    import socket, sqlite3, subprocess, sys
    from pathlib import Path
    from tools.wander.stand_ins import fence_in
    inside, outside, port = Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3])
    fence_in(inside.resolve())
    for attempt in (
        lambda: (inside / "kept.txt").touch(),
        lambda: outside.touch(),
        lambda: (inside / "kept.txt").rename(outside),
        lambda: sqlite3.connect(outside),
        lambda: socket.socket().connect(("127.0.0.1", port)),
        lambda: subprocess.run([sys.executable, "-c", ""]),
    ):
        try:
            attempt()
            print("done")
        except OSError:
            print("refused")
    """
    with socket.create_server(("127.0.0.1", 0)) as server:
        run = python("-c", textwrap.dedent(script), inside, outside, server.getsockname()[1])
    assert run.stdout.split() == ["done", *["refused"] * 5], run.stderr
    assert not outside.exists()
