"""A school library moves in from SLiMS, and its next book is numbered as its own would be."""

import shutil
import subprocess
import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from app.catalogue.collections import collections
from app.catalogue.record_rows import listed, record_ids
from app.circulation.loan_lists import loans_of
from app.printing.content import LabelContent
from app.printing.preview import spine_preview
from app.printing.profile import Profile
from app.printing.profile_store import save_profile
from app.ui import tasks
from app.ui.first_run import welcome
from app.ui.importing.account_page import AccountPage
from app.ui.settings.collections_page import CollectionsPage
from app.ui.theme import apply_theme
from app.ui.workspace import Workspace
from tests.support import books
from tests.support.label_decoding import barcodes_in, decode_labels
from tests.support.records import TODAY
from tests.support.shelves import bring_in, by_last_name, numbered
from tests.support.window import answering, choose, click, press, scan, type_into

PATIENCE_MS = 600_000
CARD = "S260001"


def read_spine(picture, folder):
    """By Tesseract, which knows nothing of how the label was drawn."""
    picture.save(folder / "spine.png")
    command = ["tesseract", str(folder / "spine.png"), "-", "--psm", "6"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


def test_from_an_empty_first_run_to_a_label_and_a_loan(
    qapp, qtbot, library, open_main_window, data, monkeypatch, tmp_path
):
    def begin(dialog):
        type_into(dialog.name, "Perpustakaan Rekaan")
        choose(dialog.country, "Indonesia")
        click(dialog.confirm)

    def bring_the_file_in(dialog):
        press(dialog, "Choose a file…")
        qtbot.waitUntil(dialog.confirm.isEnabled, timeout=PATIENCE_MS)
        qtbot.waitUntil(lambda: not tasks.is_busy(), timeout=PATIENCE_MS)
        assert dialog.page.house_style.isVisible()
        assert (
            "three capital letters from the author's last name with the title's first letter, "
            "and titles may share a number"
        ) in dialog.page.house_style.sentence.text()
        click(dialog.confirm)
        qtbot.waitUntil(lambda: isinstance(dialog.page, AccountPage), timeout=PATIENCE_MS)
        click(dialog.finish)

    def add_member(dialog):
        type_into(dialog.entries["name"], "Siswa Rekaan")
        type_into(dialog.entries["card"], CARD)
        click(dialog.confirm)

    apply_theme(qapp)
    with answering(begin):
        assert welcome(library) == "own"
    window = open_main_window(Workspace(library, today=lambda: TODAY), "today")
    file = data / "indonesia/slims/biblio-no-header-5799.csv"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_given: (str(file), ""))
    with answering(bring_the_file_in):
        click(window.current.steps["import"])
    given = {row.title: row.call_number for row in listed(library, record_ids(library))}
    assert given["The Hunger Games"] == "813 COL h"
    assert not [number for number in given.values() if number.endswith("55")]

    click(window.sidebar.buttons["catalogue"])
    click(window.current.list.new_buttons["book"])
    form = window.current.editor.form
    type_into(form.title, "Azab dan sengsara")
    type_into(form.names.rows[0].name, "Merari Siregar")
    type_into(form.shelving.entry, "813")
    QTest.mouseDClick(form.number.mark, Qt.MouseButton.LeftButton)
    assert form.number.call_number.text() == "813 SIR a"

    job = tmp_path / "job.zpl"
    save_profile(Profile("Label printer", "zpl", transport="file", address=str(job)))
    sent = b""
    for button in ("Book label", "Bar code"):
        press(form, button)
        qtbot.waitUntil(lambda: job.exists() and not tasks.is_busy(), timeout=PATIENCE_MS)
        sent += job.read_bytes()
        job.unlink()
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
    spine, _barcode_label = decode_labels(sent, "zpl")
    (barcode,) = barcodes_in(sent, "zpl")
    if shutil.which("tesseract"):
        assert read_spine(spine, tmp_path) == ["813", "SIR", "a"]
    drawn = spine_preview(LabelContent(("813", "SIR", "a"), "813 SIR a", barcode, "", "", 1, ""))
    assert spine.convert("1").tobytes() == drawn.convert("1").tobytes()

    click(window.sidebar.buttons["members"])
    with answering(add_member):
        click(window.current.list.area.button)
    click(window.sidebar.buttons["desk"])
    desk = window.current
    scan(barcode)
    desk.desk.clock = lambda: time.time() + 60
    scan(CARD)
    scan(barcode)
    assert desk.card.answer.title == "Azab dan sengsara"
    (loan,) = loans_of(library, 1, TODAY)
    assert loan.item.barcode == barcode


def test_settings_says_the_style_and_she_can_overrule_it(workspace, library, qtbot):
    def small_letters(dialog):
        assert dialog.follows.isChecked()
        choose(dialog.options.controls["style"], "In small")
        choose(dialog.files_under, "The first name")
        assert not dialog.follows.isChecked() and dialog.example.text().endswith("370 sal t")
        save(dialog)

    def follow_again(dialog):
        QTest.keyClick(dialog.follows, Qt.Key.Key_Space)
        assert dialog.follows.isChecked() and dialog.example.text().endswith("370 AHM t")
        save(dialog)

    def save(dialog):
        click(dialog.confirm)
        qtbot.waitUntil(lambda: not dialog.isVisible())

    bring_in(library, numbered(by_last_name))
    page = CollectionsPage(workspace)
    qtbot.addWidget(page)
    workspace.changed.connect(page.refresh)
    page.show()
    page.refresh()
    assert "three capital letters from the author's last name" in page.house_style.sentence.text()
    with answering(small_letters):
        click(page.house_style.change)
    assert "You have chosen another way" in page.house_style.effect.text()
    bring_in(library, numbered(by_last_name, class_number="900"))
    assert books.add(library).call_number == "899 aji s"
    with answering(follow_again):
        click(page.house_style.change)
    assert collections(library)[1].options["style"] == "indomarc"
    assert books.add(library, "Teguh Purnomo").call_number == "899 PUR s"
