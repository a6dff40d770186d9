"""Twenty real theses, from the form to a printed label to the loan desk, in the real window."""

import csv
import time
from contextlib import closing

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.common.text import clean_line, clean_text
from app.models.library import Library
from app.printing.profile import Profile
from app.printing.profile_store import save_profile
from app.ui import tasks
from app.ui.workspace import Workspace
from tests.support.label_decoding import barcodes_in, decode_labels
from tests.support.records import TODAY
from tests.support.window import answering, cells, choose, click, scan, type_into

CARD = "A190001"


@pytest.fixture
def theses(data):
    def first_ten(name):
        with (data / "indonesia/theses" / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))[:10]

    return first_ten("its-title-author-abstract.csv") + first_ten("trunojoyo-with-supervisors.csv")


def go(window, screen):
    click(window.sidebar.buttons[screen])
    return window.current


def catalogue(window, theses):
    """Returns each thesis's call number, and how many conflicts were settled."""
    click(go(window, "catalogue").list.new_buttons["thesis"])
    editor = window.current.editor
    form, numbers, conflicts = editor.form, [], 0
    choose(form.level, "Bachelor")
    type_into(form.department, "Teknik Informatika")
    type_into(form.year, "2023")
    for thesis in theses:
        type_into(form.author, thesis["Penulis"])
        type_into(form.title, clean_line(thesis["Judul"]))
        type_into(form.supervisors.lines[0], thesis.get("Dosen Pembimbing I", ""))
        QApplication.clipboard().setText(thesis["Abstrak"])
        QTest.keyClick(form.abstract, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
        with answering("Use this number", optional=True) as dialogs:
            QTest.mouseDClick(form.number.mark, Qt.MouseButton.LeftButton)
        conflicts += len(dialogs)
        numbers.append(form.number.call_number.text())
        click(editor.save_button)
        assert numbers[-1] in window.notice.text.text()
    return numbers, conflicts


def print_labels(window, qtbot, job):
    save_profile(Profile("Label printer", "zpl", transport="file", address=str(job)))
    click(go(window, "labels").print_button)
    qtbot.waitUntil(lambda: job.exists() and not tasks.is_busy(), timeout=60_000)
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    return job.read_bytes()


def add_member(dialog):
    type_into(dialog.entries["name"], "Pembaca Rekaan")
    dialog.entries["card"].setFocus()
    scan(CARD)
    click(dialog.confirm)


def availability(window):
    table = go(window, "catalogue").list.table
    return {row[0]: row[4] for row in cells(table)}


def test_the_whole_job(theses, window, library, open_main_window, qtbot, tmp_path, sounds):
    numbers, conflicts = catalogue(window, theses)
    assert conflicts and len(set(numbers)) == 20
    assert all(number.startswith("T.Sm23.TI.") for number in numbers)
    click(window.current.editor.back)
    assert availability(window) == dict.fromkeys(numbers, "In processing")

    sent = print_labels(window, qtbot, tmp_path / "job.zpl")
    barcodes = sorted(barcodes_in(sent, "zpl"))
    assert (len(decode_labels(sent, "zpl")), len(set(barcodes))) == (40, 20)

    # The first scan arrives on the Labels screen, and brings up the desk by itself.
    for barcode in barcodes:
        scan(barcode)
    desk = window.current
    assert availability(window) == dict.fromkeys(numbers, "On the shelf")

    with answering(add_member):
        click(go(window, "members").list.area.button)
    go(window, "desk").desk.clock = lambda: time.time() + 60
    scan(CARD)
    for barcode, thesis in zip(barcodes[:2], theses, strict=False):
        scan(barcode)
        assert desk.card.answer.title == clean_line(thesis["Judul"])
        assert "2026" in desk.card.answer.main_fact
    QTest.keyClick(desk.box, Qt.Key.Key_Escape)
    desk.desk.clock = lambda: time.time() + 120
    scan(barcodes[0])
    assert "error" not in sounds

    assert window.close()
    library.close()
    with closing(Library.open(library.path)) as reopened:
        window = open_main_window(Workspace(reopened, today=lambda: TODAY))
        assert availability(window) == dict.fromkeys(numbers, "On the shelf") | {
            numbers[1]: "On loan"
        }
        search = go(window, "search")
        for thesis, number, barcode in zip(theses, numbers, barcodes, strict=True):
            scan(barcode)
            found = [number, clean_line(thesis["Judul"]), clean_line(thesis["Penulis"])]
            assert cells(search.table)[0][:3] == found
            assert clean_text(thesis["Abstrak"]).split("\n")[-1] in search.details.about.text()
        scan(CARD)
        assert [barcodes[1] in row for row in cells(window.current.account.loans.table)] == [True]
