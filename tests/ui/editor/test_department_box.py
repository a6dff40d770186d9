import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.catalogue.list_editing import save_entry
from app.catalogue.lists import entries
from app.catalogue.record_rows import listed, record_ids
from app.ui.settings.entry_dialog import EntryDialog
from tests.support.window import answering, choose, click, send_keys, type_into


@pytest.fixture
def editor(window, library):
    save_entry(library, "department", "TK", "Sains Komputer")
    editor = window.show_screen("catalogue", {"new": "thesis"}).editor
    type_into(editor.form.author, "Zul")
    type_into(editor.form.title, "Padi")
    choose(editor.form.level, "Master")
    type_into(editor.form.year, "2024")
    return editor


def departments(library):
    return {entry.code: entry.name for entry in entries(library, "department")}


def numbers(library):
    return [row.call_number.rpartition(".")[0] for row in listed(library, record_ids(library))]


@pytest.mark.parametrize(
    ("typed", "code", "name"),
    [
        ("Sains Maklumat", "SM", "Sains Maklumat"),
        ("Teknik Kimia", "TK2", "Teknik Kimia"),
        ("Sains Maklumat (TP)", "TP", "Sains Maklumat"),
        ("Fizik (Gunaan)", "FG", "Fizik (Gunaan)"),
    ],
)
def test_a_typed_name_gets_a_code_and_is_listed_by_the_save(editor, library, typed, code, name):
    type_into(editor.form.department, typed)
    send_keys("\t", 180)
    assert editor.form.department.currentText() == f"{name} ({code})"
    editor.form.number.fill_mark()
    assert editor.form.number.call_number.text().startswith(f"T.S24.{code}.")
    assert len(departments(library)) == 1
    click(editor.save_button)
    assert departments(library) == {"TK": "Sains Komputer", code: name}
    assert numbers(library) == [f"T.S24.{code}"]
    assert editor.form.department.currentText() == f"{name} ({code})"


@pytest.mark.parametrize("typed", ["sai", "tk", "SAINS  KOMPUTER "])
def test_a_listed_one_is_found_by_its_start_its_code_or_its_name(editor, library, typed):
    type_into(editor.form.department, typed)
    click(editor.save_button)
    assert (numbers(library), len(departments(library))) == (["T.S24.TK"], 1)


@pytest.mark.parametrize(("answer", "code"), [("Yes, the same", "TK"), ("No, add a new one", "SK")])
def test_a_slip_in_a_listed_name_is_asked_about(editor, library, answer, code):
    type_into(editor.form.department, "Sains Komputr")
    with answering(answer):
        click(editor.save_button)
    assert numbers(library) == [f"T.S24.{code}"]


def test_a_refused_thesis_adds_no_department(editor, library):
    type_into(editor.form.department, "Sains Maklumat (TK)")
    click(editor.save_button)
    assert "already stands for Sains Komputer" in editor.form.fields.error_of("department")
    type_into(editor.form.department, "Sains Maklumat")
    type_into(editor.form.year, "24")
    click(editor.save_button)
    assert editor.form.fields.error_of("year") and not editor.form.fields.error_of("department")
    assert (numbers(library), len(departments(library))) == ([], 1)


def test_what_is_typed_outlasts_a_change_to_the_list(editor, library, window):
    type_into(editor.form.department, "Kimia (KM)")
    save_entry(library, "department", "B", "Biologi")
    window.workspace.changed.emit()
    assert editor.form.department.currentText() == "Kimia (KM)"


def test_the_dialog_proposes_a_code_until_she_types_her_own(window, library):
    def describe(dialog):
        type_into(dialog.name, "Sains Maklumat")
        assert dialog.code.text() == "SM"
        type_into(dialog.code, "TP")
        type_into(dialog.name, "Sains Perpustakaan\r")

    with answering(describe):
        EntryDialog(window, library, "department").run()
    assert departments(library) == {"TP": "Sains Perpustakaan"}


def test_a_look_at_the_list_keeps_a_new_name(editor):
    box = editor.form.department
    type_into(box, "Kimia")
    box.showPopup()
    QTest.keyClick(box.view(), Qt.Key.Key_Return)
    assert (box.value(), box.view().isVisible()) == ("Kimia", False)
