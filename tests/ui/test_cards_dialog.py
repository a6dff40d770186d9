import threading
import time

import pypdfium2
import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

from app.catalogue.record_rows import record_ids
from app.printing.paper.page import Document, Text
from app.ui import tasks
from app.ui.cards.actions import print_paper
from app.ui.cards.dialog import PaperDialog
from app.ui.catalogue.actions import Chosen
from tests.support.records import add
from tests.support.window import answering, choose, click


def settle(dialog):
    """Sleeping, unlike Qt's own waiting, lets the other thread run."""
    while dialog.pages.heading.text().startswith("Preparing") and not dialog.document:
        time.sleep(0.01)
        QApplication.processEvents()
    while tasks.is_busy():
        time.sleep(0.01)
        QApplication.processEvents()


def on_show(dialog):
    settle(dialog)
    return [mark.text for mark in dialog.view.page if isinstance(mark, Text)]


@pytest.fixture
def chosen(library, workspace):
    for author, title in (("Zainab", "Air"), ("Badrul", "Tanah"), ("Mei Ling", "Udara")):
        add(library, author, title)
    ids = record_ids(library, "newest")
    return Chosen(ids[-1:], ids[1:])


@pytest.fixture
def dialog(window, workspace, chosen):
    opened = PaperDialog(window, workspace, chosen)
    opened.show()
    yield opened
    opened.reject()


def test_the_preview_follows_the_choices(dialog):
    assert "Zainab" in on_show(dialog) and dialog.summary.text().startswith("4 cards")
    choose(dialog.scope, "The list on show (2)")
    assert not dialog.print_button.isEnabled()
    settle(dialog)
    assert dialog.summary.text().startswith("8 cards")
    click(dialog.later)
    assert on_show(dialog).count("Shelf list") == 2
    choose(dialog.scope, "Everything (3)")
    choose(dialog.paper, "Date-due")
    assert on_show(dialog).count("Pusat Sumber Ujian") == 3
    assert not dialog.arrangement.isVisible()


def test_pages_that_come_too_late_are_not_shown(dialog):
    gate = threading.Event()

    def slow(progress):
        gate.wait(10)
        return Document("Old", [[Text(20, 20, "old")]])

    dialog.prepare(slow)
    dialog.prepare(lambda progress: Document("New", [[Text(20, 20, "new")]]))
    while dialog.document is None:
        time.sleep(0.01)
        QApplication.processEvents()
    gate.set()
    assert on_show(dialog) == ["new"]


def test_an_empty_result_says_why(dialog):
    choose(dialog.paper, "List of new")
    settle(dialog)
    assert dialog.pages.heading.text() == "There is nothing to print."
    assert not dialog.print_button.isEnabled() and not dialog.save_button.isEnabled()


def test_saving_a_pdf_keeps_the_choices(window, workspace, chosen, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *args: (str(tmp_path / "kad"), ""))

    def save(dialog):
        choose(dialog.arrangement, "Divided: authors")
        settle(dialog)
        click(dialog.save_button)
        settle(dialog)

    def look_again(dialog):
        assert dialog.arrangement.value() == "three"
        dialog.reject()

    with answering(save, look_again):
        print_paper(workspace, window, chosen)
        print_paper(workspace, window, chosen)
    (page,) = pypdfium2.PdfDocument(tmp_path / "kad.pdf")
    assert all(name in page.get_textpage().get_text_range() for name in ("Authors", "Titles"))


def test_printing_goes_through_the_system_dialog(dialog, tmp_path):
    def to_a_file(system_dialog):
        system_dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        system_dialog.done(1)

    settle(dialog)
    with answering(to_a_file):
        click(dialog.print_button)
    settle(dialog)
    (page,) = pypdfium2.PdfDocument(tmp_path / "printed.pdf")
    assert page.get_width() > page.get_height()
    assert "Zainab" in page.get_textpage().get_text_range()
