import time

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from app.catalogue.list_editing import save_entry
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record
from app.marc.linked_file import linked_file
from app.marc.thesis import read_thesis
from app.ui import tasks
from app.ui.assist.pdf.review_queue import review_folder
from tests.support.thesis_pages import case_named, typeset
from tests.support.window import answering, choose, click, type_into


@pytest.fixture
def form(window, library):
    save_entry(library, "department", "TE", "Teknik Elektro")
    save_entry(library, "department", "MN", "Manajemen")
    window.workspace.go("catalogue", new="thesis")
    return window.current.editor.form


@pytest.fixture
def notices(workspace):
    said = []
    workspace.notice_given.connect(lambda text, tone, step: said.append(text))
    return said


@pytest.fixture
def robot(tmp_path):
    return typeset(case_named("UGM", 1), tmp_path / "2 robot.pdf")


@pytest.fixture
def folder(tmp_path, robot):
    typeset(case_named("UGM", 0), tmp_path / "1 motivasi.pdf")
    typeset(case_named("UM"), tmp_path / "3 locked.pdf", encrypt="x")
    return tmp_path


def settle():
    QApplication.processEvents()
    while tasks.is_busy():
        time.sleep(0.002)
        QApplication.processEvents()
    QApplication.processEvents()


def drop(widget, *paths):
    """Qt gives a drag to the nearest widget that takes drops."""
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    while not widget.acceptDrops():
        widget = widget.parentWidget()
    how = (
        Qt.DropAction.CopyAction,
        data,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    QApplication.sendEvent(widget, QDragEnterEvent(QPointF(5, 5), *how))
    QApplication.sendEvent(widget, QDropEvent(QPointF(5, 5), *how))
    settle()


def key(form, which):
    form.window().activateWindow()
    QTest.qWaitForWindowActive(form.window())
    QTest.keyClick(QApplication.focusWidget(), which)
    settle()


def test_a_dropped_pdf_fills_and_marks_the_form_and_stays_linked(form, robot, library, window):
    drop(form.author, robot)
    assert (form.author.text(), form.level.value()) == ("Sutarno", "Bachelor")
    assert form.author.property("proposed") and form.supervisors.lines[1].property("proposed")
    assert form.pdf.side.viewer.isVisible() and not form.pdf.side.viewer.sheet.picture.isNull()
    click(form.pdf.side.viewer.to_abstract)
    settle()
    assert form.pdf.side.viewer.place.text() == "3 / 4"
    key(form, Qt.Key.Key_F2)
    assert form.number.mark.isVisible() and form.number.mark.text()
    click(window.current.editor.save_button)
    record = load_record(library, 1).record
    assert (read_thesis(record).department, read_thesis(record).language) == (
        "Teknik Elektro",
        "ind",
    )
    assert " - Universitas Gadjah Mada, " in record.value("502", "a")
    assert record.value("710", "a") == "Universitas Gadjah Mada."
    assert record.value("260", "b") == "Universitas Gadjah Mada,"
    assert linked_file(record) == robot
    assert not form.pdf.side.viewer.isVisible() and not form.proposals.pending

    window.workspace.open_record(1)
    assert not window.current.editor.is_dirty
    assert form.university.text() == "Universitas Gadjah Mada"
    robot.unlink()
    click(form.pdf.show_linked)
    settle()
    assert "moved or deleted" in form.pdf.side.viewer.sheet.widget().fault
    click(form.pdf.side.link)
    click(window.current.editor.save_button)
    assert linked_file(load_record(library, 1).record) is None


def test_what_she_typed_stays_and_undo_takes_back_the_rest(form, robot):
    type_into(form.author, "Sutarno Hadi")
    choose(form.level, "Master")
    drop(form, robot)
    assert (form.author.text(), form.level.value()) == ("Sutarno Hadi", "Master")
    assert "Left as it was: Author, Level." in form.pdf.side.message.text()
    type_into(form.year, "2001")
    assert not form.author.property("proposed") and not form.year.property("proposed")
    click(form.proposal_bar.withdraw)
    assert (form.title.toPlainText(), form.supervisors.values()) == ("", ())
    assert form.year.text() == "2001" and not form.proposal_bar.isVisible()


def test_a_second_pdf_replaces_proposals_until_they_are_confirmed(form, folder, robot):
    drop(form, folder / "1 motivasi.pdf")
    drop(form, robot)
    assert form.author.text() == "Sutarno"
    click(form.proposal_bar.confirm)
    drop(form, folder / "1 motivasi.pdf")
    assert form.author.text() == "Sutarno" and not form.title.property("proposed")


def test_the_button_recasing_and_a_new_department(form, tmp_path, library, window, monkeypatch):
    path = typeset(case_named("UKM"), tmp_path / "a.pdf")
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *given: ([str(path)], ""))
    click(form.pdf.choose)
    settle()
    form.recaser.menu.actions()[1].trigger()
    assert form.title.toPlainText() == "Kesan Suhu terhadap Kualiti Air Sungai Langat"
    window.workspace.changed.emit()
    assert form.title.property("proposed") and form.department.property("proposed")
    with answering("Add"):
        click(window.current.editor.save_button)
    assert ".SS." in next(iter(listed(library, [1]))).call_number


