import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.marc.record import Field, Record
from app.ui.marc.rows import INDICATORS, TAG
from app.ui.marc.view import MarcView
from app.ui.scanner import Scanner
from benchmarks.marc_lint import read
from tests.support.notation import GENERAL, LEADER, field, record
from tests.support.window import choose, click, scan, send_keys, type_into

Key, Modifier = Qt.Key, Qt.KeyboardModifier
BOOK = record("007 ta", GENERAL, "245 10 $a Laut : $b kisah", "650 #4 $a Air", "700 0# $a Sari")
ODD = Record(
    "00000nam",
    (
        Field("008", "short#"),
        Field("007", ""),
        Field("245", "1#\x1fa <b>Two\nlines</b>  \x1fb\x1f"),
        Field("2 4", ""),
        Field("500", "  no code"),
        Field("010", "  \x1fa   86944432\u00a0$a"),
        Field("001", "a\x1fb"),
    ),
)


@pytest.fixture
def view(qtbot, workspace):
    view = MarcView(workspace)
    qtbot.addWidget(view)
    view.resize(1100, 620)
    view.set_record(BOOK)
    view.show()
    view.activateWindow()
    qtbot.waitUntil(view.isActiveWindow)
    view.setFocus()
    return view


def key(which, modifier=Modifier.NoModifier):
    target = QApplication.activePopupWidget() or QApplication.focusWidget()
    QTest.keyClick(target, which, modifier)
    QApplication.processEvents()


def keys(text):
    send_keys(text, gap_ms=180)


def go(view, tag):
    view.table.go_to(view.rows.position_of(tag))
    QApplication.processEvents()
    return view.panel.editor


def tags(view):
    return [one.tag for one in view.record().fields]


def warnings(view):
    return [view.warnings.item(at).text() for at in range(view.warnings.count())]


def test_opening_every_field_of_an_odd_record_changes_nothing(view, qtbot):
    view.set_record(ODD)
    with qtbot.assertNotEmitted(view.edited):
        view.table.go_to(0)
        for _row in range(view.rows.rowCount()):
            keys("\r\r↓")
    assert view.record() == ODD


def test_one_edit_leaves_the_other_fields_exactly(view):
    view.set_record(ODD)
    type_into(go(view, "500").boxes[0], "Indeks")
    assert view.record() == ODD.replace(ODD.all("500"), [field("500 ## $a Indeks")])


def test_real_records_come_back_unchanged(view, data):
    for theirs in list(read(data / "marc" / "utf8" / "arabic-persian-cjk-880.mrc"))[:2]:
        fields = [Field(f.tag, f.as_marc("utf-8")[:-1].decode()) for f in theirs.fields]
        real = Record(str(theirs.leader), tuple(fields))
        view.set_record(real)
        view.table.go_to(0)
        keys("\r\r↓" * len(fields))
        assert view.record() == real


def test_a_field_is_added_and_filled_from_the_keyboard(view):
    key(Key.Key_Insert)
    keys("651\rBanten")
    key(Key.Key_Return, Modifier.ControlModifier)
    keys("x")
    keys("Sejarah")
    assert view.record().fields[4] == field("651 #4 $a Banten $x Sejarah")
    assert view.picker.text() == ""


def test_a_field_is_found_by_name_and_stays_out_until_filled(view):
    key(Key.Key_Insert)
    keys("dissert↓\r")
    assert view.panel.heading.text() == "502  Dissertation note"
    assert view.rows.rowCount() == len(BOOK.fields) + 2
    assert view.record() == BOOK


def test_typing_in_the_list_counts_before_the_cell_is_closed(view):
    go(view, "650")
    keys("\r $z Bali")
    assert view.record().first("650") == field("650 #4 $a Air $z Bali")
    keys(" Utara\r")
    assert view.record().value("650", "z") == "Bali Utara"
    assert view.table.hasFocus()


def test_tab_steps_through_the_empty_subfields_of_a_worksheet_line(view):
    view.offer([field("260 ## $a $b $c")])
    go(view, "260")
    view.table.setFocus()
    keys("\rJakarta :\tLP3ES,\t2000\r")
    assert view.record().first("260") == field("260 ## $a Jakarta : $b LP3ES, $c 2000")


def test_tag_and_indicators_are_typed_in_the_list(view):
    position = view.rows.position_of("700")
    for column, typed in ((TAG, "\r600\r"), (INDICATORS, "\r04\r")):
        view.table.setCurrentIndex(view.rows.index(position, column))
        keys(typed)
    assert view.record().fields[-1] == field("600 04 $a Sari")


