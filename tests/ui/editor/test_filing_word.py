"""Pointing at the word to file under, and numbers that follow a corrected author."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.catalogue.label_queue import set_labelled, waiting
from app.catalogue.record_rows import listed
from app.catalogue.records import load_record
from app.marc.summary import summarise
from tests.support import books
from tests.support.records import add
from tests.support.shelves import bring_in, by_last_name, numbered
from tests.support.window import answering, cells, choose, click, press, type_into


def open_form(window, **request):
    window.show_screen("catalogue", request)
    return window.current.editor, window.current.editor.form


def type_thesis(form, author):
    type_into(form.author, author)
    type_into(form.title, "Kajian air")
    choose(form.level, "Doctorate")
    type_into(form.department, "TS")
    type_into(form.year, "2004")
    QTest.keyClick(form.year, Qt.Key.Key_F2)


def type_book(form, author, title="Azab dan sengsara"):
    type_into(form.title, title)
    type_into(form.names.rows[0].name, author)
    type_into(form.shelving.entry, "813")
    QTest.mouseDClick(form.number.mark, Qt.MouseButton.LeftButton)


def words(form):
    return [f"[{b.text()}]" if b.isChecked() else b.text() for b in form.number.words.buttons]


def number(library, record_id):
    return next(iter(listed(library, [record_id]))).call_number


@pytest.mark.parametrize(
    ("author", "word", "mark"),
    [
        ("Alice Wong Mei Ling", "Ling", "L56"),
        ("Michael John O'Brien", "John", "J64"),
        ("Siti Aminah binti Osman", "Siti", "S58"),
    ],
)
def test_a_click_refiles_a_thesis_and_is_remembered(window, library, author, word, mark):
    add(library, "Sadri bin Omar")
    editor, form = open_form(window, new="thesis")
    type_thesis(form, author)
    places = [one.text() for one in form.number.words.buttons]
    press(form.number.words, word)
    assert form.number.mark.text() == mark
    assert words(form) == [f"[{one}]" if one == word else one for one in places]
    assert f"You chose to file this name under “{word}”" in form.number.why.text()
    click(editor.save_button)
    assert number(library, 2) == f"T.Ph04.TS.{mark}"
    assert summarise(load_record(library, 2).record).heading.startswith(word)
    assert add(library, f"Dr. {author}", "Lain", year="2010").call_number == f"T.Ph10.TS.{mark}"


def test_a_key_refiles_a_book_against_its_other_books(window, library):
    known = [("LIYE, Tere", title, "813 LIY") for title in ("Bumi", "Bulan", "Hujan")]
    bring_in(library, known + numbered(by_last_name))
    editor, form = open_form(window, new="book")
    type_book(form, "Tere Liye")
    assert (form.number.call_number.text(), words(form)) == ("813 LIY a", ["Tere", "[Liye]"])
    assert "3 titles by this name under LIY" in form.number.why.text()
    QTest.keyClick(form.shelving.entry, Qt.Key.Key_1, Qt.KeyboardModifier.AltModifier)
    assert (form.number.call_number.text(), words(form)) == ("813 TER a", ["[Tere]", "Liye"])
    assert form.names.rows[0].heading.currentText() == "Tere Liye"
    click(editor.save_button)
    assert books.add(library, "Tere Liye, S.E.", "Pulang").call_number == "899 TER p"


def test_a_word_is_forgotten_with_the_name_or_the_form(window, library):
    bring_in(library, numbered(by_last_name))
    editor, form = open_form(window, new="book")
    type_book(form, "Suryadi Nugraha")
    press(form.number.words, "Suryadi")
    type_book(form, "Suryadi Purnomo")
    assert form.number.mark.text() == "PUR a"
    press(form.number.words, "Suryadi")
    with answering("Discard"):
        click(editor.back)
    assert books.add(library, "Suryadi Purnomo").call_number == "899 PUR s"


def test_her_own_heading_beats_the_shelfs_habit(window, library):
    bring_in(library, numbered(by_last_name))
    _editor, form = open_form(window, new="book")
    type_book(form, "Suryadi Nugraha")
    type_into(form.names.rows[0].heading, "Suryadi Nugraha")
    QTest.keyClick(form.title, Qt.Key.Key_F2)
    assert form.number.mark.text() == "SUR a"


def test_titles_share_a_number_without_a_question(window, library):
    bring_in(library, numbered(by_last_name))
    editor, form = open_form(window, new="book")
    type_book(form, "Bambang Prakoso", "Zaman")
    type_into(form.title, "Telaga biru")
    with answering():
        click(editor.save_button)
    assert number(library, 1) == number(library, 6) == "813 PRA t"


def test_small_letters_stay_small(window, library):
    bring_in(library, numbered(lambda author, title: author[:3].lower()))
    editor, form = open_form(window, new="book")
    type_book(form, "Suryadi Nugraha")
    click(editor.save_button)
    assert number(library, 6) == "813 sur"


def test_correcting_the_author_renumbers_a_record_without_a_label(window, library):
    add(library, "Chong Wei Jie")
    editor, form = open_form(window, record_id=1)
    for author, mark in (("Zulkifli bin Daud", "Z85"), ("Dr. Chong Wei Jie", "C46")):
        type_into(form.author, author)
        form.number.follow()
        assert form.number.mark.text() == mark
    type_into(form.author, "Zulkifli bin Daud")
    click(editor.save_button)
    assert number(library, 1) == "T.Ph04.TS.Z85"
    assert "T.Ph04.TS.Z85, and not T.Ph04.TS.C46" in window.notice.text.text()
    assert waiting(library)[0].old_number == ""


def test_a_labelled_record_keeps_its_number_and_is_offered_a_new_label(window, library):
    add(library, "Chong Wei Jie")
    set_labelled(library, [1])
    editor, form = open_form(window, record_id=1)
    type_into(form.author, "Zulkifli bin Daud")
    click(editor.save_button)
    assert number(library, 1) == "T.Ph04.TS.C46"
    assert "does not fit this name" in window.notice.text.text()
    press(form.number, "New number and label")
    click(editor.save_button)
    assert not form.number.renumber.isVisible()
    window.show_screen("labels")
    (row,) = cells(window.current.copies)
    assert row[0] == "T.Ph04.TS.Z85"
    assert row[3:] == ["Zulkifli bin Daud", "Replaces T.Ph04.TS.C46"]


def test_an_imported_number_is_taken_to_be_on_the_book(window, library):
    bring_in(library, numbered(by_last_name))
    _editor, form = open_form(window, record_id=1)
    assert words(form) == ["Bambang", "[Prakoso]"]
    type_into(form.names.rows[0].name, "Bambang Prakosa")
    form.number.follow()
    assert not form.number.renumber.isVisible()
    type_into(form.names.rows[0].name, "Teguh Purnomo")
    form.number.follow()
    assert (form.number.mark.text(), form.number.renumber.isVisible()) == ("PRA t", True)
