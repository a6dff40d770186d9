"""The web page that many programs save under the name .xls."""

from html.parser import HTMLParser

from app.formats.spreadsheets.grid import MOST_COLUMNS, Sheet, check_size
from app.formats.spreadsheets.sheet_builder import SheetBuilder


def read_sheet(text: str) -> Sheet:
    parser, builder = _Tables(), SheetBuilder()
    parser.feed(text)
    parser.close()
    for number, cells in enumerate(parser.rows, 1):
        builder.add(number, [cell.strip() for cell in cells])
    return builder.sheet()


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._place: int | None = None
        self._taken_until: dict[int, int] = {}
        """By column: the last row that a cell from above reaches down to."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
            self._place = None
        elif tag in ("td", "th") and self.rows:
            cells = self.rows[-1]
            while self._taken_until.get(len(cells), 0) >= len(self.rows):
                above = self.rows[-2]
                cells.append(above[len(cells)] if len(cells) < len(above) else "")
            self._place = len(cells)
            self._taken_until[self._place] = len(self.rows) + _span(attrs, "rowspan") - 1
            cells += [""] * _span(attrs, "colspan")
            check_size(len(self.rows), len(cells))
        elif tag in ("br", "p") and self._place is not None:
            self.rows[-1][self._place] += "\n"

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "table"):
            self._place = None

    def handle_data(self, data: str) -> None:
        if self._place is not None:
            self.rows[-1][self._place] += data.replace("\r", "").replace("\n", " ")


def _span(attributes: list[tuple[str, str | None]], name: str) -> int:
    text = dict(attributes).get(name) or ""
    return min(max(int(text[:4]), 1), MOST_COLUMNS) if text.isdecimal() else 1
