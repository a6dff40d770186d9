"""Every screen, page, form, tab and dialog, in each language, on a small laptop's display."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QDialogButtonBox,
    QFileDialog,
    QLabel,
    QLineEdit,
)

from app.common.i18n import LANGUAGES, _
from app.sample.library import fill_with_sample
from app.ui.language import use_language
from app.ui.widgets.basics import button, column, line_edit
from app.ui.widgets.dialogs import Dialog, FormDialog
from tests.support import controls, tour
from tests.support.records import TODAY

PARTS = (tour.screens, tour.settings_pages, tour.forms, tour.dialogs, tour.reader_mode)


@pytest.fixture(autouse=True)
def english_afterwards(qapp):
    yield
    use_language("en")


def opens_on_cancel(top):
    is_on_cancel = isinstance(top, FormDialog) and top.cancel.hasFocus()
    return ["it opens with the focus on Cancel"] if is_on_cancel else []


@pytest.mark.parametrize("language", LANGUAGES)
def test_everything_is_named_fits_and_can_be_reached(workspace, open_main_window, language):
    use_language(language)
    fill_with_sample(workspace.library, language, TODAY)
    window = open_main_window(workspace)
    window.showNormal()
    window.resize(controls.SCREEN)
    checks = [controls.nameless, controls.rich_by_accident, controls.clipped]
    if language == "en":
        checks += [opens_on_cancel, controls.tab_faults]
    stops, faults = [], []
    for part in PARTS:
        for name, top in part(window):
            stops.append(name)
            faults += [f"{name}: {fault}" for check in checks for fault in check(top)]
    assert not faults, "\n".join(faults)
    assert {"today", "settings-backups", "article", "book-2", "Welcome", "readers"} <= set(stops)


def shown(qtbot, dialog):
    qtbot.addWidget(dialog)
    dialog.show()
    dialog.activateWindow()
    qtbot.waitUntil(dialog.isActiveWindow)
    return dialog


def test_the_checks_notice_each_kind_of_fault(qtbot):
    dialog, narrow, trap = Dialog(None, "Faults"), button("Far too long"), line_edit()
    narrow.setFixedWidth(30)
    trap.focusNextPrevChild = lambda forward: True
    dialog.body.addLayout(column(narrow, trap, QLabel("<b>A title</b>")))
    shown(qtbot, dialog)
    checks = (controls.nameless, controls.rich_by_accident, controls.clipped, controls.tab_faults)
    assert [len(check(dialog)) for check in checks] == [1, 1, 1, 1]


def test_tab_follows_the_layout_whatever_was_added_last(qtbot):
    dialog, (first, second, third) = Dialog(None, "Order"), [line_edit() for _line in range(3)]
    for line in (third, second, first):
        dialog.body.insertWidget(0, line)
    shown(qtbot, dialog)
    first.setFocus()
    visited = []
    for key in (Qt.Key.Key_Tab,) * 3 + (Qt.Key.Key_Backtab,):
        QTest.keyClick(QApplication.focusWidget(), key)
        visited.append(QApplication.focusWidget())
    assert visited == [second, third, first, third]


@pytest.mark.parametrize(("language", "paste"), [("ms", "Tampal"), ("id", "Tempel")])
def test_qts_own_menu_and_file_dialog_are_translated(qtbot, language, paste):
    use_language(language)
    line = QLineEdit()
    entries = [action.text() for action in line.createStandardContextMenu().actions()]
    assert paste in [text.replace("&", "").partition("\t")[0] for text in entries]
    chooser = QFileDialog(options=QFileDialog.Option.DontUseNativeDialog)
    qtbot.addWidget(chooser)
    buttons = chooser.findChild(QDialogButtonBox).buttons()
    assert {one.text().replace("&", "") for one in buttons} == {_("Open"), _("Cancel")}
