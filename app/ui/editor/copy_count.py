"""The fields that say how many copies come with a new record, and which stickers they have."""

import re
from typing import Any

from PySide6.QtCore import QObject, Signal

from app.catalogue.copies import MOST_NEW_COPIES, NewCopy, plain_copies
from app.catalogue.scans import tidy_scan
from app.common.i18n import _
from app.ui.scanner_settings import scanner_settings
from app.ui.widgets.fields import Fields
from app.ui.widgets.number_box import NumberBox
from app.ui.widgets.scan_box import ScanBox


class _StickerBox(ScanBox):
    def take(self, code: str) -> None:
        super().take(f"{self.text()}, {code}")


class CopyCount(QObject):
    edited = Signal()

    def __init__(self, fields: Fields, count_span: int, sticker_span: int) -> None:
        super().__init__(fields)
        self._fields = fields
        self.count = NumberBox(minimum=1, maximum=MOST_NEW_COPIES)
        self.stickers = _StickerBox(_("Scan it, or leave empty"), keeps_text=True)
        fields.add("copies", _("Copies"), self.count, count_span)
        fields.add("barcode", _("Existing barcode sticker"), self.stickers, sticker_span)
        self.count.valueChanged.connect(self.edited)
        self.stickers.textChanged.connect(self.edited)
        self.stickers.scanned.connect(self._ready_for_next)

    def set_shown(self, shown: bool) -> None:
        self._fields.set_shown("copies", shown)
        self._fields.set_shown("barcode", shown)

    def new_copies(self) -> list[NewCopy]:
        return plain_copies(self.count.value(), self._codes())

    def extras(self) -> dict[str, Any]:
        return {"copies": self.count.value(), "stickers": self.stickers.text()}

    def set_extras(self, extras: dict[str, Any]) -> None:
        self.count.setValue(extras.get("copies", 1))
        self.stickers.setText(extras.get("stickers", ""))

    def _codes(self) -> list[str]:
        prefix = scanner_settings().prefix
        codes = (tidy_scan(part, prefix) for part in re.split("[,;]", self.stickers.text()))
        # The same sticker scanned twice is one copy.
        return list({code.casefold(): code for code in codes if code}.values())

    def _ready_for_next(self) -> None:
        codes = self._codes()
        self.stickers.setText("".join(f"{code}, " for code in codes))
        self.stickers.setModified(True)
        self.count.setValue(max(self.count.value(), len(codes)))
