"""Labels on screen, at the size that they will have on the book."""

from dataclasses import replace

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter, QPixmap
from PySide6.QtWidgets import QWidget

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.printing.content import Kind, Label
from app.printing.preview import label_preview
from app.printing.profile import Profile
from app.printing.units import MM_PER_INCH, dots_per_mm
from app.ui.theme import colour
from app.ui.widgets.basics import STRETCH, Item, card, column, label, scrolling

KIND_NAMES = {
    Kind.SPINE: N_("Spine label"),
    Kind.COVER: N_("Cover label"),
    Kind.BARCODE: N_("Barcode label"),
    Kind.CALIBRATION: N_("Calibration label"),
}
_WIDEST = 270
_TALLEST = 170
_BELIEVABLE_DPI = range(60, 260)


class LabelPicture(QWidget):
    """A caption and the very image that is sent; or in its place, why it cannot be made."""

    def __init__(self) -> None:
        super().__init__()
        self.image: Image.Image | None = None
        self._looks: tuple[Label, Profile] | None = None
        self._caption, self._picture = label(role="caption"), label()
        self.problem = label(role="error", wrap=True)
        self.setLayout(column(self._caption, self._picture, self.problem, spacing=4))
        self.setFixedWidth(_WIDEST)

    def show_label(self, shown: Label, profile: Profile) -> None:
        looks = shown, replace(profile, name="", address="")
        if looks == self._looks:
            return
        self._looks = looks
        name = _(KIND_NAMES[shown.kind])
        try:
            self.image, problem = label_preview(shown, profile), ""
        except RefusedError as error:
            self.image, problem = None, str(error)
            self._caption.setText(name)
        else:
            # Shown the way that it is read, whichever way it leaves the printer.
            turn = 0 if profile.on_sheets else profile.rotation
            is_true_size = self._draw(self.image.rotate(turn, expand=True))
            caption = _("{label}, actual size") if is_true_size else _("{label}, reduced")
            self._caption.setText(caption.format(label=name))
        self._picture.setAccessibleName(name)
        self._picture.setVisible(not problem)
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))

    def _draw(self, image: Image.Image) -> bool:
        reported = self.screen().physicalDotsPerInch()
        screen_dpi = reported if round(reported) in _BELIEVABLE_DPI else 96
        true_scale = screen_dpi / MM_PER_INCH / dots_per_mm(image.info["dpi"][0])
        scale = min(true_scale, _WIDEST / image.width, _TALLEST / image.height)
        ratio = self.devicePixelRatioF()
        size = [max(1, round(side * scale * ratio)) for side in image.size]
        # A sheet's label is 600 dpi; shrinking it by whole steps first is several times quicker.
        smooth = Image.Resampling.LANCZOS
        pixels = image.convert("RGB").resize((size[0], size[1]), smooth, reducing_gap=2).tobytes()
        picture = QPixmap.fromImage(
            QImage(pixels, size[0], size[1], size[0] * 3, QImage.Format.Format_RGB888)
        )
        with QPainter(picture) as painter:
            painter.setPen(colour("faint"))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(picture.rect().adjusted(0, 0, -1, -1))
        picture.setDevicePixelRatio(ratio)
        self._picture.setPixmap(picture)
        return scale == true_scale


def preview_panel(*parts: Item) -> QWidget:
    panel = scrolling(card(column(*parts, STRETCH, spacing=14)))
    panel.setFixedWidth(_WIDEST + 52)  # the card's margins and a scroll bar
    return panel
