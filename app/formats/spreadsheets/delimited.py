"""Comma, semicolon and tab separated text, with the broken quoting that real programs write."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from app.formats.spreadsheets.grid import Sheet
from app.formats.spreadsheets.header_row import best_heading_row
from app.formats.spreadsheets.sheet_builder import SheetBuilder

_SEPARATORS = "\t;,|"
_NO_SEPARATOR = "\0"
_SAMPLE_ROWS = 60
_SAMPLE_LETTERS = 200_000
_FENCED = re.compile(r"\s*+```")
_FILLED = re.compile(rf'[^\s"{_SEPARATORS}]')
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
_FEWEST_ENCLOSED_CELLS = 18
"""The narrowest file that SLiMS writes."""


_Lines = Iterable[tuple[int, list[str]]]
"""The number and cells of each row."""


def read_sheet(text: str) -> Sheet:
    for line_end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_end, "\n")
    text = text.rstrip("\x1a\0")
    if _FENCED.match(text):  # Copied from a chat, with its fence.
        text = re.sub(r"(?m)^```\w*$", "", text)
    if declared := _DECLARED.match(text):
        return _sheet(_Parser(declared[1]).rows(text[declared.end() :]))
    sample = _sample(text)
    quote, separator = _enclosure(sample)
    if quote not in ("", '"'):
        return _sheet(_enclosed_rows(text, quote, separator))
    parser = _Parser(separator or _likeliest_separator(sample))
    sheet = _sheet(parser.rows(text))
    if quote and parser.met_stray_quote:
        return _sheet(_enclosed_rows(text, quote, separator))
    return sheet


def _sample(text: str) -> str:
    """From the first line that has anything in it."""
    first = _FILLED.search(text)
    start = text.rfind("\n", 0, first.start() if first else 0) + 1
    return text[start : start + _SAMPLE_LETTERS]


def _sheet(lines: _Lines) -> Sheet:
    builder = SheetBuilder()
    for number, cells in lines:
        builder.add(number, [cell.strip() for cell in cells])
    return builder.sheet()


class _Parser:
    """As the csv module, except that a stray quotation mark never swallows the following rows."""

    def __init__(self, separator: str) -> None:
        self._separator, mark = separator, re.escape(separator)
        end = rf"(?= *+(?:{mark}|\n|\Z))"
        self._cell = re.compile(
            rf'(?: *+"(?P<quoted>(?>(?:[^"]++|"")*))"{end} *+'
            rf'| *+"(?P<stray>[^\n"]*+"[^\n]{{0,2000}}?)"{end} *+'
            rf"|(?P<plain>[^{mark}\n]*+))(?P<more>{mark})?"
        )
        self._blank_lines = re.compile(rf'(?:(?>(?:[ {mark}]++|"")*)\n++){{1,1000}}')
        self.met_stray_quote = False

    def rows(self, text: str) -> _Lines:
        start = number = 0
        while start < len(text):
            while blank := self._blank_lines.match(text, start):
                number, start = number + text.count("\n", start, blank.end()), blank.end()
            number += 1
            end = text.find("\n", start)
            line = text[start : len(text) if end < 0 else end]
            if '"' in line:
                cells, start = self._quoted_row(text, start)
            else:
                cells, start = line.split(self._separator), start + len(line) + 1
            yield number, cells

    def _quoted_row(self, text: str, start: int) -> tuple[list[str], int]:
        cells = []
        while found := self._cell.match(text, start):
            quoted, stray, plain, more = found.groups()
            if quoted is not None:
                cells.append(quoted.replace('""', '"'))
            elif stray and not self._has_run_on(stray):
                self.met_stray_quote = True
                cells.append(stray)
            elif stray:
                self.met_stray_quote = True
                first = text[start : found.end()].partition(self._separator)[0]
                cells.append(first)
                start += len(first) + 1
                continue
            else:
                self.met_stray_quote |= plain.startswith('"')
                cells.append(plain)
            start = found.end()
            if not more:
                break
        return cells, start + 1

    def _has_run_on(self, cell: str) -> bool:
        """`"Hujan" dan ribut,"Ali, A."` is two cells, though it starts and ends with a mark."""
        return f'{self._separator}"' in cell


def _likeliest_separator(sample: str) -> str:
    """The one that shows most headings, and then the one that makes the rows most alike."""

    def merit(separator: str) -> tuple[float, float, int]:
        lines = islice(_Parser(separator).rows(sample), _SAMPLE_ROWS)
        rows = [cells for _number, cells in lines if any(cells)]
        if not rows:
            return 0, 0, 0
        place, score = best_heading_row(rows)
        widths = Counter(map(len, rows[place:]))
        width = len(rows[place]) if score else widths.most_common(1)[0][0]
        alike = widths[width] / widths.total()
        if not score and width == 1:
            alike = 0.55
        # A few ragged rows must not hand the file to a mark that merely occurs once in each.
        return score, min(alike, 0.8), width

    return max((*_SEPARATORS, _NO_SEPARATOR), key=merit)


def _enclosure(sample: str) -> tuple[str, str]:
    """The quotation mark and separator of a file that encloses every cell, as SLiMS does."""
    start = sample.lstrip()
    quote = start[:1]
    if not quote or quote.isalnum() or quote in _SEPARATORS:
        return "", ""
    mark = re.escape(quote)
    first_line = start.partition(f"{quote}\n")[0]
    between = Counter(re.findall(rf"{mark}([^\w{mark}\n ])(?={mark})", first_line))
    for separator, count in between.most_common(1):
        if count >= _FEWEST_ENCLOSED_CELLS - 1:
            return quote, separator
    return "", ""


def _enclosed_rows(text: str, quote: str, separator: str) -> _Lines:
    """Marks inside a cell are not doubled, so only a separator between two marks ends one."""
    mark = re.escape(quote)
    between_rows = re.compile(rf"{mark}{re.escape(separator)}? *\n\s*{mark}")
    inner = text.strip().removesuffix(separator)[1:].removesuffix(quote)
    for number, line in enumerate(between_rows.split(inner), 1):
        yield number, line.split(quote + separator + quote)
