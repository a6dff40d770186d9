"""Cleaning what people type or paste, and comparing it as they would."""

import codecs
import re
import unicodedata

APOSTROPHES = "'’‘`´ʻʼʿʾ"

# Letters that Unicode does not split into a plain letter and an accent.
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "đ": "d", "ð": "d", "ł": "l", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", "ħ": "h"}
)
_NO_APOSTROPHES = str.maketrans("", "", APOSTROPHES)
_INVISIBLE = re.compile("[\u00ad\u200b\ufeff\ud800-\udfff\ufffe\uffff]")
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_OTHER_DIGIT = re.compile(r"[^\D0-9]")
_NUMBER_SIGNS = str.maketrans("٫٬．，／－", ".,.,/-")
_WORD = re.compile(r"[^\W_]+")


def clean_text(text: str) -> str:
    """Keep the lines, but no control character and no run of spaces."""
    lines = _INVISIBLE.sub("", unicodedata.normalize("NFC", text)).splitlines()
    return "\n".join(" ".join(_CONTROLS.sub(" ", line).split()) for line in lines).strip()


def clean_line(text: str) -> str:
    return " ".join(clean_text(text).split())


def plain_digits(text: str) -> str:
    """Digits of any script as 0 to 9, with the full-width and Arabic signs that go between them."""
    if text.isascii():
        return text
    return _OTHER_DIGIT.sub(lambda digit: str(int(digit[0])), text).translate(_NUMBER_SIGNS)


def cut_short(text: str, most: int) -> str:
    return text if len(text) <= most else text[:most] + "…"


def fold(text: str) -> str:
    """Lower case without accents."""
    if text.isascii():
        return text.lower()
    split = unicodedata.normalize("NFKD", text.replace("´", "'")).casefold()
    return "".join(c for c in split if not unicodedata.combining(c)).translate(_PLAIN_LETTERS)


def words(text: str) -> list[str]:
    """Folded words without punctuation. An apostrophe joins: `Mas'ud` is `masud`."""
    return _WORD.findall(fold(text).translate(_NO_APOSTROPHES))


def decode_text(raw: bytes) -> str:
    """Read plain text as Notepad or a Windows shell saves it: UTF-8, UTF-16 or Windows-1252."""
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return raw.decode("utf-32", errors="replace")
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", errors="replace")
    even_zeros, odd_zeros = raw[:400:2].count(0), raw[1:400:2].count(0)
    if max(even_zeros, odd_zeros) > len(raw[:400]) // 4:
        return raw.decode("utf-16-le" if odd_zeros > even_zeros else "utf-16-be", errors="replace")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")
