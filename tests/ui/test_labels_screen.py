"""The Labels screen and printer set-up, with real clicks and keys."""

from dataclasses import replace
from pathlib import Path

import pypdfium2
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrinter

from app.catalogue import label_queue
from app.catalogue.copies import NewCopy, add_copies
from app.catalogue.label_queue import Which
from app.common.errors import RefusedError
from app.printing import discovery
from app.printing.paper.label_sheets import paint_pages, require_paper, sheet_printer
from app.printing.profile import Profile
from app.printing.profile_store import load_printers, save_profile
from app.printing.sheets import SheetPress
from app.printing.stock import Roll, Sheet
from app.printing.transports.base import Found
from app.ui import tasks
from app.ui.labels.printing import print_copy_labels
from tests.support.label_decoding import barcodes_in, decode_labels, read_barcodes, same_dots
from tests.support.loopback_printer import LoopbackPrinter
from tests.support.sample_labels import codes, numbered
from tests.support.window import answering, scan

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture(autouse=True)
def found(monkeypatch):
    """What the PC can see. The tests never look at its real printers."""
    printers = []
    monkeypatch.setattr(discovery, "find_printers", lambda: printers)
    return printers


@pytest.fixture
def space(workspace, panggil):
    for author, title in [("Ahmad Ali", "Padi"), ("Siti Salwah", "Getah"), ("Zul Amin", "Sawit")]:
        thesis = ["--author", author, "--title", title, "--level", "Ph", "--year", 2004]
        assert panggil("add", "thesis", *thesis, "--department", "TS").code == 0
    workspace.notices = []
    workspace.notice_given.connect(lambda *notice: workspace.notices.append(notice))
    return workspace


@pytest.fixture
def screen(space, open_main_window):
    return open_main_window(space, "labels").current


@pytest.fixture
def file_printer(tmp_path):
    profile = Profile("Zebra", "zpl", transport="file", address=str(tmp_path / "job.prn"))
    save_profile(profile)
    return profile


@pytest.fixture
def press(qtbot):
    def click(button):
        qtbot.mouseClick(button, LEFT)
        qtbot.waitUntil(lambda: not tasks.is_busy(), timeout=20_000)

    return click


def queue(space):
    return [item.content.barcode for item in label_queue.waiting(space.library)]


def sent(profile):
    return Path(profile.address).read_bytes()


def choose(qtbot, choice, value):
    choice.showPopup()
    choice.view().setCurrentIndex(choice.model().index(choice.findData(value), 0))
    qtbot.keyClick(choice.view(), Qt.Key.Key_Return)


def test_ticked_copies_print_as_previewed_and_leave_the_queue(
    qtbot, file_printer, screen, space, press
):
    previews = [picture.image for picture in screen.pictures]
    qtbot.keyClick(screen.copies, Qt.Key.Key_Down)
    qtbot.keyClick(screen.copies, Qt.Key.Key_Space)
    assert screen.print_button.text() == "Print 4 labels"
    press(screen.print_button)
    images = decode_labels(sent(file_printer), "zpl")
    assert [read_barcodes(image) for image in images] == [[], ["000001"], [], ["000003"]]
    assert all(map(same_dots, images, previews))
    assert queue(space) == ["000002"]
    assert space.notices[-1][:2] == (f"4 labels were sent to {file_printer.address}.", "good")


def test_a_second_job_never_replaces_the_file_of_the_first(
    qtbot, tmp_path, file_printer, screen, space, press
):
    qtbot.keyClick(screen.copies, Qt.Key.Key_Space)
    press(screen.print_button)
    press(screen.tick_all)
    press(screen.print_button)
    assert barcodes_in(sent(file_printer), "zpl") == ["000002", "000003"]
    assert barcodes_in((tmp_path / "job-2.prn").read_bytes(), "zpl") == ["000001"]
    assert "job-2.prn" in space.notices[-1][0]


def test_a_label_that_is_printed_is_not_needed_again(file_printer, screen, space, press, qtbot):
    choose(qtbot, screen.which, Which.SPINE.value)
    press(screen.print_button)
    choose(qtbot, screen.which, Which.NEEDED.value)
    assert screen.print_button.text() == "Print 3 labels"
    press(screen.print_button)
    assert queue(space) == []


def test_the_material_type_narrows_the_list(qtbot, screen):
    choose(qtbot, screen.material, screen.material.itemData(2))
    assert screen.copies.listed == [] and not screen.print_button.isEnabled()
    qtbot.mouseClick(screen.body.button, LEFT)
    assert len(screen.copies.ticked()) == 3


