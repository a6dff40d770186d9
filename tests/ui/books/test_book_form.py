from dataclasses import replace
from datetime import date
from itertools import cycle

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.catalogue.authorities.references import Reference, add_reference
from app.catalogue.books import date_of_entry
from app.catalogue.collection_editing import NEW, save_collection
from app.catalogue.collections import Collection
from app.catalogue.copies import copies_of
from app.catalogue.draft import Draft
from app.catalogue.label_queue import Which, waiting
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record, save_record
from app.common.dates import show_date
from app.marc.book import Name
from app.printing.profile import Profile
from app.printing.profile_store import save_profile
from app.ui import tasks
from app.ui.editor.copies_tab import CopiesTab
from app.ui.editor.kept_draft import kept_draft
from tests.support.books import add, stored, use_rules
from tests.support.label_decoding import barcodes_in
from tests.support.notation import record
from tests.support.pool import EDITS, assert_only_changed, pool_records
from tests.support.window import answering, choose, click, scan, send_keys, type_into

ISBN_10, ISBN_13 = "0-943210-22-4", "9780943210223"


def describe(form, title="Main street", author="Lewis, Sinclair", class_number="813"):
    type_into(form.title, title)
    type_into(form.names.rows[0].name, author)
    type_into(form.shelving.entry, class_number)


def numbers(library):
    return [row.call_number for row in listed(library, record_ids(library))]


@pytest.fixture
def printed(tmp_path, qtbot):
    path = tmp_path / "labels.zpl"
    save_profile(Profile("File", "zpl", transport="file", address=str(path)))

    def read():
        qtbot.waitUntil(lambda: not tasks.is_busy() and path.exists())
        job = path.read_bytes()
        path.unlink()
        return job

    return read


def test_no_hint_or_suggestion_moves_a_field(form, qtbot):
    def places():
        QApplication.processEvents()
        entries = (form.names.rows[0].role, form.publisher, form.shelving.entry, form.volume)
        return [entry.mapTo(form, entry.rect().center()) for entry in entries]

    before = places()
    type_into(form.title, "Sejarah Islam")
    type_into(form.names.rows[0].name, "Prof. Dr. Taufik Abdullah (ed.)")
    type_into(form.isbn, "12345\t")
    type_into(form.subjects.lines[0], "Islam\t")
    qtbot.waitUntil(form.advice.panel.isVisible)
    assert form.warning.isVisible() and form.names.main_entry.text()
    assert form.shelving.entry.hasFocus() and places() == before


def test_a_typed_heading_outlasts_a_correction_of_the_name(form):
    first = form.names.rows[0]
    type_into(first.name, "Abdul Malik Karim Amrulah")
    type_into(first.heading, "Hamka")
    type_into(first.name, "Abdul Malik Karim Amrullah")
    assert first.value().heading == "Hamka"
    type_into(first.name, "Mochtar Lubis")
    assert first.value().heading != "Hamka" and first.heading.findText("Hamka") > 0


def test_a_book_is_typed_with_tab_alone(editor, form, library):
    use_rules(library, "muhammadiyah")
    type_into(form.title, "Kepemimpinan\tpengantar\tProf. Dr. Ahmad Zubair, M.A.\r")
    send_keys("Ali Yafi\tTr\t\t\t\ts.l.\tHidayat\t[199-?]\t\t\tCet. 2\txi, 235\t\t", 180)
    send_keys("Islam--Sejarah\t2x6.2", 180)
    assert "Prof., Dr., M.A." in form.names.rows[0].rule.text()
    assert "first author" in form.names.main_entry.text()
    click(editor.save_button)
    book = stored(library, 1)
    assert book.names == (Name("Zubair, Ahmad"), Name("Yafi, Ali", "translator"))
    assert book.responsibility == "Ahmad Zubair ; translator, Ali Yafi"
    assert (book.subtitle, book.place, book.year) == ("pengantar", "[s.l.]", "[199-?]")
    assert (book.extent, book.subjects) == ("xi, 235 p.", ("Islam -- Sejarah",))
    assert numbers(library) == ["2X6.2 Z93"]
    assert (form.title.text(), len(form.names.rows), editor.is_dirty) == ("", 1, False)


