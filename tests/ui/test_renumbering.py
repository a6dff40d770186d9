import pytest

from app.ui import tasks
from app.ui.renumbering.dialog import RenumberDialog
from tests.support.renumbering import as_an_earlier_version_marked, numbers
from tests.support.shelves import bring_in, by_last_name, numbered
from tests.support.window import answering, cells, choose, click, press


@pytest.fixture
def shelf(library):
    bring_in(library, [*numbered(by_last_name), ("Budi Santoso", "Air", "551 XYZ q")])
    as_an_earlier_version_marked(library, "Defoe, Daniel", "Robinson Crusoe", "DAY55")
    return library


def test_the_report_leads_to_a_preview_a_renumbering_and_its_undo(shelf, window, qtbot):
    def settle():
        qtbot.waitUntil(lambda: not tasks.is_busy(), timeout=20_000)

    def renumber(dialog):
        settle()
        assert cells(dialog.table) == [
            ["Robinson Crusoe", "Defoe, Daniel", "813 DAY55", "813 DEF r", ""]
        ]
        assert "1 title keeps its number" in dialog.summary.text()
        dialog.with_labelled.setChecked(True)
        settle()
        assert "1 label must be replaced" in dialog.summary.text()
        click(dialog.confirm)
        settle()

    before = numbers(shelf)
    screen = window.show_screen("reports", {"report": "call-numbers"})
    settle()
    with answering(renumber):
        click(screen.renumber)
    settle()
    assert numbers(shelf) == before | {"Air": "551 SAN a", "Robinson Crusoe": "813 DEF r"}
    assert not screen.renumber.isVisible()
    dialog = RenumberDialog(screen, screen.workspace, [])
    dialog.show()
    choose(dialog.scope, "The whole collection: Books")
    settle()
    assert not dialog.confirm.isEnabled()
    with answering(lambda asking: press(asking, "Undo")):
        press(dialog, "Undo the last renumbering…")
        qtbot.waitUntil(lambda: numbers(shelf) == before, timeout=20_000)
