"""The words that a PDF page holds as text."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import pypdfium2.raw as pdfium

from app.assist.thesis_pdf.page_layout import Word

MOST_CHARACTERS = 12_000
_BOLD = re.compile(rb"bold|black|demi|medi|cmbx|sfbx", re.IGNORECASE)
_ITALIC = re.compile(rb"ital|obli|cmti|sfti", re.IGNORECASE)
_LINE_END_HYPHENS = (0x02, 0xAD, 0xFFFE)


def words_on(text_page: Any) -> list[Word]:
    """Only those that run the way most do, which leaves out a slanting or upright watermark."""
    placed = list(_placed_words(text_page.raw))
    if not placed:
        return []
    main = Counter(angle for angle, _word in placed).most_common(1)[0][0]
    if main % 90:
        main = 0
    return [word for angle, word in placed if angle == main and word.size > 1]


def _placed_words(page: Any) -> Iterator[tuple[int, Word]]:
    x, y = ctypes.c_double(), ctypes.c_double()
    letters, first, last_origin, size = "", 0, (0.0, 0.0), 0.0
    count = min(pdfium.FPDFText_CountChars(page), MOST_CHARACTERS)
    for index in range(count):
        letter = _letter(pdfium.FPDFText_GetUnicode(page, index))
        pdfium.FPDFText_GetCharOrigin(page, index, x, y)
        has_jumped = math.dist((x.value, y.value), last_origin) > 1.6 * size
        if letters and (letter.isspace() or has_jumped):
            yield _word(page, letters, first, index - 1)
            letters = ""
        if not letter.isspace():
            if not letters:
                first, size = index, _type_of(page, index)[1]
            letters += letter
            last_origin = (x.value, y.value)
    if letters:
        yield _word(page, letters, first, count - 1)


def _letter(code: int) -> str:
    if code in _LINE_END_HYPHENS:
        return "-"
    return chr(code) if 0x20 < code <= 0x10FFFF and not 0xD800 <= code <= 0xF8FF else " "


def _type_of(page: Any, index: int) -> tuple[float, float]:
    """The direction of writing in radians, and the size as it appears on the page."""
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(page, index, matrix)
    size = abs(pdfium.FPDFText_GetFontSize(page, index)) * math.hypot(matrix.c, matrix.d)
    return math.atan2(matrix.b, matrix.a), size


def _word(page: Any, letters: str, first: int, last: int) -> tuple[int, Word]:
    radians, size = _type_of(page, first)
    angle = round(math.degrees(radians) / 10) * 10 % 360
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    x, y, box = ctypes.c_double(), ctypes.c_double(), pdfium.FS_RECTF()
    pdfium.FPDFText_GetCharOrigin(page, first, x, y)
    pdfium.FPDFText_GetLooseCharBox(page, last, box)
    left, baseline = x.value * cos + y.value * sin, x.value * sin - y.value * cos
    right = max(box.left * cos + box.top * sin, box.right * cos + box.bottom * sin)
    font = ctypes.create_string_buffer(128)
    pdfium.FPDFText_GetFontInfo(page, first, font, len(font), None)
    bold, italic = bool(_BOLD.search(font.value)), bool(_ITALIC.search(font.value))
    return angle, Word(letters, left, right, baseline, size, bold, italic)
