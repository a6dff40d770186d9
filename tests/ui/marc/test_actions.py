import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.catalogue.record_rows import record_ids
from app.catalogue.records import load_record
from app.catalogue.search.ranked_search import search
from app.marc.summary import title_of
from app.marc.worksheets import worksheets
from app.ui import tasks
from app.ui.catalogue.screen import CatalogueScreen
from app.ui.marc.view import MarcView
from tests.support.records import add
from tests.support.window import (
    answering,
    cells,
    click,
    click_row,
    press,
    send_keys,
    type_into,
)


@pytest.fixture
def screen(window):
    return window.findChild(CatalogueScreen)


def run_action(screen, title):
    screen.list.refresh()
    next(action for action in screen.list.more.menu().actions() if title in action.text()).trigger()


def start_worksheet(screen, number):
    def pick(dialog):
        click_row(dialog.list, number)
        press(dialog, "Start")

    with answering(pick):
        run_action(screen, "worksheet")
    return screen.editor.findChild(MarcView)


@pytest.mark.parametrize("number", [0, 2, 3])
def test_a_worksheet_saves_only_what_was_filled_in(screen, library, number):
    worksheet = worksheets()[number]
    view = start_worksheet(screen, number)
    type_into(view.panel.editor.boxes[0], "Peta Jawa")
    screen.editor.tabs.setCurrentIndex(0)
    screen.editor.show_tab(MarcView)
    assert len(view.rows.unfilled()) == len(worksheet.blanks) - 1
    click(screen.editor.save_button)
    (saved,) = record_ids(library, "newest")
    record = load_record(library, saved).record
    assert [field.tag for field in record.fields] == ["001", "005", "007", "008", "040", "245"]
    assert (record.leader[6:8], title_of(record)) == (worksheet.record_type, "Peta Jawa")


def test_form_and_marc_view_show_each_others_edits_and_a_warning_stops_no_save(
    screen, workspace, library
):
    record_id = add(library).record_id
    workspace.go("catalogue", record_id=record_id)
    editor = screen.editor
    type_into(editor.form.title, "Tasik")
    editor.show_tab(MarcView)
    view = editor.findChild(MarcView)
    assert view.panel.editor.boxes[0].toPlainText() == "Tasik /"
    type_into(view.panel.editor.boxes[0], "The lake /")
    assert view.warnings.count() == 1
    QTest.keyClick(view.panel.editor.boxes[0], Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    assert title_of(load_record(library, record_id).record) == "The lake"
    editor.tabs.setCurrentIndex(0)
    assert title_of(editor.form.draft().record) == "The lake"


def test_escape_closes_the_cell_and_not_the_editor(screen, workspace, library):
    workspace.go("catalogue", record_id=add(library).record_id, tab=MarcView)
    view = screen.editor.findChild(MarcView)
    view.table.setFocus()
    send_keys("\rxyz", gap_ms=180)
    QTest.keyClick(view.focusWidget(), Qt.Key.Key_Escape)
    assert view.isVisible() and not screen.editor.is_dirty


def test_find_preview_leave_out_replace_and_undo(screen, library, qtbot):
    kept = add(library, "Ahmad", "Air sungai").record_id
    add(library, "Chong", "Ikan sungai")

    def finish():
        qtbot.waitUntil(lambda: not tasks.is_busy())

    def replace(dialog):
        click(dialog.preview)
        assert dialog.fields.error_of("find") == "Type the text to find."
        type_into(dialog.old, "sungai")
        type_into(dialog.new, "laut")
        assert not dialog.confirm.isEnabled()
        send_keys("\r", gap_ms=180)
        finish()
        assert cells(dialog.table)[0][1:] == [
            "245",
            "$a Ikan sungai / $c Chong",
            "$a Ikan laut / $c Chong",
        ]
        click_row(dialog.table, 1)
        click(dialog.leave_out)
        click(dialog.confirm)
        finish()

    with answering(replace):
        run_action(screen, "Find and replace")
    assert list(search(library, "sungai")) == [kept]
    with answering("Undo “sungai” → “laut”", "Undo"):
        run_action(screen, "Find and replace")
        finish()
    assert len(search(library, "sungai")) == 2
