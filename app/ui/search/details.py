"""What Search shows of the selected record."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton

from app.catalogue.description import description_of
from app.catalogue.record_rows import Listed
from app.catalogue.records import load_record
from app.circulation.whereabouts import Whereabouts, whereabouts
from app.common.i18n import _, ngettext
from app.models.library import Library
from app.printing.volumes import volume_name
from app.ui.widgets.basics import STRETCH, column, holder, label, row, scrolling

_MOST_COPIES_SHOWN = 12
_HEIGHTS = (96, 172)


class Details(QFrame):
    def __init__(self, library: Library, *buttons: QPushButton) -> None:
        super().__init__()
        self._library = library
        self.record: Listed | None = None
        self.title = label(role="strong", wrap=True)
        self.call_number = label(role="heading", wrap=True)
        self.copies = label(wrap=True)
        self.about = label(role="muted", wrap=True)
        for text in (self.title, self.about):
            text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        description = scrolling(holder(column(self.title, self.about, STRETCH, spacing=4)))
        holdings = scrolling(holder(column(self.call_number, self.copies, STRETCH, spacing=4)))
        layout = row(description, holdings, column(*buttons, STRETCH, spacing=6), spacing=20)
        layout.setStretchFactor(description, 5)
        layout.setStretchFactor(holdings, 3)
        layout.setContentsMargins(16, 12, 16, 12)
        self.setLayout(layout)
        self.setProperty("role", "card")

    def fit_to(self, room: int) -> None:
        """On a small screen most of the room goes to the results."""
        least, most = _HEIGHTS
        self.setFixedHeight(max(least, min(most, room // 3)))

    def show_record(self, record: Listed | None) -> None:
        self.record = record
        self.setVisible(record is not None)
        if record is None:
            return
        description = description_of(load_record(self._library, record.id).record)
        byline = [record.author, record.material_type, str(record.year or "")]
        facts = [f"{caption}: {value}" for caption, value in description.facts]
        about = [" · ".join(filter(None, byline)), " · ".join(facts), description.summary]
        self.title.setText(record.title)
        self.about.setText("\n".join(filter(None, about)))
        in_host = record.availability if record.host else ""
        self.call_number.setText(record.call_number or in_host or _("No call number yet"))
        copies = whereabouts(self._library, record.id)
        lines = [_line(copy) for copy in copies[:_MOST_COPIES_SHOWN]]
        if more := len(copies) - len(lines):
            lines.append(
                ngettext("{count} more copy", "{count} more copies", more).format(count=more)
            )
        self.copies.setText("\n".join(lines))


def _line(copy: Whereabouts) -> str:
    parts = (copy.barcode, volume_name(copy.volume), copy.call_number, copy.state, copy.location)
    return " · ".join(filter(None, parts))
