"""Measuring and drawing text in the fonts that we ship, so that every PC prints alike."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont, features

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.paths import resource

_MAIN, _JAWI = "DejaVuSans-Bold.ttf", "NotoSansArabic-Bold.ttf"
# A dotted zero and an I with serifs, so that the marks O84 and I43 are not read as 084 and 143.
_UNMISTAKABLE = dict.fromkeys("0I", "DejaVuSansMono-Bold.ttf")
_NO_SUCH_CHARACTER = "\U0010fffd"


class Ink(NamedTuple):
    """A drawn piece of text: its dots, their place from the pen, and how far the pen moves."""

    mask: Image.Image
    left: int
    top: int
    advance: int


def require_printable(text: str) -> None:
    """Refuse text that would come out as empty boxes, or as Jawi with its letters unjoined."""
    if text.isascii():
        return
    if _font_for(text) is None:
        missing = [character for character in dict.fromkeys(text) if not _in_font(_MAIN, character)]
        message = _(
            "The label font has no {letters}, which “{text}” needs. Write it in Latin letters, "
            "or leave that line off the label in the printer's settings."
        )
        raise RefusedError(message.format(letters=" ".join(missing[:5]), text=text))
    if _needs_shaping(text) and not features.check("raqm"):
        message = _(
            "This PC cannot join the letters of “{text}” (it lacks the FriBiDi library). "
            "Write it in Latin letters, or leave that line off the label in the printer's settings."
        )
        raise RefusedError(message.format(text=text))


def pieces(text: str) -> Sequence[str]:
    """Letter by letter where the script allows, because kept letters make a batch fast."""
    return [text] if _needs_shaping(text) else text


def text_width(text: str, size: int) -> int:
    if text.isascii():
        return sum(map(_ascii_advances(size).__getitem__, text.encode("ascii")))
    return sum(ink(piece, size).advance for piece in pieces(text))


def line_extent(text: str, size: int) -> tuple[int, int]:
    """Dots above and below the baseline: the same for all plain text, more under tall accents."""
    above, below = round(size * 0.82), round(size * 0.26)
    if not text.isascii():
        for piece in (ink(piece, size) for piece in pieces(text)):
            above, below = max(above, -piece.top), max(below, piece.top + piece.mask.height)
    return above, below


def _needs_shaping(text: str) -> bool:
    return not text.isascii() and any(
        unicodedata.bidirectional(character) in ("R", "AL", "NSM") for character in text
    )


def ellipsis(text: str) -> str:
    return "..." if _needs_shaping(text) else "…"  # the Jawi font has no ellipsis of its own


def _font_for(text: str) -> str | None:
    """The main font has Arabic but not Jawi's ga and va; the Jawi font has no Latin letters."""
    files = (_JAWI, _MAIN) if _needs_shaping(text) else (_MAIN, _JAWI)
    return next((file for file in files if all(_in_font(file, c) for c in text)), None)


@lru_cache(maxsize=64)
def _font(file: str, size: int, *, shaped: bool) -> ImageFont.FreeTypeFont:
    engine = ImageFont.Layout.RAQM if shaped else ImageFont.Layout.BASIC
    return ImageFont.truetype(resource("fonts", file), size, layout_engine=engine)


@lru_cache(maxsize=1024)
def ink(text: str, size: int) -> Ink:
    drawn = _drawn(text, size)
    if text != "0":
        return drawn
    # At a few sizes the zero's dot runs into its sides, and it would pass for an 8.
    nearby = (_drawn(text, other) for other in (size, size - 1, size + 1))
    return next(filter(_has_free_dot, nearby), drawn)._replace(advance=drawn.advance)


def _has_free_dot(zero: Ink) -> bool:
    middle = zero.mask.height // 2
    waist = zero.mask.crop((0, middle, zero.mask.width, middle + 1)).convert("L").tobytes()
    return sum(map(bool, waist.split(b"\0"))) == 3


def _drawn(text: str, size: int) -> Ink:
    font = _font(
        _UNMISTAKABLE.get(text) or _font_for(text) or _MAIN, size, shaped=_needs_shaping(text)
    )
    left, top, right, bottom = map(int, font.getbbox(text, mode="1", anchor="ls"))
    mask = Image.new("1", (max(right - left, 1), max(bottom - top, 1)))
    ImageDraw.Draw(mask).text((-left, -top), text, fill=255, font=font, anchor="ls")
    return Ink(mask, left, top, round(font.getlength(text, mode="1")))


@lru_cache(maxsize=256)
def _ascii_advances(size: int) -> list[int]:
    fonts = {
        c: _font(_UNMISTAKABLE.get(c, _MAIN), size, shaped=False) for c in map(chr, range(128))
    }
    return [round(font.getlength(character, mode="1")) for character, font in fonts.items()]


@lru_cache(maxsize=4096)
def _in_font(file: str, character: str) -> bool:
    font = _font(file, 24, shaped=False)
    return bytes(font.getmask(character)) != bytes(font.getmask(_NO_SUCH_CHARACTER))
