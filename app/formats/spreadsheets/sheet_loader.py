"""From a file's bytes to its sheets."""

import re
from collections import Counter

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.encodings import CODE_PAGES, WESTERN, Decoder, decode_as
from app.formats.source import MEGABYTE, Source
from app.formats.spreadsheets import delimited, html_tables
from app.formats.spreadsheets.grid import Sheet
from app.formats.spreadsheets.header_row import best_heading_row
from app.formats.spreadsheets.workbook import OLD_EXCEL, ZIP, read_workbook

LARGEST_SPREADSHEET = 150 * MEGABYTE
_TEXT_SUFFIXES = (".csv", ".tsv", ".tab")
_BINARY = re.compile(rb"[\0-\x08\x0e-\x19\x1c-\x1f]")
_OTHER_TEXT = re.compile(rb"\s*(?:%PDF|\{\\rtf|<[?!a-z]|\{\s*\"|\[\s*\{)", re.IGNORECASE)
_HTML = re.compile(rb"\s*<.*?<t[dh][\s>]", re.IGNORECASE | re.DOTALL)
_EVERYDAY_CHINESE = re.compile(
    rb"(?<![\x80-\xff])(?:[\xa1\xa3\xb0-\xd7][\xa1-\xfe]){2,}+(?![\x80-\xff])"
)
_FEWEST_CHINESE = 4


def is_spreadsheet(source: Source) -> bool:
    if source.head.startswith((ZIP, OLD_EXCEL)):
        return True
    start = source.text_head[:4000].rstrip(b"\x1a\0")
    if len(_BINARY.findall(start)) > len(start) / 200:
        return False
    if _OTHER_TEXT.match(start):
        return bool(_HTML.match(source.text_head))
    return source.plain_name.suffix.lower() in _TEXT_SUFFIXES or _is_tabular(source.text_head)


def _is_tabular(start: bytes) -> bool:
    """Under any other name, prose with commas in it is not a list."""
    rows = [row.cells for row in delimited.read_rows(start[:20_000].decode(errors="replace"))]
    if not rows or best_heading_row(rows)[1]:
        return bool(rows)
    width, count = Counter(map(len, rows)).most_common(1)[0]
    return width > 2 and count > 0.8 * len(rows) and (count > 1 or width > 10)


def load_sheets(source: Source, encoding: str | None) -> tuple[list[Sheet], Counter[str]]:
    """With the encodings that its lines were read in."""
    if source.head.startswith((ZIP, OLD_EXCEL)):
        return read_workbook(_whole(source, as_text=False), source.path.name), Counter()
    raw = _whole(source, as_text=True)
    lines = raw.splitlines(keepends=True)
    decoder = Decoder(
        encoding or ("gb18030" if _is_chinese(raw) else None), lambda: lines, CODE_PAGES
    )
    # Line by line, because a file that two programs added to may be in two encodings.
    text = "".join([_decoded(line, decoder) for line in lines])
    read = html_tables.read_rows if _HTML.match(source.text_head) else delimited.read_rows
    return [Sheet("", read(text.replace("\ufeff", "")))], decoder.used


def _decoded(line: bytes, decoder: Decoder) -> str:
    text = decoder.decode(line, [])
    if "\ufffd" in text and text == line.decode(errors="replace"):
        # UTF-8, in which an old program has typed a letter of its own.
        parts = re.split("([\udc80-\udcff]+)", line.decode(errors="surrogateescape"))
        parts[1::2] = [decode_as(p.encode(errors="surrogateescape"), WESTERN) for p in parts[1::2]]
        return "".join(parts)
    return text


def _is_chinese(raw: bytes) -> bool:
    """As Excel saves it on a Chinese Windows: not UTF-8, and pairs that are everyday characters."""
    start = raw[:MEGABYTE]
    if start.decode(errors="replace").count("\ufffd") < _FEWEST_CHINESE:
        return False
    everyday = sum(map(len, _EVERYDAY_CHINESE.findall(start)))
    return everyday >= 2 * _FEWEST_CHINESE and everyday > 0.7 * sum(byte > 0x7F for byte in start)


def _whole(source: Source, *, as_text: bool) -> bytes:
    raw = bytearray()
    for chunk in source.text_chunks() if as_text else source.chunks():
        raw += chunk
        if max(len(raw), source.size) > LARGEST_SPREADSHEET:
            message = _("{file} holds more than {limit} MB. Export it in several smaller files.")
            limit = LARGEST_SPREADSHEET // MEGABYTE
            raise RefusedError(message.format(file=source.path.name, limit=limit))
    return bytes(raw)
