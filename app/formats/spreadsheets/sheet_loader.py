"""From a file's bytes to its sheets."""

import re
from collections import Counter
from collections.abc import Iterator

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.encodings import CODE_PAGES, WESTERN, Decoder, decode_as
from app.formats.source import MEGABYTE, Source
from app.formats.spreadsheets import delimited, html_tables, office_files, references
from app.formats.spreadsheets.grid import Sheet
from app.formats.spreadsheets.header_row import best_heading_row

LARGEST_SPREADSHEET = 150 * MEGABYTE
_TEXT_SUFFIXES = (".csv", ".tsv", ".tab")
_BINARY = re.compile(rb"[\0-\x08\x0e-\x19\x1c-\x1f]")
_OTHER_TEXT = re.compile(rb"\s*(?:%PDF|\{\\rtf|<[?!a-z]|\{\s*\"|\[\s*\{)", re.IGNORECASE)
_HTML = re.compile(rb"\s*<.*?<t[dh][\s>]", re.IGNORECASE | re.DOTALL)
_NOT_PLAIN = re.compile(rb"[\x1b\x80-\xff][^\r\n]*")
_EVERYDAY_CHINESE = re.compile(
    rb"(?<![\x80-\xff])(?>(?:[\xa1\xa3\xb0-\xd7][\xa1-\xfe]){2,})(?![\x80-\xff])"
)
_FEWEST_CHINESE = 4


def is_spreadsheet(source: Source) -> bool:
    if office_files.recognises(source):
        return True
    start = source.text_head[:4000].rstrip(b"\x1a\0")
    if len(_BINARY.findall(start)) > 1 + len(start) / 200:
        return False
    if _OTHER_TEXT.match(start):
        return bool(_HTML.match(source.text_head))
    return source.plain_name.suffix.lower() in _TEXT_SUFFIXES or _is_tabular(source.text_head)


def _is_tabular(start: bytes) -> bool:
    """Under any other name, prose with commas in it is not a list."""
    text = start.lstrip()[:20_000].decode(errors="replace")
    rows = [row.cells for row in delimited.read_sheet(text).rows]
    if not rows or best_heading_row(rows)[1]:
        return bool(rows)
    width, count = Counter(map(len, rows)).most_common(1)[0]
    return width > 2 and count > 0.8 * len(rows) and (count > 1 or width > 10)


def load_sheets(source: Source, encoding: str | None) -> tuple[list[Sheet], Counter[str]]:
    """With the encodings that its lines were read in."""
    if office_files.recognises(source):
        return office_files.read_sheets(_whole(source, as_text=False), source.path.name), Counter()
    raw = _whole(source, as_text=True)
    chosen = encoding or ("gb18030" if _is_chinese(raw) else None)
    decoder = Decoder(chosen, lambda: _pieces(raw), CODE_PAGES)
    text = "".join([_decoded(piece, decoder) for piece in _pieces(raw)]).replace("\ufeff", "")
    if references.recognises(source):
        return references.read_sheets(text), decoder.used
    reader = html_tables if _HTML.match(source.text_head) else delimited
    return [reader.read_sheet(text)], decoder.used


def _pieces(raw: bytes) -> Iterator[bytes]:
    """Each line that is not plain comes alone: two programs may have added to the file."""
    start = 0
    while found := _NOT_PLAIN.search(raw, start):
        at = found.start()
        line_start = max(start, *(raw.rfind(end, start, at) + 1 for end in (b"\r", b"\n")))
        yield raw[start:line_start]
        yield raw[line_start : (start := found.end())]
    yield raw[start:]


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
