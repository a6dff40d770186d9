# ruff: noqa: F811
import pytest
from PIL import Image, ImageDraw, ImageFont
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QFileDialog

from app.assist import ocr
from app.assist.isbn_lookup.servers import PRESET, save_servers, servers
from app.catalogue.record_rows import record_ids
from app.common.paths import resource
from app.ui import tasks
from app.ui.settings.lookup_page import LookupPage
from tests.support.books import add, stored
from tests.support.loopback_web import ISBN, ISBN_10, web  # noqa: F401
from tests.support.window import answering, cells, click, click_row, scan, send_keys, type_into

BLOCK = """Katalog Dalam Terbitan (KDT)
Wibowo, Sri Lestari
Sungai di Jawa / Sri Lestari Wibowo ; penyunting, Agus Salim.
-- Bandung : Pustaka Contoh, 2011.
234 hlm. ; 21 cm.
ISBN 978-0-943210-22-3
1. Sungai. I. Judul. II. Salim, Agus.
551.48"""


@pytest.fixture
def editor(window, library, web):
    save_servers(library, [web.open_library])
    window.show_screen("catalogue", {"new": "book"})
    return window.current.editor


@pytest.fixture
def form(editor):
    return editor.form


@pytest.fixture
def settle(qtbot):
    return lambda: qtbot.waitUntil(lambda: not tasks.is_busy(), timeout=90_000)


def paste_block(form, text):
    def paste(dialog):
        QApplication.clipboard().setText(text)
        dialog.block.paste()
        click(dialog.confirm)

    with answering(paste):
        click(form.helpers.read_block)


def test_suggestions_follow_the_title_and_wait_for_a_click(library, editor, form, qtbot):
    add(library, "Ali Akbar", "Tuntunan puasa", class_number="2X4.13", subjects=("Puasa",))
    best, subject = form.advice.panel.classes[0], form.advice.panel.subjects[0]
    type_into(form.title, "Puasa untuk anak")
    qtbot.waitUntil(best.isVisible)
    assert (best.number.text(), best.reasons[0].text()) == ("2X4", "Tuntunan puasa")
    assert not form.shelving.entry.text() and not form.subjects.values()
    click(best.fuller)
    click(subject.add)
    assert (form.shelving.entry.text(), form.subjects.values()) == ("2X4.13", ("Puasa",))
    type_into(form.shelving.entry, "613")
    assert not best.isVisible()
    click(editor.save_button)
    assert not form.advice.panel.isVisible()


def test_a_class_is_found_in_the_outline(form):
    def browse(dialog):
        click_row(dialog.main_classes, 5)
        assert ["530", "Physics", "energy, quantum"] in cells(dialog.topics)
        type_into(dialog.search, "zzz")
        assert dialog.nothing.isVisible() and not dialog.use.isEnabled()
        type_into(dialog.search, "resipi")
        send_keys("\r\r", gap_ms=300)

    with answering(browse):
        click(form.shelving.choose)
    assert form.shelving.entry.text() == "641"


def test_a_pasted_block_is_marked_spares_her_typing_and_saves(library, editor, form):
    type_into(form.publisher, "Hers")
    paste_block(form, BLOCK)
    assert form.title.property("proposed") and not form.publisher.property("proposed")
    assert "yours was kept" in form.helpers.message.text() and form.height_entry.isVisible()
    click(editor.save_button)
    book = stored(library, record_ids(library)[0])
    assert (book.title, book.publisher, book.class_number) == ("Sungai di Jawa", "Hers", "551.48")
    assert [(name.heading, name.role) for name in book.names] == [
        ("Wibowo, Sri Lestari", "author"),
        ("Salim, Agus", "editor"),
    ]
    assert book.responsibility == "Sri Lestari Wibowo ; penyunting, Agus Salim"
    assert not form.title.property("proposed") and not form.helpers.bar.isVisible()


def test_undo_and_another_book_s_block_leave_nothing_behind(form):
    blank = form.typed()
    paste_block(form, BLOCK)
    paste_block(form, "Hujan / oleh Rina Sari. -- Solo : Contoh, 1999.")
    assert (form.title.text(), form.isbn.text(), form.subjects.values()) == ("Hujan", "", ())
    assert [name.written for name in form.names.values()] == ["Rina Sari"]
    click(form.helpers.bar.withdraw)
    assert form.typed() == blank


def test_the_block_of_a_book_already_held_offers_a_copy(library, form):
    add(library, isbns=(ISBN_10,))

    def paste(dialog):
        dialog.block.setPlainText(BLOCK)
        click(dialog.confirm)

    with answering(paste, "It is another volume or work"):
        click(form.helpers.read_block)
    assert form.known_different


