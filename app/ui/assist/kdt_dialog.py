"""Pasting or photographing the Katalog Dalam Terbitan."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QFileDialog, QWidget

from app.assist import ocr
from app.assist.kdt import read_kdt
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress
from app.marc.book import Book
from app.ui.tasks import on_refusal, run_with_progress
from app.ui.widgets.basics import button
from app.ui.widgets.dialogs import FormDialog
from app.ui.widgets.entries import TextArea


class _TextOrPicture(TextArea):
    picture_given = Signal(object)
    """A `Path` or a `QImage`, pasted or dropped."""

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasImage() or source.hasUrls() or source.hasText()

    def insertFromMimeData(self, source: QMimeData) -> None:
        if files := [url.toLocalFile() for url in source.urls() if url.isLocalFile()]:
            self.picture_given.emit(Path(files[0]))
        elif source.hasImage() and not source.text().strip():
            self.picture_given.emit(QImage(source.imageData()))
        else:
            super().insertFromMimeData(source)


class KdtDialog(FormDialog):
    def __init__(self, parent: QWidget, shelf_order: str) -> None:
        about = _(
            "Many books print their own catalogue entry behind the title page, under “Katalog "
            "Dalam Terbitan” or “Cataloguing-in-Publication”."
        )
        super().__init__(parent, _("Read the catalogue block"), _("Fill the form"), text=about)
        self.setMinimumWidth(min(640, self.screen().availableGeometry().width() - 40))
        self._shelf_order = shelf_order
        self.book = Book()
        self.block = _TextOrPicture(_("Paste its text or a picture of it here"), lines=10)
        self.block.picture_given.connect(self._read_picture)
        self.fields.add("block", _("Text of the block"), self.block, grows=True)
        self.photo = button(_("Choose a photo…"), self._choose_photo, icon_name="file")
        self.buttons.insertWidget(0, self.photo)
        self.block.setFocus()

    def has_typing(self) -> bool:
        """The form keeps the text for the next time that this opens."""
        return False

    def submit(self) -> None:
        self.book = read_kdt(self.block.toPlainText(), self._shelf_order)

    def _choose_photo(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in ocr.PICTURE_SUFFIXES)
        kinds = f"{_('Pictures')} ({patterns})"
        name, _kind = QFileDialog.getOpenFileName(self, _("Choose a photo"), "", kinds)
        if name:
            self._read_picture(Path(name))

    def _read_picture(self, picture: Path | QImage) -> None:
        self.fields.clear_errors()
        run_with_progress(
            self, _("Reading the photo…"), _reader(picture), self._show, on_refusal(self._refused)
        )

    def _show(self, text: str) -> None:
        """She sees what was read, and can mend it, before it goes into the form."""
        if text.strip():
            self.block.setPlainText(text)
            self.confirm.setFocus()
        else:
            advice = _("No text was found. Take the photo closer, flat, and in good light.")
            self.fields.show_error(RefusedError(advice, field="block"))

    def _refused(self, error: RefusedError) -> None:
        self.fields.show_error(RefusedError(str(error), field="block"))


def _reader(picture: Path | QImage) -> Callable[[Progress], str]:
    def read(progress: Progress) -> str:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            path = picture if isinstance(picture, Path) else Path(folder, "pasted.png")
            if isinstance(picture, QImage):
                picture.save(str(path))
            text = ocr.text_in_picture(path)
        progress(1, 1)
        return text

    return read
