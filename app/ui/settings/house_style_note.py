"""The sentence that says how a shelf is numbered, with the way to overrule it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from app.catalogue.collection_editing import example_number
from app.catalogue.house_style.sentence import HouseStyle
from app.common.i18n import _
from app.models.library import Library
from app.ui.settings.collection_dialog import CollectionDialog
from app.ui.widgets.basics import button, column, label, row, set_role


class HouseStyleNote(QFrame):
    """Hidden while there is nothing to say."""

    changed = Signal()
    """She has saved another style."""

    def __init__(self, library: Library) -> None:
        super().__init__()
        self._library = library
        self._style: HouseStyle | None = None
        self.sentence = label(wrap=True)
        self.effect = label(role="muted", wrap=True)
        self.change = button(_("Change…"), self._change)
        texts = column(self.sentence, self.effect, spacing=2)
        layout = row(texts, self.change, spacing=12, grow=texts)
        layout.setContentsMargins(12, 8, 12, 8)
        self.setLayout(layout)
        self.setProperty("role", "card")
        self.hide()

    def show_style(self, style: HouseStyle | None) -> None:
        self._style = style
        self.setVisible(style is not None)
        if style is None:
            return
        self.sentence.setText(style.sentence)
        if style.is_overruled:
            text = _("You have chosen another way for new books: {example}.")
            self.effect.setText(text.format(example=example_number(style.home)))
        else:
            self.effect.setText(_("New books are numbered in the same way."))
        set_role(self.effect, "warning" if style.is_overruled else "muted")

    def _change(self) -> None:
        if self._style and CollectionDialog(self, self._library, self._style.home).run():
            self.changed.emit()
