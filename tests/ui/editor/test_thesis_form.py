import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from app.catalogue.copies import NewCopy, add_copies, copies_of
from app.catalogue.label_queue import set_labelled
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record, versions_of
from app.marc.thesis import read_thesis
from app.models.records import RecordRow
from app.ui.editor.copies_tab import CopiesTab
from app.ui.editor.history_tab import HistoryTab
from app.ui.editor.kept_draft import has_kept_draft
from app.ui.workspace import Workspace
from tests.support.records import add
from tests.support.window import (
    answering,
    cells,
    choose,
    click,
    click_row,
    press,
    scan,
    send_keys,
    type_into,
)


@pytest.fixture
def editor(window, library):
    add(library, "Sadri bin Omar", "Tesis yang sedia ada")
    click(window.current.list.new_buttons["thesis"])
    return window.current.editor


def fill(form, author="Datuk Dr Usman bin Mohammed", title="Kajian air sungai"):
    type_into(form.author, author)
    type_into(form.title, title)
    choose(form.level, "Doctorate")
    choose(form.department, "TS")
    type_into(form.year, "2004")


def double_click_cutter(form):
    QTest.mouseDClick(form.number.mark, Qt.MouseButton.LeftButton)


def shelf(library):
    return [(row.call_number, len(row.barcodes)) for row in listed(library, record_ids(library))]


def test_a_double_click_gives_the_number_the_label_and_the_reasons(editor):
    fill(editor.form)
    double_click_cutter(editor.form)
    panel = editor.form.number
    assert (panel.mark.text(), panel.call_number.text()) == ("O84", "T.Ph04.TS.O84")
    assert all(word in panel.why.text() for word in ("Left out: bin", "Othman", "gives 8"))
    assert not panel.spine.pixmap().isNull()


def test_the_keyboard_alone_saves_and_the_class_carries_over(editor, library):
    send_keys("Aiza Bt. Abdul Rahim\tKajian\rD\tT\t2004\tDr Lim\rDr Tan\tair, sungai", 180)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_F2)
    assert editor.form.number.mark.text() == "A49"
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    thesis = read_thesis(load_record(library, 2).record)
    assert (thesis.supervisors, thesis.keywords) == (("Dr Lim", "Dr Tan"), ("air", "sungai"))
    form = editor.form
    assert form.author.hasFocus() and not editor.is_dirty
    assert (form.author.text(), form.supervisors.values(), form.number.mark.text()) == ("", (), "")
    assert (form.level.value(), form.department.value(), form.year.text()) == (
        "Doctorate",
        "TS",
        "2004",
    )


def test_an_error_stands_beside_its_field_until_it_is_put_right(editor, library):
    fill(editor.form)
    type_into(editor.form.year, "04")
    click(editor.save_button)
    assert "four digits" in editor.form.fields.error_of("year") and editor.form.year.hasFocus()
    type_into(editor.form.year, "2005")
    assert not editor.form.fields.error_of("year")
    click(editor.save_button)
    assert ("T.Ph05.TS.O84", 1) in shelf(library)


def test_a_proposal_goes_when_the_author_changes_but_a_typed_mark_stays(editor, library):
    fill(editor.form)
    double_click_cutter(editor.form)
    type_into(editor.form.author, "Zul")
    click(editor.save_button)
    fill(editor.form, "Bakar", "Tajuk kedua")
    type_into(editor.form.number.mark, "x99")
    type_into(editor.form.year, "2005")
    click(editor.save_button)
    assert [number for number, _copies in shelf(library)[1:]] == ["T.Ph04.TS.Z85", "T.Ph05.TS.X99"]


def test_the_conflict_dialog_shows_the_shelf_and_proposes_the_shortest_number(editor, library):
    def accept(dialog):
        assert [row[:3] for row in cells(dialog.shelf)] == [
            ["T.Ph04.TS.S23", "Sadri bin Omar", "Tesis yang sedia ada"],
            ["T.Ph04.TS.S23A4", "Saad Ahmad", "Kajian air sungai"],
        ]
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    fill(editor.form, "Saad Ahmad")
    with answering(accept):
        click(editor.save_button)
    assert shelf(library)[1] == ("T.Ph04.TS.S23A4", 1)


def test_the_other_policy_puts_it_in_alphabetical_order(editor):
    def alphabetical(dialog):
        QTest.keyClick(dialog.policies["alphabetical"], Qt.Key.Key_Space)
        assert [row[1] for row in cells(dialog.shelf)] == ["Saad Ahmad", "Sadri bin Omar"]
        click(dialog.use)

    fill(editor.form, "Saad Ahmad")
    with answering(alphabetical):
        double_click_cutter(editor.form)
    assert "S2" <= editor.form.number.mark.text() < "S23"