def test_an_alternative_is_chosen_and_remembered(editor, form, library):
    use_rules(library, "perpusnas")
    describe(form, author="Ajip Rosidi")
    choose(form.names.rows[0].heading, "Rosidi, A")
    assert "remembered" in form.names.rows[0].rule.text()
    click(editor.save_button)
    describe(form, "Anak tanah air", "Dr. Ajip Rosidi")
    assert form.names.rows[0].heading.currentText() == "Rosidi, Ajip"
    assert "You chose" in form.names.rows[0].rule.text()


def test_a_body_is_recognised_and_she_can_overrule_it(editor, form, library):
    describe(form, author="Universitas Gadjah Mada")
    assert form.names.rows[0].kind.value() == "body"
    type_into(form.names.rows[0].name, "Gunung Agung")
    choose(form.names.rows[0].kind, "Organisation")
    click(editor.save_button)
    assert load_record(library, 1).record.value("110", "a") == "Gunung Agung"


def test_moving_a_name_up_changes_the_main_entry(window, library):
    saved = add(library, names=(Name("Ali"), Name("Budi")))
    window.workspace.open_record(saved.record_id)
    editor = window.current.editor
    QTest.qWait(1)
    click(editor.form.names.rows[1].up)
    click(editor.save_button)
    assert stored(library, 1).names == (Name("Budi"), Name("Ali"))
    assert (saved.call_number, numbers(library)) == ("899 A398", ["899 B927"])


@pytest.mark.parametrize(
    ("scheme", "mark"), [("sanborn", "L676"), ("lc", "L49"), ("letters", "LEW m")]
)
def test_double_click_and_conflict_follow_the_collection(editor, form, library, scheme, mark):
    save_collection(library, Collection(NEW, "Rujukan", "book", scheme, "table", "dewey", "R"))
    editor.refresh()
    describe(form)
    choose(form.shelving.collection, "Rujukan")
    QTest.mouseDClick(form.number.mark, Qt.MouseButton.LeftButton)
    assert form.number.call_number.text() == f"R 813 {mark}"
    assert form.number.why.text()
    click(editor.save_button)
    describe(form, "Mantrap")
    with answering(lambda dialog: click(dialog.use)):
        click(editor.save_button)
    assert len(set(numbers(library))) == 2
    assert all(number.startswith(f"R 813 {mark}") for number in numbers(library))


def test_a_new_class_gets_a_fitted_mark_and_the_old_class_its_old_one(window, library):
    add(library, "Colby, Richard", class_number="811")
    saved = add(library, "Colby, John", "Poems", class_number="812")
    window.workspace.open_record(saved.record_id)
    editor = window.current.editor
    type_into(editor.form.shelving.entry, "81")
    click(editor.save_button)
    assert "three digits" in editor.form.fields.error_of("class_number")
    type_into(editor.form.shelving.entry, "812")
    assert not editor.is_dirty
    type_into(editor.form.shelving.entry, "811")
    with answering(lambda dialog: click(dialog.use)):
        click(editor.save_button)
    assert numbers(library) == ["811 C6855", "811 C686"]


@pytest.mark.parametrize("is_ours", [True, False])
def test_a_mended_name_reaches_only_our_own_statement(window, library, is_ours):
    lines = ["001 x"] * (not is_ours) + ["100 1# $a Yafi, Aly", "245 10 $a Air / $c Aly Yafi"]
    save_record(library, Draft(record(*lines), 2, 4))
    window.workspace.open_record(1)
    editor = window.current.editor
    editor.form.names.rows[0].name.setFocus()
    QTest.keyClick(editor.form.names.rows[0].name, Qt.Key.Key_End)
    send_keys("a", 180)
    click(editor.save_button)
    book = stored(library, 1)
    assert book.names == (Name("Yafi, Alya"),)
    assert book.responsibility == ("Alya Yafi" if is_ours else "Aly Yafi")


