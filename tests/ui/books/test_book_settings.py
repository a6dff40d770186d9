import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from app.catalogue.collections import collections
from app.catalogue.headings import propose
from app.catalogue.search.ranked_search import search
from app.ui import tasks
from app.ui.authorities.actions import open_authorities
from app.ui.catalogue.actions import Chosen
from tests.support.books import add, stored
from tests.support.window import answering, cells, choose, click, click_row, press, type_into


@pytest.fixture
def finish(qtbot):
    def click_and_wait(button):
        click(button)
        qtbot.waitUntil(lambda: not tasks.is_busy())
        qtbot.wait(10)

    return click_and_wait


def page(window, name):
    window.show_screen("settings", {"page": name})
    return window.current.page


def tick(box):
    QTest.keyClick(box, Qt.Key.Key_Space)


def test_the_policy_of_the_theses_is_chosen(window, library, finish):
    def answer(dialog):
        choose(dialog.policy, "Keep alphabetical")
        finish(dialog.confirm)

    listing = page(window, "collections")
    with answering(answer):
        click(listing.edit)
    assert collections(library)[0].policy == "alphabetical"
    assert cells(listing.table)[0][3] == "Keep alphabetical order"


def test_a_collection_with_its_own_table(window, library, finish, tmp_path, monkeypatch):
    table = tmp_path / "table.csv"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(table), ""))

    def answer(dialog):
        finish(dialog.confirm)
        assert dialog.fields.error_of("name")
        dialog.name.setText("Rujukan")
        dialog.prefix.setText("r")
        own = dialog.options.controls["table"]
        click(own.load)
        assert "could not be read" in own.state.text()
        table.write_text("Sa,5\nSb,3\n", encoding="utf-8")
        click(own.load)
        assert "must rise" in own.state.text()
        table.write_text("Sa;11\nSal;22\n", encoding="utf-16")
        click(own.load)
        tick(dialog.options.controls["work_marks"])
        assert dialog.example.text().endswith("R 370 S22t")
        finish(dialog.confirm)

    listing = page(window, "collections")
    with answering(answer):
        click(listing.add)
    table.unlink()
    assert add(library, "Salim", "Kamus", class_number="R 423").call_number == "R 423 S22k"


def test_a_scheme_brings_its_policy_and_its_options(window, library, finish):
    def answer(dialog):
        choose(dialog.scheme, "Three letters")
        choose(dialog.options.controls["style"], "With one capital")
        assert not dialog.options.controls["table"].isVisible()
        finish(dialog.confirm)

    listing = page(window, "collections")
    with answering(answer):
        listing.table.selectRow(1)
        click(listing.edit)
    assert collections(library)[1].policy == "shared"
    assert add(library).call_number == "899 Aji s"


def test_rules_and_family_names(window, library):
    headings = page(window, "headings")
    choose(headings.rules, "National Library")
    type_into(headings.family_names, "Lewis")
    type_into(headings.trial, "Sinclair Lewis")
    assert "Lewis, Sinclair" in headings.examples.text()
    assert headings.is_dirty()
    click(headings.save_button)
    assert not headings.is_dirty()
    assert propose(library, "Sinclair Lewis").heading == "Lewis, Sinclair"


def run_lists(window, *answers):
    with answering(*answers):
        open_authorities(window.workspace, window, Chosen((), ()))


def test_names_are_merged_and_the_merge_is_undone(window, library, finish):
    for author, title in (("Sukarno", "Satu"), ("Sukarno", "Dua"), ("Soekarno", "Tiga")):
        add(library, author, title)

    def merge(dialog):
        assert dialog.new.text() == "Sukarno"
        finish(dialog.confirm)

    def use(lists):
        lists.table.selectAll()
        click(lists.merge)
        assert cells(lists.table) == [["Sukarno", "3", "Soekarno", ""]]
        press(lists, "Close")

    def undo(lists):
        assert "in 1 record" in lists.outcome.text()
        finish(lists.undo)
        assert [row[:2] for row in cells(lists.table)] == [["Soekarno", "1"], ["Sukarno", "2"]]
        assert not lists.undo.isVisible()
        press(lists, "Close")

    run_lists(window, use, merge)
    run_lists(window, undo, "Undo")


def test_a_subject_is_renamed_referred_to_and_opened(window, library, finish):
    saved = add(library, subjects=("Shalat", "Puasa"))

    def rename(dialog):
        type_into(dialog.new, "Salat")
        finish(dialog.confirm)

    def refer(dialog):
        type_into(dialog.other, "Puasa\r")
        assert "Merge" in dialog.fields.error_of("reference")
        dialog.other.setText("Sembahyang")
        click(dialog.add)
        click_row(dialog.table, [row[0] for row in cells(dialog.table)].index("Shalat"))
        click(dialog.remove)
        assert cells(dialog.table) == [["Sembahyang", "see", "Salat"]]
        press(dialog, "Close")

    def use(lists):
        lists.tabs.setCurrentIndex(1)
        type_into(lists.filter, "sh\r")
        for button in (lists.rename, lists.references):
            click(button)
        lists.filter.setText("semb")
        lists.filter.flush()
        click(lists.records)

    run_lists(window, use, rename, refer, "Open")
    assert stored(library, saved.record_id).subjects == ("Salat", "Puasa")
    assert search(library, "sembahyang") == [saved.record_id]
    assert window.current.editor.form.title.text() == saved.title
