"""Invented theses, typeset in layouts that follow different universities' conventions.

A file in tests/assist/thesis_pdf/layouts holds theses and layouts:

    @ LANGUAGE | title | its translation | author | department | supervisor | supervisor
    == name | LANGUAGE | level | university
    GAP SIZE+FLAGS text with {title}, or {TITLE} for capitals
    --                                     (a new page)

The flags are Bold, Italic, Left, Right, Half (1.5 spacing) and Double. `a || b` sets columns and
`label :: value` a labelled value. The gap is in points.
"""

import random
import re
from pathlib import Path
from typing import NamedTuple

import pypdfium2
import pytest
from PIL import Image, ImageFilter
from reportlab.lib.utils import simpleSplit
from reportlab.pdfgen.canvas import Canvas

from app.assist.ocr import tesseract_program
from app.assist.thesis_pdf.names import without_titles
from app.common.text import words

LAYOUTS = Path(__file__).resolve().parents[1] / "assist" / "thesis_pdf" / "layouts"
FIELDS = (
    *("title", "author", "year", "level", "department", "university"),
    *("supervisors", "abstract", "keywords"),
)
needs_tesseract = pytest.mark.skipif(not tesseract_program(), reason="Tesseract is not installed")
_WIDTH, _HEIGHT, _MARGIN = 595, 842, 85
_FONTS = (
    ("Times-Roman", "Times-Bold", "Times-Italic", "Times-BoldItalic"),
    ("Helvetica", "Helvetica-Bold", "Helvetica-Oblique", "Helvetica-BoldOblique"),
)
_ABSTRACTS = {
    "eng": "This invented study asks how the problem arises in practice and what can be done about "
    "it. Data were gathered from 120 samples between 2011 and 2013, and were compared with those "
    "of earlier work. The results show a clear improvement, although the cost is higher.",
    "may": "Kajian rekaan ini meneliti bagaimana masalah tersebut timbul dan kaedah untuk "
    "mengatasinya. Data dikumpul daripada 120 sampel antara tahun 2011 dan 2013 kerana maklumat "
    "terdahulu tidak lengkap. Dapatan menunjukkan bahawa kualiti meningkat dengan ketara.",
    "ind": "Penelitian rekaan ini membahas bagaimana masalah tersebut muncul dan metode untuk "
    "mengatasinya. Data dikumpulkan dari 120 sampel antara tahun 2011 dan 2013 karena informasi "
    "terdahulu tidak lengkap. Hasil penelitian menunjukkan bahwa kualitas meningkat secara nyata.",
}
_KEYWORDS = {
    "eng": "sampling, water quality, cost",
    "may": "pensampelan, kualiti air, kos",
    "ind": "pengambilan sampel, kualitas air, biaya",
}
_MONTHS = {"eng": ("March", "August"), "may": ("Mac", "Ogos"), "ind": ("Maret", "Agustus")}


class Layout(NamedTuple):
    name: str
    language: str
    level: str
    university: str
    rows: list[str]


class Case(NamedTuple):
    layout: Layout
    values: dict[str, str]
    seed: int

    @property
    def expected(self):
        """Only what the layout prints."""
        printed = set(re.findall(r"\{(?:spaced_)?(\w+)\}", "\n".join(self.layout.rows).lower()))
        values = self.values
        shown = {name: values[name] for name in FIELDS if name in printed}
        supervisors = [values[key] for key in ("sup1", "sup2") if key in printed]
        level = {"level": self.layout.level} if self.layout.level else {}
        return shown | level | ({"supervisors": supervisors} if supervisors else {})


def cases(set_name):
    """Every layout of the set with every thesis in its language."""
    theses, layouts = [], []
    for line in (LAYOUTS / f"{set_name}.txt").read_text(encoding="utf-8").splitlines():
        parts = [part.strip() for part in line[2:].split("|")]
        if line.startswith("@"):
            theses.append(parts)
        elif line.startswith("=="):
            layouts.append(Layout(*parts, []))
        elif line and not line.startswith("#"):
            layouts[-1].rows.append(line)
    pairs = [(layout, one) for layout in layouts for one in theses if one[0] == layout.language]
    return [Case(pair[0], _values(*pair, seed), seed) for seed, pair in enumerate(pairs)]