def test_an_unnumbered_record_is_numbered_only_when_she_asks(window, library):
    lines = "082 04 $a 363.7/394", "100 1# $a Lewis, Sinclair", "245 10 $a Air"
    save_record(library, Draft(record(*lines), 2, 4))
    window.workspace.open_record(1)
    editor = window.current.editor
    type_into(editor.form.title, "Water")
    click(editor.save_button)
    assert (stored(library, 1).title, numbers(library)) == ("Water", [""])
    QTest.mouseDClick(editor.form.number.mark, Qt.MouseButton.LeftButton)
    click(editor.save_button)
    assert numbers(library) == ["363.7394 L676"]


def test_a_name_in_jawi_asks_for_its_romanised_form(editor, form, library):
    describe(form, author="احمد بن علي")
    click(editor.save_button)
    assert "romanised" in form.fields.error_of("author")
    type_into(form.names.rows[0].heading, "Ahmad bin Ali")
    click(editor.save_button)
    assert stored(library, 1).responsibility == "احمد بن علي"
    assert numbers(library) == ["813 A286"]


def test_a_wrong_isbn_warns_and_is_kept(editor, form, library):
    describe(form)
    type_into(form.isbn, "0-943210-22-5\t")
    assert form.warning.isVisible()
    click(editor.save_button)
    assert stored(library, 1).isbns == ("0-943210-22-5",)


@pytest.mark.parametrize("focused", ["isbn", "title"])
def test_a_scanned_isbn_that_we_hold_offers_another_copy(editor, form, library, focused):
    add(library, isbns=(ISBN_10,))
    getattr(form, focused).setFocus()
    with answering("Add as another copy"):
        scan(ISBN_13)
    assert (len(copies_of(library, 1)), len(numbers(library))) == (2, 1)
    assert not editor.is_dirty


def test_volumes_may_share_an_isbn_and_she_is_asked_once(editor, form, library):
    add(library, isbns=(ISBN_10,))
    with answering("It is another volume or work"):
        scan(ISBN_13 + "51995")
    describe(form)
    click(editor.save_button)
    assert stored(library, 2).isbns == (ISBN_13,)


def test_volumes_and_purchase_go_to_each_copy(editor, form, library):
    describe(form)
    type_into(form.volume, "1-3")
    click(form.purchase.button)
    type_into(form.details.location, "Bilik bacaan\tHadiah\tRM 12,50\t3 Feb 2026\t31/2/2026")
    click(form.purchase.button)
    click(editor.save_button)
    assert form.details.received_on.hasFocus()
    assert "not a date" in form.copy_fields.error_of("received_on")
    type_into(form.details.received_on, "1/3/26")
    click(editor.save_button)
    details = [copy.details for copy in copies_of(library, 1)]
    assert [one.volume for one in details] == ["1", "2", "3"]
    assert {(d.location, d.source, d.price, d.ordered_on, d.received_on) for d in details} == {
        ("Bilik bacaan", "Hadiah", 1250, date(2026, 2, 3), date(2026, 3, 1))
    }


def test_a_subject_that_is_not_used_says_where_it_goes(form, library):
    add(library, subjects=("Salat",))
    add_reference(library, Reference("subject", "see", "Sembahyang", "Salat"))
    type_into(form.subjects.lines[0], "sembahyang")
    assert "“Salat”" in form.subject_note.text()


def test_the_label_buttons_save_and_then_print(form, library, printed):
    click(form.labels.spine)
    assert form.fields.error_of("title")
    describe(form)
    click(form.labels.spine)
    assert (numbers(library), barcodes_in(printed(), "zpl")) == (["813 L676"], [])
    assert form.labels.note.isVisible() and "both buttons print for" in form.labels.note.text()
    assert [len(item.labels(Which.NEEDED)) for item in waiting(library)] == [1]
    click(form.labels.barcode)
    assert barcodes_in(printed(), "zpl") == ["000001"]
    assert waiting(library) == []
    type_into(form.title, "The next")
    assert not form.labels.note.isVisible()