def test_her_own_mark_is_checked_as_she_types(editor, library):
    def own(dialog):
        type_into(dialog.own_mark, "s23")
        assert "already belongs to “Tesis yang sedia ada”" in dialog.verdict.text()
        assert not dialog.use.isEnabled()
        send_keys("7", 180)
        assert dialog.verdict.text() == "T.Ph04.TS.S237 is free."
        click(dialog.use)

    fill(editor.form, "Zul")
    type_into(editor.form.number.mark, "S23")
    editor.form.number.follow()
    assert "already belongs" in editor.form.number.fields.error_of("mark")
    with answering(own):
        click(editor.save_button)
    assert shelf(library)[1] == ("T.Ph04.TS.S237", 1)


@pytest.mark.parametrize("answer", ["It is the same work: add a copy", "Add as another copy"])
def test_either_dialog_can_add_a_copy_and_undo_brings_the_form_back(
    window, editor, library, answer
):
    fill(editor.form, "Sadri Omar", "TESIS YANG SEDIA ADA")
    with answering(answer):
        double_click_cutter(editor.form) if "same" in answer else click(editor.save_button)
    assert shelf(library) == [("T.Ph04.TS.S23", 2)]
    assert editor.form.title.toPlainText() == ""
    press(window.notice, "Undo")
    assert shelf(library) == [("T.Ph04.TS.S23", 1)]
    assert editor.form.title.toPlainText() == "TESIS YANG SEDIA ADA"


def test_another_work_with_the_same_number_is_not_offered_as_the_same(editor):
    def look(dialog):
        assert not dialog.add_copy.isVisible()
        press(dialog, "Cancel")

    fill(editor.form, "Sadri Omar", "Tajuk lain sekali")
    with answering(look):
        click(editor.save_button)


def test_typing_after_a_visit_elsewhere_never_reaches_the_hidden_form(window, editor):
    window.workspace.open_record(1)
    editor.show_tab(CopiesTab)
    for key in ("members", "catalogue"):
        click(window.sidebar.buttons[key])
    send_keys("tes", 180)
    assert not editor.is_dirty and editor.title.text() == "Tesis yang sedia ada"


def test_another_copy_of_a_set_is_asked_for_its_volume(editor, library):
    add_copies(library, 1, [NewCopy(volume="1")])
    fill(editor.form, "Sadri Omar", "Tesis yang sedia ada")
    with answering("Add as another copy", lambda dialog: type_into(dialog.volume, "2\r")):
        click(editor.save_button)
    assert [copy.details.volume for copy in copies_of(library, 1)] == ["", "1", "2"]


def test_a_record_that_a_restore_took_away_can_be_saved_again(window, library):
    window.workspace.open_record(add(library).record_id)
    editor = window.current.editor
    type_into(editor.form.title, "Tajuk yang dibetulkan")
    with library.writing() as session:
        session.delete(session.get(RecordRow, 1))
    window.workspace.changed.emit()
    click(editor.save_button)
    assert [row.title for row in listed(library, record_ids(library))] == ["Tajuk yang dibetulkan"]


def test_turning_back_from_a_dialog_keeps_the_form(editor, library):
    fill(editor.form, "Sadri Omar", "Tesis yang sedia ada")
    with answering("It is a different work", "Cancel"):
        click(editor.save_button)
    assert len(shelf(library)) == 1 and editor.form.author.text() == "Sadri Omar"


def test_scanned_stickers_become_the_copies(editor, library):
    fill(editor.form)
    editor.form.copies.stickers.setFocus()
    for code in ("*00B17*", "00B18", "00B18"):
        scan(code, "\r\n")
    assert len(shelf(library)) == 1
    click(editor.save_button)
    assert [copy.barcode for copy in copies_of(library, 2)] == ["00B17", "00B18"]


def test_leaving_asks(editor, window):
    fill(editor.form)
    with answering("Keep editing"):
        assert not window.close()
    with answering("Discard"):
        QTest.keyClick(editor.form.author, Qt.Key.Key_Escape)
    assert window.current.list.isVisible() and window.close()


