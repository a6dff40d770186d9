"""The ISBNs and the class number, wherever in the block they stand."""

import re

_GAP = "\n\n"
"""It stands where a number was taken out."""
_ISBN = re.compile(
    r"(?:\b(?:e-?)?[I1l]SBN(?:-1[03](?=[ :]))?\b[ :.]*|(?<![\d-])(?=97[89][-–]))"
    r"((?:[\dOlI][-– ]{0,3}){12}[\dOlI](?!\d)|(?:[\dOlI][-– ]{0,3}){9}[\dOlIXx])(?!\w)"
    r"(?: ?(\([^()\n]{1,40}\)))?[.,]?"
)
_MISREAD = str.maketrans("OlI–x", "011-X", " ")
_DEWEY = r"(?:\d{3}|2[Xx]\d)(?:[.,/'’]{1,2} ?\d+(?:[ '’/]\d{1,3}(?!\d))*)?"
_DEWEY_PLACES = re.compile(
    rf"(?m)\bDDC ?:? ?({_DEWEY})(?!\d)"
    rf"|({_DEWEY}) ?[-–—]+ ?dc ?\d\d.*$"
    rf"|^({_DEWEY})(?: [A-Z][A-Za-z]{{2}}(?: [a-z])?| \d{{8,10}})?\.?$"
)
_DEWEY_AFTER_TRACING = re.compile(rf"(?m)(\b[Il]+\. [A-Z].*[a-z]\.?) ({_DEWEY})$")
_LC_PLACES = re.compile(
    r"(?m)(?:\bLCC |^(?=[A-Z]+[\d.]+ ?\.[A-Z]\d))([A-Z]{1,3}\d{1,4}(?:\.\d+)?)[^|\n]*"
)


def take_isbns(text: str) -> tuple[str, tuple[str, ...]]:
    """The text without them, and the numbers. Letters misread for digits are put right."""
    isbns = (
        f"{number.translate(_MISREAD)} {volume}".strip() for number, volume in _ISBN.findall(text)
    )
    return _ISBN.sub(_GAP, text), tuple(dict.fromkeys(isbns))


def take_class(text: str, shelf_order: str) -> tuple[str, str]:
    """The text without any class number, and the one of the wanted kind."""
    lc = _LC_PLACES.search(text)
    text = _LC_PLACES.sub("", text).strip()
    text = _DEWEY_AFTER_TRACING.sub(r"\1\n\2", text)
    dewey = list(_DEWEY_PLACES.finditer(text))
    number = ""
    if dewey:
        last = dewey[-1]
        number = re.sub(r"[ '’/]", "", last[last.lastindex or 0]).replace(",", ".").upper()
        text = text[: last.start()] + _GAP + text[last.end() :]
    return text, (lc[1] if lc else "") if shelf_order == "lc" else number
