import openpyxl
import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QLabel

from app.catalogue.record_rows import listed, record_ids
from app.circulation.members.membership import add_member
from app.common.member_details import MemberDetails
from app.importing import pipeline
from app.models.counts import count_unnumbered
from app.ui.attention.dialog import AttentionDialog
from app.ui.importing.account_page import AccountPage
from app.ui.importing.import_dialog import ImportDialog
from app.ui.members.member_list import MemberList
from app.ui.tasks import is_busy
from tests.support.window import cells, choose, click, press, type_into

ROWS = "Judul\tOrang\tProdi\nKajian air\tAli Hassan\tBiologi\nKajian api\tSiti Sari\tBiologi\n"


@pytest.fixture
def dialog(qtbot, workspace):
    opened = ImportDialog(None, workspace)
    qtbot.addWidget(opened)
    opened.show()
    yield opened
    opened.reject()


def settle(qtbot, dialog):
    qtbot.waitUntil(lambda: dialog.confirm.isEnabled() and not is_busy(), timeout=30_000)


def paste(qtbot, dialog, text):
    QGuiApplication.clipboard().setText(text)
    press(dialog, "Paste rows")
    settle(qtbot, dialog)


def finish(qtbot, dialog):
    click(dialog.confirm)
    qtbot.waitUntil(lambda: isinstance(dialog.page, AccountPage) and not is_busy(), timeout=30_000)


def test_pasted_rows_are_corrected_and_numbered(qtbot, dialog, library):
    paste(qtbot, dialog, ROWS)
    page = dialog.page
    assert "(level, year)" in page.remark.text()
    page.tabs.setCurrentWidget(page.editor)
    choose(page.editor.meanings[1], "Author")
    choose(page.editor.values["level"], "Master")
    type_into(page.editor.values["year"], "2024")
    settle(qtbot, dialog)
    assert "T.S24.BIO.A45" in cells(page.table)[0]
    finish(qtbot, dialog)
    numbers = [row.call_number for row in listed(library, record_ids(library))]
    assert numbers == ["T.S24.BIO.A45", "T.S24.BIO.S27"]
    assert dialog.page.labels.isVisible() and dialog.page.labels.text() == "Label 2 copies"


def test_a_question_is_answered_with_a_click(qtbot, dialog, library):
    paste(qtbot, dialog, "Judul\tPenerbit\tTanda\nLaut\tPena\t1.000201\nLaut\tPena\t1.000202\n")
    page = dialog.page
    (question,) = page.overview.questions.values()
    assert question.text.text() == "Are “1.000201”, “1.000202” the numbers on your books' stickers?"
    assert page.summary.text() == "Books. 1 new title, 2 new copies."
    assert "000001, 000002" in shown_in(page.overview.records[0])
    click(question.buttons["yes"])
    settle(qtbot, dialog)
    assert "1.000201, 1.000202" in shown_in(page.overview.records[0])
    assert (question.hint.text(), page.editor.meanings[2].value()) == ("", "barcode")
    finish(qtbot, dialog)
    assert list(next(listed(library, record_ids(library))).barcodes) == ["1.000201", "1.000202"]


def shown_in(card):
    return [label.text() for label in card.findChildren(QLabel)]


def test_the_rest_of_a_long_file_is_counted(qtbot, dialog, monkeypatch):
    monkeypatch.setattr(pipeline, "PREVIEWED", 2)
    paste(qtbot, dialog, "Judul\tJumlah\n" + "".join(f"Laut {n}\t2\n" for n in range(9)))
    assert dialog.page.summary.text() == "Books. 9 new titles, 18 new copies."
    assert dialog.page.remark.text().startswith("9 titles lack")


def test_a_list_of_loans_is_refused_until_she_says_what_it_is(qtbot, dialog):
    QGuiApplication.clipboard().setText("Judul\tPeminjam\tTgl Pinjam\nLaut\tSiti Sari\t2/1/2024\n")
    press(dialog, "Paste rows")
    page = dialog.page
    qtbot.waitUntil(lambda: "list of loans" in page.remark.text(), timeout=30_000)
    assert not dialog.confirm.isEnabled()
    choose(page.editor.kind, "Books")
    settle(qtbot, dialog)
    assert page.summary.text() == "Books. 1 new title, 1 new copy."


