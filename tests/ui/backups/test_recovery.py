"""Closing, damage and restoring, in the program as it really starts."""

import pytest

from app.catalogue.profile import Profile, save_profile
from app.models.backups.folder import backup_folder, backups_in
from app.models.backups.making import back_up
from tests.support.damage import DAMAGE, spoil_page, titles
from tests.support.records import add
from tests.ui.test_application import start

STEPS = """
import subprocess
def restore_newest(dialog):
    while not dialog.confirm.isEnabled():
        QTest.qWait(20)
    print(dialog.windowTitle())
    dialog.confirm.click()
def until(title, action):
    "Passes over progress bars and over windows that come to the front between dialogs."
    def step(front):
        if title in front.windowTitle():
            action(front)
        else:
            steps.insert(0, step)
    return step
agree = until("has been restored", lambda dialog: press(dialog, "OK"))
def count(window):
    if window in seen:
        return steps.insert(0, count)
    print(window.show_screen("catalogue").list.table.count())
    window.close()
seen = []
STEPS = [{}]
"""


@pytest.fixture
def path(library):
    """A closed library with two titles, whose backup has one."""
    save_profile(library, Profile("Pusat"))
    add(library, title="Satu")
    back_up(library.path, "closing")
    add(library, title="Dua")
    library.close()
    return library.path


def printed(steps):
    run = start(steps=STEPS.format(steps))
    assert run.returncode == 0, run.stderr
    return run.stdout.splitlines()


def test_closing_backs_up_what_has_changed(path):
    assert printed("count") == ["2"]
    newest = backups_in(backup_folder(path))[0]
    assert (newest.reason, titles(newest.path)) == ("closing", ["Satu", "Dua"])


def test_a_cut_off_library_is_recovered_on_opening(path):
    DAMAGE["cut off"](path)
    said = printed("restore_newest, agree, until('Pusat', count)")
    assert said == ["The library file is damaged", "1"]
    assert len(list(backup_folder(path).glob("damaged-*"))) == 1


def test_a_missing_library_is_not_quietly_replaced_by_an_empty_one(path):
    path.unlink()
    steps = "lambda box: press(box, 'Restore…'), restore_newest, agree, until('Pusat', count)"
    assert printed(steps) == ["The library file is missing", "1"]


def test_hidden_damage_is_found_soon_after_opening(path):
    spoil_page(path, "ix_log_record_id")
    said = printed("seen.append, until('damaged', restore_newest), agree, until('Pusat', count)")
    assert said == ["The library file is damaged", "1"]


def test_the_window_starts_afresh_when_the_command_line_restores(path):
    backup = str(backups_in(backup_folder(path))[0].path)
    command = f"[sys.executable, 'main.py', 'restore', {backup!r}]"
    run = f"subprocess.run({command}, capture_output=True, check=True)"
    assert printed(f"lambda window: (seen.append(window), {run}), count") == ["1"]


def test_after_starting_empty_the_welcome_still_offers_the_former_library(path):
    path.unlink()
    steps = (
        "lambda box: press(box, 'Start an empty library'), "
        "until('Welcome', lambda welcome: press(welcome, 'I have a backup…')), "
        "until('Restore', restore_newest), agree, until('Pusat', count)"
    )
    assert printed(steps) == ["Restore a backup", "1"]
    assert backups_in(backup_folder(path))[-1].reason == "former"
