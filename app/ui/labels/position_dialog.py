"""Where to start on a part-used sheet."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSpinBox, QWidget

from app.common.i18n import _
from app.printing.stock import Sheet
from app.ui.theme import colour
from app.ui.widgets.basics import STRETCH, label, row
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.number_box import NumberBox

_LONGER_SIDE = 300


class PositionDialog(Dialog):
    def __init__(self, parent: QWidget, sheet: Sheet) -> None:
        advice = _("If part of the sheet is used, click the first label that is still on it.")
        super().__init__(parent, _("Where on the sheet?"), advice, width=380)
        self.position = NumberBox(minimum=1, maximum=sheet.per_page)
        self.position.setAccessibleName(_("Start at label"))
        self.diagram = _Diagram(sheet, self.position)
        self.body.addLayout(row(STRETCH, self.diagram, STRETCH))
        self.body.addLayout(row(STRETCH, label(_("Start at label")), self.position, STRETCH))
        self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(_("Continue"), self.accept, "primary")


class _Diagram(QWidget):
    def __init__(self, sheet: Sheet, position: QSpinBox) -> None:
        super().__init__()
        self._position = position
        scale = min(_LONGER_SIDE, self.screen().availableGeometry().height() * 0.45) / max(
            sheet.page_width, sheet.page_height
        )
        self.setFixedSize(round(sheet.page_width * scale), round(sheet.page_height * scale))
        self.places = [
            QRectF(left * scale, top * scale, sheet.width * scale, sheet.height * scale)
            for left, top in map(sheet.corner, range(sheet.per_page))
        ]
        position.valueChanged.connect(lambda: self.update())

    def paintEvent(self, event: QPaintEvent) -> None:
        first = self._position.value()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour("surface"))
            for number, place in enumerate(self.places, 1):
                fill = (
                    "surface" if number < first else "accent_soft" if number > first else "accent"
                )
                painter.setBrush(colour(fill))
                painter.setPen(colour("edge"))
                painter.drawRect(place)
                painter.setPen(colour("on_accent" if number == first else "muted"))
                if number >= first:
                    painter.drawText(place, Qt.AlignmentFlag.AlignCenter, str(number))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for number, place in enumerate(self.places, 1):
            if place.contains(event.position()):
                self._position.setValue(number)