def test_other_text_and_a_bad_photo_are_explained(form, tmp_path, monkeypatch, settle):
    (tmp_path / "bad.jpg").write_bytes(b"no picture")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "bad.jpg"), ""))

    def try_both(dialog):
        click(dialog.photo)
        settle()
        assert "bad.jpg" in dialog.fields.error_of("block")
        dialog.block.setPlainText("Thank you")
        click(dialog.confirm)
        assert "No catalogue block" in dialog.fields.error_of("block")
        click(dialog.cancel)

    with answering(try_both):
        click(form.helpers.read_block)


@pytest.mark.skipif(not ocr.tesseract_program(), reason="Tesseract is not installed")
def test_a_pasted_picture_is_read(form, tmp_path, settle):
    page = Image.new("L", (1400, 700), 225)
    font = ImageFont.truetype(resource("fonts", "DejaVuSans.ttf"), 34)
    ImageDraw.Draw(page).multiline_text((90, 90), BLOCK, 30, font, spacing=20)
    page.rotate(1, Image.Resampling.BICUBIC, fillcolor=225).save(tmp_path / "page.jpg")

    def paste(dialog):
        QApplication.clipboard().setImage(QImage(str(tmp_path / "page.jpg")))
        dialog.block.paste()
        QApplication.clipboard().clear()
        settle()
        click(dialog.confirm)

    with answering(paste):
        click(form.helpers.read_block)
    book = form.typed()
    assert (book.title, book.year, book.class_number) == ("Sungai di Jawa", "2011", "551.48")
    assert (book.isbns, book.subjects) == (("978-0-943210-22-3",), ("Sungai",))


def test_an_isbn_is_looked_up_only_when_asked_and_typing_goes_on(form, web, settle):
    web.has_the_book(held_back=True)
    scan(ISBN)
    settle()
    assert form.isbn.text() == ISBN and not web.asked
    click(form.helpers.look_up)
    type_into(form.title, "Her title")
    web.released.set()
    settle()
    assert (form.title.text(), form.publisher.text()) == ("Her title", "Sample Press")
    assert form.publisher.property("proposed") and not form.other_isbns.values()
    assert [name.written for name in form.names.values()] == ["Mary Ellen Carter"]
    assert form.helpers.message.text().startswith("Found at Test Library.")


@pytest.mark.parametrize("way", ["stop", "other isbn", "save"])
def test_a_late_answer_is_dropped(editor, form, web, settle, way):
    web.has_the_book(held_back=True)
    for field, text in ((form.title, "Air"), (form.shelving.entry, "551"), (form.isbn, ISBN)):
        type_into(field, text)
    click(form.helpers.look_up)
    if way == "other isbn":
        type_into(form.isbn, "979")
    else:
        click(form.helpers.stop if way == "stop" else editor.save_button)
    web.released.set()
    settle()
    assert not form.publisher.text() and form.helpers.look_up.isVisible()


def test_a_missing_isbn_and_an_unknown_book_get_plain_messages(form, settle):
    click(form.helpers.look_up)
    assert form.fields.error_of("isbns") == "Type or scan the ISBN first."
    type_into(form.isbn, ISBN)
    click(form.helpers.look_up)
    settle()
    assert form.helpers.message.text().startswith("Test Library does not have this ISBN.")


def test_servers_are_added_ordered_and_removed_in_settings(window, library, web):
    window.show_screen("settings", {"page": "lookup"})
    page = window.findChild(LookupPage)

    def enter(dialog):
        click(dialog.confirm)
        assert "web address" in dialog.fields.error_of("address")
        type_into(dialog.name, web.sru.name)
        type_into(dialog.address, web.sru.address)
        click(dialog.confirm)

    with answering(enter):
        click(page.add)
    click(page.up)
    click_row(page.table, 0)
    click(page.remove)
    assert servers(library) == [web.sru, PRESET[1]]
    click(page.restore)
    assert servers(library) == [web.sru, PRESET[1], PRESET[0]] and not page.restore.isVisible()


def test_a_block_typed_by_hand_outlasts_escape(form):
    def begin(dialog):
        type_into(dialog.block, "Hujan / oleh")
        dialog.reject()

    def look(dialog):
        assert dialog.block.toPlainText() == "Hujan / oleh"
        dialog.reject()

    for answer in (begin, look):
        with answering(answer):
            click(form.helpers.read_block)