def test_a_saved_book_shows_its_record_number_and_date_of_entry(editor, form, library):
    assert not form.entered.isVisible()
    describe(form)
    type_into(form.place, "[s.l.]")
    click(editor.save_button)
    saved = load_record(library, 1)
    assert saved.record.control("008")[15:18] == "xx "
    editor.open(saved)
    day = show_date(date_of_entry(library, 1))
    assert form.entered.isVisible()
    assert form.entered.text() == f"Record number 1 · Date of entry {day}"


def test_a_western_author_is_shelved_under_the_family_name(editor, form, library):
    describe(form)
    type_into(form.names.rows[0].name, "John Kimball")
    assert form.names.rows[0].heading.currentText() == "Kimball, John"
    click(editor.save_button)
    assert numbers(library) == ["813 K49"]


def test_the_copies_tab_edits_the_purchase_and_prints_the_selection(window, library, printed):
    def add_two(dialog):
        type_into(dialog.volume, "2-3")
        type_into(dialog.details.price, "5")
        click(dialog.confirm)

    def receive(dialog):
        type_into(dialog.details.ordered_on, "2/3/2026\t1/3/2026")
        click(dialog.confirm)
        assert "after it was received" in dialog.fields.error_of("ordered_on")
        type_into(dialog.details.ordered_on, "")
        click(dialog.confirm)

    window.workspace.go("catalogue", record_id=add(library).record_id, tab=CopiesTab)
    tab = window.current.editor.tabs.currentWidget()
    with answering(add_two):
        click(tab.add)
    tab.table.selectRow(1)
    with answering(receive):
        click(tab.edit)
    second = copies_of(library, 1)[1].details
    assert (second.volume, second.price, second.received_on) == ("2", 500, date(2026, 3, 1))
    QTest.keyClick(tab.table, Qt.Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)
    click(tab.print_labels)
    assert barcodes_in(printed(), "zpl") == ["000002", "000003"]


def test_a_draft_survives_a_crash(editor, form, workspace, open_main_window, qtbot):
    use_rules(workspace.library, "muhammadiyah")
    describe(form, author="Dr. Ajip Rosidi")
    type_into(form.names.rows[0].heading, "Ajip Rosidi")
    type_into(form.volume, "1-2")
    qtbot.waitUntil(lambda: kept_draft(workspace.library) == (editor.draft(), form.extras(), None))
    again = open_main_window(workspace).current.editor
    assert (again.draft(), again.form.extras()) == (editor.draft(), form.extras())
    assert again.form.names.rows[0].name.text() == "Dr. Ajip Rosidi"


def test_real_records_are_kept_but_for_the_edit(editor, form, library, data):
    names = cycle(name for name in EDITS if name not in ("class_number", "language"))
    for real, name in zip(pool_records(data, step=900), names, strict=False):
        draft = Draft(real, 2, 4)
        draft = replace(draft, record_id=save_record(library, draft).record_id)
        editor.open(draft)
        assert editor.save()
        assert editor.draft() == load_record(library, draft.record_id) == draft
        enter(form, name)
        assert editor.save(), name
        after = load_record(library, draft.record_id).record
        assert after != real or name in ("place", "publisher")
        assert_only_changed(real, after, name)


def enter(form, name):
    value = EDITS[name][0]
    if name == "names":
        click(form.names.another)
        send_keys(value.heading, 180)
        choose(form.names.rows[-2].role, "Translator")
    elif name == "original_language":
        form.original_language.set_value(value)
    elif name == "summary":
        form.summary.appendPlainText(value)
    elif name in ("notes", "subjects", "isbns"):
        getattr(form, "other_isbns" if name == "isbns" else name).lines[-1].setText(value)
    else:
        getattr(form, "height_entry" if name == "size" else name).setText(value)
