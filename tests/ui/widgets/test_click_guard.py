from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QCheckBox, QLineEdit, QStackedWidget

from app.ui.widgets.basics import button
from tests.support.mouse import click_at, double_click, spot_on


def test_a_double_or_triple_click_is_one_click_and_a_later_one_counts(show):
    done = []
    renew = button("Renew", lambda: done.append(1))
    show(renew)
    double_click(renew)
    click_at(spot_on(renew), after_ms=150)
    assert len(done) == 1
    click_at(spot_on(renew))
    assert len(done) == 2 and not renew.isDown()


def test_a_double_click_sent_straight_to_a_button_is_one_click(show):
    done = []
    renew = button("Renew", lambda: done.append(1))
    show(renew)
    for send in (QTest.mouseClick, QTest.mouseDClick, QTest.mouseRelease):
        send(renew, Qt.MouseButton.LeftButton)
    assert len(done) == 1


def test_the_second_click_misses_what_the_first_brings_up(show):
    pages, erased = QStackedWidget(), []
    pages.addWidget(opener := button("Open", lambda: pages.setCurrentIndex(1)))
    pages.addWidget(button("Erase", lambda: erased.append(1)))
    show(pages)
    double_click(opener)
    assert pages.currentIndex() == 1 and not erased


def test_a_tick_box_is_ticked_once(show):
    box = QCheckBox("Print a receipt")
    box.setFixedWidth(box.sizeHint().width())
    show(box)
    double_click(box)
    assert box.isChecked()


def test_text_and_repeating_buttons_keep_both_clicks(show):
    turned, line = [], QLineEdit("a" * 200)
    later = button("Next page", lambda: turned.append(1))
    later.setAutoRepeat(True)
    show(line, later)
    double_click(later)
    double_click(line)
    assert len(turned) == 2 and line.selectedText() == line.text()
