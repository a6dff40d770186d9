import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.circulation.holds import holds_of, place_hold
from app.circulation.ledger import balance
from app.circulation.loan_lists import loans_of
from app.circulation.loans import lend
from app.circulation.members.member_lists import history_of
from app.circulation.members.membership import block_member
from app.printing.profile import Profile
from app.printing.profile_store import save_profile
from app.ui import tasks
from tests.support.desk import Clock, book, day, enrol, shelved, status
from tests.support.label_decoding import decode_labels
from tests.support.records import TODAY, add
from tests.support.window import answering, cells, choose, scan, send_keys, type_into

Key = Qt.Key


def key(code, *, control=False):
    held = Qt.KeyboardModifier.ControlModifier if control else Qt.KeyboardModifier.NoModifier
    QTest.keyClick(QApplication.focusWidget(), code, held)


def typing(text):
    return lambda dialog: send_keys(text + "\r", 180)


@pytest.fixture
def siti(library):
    return enrol(library)


@pytest.fixture
def barcode(library):
    return book(library)


@pytest.fixture
def screen(workspace, open_main_window, siti, barcode):
    screen = open_main_window(workspace, "desk").current
    screen.desk.clock = Clock()
    return screen


def shown(screen):
    card = screen.card
    return [part.text() for part in (card.headline, card.title, card.main_fact) if part.isVisible()]


@pytest.mark.parametrize("suffix", ["\r", "\t", "\r\n", "\r↓"])
def test_fast_scans_lend_and_each_shows_name_title_and_due_date(
    screen, library, barcode, sounds, suffix
):
    other = book(library, "<b>Bukit</b>")
    scan(suffix.join(["A1001", barcode]), suffix, gap_ms=1)
    assert shown(screen) == [
        "Lent to Siti Aminah",
        "Kajian air sungai",
        "Due Monday, 16 March 2026",
    ]
    assert "All members · All materials (14 days" in screen.card.notes.text()
    scan(other, suffix)
    assert shown(screen)[1] == "<b>Bukit</b>"
    assert len(cells(screen.account.loans.table)) == 2
    assert screen.box.hasFocus() and sounds == ["good"] * 3


def test_a_double_scan_changes_nothing_and_a_later_one_returns(screen, library, barcode):
    scan(f"A1001\r{barcode}")
    key(Key.Key_Escape)
    scan(barcode)
    assert status(library, barcode) == "on_loan" and "Scanned twice" in screen.card.notes.text()
    screen.desk.clock.now += 11
    scan(barcode)
    assert shown(screen)[0] == "Returned by Siti Aminah" and status(library, barcode) == "available"
    key(Key.Key_F9)
    assert shown(screen)[0] == "Undone" and status(library, barcode) == "on_loan"


def test_a_scan_on_another_screen_reaches_the_desk(screen, library, workspace):
    (new,) = add(library, title="Baru").barcodes
    workspace.go("settings")
    scan(new)
    assert screen.isVisible() and shown(screen)[:2] == ["Ready for the shelf", "Baru"]


def test_the_member_closes_after_a_pause_with_a_warning_first(screen, library, barcode):
    scan("A1001")
    screen.desk.clock.now += 50
    screen.ticker.timeout.emit()
    assert screen.countdown.text() == "Closes in 10 s"
    screen.desk.clock.now += 10
    screen.ticker.timeout.emit()
    assert screen.lists.isVisible() and "closed after a pause" in screen.card.notes.text()
    scan(barcode)
    assert shown(screen)[0] == "Not on loan"


def test_without_a_scanner_she_types_a_name_and_a_title(screen, library, siti, qtbot):
    book(library, "Kajian bukit")
    send_keys("amin", 180)
    qtbot.waitUntil(screen.matches.isVisible)
    send_keys("\r", 180)
    assert shown(screen)[0] == "Siti Aminah"
    send_keys("kajian\r", 180)
    second = cells(screen.matches.table)[1][1]
    assert loans_of(library, siti, TODAY) == []
    send_keys("↓\r", 180)
    assert [loan.item.title for loan in loans_of(library, siti, TODAY)] == [second]


def test_part_of_a_barcode_is_never_taken_for_a_book(screen, library, barcode, qtbot, sounds):
    scan("A1001")
    send_keys(barcode[:-1], 180)
    qtbot.waitUntil(screen.matches.isVisible)
    send_keys("\r", 180)
    assert (shown(screen)[0], sounds[-1], screen.box.text()) == ("Unknown code", "error", "")
    assert status(library, barcode) == "available"


def test_a_scan_on_top_of_half_typed_words_still_counts(screen):
    send_keys("kaj", 180)
    scan("A1001")
    assert (shown(screen)[0], screen.box.text()) == ("Siti Aminah", "")


def test_an_unknown_card_becomes_a_member_on_the_spot(screen, barcode):
    scan("A20-7781")
    with answering(typing("Budi Santoso")):
        key(Key.Key_F4)
    scan(barcode)
    assert shown(screen)[0] == "Lent to Budi Santoso"


def test_an_override_asks_for_its_reason(screen, library, siti, barcode):
    block_member(library, siti, "Card lost")
    scan(f"A1001\r{barcode}")
    assert screen.card.answer.tone == "error" and "Card lost" in shown(screen)[1]

    def give_reason(dialog):
        send_keys("\r", 180)
        assert dialog.fields.error_of("reason")
        send_keys("Card found\r", 180)

    with answering(give_reason):
        key(Key.Key_F4)
    assert history_of(library, siti)[0].override_reason == "Card found"


