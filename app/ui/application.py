"""Starting the window on a library, and ending it."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date
from pathlib import Path

import shiboken6
from PySide6.QtCore import QLockFile, Qt
from PySide6.QtWidgets import QApplication

from app.catalogue.profile import profile
from app.common.errors import RefusedError
from app.common.i18n import _, current_language
from app.common.paths import default_library
from app.models.backups.former_library import set_backups_aside
from app.models.backups.listing import has_backups
from app.models.connection import DamagedLibraryError
from app.models.library import Library
from app.models.versions import NotALibraryError
from app.ui.backups.keeper import Keeper
from app.ui.backups.waiting import back_up_on_closing
from app.ui.clock_watch import ClockWatch
from app.ui.failures import catch_failures
from app.ui.icons import icon
from app.ui.language import likely_language, remember_language, use_language
from app.ui.main_window import MainWindow
from app.ui.theme import apply_theme
from app.ui.warming import warm_up
from app.ui.widgets.dialogs import ask, tell
from app.ui.workspace import Workspace

_SCREENLESS_PLATFORMS = ("offscreen", "minimal")


def open_window(path: Path | None, demo: bool) -> int:
    application = _application()
    use_language(likely_language())
    try:
        if demo:
            _show_sample(application)
        else:
            _show_own(application, path or default_library())
    except RefusedError as error:
        if sys.stderr is not None:
            print(error, file=sys.stderr, flush=True)
        has_screen = application.platformName() not in _SCREENLESS_PLATFORMS
        if has_screen and not isinstance(error, _DeclinedError):
            tell(None, _("The library was not opened"), str(error))
        return 1
    return 0


def _application() -> QApplication:
    application = QApplication.instance()
    if not isinstance(application, QApplication):
        ways_to_show = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
        if sys.platform == "linux" and not any(map(os.environ.get, ways_to_show)):
            raise RefusedError(_("There is no screen to open the window on. Try: panggil --help"))
        application = QApplication(["panggil"])
    application.setApplicationName("Panggil")
    application.setWindowIcon(icon("panggil"))
    apply_theme(application)
    catch_failures(lambda: None)
    return application


@contextmanager
def only_window_on(path: Path) -> Iterator[None]:
    """The lock names its process, so one left by a crash is taken over."""
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = QLockFile(f"{path}.lock")
    lock.setStaleLockTime(0)
    if not lock.tryLock(0):
        if lock.error() == QLockFile.LockError.LockFailedError:
            message = _("{file} is already open in another Panggil window. Use that window.")
        else:
            message = _("Panggil may not write to {file} or to its folder. Nothing was changed.")
        raise RefusedError(message.format(file=path))
    try:
        yield
    finally:
        lock.unlock()


def _show_own(application: QApplication, path: Path) -> None:
    path = path.resolve()
    with only_window_on(path):
        if not path.exists() and has_backups(path) and not _settle_missing(path):
            return None
        while True:
            try:
                return _work_in(application, path)
            except (DamagedLibraryError, NotALibraryError) as error:
                # A file that was never a library is not offered for replacing.
                is_ours = isinstance(error, DamagedLibraryError) or has_backups(path)
                if not (is_ours and _can_ask(application, path)):
                    raise
                if not _recover(path, _("The library file is damaged")):
                    raise _DeclinedError(str(error)) from error


class _DeclinedError(RefusedError):
    """She has seen this already, and chose to leave it."""


def _can_ask(application: QApplication, path: Path) -> bool:
    """Without a screen, a dialog with nothing to offer would only keep a script waiting."""
    return application.platformName() not in _SCREENLESS_PLATFORMS or has_backups(path)


def _recover(path: Path, title: str, library: Library | None = None) -> bool:
    from app.ui.backups.restore_dialog import RecoveryDialog

    return RecoveryDialog(None, path, title, library).run()


def _settle_missing(path: Path) -> bool:
    """An empty library must not quietly take the place of a lost one. False to give up."""
    title = _("The library file is missing")
    text = _("{file} has been moved or deleted, but there are backups of it.").format(file=path)
    answer = ask(None, title, text, _("Start an empty library"), _("Restore…"))
    if answer == 0:
        set_backups_aside(path)
    return answer == 0 or (answer == 1 and _recover(path, title))


def _work_in(application: QApplication, path: Path) -> None:
    with closing(Library.open(path, create=True)) as library:
        while not profile(library).name:
            from app.ui.first_run import welcome

            answer = welcome(library)
            if answer == "quit":
                return
            if answer == "sample":
                _show_sample(application)
            if answer == "restore":
                _recover(path, _("Restore a backup"), library)
        _show(application, library, is_sample=False)
        back_up_on_closing(path)


def _show_sample(application: QApplication) -> None:
    from app.sample.library import fill_with_sample

    with (
        tempfile.TemporaryDirectory(prefix="panggil-sample-", ignore_cleanup_errors=True) as folder,
        closing(
            Library.open(Path(folder, "sample.panggil"), create=True, throwaway=True)
        ) as library,
    ):
        fill_with_sample(library, current_language(), date.today())
        _show(application, library, is_sample=True)


def _show(application: QApplication, library: Library, *, is_sample: bool) -> None:
    """Run the window until it is closed, building it anew whenever it asks."""
    screen: str | None = ""
    watch = ClockWatch(library)
    while screen is not None:
        use_language(profile(library).language)
        if not is_sample:
            remember_language(current_language())
        apply_theme(application)
        today = date.today if is_sample else watch.today
        workspace = Workspace(library, today=today, is_sample=is_sample)
        screen = _run(application, workspace, screen, watch)


def _run(
    application: QApplication, workspace: Workspace, first_screen: str, watch: ClockWatch
) -> str | None:
    """Returns the screen to reopen on, or None when the user has finished."""
    window = MainWindow(workspace, first_screen)
    keeper = None if workspace.is_sample else Keeper(window)
    catch_failures(lambda: workspace)
    reopen_on: str | None = None

    def reopen() -> None:
        nonlocal reopen_on
        if window.close():
            reopen_on = window.current_key

    workspace.reopen_requested.connect(reopen, Qt.ConnectionType.QueuedConnection)
    window.show()
    if not workspace.is_sample:
        watch.watch_over(window)
    warm_up(window)
    application.exec()
    if keeper is not None:
        keeper.stop()
    catch_failures(lambda: None)
    shiboken6.delete(window)
    return reopen_on
