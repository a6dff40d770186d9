"""Opening a thesis's file, a PDF or a photograph, for its words and for pictures of its pages."""

import re
import statistics
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import pypdfium2
from PIL import Image

from app.assist import ocr
from app.assist.thesis_pdf.page_layout import Line, Page, Word, lines_of
from app.assist.thesis_pdf.text_layer import words_on
from app.common.errors import RefusedError
from app.common.i18n import _

SUFFIXES = (".pdf", *ocr.PICTURE_SUFFIXES)
MOST_MEGABYTES = 500
_SCAN_PIXELS = 2300
"""The long side of an A4 page at about 200 dpi."""
_A4_POINTS = 842
_WORDS_OF_A_STAMP = 12
_LOCKED = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
# PDFium is not thread-safe, not even between different documents.
_PDFIUM = threading.RLock()


class Photograph:
    page_count = 1

    def __init__(self, path: Path) -> None:
        self._picture = ocr.open_picture(path)

    def text_of(self, number: int) -> tuple[Page, bool]:
        return Page(number, []), True

    def picture_of(self, number: int, long_side: int) -> Image.Image:
        picture = self._picture.copy()
        picture.thumbnail((long_side, long_side))
        return picture

    def close(self) -> None:
        self._picture.close()


class Pdf:
    def __init__(self, path: Path) -> None:
        self._name = path.name
        with self._using_pdfium():
            self._document = pypdfium2.PdfDocument(path)
            self.page_count = len(self._document)

    def text_of(self, number: int) -> tuple[Page, bool]:
        """The page's own text, and whether it has to be read as a picture instead."""
        with self._page(number) as page, closing(page.get_textpage()) as text:
            words = words_on(text)
            is_scan = len(words) < _WORDS_OF_A_STAMP and _is_mostly_picture(page, bool(words))
        if _is_garbled(words):
            return Page(number, []), True
        return Page(number, lines_of(words)), is_scan

    def picture_of(self, number: int, long_side: int) -> Image.Image:
        with self._page(number) as page:
            scale = long_side / max(*page.get_size(), 1)
            with closing(page.render(scale=scale)) as bitmap:
                picture: Image.Image = bitmap.to_pil().convert("RGB")
        return picture

    def close(self) -> None:
        with _PDFIUM:
            self._document.close()

    @contextmanager
    def _page(self, number: int) -> Iterator[Any]:
        with self._using_pdfium(), closing(self._document[number]) as page:
            yield page

    @contextmanager
    def _using_pdfium(self) -> Iterator[None]:
        try:
            with _PDFIUM:
                yield
        except (pypdfium2.PdfiumError, ValueError) as error:
            if getattr(error, "err_code", None) in _LOCKED:
                message = _("“{name}” is locked with a password. Ask for a copy without one.")
            else:
                message = _("“{name}” is damaged, or is not a PDF. Ask for another copy.")
            raise RefusedError(message.format(name=self._name)) from None


Source = Pdf | Photograph


def opened(path: Path) -> closing[Source]:
    """What the file holds decides how it is read; its name only if that says nothing."""
    if path.is_dir():
        message = _("“{name}” is a folder. Choose one of the files in it.")
        raise RefusedError(message.format(name=path.resolve().name))
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise IsADirectoryError
        with path.open("rb") as file:
            head = file.read(1024)
    except OSError:
        message = _("“{name}” cannot be opened. It may have been moved or deleted.")
        raise RefusedError(message.format(name=path.name)) from None
    if not size:
        raise RefusedError(_("“{name}” is empty.").format(name=path.name))
    if size > MOST_MEGABYTES * 1_000_000:
        message = _("“{name}” is too large. The most is {count} MB.")
        raise RefusedError(message.format(name=path.name, count=MOST_MEGABYTES))
    is_picture = head.startswith((b"\xff\xd8\xff", b"\x89PNG")) or (
        b"%PDF-" not in head and path.suffix.lower() in ocr.PICTURE_SUFFIXES
    )
    return closing(Photograph(path) if is_picture else Pdf(path))


def page_picture(path: Path, number: int, long_side: int) -> tuple[Image.Image, int]:
    """A page to look at, without its blank margins, and how many pages there are."""
    with opened(path) as source:
        last = source.page_count - 1
        picture = source.picture_of(min(number, last), long_side)
    ink = picture.convert("L").point(lambda shade: 255 * (shade < 220)).getbbox()
    if ink is None:
        return picture, source.page_count
    (width, height), rim = picture.size, picture.width // 40
    side = max(0, min(ink[0] - rim, width - ink[2] - rim, width // 5))
    box = (side, max(0, ink[1] - rim), width - side, min(height, ink[3] + rim))
    return picture.crop(box), source.page_count


def scanned(source: Source, number: int) -> Page:
    picture = source.picture_of(number, _SCAN_PIXELS)
    scale = _A4_POINTS / _SCAN_PIXELS
    lines = [
        Line(tuple(_measured(word, scale) for word in line)) for line in ocr.read_picture(picture)
    ]
    usual = statistics.median([line.size for line in lines] or [0])
    return Page(number, [line for line in lines if not _is_crest(line, usual)], is_scanned=True)


def _is_crest(line: Line, usual_size: float) -> bool:
    """Tesseract reads a crest or a signature as stray letters, often very large ones."""
    has_word = re.search(r"\w{5}" if line.size > 1.5 * usual_size else r"\w\w", line.text)
    return not has_word


def _measured(word: ocr.Word, scale: float) -> Word:
    """Tesseract gives the box around the ink; the letters say what share of the type it is."""
    above = 0.68 if re.search(r"[A-Z0-9bdfhijklt(]", word.text) else 0.48
    below = 0.21 if re.search(r"[gjpqyQ(),;]", word.text) else 0.0
    size = (word.bottom - word.top) * scale / (above + below)
    baseline = word.bottom * scale - below * size
    return Word(word.text, word.left * scale, word.right * scale, baseline, size)


def _is_mostly_picture(page: Any, has_words: bool) -> bool:
    """A page without a word may also be one whose letters were turned into outlines."""
    width, height = page.get_size()
    for count, part in enumerate(page.get_objects(max_depth=2)):
        left, bottom, right, top = part.get_bounds()
        is_large = (right - left) * (top - bottom) > 0.4 * width * height
        is_picture = part.type == pypdfium2.raw.FPDF_PAGEOBJ_IMAGE
        if (is_picture and is_large) or (not has_words and (is_picture or count > 20)):
            return True
    return False


def _is_garbled(words: list[Word]) -> bool:
    """A font without its table of characters gives signs in place of letters."""
    text = re.sub(r"[.…_\d-]", "", "".join(word.text for word in words))
    return len(text) > 40 and sum(map(str.isalpha, text)) < 0.6 * len(text)
