import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QLabel

from app.circulation.loans import lend
from app.circulation.members.membership import block_member
from app.circulation.reader_lock import is_locked, set_password
from app.ui.public.reader_screen import ReaderScreen
from app.ui.workspace import Workspace
from tests.support.damage import sql
from tests.support.desk import book, enrol, queue_for, shelved, status
from tests.support.records import TODAY
from tests.support.window import answering, click, press, scan, send_keys, type_into

PASSWORD = "246810"


@pytest.fixture
def lent(library):
    saved = shelved(library)
    lend(library, enrol(library, "A1001", "Siti Aminah"), saved.barcodes[0], TODAY)
    enrol(library, "A1002", "Badrul Hisham")
    return saved


@pytest.fixture
def reader(window, library, lent):
    set_password(library, PASSWORD, PASSWORD)
    click(window.sidebar.reader_mode)
    return window.current


def on_show(window):
    return "\n".join(one.text() for one in window.findChildren(QLabel) if one.isVisible())


def give_password(dialog):
    send_keys(PASSWORD + "\r", gap_ms=8)


def guess_wrongly(dialog):
    type_into(dialog.password, "tekaan\r")
    assert dialog.fields.error_of("password").startswith("That is not the password.")
    press(dialog, "Cancel")


def test_the_first_start_asks_for_a_password_and_her_typing_waits(window):
    def choose_one(dialog):
        type_into(dialog.password, PASSWORD)
        type_into(dialog.again, "135790\r")
        assert dialog.fields.error_of("again")
        type_into(dialog.again, PASSWORD + "\r")

    type_into(window.show_screen("search").box, "separuh")
    with answering("Cancel"):
        click(window.sidebar.reader_mode)
    assert window.sidebar.isVisible()
    with answering(choose_one):
        click(window.sidebar.reader_mode)
    assert window.isFullScreen() and not window.sidebar.isVisible()
    with answering(give_password):
        click(window.current.staff)
        QTest.qWait(1)
    assert not window.isFullScreen() and window.current.box.text() == "separuh"
    QTest.keyClick(window, Qt.Key.Key_2, Qt.KeyboardModifier.ControlModifier)
    assert window.current_key == "catalogue"


def test_nothing_but_the_password_reaches_the_staff(reader, window, workspace, library, lent):
    for key in "123456789nf":
        QTest.keyClick(reader.finder.box, key, Qt.KeyboardModifier.ControlModifier)
    for key in (Qt.Key.Key_F1, Qt.Key.Key_F8, Qt.Key.Key_Escape):
        QTest.keyClick(reader.finder.box, key)
    for code in ("A1001", "99887766", lent.barcodes[0]):
        scan(code)
    QTest.keyClick(reader.finder.table, Qt.Key.Key_Return)
    workspace.go("members")
    workspace.notify("Siti Aminah owes RM 1", "warning")
    with answering(guess_wrongly):
        assert not window.close()
    assert window.current is reader and window.guide.guide is None
    assert status(library, lent.barcodes[0]) == "on_loan"
    assert "On loan, due" in on_show(window) and "Siti" not in on_show(window)
    with answering(give_password):
        assert window.close()
    assert not is_locked(library)


def test_a_restart_comes_back_to_it_until_a_reset(reader, library, open_main_window, panggil):
    again = open_main_window(Workspace(library), "members")
    assert isinstance(again.current, ReaderScreen) and not again.sidebar.isVisible()
    panggil("reset-password")
    assert again.reader_mode.leave() and again.current_key == "members"


def test_a_card_signs_the_book_and_the_details_go_after_a_pause(reader, window, qtbot):
    type_into(reader.finder.box, "A1001\r")
    assert "Siti" not in on_show(window)
    type_into(reader.finder.box, "sungai")
    scan("A1001")
    assert "Welcome, Siti Aminah" in on_show(window) and "Kajian air" in reader.lines.text()
    scan("A1002")
    assert "Siti" not in on_show(window) and "Kajian air" not in reader.lines.text()
    for timer in (reader.reply_timer, reader.search_timer):
        assert timer.isActive()
        timer.setInterval(1)
    qtbot.waitUntil(lambda: "Badrul" not in on_show(window) and not reader.finder.box.text())


def test_each_hold_takes_a_scan_and_a_block_keeps_its_reason(reader, window, library, lent):
    block_member(library, enrol(library, "A1003", "Chong"), "Lost three books")
    type_into(reader.finder.box, "sungai")
    click(reader.hold)
    scan("A1003")
    assert "ask at the desk" in on_show(window) and "Lost three" not in on_show(window)
    click(reader.hold)
    scan("A1002")
    assert "First in the queue" in reader.lines.text()
    scan("A1001")
    assert [hold.name for hold in queue_for(library, lent.record_id)] == ["Badrul Hisham"]


def test_settings_publishes_the_site(window, lent, tmp_path, monkeypatch, qtbot):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *asked: str(tmp_path))
    click(window.show_screen("settings", {"page": "public"}).page.publish)
    qtbot.waitUntil(lambda: "1 record is published" in window.notice.text.text())
    assert (tmp_path / "index.html").is_file()


def test_it_starts_with_an_empty_clipboard(window, library):
    QGuiApplication.clipboard().setText("Siti Aminah: Kajian air, RM 9.20")
    set_password(library, PASSWORD, PASSWORD)
    click(window.sidebar.reader_mode)
    QTest.keyClick(window.current.finder.box, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert window.current.finder.box.text() == ""


@pytest.mark.parametrize(("card", "gap_ms"), [("204817", 100), ("204817", 50), ("017", 50)])
def test_a_number_typed_fast_is_only_a_search(reader, window, library, sounds, card, gap_ms):
    lend(library, enrol(library, card, "Chong Wei"), book(library, "Rahsia hati"), TODAY)
    scan(card, gap_ms=gap_ms)
    assert "Chong" not in on_show(window) and "Rahsia" not in reader.lines.text()
    assert (reader.finder.box.text(), sounds) == (card, [])
    assert sql(library.path, "SELECT * FROM visits") == []
    scan(card, gap_ms=30)
    assert "Welcome, Chong Wei" in on_show(window)


def test_a_key_held_down_is_no_card(reader, window, library):
    enrol(library, "111111", "Chong Wei")
    for place, key in enumerate("111111\r"):
        code = Qt.Key.Key_1 if key == "1" else Qt.Key.Key_Return
        event = QKeyEvent(QEvent.Type.KeyPress, code, Qt.NoModifier, key, 0 < place < 6)
        event.setTimestamp(5000 + place * 30)
        QGuiApplication.sendEvent(reader.finder.box, event)
    assert "Chong" not in on_show(window)


def test_a_slow_scanner_can_be_allowed_and_then_shows_nobodys_details(window, library, lent):
    enrol(library, "204817", "Chong Wei")
    QTest.keyClick(window.show_screen("settings", {"page": "public"}).page.slow_cards, " ")
    set_password(library, PASSWORD, PASSWORD)
    click(window.sidebar.reader_mode)
    scan("204817", gap_ms=80)
    assert "You have signed" in on_show(window) and "Chong" not in on_show(window)
    type_into(window.current.finder.box, "sungai")
    for answer in ("The hold is placed", "No hold was placed"):
        click(window.current.hold)
        scan("204817", gap_ms=80)
        assert answer in on_show(window) and "Chong" not in on_show(window)