def _values(layout, thesis, seed):
    chance, language = random.Random(seed), layout.language
    other = "may" if language == "eng" else "eng"
    year = chance.randint(2014, 2025)
    names = ("title", "translation", "author", "department", "sup1", "sup2")
    return dict(zip(names, thesis[1:], strict=True)) | {
        "university": layout.university,
        "year": str(year),
        "spaced_year": " ".join(str(year)),
        "before": str(year - 1),
        "hijri": str(year - 579),
        "month": chance.choice(_MONTHS[language]),
        "number": f"{year - 4}{chance.randint(100000, 999999)}",
        "abstract": _ABSTRACTS[language],
        "keywords": _KEYWORDS[language],
        "other_abstract": _ABSTRACTS[other],
        "other_keywords": _KEYWORDS[other],
    }


def wrong_fields(case, findings):
    """Right means the same words in the same order, whatever the case and the punctuation."""

    def plain(name, value):
        if name == "supervisors":
            return [words(without_titles(person)) for person in value]
        return words(value if isinstance(value, str) else " ".join(value))

    return {
        name: getattr(findings, name)
        for name, value in case.expected.items()
        if plain(name, value) != plain(name, getattr(findings, name))
    }


def typeset(case, path, *, watermark="", sideways=False, **options):
    """The seed chooses the font, and whether the file holds the lines in the order of reading."""
    chance = random.Random(case.seed)
    fonts, is_shuffled = chance.choice(_FONTS), chance.random() < 0.3
    values = case.values | {key.upper(): text.upper() for key, text in case.values.items()}
    canvas = Canvas(str(path), (_HEIGHT, _WIDTH) if sideways else (_WIDTH, _HEIGHT), **options)
    for page in "\n".join(case.layout.rows).format(**values).split("\n--\n"):
        pieces = list(_pieces(page.splitlines(), fonts))
        if is_shuffled:
            chance.shuffle(pieces)
        if sideways:
            canvas.transform(0, 1, -1, 0, _HEIGHT, 0)
        for draw, x, y, font, size, text in pieces:
            canvas.setFont(font, size)
            getattr(canvas, draw)(x, _HEIGHT - y, text)
        canvas.rotate(45)
        canvas.setFont(fonts[1], 48)
        canvas.setFillGray(0.85)
        canvas.drawString(250, 60, watermark)
        canvas.showPage()
    canvas.save()
    return path


def _pieces(rows, fonts):
    y = 50
    for row in rows:
        gap, size, flags, text = re.fullmatch(r"(\d+) (\d+)([A-Z]*) (.*)", row).groups()
        size, font = int(size), fonts[("B" in flags) + 2 * ("I" in flags)]
        leading = size * (2.3 if "D" in flags else 1.72 if "H" in flags else 1.17)
        y, tallest = y + int(gap), 1
        for draw, x, room, cell in _cells(text, flags):
            lines = simpleSplit(cell.strip(), font, size, room)
            tallest = max(tallest, len(lines))
            for place, line in enumerate(lines):
                yield draw, x, y + size + place * leading, font, size, line
        y += tallest * leading
    assert y < _HEIGHT, "the layout runs off the page"


def _cells(text, flags):
    full = _WIDTH - 2 * _MARGIN
    if "::" in text:
        label, value = text.split("::")
        places = ((0, 128, label), (130, 10, ":"), (140, full - 140, value))
        return [("drawString", _MARGIN + x, room, cell) for x, room, cell in places]
    cells = text.split("||")
    room = full / len(cells)
    draw, share = ("drawCentredString", 0.5)
    if "L" in flags or "R" in flags:
        draw, share = ("drawString", 0) if "L" in flags else ("drawRightString", 1)
    gutter = 24 * (len(cells) > 1)
    return [(draw, _MARGIN + room * (n + share), room - gutter, c) for n, c in enumerate(cells)]


def scanned_pages(path, seed=0):
    """Grey, a little blurred and askew, at 150 dpi."""
    chance, document = random.Random(seed), pypdfium2.PdfDocument(path)
    pictures = [page.render(scale=150 / 72).to_pil().convert("L") for page in document]
    document.close()
    return [
        picture.rotate(chance.uniform(-1, 1), Image.Resampling.BICUBIC, fillcolor=255)
        .filter(ImageFilter.GaussianBlur(0.6))
        .point(lambda shade: 30 + shade * 0.8)
        for picture in pictures
    ]


def as_scan(path, seed=0):
    """Replace a PDF by pictures of its pages."""
    first, *others = scanned_pages(path, seed)
    first.save(path, save_all=True, append_images=others, resolution=150)
    return path


def case_named(name, number=0):
    return [case for case in cases("development") if case.layout.name == name][number]
