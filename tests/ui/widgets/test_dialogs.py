from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.ui.widgets.basics import line_edit
from app.ui.widgets.search_box import SearchBox
from tests.support.window import answering, type_into


def test_escape_asks_before_it_drops_what_was_typed(show):
    name = line_edit()
    dialog = show(name)
    type_into(name, "Hari Raya")
    with answering("Keep editing"):
        QTest.keyClick(name, Qt.Key.Key_Escape)
    assert dialog.isVisible() and name.text() == "Hari Raya"
    with answering("Discard"):
        QTest.keyClick(name, Qt.Key.Key_Escape)
    assert not dialog.isVisible()


def test_escape_does_not_ask_about_a_search_or_a_value_that_was_given(show):
    search, given = SearchBox("", "Find"), line_edit()
    given.setText("14")
    dialog = show(search, given)
    type_into(search, "air")
    with answering():
        QTest.keyClick(search, Qt.Key.Key_Escape)
    assert not dialog.isVisible()