def test_the_next_steps_count_only_this_import(qtbot, dialog):
    for title in ("Laut\t5", "Darat\t2"):
        dialog.show_start()
        paste(qtbot, dialog, f"Judul\tJumlah\n{title}\n")
        finish(qtbot, dialog)
    assert dialog.page.labels.text() == "Label 2 copies (7 in all)"
    assert dialog.page.attention.text() == "1 needs attention… (2 in all)"


def test_another_kind_of_list_is_guessed_afresh(qtbot, dialog):
    paste(qtbot, dialog, "Nama\tKelas\nSiti Sari\t7A\n")
    page = dialog.page
    assert cells(page.members)[0][1:4] == ["Siti Sari", "", "7A"]
    assert {"Siti Sari", "7A"} < set(shown_in(page.overview.records[0]))
    page.tabs.setCurrentWidget(page.editor)
    choose(page.editor.kind, "Books")
    qtbot.waitUntil(lambda: "class" in page.editor.values, timeout=30_000)


def test_an_empty_clipboard_says_what_to_do(dialog):
    QGuiApplication.clipboard().clear()
    press(dialog, "Paste rows")
    assert "copy them" in dialog.text.text()


def test_a_blank_spreadsheet_is_saved(dialog, monkeypatch, tmp_path):
    path = tmp_path / "blank.xlsx"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(path), ""))
    press(dialog, "Save a blank spreadsheet…")
    assert openpyxl.load_workbook(path).sheetnames == ["Theses", "Books", "Members"]


def test_a_scan_selects_its_row_and_junk_goes_to_the_trash(qtbot, dialog, workspace, library):
    paste(qtbot, dialog, "Judul\tKod bar\nLaut\tB001\nxxx\tB002\n")
    finish(qtbot, dialog)
    attention = AttentionDialog(None, workspace)
    qtbot.addWidget(attention)
    attention.show()
    qtbot.waitUntil(lambda: attention.table.count() == 2, timeout=30_000)
    assert attention.handle_scan("Z9") and attention.outcome.text() == "Z9 is not on this list."
    assert attention.handle_scan("b002") and attention.table.current().title == "xxx"
    click(attention.trash_button)
    qtbot.waitUntil(lambda: attention.table.count() == 1 and not is_busy(), timeout=30_000)
    assert [row.title for row in listed(library, record_ids(library, trashed=True))] == ["xxx"]


def test_the_listed_members_are_exported(qtbot, workspace, library, monkeypatch, tmp_path):
    path = tmp_path / "members.xlsx"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(path), ""))
    add_member(library, MemberDetails("007", "Siti Sari"), workspace.today())
    members = MemberList(workspace)
    qtbot.addWidget(members)
    members.refresh()
    next(a for a in members.more.menu().actions() if "Excel" in a.text()).trigger()
    assert list(openpyxl.load_workbook(path).active.values)[1][:2] == ("007", "Siti Sari")


def test_what_needs_attention_is_filled_in_together(qtbot, dialog, workspace, library):
    paste(qtbot, dialog, ROWS.replace("Orang", "Penulis"))
    finish(qtbot, dialog)
    assert dialog.page.attention.text() == "2 need attention…"
    attention = AttentionDialog(None, workspace)
    qtbot.addWidget(attention)
    attention.show()
    qtbot.waitUntil(lambda: attention.table.count() == 2, timeout=30_000)
    click(attention.select_all)
    assert not attention.class_number.isVisible()
    choose(attention.level, "Doctorate")
    type_into(attention.year, "2004")
    click(attention.confirm)
    qtbot.waitUntil(lambda: attention.list.currentIndex() == 1 and not is_busy(), timeout=30_000)
    assert count_unnumbered(library) == 0
    assert attention.outcome.text().startswith("2 titles are numbered")
