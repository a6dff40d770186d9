import gc

import pytest
import shiboken6
from PySide6.QtGui import QDesktopServices

from app.catalogue.profile import Profile, save_profile
from app.ui import sound, tasks
from app.ui.main_window import MainWindow
from app.ui.theme import apply_theme
from app.ui.workspace import Workspace
from tests.support.records import TODAY


@pytest.fixture(autouse=True)
def sounds(monkeypatch):
    """The tones that would have been heard."""
    played = []
    monkeypatch.setattr(sound, "play", played.append)
    return played


@pytest.fixture(autouse=True)
def opened_outside(monkeypatch):
    """The files and addresses that would have been handed to another program."""
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url) or True)
    return opened


@pytest.fixture
def workspace(qapp, library):
    apply_theme(qapp)
    save_profile(library, Profile("Pusat Sumber Ujian"))
    yield Workspace(library, today=lambda: TODAY)
    tasks.abandon_all()


@pytest.fixture
def open_main_window(qtbot):
    """Opens a window on a workspace. At the end each is dropped unasked, as in a crash."""
    opened = []

    def open_on(workspace, first_screen="catalogue"):
        window = MainWindow(workspace, first_screen)
        opened.append(window)
        window.showNormal()
        window.resize(1366, 728)
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        return window

    yield open_on
    tasks.abandon_all()
    for window in filter(shiboken6.isValid, opened):
        shiboken6.delete(window)
    gc.collect(1)


@pytest.fixture
def window(workspace, open_main_window):
    return open_main_window(workspace)