def test_a_book_out_to_another_can_be_passed_on(screen, library, barcode):
    budi = enrol(library, "B2002", "Budi")
    lend(library, budi, barcode, TODAY, on=day(-15))
    scan(f"A1001\r{barcode}")
    assert shown(screen)[0] == "Already on loan to Budi"
    key(Key.Key_F4)
    assert shown(screen)[0] == "Lent to Siti Aminah" and balance(library, budi) == 20
    assert "Returned by Budi · 1 day late" in screen.card.notes.text()


def test_a_late_book_can_go_out_again_after_its_fine_is_paid(screen, library, siti, barcode):
    lend(library, siti, barcode, TODAY, on=day(-20))
    scan(barcode)
    with answering(typing("")):
        key(Key.Key_F7)
    key(Key.Key_F4)
    assert (status(library, barcode), balance(library, siti)) == ("on_loan", 0)


def test_a_refused_renewal_says_that_the_return_stands(screen, library, siti, barcode):
    lend(library, siti, barcode, TODAY)
    place_hold(library, enrol(library, "A1002", "Aisyah"), 1, TODAY)
    scan(barcode)
    key(Key.Key_F4)
    assert shown(screen)[0] == "Not renewed" and status(library, barcode) == "on_hold"
    assert "It stays returned." in screen.card.answer.notes[-1]


def test_renewing_from_the_list_and_instead_of_a_return(screen, library, siti, barcode):
    lend(library, siti, barcode, TODAY)
    scan(barcode)
    key(Key.Key_F4)
    assert shown(screen)[::2] == ["Renewed for Siti Aminah", "Due Monday, 30 March 2026"]
    scan("A1001")
    key(Key.Key_Down)
    key(Key.Key_F2)
    assert [event.what for event in history_of(library, siti)] == ["Renewed"] * 2 + ["Borrowed"]
    key(Key.Key_F2)
    assert shown(screen)[0] == "Not renewed"
    key(Key.Key_F3)
    assert status(library, barcode) == "available"


def test_a_late_return_is_paid_in_part_on_the_spot(screen, library, siti, barcode):
    lend(library, siti, barcode, TODAY, on=day(-24))
    scan(barcode)
    assert shown(screen)[2] == "10 days late · Fine RM 2.00"
    with answering(typing("1,50")):
        key(Key.Key_F7)
    assert balance(library, siti) == 50
    key(Key.Key_F8)
    assert balance(library, siti) == 200


def test_back_dating_shows_a_banner_and_ends_on_leaving(screen, library, siti, barcode, workspace):
    lend(library, siti, barcode, TODAY, on=day(-15))
    with answering(typing("")):
        key(Key.Key_T, control=True)
    scan(barcode)
    assert screen.banner.isVisible() and balance(library, siti) == 0
    workspace.go("members")
    workspace.go("desk")
    assert not screen.banner.isVisible() and screen.desk.back_date is None


def test_a_hold_is_placed_and_the_return_says_whom_to_keep_it_for(screen, library, siti, barcode):
    lend(library, enrol(library, "B2002", "Budi"), barcode, TODAY)
    scan("A1001")
    with answering(typing("sungai")):
        key(Key.Key_F5)
    assert holds_of(library, siti)[0].place == 1
    key(Key.Key_Escape)
    scan(barcode)
    assert shown(screen)[2] == "Keep it for Siti Aminah (A1001)"
    scan("A1001")
    assert "waiting to be collected" in shown(screen)[1]


def test_a_damaged_book_is_charged_and_later_repaired(screen, library, siti, barcode):
    lend(library, siti, barcode, TODAY)
    scan(barcode)

    def fill(dialog):
        assert "Siti Aminah" in dialog.about.text()
        choose(dialog.what, "Damaged")
        type_into(dialog.charge, "RM 5\r")

    with answering(fill):
        key(Key.Key_L, control=True)
    assert (status(library, barcode), balance(library, siti)) == ("damaged", 500)
    scan(barcode)
    key(Key.Key_F4)
    assert status(library, barcode) == "available"


def test_each_list_can_be_asked_for(screen, library, siti, workspace):
    for title, age in (("Due", 14), ("Late", 15)):
        lend(library, siti, book(library, title), TODAY, on=day(-age))
    place_hold(library, siti, shelved(library, "Held").record_id, TODAY)
    workspace.go("desk", member_id=siti)
    assert screen.account.isVisible()
    for name, title in {"overdue": "Late", "due": "Due", "holds": "Held"}.items():
        workspace.go("desk", show=name)
        table = screen.lists.current.table
        assert table.isVisible() and [row[0] for row in cells(table)] == [title]
    key(Key.Key_F6)
    assert screen.lists.current.table.count() == 2


def test_an_overdue_notice_is_copied_as_plain_text(
    screen, library, siti, barcode, workspace, qtbot
):
    lend(library, siti, barcode, TODAY, on=day(-16))
    workspace.go("desk", show="overdue")

    def copy(dialog):
        send_keys("\r", 180)
        dialog.reject()

    with answering(copy) as seen:
        key(Key.Key_P, control=True)
        qtbot.waitUntil(lambda: bool(seen) and not tasks.is_busy())
    text = QApplication.clipboard().text()
    assert text.startswith("Dear Siti Aminah,") and "2 days late · Fine so far RM 0.40" in text


def test_a_slip_goes_to_the_receipt_printer(screen, barcode, tmp_path, qtbot):
    job = tmp_path / "slip"
    save_profile(Profile("Receipts", "escpos", transport="file", address=str(job)))
    scan(f"A1001\r{barcode}")
    key(Key.Key_P, control=True)
    qtbot.waitUntil(lambda: not tasks.is_busy())
    (image,) = decode_labels(job.read_bytes(), "escpos")
    assert image.height > 150 and len(image.getcolors()) == 2
