"""A record's people and bodies, in the order of the title page."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from app.catalogue.headings import editors_lead
from app.common.i18n import _
from app.marc.book import Name
from app.marc.book.names import entries_for
from app.marc.headings.roles import ROLES
from app.models.library import Library
from app.ui.books.name_row import NameRow
from app.ui.widgets.basics import button, column, row
from app.ui.widgets.hint import Hint


class NameList(QWidget):
    """Enter or its button opens a row for the next name. The first of `roles` is the usual one.

    The last of `rows` is always empty, and hidden until it is asked for unless it is the first.
    """

    edited = Signal()

    def __init__(
        self,
        library: Library,
        roles: Sequence[str] = tuple(ROLES),
        *,
        explains_main_entry: bool = True,
    ) -> None:
        super().__init__()
        self._library, self._roles, self._explains = library, roles, explains_main_entry
        self._is_filling = False
        self.rows: list[NameRow] = []
        self.main_entry = Hint(lines=2)
        self.another = button(_("Another name (Enter)"), self._open_last, "quiet", icon_name="add")
        self.another.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._column = column(spacing=4)
        foot = row(self.another, self.main_entry, grow=self.main_entry)
        self.setLayout(column(self._column, foot, spacing=0))
        first = self._add_row().name
        first.setPlaceholderText(_("As on the title page, e.g. Prof. Dr. Ahmad Baiquni"))
        self.setFocusProxy(first)

    def values(self) -> tuple[Name, ...]:
        return tuple(line.value() for line in self.rows if line.name.text().strip())

    def set_values(self, names: Sequence[Name]) -> None:
        self._is_filling = True
        while len(self.rows) > 1:
            line = self.rows.pop()
            line.hide()
            line.deleteLater()
        self.rows[0].set_value(Name("", self._roles[0]))
        for name in names:
            self.rows[-1].set_value(name)
            self._add_row()
        self._is_filling = False
        self._follow()

    def written_forms(self) -> dict[str, str]:
        """By heading. A record does not hold them, so a kept draft must."""
        return {line.value().heading: line.name.text() for line in self.rows if line.is_proposed}

    def set_written_forms(self, forms: dict[str, str]) -> None:
        names = self.values()
        if forms:
            self.set_values(
                [Name(n.heading, n.role, n.kind, forms.get(n.heading, "")) for n in names]
            )

    def _add_row(self) -> NameRow:
        line = NameRow(self._library, self._roles)
        line.name.setPlaceholderText(_("Another name, if there is one"))
        line.edited.connect(self._follow)
        line.raised.connect(partial(self._raise, len(self.rows)))
        line.name.on_enter = partial(self._open, len(self.rows) + 1)
        if self.rows:
            line.hide()
        self._column.addWidget(line)
        line.up.hide()
        self.rows.append(line)
        return line

    def _open(self, place: int) -> None:
        self.rows[place].show()
        self.rows[place].name.setFocus()

    def _open_last(self) -> None:
        self._open(len(self.rows) - 1)

    def _raise(self, place: int) -> None:
        names = [line.value() for line in self.rows[:-1]]
        names[place - 1], names[place] = names[place], names[place - 1]
        self.set_values([name for name in names if name.heading])
        self.setFocus()

    def _follow(self) -> None:
        if self._is_filling:
            return
        if self.rows[-1].name.text():
            self._add_row()
        for line in self.rows[1:]:
            if line.name.text():
                line.show()
            line.up.setVisible(bool(line.name.text().strip()))
        names = self.values()
        entries = entries_for(names, editors_lead=editors_lead(self._library))
        is_plain = len(names) == 1 and names[0].role == "author" and entries.main == 0
        is_new = bool(names) and all(line.is_proposed or not line.name.text() for line in self.rows)
        self.main_entry.setText(entries.rule if self._explains and is_new and not is_plain else "")
        self.edited.emit()
