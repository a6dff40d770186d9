"""The options of whichever Cutter scheme is chosen."""

import pathlib
from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFileDialog, QWidget

from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.cutter.proposal import Option
from app.cutter.schemes import SCHEMES
from app.cutter.table_files import LARGEST_FILE
from app.ui.widgets.basics import STRETCH, Choice, button, column, holder, label, row, set_role


class SchemeOptions(QWidget):
    """Every scheme's values are kept, so that trying another one loses no table."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._values: dict[str, Any] = {}
        self.controls: dict[str, QWidget] = {}
        self._pages = {
            name: holder(column(*(self._control(option) for option in scheme.options)))
            for name, scheme in SCHEMES.items()
        }
        self.setLayout(column(*self._pages.values(), spacing=0))

    def values(self) -> dict[str, Any]:
        return dict(self._values)

    def set_values(self, values: Mapping[str, Any]) -> None:
        for option in (option for scheme in SCHEMES.values() for option in scheme.options):
            control, value = self.controls[option.name], values.get(option.name, option.default)
            if isinstance(control, QCheckBox):
                control.setChecked(bool(value))
            elif isinstance(control, Choice):
                control.set_value(value)
            elif isinstance(control, TableFile):
                control.take(str(value))
        self._values = dict(values)

    def show_scheme(self, name: str) -> None:
        for key, page in self._pages.items():
            page.setVisible(key == name)

    def _set(self, name: str, value: Any) -> None:
        self._values[name] = value
        self.edited.emit()

    def _control(self, option: Option) -> QWidget:
        change = partial(self._set, option.name)
        if option.kind == "switch":
            self.controls[option.name] = switch = QCheckBox(_(option.label))
            switch.toggled.connect(change)
            return switch
        if option.kind == "choice":
            choices = ((key, _(text)) for key, text in option.choices.items())
            self.controls[option.name] = choice = Choice(choices, name=_(option.label))
            choice.currentIndexChanged.connect(lambda: change(choice.value()))
            return holder(row(label(_(option.label)), choice, STRETCH))
        self.controls[option.name] = table = TableFile(option)
        table.changed.connect(change)
        return table


class TableFile(QWidget):
    """The table is copied into the library, so its file is not needed again."""

    changed = Signal(str)

    def __init__(self, option: Option) -> None:
        super().__init__()
        self._option = option
        self.load = button(_(option.label) + "…", self._choose, icon_name="file")
        self.drop = button(_("Use the standard table"), partial(self.take, ""), "quiet")
        self.state = label(role="muted", wrap=True)
        self.setLayout(column(row(self.load, self.drop, STRETCH), self.state, spacing=4))

    def take(self, table: str) -> None:
        count = len(table.splitlines())
        own = ngettext(
            "Your own table is used: {count} entry.",
            "Your own table is used: {count} entries.",
            count,
        )
        standard = _("The standard table is used. A file needs a name and its number on each row.")
        self._say(own.format(count=count) if table else standard, "muted")
        self.drop.setVisible(bool(table))
        self.changed.emit(table)

    def _say(self, text: str, role: str) -> None:
        self.state.setText(text)
        set_role(self.state, role)

    def _choose(self) -> None:
        path, _filter = QFileDialog.getOpenFileName(self, _(self._option.label))
        if not path or self._option.read_file is None:
            return
        try:
            with pathlib.Path(path).open("rb") as file:
                self.take(self._option.read_file(file.read(LARGEST_FILE + 1)))
        except RefusedError as error:
            self._say(str(error), "error")
        except OSError as error:
            self._say(
                _("The file could not be read: {reason}.").format(reason=error.strerror), "error"
            )