def test_a_copy_with_a_sticker_needs_only_its_spine_label(file_printer, screen, space, press):
    add_copies(space.library, 1, [NewCopy("007a")])
    screen.refresh()
    press(screen.print_button)
    assert len(decode_labels(sent(file_printer), "zpl")) == 7
    assert barcodes_in(sent(file_printer), "zpl") == codes(3)
    assert queue(space) == []


def test_reprint_by_scan_and_by_search(qtbot, file_printer, screen, press):
    assert not screen.handle_scan("000003")
    qtbot.mouseClick(screen.reprint, LEFT, pos=QPoint(8, screen.reprint.height() // 2))
    scan("000003")
    qtbot.keyClicks(screen.search_box, "getah\r")
    assert [item.content.title for item in screen.copies.listed] == ["Sawit", "Getah"]
    qtbot.mouseClick(screen.tick_all, LEFT)
    press(screen.print_button)
    assert barcodes_in(sent(file_printer), "zpl") == ["000003", "000002"]
    assert screen.copies.ticked() == []


def test_after_a_jam_she_chooses_where_to_carry_on(qtbot, screen, space, press):
    def go_back_one(dialog):
        assert "jammed" in dialog.problem.text() and dialog.start == 4
        assert queue(space) == codes(3)
        printer.received, printer.status = b"", lambda labels: b"\x00"
        qtbot.keyClick(dialog.table, Qt.Key.Key_Up)
        qtbot.mouseClick(dialog.carry_on, LEFT)

    with LoopbackPrinter(lambda labels: b"\x02" if labels == 4 else b"\x00") as printer:
        save_profile(printer.profile)
        with answering(go_back_one):
            press(screen.print_button)
    assert len(decode_labels(printer.received, "tspl")) == 3
    assert barcodes_in(printer.received, "tspl") == ["000002", "000003"]
    assert queue(space) == []


def test_an_open_cover_is_explained_and_the_queue_is_kept(screen, space, press):
    with LoopbackPrinter(lambda labels: b"\x01") as printer:
        save_profile(printer.profile)
        press(screen.print_button)
    text, tone, (next_step, _action) = space.notices[-1]
    assert "cover is open" in text and (tone, next_step) == ("error", "Try again")
    assert queue(space) == codes(3)


def test_a_label_that_cannot_fit_is_shown_and_refused(file_printer, screen, space, press):
    save_profile(replace(file_printer, roll=Roll(20, 20)), replaces="Zebra")
    screen.refresh()
    assert "needs a label 22 mm wide" in screen.pictures[1].problem.text()

    def read(dialog):
        assert "000001 needs a label" in dialog.text.text()
        dialog.accept()

    with answering(read):
        press(screen.print_button)
    assert queue(space) == codes(3) and not Path(file_printer.address).exists()


def test_leaving_the_queue_without_printing_can_be_undone(screen, space, press):
    press(screen.skip_button)
    assert queue(space) == []
    space.notices[-1][2][1]()
    assert queue(space) == codes(3)


def test_another_screen_prints_one_kind_for_a_copy(qtbot, file_printer, screen, space):
    print_copy_labels(screen, space, [2], Which.BARCODE)
    qtbot.waitUntil(lambda: not tasks.is_busy())
    assert list(map(read_barcodes, decode_labels(sent(file_printer), "zpl"))) == [["000002"]]


def test_a_part_used_sheet_starts_where_she_clicks(qtbot, tmp_path, screen, press):
    def click_the_nineteenth(dialog):
        qtbot.mouseClick(dialog.diagram, LEFT, pos=dialog.diagram.places[18].center().toPoint())
        qtbot.mouseClick(dialog.confirm, LEFT)

    save_profile(Profile("Sheets", "pdf", transport="file", address=str(tmp_path / "s.pdf")))
    with answering(click_the_nineteenth):
        press(screen.print_button)
    pages = pypdfium2.PdfDocument((tmp_path / "s.pdf").read_bytes())
    read = [sorted(read_barcodes(page.render(300 / 72).to_pil())) for page in pages]
    assert read == [["000001"], ["000002", "000003"]]


def test_the_system_printer_gets_the_same_sheet_or_is_told_its_paper_is_wrong(qapp, tmp_path):
    printer = sheet_printer(Sheet())
    printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
    printer.setOutputFileName(str(tmp_path / "qt.pdf"))
    require_paper(printer, Sheet())
    paint_pages(printer, SheetPress(Profile()).pages(numbered(2), 21))
    first, _second = pypdfium2.PdfDocument((tmp_path / "qt.pdf").read_bytes())
    last_sticker = first.render(300 / 72).to_pil().crop((1645, 2879, 2395, 3329))
    assert read_barcodes(last_sticker) == ["000001"]
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter))
    with pytest.raises(RefusedError, match="216 × 279 mm, but the sheet is 210 × 297"):
        require_paper(printer, Sheet())