def test_a_locked_file_changes_nothing(form, folder, notices):
    type_into(form.author, "Ali")
    drop(form, folder / "3 locked.pdf")
    assert "locked with a password" in notices[-1]
    assert form.author.text() == "Ali" and form.number.isVisible()


def test_one_key_accepts_each_thesis_of_a_folder(form, folder, library, notices):
    drop(form, folder)
    assert form.pdf.queue.place.text() == "Thesis 1 of 3"
    form.recaser.menu.actions()[0].trigger()
    key(form, Qt.Key.Key_Return)
    # The department and the year that carried over give way to this thesis's own.
    assert form.department.value() == "Teknik Elektro"
    assert form.year.text() == case_named("UGM", 1).values["year"]
    key(form, Qt.Key.Key_F9)
    assert "locked" in form.pdf.side.message.text()
    key(form, Qt.Key.Key_F7)
    assert "2 theses were saved" in notices[-1] and not form.pdf.queue.isVisible()
    rows = list(listed(library, record_ids(library)))
    assert "Rancang bangun robot pemadam api" in [row.title for row in rows]
    assert all(row.call_number and row.barcodes for row in rows)
    drop(form, folder)
    assert form.pdf.queue.place.text() == "Thesis 1 of 1"


def test_the_menu_starts_a_queue_and_leaving_ends_it(form, folder, window, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *given: str(folder))
    review_folder(window.workspace, window, None)
    settle()
    assert (form.author.text(), form.language.value()) == ("Dewi Ayu Lestari", "ind")
    key(form, Qt.Key.Key_F7)
    assert (form.author.text(), form.department.value()) == ("Sutarno", "Teknik Elektro")
    with answering("Discard"):
        window.workspace.go("catalogue", new="thesis")
    assert not form.pdf.queue.isVisible() and not form.author.text()
    assert linked_file(form.draft().record) is None


def test_a_reading_that_ends_late_does_not_reach_the_next_record(form, robot, window):
    form.pdf.take([robot])
    window.workspace.go("catalogue", new="thesis")
    settle()
    assert not form.author.text()


def test_what_carries_over_never_fills_a_gap_in_a_pdf(window, form, folder, library):
    type_into(form.author, "Siti Aminah")
    type_into(form.title, "Kajian air sungai")
    choose(form.type, "Technical report")
    choose(form.department, "Manajemen")
    type_into(form.year, "2004")
    click(window.current.editor.save_button)
    assert form.proposals.pending == []
    drop(form, folder / "2 robot.pdf")
    assert form.type.property("carried")
    form.start_afresh()
    drop(form, folder / "3 locked.pdf", folder / "2 robot.pdf")
    click(form.pdf.queue.skip)
    settle()
    assert (form.department.value(), form.year.text()) == ("", "")
    type_into(form.author, "Ali")
    type_into(form.title, "Kajian lain")
    key(form, Qt.Key.Key_F9)
    assert form.fields.error_of("department") and len(record_ids(library)) == 1
    with answering("Keep editing"):
        click(form.pdf.queue.skip)
    assert form.author.text() == "Ali"


def test_a_restored_draft_still_takes_the_language_of_the_pdf(form, robot):
    type_into(form.pages, "90")
    form.set_draft(form.draft())
    drop(form, robot)
    assert form.language.value() == "ind"
