"""Asking for today's date, because the PC's clock is in doubt."""

import contextlib
from datetime import date

from PySide6.QtWidgets import QWidget

from app.circulation.date_check import EARLIEST, Doubt, confirm_date, doubt_about
from app.common import clock
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.dialogs import FormDialog
from app.ui.workspace import Workspace


class DateDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, doubt: Doubt) -> None:
        advice = _(
            "Due dates and fines depend on it, so look at a calendar or a phone and type the "
            "date here. If the clock is wrong, have it put right."
        )
        title, text = _("What is today's date?"), f"{doubt}\n\n{advice}"
        super().__init__(parent, title, _("Go on with this date"), text=text)
        self._workspace, self._doubt = workspace, doubt
        self._queried: date | None = None
        self.is_answered = False
        self.cancel.setText(_("Close Panggil"))
        # Empty, because an offered date would be accepted unread.
        self.day = DayEdit(None, lambda: _likely_day(doubt), "future")
        self.fields.add("day", _("Today's date"), self.day)
        self.day.setFocus()

    def submit(self) -> None:
        library, day = self._workspace.library, self.day.day()
        if day < EARLIEST:
            message = _("The year {year} is too long ago. Check the date.")
            raise RefusedError(message.format(year=day.year), field="day")
        if day not in (self._doubt.today, self._queried) and doubt_about(library, day):
            self._queried = day
            message = _("Is it really {date}? If so, go on once more.")
            raise RefusedError(message.format(date=show_date(day, weekday=True)), field="day")
        clock.take_today_as(day)
        count = 0
        # On a full or damaged disk the answer still holds until the window closes.
        with contextlib.suppress(RefusedError):
            count = confirm_date(library, day)
        self.is_answered = True
        if count:
            text = ngettext(
                "{count} hold that the wrong date had ended is back.",
                "{count} holds that the wrong date had ended are back.",
                count,
            )
            self._workspace.notify(text.format(count=count))


def _likely_day(doubt: Doubt) -> date:
    """For a date that is typed without its year: the earlier of the two, if it is possible."""
    days = (doubt.today, doubt.last_used)
    return min((day for day in days if day and day >= EARLIEST), default=EARLIEST)