def test_warnings_follow_typing_and_lead_to_the_field(view):
    type_into(go(view, "245").boxes[0], "The sea")
    assert warnings(view) == ["245  The title starts with an article. Set indicator 2 to 4."]
    go(view, "700")
    spot = view.warnings.visualItemRect(view.warnings.item(0)).center()
    QTest.mouseClick(view.warnings.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    choose(view.panel.editor.indicators[1], "4")
    assert (warnings(view), view.record().first("245").indicators) == ([], "14")


def test_the_warning_of_a_missing_field_starts_it(view):
    view.set_record(record(GENERAL))
    view.warnings.setFocus()
    keys("\rJudul")
    assert view.record().value("245", "a") == "Judul"


def test_positions_change_only_their_own_characters(view):
    panel = go(view, "008")
    choose(panel.entries[33], "f  Novels")
    type_into(panel.entries[15], "my")
    type_into(panel.entries[18], "ab")
    assert view.record().control("008") == "260302s2000    my ab         000 f ind d"


def test_a_code_is_picked_from_a_menu(view):
    go(view, "008").entries[35].setFocus()
    key(Key.Key_Tab)
    keys("\r↓↓\r")
    assert view.record().control("008")[35:38] == "may"


def test_the_kind_of_material_changes_the_positions(view):
    choose(go(view, "LDR").entries[6], "e")
    assert view.record().leader == LEADER.replace("nam", "nem")
    assert 25 in go(view, "008").entries
    go(view, "007")
    key(Key.Key_F6)
    keys("v\r")
    assert view.record().control("007") == "v| ||||||"
    assert view.panel.editor.entries[0].hasFocus()


def test_repeat_move_remove_undo_and_redo(view):
    go(view, "650")
    key(Key.Key_D, Modifier.ControlModifier)
    key(Key.Key_Down, Modifier.AltModifier)
    assert tags(view)[3:] == ["650", "700", "650"]
    key(Key.Key_Delete)
    assert view.panel.heading.text().startswith("700")
    key(Key.Key_Z, Modifier.ControlModifier)
    assert tags(view)[3:] == ["650", "700", "650"]
    click(view.tools["undo"])
    click(view.tools["undo"])
    assert view.record() == BOOK
    key(Key.Key_Y, Modifier.ControlModifier)
    assert tags(view)[3:] == ["650", "650", "700"]


def test_the_leader_cannot_be_removed_or_moved(view):
    view.table.go_to(0)
    key(Key.Key_Delete)
    key(Key.Key_Down, Modifier.AltModifier)
    assert view.record() == BOOK


def test_a_subfield_is_moved_and_removed(view):
    go(view, "245").boxes[1].setFocus()
    key(Key.Key_Return, Modifier.AltModifier)
    keys("↓↓\r")
    assert view.record().first("245") == field("245 10 $b kisah $a Laut :")
    key(Key.Key_Return, Modifier.AltModifier)
    key(Key.Key_Up)
    keys("\r")
    assert view.record().first("245") == field("245 10 $a Laut :")


def test_tab_goes_from_the_list_through_the_panel_in_order(view):
    panel = go(view, "245")
    for wanted in (*panel.indicators.values(), *panel.boxes, panel.add):
        key(Key.Key_Tab)
        assert wanted.hasFocus()


def test_pasted_lines_and_delimiters_become_spaces(view):
    QApplication.clipboard().setText(" laut\r\n<i>dalam</i>\x1e")
    go(view, "650")
    key(Key.Key_F6)
    key(Key.Key_V, Modifier.ControlModifier)
    assert view.record().value("650", "a") == "Air laut <i>dalam</i>"


def test_a_field_of_hundreds_of_subfields_keeps_those_out_of_sight(view):
    parts = [("t", f"Bab {number}") for number in range(300)]
    view.set_record(BOOK.replace([], [Field.build("505", "00", parts)]))
    type_into(go(view, "505").boxes[0], "Awal")
    assert view.record().first("505").subfields == [("t", "Awal"), *parts[1:]]


def test_typing_a_tag_goes_to_its_field(view):
    keys("700")
    assert view.panel.heading.text().startswith("700")


@pytest.mark.parametrize(
    "keys_before", ["", "\r", "\t", "\t\t\t"], ids=["list", "cell", "choice", "box"]
)
def test_a_scan_leaves_the_record_alone(view, library, qtbot, keys_before):
    scanner = Scanner(view, library)
    view.picker.setFocus()
    view.table.setFocus()
    keys(keys_before)
    with qtbot.waitSignal(scanner.scanned, timeout=500):
        scan("00012345")
    assert view.record() == BOOK


def test_a_long_subfield_is_shown_whole(view, qtbot):
    view.set_record(BOOK.replace([], [field("520 ## $a " + "Kalimat yang panjang. " * 20)]))
    box = go(view, "520").boxes[0]
    qtbot.waitUntil(lambda: box.height() > 5 * box.fontMetrics().height())
    qtbot.waitUntil(lambda: box.verticalScrollBar().maximum() == 0)
