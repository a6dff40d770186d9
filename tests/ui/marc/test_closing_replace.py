from app.ui.catalogue.actions import Chosen
from app.ui.marc.replace_dialog import ReplaceDialog
from tests.support.window import answering, press, type_into


def test_close_asks_before_it_drops_the_terms(window, workspace, qtbot):
    dialog = ReplaceDialog(window, workspace, Chosen((), ()))
    dialog.show()
    dialog.activateWindow()
    qtbot.waitUntil(dialog.isActiveWindow)
    type_into(dialog.old, "sungai")
    with answering("Keep editing"):
        press(dialog, "Close")
    assert (dialog.isVisible(), dialog.old.text()) == (True, "sungai")
    with answering("Discard"):
        press(dialog, "Close")
    assert not dialog.isVisible()
