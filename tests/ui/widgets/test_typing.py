"""Where keys go: drop-down lists, suggestions, growing lists and what is out of sight."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabWidget

from app.ui.widgets.basics import Choice, column, holder, line_edit, scrolling
from app.ui.widgets.entries import CompletingEdit, GrowingList
from app.ui.widgets.hint import Hint
from app.ui.widgets.number_box import DecimalBox, NumberBox, with_plain_digits
from tests.support.mouse import click_at, spot_on
from tests.support.window import send_keys

LEVELS = ["Doktor Falsafah (Ph)", "Sarjana Muda (Sm)", "Sarjana (S)", "Prosiding (P)"]


def keys(text):
    send_keys(text, gap_ms=200)


@pytest.fixture
def choice(show):
    choice = Choice(enumerate(LEVELS))
    show(choice, line_edit())
    choice.setFocus()
    return choice


@pytest.mark.parametrize(("typed", "meant"), [("sm", 1), ("sarjana", 2), ("muda", 1), ("s↓", 1)])
def test_a_choice_is_typed_and_taken_by_tab(choice, typed, meant):
    keys(typed)
    assert choice.value() == 0 and choice.type_ahead.list.isVisible()
    keys("\t")
    assert choice.value() == meant and not choice.hasFocus()


def test_words_meant_for_another_field_change_no_choice_and_are_shown(choice):
    keys("Pembangunan sistem\t")
    assert choice.hasFocus() and "Pembangunan sistem" in choice.type_ahead.list.item(0).text()
    QTest.keyClick(choice, Qt.Key.Key_Escape)
    assert choice.value() == 0 and choice.window().isVisible()
    assert not choice.type_ahead.list.isVisible()


def places(typed):
    return [place for place in ("Jakarta Pusat", "Jakarta Timur") if place.startswith(typed)]


def test_a_click_beside_the_suggestions_reaches_its_field(show):
    publisher, place = line_edit(), CompletingEdit(places)
    show(publisher, place)
    place.setFocus()
    keys("Jakarta")
    assert place.suggestions.isVisible()
    click_at(spot_on(publisher))
    keys("Balai Pustaka")
    assert (place.text(), publisher.text()) == ("Jakarta", "Balai Pustaka")
    assert not place.suggestions.isVisible()


def test_a_suggestion_is_taken_by_key_or_by_click(show):
    place = CompletingEdit(places)
    dialog = show(place)
    place.setFocus()
    keys("Ja↓↓\r")
    assert place.text() == "Jakarta Timur" and dialog.isVisible()
    place.clear()
    keys("Ja")
    listed = place.suggestions
    click_at(listed.viewport().mapToGlobal(listed.visualItemRect(listed.item(0)).center()))
    assert place.text() == "Jakarta Pusat" and place.hasFocus() and not listed.isVisible()


def test_a_list_grows_by_enter_and_never_by_typing_or_tab(show):
    supervisors, keywords = GrowingList(lambda typed: [], "", "Supervisors"), line_edit()
    show(supervisors, keywords)
    supervisors.setFocus()
    before = spot_on(keywords)
    keys("Dr Lim\tontologi")
    assert keywords.text() == "ontologi" and spot_on(keywords) == before
    supervisors.setFocus()
    keys("\rDr Ali\t")
    assert supervisors.values() == ("Dr Lim", "Dr Ali") and keywords.hasFocus()


def test_a_field_on_a_hidden_tab_cannot_keep_the_focus(show):
    tabs, title, note = QTabWidget(), line_edit(), line_edit()
    tabs.addTab(title, "Description")
    tabs.addTab(note, "Copies")
    tabs.setCurrentIndex(1)
    show(tabs)
    title.setFocus()
    keys("tes")
    assert title.text() == "" and QApplication.focusWidget().isVisible()


def test_typing_scrolls_its_field_into_view(show):
    lines = [line_edit() for _line in range(30)]
    show(scrolling(holder(column(*lines))))
    lines[-1].setFocus()
    keys("a")
    assert not lines[-1].visibleRegion().isEmpty()


def test_a_hint_takes_the_same_room_whatever_it_says(show):
    hint, below = Hint(lines=2), line_edit()
    show(hint, below)
    before = spot_on(below)
    hint.setText("Filed under the last name. " * 20)
    assert spot_on(below) == before
    assert hint.is_cut_short() and hint.text() in hint.toolTip()


def test_digits_of_any_script_are_plain(show):
    count, width, year = NumberBox(maximum=500), DecimalBox(), line_edit()
    with_plain_digits(year)
    show(count, width, year)
    count.setFocus()
    count.selectAll()
    keys("٢٥\t٤,٥\t۲۰۲۳")
    assert (count.value(), width.value(), year.text()) == (25, 4.5, "2023")
