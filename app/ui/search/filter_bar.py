"""The row of filters under the search box."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from app.catalogue.completion import completions
from app.catalogue.lists import Kind, entries
from app.catalogue.search.filters import NO_FILTERS, Filters, read_years
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.library import Library
from app.ui.widgets.basics import Choice, column, icon_button, label, line_edit, restyle, row
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.number_box import with_plain_digits


class FilterBar(QWidget):
    changed = Signal()

    def __init__(self, library: Library) -> None:
        super().__init__()
        self._library = library
        self.type = Choice(name=_("Material type"))
        self.level = Choice(name=_("Level"))
        self.department = Choice(name=_("Department"))
        self.years = line_edit(_("Year"), name=_("Year"))
        with_plain_digits(self.years)
        self.years.setToolTip(_("Write the year like 2004, or like 2000-2005."))
        self.year_help = label(self.years.toolTip(), "muted", wrap=True)
        self.years.setFixedWidth(self.fontMetrics().horizontalAdvance("2000-2005") + 26)
        suggest = partial(completions, library, "supervisor")
        self.supervisor = CompletingEdit(suggest, _("Supervisor"))
        self.supervisor.setAccessibleName(_("Supervisor"))
        self.available = QCheckBox(_("Available now"))
        self.clear_button = icon_button("close", _("Clear the filters"), self.clear)
        self._choices = (self.type, self.level, self.department)
        layout = row(*self._choices, self.years, self.supervisor, self.available, self.clear_button)
        for widget in (*self._choices, self.supervisor):
            layout.setStretchFactor(widget, 3 if widget is self.department else 2)
        self.setLayout(column(layout, self.year_help, spacing=4))
        self.year_help.hide()
        for choice in self._choices:
            choice.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            choice.currentIndexChanged.connect(self._announce)
        self.years.textChanged.connect(self._announce)
        self.supervisor.textChanged.connect(self._announce)
        self.available.toggled.connect(self._announce)
        self.clear_button.setEnabled(False)

    def refresh(self) -> None:
        lists: tuple[tuple[Choice, Kind, str], ...] = (
            (self.type, "type", _("Any type")),
            (self.level, "level", _("Any level")),
            (self.department, "department", _("Any department")),
        )
        for choice, kind, anything in lists:
            known = entries(self._library, kind)
            choice.set_options([(None, anything), *((one.id, one.name) for one in known)])
            view = choice.view()
            view.setMinimumWidth(min(view.sizeHintForColumn(0) + 24, 480))

    def filters(self) -> Filters:
        """A year that is only half typed is marked and explained, and narrows nothing."""
        try:
            years, is_wrong = read_years(self.years.text()), False
        except RefusedError:
            years, is_wrong = None, True
        restyle(self.years, "invalid", is_wrong)
        self.year_help.setVisible(is_wrong)
        return Filters(
            type_id=self.type.value(),
            level_id=self.level.value(),
            department_id=self.department.value(),
            years=years,
            supervisor=self.supervisor.text().strip(),
            available=self.available.isChecked(),
        )

    def clear(self) -> None:
        self.blockSignals(True)
        for choice in self._choices:
            choice.setCurrentIndex(0)
        self.years.setText("")
        self.supervisor.setText("")
        self.available.setChecked(False)
        self.blockSignals(False)
        self._announce()

    def _announce(self) -> None:
        self.clear_button.setEnabled(self.filters() != NO_FILTERS or bool(self.years.text()))
        self.changed.emit()
