"""A tick for each day of the week on which the library is closed."""

from collections.abc import Container

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from app.common.dates import current_locale


class ClosedWeekdays(QWidget):
    """Monday is 0."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        names = QLocale(current_locale())
        self.boxes = [QCheckBox(names.dayName(number)) for number in range(1, 8)]
        week = QGridLayout(self)
        week.setContentsMargins(0, 0, 0, 0)
        for day, box in enumerate(self.boxes):
            week.addWidget(box, *divmod(day, 4))
            box.clicked.connect(self.edited)

    def days(self) -> tuple[int, ...]:
        return tuple(day for day, box in enumerate(self.boxes) if box.isChecked())

    def set_days(self, closed: Container[int]) -> None:
        for day, box in enumerate(self.boxes):
            box.setChecked(day in closed)