def test_a_draft_survives_a_crash(editor, library, qtbot, open_main_window):
    fill(editor.form)
    type_into(editor.form.year, "20o")
    type_into(editor.form.abstract, "Satu\rDua")
    editor.form.copies.count.setValue(3)
    qtbot.waitUntil(lambda: has_kept_draft(library))
    form = open_main_window(Workspace(library), "").current.editor.form
    assert (form.author.text(), form.year.text()) == ("Datuk Dr Usman bin Mohammed", "20o")
    assert (form.abstract.toPlainText(), form.copies.count.value()) == ("Satu\nDua", 3)


def test_a_saved_thesis_keeps_its_number_until_she_asks(window, library):
    add(library)
    window.workspace.changed.emit()
    click_row(window.current.list.table, 0, double=True)
    editor = window.current.editor
    click(editor.save_button)
    assert versions_of(library, 1) == []
    type_into(editor.form.year, "2005")
    click(editor.save_button)
    assert shelf(library) == [("T.Ph04.TS.A46", 1)]
    assert "keeps the number" in window.notice.text.text()
    set_labelled(library, [1])
    double_click_cutter(editor.form)
    click(editor.save_button)
    assert "old label is now wrong" in window.notice.text.text()
    assert shelf(library) == [("T.Ph05.TS.A46", 1)]

    editor.show_tab(HistoryTab)
    history = editor.tabs.currentWidget()
    assert "T.Ph04.TS A46" in history.differences.toPlainText()
    click(history.restore)
    assert editor.form.number.call_number.text() == "T.Ph04.TS.A46"


def test_copies_are_added_and_records_trashed_and_restored(window, library):
    add(library)
    window.workspace.changed.emit()
    records = window.current.list
    click_row(records.table, 0)
    with answering("Add"):
        click(records.add_copies)
    assert shelf(library) == [("T.Ph04.TS.A46", 2)]
    click(records.trash)
    assert shelf(library) == []
    press(window.notice, "Undo")
    click_row(records.table, 0)
    QTest.keyClick(records.table, Qt.Key.Key_Delete)
    choose(records.view, "Trash")
    click_row(records.table, 0)
    click(records.restore)
    window.workspace.open_record(1)
    window.current.editor.show_tab(CopiesTab)
    click(window.current.editor.tabs.currentWidget().trash)
    assert shelf(library) == [("T.Ph04.TS.A46", 1)]


def test_users_text_is_never_rich_text(editor, window):
    fill(editor.form, "<b>Zul</b>", "<img src=x> & <i>sungai</i>")
    click(editor.save_button)
    type_into(window.show_screen("search").box, "sungai")
    showing = [label for label in window.findChildren(QLabel) if "<i>" in label.text()]
    assert showing and all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)


def test_every_missing_field_is_shown_at_once(editor):
    type_into(editor.form.title, "Kajian air sungai")
    click(editor.save_button)
    names = ("author", "title", "level", "department", "year")
    marked = [name for name in names if editor.form.fields.error_of(name)]
    assert marked == ["author", "level", "department", "year"]
    assert editor.form.fields.error_of("author") == "Type the author's name."
    assert editor.form.author.hasFocus()


def test_semicolons_part_supervisors(editor):
    type_into(editor.form.supervisors.lines[0], "Dr. Ahmad bin Ali, M.Sc.; Lim Ah Kow")
    supervisors = read_thesis(editor.draft().record).supervisors
    assert supervisors == ("Dr. Ahmad bin Ali, M.Sc.", "Lim Ah Kow")


def test_the_library_is_never_the_university(editor):
    fill(editor.form)
    record = editor.draft().record
    assert record.value("502", "a") == "Thesis (Doctorate), 2004"
    assert "Pusat Sumber" not in record.to_stored()
    type_into(editor.form.university, "Universiti Contoh")
    assert editor.draft().record.value("502", "a").endswith("- Universiti Contoh, 2004")
    editor.form.set_draft(editor.draft())
    type_into(editor.form.university, "")
    assert editor.draft().record == record


def test_an_unknown_sticker_scanned_anywhere_goes_to_its_field(window, editor):
    fill(editor.form)
    editor.form.title.setFocus()
    scan("ZZ9912")
    assert editor.isVisible() and editor.form.title.toPlainText() == "Kajian air sungai"
    assert [copy.barcode for copy in editor.form.new_copies()] == ["ZZ9912"]


def test_a_typed_mark_that_a_proposal_replaced_can_be_put_back(editor, window):
    fill(editor.form)
    panel = editor.form.number
    type_into(panel.mark, "U77")
    double_click_cutter(editor.form)
    assert panel.mark.text() == "O84"
    press(window.notice, "Undo")
    panel.follow()
    assert panel.call_number.text() == "T.Ph04.TS.U77"
