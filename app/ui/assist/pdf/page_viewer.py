"""A thesis's pages, to check the form against."""

from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from app.common.errors import RefusedError
from app.common.i18n import _
from app.ui.tasks import run_task
from app.ui.theme import colour
from app.ui.widgets.basics import STRETCH, button, column, icon_button, label, row

_LONG_SIDE = 1500
_ENLARGED = 2
_LEAST_SHARE = 0.65
"""Of the width. A page that would be narrower scrolls instead."""


class PageViewer(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._path: Path | None = None
        self._count = 1
        self._abstract_page = self._title_page = self.number = 0
        self._is_drawing = False
        self.sheet = _Sheet()
        self.previous = icon_button("up", _("Previous page"), lambda: self.turn_to(self.number - 1))
        self.next = icon_button("down", _("Next page"), lambda: self.turn_to(self.number + 1))
        self.place = label(role="muted")
        self.to_title = button(_("Title page"), lambda: self.turn_to(self._title_page), "quiet")
        self.to_abstract = button(_("Abstract"), lambda: self.turn_to(self._abstract_page), "quiet")
        turning = (self.previous, self.place, self.next, STRETCH, self.to_title, self.to_abstract)
        self.setLayout(column(self.sheet, row(*turning, spacing=0), spacing=4, grow=self.sheet))

    def show_file(
        self, path: Path | None, title_page: int = 0, abstract: int | None = None
    ) -> None:
        self._path, self._title_page, self._abstract_page = path, title_page, abstract or 0
        self._count = title_page + 1
        self.to_abstract.setVisible(abstract is not None)
        self.sheet.show_picture(QImage())
        self.place.clear()
        self.turn_to(title_page)

    def turn_to(self, number: int) -> None:
        self.number = max(0, min(number, self._count - 1))
        if self._path is not None and not self._is_drawing:
            self._is_drawing = True
            wanted = (self._path, self.number)
            run_task(
                self, lambda _progress: _drawn(*wanted), lambda page: self._show(wanted, *page)
            )

    def _show(self, drawn: tuple[Path, int], picture: QImage, count: int, fault: str) -> None:
        self._is_drawing = False
        if drawn != (self._path, self.number):
            self.turn_to(self.number)
            return
        self._count = max(count, self._count)
        self.sheet.show_picture(picture, fault)
        self.place.setText(f"{self.number + 1} / {self._count}")


def _drawn(path: Path, number: int) -> tuple[QImage, int, str]:
    from app.assist.thesis_pdf.thesis_file import page_picture

    try:
        page, count = page_picture(path, number, _LONG_SIDE)
    except RefusedError as error:
        return QImage(), 0, str(error)
    pixels = page.tobytes()
    picture = QImage(pixels, *page.size, 3 * page.width, QImage.Format.Format_RGB888)
    return picture.copy(), count, ""


class _Sheet(QScrollArea):
    """A click enlarges it about that spot, and another goes back."""

    def __init__(self) -> None:
        super().__init__()
        self.picture, self._zoom = QImage(), 1
        self._paper = _Paper()
        self.setWidget(self._paper)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setAccessibleName(_("The page"))
        self.setToolTip(_("Click to enlarge"))
        self.setMinimumHeight(140)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self._paper.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_picture(self, picture: QImage, fault: str = "") -> None:
        self.picture, self._paper.fault, self._zoom = picture, fault, 1
        self._fit()
        self.verticalScrollBar().setValue(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        spot = self._paper.mapFrom(self.viewport(), event.position())
        was, self._zoom = self._zoom, _ENLARGED if self._zoom == 1 else 1
        self._fit()
        spot *= self._zoom / was
        self.ensureVisible(int(spot.x()), int(spot.y()), self.width(), self.height())

    def _fit(self) -> None:
        room, density = self.viewport().size(), self.devicePixelRatioF()
        if self.picture.isNull():
            self._paper.scaled = self.picture
            self._paper.resize(self.viewport().size())
        else:
            whole = self.picture.size().scaled(room, Qt.AspectRatioMode.KeepAspectRatio).width()
            width = max(whole, int(_LEAST_SHARE * room.width())) * self._zoom
            smooth = Qt.TransformationMode.SmoothTransformation
            self._paper.scaled = self.picture.scaledToWidth(int(width * density), smooth)
            self._paper.resize(width, int(self._paper.scaled.height() / density))
        self._paper.update()


class _Paper(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.scaled, self.fault = QImage(), ""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawImage(QRectF(self.rect()), self.scaled)
            flags = int(Qt.AlignmentFlag.AlignCenter) | int(Qt.TextFlag.TextWordWrap)
            painter.drawText(self.rect(), flags, self.fault)
            if not self.scaled.isNull():
                painter.setPen(colour("border"))
                painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
