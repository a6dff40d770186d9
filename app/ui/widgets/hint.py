"""A hint in a form."""

import html

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QTextLayout
from PySide6.QtWidgets import QLabel, QSizePolicy


class Hint(QLabel):
    """It takes the room of `lines` lines whatever it says, so the fields below it never move.

    Do not hide it: clear it. What does not fit ends in an ellipsis, and is in the tool tip.
    """

    def __init__(self, role: str = "muted", lines: int = 1) -> None:
        super().__init__()
        self._lines = lines
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(f"<p>{html.escape(text)}</p>" if text else "")

    def clear(self) -> None:
        self.setText("")

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().lineSpacing() * self._lines)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def is_cut_short(self) -> bool:
        return "".join(self._shown_lines()) != " ".join(self.text().split())

    def _shown_lines(self) -> list[str]:
        rest, lines = " ".join(self.text().split()), list[str]()
        while rest and len(lines) < self._lines - 1:
            layout = QTextLayout(rest, self.font())
            layout.beginLayout()
            line = layout.createLine()
            line.setLineWidth(self.width())
            layout.endLayout()
            lines.append(rest[: line.textLength()])
            rest = rest[line.textLength() :]
        last = self.fontMetrics().elidedText(rest, Qt.TextElideMode.ElideRight, self.width())
        return [*lines, last] if last else lines

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics, lines = self.fontMetrics(), self._shown_lines()
        top = (self.height() - metrics.lineSpacing() * len(lines)) / 2 + metrics.ascent()
        with QPainter(self) as painter:
            for place, line in enumerate(lines):
                painter.drawText(QPointF(0, top + place * metrics.lineSpacing()), line)
