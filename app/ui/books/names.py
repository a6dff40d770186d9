"""A record's people and bodies, in the order of the title page."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.catalogue.headings import editors_lead
from app.common.i18n import _
from app.marc.book import Name
from app.marc.book.names import entries_for
from app.marc.headings.roles import ROLES
from app.models.library import Library
from app.ui.books.name_row import NameRow
from app.ui.widgets.basics import column, label


class NameList(QWidget):
    """There is always an empty row for the next name. The first of `roles` is the usual one."""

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
        self.main_entry = label(role="muted", wrap=True)
        self._column = column(spacing=4)
        self.setLayout(column(self._column, self.main_entry, spacing=4))
        self.main_entry.hide()
        first = self._add_row().name
        first.setPlaceholderText(_("As on the title page, e.g. Prof. Dr. Ahmad Baiquni"))
        self.setFocusProxy(first)

    def values(self) -> tuple[Name, ...]:
        return tuple(row.value() for row in self.rows if row.name.text().strip())

    def set_values(self, names: Sequence[Name]) -> None:
        self._is_filling = True
        while len(self.rows) > 1:
            row = self.rows.pop()
            row.hide()
            row.deleteLater()
        self.rows[0].set_value(Name("", self._roles[0]))
        for name in names:
            self.rows[-1].set_value(name)
            self._add_row()
        self._is_filling = False
        self._follow()

    def written_forms(self) -> dict[str, str]:
        """By heading. A record does not hold them, so a kept draft must."""
        return {row.value().heading: row.name.text() for row in self.rows if row.is_proposed}

    def set_written_forms(self, forms: dict[str, str]) -> None:
        names = self.values()
        if forms:
            self.set_values(
                [Name(n.heading, n.role, n.kind, forms.get(n.heading, "")) for n in names]
            )

    def _add_row(self) -> NameRow:
        row = NameRow(self._library, self._roles)
        row.name.setPlaceholderText(_("Another name, if there is one"))
        row.edited.connect(self._follow)
        row.raised.connect(partial(self._raise, len(self.rows)))
        self._column.addWidget(row)
        row.up.hide()
        self.rows.append(row)
        return row

    def _raise(self, place: int) -> None:
        names = [row.value() for row in self.rows[:-1]]
        names[place - 1], names[place] = names[place], names[place - 1]
        self.set_values([name for name in names if name.heading])
        self.setFocus()

    def _follow(self) -> None:
        if self._is_filling:
            return
        if self.rows[-1].name.text():
            self._add_row()
        for row in self.rows[1:]:
            row.up.setVisible(bool(row.name.text().strip()))
        names = self.values()
        entries = entries_for(names, editors_lead=editors_lead(self._library))
        is_plain = len(names) == 1 and names[0].role == "author" and entries.main == 0
        is_new = bool(names) and all(row.is_proposed or not row.name.text() for row in self.rows)
        self.main_entry.setText(entries.rule)
        self.main_entry.setVisible(self._explains and is_new and not is_plain)
        self.edited.emit()
