"""Settings: closed weekdays and holidays."""

from PySide6.QtWidgets import QWidget

from app.circulation.calendar import (
    Holiday,
    add_holiday,
    calendar,
    remove_holiday,
    set_closed_weekdays,
)
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.ui.settings.closed_weekdays import ClosedWeekdays
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, button, column, label, line_edit, row
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace


class CalendarPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.weekdays = ClosedWeekdays()
        self.weekdays.edited.connect(self._save_weekdays)
        self.table = Table[Holiday](
            _("Holidays"),
            [
                Column(_("Holiday"), lambda one: one.name, tint=self._ink),
                Column(_("First day"), lambda one: show_date(one.first_day), 11, self._ink),
                Column(_("Last day"), lambda one: show_date(one.last_day), 11, self._ink),
            ],
        )
        self._area = OrEmpty(self.table, "calendar")
        self.remove = button(_("Remove"), self._remove, icon_name="trash")
        about = _(
            "Nothing falls due on a closed day, and closed days are not fined unless a loan rule "
            "says so. A change counts from today: past days and past fines stay as they were."
        )
        parts = (
            label(_("Closed days"), "heading"),
            label(about, "muted", wrap=True),
            label(_("Closed every week on"), "caption"),
            self.weekdays,
            label(_("Holidays"), "caption"),
            row(button(_("Add a holiday…"), self._add, icon_name="add"), self.remove, STRETCH),
        )
        self.setLayout(column(*parts, self._area, spacing=10, grow=self._area))
        self.table.selection_changed.connect(
            lambda: self.remove.setEnabled(self.table.current() is not None)
        )

    def refresh(self) -> None:
        closures, today = calendar(self.library), self.workspace.today()
        self.weekdays.set_days(closures.closed_weekdays(today))
        self.table.set_rows(sorted(closures.holidays, key=lambda one: one.last_day < today))
        self._area.show_content()
        if not closures.holidays:
            self._area.show_empty(_("No holidays yet"), _("Add public holidays and term breaks."))

    def _ink(self, holiday: Holiday) -> str:
        return "faint" if holiday.last_day < self.workspace.today() else "text"

    def _save_weekdays(self) -> None:
        closed = self.weekdays.days()
        try:
            self._announce(set_closed_weekdays(self.library, closed, self.workspace.today()))
        except RefusedError as error:
            self.refresh()
            self.workspace.notify(str(error), "error")

    def _add(self) -> None:
        dialog = HolidayDialog(self, self.workspace)
        if dialog.run():
            self._announce(dialog.moved)

    def _remove(self) -> None:
        if (holiday := self.table.current()) is None:
            return

        def put_back() -> None:
            today = self.workspace.today()
            days = max(holiday.first_day, today), holiday.last_day
            self._announce(add_holiday(self.library, holiday.name, *days, today))

        remove_holiday(self.library, holiday.id, self.workspace.today())
        self.workspace.changed.emit()
        self.workspace.notify(_("“{name}” is removed.").format(name=holiday.name), undo=put_back)

    def _announce(self, moved: int) -> None:
        self.workspace.changed.emit()
        text = ngettext(
            "Saved. {count} loan was due on a closed day, and is now due on the next open one.",
            "Saved. {count} loans were due on a closed day, and are now due on the next open one.",
            moved,
        )
        self.workspace.notify(text.format(count=moved) if moved else _("Saved."))


class HolidayDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, _("Add a holiday"), _("Add"), columns=2)
        self._workspace = workspace
        self.moved = 0
        self.name = line_edit(_("e.g. Hari Raya Aidilfitri"))
        self.first = DayEdit(workspace.today(), workspace.today, "future")
        self.last = DayEdit(workspace.today(), workspace.today, "future")
        self.fields.add("name", _("Name"), self.name)
        self.fields.add("first_day", _("First day"), self.first, 1)
        self.fields.add("last_day", _("Last day"), self.last, 1)
        self.first.settled.connect(self._follow_first)
        self.name.setFocus()

    def _follow_first(self) -> None:
        """Most holidays are one day long."""
        if self.first.understands(self.first.text()) and not self.last.isModified():
            self.last.set_day(self.first.day())

    def submit(self) -> None:
        library, today = self._workspace.library, self._workspace.today()
        days = self.first.day(), self.last.day()
        self.moved = add_holiday(library, self.name.text(), *days, today)
