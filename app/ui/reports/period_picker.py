"""Choosing the dates that a report covers."""

from collections.abc import Callable
from datetime import date, timedelta

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.common.i18n import N_, _
from app.common.typed_dates import Lean
from app.reports.table import Period
from app.ui.widgets.basics import Choice, holder, label, row
from app.ui.widgets.day_edit import DayEdit

_OTHER = "other"


def _last_month(today: date) -> tuple[date, date]:
    last = today.replace(day=1) - timedelta(days=1)
    return last.replace(day=1), last


_SPANS: dict[str, Callable[[date], tuple[date | None, date | None]]] = {
    N_("All dates"): lambda today: (None, None),
    N_("Today"): lambda today: (today, today),
    N_("This month"): lambda today: (today.replace(day=1), today),
    N_("Last month"): _last_month,
    N_("This year"): lambda today: (date(today.year, 1, 1), today),
    N_("Last year"): lambda today: (date(today.year - 1, 1, 1), date(today.year - 1, 12, 31)),
}


class PeriodPicker(QWidget):
    changed = Signal()

    def __init__(self, today: Callable[[], date]) -> None:
        super().__init__()
        self._today = today
        spans = [*((name, _(name)) for name in _SPANS), (_OTHER, _("Other dates…"))]
        self.span = Choice(spans, name=_("Period"))
        self.first = self._date_box(_("First day"), date(today().year, 1, 1), "past")
        self.last = self._date_box(_("Last day"), today(), "nearest")
        self._dates = holder(row(self.first, label("–", "muted"), self.last))
        self.setLayout(row(self.span, self._dates))
        self._dates.hide()
        self.span.currentIndexChanged.connect(self._choose)

    def period(self) -> Period:
        if self.span.value() != _OTHER:
            return Period(self._today(), *_SPANS[self.span.value()](self._today()))
        return Period(self._today(), self.first.day(), self.last.day())

    def _choose(self) -> None:
        self._dates.setVisible(self.span.value() == _OTHER)
        self.changed.emit()

    def _date_box(self, name: str, day: date, lean: Lean) -> DayEdit:
        box = DayEdit(day, self._today, lean)
        box.setFixedWidth(box.minimumWidth())
        box.setAccessibleName(name)
        box.settled.connect(self.changed)
        return box
