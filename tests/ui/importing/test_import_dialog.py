import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from app.catalogue.copies import NewCopy, add_copies
from app.catalogue.record_rows import listed, record_ids
from app.circulation.members.membership import member_with_card
from app.formats.marc import envelope
from app.importing.step1_read.saved_isis_mappings import find_mapping
from app.ui import tasks
from app.ui.importing.account_page import AccountPage
from app.ui.importing.import_dialog import ImportDialog
from app.ui.importing.start_page import StartPage
from tests.support.desk import enrol
from tests.support.records import add
from tests.support.undoing import edit_member
from tests.support.window import answering, cells, choose, click, click_row, press, type_into


@pytest.fixture
def dialog(qtbot, workspace):
    opened = ImportDialog(None, workspace)
    qtbot.addWidget(opened)
    opened.show()
    return opened


@pytest.fixture
def pick(qtbot, dialog, monkeypatch):
    def picked(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_given: (str(path), ""))
        press(dialog, "Choose a file…")
        qtbot.waitUntil(lambda: not tasks.is_busy())
        return dialog.page

    return picked


def test_preview_import_account_and_undo(qtbot, dialog, pick, library, data):
    page = pick(data / "marc/broken/cut-off-at-64k.mrc")
    assert page.summary.text() == "MARC records. 18 new titles."
    assert "Record 19 is left out" in page.overview.notes.text()
    assert not record_ids(library)
    click(dialog.confirm)
    qtbot.waitUntil(lambda: isinstance(dialog.page, AccountPage))
    assert [row[:2] for row in cells(dialog.page.table)] == [["Record 19", "Failed"]]
    assert len(record_ids(library)) == 18
    add_copies(library, 1, [NewCopy("B9")])

    def look_and(answer):
        def give(asking):
            assert asking.summary.text() == "Titles to the trash: 17."
            assert cells(asking.kept)[0][2] == "Copy B9 has been added since."
            assert len(record_ids(library)) == 18
            press(asking, answer)

        return give

    for answer in ("Cancel", "Undo"):
        with answering(look_and(answer)) as seen:
            press(dialog, "Undo this import…")
            qtbot.waitUntil(lambda: bool(seen) and not tasks.is_busy())
    qtbot.waitUntil(lambda: isinstance(dialog.page, StartPage))
    assert cells(dialog.page.past)[0][1:] == ["cut-off-at-64k.mrc", "Undone"]
    assert record_ids(library) == [1]


def test_the_encoding_is_shown_and_can_be_overridden(qtbot, dialog, pick, data):
    page = pick(data / "marc/mislabelled/cp1251-labelled-marc8.mrc")
    assert page.encoding.currentText() == "Automatic: Cyrillic (Windows-1251)"
    choose(page.encoding, "Western")
    assert not dialog.confirm.isEnabled()
    qtbot.waitUntil(dialog.confirm.isEnabled)
    assert cells(page.table)[0][1].startswith("Îñíîâû")


def test_a_dropped_file_that_cannot_be_read_says_why(qtbot, dialog, tmp_path):
    (tmp_path / "photo.jpg").write_bytes(b"\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01")
    carried = QMimeData()
    carried.setUrls([QUrl.fromLocalFile(tmp_path / "photo.jpg")])
    how = (Qt.DropAction.CopyAction, carried, Qt.MouseButton.LeftButton, Qt.KeyboardModifier(0))
    QApplication.sendEvent(dialog, QDragEnterEvent(QPointF(50, 50), *how))
    QApplication.sendEvent(dialog, QDropEvent(QPointF(50, 50), *how))
    qtbot.waitUntil(lambda: "photo.jpg" in dialog.page.remark.text())
    assert not dialog.confirm.isEnabled()


def test_an_unknown_isis_database_is_mapped_and_saved(qtbot, dialog, pick, library, tmp_path):
    fields = [("010", b"Laskar pelangi"), ("020", b"Hirata, Andrea")]
    (tmp_path / "a.iso").write_bytes(envelope.pack("0" * 20 + "4500", fields, b"#", b"#"))
    page = pick(tmp_path / "a.iso")
    assert page.tabs.currentWidget() is page.editor
    title, author = page.editor.rows
    choose(title.holds, "Title")
    page.editor.details.setChecked(True)
    type_into(author.tag, "10")
    qtbot.waitUntil(lambda: "three digits" in page.remark.text())
    type_into(author.tag, "100")
    qtbot.waitUntil(dialog.confirm.isEnabled)
    assert author.holds.currentText() == "Author"
    QTest.keyClick(author.tag, Qt.Key.Key_Return)
    assert not tasks.is_busy()

    click(page.editor.save)
    naming = QApplication.activeModalWidget()
    qtbot.waitUntil(naming.name.hasFocus)
    type_into(naming.name, "Buku")
    click(naming.confirm)
    assert [rule.marc for rule in find_mapping(library, "Buku").rules] == ["245", "100"]
    click(dialog.confirm)
    qtbot.waitUntil(lambda: isinstance(dialog.page, AccountPage))
    (book,) = listed(library, record_ids(library))
    assert (book.title, book.author) == ("Laskar pelangi", "Hirata, Andrea")


def test_labels_are_not_offered_after_an_import_of_no_copies(
    qtbot, dialog, pick, library, tmp_path
):
    add(library)
    (tmp_path / "a.mrk").write_bytes(b"=LDR  00000nam a2200000 a 4500\n=245  00$aLaut\n")
    pick(tmp_path / "a.mrk")
    click(dialog.confirm)
    qtbot.waitUntil(lambda: isinstance(dialog.page, AccountPage) and dialog.page.isVisible())
    assert len(record_ids(library)) == 2 and not dialog.page.labels.isVisible()


def test_she_chooses_where_the_file_and_the_library_have_both_changed(
    qtbot, dialog, pick, library, tmp_path
):
    for card, name in (("001", "Ani"), ("002", "Budi"), ("003", "Citra")):
        enrol(library, card, name)
        edit_member(library, card, programme="7B")
    (path := tmp_path / "pupils.csv").write_text(
        "NIS,Nama,Kelas\n001,Ani,8A\n002,Budi,8A\n003,Dewi,8A\n"
    )
    choose(pick(path).duplicates, "Update")
    qtbot.waitUntil(lambda: dialog.confirm.isEnabled())

    def answer(asking):
        assert cells(asking.table)[0] == ["Ani", "Programme", "✓ 7B", "8A"]
        asking.table.selectAll()
        press(asking, "Take the file's")
        click_row(asking.table, 1)
        press(asking, "Keep the library's")
        press(asking, "Import")

    with answering(answer):
        click(dialog.confirm)
        qtbot.waitUntil(lambda: isinstance(dialog.page, AccountPage))
    found = [member_with_card(library, card).details for card in ("001", "002", "003")]
    assert [(one.name, one.programme) for one in found] == [
        ("Ani", "8A"),
        ("Budi", "7B"),
        ("Citra", "7B"),
    ]
