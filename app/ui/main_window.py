"""The window: the side bar, the screen on show, and where a scan goes."""

import contextlib
from functools import partial
from typing import Any

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QCloseEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from app.catalogue.profile import profile
from app.catalogue.scans import identify
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.pc_settings import read_section, write_section
from app.ui import sound, tasks
from app.ui.editor.kept_draft import has_kept_draft
from app.ui.help.opener import GuideOpener
from app.ui.lazy import load
from app.ui.notice import NOTICE_HEIGHT, Notice
from app.ui.public.reader_mode import ReaderMode
from app.ui.scanner import Scanner
from app.ui.scanner_settings import scanner_settings
from app.ui.screen import Screen
from app.ui.screens import SCREENS
from app.ui.sidebar import Sidebar
from app.ui.widgets.basics import column, holder, row, shortcut
from app.ui.widgets.click_guard import click_guard
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.focus_keeper import keep_focus_in_sight
from app.ui.widgets.tab_order import move_focus
from app.ui.workspace import Workspace

_NARROW_WINDOW = 1120
_ROOMY_WINDOW = QSize(1366, 800)


class MainWindow(QMainWindow):
    def __init__(self, workspace: Workspace, first_screen: str = "") -> None:
        super().__init__()
        keep_focus_in_sight()
        self.workspace = workspace
        self.current_key = ""
        self._screens: dict[str, Screen] = {}
        self.sidebar = Sidebar()
        self._stack = QStackedWidget()
        # Screens scroll or squeeze; none may force the window past the edge of a small display.
        self._stack.setMinimumSize(720, 380 - NOTICE_HEIGHT)
        content = holder(column(self._stack))
        content.setContentsMargins(0, 0, 0, NOTICE_HEIGHT)
        self.notice = Notice(content)
        staff = holder(row(self.sidebar, content, spacing=0, grow=content))
        self.reader_mode = ReaderMode(self, workspace, staff, self.notice)
        self.scanner = Scanner(self, workspace.library)
        self.guide = GuideOpener(self, self.sidebar, lambda: (self.current_key, self.current))

        self.sidebar.help_chosen.connect(self.guide.open)
        self.sidebar.chosen.connect(self._choose_screen)
        self.sidebar.reader_mode_chosen.connect(self.reader_mode.start)
        self.scanner.scanned.connect(self._route_scan)
        workspace.screen_requested.connect(self.show_screen)
        workspace.notice_given.connect(self.reader_mode.pass_on_notice)
        workspace.changed.connect(self._refresh)
        for number, key in enumerate(SCREENS, 1):
            shortcut(self, f"Ctrl+{number}", partial(self._choose_screen, key))
        shortcut(self, "Ctrl+F", partial(self.show_screen, "search"))
        shortcut(self, "Ctrl+N", lambda: self.current.start_new())

        self._restore_size()
        self._show_name()
        unfinished = "catalogue" if has_kept_draft(workspace.library) else ""
        first_screen = first_screen or unfinished or next(iter(SCREENS))
        self.reader_mode.ended.connect(lambda: self.show_screen(self.current_key or first_screen))
        self.reader_mode.resume()
        self.show_screen(first_screen)

    @property
    def current(self) -> Screen:
        return self.reader_mode.screen or self._screens[self.current_key]

    def show_screen(self, key: str, request: dict[str, Any] | None = None) -> Screen:
        if self.reader_mode.screen:
            return self.reader_mode.screen
        if key != self.current_key:
            self.notice.hide()
        if key not in self._screens:
            self._screens[key] = load(SCREENS[key].target)(self.workspace)
            self._stack.addWidget(self._screens[key])
        self.current_key = key
        self.sidebar.set_current(key)
        screen = self.current
        self._stack.setCurrentWidget(screen)
        screen.refresh()
        screen.setFocus()
        if request:
            screen.receive(**request)
        return screen

    def _choose_screen(self, key: str) -> None:
        is_on_show = key == self.current_key
        self.show_screen(key).go_home(insist=is_on_show)

    def _refresh(self) -> None:
        self._show_name()
        self.notice.note_change()
        if self.current_key or self.reader_mode.screen:
            self.current.refresh()

    def _show_name(self) -> None:
        name = profile(self.workspace.library).name
        self.setWindowTitle(f"{name} – Panggil" if name else "Panggil")
        sample = _("Invented sample. Changes are not kept.")
        self.sidebar.library_name.setText(sample if self.workspace.is_sample else name)

    def _route_scan(self, raw: str) -> None:
        code = identify(self.workspace.library, raw, scanner_settings().prefix).code
        dialog = QApplication.activeModalWidget()
        if dialog is not None:
            if not (isinstance(dialog, Dialog) and dialog.handle_scan(code)):
                sound.play("error")
                self.workspace.notify(_("Close the open box first, then scan again."), "warning")
        elif not self.current.handle_scan(code):
            self.show_screen("desk").handle_scan(code)

    def _restore_size(self) -> None:
        stored = str(read_section("window").get("geometry", ""))
        if not self.restoreGeometry(QByteArray.fromHex(stored.encode())):
            room = self.screen().availableSize()
            self.resize((room * 0.9).boundedTo(_ROOMY_WINDOW))
            if self.size() != _ROOMY_WINDOW:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward=forward) or super().focusNextPrevChild(forward)

    def showEvent(self, event: QShowEvent) -> None:
        click_guard().watch_windows()
        keep_focus_in_sight().watch(self)
        super().showEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.sidebar.set_narrow(self.width() < _NARROW_WINDOW)
        super().resizeEvent(event)

    def _may_close(self) -> bool:
        application = QApplication.instance()
        is_shutdown = isinstance(application, QApplication) and application.isSavingSession()
        if self.reader_mode.screen and is_shutdown:
            return True
        return self.reader_mode.leave() and all(
            screen.may_close() for screen in list(self._screens.values())
        )

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close():
            event.ignore()
            return
        tasks.abandon_all()
        if not self.isFullScreen():
            with contextlib.suppress(RefusedError, OSError):
                write_section("window", {"geometry": bytes(self.saveGeometry().data()).hex()})
        event.accept()
