import pytest

from app.ui.theme import apply_theme
from app.ui.widgets.dialogs import Dialog


@pytest.fixture
def show(qtbot, qapp):
    """Puts widgets in a dialog, one under another, and shows it."""
    apply_theme(qapp)
    dialog = Dialog(None, "Trial")
    qtbot.addWidget(dialog)

    def shown(*widgets):
        for widget in widgets:
            dialog.body.addWidget(widget)
        dialog.body.addStretch(1)
        dialog.resize(500, 400)
        dialog.show()
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        return dialog

    return shown
