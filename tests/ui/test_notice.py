from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support.window import click


def test_a_notice_neither_moves_nor_covers_the_screen(window, workspace):
    QApplication.processEvents()
    before = window.current.geometry()
    workspace.notify("Saved as T.Ph26.TS.A46. " * 8, next_step=("Print labels", print))
    QApplication.processEvents()
    foot = window.current.mapTo(window, window.current.rect().bottomLeft())
    assert window.current.geometry() == before
    assert window.notice.isVisible() and window.notice.mapTo(window, QPoint()).y() > foot.y()


def test_a_long_notice_is_shown_whole(window, workspace):
    workspace.notify("The printer did not answer. " * 20, "error")
    QApplication.processEvents()
    text = window.notice.text
    assert text.height() >= text.heightForWidth(text.width())


def test_an_offer_lasts_until_something_else_is_done(window, workspace):
    undone = []
    workspace.notify("Added.", next_step=("Print labels", print), undo=lambda: undone.append(1))
    workspace.changed.emit()
    QApplication.processEvents()
    click(window.notice.second_button)
    assert undone == [1]
    workspace.notify("Paid.", undo=print)
    QApplication.processEvents()
    assert window.notice.isVisible() and window.notice.button.text() == "Undo"
    workspace.changed.emit()
    assert not window.notice.isVisible()


def test_f8_does_nothing_when_the_notice_offers_nothing(window):
    window.workspace.notify("Saved.")
    QTest.keyClick(window, Qt.Key.Key_F8)
    assert window.notice.isVisible()
