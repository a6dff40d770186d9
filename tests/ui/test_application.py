"""The program as it really starts, each time in a process of its own."""

import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from app.catalogue.profile import Profile, profile, save_profile
from app.ui.application import only_window_on

ROOT = Path(__file__).resolve().parents[2]
# Each step gets the next window or dialog that comes to the front.
DRIVER = """
import os, sys, traceback
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from app.launch import main
from tests.support.window import *
application = QApplication([])
{steps}
steps, last = list(STEPS), None
def look():
    global last
    front = QApplication.activeModalWidget() or QApplication.activeWindow()
    if front is not None and front is not last and steps:
        last, step = front, steps.pop(0)
        QTimer.singleShot(0, lambda: take(step, front))
def take(step, front):
    try:
        step(front)
    except BaseException:
        traceback.print_exc()
        os._exit(3)
timer = QTimer(interval=20)
timer.timeout.connect(look)
timer.start()
code = main()
sys.exit(code if not steps else 4)
"""


def start(*arguments, steps="STEPS = []"):
    script = DRIVER.format(steps=textwrap.dedent(steps))
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", timeout=120)


def test_the_first_run_asks_for_language_and_name_and_offers_the_sample(library):
    steps = """
    def look_at_sample(dialog):
        click(dialog.confirm)
        assert dialog.fields.error_of("name")
        click(dialog.sample)
    def in_sample(window):
        assert window.workspace.is_sample
        assert window.show_screen("catalogue").list.table.count() > 10
        window.close()
    def name_it(dialog):
        assert dialog.country.value() == "ID"
        type_into(dialog.institution, "Universitas Uji")
        type_into(dialog.name, "Perpustakaan Uji\\r")
    def in_own(window):
        print(window.windowTitle(), window.show_screen("catalogue").list.table.count())
        window.close()
    def choose_indonesian(dialog):
        QTest.keyClick(dialog.languages["id"], Qt.Key.Key_Space)
    STEPS = [look_at_sample, in_sample, choose_indonesian, name_it, in_own]
    """
    run = start(steps=steps)
    assert (run.returncode, run.stdout.split()[-2:]) == (0, ["Panggil", "0"]), run.stderr
    assert profile(library) == Profile("Perpustakaan Uji", "id", "ID", "Universitas Uji")


def test_the_demo_touches_no_library(home):
    run = start("--demo", steps="STEPS = [lambda window: window.close()]")
    assert run.returncode == 0, run.stderr
    assert not list(home.rglob("*.panggil"))


def test_a_change_of_language_reopens_the_window_where_it_was(library):
    save_profile(library, Profile("Pusat"))
    steps = """
    def change(window):
        page = window.show_screen("settings").page
        choose(page.language, "Bahasa Melayu")
        click(page.save_button)
    def again(window):
        from app.common.i18n import current_language
        print(window.current_key, current_language())
        window.close()
    STEPS = [change, again]
    """
    run = start(steps=steps)
    assert (run.returncode, run.stdout) == (0, "settings ms\n"), run.stderr


def test_an_unexpected_error_is_logged_and_the_form_stays(library, home):
    save_profile(library, Profile("Pusat"))
    steps = """
    def fail(window):
        global form
        form = window.show_screen("catalogue", {"new": "thesis"}).editor.form
        type_into(form.author, "Zul")
        QTimer.singleShot(0, lambda: 1 / 0)
    def read(dialog):
        print(dialog.windowTitle(), form.author.text(), flush=True)
        os._exit(0)
    STEPS = [fail, read]
    """
    assert start(steps=steps).stdout == "Something went wrong Zul\n"
    assert "ZeroDivisionError" in (home / "errors.log").read_text(encoding="utf-8")


def test_a_second_window_is_refused_even_through_a_link(library, tmp_path):
    library.close()
    before = library.path.read_bytes()
    link = tmp_path / "link.panggil"
    try:
        link.symlink_to(library.path)
    except OSError:
        pytest.skip("this system does not allow links")
    with only_window_on(library.path):
        run = start("--library", link)
    assert run.returncode == 1 and "already open in another Panggil window" in run.stderr
    assert library.path.read_bytes() == before


def test_a_crash_leaves_no_lock_in_the_way(library):
    save_profile(library, Profile("Pusat"))
    assert start(steps="STEPS = [lambda window: os._exit(9)]").returncode == 9
    assert start(steps="STEPS = [lambda window: window.close()]").returncode == 0
