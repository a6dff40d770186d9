"""Reading the text in a photograph or a scanned page, through Tesseract."""

import csv
import io
import itertools
import os
import shutil
import statistics
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageFilter, ImageMath, ImageOps, UnidentifiedImageError

from app.common.errors import RefusedError
from app.common.i18n import _

PICTURE_SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".bmp", ".webp")
MOST_MEGAPIXELS = 80
SECONDS_A_PAGE = 60
_LANGUAGES = ("eng", "ind", "msa")
_SHORTEST_SIDE, _LONGEST_SIDE = 1600, 2600
# Tesseract's confidence, out of 100. Below the first a line is a crest or a signature;
# below the second a page may be lying on its side.
_NOT_TEXT, _UPRIGHT = 45, 65


class NoTesseractError(RefusedError):
    """Its message says how to get it."""


class Word(NamedTuple):
    """Places are in pixels from the top left corner."""

    text: str
    left: int
    top: int
    right: int
    bottom: int
    confidence: float


def tesseract_program() -> str | None:
    """Its Windows installer does not put it on the PATH."""
    homes = (os.environ.get("PROGRAMFILES"), os.environ.get("LOCALAPPDATA"))
    usual = [
        str(Path(home, under, "Tesseract-OCR"))
        for home in filter(None, homes)
        for under in ("", "Programs")
    ]
    return shutil.which("tesseract") or shutil.which("tesseract", path=os.pathsep.join(usual))


def how_to_get_tesseract() -> str:
    if sys.platform == "win32":
        return _(
            "Reading a scan or a photo needs the free program Tesseract. Install it from "
            "github.com/UB-Mannheim/tesseract/wiki, tick Indonesian and Malay under "
            "“Additional language data”, and try again."
        )
    return _(
        "Reading a scan or a photo needs the free program Tesseract. Install it with "
        "“sudo apt install tesseract-ocr tesseract-ocr-ind tesseract-ocr-msa”, and try again."
    )


def text_in_picture(path: Path) -> str:
    """The picture's lines of text, from top to bottom. It takes seconds."""
    lines = read_picture(open_picture(path))
    return "\n".join(" ".join(word.text for word in line) for line in lines)


def open_picture(path: Path) -> Image.Image:
    """Upright as the camera held it, and on white if it is transparent."""
    too_large = _("“{name}” is too large a picture. The most is {count} megapixels.")
    too_large = too_large.format(name=path.name, count=MOST_MEGAPIXELS)
    try:
        with Image.open(path) as opened:
            if opened.width * opened.height > MOST_MEGAPIXELS * 1_000_000:
                raise RefusedError(too_large)
            opened.draft("RGB", (_LONGEST_SIDE, _LONGEST_SIDE))
            picture = ImageOps.exif_transpose(opened)
    except Image.DecompressionBombError:
        raise RefusedError(too_large) from None
    except (FileNotFoundError, PermissionError):
        raise RefusedError(_("“{name}” cannot be opened.").format(name=path.name)) from None
    except (UnidentifiedImageError, OSError, ValueError, SyntaxError):
        message = _("“{name}” is damaged, or is not a JPEG, PNG or TIFF picture.")
        raise RefusedError(message.format(name=path.name)) from None
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    white = Image.new("RGBA", picture.size, "white")
    return Image.alpha_composite(white, picture.convert("RGBA")).convert("RGB")


def read_picture(picture: Image.Image) -> list[list[Word]]:
    """The words of each line. A page on its side or upside down is turned first."""
    program = tesseract_program()
    if program is None:
        raise NoTesseractError(how_to_get_tesseract())
    page = _evenly_lit(picture)
    best = _lines(program, page)
    if best and _confidence(best) < _UPRIGHT:
        for angle in (90, 270, 180):
            turned = _lines(program, page.rotate(angle, expand=True))
            if _confidence(turned) >= _UPRIGHT:
                best = turned
                break
    return [line for line in best if _confidence([line]) >= _NOT_TEXT]


def _evenly_lit(picture: Image.Image) -> Image.Image:
    """Grey, at a size that suits Tesseract, and divided by the paper's shade to lift shadows."""
    grey, side = picture.convert("L"), max(picture.size)
    scale = min(max(side, _SHORTEST_SIDE), _LONGEST_SIDE) / side
    if scale != 1:
        grey = grey.resize((max(1, round(grey.width * scale)), max(1, round(grey.height * scale))))
    paper = grey.reduce(16).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.BoxBlur(2))
    lifted: Image.Image = ImageMath.lambda_eval(
        lambda given: given["grey"] * 255 / (given["paper"] + 1),
        grey=grey,
        paper=paper.resize(grey.size, Image.Resampling.BILINEAR),
    )
    return lifted.convert("L")


def _confidence(lines: list[list[Word]]) -> float:
    return statistics.fmean([word.confidence for line in lines for word in line] or [0])


def _lines(program: str, page: Image.Image) -> list[list[Word]]:
    raw = io.BytesIO()
    page.save(raw, "PPM")
    # Mode 6 reads straight across the page, so a label and its value stay on one line.
    options = ["-l", _languages(program), "--psm", "6", "-c", "tessedit_create_tsv=1"]
    table = _run([program, "stdin", "stdout", *options], raw.getvalue())
    rows = csv.DictReader(table.splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE)
    written = (row for row in rows if (row.get("text") or "").strip())
    by_line = itertools.groupby(written, lambda r: (r["block_num"], r["par_num"], r["line_num"]))
    return [[_word(row) for row in line] for _place, line in by_line]


def _word(row: dict[str, str]) -> Word:
    left, top, width, height = (int(row[name]) for name in ("left", "top", "width", "height"))
    return Word(row["text"].strip(), left, top, left + width, top + height, float(row["conf"]))


@cache
def _languages(program: str) -> str:
    installed = _run([program, "--list-langs"], b"").split()
    return "+".join(code for code in _LANGUAGES if code in installed) or "eng"


def _run(command: list[str], given: bytes) -> str:
    try:
        finished = subprocess.run(
            command,
            input=given,
            capture_output=True,
            timeout=SECONDS_A_PAGE,
            check=True,
            # Its own threads make it slower on a PC with few cores.
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.TimeoutExpired:
        message = _("Reading the picture took too long. Try a clearer one, of the page alone.")
        raise RefusedError(message) from None
    except (OSError, subprocess.CalledProcessError):
        raise NoTesseractError(how_to_get_tesseract()) from None
    return finished.stdout.decode("utf-8", errors="replace")