def test_the_first_print_sets_a_printer_up_on_the_way(qtbot, tmp_path, screen, space, press):
    def set_up(dialog):
        qtbot.waitUntil(dialog.look_again.isEnabled)
        choose(qtbot, dialog.printer, "file")
        dialog.form.entries["address"].selectAll()
        qtbot.keyClicks(dialog.form.entries["address"], str(tmp_path / "job"))
        choose(qtbot, dialog.form.stock, 4)
        press(dialog.test)
        assert barcodes_in((tmp_path / "job").read_bytes(), "tspl") == ["000000"]
        qtbot.mouseClick(dialog.save, LEFT)

    with answering(set_up):
        press(screen.print_button)
    assert load_printers().profiles[0].roll == Roll(38, 25)
    assert barcodes_in((tmp_path / "job-2").read_bytes(), "tspl") == codes(3)


def test_settings_proposes_a_found_printer_and_keeps_her_changes(
    qtbot, screen, space, found, file_printer, press
):
    def adjust(dialog):
        qtbot.waitUntil(dialog.look_again.isEnabled)
        before = dialog.pictures["spine"].image
        dialog.form.setCurrentIndex(2)
        qtbot.keyClick(dialog.form.entries["offset_x"], Qt.Key.Key_Up)
        assert dialog.pictures["spine"].image != before
        qtbot.keyClick(dialog.form.entries["design.title"], Qt.Key.Key_Space)
        qtbot.mouseClick(dialog.save, LEFT)

    found += [
        Found("HP LaserJet", "cups", "HP"),
        Found("Brother QL-700", "usb", "04f9:2042", "PT-CBP"),
    ]
    page = screen.window().show_screen("settings", {"page": "printer"}).page
    with answering(adjust):
        press(page.add)
    choose(qtbot, page.roles["spine"], "Brother QL-700")
    brother = load_printers().profiles[1]
    assert (brother.language, brother.dpi, brother.roll) == ("brother700", 300, Roll(62, 29))
    assert (brother.address, brother.offset_x, brother.design.title) == ("04f9:2042", 0.5, True)
    page.table.selectRow(1)
    press(page.remove)
    assert load_printers().profiles == (file_printer,)
    space.notices[-1][2][1]()
    assert load_printers().roles == {"spine": "Brother QL-700"}


@pytest.mark.parametrize(
    ("seen", "proposed"),
    [
        ([], ("PDF", "pdf", "file")),
        ([Found("HP LaserJet", "cups", "HP")], ("PDF", "pdf", "file")),
        (
            [Found("HP LaserJet", "cups", "HP"), Found("Zebra GK420d", "usb", "0a5f:0080")],
            ("Zebra GK420d", "zpl", "usb"),
        ),
    ],
)
def test_the_first_printer_is_proposed_with_her_own_label(qtbot, screen, found, seen, proposed):
    def look(dialog):
        qtbot.waitUntil(dialog.look_again.isEnabled)
        profile = dialog.form.profile
        assert (profile.name, profile.language, profile.transport) == proposed
        assert read_barcodes(dialog.pictures["barcode"].image) == ["000001"]
        dialog.reject()

    found += seen
    with answering(look):
        qtbot.mouseClick(screen.printer_button, LEFT)


def test_an_address_that_she_typed_outlasts_a_change_of_connection(qtbot, screen):
    def change(dialog):
        qtbot.waitUntil(dialog.look_again.isEnabled)
        dialog.form.entries["address"].selectAll()
        qtbot.keyClicks(dialog.form.entries["address"], "pejabat")
        for way in ("dialog", "file"):
            choose(qtbot, dialog.printer, way)
        assert dialog.form.profile.address == "pejabat"
        dialog.done(0)

    with answering(change):
        qtbot.mouseClick(screen.printer_button, LEFT)
