"""Adding a year of issues, numbering one, and giving one a barcode."""

from datetime import date

from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from app.catalogue.scans import tidy_scan
from app.catalogue.serials import check_in
from app.catalogue.serials.check_in import EARLIEST_YEAR, LATEST_YEAR
from app.catalogue.serials.issue_grid import Issue
from app.catalogue.serials.volumes import (
    MOST_ISSUES,
    VolumePlan,
    add_volume,
    planned_issues,
    propose_volume,
)
from app.common.errors import RefusedError
from app.common.i18n import _, pgettext
from app.marc.serial.frequency import FREQUENCIES, IRREGULAR, frequency_coded, issues_in_a_year
from app.marc.serial.holdings import Numbering
from app.ui.scanner_settings import scanner_settings
from app.ui.widgets.basics import Choice, label, line_edit
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.number_box import NumberBox
from app.ui.widgets.scan_box import ScanBox
from app.ui.workspace import Workspace

_HIGHEST_NUMBER = 999_999


def _year_box(year: int) -> QSpinBox:
    box = NumberBox(minimum=EARLIEST_YEAR, maximum=LATEST_YEAR)
    box.setValue(year)
    return box


class VolumeDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, record_id: int) -> None:
        text = _("Check these against the cover of an issue.")
        super().__init__(parent, _("Add a year of issues"), _("Add"), columns=3, text=text)
        self._library, self._today, self._record_id = (
            workspace.library,
            workspace.today(),
            record_id,
        )
        self.added: list[int] = []
        proposed = propose_volume(self._library, record_id, self._today)
        self.year, self.volume = _year_box(proposed.first_date.year), line_edit(_("If it has one"))
        self.frequency = Choice((one.code, _(one.name)) for one in FREQUENCIES)
        self.first_number = NumberBox(minimum=1, maximum=_HIGHEST_NUMBER)
        self.first_date = DayEdit(proposed.first_date, workspace.today)
        self.count = NumberBox(minimum=1, maximum=MOST_ISSUES)
        self.held = QCheckBox(_("The library already has those that have come out"))
        self.span = label(role="strong", wrap=True)
        self.fields.add("year", _("Year"), self.year, 1)
        self.fields.add("volume", pgettext("of a serial", "Volume"), self.volume, 1)
        self.fields.add("frequency", _("Comes out"), self.frequency, 1)
        self.fields.add("number", _("First number"), self.first_number, 1)
        self.fields.add("first_date", _("Its date"), self.first_date, 1)
        self.fields.add("count", _("How many issues"), self.count, 1)
        self.body.addWidget(self.span)
        self.body.addWidget(self.held)
        self._fill(proposed)
        self.year.setFocus()
        self.year.valueChanged.connect(self._follow_year)
        self.frequency.activated.connect(self._follow_frequency)
        self.volume.textChanged.connect(self._show_span)
        self.first_date.settled.connect(self._show_span)
        for box in (self.first_number, self.count):
            box.valueChanged.connect(self._show_span)

    def submit(self) -> None:
        held_on = self._today if self.held.isChecked() else None
        self.added = add_volume(self._library, self._record_id, self._plan(), held_on)

    def _plan(self) -> VolumePlan:
        return VolumePlan(
            self.first_date.day(),
            self.volume.text(),
            self.first_number.value(),
            self.count.value(),
            frequency_coded(self.frequency.value()),
        )

    def _fill(self, plan: VolumePlan) -> None:
        year = plan.first_date.year
        self.first_date.set_range(date(year, 1, 1), date(year, 12, 31))
        self.first_date.set_day(plan.first_date)
        self.volume.setText(plan.volume)
        self.frequency.set_value(plan.frequency.code)
        self.first_number.setValue(plan.first_number)
        self.count.setValue(plan.count)
        self._show_span()

    def _follow_year(self, year: int) -> None:
        self._fill(propose_volume(self._library, self._record_id, self._today, year))

    def _follow_frequency(self) -> None:
        if self.first_date.understands(self.first_date.text()):
            plan = self._plan()
            self.count.setValue(issues_in_a_year(plan.frequency, plan.first_date))
        self._show_span()

    def _show_span(self) -> None:
        self.first_date.setEnabled(frequency_coded(self.frequency.value()) is not IRREGULAR)
        try:
            names = [numbering.name for numbering in planned_issues(self._plan())]
        except RefusedError:
            self.span.clear()
        else:
            span = _("{first} to {last}").format(first=names[0], last=names[-1])
            self.span.setText(span if len(names) > 1 else names[0])


class NumberDialog(FormDialog):
    """It receives an extra issue like `numbering`, or changes the numbering of `issue_id`."""

    def __init__(
        self,
        parent: QWidget,
        workspace: Workspace,
        record_id: int,
        numbering: Numbering,
        issue_id: int | None = None,
    ) -> None:
        title = _("Change the number") if issue_id else _("Receive an extra issue")
        text = _("For a double issue, type both numbers: 3-4. A special issue can have a name.")
        super().__init__(
            parent, title, _("Save") if issue_id else _("Receive"), columns=2, text=text
        )
        self._workspace, self._record_id, self.issue_id = workspace, record_id, issue_id
        self.year, self.volume = _year_box(numbering.year), line_edit(_("If it has one"))
        self.number, self.chronology = line_edit(_("e.g. 3-4")), line_edit(_("e.g. Mar-Apr"))
        self.fields.add("number", pgettext("issue of a serial", "Number"), self.number, 1)
        self.fields.add("chronology", _("Month or day on the cover"), self.chronology, 1)
        self.fields.add("year", _("Year"), self.year, 1)
        self.fields.add("volume", pgettext("of a serial", "Volume"), self.volume, 1)
        for entry, value in zip(
            (self.volume, self.number, self.chronology), numbering[1:], strict=True
        ):
            entry.setText(value)
        self.number.setFocus()

    def submit(self) -> None:
        library, today = self._workspace.library, self._workspace.today()
        typed = Numbering(
            self.year.value(), self.volume.text(), self.number.text(), self.chronology.text()
        )
        if self.issue_id is None:
            self.issue_id = check_in.add_issue(library, self._record_id, typed, today)
        else:
            check_in.renumber_issue(library, self.issue_id, typed)


class BarcodeDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, issue: Issue) -> None:
        super().__init__(
            parent, _("Give it a barcode"), _("Give barcode"), text=issue.numbering.name
        )
        self._workspace, self._issue = workspace, issue
        self.barcode = ""
        self.sticker = ScanBox(_("Scan it, or leave empty"), keeps_text=True)
        hint = _("Without one, it gets the next number. It can then be lent like a book.")
        self.fields.add("barcode", _("Existing barcode sticker"), self.sticker, hint=hint)
        self.sticker.setFocus()

    def submit(self) -> None:
        sticker = tidy_scan(self.sticker.text(), scanner_settings().prefix)
        library, today = self._workspace.library, self._workspace.today()
        self.barcode = check_in.give_barcode(library, self._issue.id, today, sticker)
