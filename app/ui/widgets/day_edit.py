"""An entry for a date."""

from collections.abc import Callable
from datetime import date
from functools import cached_property
from typing import cast

from PySide6.QtCore import QDate, QLocale, Qt
from PySide6.QtGui import QKeyEvent, QTextCharFormat
from PySide6.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidgetAction

from app.common.dates import current_locale, show_date
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.typed_dates import Lean, read_day
from app.ui.icons import icon
from app.ui.widgets.echoing_edit import EchoingEdit


class DayEdit(EchoingEdit[date]):
    """Typed as people write dates. Its icon, or Down, opens a calendar."""

    def __init__(self, day: date | None, today: Callable[[], date], lean: Lean = "nearest") -> None:
        super().__init__()
        self._today, self._lean = today, lean
        self._first: date | None = None
        self._last: date | None = None
        opener = self.addAction(icon("calendar"), QLineEdit.ActionPosition.TrailingPosition)
        opener.setToolTip(_("Choose from a calendar"))
        opener.triggered.connect(self._open_calendar)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("00 Mmm 0000") + 52)
        self.set_day(day)

    def day(self) -> date:
        """Refuses an empty field too; `value` does not."""
        return self.value() or self.read("")

    def set_day(self, day: date | None) -> None:
        is_another = self.text() != ("" if day is None else self.written(day))
        self.set_value(day)
        if is_another:
            self.settled.emit()

    def set_range(self, first: date | None, last: date | None) -> None:
        """A day outside it is refused."""
        self._first, self._last = first, last

    def read(self, text: str) -> date:
        field = self.objectName() or None
        if self._first and self._last:
            day = read_day(text, self._first, "future", field=field)
        else:
            day = read_day(text, self._today(), self._lean, field=field)
        if self._first and day < self._first:
            message, limit = (
                _("{date} is too early. The first day allowed is {limit}."),
                self._first,
            )
        elif self._last and day > self._last:
            message, limit = _("{date} is too late. The last day allowed is {limit}."), self._last
        else:
            return day
        raise RefusedError(message.format(date=show_date(day), limit=show_date(limit)), field=field)

    def written(self, value: date) -> str:
        return show_date(value)

    def in_words(self, value: date) -> str:
        return show_date(value, weekday=True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down:
            self._open_calendar()
        else:
            super().keyPressEvent(event)

    @cached_property
    def calendar(self) -> QCalendarWidget:
        calendar, menu = QCalendarWidget(), QMenu(self)
        calendar.setLocale(QLocale(current_locale()))
        # Qt would read a scan's digits as a date, and its Enter as choosing that date.
        calendar.setDateEditEnabled(False)
        calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        # Qt's red weekend is hard to read in the dark, and is not every state's weekend.
        for weekend in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
            calendar.setWeekdayTextFormat(weekend, QTextCharFormat())
        calendar.clicked.connect(self._pick)
        calendar.activated.connect(self._pick)
        page = QWidgetAction(menu)
        page.setDefaultWidget(calendar)
        menu.addAction(page)
        return calendar

    def _open_calendar(self) -> None:
        shown = self.day() if self.understands(self.text()) else self._today()
        self.calendar.setDateRange(_in_qt(self._first or date.min), _in_qt(self._last or date.max))
        self.calendar.setSelectedDate(_in_qt(shown))
        self.setFocus()
        cast(QMenu, self.calendar.window()).popup(self.mapToGlobal(self.rect().bottomLeft()))
        self.calendar.setFocus()

    def _pick(self, picked: QDate) -> None:
        self.calendar.window().close()
        self.set_day(cast(date, picked.toPython()))
        self.setModified(True)


def _in_qt(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)
