import wave

import pytest
from PySide6.QtWidgets import QApplication

from app.catalogue.copies import copies_of
from app.catalogue.record_rows import record_ids
from app.ui.scanner_settings import scanner_settings
from app.ui.settings.entry_dialog import EntryDialog
from app.ui.sound import sound_file
from tests.support.records import add
from tests.support.window import (
    answering,
    cells,
    choose,
    click,
    press,
    scan,
    scan_keys,
    send_keys,
    type_into,
)


@pytest.fixture
def form(window, library):
    add(library, stickers=["TS0001"], supervisors=("Ts. Dr Lim",))
    return window.show_screen("catalogue", {"new": "thesis"}).editor.form


def status(library):
    return copies_of(library, 1)[0].status


@pytest.mark.parametrize("suffix", ["\r", "\n", "\r\n", "\t", "\r↓"])
def test_any_ending_is_one_scan(window, form, suffix):
    heard = []
    window.scanner.scanned.connect(heard.append)
    scan("ts0001", suffix)
    assert heard == ["ts0001"] and window.current_key == "desk"


@pytest.mark.parametrize(
    "field", ["author", "title", "level", "type", "department", "abstract", "supervisors"]
)
def test_a_scan_leaves_a_half_filled_form_as_it_was(window, form, library, field):
    type_into(form.author, "Zul")
    type_into(form.title, "Separuh siap")
    choose(form.level, "Master")
    before = form.draft()
    getattr(form, field).setFocus()
    scan("TS0001")
    assert status(library) == "available"
    assert window.show_screen("catalogue").editor.form.draft() == before
    assert len(record_ids(library)) == 1


ARABIC = dict(zip("TS0123456789", ["لإ", "ٍ", *"٠١٢٣٤٥٦٧٨٩"], strict=True))
FRENCH = dict(zip("0123456789", "à&é\"'(-è_ç", strict=True))


@pytest.mark.parametrize(("layout", "screen"), [(ARABIC, "desk"), (FRENCH, "catalogue")])
def test_a_scan_is_read_by_key_position(window, form, library, layout, screen):
    window.show_screen(screen)
    scan_keys("TS0001", layout)
    assert status(library) == "available" and form.author.text() == ""


def test_a_stall_anywhere_in_a_scan_spoils_neither_code_nor_field(window, form):
    heard = []
    window.scanner.scanned.disconnect()
    window.scanner.scanned.connect(heard.append)
    type_into(form.author, "Zul")
    form.author.selectAll()
    codes = [(code, place) for code in ("TS0001", "B00123") for place in range(1, 7)]
    for code, place in codes:
        scan_keys(code, pauses={place: 250})
    assert heard == [code for code, _place in codes] and form.author.selectedText() == "Zul"


def test_a_scan_survives_the_focus_moving_in_the_middle(form, library):
    form.author.textEdited.connect(lambda text: len(text) == 2 and form.keywords.setFocus())
    scan("TS0001")
    assert status(library) == "available" and form.author.text() == form.keywords.text() == ""


def test_letters_typed_just_before_a_scan_stay_hers(window, form):
    heard = []
    window.scanner.scanned.connect(heard.append)
    scan_keys("AlifB00123", pauses={1: 200, 2: 200, 3: 200, 4: 600})
    assert heard == ["B00123"] and form.author.text() == "Alif"


def test_a_sticker_goes_to_the_dialogs_box_wherever_the_focus_is(window, library):
    add(library)

    def scan_two(dialog):
        scan("AB12345")
        scan_keys("TS0002", ARABIC)
        click(dialog.confirm)

    listing = window.show_screen("catalogue").list
    listing.table.selectRow(0)
    with answering(scan_two):
        click(listing.add_copies)
    assert [copy.barcode for copy in copies_of(library, 1)][1:] == ["AB12345", "TS0002"]


def test_a_second_scan_in_a_box_for_one_code_replaces_the_first(window):
    def scan_twice(dialog):
        dialog.barcode.scanned.disconnect()
        for code in ("B00123", "B00456"):
            scan(code)
        assert dialog.barcode.text() == "B00456"
        click(dialog.cancel)

    with answering(scan_twice):
        press(window.show_screen("desk"), "Lost or damaged… (Ctrl+L)")


def test_a_date_typed_at_a_scanners_pace_is_a_date(window):
    desk = window.show_screen("desk")

    def type_fast(dialog):
        send_keys("25022026\r", gap_ms=12)

    with answering(type_fast):
        press(desk, "Back-date… (Ctrl+T)")
    assert desk.desk.back_date.isoformat() == "2026-02-25"


def test_a_slow_bluetooth_scanner_is_still_a_scanner(form, library):
    scan("TS0001", gap_ms=90)
    assert status(library) == "available" and form.author.text() == ""


@pytest.mark.parametrize("word", ["2004", "Covid19", "Abdullah", "B12 2019"])
def test_a_fast_typist_is_not_a_scanner(window, form, word):
    send_keys(word + "\t", gap_ms=60)
    assert form.author.text() == word and form.title.hasFocus()


def test_a_scan_never_presses_a_dialogs_button(form, sounds):
    def scan_into(dialog):
        type_into(dialog.name, "Kimia")
        type_into(dialog.code, "KM")
        scan("TS0001")
        assert dialog.isVisible() and dialog.code.text() == "KM"
        click(dialog.cancel)

    with answering(scan_into):
        EntryDialog(form, form.library, "department").run()
    assert sounds == ["error"]


@pytest.mark.parametrize("screen", ["search", "catalogue"])
def test_a_list_finds_the_scanned_book(window, library, screen):
    add(library, "Zul", "Lain")
    add(library)
    shown = window.show_screen(screen)
    scan("*000002*")
    assert [row[1] for row in cells(getattr(shown, "list", shown).table)] == ["Kajian air sungai"]
    assert window.current_key == screen


def test_the_scanner_test_shows_the_keys_and_its_settings_work(window, form, library, qtbot):
    page = window.show_screen("settings", {"page": "scanner"}).page
    scan("TS0001")
    assert page.recorder.hasFocus()
    scan("$TS0001", "\t↓", gap_ms=150)
    assert page.recorder.text() == "$TS0001‹Tab›‹↓›" and status(library) == "processing"
    qtbot.waitUntil(page.adopt.isVisible)
    click(page.adopt)
    assert (scanner_settings().prefix, scanner_settings().gap_ms) == ("$", 230)
    assert "works" in page.findings.text()
    window.show_screen("catalogue")
    assert QApplication.focusWidget() is form.author
    scan("$TS0001", gap_ms=150)
    assert status(library) == "available"


def test_the_three_sounds_are_playable_and_differ():
    lengths = set()
    for tone in ("good", "warning", "error"):
        with wave.open(str(sound_file(tone))) as sound:
            lengths.add(sound.getnframes())
    assert len(lengths) == 3 and min(lengths) > 1000
