"""A form saves only what was edited in it. All the names are invented."""

from dataclasses import replace

import pytest

from app.catalogue.authorities.renaming import rename_headings
from app.catalogue.collection_editing import save_collection
from app.catalogue.collections import collection, collections
from app.catalogue.list_editing import save_entry
from app.catalogue.profile import Profile, profile, save_profile
from app.circulation.members.membership import member
from app.circulation.rules import rules
from app.ui.desk.rule_dialogs import RuleDialog
from app.ui.editor.copy_dialogs import CopyDialog
from app.ui.editor.kept_draft import has_kept_draft
from app.ui.members.member_dialog import MemberDialog
from app.ui.settings.collection_dialog import CollectionDialog
from app.ui.settings.entry_dialog import EntryDialog
from app.ui.workspace import Workspace
from tests.support import books
from tests.support.desk import enrol, set_rule
from tests.support.undoing import book_with, copy_with, edit_book, edit_copy, edit_member
from tests.support.window import answering, cells, click, press, type_into


@pytest.fixture
def editor(window, library):
    saved = books.add(library, publisher="Bentang", year="2005", subjects=("Shalat",))
    window.workspace.open_record(saved.record_id)
    return window.current.editor


def box(editor, name):
    return editor.form.fields.entry(name)


def shown(qtbot, dialog):
    dialog.show()
    qtbot.waitUntil(dialog.isActiveWindow)
    return dialog


def test_a_renaming_meanwhile_survives_the_save(editor, library, workspace):
    type_into(box(editor, "year"), "2006")
    rename_headings(library, "subject", ["Shalat"], "Salat")
    edit_book(library, "000001", publisher="Mizan")
    workspace.changed.emit()
    click(editor.save_button)
    book = book_with(library, "000001")
    assert (book.year, book.subjects, book.publisher) == ("2006", ("Salat",), "Mizan")
    assert not editor.is_dirty


@pytest.mark.parametrize(("answer", "year"), [("Take mine", 2006), ("Keep the library's", 2007)])
def test_she_chooses_where_both_changed_one_thing(editor, library, window, answer, year):
    def choose(dialog):
        assert cells(dialog.table) == [
            ["Sastra Sunda", "Publisher or year", "Bentang, 2007", "✓ Bentang, 2006"]
        ]
        press(dialog, answer)
        press(dialog, "Save")

    type_into(box(editor, "year"), "2006")
    edit_book(library, "000001", year="2007")
    with answering("Cancel"):
        click(editor.save_button)
    assert (box(editor, "year").text(), book_with(library, "000001").year) == ("2006", "2007")
    with answering(choose):
        click(editor.save_button)
    assert book_with(library, "000001").year == str(year)


def test_a_draft_from_before_a_crash_is_an_older_copy_too(editor, library, qtbot, open_main_window):
    type_into(box(editor, "year"), "2006")
    qtbot.waitUntil(lambda: has_kept_draft(library))
    rename_headings(library, "subject", ["Shalat"], "Salat")
    click(open_main_window(Workspace(library), "").current.editor.save_button)
    book = book_with(library, "000001")
    assert (book.year, book.subjects) == ("2006", ("Salat",))


def test_a_members_dialog(window, library, workspace, qtbot):
    key = enrol(library, "001", phone="011")
    dialog = shown(qtbot, MemberDialog(window, workspace, member(library, key).details, key))
    type_into(dialog.entries["phone"], "012")
    edit_member(library, "001", programme="8A", phone="013")
    with answering("Save"):
        click(dialog.confirm)
    details = member(library, key).details
    assert (details.programme, details.phone) == ("8A", "012")


def test_a_loan_rules_dialog(window, library, qtbot):
    dialog = shown(qtbot, RuleDialog(window, library, rules(library)[0], is_new=False))
    dialog.numbers["loan_days"].setValue(21)
    set_rule(library, most_loans=9)
    click(dialog.confirm)
    assert (rules(library)[0].loan_days, rules(library)[0].most_loans) == (21, 9)


def test_the_librarys_own_page(window, library):
    page = window.show_screen("settings", {"page": "library"}).page
    type_into(page.city, "Bangi")
    save_profile(library, Profile("Pusat Sumber Baharu"))
    click(page.save_button)
    assert (profile(library).name, profile(library).city) == ("Pusat Sumber Baharu", "Bangi")
    assert not page.is_dirty()


def test_a_copys_dialog(window, library, workspace, qtbot):
    books.add(library)
    dialog = shown(qtbot, CopyDialog(window, workspace, copy_with(library, "000001")))
    type_into(dialog.entries["note"], "Torn")
    edit_copy(library, "000001", location="Rak 2")
    click(dialog.confirm)
    details = copy_with(library, "000001").details
    assert (details.note, details.location) == ("Torn", "Rak 2")


def test_a_collections_dialog(window, library, qtbot):
    home = collections(library, form="book")[0]
    dialog = shown(qtbot, CollectionDialog(window, library, home))
    type_into(dialog.name, "Buku umum")
    save_collection(library, replace(home, prefix="R"))
    click(dialog.confirm)
    qtbot.waitUntil(lambda: not dialog.isVisible())
    saved = collection(library, home.id)
    assert (saved.name, saved.prefix) == ("Buku umum", "R")


def test_a_departments_dialog(window, library, qtbot):
    entry = save_entry(library, "department", "SK", "Sains")
    dialog = shown(qtbot, EntryDialog(window, library, "department", entry))
    type_into(dialog.code, "SC")
    save_entry(library, "department", "SK", "Sains Komputer", entry.id)
    click(dialog.confirm)
    assert (dialog.saved.code, dialog.saved.name) == ("SC", "Sains Komputer")
